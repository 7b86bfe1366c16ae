package sugar

import (
	"math/rand/v2"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/modular"
)

// An Image is a random homomorphism from a domain to a large prime field.
//
// Most pairs reduce to zero. If the image of one does, by the images of the same reducers, then very probably the pair
// does, and it is skipped. Should the image mislead, the basis is incomplete, though it still lies in the ideal.
type Image[T any] struct {
	Field modular.Field
	Of    func(*T) uint64
}

// RandomField returns the field of a random prime between 2^61 and 2^62.
func RandomField() modular.Field {
	return modular.NewField(modular.PrimeBelow(1<<62 - rand.Uint64N(1<<60)))
}

// Below this mean size of the coefficients, the image costs about as much as the exact reduction.
const guidedSize = 8

// imageOf returns the monic image of an element, or nil if its leading coefficient vanishes.
func (r *run[T]) imageOf(e *element[T]) *element[uint64] {
	if e.image == nil {
		terms := make([]uint64, len(e.Terms))
		for i := range terms {
			terms[i] = r.image.Of(&e.Terms[i])
		}
		if terms[0] == 0 {
			return nil
		}
		r.guide.domain.Normalise(terms)
		r.row.work += e.size
		e.image = &element[uint64]{Poly: Poly[uint64]{e.Shape, terms}, size: int64(len(terms))}
	}
	return e.image
}

// imageVanishes reports whether a pair is worth trying in the image, and reduces to zero there.
func (r *run[T]) imageVanishes(lead packed.Monomial, first, second *element[T]) (bool, error) {
	if r.Image == nil || second == nil || first.size+second.size < guidedSize*int64(len(first.Terms)+len(second.Terms)) {
		return false, nil
	}
	if r.guide == nil {
		r.image = r.Image()
		r.guide = newRow(r.layout, Residues{Field: r.image.Field})
	}
	guide, a, b := r.guide, r.imageOf(first), r.imageOf(second)
	if a == nil || b == nil {
		return false, nil
	}
	guide.loadDifference(lead, a, b)
	defer guide.abandon()
	for {
		column, found := guide.next()
		r.row.work, guide.work = r.row.work+guide.work, 0
		if err := r.report(); err != nil || guide.columns.Err() != nil {
			return false, err
		}
		if !found {
			return true, nil
		}
		by := r.reducers.find(guide.columns.At(column))
		if by == nil || r.imageOf(by) == nil {
			return false, nil
		}
		guide.eliminate(column, by.image)
	}
}
