package poly

import (
	"cmp"
	"math/big"
	"slices"
)

// A factor that divides p exactly k times divides the derivative k-1 times. So the gcd of the two holds the repetitions,
// and its cofactor in p holds each factor once. Further gcds peel off one multiplicity at a time: Yun, "On square-free
// decomposition algorithms" (1976). This fails where the characteristic divides k, so a small one takes Musser's
// slower form of it ("Algorithms for polynomial factorization", 1971), and then a root of what remains.

// SquareFree returns p as unit times powers of square-free, pairwise coprime factors, one for each multiplicity that
// occurs, by ascending multiplicity. Zero has the unit 0 and no factors.
func (p *Poly) SquareFree() (unit *big.Rat, factors []Factor) {
	parts := p.Primitive().squareFreeParts()
	slices.SortStableFunc(parts, func(a, b Factor) int { return cmp.Compare(a.Multiplicity, b.Multiplicity) })
	for _, part := range parts {
		if last := len(factors) - 1; last >= 0 && factors[last].Multiplicity == part.Multiplicity {
			factors[last].Poly = factors[last].Poly.Mul(part.Poly)
		} else {
			factors = append(factors, part)
		}
	}
	return p.Content(), factors
}

// SquareFreePart returns the product of the distinct irreducible factors of p, in Primitive form. Zero stays zero.
func (p *Poly) SquareFreePart() *Poly {
	if p.IsZero() {
		return p
	}
	product := p.ring.One()
	for _, part := range p.Primitive().squareFreeParts() {
		product = product.Mul(part.Poly)
	}
	return product
}

// squareFreeParts splits a Primitive polynomial into powers of square-free, pairwise coprime parts.
func (p *Poly) squareFreeParts() []Factor {
	if p.IsConstant() {
		return nil
	}
	var parts []Factor
	m := p.monomialContent()
	for _, v := range m.Vars() {
		parts = append(parts, Factor{p.ring.Var(v), m.Degree(v)})
	}
	p = p.overMonomial(m)
	for _, v := range p.Vars() {
		derivative := p.Derivative(v)
		if derivative.IsZero() {
			continue
		}
		repeated, distinct, slope := p.GCDCofactors(derivative)
		if p.ring.prime == 0 || p.ring.prime > uint64(p.Degree(v)) {
			parts, p = append(parts, yun(distinct, slope, v)...), repeated.ContentIn(v)
		} else {
			parts, p = musser(parts, distinct, repeated)
		}
	}
	if p.IsConstant() {
		return parts
	}
	// All derivatives of what is left vanish, so it is a power with the characteristic as exponent.
	prime := int(p.ring.prime)
	for _, part := range p.deflate(slices.Repeat([]int{prime}, len(p.ring.names))).squareFreeParts() {
		parts = append(parts, Factor{part.Poly, part.Multiplicity * prime})
	}
	return parts
}

// yun returns the parts of a polynomial that hold variable v, from its cofactor and its derivative's in their gcd.
func yun(distinct, slope *Poly, v int) []Factor {
	var parts []Factor
	for multiplicity := 1; !distinct.IsConstant(); multiplicity++ {
		var part *Poly
		part, distinct, slope = distinct.GCDCofactors(slope.Sub(distinct.Derivative(v)))
		if !part.IsConstant() {
			parts = append(parts, Factor{part, multiplicity})
		}
	}
	return parts
}

// musser appends the parts of distinct·repeated whose factors are in distinct, and returns what is left.
// Unlike yun, it tells apart multiplicities that differ by the characteristic.
func musser(parts []Factor, distinct, repeated *Poly) ([]Factor, *Poly) {
	for multiplicity := 1; !distinct.IsConstant(); multiplicity++ {
		var part *Poly
		distinct, part, repeated = distinct.GCDCofactors(repeated)
		if !part.IsConstant() {
			parts = append(parts, Factor{part.Primitive(), multiplicity})
		}
	}
	return parts, repeated
}
