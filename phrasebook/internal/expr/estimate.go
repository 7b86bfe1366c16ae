package expr

import (
	"math"
	"math/big"
	"slices"
)

// foreseeProduct refuses a product of polynomials that would pass a limit.
func (a *Algebra) foreseeProduct(fs []*Expr) {
	var sums []Poly
	bits := 0.0
	for _, f := range fs {
		if f.den != nil {
			return // it may cancel
		}
		if len(f.num) > 1 {
			sums = append(sums, f.num)
		} else if len(f.num) == 1 && f.num[0].Coef.IsInt() {
			bits += float64(f.num[0].Coef.bits() - 1)
		} else {
			bits = math.Inf(-1) // a fraction may cancel
		}
	}
	a.NeedBits(bits)
	if len(sums) > 3 {
		a.foresee(sums, 1)
	}
}

// foresee refuses the power k of the product of the polynomials if it would pass a limit.
// It bounds the number of terms by the least of three counts: the ways to choose a term from each factor,
// the monomials within each variable's degree, and the monomials within the range of total degrees.
func (a *Algebra) foresee(factors []Poly, k float64) {
	choices, bits, lowest, highest := 1.0, 0.0, 0.0, 0.0
	degrees := map[Atom]float64{}
	for _, p := range factors {
		s := a.shapeOf(p)
		choices *= Binomial(k+float64(len(p))-1, float64(len(p))-1)
		bits += k * s.bits
		lowest += k * s.lowest
		highest += k * s.highest
		for x, degree := range s.degrees {
			degrees[x] += k * float64(degree)
		}
	}
	box, variables, radicals := 1.0, 0.0, 1.0
	for x, degree := range degrees {
		if info := a.Info(x); info.Kind == Radical && info.IsConstant {
			radicals *= min(degree+1, BigInt(info.Fraction.Denom()).Float())
			lowest = 0
			continue
		}
		a.NeedExponent(degree)
		box *= degree + 1
		variables++
	}
	simplex := min(Binomial(highest+variables, variables), (highest-lowest+1)*Binomial(highest+variables-1, variables-1))
	a.NeedBits(bits)
	terms := min(choices, radicals*box, radicals*simplex)
	a.NeedSize(terms * max(1, bits/128))
	if slices.ContainsFunc(factors, Poly.hasFloat) {
		a.foreseeFloats(factors, k, terms, variables)
	}
}

// foreseeFloats refuses a product with floats that would take too many multiplications, since it is formed term by
// term. Squaring makes a power from one with about terms/2^variables terms.
func (a *Algebra) foreseeFloats(factors []Poly, k, terms, variables float64) {
	steps := 0.0
	switch {
	case k > 1:
		steps = math.Pow(terms/math.Exp2(min(variables, float64(len(factors[0])-1))), 2)
	case len(factors) == 2:
		steps = float64(len(factors[0])) * float64(len(factors[1]))
	default:
		for _, p := range factors {
			steps += terms / (variables + 1) * float64(len(p))
		}
	}
	if steps > float64(a.limits.Size) {
		fail(PastLimit, "the product of floats would take %s multiplications, past the size limit of %d", roughly(steps), a.limits.Size)
	}
}

// A shape is what the size of a product depends on.
type shape struct {
	degrees         map[Atom]int32
	lowest, highest float64 // total degrees
	bits            float64 // of the sum of the coefficients' magnitudes, or of a denominator
}

func (a *Algebra) shapeOf(p Poly) shape {
	a.Spend(len(p))
	s := shape{degrees: map[Atom]int32{}, lowest: math.Inf(1)}
	norm, longest := 0.0, 0
	for _, t := range p {
		for _, factor := range t.Factors {
			s.degrees[factor.Atom] = max(s.degrees[factor.Atom], factor.Exp)
		}
		degree := float64(t.Degree())
		s.lowest, s.highest = min(s.lowest, degree), max(s.highest, degree)
		if t.Coef.isWord() {
			norm += math.Abs(t.Coef.Float())
		} else {
			longest = max(longest, t.Coef.bits())
		}
	}
	if !p.hasFloat() {
		s.bits = max(math.Log2(max(norm, 1)), float64(longest))
	}
	return s
}

// Binomial returns about n choose k, and 1 for k ≤ 0.
func Binomial(n, k float64) float64 {
	result := 1.0
	for i := 1.0; i <= min(k, n-k) && !math.IsInf(result, 1); i++ {
		result *= (n - i + 1) / i
	}
	return result
}

// powerBits returns about the length of the longer of numerator and denominator of n^k.
func powerBits(n Number, k *big.Int) float64 {
	exponent, _ := k.Float64()
	if size := max(Log2(n.Num()), Log2(n.Denom())); size > 0 {
		return size * math.Abs(exponent)
	}
	return 0
}

// needFloatRange refuses a power of a polynomial with floats whose coefficients would overflow. Their magnitudes add up
// to the power of those of p, unless terms cancel.
func needFloatRange(p Poly, k float64) {
	norm := 0.0
	for _, t := range p {
		norm += math.Abs(t.Coef.Float())
	}
	if p.hasFloat() && !math.IsInf(norm, 0) && math.IsInf(math.Pow(norm, k), 0) {
		fail(PastLimit, "a coefficient would have about %s digits, past the range of floats", roughly(k*math.Log10(norm)))
	}
}
