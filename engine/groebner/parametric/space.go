package parametric

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/groebner/internal/sugar"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A polynomial has packed monomials in the unknowns, and polynomials in the parameters for coefficients.
type polynomial = sugar.Poly[*poly.Poly]

// A space is a ring seen as polynomials in its unknowns. Its methods abort as package poly describes.
type space struct {
	ring, coefficients *poly.Ring
	layout             *packed.Layout
}

// inSpace calls work with the unknowns packed tightly, and again with wider exponents whenever they overflow.
func inSpace(ring *poly.Ring, parameters int, order monomial.Order, work func(*space)) {
	unknowns := ring.NumVars() - parameters
	if parameters < 0 || unknowns < 0 {
		poly.Abort(fmt.Errorf("a ring of %d variables cannot have %d parameters", ring.NumVars(), parameters))
	}
	check(order.Validate(unknowns))
	coefficients := ring.Derive(ring.Characteristic(), ring.Names()[unknowns:]...)
	var err error
	for _, width := range packed.Widths {
		s := &space{ring, coefficients, packed.NewLayout(unknowns, order, width)}
		if err = guarded(func() { work(s) }); !errors.Is(err, packed.ErrOverflow) {
			break
		}
	}
	check(err)
}

func guarded(run func()) (err error) {
	defer poly.Guard(&err)
	run()
	return nil
}

func check(err error) {
	if err != nil {
		poly.Abort(err)
	}
}

// split collects the terms of p, which is not zero, by their monomials in the unknowns.
func (s *space) split(p *poly.Poly) polynomial {
	p = p.In(s.ring)
	unknowns, builder := s.layout.Variables, s.coefficients.NewBuilder()
	var exponents, next []uint32
	var unsorted []uint64
	var coefficients []*poly.Poly
	// The unknowns come first, so the terms with one monomial in them are adjacent.
	for i := range p.Len() {
		exponents = p.Exponents(i, exponents)
		builder.AddRat(p.Coeff(i), exponents[unknowns:])
		if i+1 < p.Len() {
			if next = p.Exponents(i+1, next); slices.Equal(next[:unknowns], exponents[:unknowns]) {
				continue
			}
		}
		m := s.layout.New()
		check(s.layout.Pack(m, exponents[:unknowns]))
		unsorted, coefficients = append(unsorted, m...), append(coefficients, builder.Poly())
	}
	var monomials []uint64
	var terms []*poly.Poly
	for _, i := range s.layout.Descending(unsorted) {
		monomials, terms = append(monomials, s.layout.At(unsorted, int(i))...), append(terms, coefficients[i])
	}
	return polynomial{Shape: f4.NewShape(s.layout, monomials), Terms: terms}
}

// splitAll leaves out the zeros.
func (s *space) splitAll(polys []*poly.Poly) (split []polynomial) {
	for _, p := range polys {
		if !p.In(s.ring).IsZero() {
			split = append(split, s.split(p))
		}
	}
	return split
}

func (s *space) monomial(p polynomial, term int) packed.Monomial {
	if term == 0 {
		return p.Lead
	}
	return s.layout.At(p.Tail(), term-1)
}

// join undoes split.
func (s *space) join(p polynomial) *poly.Poly {
	builder, exponents := s.ring.NewBuilder(), make([]uint32, s.ring.NumVars())
	var own []uint32
	for term, coefficient := range p.Terms {
		s.layout.Unpack(exponents, s.monomial(p, term))
		integral := coefficient.Denominator().Cmp(big.NewInt(1)) == 0
		for i := range coefficient.Len() {
			own = coefficient.Exponents(i, own)
			if copy(exponents[s.layout.Variables:], own); integral {
				builder.AddInt(coefficient.Numerator(i), exponents)
			} else {
				builder.AddRat(coefficient.Coeff(i), exponents)
			}
		}
	}
	return builder.Poly()
}

func (s *space) monic(p polynomial) poly.Fraction {
	return poly.NewFraction(s.join(p), p.Terms[0].In(s.ring))
}

func (s *space) poll(sugar.Progress) error { return s.ring.Context().Err() }

func (s *space) complete(generators []*poly.Poly, options sugar.Options[*poly.Poly]) sugar.Result[*poly.Poly] {
	result, err := sugar.Run(s.layout, sugar.Polynomials{}, s.splitAll(generators), options)
	check(err)
	return result
}

// divide returns the remainder of f as a numerator, and a denominator in the parameters.
func (s *space) divide(f *poly.Poly, divisors []polynomial) (numerator, denominator *poly.Poly) {
	if f.In(s.ring).IsZero() {
		return s.ring.Zero(), s.ring.One()
	}
	remainder, scale, err := sugar.Divide(s.layout, sugar.Polynomials{}, s.split(f), divisors, s.poll)
	if check(err); scale == nil {
		return s.join(remainder), s.ring.One()
	}
	return s.join(remainder), (*scale).In(s.ring)
}
