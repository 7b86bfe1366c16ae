package expr

import (
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// Simplification has a normal form behind it: functions of sums and multiples are multiplied out, the other circular
// functions become quotients of sin and cos and the hyperbolic ones of exp, and cos² becomes 1 - sin². A polynomial in
// sines, cosines and exponentials of linear arguments is then 0 only if it is written so. Each rule holds for all
// complex values, so sqrt(x^2) and ln(x*y) stay.

// What would grow past these is left as it is.
const (
	mostSummands  = 4
	mostMultiple  = 24
	mostProducts  = 300
	mostHarmonics = 100
)

// Simplify returns the shortest of several forms of f.
func (a *Algebra) Simplify(f *Expr) *Expr {
	if a.Every(f, func(x *AtomInfo) bool { return x.Args == nil }) {
		return f
	}
	best := f
	consider := func(g *Expr) {
		if a.length(g) < a.length(best) {
			best = g
		}
	}
	f = a.MapAtoms(f, func(x Atom) *Expr { return a.MapArguments(x, a.Simplify) })
	for _, g := range []*Expr{f, a.ExpandFunctions(a.AsSinesAndExponentials(f))} {
		for _, reduced := range []*Expr{g, a.WithoutSquaresOf("cos", g), a.WithoutSquaresOf("sin", g)} {
			reduced = a.mergeExponentials(reduced)
			consider(reduced)
			consider(a.AsHarmonics(reduced))
			consider(a.withTangents(reduced))
		}
	}
	return best
}

// Normal returns the normal form.
func (a *Algebra) Normal(f *Expr) *Expr {
	return a.WithoutSquaresOf("cos", a.ExpandFunctions(a.AsSinesAndExponentials(f)))
}

// length counts about the signs that f takes to write.
func (a *Algebra) length(f *Expr) (length int) {
	for _, t := range slices.Concat(f.num, f.den) {
		length += 2
		for _, factor := range t.Factors {
			a.Spend(1)
			length += min(int(factor.Exp), 2)
			for _, arg := range a.Info(factor.Atom).Args {
				if length += a.length(arg); len(arg.num) == 1 && arg.num[0].Coef.Sign() < 0 {
					length++
				}
			}
		}
	}
	return length
}

// AsSinesAndExponentials writes the circular functions by sin and cos, the hyperbolic ones by exp, and log by ln.
func (a *Algebra) AsSinesAndExponentials(f *Expr) *Expr {
	return a.Rewrite(f, func(x Atom, inner func(*Expr) *Expr) *Expr {
		switch name, args := a.FunctionName(x), a.Info(x).Args; {
		case name == "log":
			return a.Div(a.Call("ln", inner(args[1])), a.Call("ln", inner(args[0])))
		case name == "" || name == "exp" || name == "ln" || strings.HasPrefix(name, "arc"):
			return nil
		default:
			return a.asQuotient(name, inner(args[0]))
		}
	})
}

func (a *Algebra) asQuotient(name string, u *Expr) *Expr {
	switch g := reciprocalOf(name); {
	case g != "":
		return a.PowInt(a.asQuotient(g, u), -1)
	case strings.HasPrefix(name, "tan"):
		return a.Div(a.asQuotient("sin"+name[3:], u), a.asQuotient("cos"+name[3:], u))
	case name == "sinh":
		return a.Div(a.Sub(a.Call("exp", u), a.Call("exp", u.Neg())), Integer(2))
	case name == "cosh":
		return a.Div(a.Add(a.Call("exp", u), a.Call("exp", u.Neg())), Integer(2))
	}
	return a.Call(name, u)
}

// ExpandFunctions multiplies out sin, cos and powers of sums and of multiples, and logarithms of numbers.
func (a *Algebra) ExpandFunctions(f *Expr) *Expr {
	unit := a.commonUnit(f)
	return a.Rewrite(f, func(x Atom, inner func(*Expr) *Expr) *Expr {
		args := a.Info(x).Args
		switch a.FunctionName(x) {
		case "sin":
			sin, _ := a.sinCosOfSum(inner(args[0]), unit)
			return sin
		case "cos":
			_, cos := a.sinCosOfSum(inner(args[0]), unit)
			return cos
		case "ln":
			return a.lnOfProduct(inner(args[0]))
		}
		if base, exponent := a.AsPower(x); base != nil && a.Info(x).Kind != Radical {
			return a.powerOfSum(inner(base), inner(exponent), unit)
		}
		return nil
	})
}

// commonUnit returns the fraction 1/n of which the variables in the angles and exponents of f are whole multiples.
func (a *Algebra) commonUnit(f *Expr) Number {
	multiples := []*Expr{Integer(1)}
	for _, x := range a.NestedAtoms(f) {
		_, u := a.AsPower(x)
		if name := a.FunctionName(x); name == "sin" || name == "cos" {
			u = a.Info(x).Args[0]
		}
		for _, t := range summands(u) {
			if !a.IsConstant(FromTerm(t)) {
				multiples = append(multiples, FromNumber(t.Coef))
			}
		}
	}
	return Content(multiples...)
}

// summands returns the terms of a short exact polynomial, or nil.
func summands(u *Expr) Poly {
	if u == nil || u.den != nil || len(u.num) > mostSummands || u.HasFloat() {
		return nil
	}
	return u.num
}

// asMultiple returns t as a whole multiple of its monomial times the unit, or else as once or minus once itself.
func (a *Algebra) asMultiple(t Term, unit Number) (int, *Expr) {
	if k, isWhole := t.Coef.Quo(unit).Int64(); isWhole && max(k, -k) <= mostMultiple && !a.IsConstant(FromTerm(t)) {
		return int(k), FromTerm(Term{unit, t.Factors})
	}
	return t.Coef.Sign(), FromTerm(Term{t.Coef.Abs(), t.Factors})
}

func (a *Algebra) sinCosOfSum(u *Expr, unit Number) (sin, cos *Expr) {
	products := 1
	for _, t := range summands(u) {
		k, _ := a.asMultiple(t, unit)
		products *= 1 + abs(k)
	}
	if summands(u) == nil || products > mostProducts {
		return a.Call("sin", u), a.Call("cos", u)
	}
	sin, cos = Integer(0), Integer(1)
	for _, t := range u.num {
		k, angle := a.asMultiple(t, unit)
		s, c := a.sinCos(angle)
		if k < 0 {
			k, s = -k, s.Neg()
		}
		for range k {
			sin, cos = a.Add(a.Mul(sin, c), a.Mul(cos, s)), a.Sub(a.Mul(cos, c), a.Mul(sin, s))
		}
	}
	return sin, cos
}

// sinCos also knows the sine and the cosine of an arcsin, an arccos and an arctan.
func (a *Algebra) sinCos(angle *Expr) (sin, cos *Expr) {
	other := func(u *Expr) *Expr { return a.Sqrt(a.Sub(Integer(1), a.Mul(u, u))) }
	if u := a.argumentOf("arcsin", angle); u != nil {
		return u, other(u)
	} else if u := a.argumentOf("arccos", angle); u != nil {
		return other(u), u
	} else if u := a.argumentOf("arctan", angle); u != nil {
		secant := a.Sqrt(a.Add(Integer(1), a.Mul(u, u)))
		return a.Div(u, secant), a.PowInt(secant, -1)
	}
	return a.Call("sin", angle), a.Call("cos", angle)
}

func (a *Algebra) powerOfSum(base, u *Expr, unit Number) *Expr {
	if summands(u) == nil || base.IsZero() {
		return a.powerOf(base, u)
	}
	product := Integer(1)
	for prime, count := range a.primePowers(base) {
		for _, t := range u.num {
			k, exponent := a.asMultiple(t, unit)
			product = a.Mul(product, a.PowInt(a.powerOf(prime, exponent), k*count))
		}
	}
	return product
}

// powerOf is Pow with exp(u) for e^u, and with v^r for exp(r·ln(v)).
func (a *Algebra) powerOf(base, u *Expr) *Expr {
	if _, isNumber := u.Number(); isNumber || !base.Equal(a.E()) {
		return a.Pow(base, u)
	}
	if len(u.num) == 1 && u.den == nil {
		if v := a.argumentOf("ln", FromTerm(Term{Int(1), u.num[0].Factors})); v != nil {
			return a.Pow(v, FromNumber(u.num[0].Coef))
		}
	}
	return a.Call("exp", u)
}

// primePowers yields the factors of a positive fraction with their exponents, and anything else once.
func (a *Algebra) primePowers(f *Expr) func(yield func(*Expr, int) bool) {
	return func(yield func(*Expr, int) bool) {
		n, ok := f.Number()
		if !ok || n.isFloat || n.Sign() <= 0 {
			yield(f, 1)
			return
		}
		for i, part := range []*big.Int{n.Num(), n.Denom()} {
			for _, p := range Must(integers.EasyFactors(a.ctx, part, 1)) {
				if !yield(FromBig(p.Base), (1-2*i)*p.Exponent) {
					return
				}
			}
		}
	}
}

// lnOfProduct takes the positive constant factors of a single term out of its logarithm.
func (a *Algebra) lnOfProduct(u *Expr) *Expr {
	if len(summands(u)) != 1 {
		return a.Call("ln", u)
	}
	t := u.num[0]
	sum, rest := Integer(0), Term{Coef: Int(int64(t.Coef.Sign()))}
	for prime, count := range a.primePowers(FromNumber(t.Coef.Abs())) {
		sum = a.Add(sum, a.Mul(Integer(count), a.Call("ln", prime)))
	}
	for _, factor := range t.Factors {
		if base, exponent := a.AsPower(factor.Atom); base != nil && a.isPositive(base) && a.IsReal(exponent) {
			sum = a.Add(sum, a.Product(Integer(int(factor.Exp)), exponent, a.lnOfProduct(base)))
		} else if x := FromAtom(factor.Atom); a.isPositive(x) {
			sum = a.Add(sum, a.Mul(Integer(int(factor.Exp)), a.Call("ln", x)))
		} else {
			rest.Factors = append(rest.Factors, factor)
		}
	}
	return a.Add(sum, a.Call("ln", FromTerm(rest)))
}

// WithoutSquaresOf replaces the squares of "sin" or of "cos" by 1 minus those of the other.
func (a *Algebra) WithoutSquaresOf(name string, f *Expr) *Expr {
	other := map[string]string{"sin": "cos", "cos": "sin"}[name]
	return a.MapTerms(f, func(t Term) *Expr {
		product := Integer(1)
		for _, factor := range t.Factors {
			if a.FunctionName(factor.Atom) == name && factor.Exp > 1 {
				square := a.Sub(Integer(1), a.PowInt(a.Call(other, a.Info(factor.Atom).Args[0]), 2))
				product, t = a.Mul(product, a.PowInt(square, int(factor.Exp/2))), t.WithExponent(factor.Atom, int(factor.Exp%2))
			}
		}
		return a.Mul(product, FromTerm(t))
	})
}

func (a *Algebra) withTangents(f *Expr) *Expr {
	return a.MapAtoms(f, func(x Atom) *Expr {
		if u := a.argumentOf("sin", FromAtom(x)); u != nil {
			return a.Mul(a.Call("tan", u), a.Call("cos", u))
		}
		return FromAtom(x)
	})
}

// mergeExponentials leaves each term one exponential. Those of a denominator of one term go to the numerator.
func (a *Algebra) mergeExponentials(f *Expr) *Expr {
	split := func(t Term) (exponent, rest *Expr) {
		exponent = Integer(0)
		for _, factor := range t.Factors {
			if base, u := a.AsPower(factor.Atom); base != nil && base.Equal(a.E()) && !a.IsConstant(u) {
				exponent, t = a.Add(exponent, a.Mul(Integer(int(factor.Exp)), u)), t.WithExponent(factor.Atom, 0)
			}
		}
		return exponent, FromTerm(t)
	}
	shift := Integer(0)
	if len(f.den) == 1 {
		shift, _ = split(f.den[0])
	}
	return a.MapTerms(f, func(t Term) *Expr {
		exponent, rest := split(t)
		return a.Mul(rest, a.Call("exp", a.Sub(exponent, shift)))
	})
}

// AsHarmonics turns the products of sines and cosines into sums, in which each term has at most one.
func (a *Algebra) AsHarmonics(f *Expr) *Expr {
	return a.MapTerms(f, func(t Term) *Expr {
		rest, sum, count := t, Integer(1), int32(0)
		for _, factor := range t.Factors {
			if name := a.FunctionName(factor.Atom); name != "sin" && name != "cos" || a.Info(factor.Atom).IsConstant {
				continue
			}
			if count += factor.Exp; count > mostHarmonics {
				return FromTerm(t)
			}
			rest = rest.WithExponent(factor.Atom, 0)
			for range factor.Exp {
				sum = a.MapTerms(sum, func(s Term) *Expr { return a.harmonicProduct(s, factor.Atom) })
			}
		}
		return a.Mul(sum, FromTerm(rest))
	})
}

// harmonicProduct multiplies a term with at most one varying sine or cosine by another.
func (a *Algebra) harmonicProduct(t Term, y Atom) *Expr {
	at := slices.IndexFunc(t.Factors, func(factor Factor) bool { return !a.Info(factor.Atom).IsConstant })
	if at < 0 {
		return a.Mul(FromTerm(t), FromAtom(y))
	}
	p, q := a.Info(t.Factors[at].Atom), a.Info(y)
	if p.Name == "cos" {
		p, q = q, p
	}
	name := "sin"
	if p.Name == q.Name {
		name = "cos"
	}
	ofSum, ofDifference := a.harmonic(name, a.Add(p.Args[0], q.Args[0])), a.harmonic(name, a.Sub(p.Args[0], q.Args[0]))
	if q.Name == "sin" {
		ofSum = ofSum.Neg()
	}
	return a.Product(FromTerm(t.WithExponent(t.Factors[at].Atom, 0)), a.Add(ofSum, ofDifference), FromNumber(half()))
}

// harmonic returns a sine or a cosine with an angle that starts with a positive term.
func (a *Algebra) harmonic(name string, angle *Expr) *Expr {
	switch {
	case angle.IsZero() || angle.num[0].Coef.Sign() > 0:
		return a.Call(name, angle)
	case name == "sin":
		return a.Call(name, angle.Neg()).Neg()
	}
	return a.Call(name, angle.Neg())
}
