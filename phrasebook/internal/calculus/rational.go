package calculus

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A rational function is split into partial fractions. Hermite's reduction lowers each power of a denominator to the
// first (Bronstein, Symbolic Integration I, section 2.2), and what is left is a logarithm or an arctangent if the
// denominator splits into real factors of degree 1 and 2 with radicals. Any other gives a complex logarithm for each
// of its roots.

// A partialFraction is a numerator of lower degree than the base of its denominator.
type partialFraction struct {
	numerator *expr.Expr
	power
}

// partialFractions splits f, whose denominator is the product of the coprime powers and a constant.
func (l line) partialFractions(f *expr.Expr, powers []power) (whole *expr.Expr, fractions []partialFraction) {
	const partsPerStep = 10
	l.NeedSize(partsPerStep * float64(l.degree(f)+l.degree(f.Denominator())) * float64(l.degree(f.Denominator())))
	whole, rest := l.divide(f.Numerator(), f.Denominator())
	for _, p := range powers {
		modulus := l.PowInt(p.base, p.exponent)
		others, _ := l.divide(f.Denominator(), modulus)
		numerator := l.quotientModulo(rest, others, modulus)
		for exponent := p.exponent; !numerator.IsZero(); exponent-- {
			var digit *expr.Expr
			if numerator, digit = l.divide(numerator, p.base); !digit.IsZero() {
				fractions = append(fractions, partialFraction{digit, power{p.base, exponent}})
			}
		}
	}
	return whole, fractions
}

// rationalIntegral returns nil if a factor of the denominator has no roots that can be written.
func (l line) rationalIntegral(f *expr.Expr) *expr.Expr {
	if below := l.degree(f.Denominator()); len(f.Denominator().Terms().Split(l.x)) == 1 {
		return l.laurentIntegral(f.Numerator(), below, l.leading(f.Denominator()))
	}
	return l.integralOfFractions(f, l.varyingFactors(f.Denominator()))
}

// laurentIntegral integrates a polynomial over a multiple of a power of the variable.
func (l line) laurentIntegral(numerator *expr.Expr, below int, divisor *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, t := range numerator.Terms() {
		if n := t.Exponent(l.x) - below + 1; n != 0 {
			terms = append(terms, l.Div(l.Mul(expr.FromTerm(t), l.variable()), expr.Integer(n)))
		} else {
			terms = append(terms, l.Product(expr.FromTerm(t), l.variable(), l.Call("ln", l.variable())))
		}
	}
	return l.Div(l.Sum(terms...), l.Mul(divisor, l.PowInt(l.variable(), below)))
}

func (l line) integralOfFractions(f *expr.Expr, powers []power) *expr.Expr {
	whole, fractions := l.partialFractions(f, powers)
	sum := l.rationalIntegral(whole)
	for _, p := range powers {
		left, slope := expr.Integer(0), l.d.Derivative(p.base)
		for m := p.exponent; m > 0; m-- {
			if at := slices.IndexFunc(fractions, func(g partialFraction) bool { return g.base == p.base && g.exponent == m }); at >= 0 {
				left = l.Add(left, fractions[at].numerator)
			}
			if m > 1 {
				// With left = b·q + c·q', the second part is integrated by parts.
				c := l.quotientModulo(left, slope, p.base)
				b, _ := l.divide(l.Sub(left, l.Mul(c, slope)), p.base)
				c = l.Div(c, expr.Integer(m-1))
				sum, left = l.Sub(sum, l.Div(c, l.PowInt(p.base, m-1))), l.Add(b, l.d.Derivative(c))
			}
		}
		logarithms := l.logarithmicPart(left, p.base)
		if logarithms == nil {
			return nil
		}
		sum = l.Add(sum, logarithms)
	}
	return sum
}

// logarithmicPart integrates numerator/q for a square-free q of higher degree, or returns nil.
func (l line) logarithmicPart(numerator, q *expr.Expr) *expr.Expr {
	multiple, rest := l.divide(numerator, l.d.Derivative(q))
	switch {
	case rest.IsZero():
		return l.Mul(multiple, l.Call("ln", q))
	case l.degree(q) == 2:
		return l.Add(l.Mul(multiple, l.Call("ln", q)), l.Mul(rest, l.reciprocalQuadraticIntegral(q)))
	}
	first := l.realFactor(q)
	if first == nil {
		return l.sumOverRoots(numerator, q)
	}
	second, _ := l.divide(q, first)
	sum := expr.Integer(0)
	for _, pair := range [][2]*expr.Expr{{first, second}, {second, first}} {
		part := l.logarithmicPart(l.quotientModulo(numerator, pair[1], pair[0]), pair[0])
		if part == nil {
			return nil
		}
		sum = l.Add(sum, part)
	}
	return sum
}

// sumOverRoots adds residue·ln(x - r) over the roots r of a q with rational coefficients, or returns nil.
func (l line) sumOverRoots(numerator, q *expr.Expr) *expr.Expr {
	const highestDegree = 24
	if len(l.AtomsOf(q)) > 1 || l.degree(q) > highestDegree {
		return nil
	}
	t := l.Variable("t")
	solutions, isList := eval.Match(l.Invoke("solve1", "solve", l.at(q, t), t), eval.ListSymbol)
	if !isList || len(solutions) != l.degree(q) {
		return nil
	}
	residue := l.quotientModulo(numerator, l.d.Derivative(q), q)
	return l.Sum(seq.Map(solutions, func(solution eval.Value) *expr.Expr {
		root := l.Operand(eval.ArgumentsOf(eval.ArgumentsOf(solution)[0])[1])
		return l.Mul(l.at(residue, root), l.Call("ln", l.Sub(l.variable(), root)))
	})...)
}

// completeSquare writes a quadratic as a·((x + shift)² - gap).
func (l line) completeSquare(q *expr.Expr) (a, shift, gap *expr.Expr) {
	a = l.leading(q)
	shift = l.Div(l.coefficient(q, 1), l.Mul(expr.Integer(2), a))
	return a, shift, l.Sub(l.Mul(shift, shift), l.Div(l.coefficient(q, 0), a))
}

func (l line) reciprocalQuadraticIntegral(q *expr.Expr) *expr.Expr {
	a, shift, gap := l.completeSquare(q)
	y := l.Add(l.variable(), shift)
	if sign, _ := l.Sign(gap); sign > 0 {
		s := l.Sqrt(gap)
		return l.Div(l.Sub(l.Call("ln", l.Sub(y, s)), l.Call("ln", l.Add(y, s))), l.Product(expr.Integer(2), a, s))
	}
	s := l.eitherSquareRoot(gap.Neg())
	return l.Div(l.Call("arctan", l.Div(y, s)), l.Mul(a, s))
}

// eitherSquareRoot returns a square root of f, with the squares of its parameters taken out.
func (l line) eitherSquareRoot(f *expr.Expr) *expr.Expr {
	if l.IsConstant(f) {
		return l.Sqrt(f)
	}
	outside := l.PowInt(f.Denominator(), -1)
	for _, p := range l.factors(l.Mul(f.Numerator(), f.Denominator())) {
		outside = l.Mul(outside, l.PowInt(p.base, p.exponent/2))
	}
	return l.Mul(outside, l.Sqrt(l.Div(f, l.Mul(outside, outside))))
}

// realFactor returns a real factor of x³ + c or of a quartic with rational coefficients, or nil.
func (l line) realFactor(q *expr.Expr) *expr.Expr {
	q = l.Div(q, l.leading(q))
	constant := l.coefficient(q, 0)
	sign, isReal := l.Sign(constant)
	switch degree := l.degree(q); {
	case !isReal:
		return nil
	case degree == 3 && l.Sub(q, constant).Equal(l.PowInt(l.variable(), 3)):
		root := l.Pow(l.Mul(expr.Integer(sign), constant), expr.FromNumber(expr.Ratio(1, 3)))
		return l.Add(l.variable(), l.Mul(expr.Integer(sign), root))
	case degree == 4 && len(l.AtomsOf(q)) == 1:
		return l.quadraticFactor(q)
	}
	return nil
}

// quadraticFactor follows Descartes: y⁴ + p·y² + q·y + r has the factor y² + s·y + (p + s² - q/s)/2 if s² is a root of
// the resolvent z³ + 2p·z² + (p² - 4r)·z - q². It takes a positive root of a factor of degree 1 or 2.
func (l line) quadraticFactor(quartic *expr.Expr) *expr.Expr {
	x, two := l.variable(), expr.Integer(2)
	shift := l.Div(l.coefficient(quartic, 3), expr.Integer(4))
	depressed, y := l.at(quartic, l.Sub(x, shift)), l.Add(x, shift)
	p, q, r := l.coefficient(depressed, 2), l.coefficient(depressed, 1), l.coefficient(depressed, 0)
	discriminant := l.Sub(l.Mul(p, p), l.Mul(expr.Integer(4), r))
	if sign, _ := l.Sign(discriminant); q.IsZero() && sign > 0 {
		return l.Add(l.Mul(y, y), l.Div(l.Add(p, l.Sqrt(discriminant)), two))
	}
	resolvent := l.Sum(l.PowInt(x, 3), l.Product(two, p, x, x), l.Mul(discriminant, x), l.Mul(q, q).Neg())
	for _, factor := range l.factors(resolvent) {
		roots, _ := l.realRoots(factor.base)
		for _, z := range roots {
			if sign, _ := l.Sign(z); sign > 0 {
				s := l.Sqrt(z)
				return l.Sum(l.Mul(y, y), l.Mul(s, y), l.Div(l.Sub(l.Add(p, z), l.Div(l.Mul(q, s), z)), two))
			}
		}
	}
	return nil
}

// realRoots returns those of a polynomial of degree 1 or 2 with real constants for coefficients, in order.
func (l line) realRoots(q *expr.Expr) (_ []*expr.Expr, known bool) {
	switch l.degree(q) {
	case 1:
		return []*expr.Expr{l.Div(l.coefficient(q, 0), l.leading(q)).Neg()}, true
	case 2:
		_, shift, gap := l.completeSquare(q)
		sign, known := l.Sign(gap)
		if !known || sign < 0 {
			return nil, known
		}
		return []*expr.Expr{l.Add(shift, l.Sqrt(gap)).Neg(), l.Sub(l.Sqrt(gap), shift)}, true
	}
	return nil, false
}
