package sparse

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// A bivariate is an image in x and y, as a list of terms by descending power of x.
type bivariate[E comparable] struct {
	xs, ys           []int32
	values           []E
	rowEnds          []int32 // where the terms with each power of x end
	degreeX, degreeY int
	gathered         []E
}

// at returns the bivariate at the y whose powers are given, with degreeX+1 entries. It reuses image.
func (a *bivariate[E]) at(r *finite.Ring[E], powers, image []E) []E {
	image = slices.Grow(image[:0], a.degreeX+1)[:a.degreeX+1]
	clear(image)
	r.Spend(len(a.values))
	start := int32(0)
	for _, end := range a.rowEnds {
		factors := powers[a.ys[start]:]
		if a.ys[end-1]-a.ys[start] >= end-start {
			a.gathered = a.gathered[:0]
			for _, y := range a.ys[start:end] {
				a.gathered = append(a.gathered, powers[y])
			}
			factors = a.gathered
		}
		image[a.xs[start]], start = r.Field.Dot(a.values[start:end], factors), end
	}
	return image
}

// A stream yields the bivariates of a polynomial at the powers 1, 2, 3, ... of a point.
// From one to the next each term is only multiplied by a constant.
type stream[E comparable] struct {
	bivariate[E]
	ends []int32 // where the terms that each value sums end
	step func(ends []int32, sums []E)
}

// newStream takes the values of p's monomials at the point, where x and y are one.
func newStream[E comparable](r *finite.Ring[E], p Poly[E], y int, ratios []E) *stream[E] {
	s := &stream[E]{}
	var xs, ys []uint32
	xs, s.degreeX = p.column(0)
	ys, s.degreeY = p.column(y)
	places := make([]int32, s.degreeY+1)
	values, sorted := make([]E, len(xs)), make([]E, len(xs))
	for start, end := 0, 0; start < len(xs); start = end {
		// A counting sort by y of the terms that share their power of x.
		r.Spend(len(places))
		clear(places)
		for ; end < len(xs) && xs[end] == xs[start]; end++ {
			places[ys[end]]++
		}
		next := int32(start)
		for e, count := range places {
			places[e] = next
			if next += count; count > 0 {
				s.xs, s.ys, s.ends = append(s.xs, int32(xs[start])), append(s.ys, int32(e)), append(s.ends, next)
			}
		}
		s.rowEnds = append(s.rowEnds, int32(len(s.ends)))
		for i := start; i < end; i++ {
			place := &places[ys[i]]
			values[*place], sorted[*place] = p.Coeffs[i], ratios[i]
			*place++
		}
	}
	s.values, s.step = make([]E, len(s.ends)), r.Field.Progressions(values, sorted)
	return s
}

func (s *stream[E]) advance(r *finite.Ring[E]) *bivariate[E] {
	if len(s.ends) > 0 {
		r.Spend(2 * int(s.ends[len(s.ends)-1]))
	}
	s.step(s.ends, s.values)
	return &s.bivariate
}

// plane returns p with one for every variable but x and y.
func (p Poly[E]) plane(r *finite.Ring[E], y int) *bivariate[E] {
	return newStream(r, p, y, ones(r, len(p.Coeffs))).advance(r)
}
