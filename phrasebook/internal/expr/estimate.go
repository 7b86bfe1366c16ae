package expr

import (
	"math"
	"math/big"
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
		choices *= binomial(k+float64(len(p))-1, float64(len(p))-1)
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
	simplex := min(binomial(highest+variables, variables), (highest-lowest+1)*binomial(highest+variables-1, variables-1))
	a.NeedBits(bits)
	a.NeedSize(min(choices, radicals*box, radicals*simplex) * max(1, bits/128))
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

// binomial returns about n choose k, and 1 for k ≤ 0.
func binomial(n, k float64) float64 {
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
