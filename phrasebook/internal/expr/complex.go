package expr

import (
	"math"
	"math/cmplx"
)

// Gaussian returns x and y if f is x + y·i for numbers x and y.
func (a *Algebra) Gaussian(f *Expr) (x, y Number, ok bool) {
	if f.den != nil || len(f.num) > 2 {
		return x, y, false
	}
	for _, t := range f.num {
		switch {
		case len(t.Factors) == 0:
			x = t.Coef
		case len(t.Factors) == 1 && a.IsI(t.Factors[0].Atom):
			y = t.Coef
		default:
			return x, y, false
		}
	}
	return x, y, true
}

// FromComplex returns z with float coefficients.
func (a *Algebra) FromComplex(z complex128) *Expr {
	if imag(z) == 0 {
		return FromNumber(Float(real(z)))
	}
	i, _ := a.I().Atom()
	return a.FromTerms([]Term{{Float(imag(z)), []Factor{{i, 1}}}, {Coef: Float(real(z))}})
}

// Parts returns the real and the imaginary part of f, if every atom but i is known to be real.
func (a *Algebra) Parts(f *Expr) (re, im *Expr, ok bool) {
	if !a.IsConstant(f) {
		return nil, nil, false
	}
	bounds, unit := a.newEncloser(firstPrecision), Atom(-1)
	for x := range f.Atoms() {
		if a.IsI(x) {
			unit = x
		} else if bounds.atom(x) == nil {
			return nil, nil, false
		}
	}
	num, den := f.num, f.den
	if len(den.Split(unit)) > 1 {
		conjugate := negateAtom(den, unit)
		num, den = a.times(num, conjugate), a.times(den, conjugate)
	}
	parts := num.Split(unit)
	part := func(exp int) *Expr {
		if parts[exp] == nil {
			return Integer(0)
		}
		return a.fraction(parts[exp].num, den)
	}
	return part(0), part(1), true
}

// Approximate returns the value of a constant as a float.
func (a *Algebra) Approximate(f *Expr) complex128 {
	if f.den == nil {
		return a.approximatePoly(f.num)
	}
	return a.approximatePoly(f.num) / a.approximatePoly(f.den)
}

// approximatePoly adds the terms as floats. If they cancel, as those of (sqrt(2) - 1)^50 do, it takes the sum from
// intervals, provided that they can be made narrow enough.
func (a *Algebra) approximatePoly(p Poly) complex128 {
	const keptShare = 1.0 / 16
	sum, terms := a.approximateTerms(p)
	if cmplx.Abs(sum) >= keptShare*terms && !math.IsInf(terms, 0) || p.isNumber() || p.hasFloat() {
		return sum
	}
	if re, im, ok := a.Parts(&Expr{num: p}); ok {
		x, xKnown := a.nearestFloat(re)
		y, yKnown := a.nearestFloat(im)
		if xKnown && yKnown {
			return complex(x, y)
		}
	}
	return sum
}

// approximateTerms returns the sum of the terms, and that of their magnitudes.
func (a *Algebra) approximateTerms(p Poly) (sum complex128, terms float64) {
	for _, t := range p {
		product := complex(t.Coef.Float(), 0)
		for _, factor := range t.Factors {
			product = complexProduct(product, complexPower(a.approximateAtom(factor.Atom), complex(float64(factor.Exp), 0)))
		}
		sum, terms = sum+product, terms+cmplx.Abs(product)
	}
	return sum, terms
}

// complexProduct keeps an infinite real product real.
func complexProduct(z, w complex128) complex128 {
	if imag(z) == 0 && imag(w) == 0 {
		return complex(real(z)*real(w), 0)
	}
	return z * w
}

func complexPower(z, w complex128) complex128 {
	switch {
	case w == 1:
		return z
	case w == 0.5:
		return sqrt(z)
	case imag(z) == 0 && imag(w) == 0 && (!(real(z) < 0) || real(w) == math.Trunc(real(w))):
		return complex(math.Pow(real(z), real(w)), 0)
	}
	return cmplx.Pow(unsigned(z), w)
}

const eulerGamma = 0.57721566490153286061

func (a *Algebra) approximateAtom(x Atom) complex128 {
	if z, known := a.approximations[x]; known {
		return z
	}
	var z complex128
	switch info := a.Info(x); info.Kind {
	case Constant:
		z = map[string]complex128{"pi": math.Pi, "e": math.E, "gamma": eulerGamma}[info.Name]
	case Radical:
		z = complexPower(a.Approximate(info.Args[0]), complex(info.Fraction.Float(), 0))
	case Power:
		z = complexPower(a.Approximate(info.Args[0]), a.Approximate(info.Args[1]))
	default:
		if z = a.Approximate(info.Args[0]); info.Name == "log" {
			z = logarithm(z, a.Approximate(info.Args[1]))
		} else {
			z = floatFunction(info.Name, z)
		}
	}
	if a.approximations == nil {
		a.approximations = map[Atom]complex128{}
	}
	a.approximations[x] = z
	return z
}
