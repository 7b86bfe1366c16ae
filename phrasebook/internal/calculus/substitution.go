package calculus

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// If f/u' can be written in u alone, it is integrated in a new variable that stands for u.

// inNewVariable integrates g(t), in which the variable must be gone, and puts u in the place of t.
func (s integrator) inNewVariable(g func(t *expr.Expr) *expr.Expr, u *expr.Expr) *expr.Expr {
	t := helperVariable(s.Evaluation, s.level)
	integrand := g(expr.FromAtom(t))
	if s.d.Depends(integrand) {
		return nil
	}
	primitive := integrator{along(s.Evaluation, t), s.level + 1, s.attempts}.integrate(integrand)
	if primitive == nil {
		return nil
	}
	return s.Rewrite(primitive, func(y expr.Atom, inner func(*expr.Expr) *expr.Expr) *expr.Expr {
		if y == t {
			return u
		} else if s.FunctionName(y) == "ln" && along(s.Evaluation, t).d.Varies(y) {
			return s.plainLogarithm(inner(s.Info(y).Args[0]))
		} else if v, isAtom := u.Atom(); isAtom && s.FunctionName(v) == "tan" && s.FunctionName(y) == "arctan" && s.Info(y).Args[0].Equal(expr.FromAtom(t)) {
			return s.Info(v).Args[0] // which has the derivative of arctan(tan(w)) and none of its jumps
		}
		return nil
	})
}

// plainLogarithm returns ln(v) up to a constant: w for ln(exp(w)), and ln(1 - cos(x)) for ln(cos(x) - 1).
func (l line) plainLogarithm(v *expr.Expr) *expr.Expr {
	if y, ok := v.Atom(); ok && l.FunctionName(y) == "exp" {
		return l.Info(y).Args[0]
	}
	isWave := func(y expr.Atom) bool { return l.FunctionName(y) == "sin" || l.FunctionName(y) == "cos" }
	if kernels := l.kernels(v); len(kernels) == 1 && isWave(kernels[0]) {
		if sign, _ := l.Sign(l.Replace(v, kernels[0], expr.Integer(0))); sign < 0 {
			v = v.Neg()
		}
	}
	return l.Call("ln", v)
}

// linearRadical takes a root of a linear polynomial for the new variable, which rids f of all its radicals.
func (s integrator) linearRadical(f *expr.Expr) *expr.Expr {
	const highestDegree = 1000
	var base *expr.Expr
	fractions := []*expr.Expr{expr.Integer(1)}
	isOfBase := func(y expr.Atom) bool { return s.Info(y).Kind == expr.Radical && s.Info(y).Args[0].Equal(base) }
	for _, y := range s.nestedKernels(f) {
		if info := s.Info(y); base == nil && info.Kind == expr.Radical && s.slope(info.Args[0]) != nil {
			base = info.Args[0]
		}
		if base != nil && isOfBase(y) {
			fractions = append(fractions, expr.FromNumber(s.Info(y).Fraction))
		}
	}
	unit := expr.Content(fractions...)
	if base == nil || unit.Denom().Cmp(big.NewInt(highestDegree)) > 0 {
		return nil
	}
	return s.inNewVariable(func(t *expr.Expr) *expr.Expr {
		n := int(unit.Denom().Int64())
		g := s.Rewrite(f, func(y expr.Atom, _ func(*expr.Expr) *expr.Expr) *expr.Expr {
			if y == s.x {
				return s.Div(s.Sub(s.PowInt(t, n), s.coefficient(base, 0)), s.slope(base))
			} else if isOfBase(y) {
				return s.Pow(t, expr.FromNumber(s.Info(y).Fraction.Quo(unit)))
			}
			return nil
		})
		return s.Div(s.Product(g, expr.Integer(n), s.PowInt(t, n-1)), s.slope(base))
	}, s.Pow(base, expr.FromNumber(unit)))
}

// bySubstitution tries the arguments of the kernels of f, and the kernels themselves.
func (s integrator) bySubstitution(f *expr.Expr) *expr.Expr {
	if slices.ContainsFunc(s.kernels(f), func(y expr.Atom) bool { return s.FunctionName(y) == "tan" || s.FunctionName(y) == "cot" }) {
		return nil // the normal form gives -ln(cos(x)), and this would give ln(tan(x)^2 + 1)/2
	}
	var tried []*expr.Expr
	for _, y := range slices.Concat(s.nestedKernels(f.Denominator()), s.nestedKernels(f.Numerator())) {
		for _, u := range s.candidates(y) {
			if !s.d.Depends(u) || u.Equal(s.variable()) || slices.ContainsFunc(tried, u.Equal) {
				continue
			}
			tried = append(tried, u)
			if slope := s.d.Derivative(u); !slope.IsZero() {
				if primitive := s.inNewVariable(func(t *expr.Expr) *expr.Expr { return s.express(s.Div(f, slope), u, t) }, u); primitive != nil {
					return primitive
				}
			}
		}
	}
	return nil
}

func (s integrator) candidates(y expr.Atom) []*expr.Expr {
	info := s.Info(y)
	if name := s.FunctionName(y); name == "sin" || name == "cos" {
		return []*expr.Expr{info.Args[0], expr.FromAtom(y), s.Call("sin", info.Args[0]), s.Call("cos", info.Args[0]), s.Call("tan", info.Args[0])}
	}
	return append(slices.Clone(info.Args), expr.FromAtom(y))
}

// express returns g with t in the place of u, as far as it can.
func (s integrator) express(g, u, t *expr.Expr) *expr.Expr {
	y, isAtom := u.Atom()
	switch {
	case !isAtom:
		return s.expressInArgument(g, u, t)
	case s.FunctionName(y) == "sin":
		g = s.WithoutSquaresOf("cos", g)
	case s.FunctionName(y) == "cos":
		g = s.WithoutSquaresOf("sin", g)
	case s.FunctionName(y) == "tan":
		return s.expressInTangent(s.Replace(g, y, t), s.Info(y).Args[0], t)
	}
	if base, exponent := s.AsPower(y); s.Info(y).Kind == expr.Radical && s.Mul(exponent, expr.Integer(2)).Is(1) {
		return s.expressInPolynomial(s.Replace(g, y, t), base, s.Mul(t, t))
	}
	return s.Replace(g, y, t)
}

// expressInArgument replaces u where it is the argument of a kernel, and where a polynomial is one in u.
func (s integrator) expressInArgument(g, u, t *expr.Expr) *expr.Expr {
	return s.expressInPolynomial(s.Rewrite(g, func(y expr.Atom, inner func(*expr.Expr) *expr.Expr) *expr.Expr {
		return s.MapArguments(y, func(arg *expr.Expr) *expr.Expr {
			if multiple := s.Div(arg, u); !s.d.Depends(multiple) {
				return s.Mul(multiple, t)
			}
			return inner(arg)
		})
	}), u, t)
}

// expressInPolynomial writes the numerator and the denominator of g in the base u, with t for it.
func (s integrator) expressInPolynomial(g, u, t *expr.Expr) *expr.Expr {
	if !s.isPolynomial(u) || len(s.kernels(g)) > 0 {
		return g
	}
	digits := func(p *expr.Expr) *expr.Expr {
		sum := expr.Integer(0)
		for place := expr.Integer(1); !p.IsZero(); place = s.Mul(place, t) {
			var digit *expr.Expr
			p, digit = s.divide(p, u)
			sum = s.Add(sum, s.Mul(digit, place))
		}
		return sum
	}
	return s.Div(digits(g.Numerator()), digits(g.Denominator()))
}

// expressInTangent puts t·cos for sin, and 1/(1 + t²) for cos².
func (s integrator) expressInTangent(g, angle, t *expr.Expr) *expr.Expr {
	sin, _ := s.Call("sin", angle).Atom()
	cos, _ := s.Call("cos", angle).Atom()
	if s.FunctionName(sin) != "sin" || s.FunctionName(cos) != "cos" {
		return g
	}
	return s.MapTerms(s.Replace(g, sin, s.Mul(t, expr.FromAtom(cos))), func(term expr.Term) *expr.Expr {
		k := term.Exponent(cos)
		return s.Mul(expr.FromTerm(term.WithExponent(cos, k%2)), s.PowInt(s.Add(expr.Integer(1), s.Mul(t, t)), -k/2))
	})
}
