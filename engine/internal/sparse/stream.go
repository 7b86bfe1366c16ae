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
	s, values, sorted := &stream[E]{}, make([]E, len(ratios)), make([]E, len(ratios))
	for i, place := range s.arrange(r, p, y) {
		values[place], sorted[place] = p.Coeffs[i], ratios[i]
	}
	s.step = r.Field.Progressions(values, sorted)
	return s
}

// arrange lays out the bivariates of p, and returns the place of each term among those that their values sum.
func (s *stream[E]) arrange(r *finite.Ring[E], p Poly[E], y int) []int32 {
	s.degreeX, s.degreeY = p.degree(0), p.degree(y)
	places, next := make([]int32, len(p.Coeffs)), make([]int32, s.degreeY+1)
	most := min(len(places), (s.degreeX+1)*(s.degreeY+1))
	s.xs, s.ys, s.ends, s.rowEnds = make([]int32, 0, most), make([]int32, 0, most), make([]int32, 0, most), make([]int32, 0, min(most, s.degreeX+1))
	for start, end := 0, 0; start < len(places); start = end {
		// A counting sort by y of the terms that share their power of x.
		r.Spend(len(next))
		clear(next)
		x, place := p.exponent(start, 0), int32(start)
		for ; end < len(places) && p.exponent(end, 0) == x; end++ {
			next[p.exponent(end, y)]++
		}
		for e, count := range next {
			next[e] = place
			if place += count; count > 0 {
				s.xs, s.ys, s.ends = append(s.xs, x), append(s.ys, int32(e)), append(s.ends, place)
			}
		}
		s.rowEnds = append(s.rowEnds, int32(len(s.ends)))
		for i := start; i < end; i++ {
			e := p.exponent(i, y)
			places[i] = next[e]
			next[e]++
		}
	}
	s.values = make([]E, len(s.ends))
	return places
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
	if p.Vars > 2 {
		return newStream(r, p, y, ones(r, len(p.Coeffs))).advance(r)
	}
	var s stream[E]
	for i, place := range s.arrange(r, p, y) {
		s.values[place] = p.Coeffs[i]
	}
	return &s.bivariate
}
