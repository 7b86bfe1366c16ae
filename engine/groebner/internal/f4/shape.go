// Package f4 is Faugère's F4 algorithm.
//
// The symbolic work is kept apart from the arithmetic. A Shape holds a polynomial's monomials and a Matrix holds
// columns, and neither has coefficients. So one Matrix can be reduced in three ways: modulo one prime, 16 rows at a
// time (Run); modulo 8 primes at a time, following the Trace of such a run (Trace.Replay); and exactly (Exact).
package f4

import "github.com/omcas/omcas/engine/groebner/internal/packed"

// A Support is a list of monomials, the greatest first.
//
// The dense polynomials that come out of one matrix share a Support, at the price of some zero coefficients. Their
// multiples by one monomial then share their columns, which are looked up once and subtracted in one pass.
type Support struct {
	Words  []uint64
	Shared bool
}

// A Shape is the monomials of a polynomial: the leading one, and a tail that is an end of a Support.
// Coefficients are kept elsewhere, for the tail alone, with the leading one taken as 1.
type Shape struct {
	Lead    packed.Monomial
	Support *Support
	From    int
}

// NewShape returns the shape with the given monomials, the greatest first.
func NewShape(layout *packed.Layout, monomials []uint64) Shape {
	return Shape{Lead: monomials[:layout.Words], Support: &Support{Words: monomials[layout.Words:]}}
}

// Tail returns the monomials after the leading one.
func (s Shape) Tail() []uint64 { return s.Support.Words[s.From*len(s.Lead):] }

// TailLen returns the number of monomials after the leading one.
func (s Shape) TailLen() int { return len(s.Support.Words)/len(s.Lead) - s.From }

// Divisors finds, among some polynomials, the first whose leading monomial divides a given monomial.
type Divisors struct {
	layout *packed.Layout
	polys  []int32
	masks  []uint64
	leads  []packed.Monomial
}

// NewDivisors returns the divisors with the given shapes, numbered from 0.
func NewDivisors(layout *packed.Layout, shapes []Shape) *Divisors {
	d := &Divisors{layout: layout}
	for poly, shape := range shapes {
		d.Add(int32(poly), shape.Lead)
	}
	return d
}

// Add appends a divisor with the given number.
func (d *Divisors) Add(poly int32, lead packed.Monomial) {
	d.polys = append(d.polys, poly)
	d.masks = append(d.masks, d.layout.Mask(lead))
	d.leads = append(d.leads, lead)
}

func (d *Divisors) dropMultiplesOf(m packed.Monomial) {
	mask, kept := d.layout.Mask(m), 0
	for i, lead := range d.leads {
		if mask&^d.masks[i] != 0 || !d.layout.Divides(m, lead) {
			d.polys[kept], d.masks[kept], d.leads[kept] = d.polys[i], d.masks[i], lead
			kept++
		}
	}
	d.polys, d.masks, d.leads = d.polys[:kept], d.masks[:kept], d.leads[:kept]
}

// Find returns the first divisor of m, or -1.
func (d *Divisors) Find(m packed.Monomial) int32 {
	absent := ^d.layout.Mask(m)
	for i, mask := range d.masks {
		if mask&absent == 0 && d.layout.Divides(d.leads[i], m) {
			return d.polys[i]
		}
	}
	return -1
}
