package sugar

import (
	"slices"
	"sort"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// An element is a polynomial of the ideal, in the normal form of its domain.
type element[T any] struct {
	Poly[T]
	// ecart is by how much the sugar, the degree it would have in a homogenised run, passes that of its lead.
	ecart  int
	size   int64 // the sum of those of the terms
	origin *origin[T]
	image  *element[uint64]
}

func (e *element[T]) words() int64 { return e.size + int64(len(e.Terms)*(len(e.Lead)+1)) }

func (e *element[T]) betterThan(other *element[T]) bool {
	if e.ecart != other.ecart {
		return e.ecart < other.ecart
	}
	return e.size < other.size
}

// reducers holds the elements to reduce by, the best first. One that has left the basis stays while its sugar or its
// size is less than that of the element that took its place.
type reducers[T any] struct {
	layout   *packed.Layout
	elements []*element[T]
	masks    []uint64
	leads    []uint64
	work     int64
}

func (r *reducers[T]) insert(at int, e *element[T]) {
	r.elements, r.masks = slices.Insert(r.elements, at, e), slices.Insert(r.masks, at, r.layout.Mask(e.Lead))
	r.leads = slices.Insert(r.leads, at*r.layout.Words, e.Lead...)
}

func (r *reducers[T]) add(e *element[T]) {
	mask, words := r.layout.Mask(e.Lead), r.layout.Words
	for i, other := range slices.Backward(r.masks) {
		if lead := r.layout.At(r.leads, i); mask&^other == 0 && r.layout.Divides(e.Lead, lead) &&
			(!r.elements[i].betterThan(e) || slices.Equal(e.Lead, lead)) {
			r.elements, r.masks = slices.Delete(r.elements, i, i+1), slices.Delete(r.masks, i, i+1)
			r.leads = slices.Delete(r.leads, i*words, (i+1)*words)
		}
	}
	r.insert(sort.Search(len(r.elements), func(i int) bool { return e.betterThan(r.elements[i]) }), e)
	r.work += 2 * int64(len(r.masks))
}

// find returns the best element whose leading monomial divides m, or nil.
func (r *reducers[T]) find(m packed.Monomial) *element[T] {
	absent := ^r.layout.Mask(m)
	for i, mask := range r.masks {
		if mask&absent == 0 && r.layout.Divides(r.layout.At(r.leads, i), m) {
			r.work += int64(i + r.layout.Variables)
			return r.elements[i]
		}
	}
	r.work += int64(len(r.masks) + r.layout.Variables)
	return nil
}

// canReduce reports whether one of the monomials can be reduced within the sugar.
func (r *reducers[T]) canReduce(monomials []uint64, sugar int) bool {
	for m := range slices.Chunk(monomials, r.layout.Words) {
		if by := r.find(m); by != nil && by.ecart+r.layout.Degree(m) <= sugar {
			return true
		}
	}
	return false
}
