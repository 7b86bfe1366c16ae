package expr

import (
	"math"
	"math/cmplx"
	"slices"
)

// Approximate returns the value of a constant as a float, or NaN if floats cannot reach it.
func (a *Algebra) Approximate(f *Expr) complex128 {
	z, _ := a.Estimate(f)
	return z
}

// Estimate is Approximate with a rough bound on the error that cancellation between the terms of f leaves.
func (a *Algebra) Estimate(f *Expr) (z complex128, slack float64) {
	z, slack = a.estimatePoly(f.num)
	if f.den == nil {
		return z, slack
	}
	den, denSlack := a.estimatePoly(f.den)
	return z / den, (slack + cmplx.Abs(z/den)*denSlack) / cmplx.Abs(den)
}

// round returns a constant as a float.
func (a *Algebra) round(f *Expr) *Expr {
	z := a.Approximate(f)
	if _, isFinite := a.Exact(f); isFinite && cmplx.IsNaN(z) {
		fail(PastLimit, "a constant that meets a float needs more digits or a wider range than floats have")
	}
	return a.FromComplex(z)
}

// estimatePoly adds the terms as floats. If they cancel, as those of (sqrt(2) - 1)^50 do, it takes the sum from
// intervals, provided that they can be made narrow enough.
func (a *Algebra) estimatePoly(p Poly) (sum complex128, slack float64) {
	const keptShare, termError = 1.0 / 16, 1e-15
	if f := (&Expr{num: p}); a.HasRootOfUnity(f) && !p.hasFloat() {
		p = a.withCosines(f).num // so that rounding cannot take a real number across a branch cut
	}
	sum, terms := a.approximateTerms(p)
	if p.isNumber() || p.hasFloat() || cmplx.Abs(sum) >= keptShare*terms && !math.IsInf(terms, 0) {
		return sum, 0
	}
	if re, im, ok := a.Parts(&Expr{num: p}); ok {
		x, xKnown := a.nearestFloat(re)
		y, yKnown := a.nearestFloat(im)
		if xKnown && yKnown {
			return complex(x, y), 0
		}
	}
	return sum, termError * terms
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
	switch info := a.Info(x); {
	case info.Kind == Constant:
		z = map[string]complex128{"pi": math.Pi, "e": math.E, "gamma": eulerGamma}[info.Name]
	case info.Digits != nil:
		re, im := info.Digits(firstPrecision)
		x, _ := re.Float64()
		y, _ := im.Float64()
		z = complex(x, y)
	case info.Kind == Radical:
		z = a.approximatePower(info.Args[0], complex(info.Fraction.Float(), 0))
	case info.Kind == Power:
		z = a.approximatePower(info.Args[0], a.Approximate(info.Args[1]))
	case info.Name == "log":
		z = a.approximateLog(info.Args[0], info.Args[1])
	case info.Name == "ln":
		z = a.approximateLn(info.Args[0])
	default:
		z = a.approximateFunction(info.Name, info.Args[0])
	}
	if a.approximations == nil {
		a.approximations = map[Atom]complex128{}
	}
	a.approximations[x] = z
	return z
}

// isOutOfRange reports whether f is an exact number too large or too small for a float. Its logarithm is not.
func isOutOfRange(f *Expr) bool {
	n, ok := f.Number()
	return ok && n.isOutOfRange()
}

func (a *Algebra) approximateLn(f *Expr) complex128 {
	if !isOutOfRange(f) {
		return floatFunction("ln", a.Approximate(f))
	}
	n, _ := f.Number()
	return complex(a.magnitude(f)*math.Ln2, 0) + ln(complex(float64(n.Sign()), 0))
}

func (a *Algebra) approximateLog(base, f *Expr) complex128 {
	if isOutOfRange(base) || isOutOfRange(f) {
		return a.approximateLn(f) / a.approximateLn(base)
	}
	return logarithm(a.Approximate(base), a.Approximate(f))
}

func (a *Algebra) approximatePower(base *Expr, exponent complex128) complex128 {
	if isOutOfRange(base) {
		return floatFunction("exp", exponent*a.approximateLn(base))
	}
	return complexPower(a.Approximate(base), exponent)
}

// approximateFunction gives NaN for a circular function of a large argument that is not a float itself: rounding
// 10^22 + 1 moves it by a good part of a period.
func (a *Algebra) approximateFunction(name string, f *Expr) complex128 {
	const largestAngle = 1 << 24
	z := a.Approximate(f)
	if slices.Contains([]string{"sin", "cos", "tan", "sec", "csc", "cot"}, name) && math.Abs(real(z)) > largestAngle {
		if n, ok := f.Number(); !ok || n.Cmp(Float(real(z))) != 0 {
			return cmplx.NaN()
		}
	}
	return floatFunction(name, z)
}
