package poly

import (
	"math/big"
	"math/bits"
)

// knapsack returns the irreducible factors of the target by the method of van Hoeij, "Factoring polynomials and the
// knapsack problem" (2002), in the form of Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global
// fields" (2009).
//
// For a true divisor g of the target f, the coefficients of f·g'/g are small, and they are the sums of those of g's
// modular factors. So the 0-1 vector that selects these factors, followed by the leading bits of such sums, is a short
// vector of a lattice. Reduction removes the directions that have no short vectors, until only the divisors' are left.
func (h *henselLift) knapsack() []*Poly {
	count, n := len(h.factors), h.target.Degree(h.v)
	l := newLattice(h.target.ring, count)
	// Each sum of leading bits is off by less than count, and the selecting part is scaled to match.
	limit := big.NewInt(int64(count) * int64(count) * int64(count))
	for precision := 60 + 2*count; ; precision *= 2 {
		h.liftTo(n + h.target.normBits() + bits.Len(uint(n)) + precision)
		logarithms := h.logarithmicDerivatives()
		for step := range n - 1 {
			// The outer coefficients are the smallest, and most often not zero.
			k := n - 2 - step/2
			if step%2 == 1 {
				k = step / 2
			}
			if !l.addColumn(h.leadingBits(logarithms, k, precision), precision) {
				continue
			}
			limit.Add(limit, big.NewInt(int64(count+1)*int64(count+1)))
			l.reduce(limit)
			if factors := h.tryPartition(l.partition()); factors != nil {
				return factors
			}
		}
	}
}

// logarithmicDerivatives returns target·f'/f modulo the modulus for each factor f.
func (h *henselLift) logarithmicDerivatives() []*Poly {
	r := h.target.ring
	before := []*Poly{r.constant(h.target.nums.at(0), one)}
	for i, f := range h.factors[:len(h.factors)-1] {
		before = append(before, before[i].Mul(f).balancedModulo(h.modulus))
	}
	after := r.One()
	for i := len(before) - 1; i >= 0; i-- {
		before[i] = before[i].Mul(after.Mul(h.factors[i].Derivative(h.v)).balancedModulo(h.modulus)).balancedModulo(h.modulus)
		after = after.Mul(h.factors[i]).balancedModulo(h.modulus)
	}
	return before
}

// leadingBits returns the coefficients of v^k as fractions of the modulus, in units of 2^-size.
func (h *henselLift) leadingBits(ps []*Poly, k, size int) []*big.Int {
	column := make([]*big.Int, len(ps))
	for i, p := range ps {
		c := p.CoeffIn(h.v, k).constantNumerator().toBig()
		column[i] = c.Quo(c.Lsh(c, uint(size)), h.modulus.toBig())
	}
	return column
}

// tryPartition returns the divisors that the subsets stand for, or nil unless they all do.
func (h *henselLift) tryPartition(subsets [][]int) []*Poly {
	var factors []*Poly
	rest := h.target
	for _, subset := range subsets {
		if !h.constantTermFits(subset) {
			return nil
		}
		divisor := h.candidate(subset)
		quotient, ok := rest.Divide(divisor)
		if !ok {
			return nil
		}
		factors, rest = append(factors, divisor), quotient
	}
	return factors
}
