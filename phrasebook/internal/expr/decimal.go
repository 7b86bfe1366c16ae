package expr

import (
	"math/big"
	"strconv"
	"strings"
)

// A float has two exact readings: the binary fraction that it stores, and the shortest decimal that rounds to it,
// which is how it is written. Comparisons use the first. Ranks and degrees use the second, since for them 0.3 must
// be three times 0.1.

// longestTyped is the most digits that a float can have and be taken for what somebody typed. The result of an
// operation that rounded has 16 or 17, and fewer than 15 about once in a hundred.
const longestTyped = 14

// Decimal returns a finite float as the shortest decimal that rounds to it, and an exact number as it is.
func (n Number) Decimal() Number {
	if !n.isFloat {
		return n
	}
	q, _ := new(big.Rat).SetString(strconv.FormatFloat(n.Float(), 'e', -1, 64))
	return Rat(q)
}

// IsRounded reports whether n is a float that looks like the result of rounding: it is long, or not finite.
func (n Number) IsRounded() bool {
	if !n.isFloat {
		return false
	}
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(n.Abs().Float(), 'e', -1, 64), "e")
	return !n.IsFinite() || len(mantissa)-len(".") > longestTyped
}

// HasRoundedFloat reports whether a coefficient of f is such a float.
func (f *Expr) HasRoundedFloat() bool {
	for _, p := range [...]Poly{f.num, f.den} {
		for _, t := range p {
			if t.Coef.IsRounded() {
				return true
			}
		}
	}
	return false
}

// Exact returns f with each float replaced by the fraction that it stores. It fails on an infinity or NaN.
func (a *Algebra) Exact(f *Expr) (_ *Expr, finite bool) {
	return a.withoutFloats(f, func(n Number) Number { return Rat(n.Rat()) })
}

// Decimals is Exact with the decimal that is written for each float.
func (a *Algebra) Decimals(f *Expr) (_ *Expr, finite bool) { return a.withoutFloats(f, Number.Decimal) }

func (a *Algebra) withoutFloats(f *Expr, exact func(Number) Number) (_ *Expr, finite bool) {
	if !f.HasFloat() {
		return f, true
	}
	finite = true
	convert := func(n Number) Number {
		if !n.IsFinite() {
			finite = false
			return Int(1)
		}
		return exact(n)
	}
	num, den := a.MapCoefficients(f.Numerator(), convert), a.MapCoefficients(f.Denominator(), convert)
	return a.Div(num, den), finite
}

// Floats returns f with floats for its coefficients, except a 1 or -1 that is not written.
func (a *Algebra) Floats(f *Expr) *Expr {
	if a.IsConstant(f) {
		return a.round(f)
	}
	convert := func(p Poly) *Expr {
		terms := make([]Term, len(p))
		for i, t := range p {
			if terms[i] = t; len(t.Factors) == 0 || !t.Coef.Abs().Is(1) {
				terms[i].Coef = Float(t.Coef.Float())
			}
		}
		return &Expr{num: a.combine(terms)}
	}
	if f.den == nil {
		return convert(f.num)
	}
	return a.Div(convert(f.num), convert(f.den))
}
