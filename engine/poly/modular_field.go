package poly

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
	"github.com/omcas/omcas/engine/internal/sparse"
)

// Packages finite and sparse work in any finite field: modulo a word-size prime, in an extension of GF(p) where that
// has too few points, or modulo a prime past a word. This file takes polynomials there and back.

// maxTable bounds the elements of one table that those packages fill.
const maxTable = 1 << 26

// A ringMeter makes those packages obey a ring's context and budget.
type ringMeter struct{ *Ring }

func (r ringMeter) Spend(products int) {
	r.Poll()
	r.spend(products)
}

func (ringMeter) Reserve(elements int) {
	if elements > maxTable {
		Abort(fmt.Errorf("%w: its degrees call for a table of %d numbers, past the limit of %d", ErrTooLarge, elements, maxTable))
	}
}

// An imageField does the work that needs images over a finite field, whatever the type of that field's elements.
// Its polynomials have only the variables from 0 to count-1, unless a variable is named.
type imageField interface {
	univariateGCD(a, b *Poly, v int, withCofactors bool) divisor
	univariateFactors(p *Poly, v int) []*Poly
	tightenBounds(s *gcdProblem)
	looksSquareFreeIn(p *Poly, v int) bool
	interpolateGCD(m *modularGCD) *Poly
	factors(p *Poly, count, effort int) []*Poly
}

// images implements imageField. Polynomials come back in ring, which is over the prime field.
type images[E comparable] struct {
	*finite.Ring[E]
	ring *Ring
}

func newImages[E comparable](r *Ring, f finite.Field[E], seed uint64) images[E] {
	return images[E]{finite.NewRing(f, ringMeter{r}, seed), r}
}

// images returns the next field for a ring over Q.
func (s *sampler) images(r *Ring) images[uint64] {
	f := s.field(r)
	return newImages[uint64](r.modulo(f), finite.NewPrime(f), f.Prime())
}

// ownField returns GF(p), for a ring over that field.
func (r *Ring) ownField() imageField { return r.fieldWith(0, 0, 0) }

// fieldWith returns a field that contains that of r, with a size as in finite.Extension.
func (r *Ring) fieldWith(least, wanted, seed uint64) imageField {
	if r.large != nil {
		return newImages[*big.Int](r, finite.NewLarge(r.large), seed)
	}
	return newImages(r, finite.Extension(r.field, least, wanted), seed)
}

// fieldFor returns the field for an attempt on polynomials of the given degrees and length. Each value of a variable is
// unlucky with a chance that is about inverse to the field's size, and more terms take more values.
func (r *Ring) fieldFor(degrees []int, terms, attempt int) imageField {
	degree := slices.Max(degrees)
	checkDenseDegree(degree)
	least := uint64(64+2*degree) << min(attempt*2/3, 32)
	if len(slices.DeleteFunc(slices.Clone(degrees), func(d int) bool { return d == 0 })) <= 2 {
		// In two variables it takes only enough values for one, and a prime field is the quickest.
		if attempt == 0 && r.prime > max(32, uint64(degree+8)) {
			return r.ownField()
		}
		return r.fieldWith(least, least, uint64(attempt))
	}
	return r.fieldWith(2*least, uint64(64*terms), uint64(attempt))
}

// coefficients returns p's numerators in the field.
func (f images[E]) coefficients(p *Poly) []E {
	var residues any
	if f.ring.large == nil {
		residues = p.nums.residues(f.ring.field)
	} else {
		large := make([]*big.Int, p.Len())
		for i := range large {
			large[i] = p.nums.at(i).view(new(big.Int))
		}
		residues = large
	}
	elements := residues.([]E)
	if _, plain := any(f.Field).(*finite.Prime); !plain {
		for i, residue := range elements {
			elements[i] = f.Field.Embed(residue)
		}
	}
	return elements
}

// numerator is the inverse of coefficients, and reports whether the element lies in the prime field.
func (f images[E]) numerator(c E) (integer, bool) {
	n, ok := f.Field.Residue(c)
	if word, isWord := any(n).(uint64); isWord {
		return residue(word), ok
	}
	return adopt(any(n).(*big.Int)), ok
}

// toSparse returns the image of p's numerator in the listed variables, in which p's terms must be in lex order.
func (f images[E]) toSparse(p *Poly, vars []int) sparse.Poly[E] {
	return sparse.Poly[E]{Vars: len(vars), Exps: p.unpacked(vars), Coeffs: f.coefficients(p)}
}

// unpacked returns the exponents of the listed variables, term by term.
func (p *Poly) unpacked(vars []int) []uint32 {
	l, exps := p.layout, make([]uint32, p.Len()*len(vars))
	for k, v := range vars {
		if field, ok := l.find(v); ok {
			for i := range p.Len() {
				exps[i*len(vars)+k] = uint32(p.exps[i*l.words+int(field.word)] >> (field.shift & 63) & l.mask)
			}
		}
	}
	return exps
}

// fromSparse returns an image in the first variables as a polynomial with a layout that holds it, or nil if it has no
// terms, or is not over the prime field.
func (f images[E]) fromSparse(image sparse.Poly[E], l *layout) *Poly {
	if len(image.Coeffs) == 0 {
		return nil
	}
	f.ring.checkSize(len(image.Coeffs))
	p, m := f.ring.blank(l, len(image.Coeffs)), make([]uint64, l.words)
	for i, c := range image.Coeffs {
		num, ok := f.numerator(c)
		clear(m)
		for v, e := range image.Monomial(i) {
			field, _ := l.find(v)
			m[field.word] |= uint64(e) << field.shift
			ok = ok && uint64(e) <= l.capacity()
		}
		if !ok {
			return nil
		}
		p.push(m, num)
	}
	return p
}

// toDense takes a polynomial in variable v alone.
func (f images[E]) toDense(p *Poly, v int) []E {
	checkDenseDegree(p.Degree(v))
	return f.toSparse(p, []int{v}).Axis(f.Ring, 0)
}

func (f images[E]) fromDense(a []E, l *layout, v int) *Poly {
	p, m := f.ring.blank(l, len(a)), make([]uint64, l.words)
	field, _ := l.find(v)
	for e, c := range slices.Backward(a) {
		num, _ := f.numerator(c)
		m[field.word] = uint64(e) << field.shift
		p.push(m, num)
	}
	return p
}

// firstVariables returns 0 to count-1.
func firstVariables(count int) []int {
	vars := make([]int, count)
	for v := range vars {
		vars[v] = v
	}
	return vars
}
