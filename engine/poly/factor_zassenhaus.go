package poly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
	"github.com/omcas/omcas/engine/modular"
)

// A polynomial in one variable is factored over Q as in Zassenhaus, "On Hensel factorization I" (1969):
//
//  1. Factor it modulo a prime that keeps its degree and keeps it square-free.
//  2. Lift those factors to a power of the prime that exceeds twice any coefficient of a true factor.
//  3. Each true factor is the product of a subset of them. Try the subsets by ascending size.
//
// There may be far more modular factors than true ones: x^4+1 is irreducible, and splits modulo every prime. So a few
// primes are compared, and a subset must pass three cheap tests before it is multiplied out: its degree is possible
// modulo each of those primes, its traces sum to a short integer, and its constant term divides. Such tests are from
// Abbott, Shoup and Zimmermann, "Factorization in Z[x]: the searching phase" (2000). When even so the subsets are too
// many, factor_vanhoeij.go takes over.

// factorUnivariate returns the irreducible factors of a Primitive square-free polynomial over Q in variable v alone.
// It factors modulo a prime, lifts to a power of the prime, and finds which of those factors belong together.
func factorUnivariate(p *Poly, v int) []*Poly {
	r, n := p.ring, p.Degree(v)
	if n == 1 {
		return []*Poly{p}
	}
	field, images, possible := modularFactors(p, v)
	if images == nil {
		return []*Poly{p}
	}
	h := &henselLift{target: p, v: v, ring: r.modulo(field), modulus: residue(field.Prime())}
	for _, image := range images {
		h.factors = append(h.factors, h.ring.fromDense(p.layout, v, image).balanced(r))
	}
	// A factor times the missing part of the leading coefficient is below 2^degree times the 2-norm (Mignotte).
	h.liftTo(n + p.normBits() + 1)
	return h.recombine(possible)
}

// normBits bounds the length of the 2-norm of p's numerators.
func (p *Poly) normBits() int { return p.CoeffBits() + (bits.Len(uint(p.Len()))+1)/2 }

// modularFactors returns the factors modulo the best of a few primes, or none if p is irreducible.
// Bit d of possible is clear if p has no factor of degree d.
func modularFactors(p *Poly, v int) (field modular.Field, images []modular.Poly, possible *big.Int) {
	var best func() []modular.Poly
	n := p.Degree(v)
	// Short primes are quicker to factor by, and long ones need fewer steps of lifting. There are always more below
	// the first than can divide the discriminant.
	longest := 62
	if n > maxShortDegree && p.normBits() < 30*n {
		longest = 28 // which a vector unit takes
	}
	s := sampler{prime: 1 << min(longest, max(16, (n+p.normBits())/2+3))}
	for good, count := 0, 0; good < 1+min(count/8, 2); {
		f := s.field(p.ring)
		dense, image := p.ring.dense(f), p.reduced(p.ring.modulo(f)).toDense(v)
		if image.Degree() < n || dense.GCD(image, dense.Derivative(image)).Degree() > 0 {
			continue
		}
		degrees, partial := p.ring.factorDegrees(f, image)
		sums := big.NewInt(1)
		for _, d := range degrees {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
		}
		if good++; best == nil {
			possible = sums
		}
		if best == nil || len(degrees) < count {
			field, best, count = f, partial, len(degrees)
		}
		possible.And(possible, sums)
		if leastDegree := 1 + new(big.Int).Rsh(possible, 1).TrailingZeroBits(); leastDegree == uint(n) {
			return field, nil, nil
		}
	}
	return field, best(), possible
}

// factorDegrees returns the degrees of the factors of a square-free image, and a function that finds those.
func (r *Ring) factorDegrees(f modular.Field, image modular.Poly) (degrees []int, split func() []modular.Poly) {
	if image.Degree() <= maxShortDegree {
		partial := r.dense(f).DistinctDegrees(image)
		return partial.Degrees(), partial.Split
	}
	var factors []modular.Poly
	for _, factor := range newImages[uint64](r, finite.NewPrime(f), 0).Factor(image) {
		degrees, factors = append(degrees, len(factor)-1), append(factors, factor)
	}
	return degrees, func() []modular.Poly { return factors }
}

// candidate returns the divisor of the target that some factors stand for, if they stand for one.
func (h *henselLift) candidate(subset []int) *Poly {
	var chosen []*Poly
	for _, i := range subset {
		chosen = append(chosen, h.factors[i])
	}
	return productModulo(chosen, h.modulus).scale(h.target.nums.at(0), one).balancedModulo(h.modulus).Primitive()
}

// maxSubsets is how many subsets of one size are tried before lattice reduction takes over.
const maxSubsets = 500000

// recombine tries subsets of the factors by ascending size (Zassenhaus).
func (h *henselLift) recombine(possible *big.Int) []*Poly {
	var found []*Poly
	for size := 1; 2*size <= len(h.factors); {
		if size > 1 && new(big.Int).Binomial(int64(len(h.factors)), int64(size)).Cmp(big.NewInt(maxSubsets)) > 0 {
			return append(found, h.knapsack()...)
		}
		if divisor := h.removeDivisor(size, possible); divisor != nil {
			found = append(found, divisor)
		} else {
			size++
		}
	}
	return append(found, h.target)
}

// removeDivisor finds a divisor that is the product of size factors, and takes it out of the target. It may return nil.
func (h *henselLift) removeDivisor(size int, possible *big.Int) *Poly {
	traces, tolerance := h.scaledTraces()
	degrees := make([]int, len(h.factors))
	for i, f := range h.factors {
		degrees[i] = f.Degree(h.v)
	}
	subset := make([]int, size)
	for k := range subset {
		subset[k] = k
	}
	for more := true; more; more = nextSubset(subset, len(h.factors)) {
		degree, sum := 0, tolerance
		for _, i := range subset {
			degree, sum = degree+degrees[i], sum+traces[i]
		}
		if sum > 2*tolerance || possible.Bit(degree) == 0 || !h.constantTermFits(subset) {
			continue
		}
		divisor := h.candidate(subset)
		if quotient, ok := h.target.Divide(divisor); ok {
			h.target = quotient
			for _, i := range slices.Backward(subset) {
				h.factors = slices.Delete(h.factors, i, i+1)
			}
			return divisor
		}
	}
	return nil
}

// scaledTraces returns target·f'/f at 2 for each factor f, as a fraction of the modulus in units of 2^-64. Over the
// factors of a true divisor that is a short integer, so they sum to within tolerance of zero. Where the subsets are too
// few to repay the work, all are zero.
func (h *henselLift) scaledTraces() (traces []uint64, tolerance uint64) {
	traces = make([]uint64, len(h.factors))
	if len(traces) <= 6 {
		return traces, 0
	}
	// The integer is at most the degree times 3^degree times the norm.
	n := h.target.Degree(h.v)
	size := h.target.normBits() + bits.Len(uint(n)) + (8*n+4)/5
	h.liftTo(size + 24)
	atTwo := func(p *Poly) integer { return p.specialize([]setting{{h.v, residue(2), one}}).constantNumerator() }
	values, before := make([]integer, len(traces)), []integer{h.target.nums.at(0)}
	for i, f := range h.factors {
		values[i] = atTwo(f)
		before = append(before, before[i].mul(values[i]).balancedModulo(h.modulus))
	}
	after, modulus := one, h.modulus.toBig()
	for i, f := range slices.Backward(h.factors) {
		x := before[i].mul(after).mul(atTwo(f.Derivative(h.v))).toBig()
		traces[i] = x.Mod(x, modulus).Lsh(x, 64).Quo(x, modulus).Uint64()
		after = after.mul(values[i]).balancedModulo(h.modulus)
	}
	return traces, 1<<max(size+65-h.modulus.bitLen(), 0) + uint64(len(traces))
}

// constantTermFits reports whether the constant term of the subset's product divides the target's, as a divisor's does.
func (h *henselLift) constantTermFits(subset []int) bool {
	h.target.ring.Poll()
	lead := h.target.nums.at(0)
	wanted, product := lead.mul(h.target.constantNumerator()), lead
	if wanted.isZero() {
		return true
	}
	for _, i := range subset {
		product = product.mul(h.factors[i].constantNumerator()).balancedModulo(h.modulus)
	}
	if product.isZero() {
		return false
	}
	_, divides := wanted.divide(product)
	return divides
}

// nextSubset steps through the ascending lists of numbers below n, and reports false after the last.
func nextSubset(subset []int, n int) bool {
	for k := len(subset) - 1; k >= 0; k-- {
		if subset[k] < n-len(subset)+k {
			for subset[k]++; k+1 < len(subset); k++ {
				subset[k+1] = subset[k] + 1
			}
			return true
		}
	}
	return false
}
