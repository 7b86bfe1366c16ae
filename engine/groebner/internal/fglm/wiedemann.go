package fglm

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
)

// Wiedemann's method finds the minimal polynomial of an element t of an algebra from the sequence ℓ(t^j), for a random
// linear form ℓ. That takes twice as many terms as the degree, each a product of a matrix and a vector. But the vector
// holds ℓ(b·t^j) for every b of the basis, so further sequences with the same recurrence are almost free. With several
// of them, little more than the degree is enough.
const (
	probes = 8
	// Each spare term gives every probe one more equation, which a wrong recurrence is very unlikely to meet.
	spareTerms = 2
)

// An operator lists elements of an algebra: t times each element of the basis, the probes, and then those to be watched.
// Applied to the values of a linear form on the basis, it gives the values on them.
type operator struct {
	size, width int
	// places says where each element's value is found among the products.
	places []int
	// products is the values on the basis, on the dense elements, and on the sparse ones.
	products []uint32
	dense    []uint32
	sparse   []sparseElement
}

type sparseElement struct{ places, coefficients []uint32 }

// newOperator returns an operator with random probes, and room for so many other dense and sparse elements.
func newOperator(size, dense, sparse int) *operator {
	o := &operator{size: size, width: kernel.Padded(size), sparse: make([]sparseElement, sparse)}
	rows := (probes + dense + kernel.Group - 1) / kernel.Group * kernel.Group
	o.dense, o.products = make([]uint32, rows*o.width), make([]uint32, o.width+rows+sparse)
	randomise(o.dense[:probes*o.width])
	return o
}

// randomise fills the list with numbers that are residues modulo every prime.
func randomise(values []uint32) {
	for i := range values {
		values[i] = rand.Uint32() >> 3
	}
}

// denseElement returns the coefficients of dense element i, and its place.
func (o *operator) denseElement(i int) ([]uint32, int) {
	return o.dense[(probes+i)*o.width:][:o.size], o.width + probes + i
}

func (o *operator) sparsePlace(i int) int { return len(o.products) - len(o.sparse) + i }

// minimalPolynomial returns that of t, if its degree is at most the bound, and the sequences of the watched elements.
// With a probability of about bound/prime it returns a proper divisor.
func (o *operator) minimalPolynomial(ctx context.Context, l Line, bound int) (Poly, [][]uint32, error) {
	var places []int
	for k := range probes {
		places = append(places, o.width+k)
	}
	places = append(places, o.places[o.size:]...)
	terms, sequences := bound+(bound+probes-1)/probes+spareTerms, make([][]uint32, len(places))
	for k := range sequences {
		sequences[k] = make([]uint32, terms)
	}
	form, next := o.products[:o.width], make([]uint32, o.size)
	randomise(form[:o.size])
	for j := range terms {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		o.apply(l)
		for k, place := range places {
			sequences[k][j] = o.products[place]
		}
		for i, place := range o.places[:o.size] {
			next[i] = o.products[place]
		}
		copy(form, next)
	}
	minimal, err := l.recurrence(ctx, sequences[:probes])
	return minimal, sequences[probes:], err
}

func (o *operator) apply(l Line) {
	form, first := o.products[:o.width], o.sparsePlace(0)
	l.Multiply(o.products[o.width:first], o.dense, form)
	for i, element := range o.sparse {
		var low, high uint64
		for k, place := range element.places {
			product := uint64(element.coefficients[k]) * uint64(form[place])
			low, high = low+product&(1<<32-1), high+product>>32
		}
		high += low >> 32
		o.products[first+i] = uint32(l.Reduce(high>>32, high<<32|low&(1<<32-1)))
	}
}

// multiplication returns the operator of a, modulo m.
func (l Line) multiplication(a, m Poly) *operator {
	o := newOperator(len(m)-1, len(m)-1, 0)
	for i := range o.size {
		element, place := o.denseElement(i)
		copy(element, a)
		o.places = append(o.places, place)
		_, a = l.divide(trim(slices.Concat(Poly{0}, a)), m)
	}
	return o
}

// MinimalPolynomial returns that of a modulo m, if its degree is at most the bound, or seldom a proper divisor.
// Otherwise its result has a greater degree than the bound.
func (l Line) MinimalPolynomial(ctx context.Context, a, m Poly, bound int) (Poly, error) {
	minimal, _, err := l.multiplication(a, m).minimalPolynomial(ctx, l, bound)
	return minimal, err
}

// Annihilates reports with certainty whether g(a) is zero modulo m. Only zero has no multiple with a top coefficient,
// so it is enough to apply Horner's rule to that linear form.
func (l Line) Annihilates(g, a, m Poly) bool {
	o := l.multiplication(a, m)
	form := o.products[:o.size]
	for _, c := range slices.Backward(g) {
		o.apply(l)
		copy(form, o.products[o.places[0]:])
		form[o.size-1] = uint32(l.Add(uint64(form[o.size-1]), uint64(c)))
	}
	return len(trim(form)) == 0
}
