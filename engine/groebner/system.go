package groebner

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// MaxCharacteristic is the greatest prime over which F4 is used. Past it, Buchberger's algorithm does all the work.
const MaxCharacteristic = 1<<31 - 1

// A system is non-zero polynomials in the form that F4 takes: monic, with packed monomials in the order.
type system struct {
	f4.ExactPolys
	ring *poly.Ring
	// Characteristic is that of the ring, or the greatest uint32 for a large prime.
	Characteristic uint32
	// scales holds the leading coefficients that the polynomials had.
	scales []*big.Rat
}

func hasLargePrime(ring *poly.Ring) bool { return ring.Characteristic() > MaxCharacteristic }

// withSystem calls work with the polynomials packed tightly, and again with wider exponents whenever they overflow.
func withSystem[T any](ring *poly.Ring, order monomial.Order, polys []*poly.Poly, work func(*system) (T, error)) (result T, err error) {
	for _, width := range packed.Widths {
		var s *system
		if s, err = newSystem(ring, packed.NewLayout(ring.NumVars(), order, width), polys); err == nil {
			result, err = work(s)
		}
		if !errors.Is(err, packed.ErrOverflow) {
			break
		}
	}
	return result, err
}

func newSystem(ring *poly.Ring, layout *packed.Layout, polys []*poly.Poly) (*system, error) {
	s := &system{ring: ring, ExactPolys: f4.ExactPolys{Layout: layout}}
	if s.Characteristic = uint32(min(ring.Characteristic(), math.MaxUint32)); s.Characteristic != 0 {
		s.Modulus = ring.Modulus()
	}
	var exponents []uint32
	for _, p := range polys {
		ring.Poll()
		unsorted := make([]uint64, p.Len()*layout.Words)
		for i := range p.Len() {
			exponents = p.Exponents(i, exponents)
			if err := layout.Pack(layout.At(unsorted, i), exponents); err != nil {
				return nil, err
			}
		}
		terms := layout.Descending(unsorted)
		scale := p.Coeff(int(terms[0]))
		monic := p.Scale(new(big.Rat).Inv(scale))
		monomials, numerators := make([]uint64, 0, len(unsorted)), make([]big.Int, len(terms))
		for i, term := range terms {
			monomials = append(monomials, layout.At(unsorted, int(term))...)
			numerators[i].Set(monic.Numerator(int(term)))
		}
		s.Shapes, s.scales = append(s.Shapes, f4.NewShape(layout, monomials)), append(s.scales, scale)
		s.Tails = append(s.Tails, f4.Exact{Numerators: numerators[1:], Denominator: &numerators[0]})
	}
	return s, nil
}

// nonzero returns the polynomials that are not zero, as elements of the ring, and the position of each.
func nonzero(ring *poly.Ring, polys []*poly.Poly) (kept []*poly.Poly, positions []int) {
	for i, p := range polys {
		if p = p.In(ring); !p.IsZero() {
			kept, positions = append(kept, p), append(positions, i)
		}
	}
	return kept, positions
}

// admits reports whether the prime divides no denominator, and so no leading coefficient of a primitive generator.
func (s *system) admits(prime uint32) bool {
	field := modular.NewField(uint64(prime))
	return !slices.ContainsFunc(s.Tails, func(tail f4.Exact) bool { return field.FromBig(tail.Denominator) == 0 })
}

// modulo returns the polynomials modulo a prime that the system admits.
func (s *system) modulo(prime uint32) f4.Polys {
	polys, field := f4.Polys{Shapes: s.Shapes}, modular.NewField(uint64(prime))
	for _, tail := range s.Tails {
		polys.Tails = append(polys.Tails, residues(field, tail))
	}
	return polys
}

func residues(field modular.Field, tail f4.Exact) []uint32 {
	values, inverse := make([]uint32, len(tail.Numerators)), field.Inv(field.FromBig(tail.Denominator))
	for i := range values {
		values[i] = uint32(field.Mul(field.FromBig(&tail.Numerators[i]), inverse))
	}
	return values
}

// polyOf returns the sum of the monomials, which lie one after another, with the given coefficients.
func polyOf(ring *poly.Ring, layout *packed.Layout, monomials []uint64, coefficients f4.Exact) *poly.Poly {
	builder, exponents := ring.NewBuilder(), make([]uint32, layout.Variables)
	for i := range coefficients.Numerators {
		layout.Unpack(exponents, layout.At(monomials, i))
		builder.AddInt(&coefficients.Numerators[i], exponents)
	}
	return builder.Poly().Scale(new(big.Rat).SetFrac(big.NewInt(1), coefficients.Denominator))
}

// multipliers sums the terms' multipliers for each of their polynomials.
func (s *system) multipliers(terms []f4.Term) map[int]*poly.Poly {
	sorted := slices.Clone(terms)
	slices.SortFunc(sorted, func(a, b f4.Term) int { return a.Poly - b.Poly })
	sums, builder, exponents := map[int]*poly.Poly{}, s.ring.NewBuilder(), make([]uint32, s.Layout.Variables)
	for i, term := range sorted {
		s.Layout.Unpack(exponents, term.Multiplier)
		builder.AddRat(term.Factor, exponents)
		if i+1 == len(sorted) || sorted[i+1].Poly != term.Poly {
			sums[term.Poly] = builder.Poly()
		}
	}
	return sums
}
