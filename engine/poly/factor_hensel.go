package poly

import (
	"math/big"

	"github.com/omcas/omcas/engine/modular"
)

// Hensel lifting turns factors modulo m, a power of the prime p, into factors modulo m·p. Adding m·d[i] to factor i
// changes the product by m times the sum of the d[i]·product/factor[i]. That has to equal the excess of the target over
// the product, so the d[i] are the numerators of excess/product in partial fractions modulo p. The inverses that this
// needs are the same for every digit. See Geddes, Czapor and Labahn, Algorithms for Computer Algebra, chapter 6.

// A henselLift holds the monic factors of target modulo a power of a prime.
type henselLift struct {
	target  *Poly
	v       int
	ring    *Ring // modulo the prime
	factors []*Poly
	modulus integer
}

// liftTo adds digits until the modulus is at least 2^size.
func (h *henselLift) liftTo(size int) {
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
