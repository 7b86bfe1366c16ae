package poly

import (
	"cmp"
	"math/big"
	"slices"
)

// A Factor is a Primitive polynomial that is not constant, and how often it divides another.
type Factor struct {
	Poly         *Poly
	Multiplicity int
}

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

// Sqrt returns a polynomial whose square is p, and whether there is one. Over Q its Sign is not negative.
func (p *Poly) Sqrt() (*Poly, bool) {
	r := p.ring
	if p.IsConstant() {
		return p.constantSqrt()
	}
	if r.prime == 2 {
		root := p.deflate(slices.Repeat([]int{2}, len(r.names)))
		return root, root.Mul(root).Equal(p)
	}
	if !p.mayBeSquare() {
		return nil, false
	}
	// The coefficients of the root in the first variable follow one by one from the highest.
	v := p.Vars()[0]
	degree := p.Degree(v)
	lead, ok := p.LeadIn(v).Sqrt()
	if !ok {
		return nil, false
	}
	root := lead.Mul(r.VarPow(v, degree/2))
	twiceLead := root.ScaleInt(2)
	for rest := p.Sub(root.Mul(root)); !rest.IsZero(); {
		next, ok := rest.LeadIn(v).Mul(r.VarPow(v, rest.Degree(v))).Divide(twiceLead)
		if !ok {
			return nil, false
		}
		rest, root = rest.Sub(next.Mul(root.ScaleInt(2).Add(next))), root.Add(next)
	}
	return root, true
}

// mayBeSquare looks at the degrees and at a few values.
func (p *Poly) mayBeSquare() bool {
	if slices.ContainsFunc(p.Degrees(), func(d int) bool { return d%2 == 1 }) {
		return false
	}
	var s sampler
	for range 4 {
		f := s.field(p.ring)
		if value, ok := p.EvalMod(f, s.point(f, len(p.ring.names))); ok && f.Pow(value, f.Prime()/2) > 1 {
			return false
		}
	}
	return true
}

func (p *Poly) constantSqrt() (*Poly, bool) {
	r := p.ring
	if p.IsZero() {
		return p, true
	}
	if r.prime != 0 {
		root, ok := r.field.Sqrt(uint64(p.nums.small[0]))
		return r.Int(int64(root)), ok
	}
	num, den := p.nums.at(0).abs().toBig(), p.den.toBig()
	root := r.constant(adopt(num.Sqrt(num)), adopt(den.Sqrt(den)))
	return root, root.Mul(root).Equal(p)
}
