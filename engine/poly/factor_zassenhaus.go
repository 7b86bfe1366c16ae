package poly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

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
	h := &hensel{target: p, v: v, ring: r.modulo(field), modulus: residue(field.Prime())}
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
	var best *modular.PartialFactorization
	n := p.Degree(v)
	// Short primes are quicker to factor by, and long ones need fewer steps of lifting. There are always more below
	// the first than can divide the discriminant.
	s := sampler{prime: 1 << min(62, max(16, (n+p.normBits())/2+3))}
	for good, count := 0, 0; good < 1+min(count/8, 2); {
		f := s.field(p.ring)
		dense, image := p.ring.dense(f), p.reduced(p.ring.modulo(f)).toDense(v)
		if image.Degree() < n || dense.GCD(image, dense.Derivative(image)).Degree() > 0 {
			continue
		}
		partial, sums := dense.DistinctDegrees(image), big.NewInt(1)
		degrees := partial.Degrees()
		for _, d := range degrees {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
		}
		if good++; best == nil {
			possible = sums
		}
		if best == nil || len(degrees) < count {
			field, best, count = f, partial, len(degrees)
		}
		if possible.And(possible, sums); new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(n-1) {
			return field, nil, nil
		}
	}
	return field, best.Split(), possible
}

// A hensel holds the monic factors of target modulo a power of a prime.
type hensel struct {
	target  *Poly
	v       int
	ring    *Ring // modulo the prime
	factors []*Poly
	modulus integer
}

// liftTo adds digits until the modulus is at least 2^size.
func (h *hensel) liftTo(size int) {
	if h.modulus.bitLen() > size {
		return
	}
	dense := h.ring.dense(h.ring.field)
	images := make([]modular.Poly, len(h.factors))
	for i, f := range h.factors {
		images[i] = f.reduced(h.ring).toDense(h.v)
	}
	weights := partialFractions(dense, h.target.reduced(h.ring).toDense(h.v), images)
	for h.modulus.bitLen() <= size {
		next := h.modulus.mul(residue(h.ring.prime))
		excess := h.target.Sub(productModulo(h.factors, next).scale(h.target.nums.at(0), one))
		excess.nums = excess.nums.mapped(func(c integer) integer { return c.quo(h.modulus) })
		digits := excess.reduced(h.ring).toDense(h.v)
		for i, f := range h.factors {
			digit := dense.MulMod(dense.Rem(digits, images[i]), weights[i], images[i])
			h.factors[i] = f.Add(h.ring.fromDense(f.layout, h.v, digit).balanced(f.ring).scale(h.modulus, one))
		}
		h.modulus = next
	}
}

// partialFractions returns the inverse of product/factor modulo each factor, or nil if the factors are not coprime.
func partialFractions(dense modular.PolyRing, product modular.Poly, factors []modular.Poly) []modular.Poly {
	weights := make([]modular.Poly, len(factors))
	for i, f := range factors {
		var ok bool
		if weights[i], ok = dense.InvMod(dense.Quo(product, f), f); !ok {
			return nil
		}
	}
	return weights
}

// productModulo returns a polynomial congruent to the product of ps.
func productModulo(ps []*Poly, modulus integer) *Poly {
	if len(ps) == 1 {
		return ps[0]
	}
	a, b := productModulo(ps[:len(ps)/2], modulus), productModulo(ps[len(ps)/2:], modulus)
	return a.balancedModulo(modulus).Mul(b.balancedModulo(modulus))
}

// balancedModulo returns the polynomial with the least integer coefficients congruent to p's.
func (p *Poly) balancedModulo(modulus integer) *Poly {
	if p.CoeffBits() < modulus.bitLen()-1 {
		return p
	}
	result := p.ring.blank(p.layout, p.Len())
	for i := range p.Len() {
		result.push(p.monomial(i), p.nums.at(i).balancedModulo(modulus))
	}
	return result
}

func (a integer) balancedModulo(modulus integer) integer {
	var x, y, complement big.Int
	m := modulus.view(&y)
	rest := new(big.Int).Mod(a.view(&x), m)
	if complement.Sub(m, rest).Cmp(rest) < 0 {
		rest.Neg(&complement)
	}
	return adopt(rest)
}

// candidate returns the divisor of the target that some factors stand for, if they stand for one.
func (h *hensel) candidate(subset []int) *Poly {
	var chosen []*Poly
	for _, i := range subset {
		chosen = append(chosen, h.factors[i])
	}
	return productModulo(chosen, h.modulus).scale(h.target.nums.at(0), one).balancedModulo(h.modulus).Primitive()
}

// maxSubsets is how many subsets of one size are tried before lattice reduction takes over.
const maxSubsets = 500000

// recombine tries subsets of the factors by ascending size (Zassenhaus).
func (h *hensel) recombine(possible *big.Int) []*Poly {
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
func (h *hensel) removeDivisor(size int, possible *big.Int) *Poly {
	prints, tolerance := h.fingerprints()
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
			degree, sum = degree+degrees[i], sum+prints[i]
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

// fingerprints returns target·f'/f at 2 for each factor f, as a fraction of the modulus in units of 2^-64. Over the factors
// of a true divisor that is a short integer, so they sum to within tolerance of zero. For a few factors all are zero.
func (h *hensel) fingerprints() (prints []uint64, tolerance uint64) {
	prints = make([]uint64, len(h.factors))
	if len(prints) <= 6 {
		return prints, 0
	}
	// The integer is at most the degree times 3^degree times the norm.
	n := h.target.Degree(h.v)
	size := h.target.normBits() + bits.Len(uint(n)) + (8*n+4)/5
	h.liftTo(size + 24)
	atTwo := func(p *Poly) integer { return p.specialize([]setting{{h.v, residue(2), one}}).constantNumerator() }
	values, before := make([]integer, len(prints)), []integer{h.target.nums.at(0)}
	for i, f := range h.factors {
		values[i] = atTwo(f)
		before = append(before, before[i].mul(values[i]).balancedModulo(h.modulus))
	}
	after, modulus := one, h.modulus.toBig()
	for i, f := range slices.Backward(h.factors) {
		x := before[i].mul(after).mul(atTwo(f.Derivative(h.v))).toBig()
		prints[i] = x.Mod(x, modulus).Lsh(x, 64).Quo(x, modulus).Uint64()
		after = after.mul(values[i]).balancedModulo(h.modulus)
	}
	return prints, 1<<max(size+65-h.modulus.bitLen(), 0) + uint64(len(prints))
}

func (h *hensel) constantTermFits(subset []int) bool {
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

func (p *Poly) constantNumerator() integer {
	if last := p.Len() - 1; last >= 0 && slices.Max(p.monomial(last)) == 0 {
		return p.nums.at(last)
	}
	return integer{}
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
