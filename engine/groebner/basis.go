package groebner

import (
	"math/big"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A Basis is a reduced Gröbner basis: monic polynomials, by ascending leading monomial.
// That of the zero ideal is empty, and that of the whole ring is 1.
type Basis struct {
	ring   *poly.Ring
	layout *packed.Layout
	shapes []f4.Shape
	// The tails are in one of these, by the characteristic. Residues of a large prime are fractions too.
	residues  [][]uint32
	fractions []f4.Exact
}

// basisOf returns the basis that consists of the system's polynomials.
func basisOf(s *system) (*Basis, error) {
	b := &Basis{ring: s.ring, layout: s.Layout, shapes: s.Shapes}
	if s.Characteristic == 0 || hasLargePrime(s.ring) {
		b.fractions = s.Tails
	} else {
		b.residues = s.modulo(s.Characteristic).Tails
	}
	return b, nil
}

// Len returns the number of polynomials.
func (b *Basis) Len() int { return len(b.shapes) }

// Order returns the monomial order.
func (b *Basis) Order() monomial.Order { return b.layout.Order }

// IsOne reports whether the ideal is the whole ring, so that the equations have no solution.
func (b *Basis) IsOne() bool { return b.Len() == 1 && b.layout.Degree(b.shapes[0].Lead) == 0 }

// Leading returns the exponents of the leading monomial of polynomial i.
func (b *Basis) Leading(i int) []uint32 {
	exponents := make([]uint32, b.layout.Variables)
	b.layout.Unpack(exponents, b.shapes[i].Lead)
	return exponents
}

// Polys returns the polynomials. Like any arithmetic, it obeys the context and the limit of their ring.
func (b *Basis) Polys() []*poly.Poly {
	polys := make([]*poly.Poly, b.Len())
	builder, exponents := b.ring.NewBuilder(), make([]uint32, b.layout.Variables)
	for i, shape := range b.shapes {
		b.ring.Poll()
		denominator := big.NewInt(1)
		if b.residues == nil {
			denominator = b.fractions[i].Denominator
		}
		builder.AddInt(denominator, b.Leading(i))
		for term := range shape.TailLen() {
			b.layout.Unpack(exponents, b.layout.At(shape.Tail(), term))
			if b.residues == nil {
				builder.AddInt(&b.fractions[i].Numerators[term], exponents)
			} else {
				builder.AddInt64(int64(b.residues[i][term]), exponents)
			}
		}
		polys[i] = builder.Poly().Scale(new(big.Rat).SetFrac(big.NewInt(1), denominator))
	}
	return polys
}
