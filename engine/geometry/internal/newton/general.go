package newton

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// nearness is the distance, as a part of the size of a figure, within which points count as coincident or collinear. It is
// generous, because Newton's method is slow to arrive where components meet.
const nearness = 1e-5

func (s *System) points() (objects []int) {
	for i, o := range s.Objects {
		if o.Kind == model.Point {
			objects = append(objects, i)
		}
	}
	return objects
}

func (s *System) at(f Figure, point int) complex128 {
	k := s.Of(point, f)
	return complex(k[0], k[1])
}

// Coincide reports whether two objects are the same point, line or circle in a figure.
func (s *System) Coincide(f Figure, i, j int) bool {
	if s.Objects[i].Kind != s.Objects[j].Kind {
		return false
	}
	p, q := s.Shape(f, i), s.Shape(f, j)
	return (cmplx.Abs(p.Z-q.Z)+math.Abs(p.Radius-q.Radius))/s.size+cmplx.Abs(p.K-q.K) < nearness
}

// Collinear reports whether three points are on a line in a figure.
func (s *System) Collinear(f Figure, i, j, k int) bool {
	u, v := s.at(f, j)-s.at(f, i), s.at(f, k)-s.at(f, i)
	return math.Abs(imag(u*cmplx.Conj(v))) < nearness/10*max(cmplx.Abs(u), cmplx.Abs(v))
}

// distances returns the least and the greatest one between two points that do not coincide.
func (s *System) distances(f Figure) (least, most float64) {
	least, points := math.Inf(1), s.points()
	for n, i := range points {
		for _, j := range points[:n] {
			if !s.Coincide(f, i, j) {
				d := cmplx.Abs(s.at(f, i) - s.at(f, j))
				least, most = min(least, d), max(most, d)
			}
		}
	}
	return least, most
}

// Flaws lists the objects that coincide in a figure and the points that are collinear, each as often as that counts against it.
// A component with more of them than another is a degenerate one.
func (s *System) Flaws(f Figure) (objects []int) {
	points := s.points()
	for i, o := range s.Objects {
		if o.Kind == model.Circle && math.Abs(s.Of(i, f)[2]) < nearness {
			objects = append(objects, slices.Repeat([]int{i}, len(s.Objects))...)
		}
		for j := range i {
			if s.Coincide(f, i, j) {
				objects = append(objects, slices.Repeat([]int{i, j}, 2*len(s.Objects))...)
			}
		}
	}
	for n, i := range points {
		for m, j := range points[:n] {
			for _, k := range points[:m] {
				if s.Collinear(f, i, j, k) {
					objects = append(objects, i, j, k)
				}
			}
		}
	}
	return objects
}

// HasTwins reports whether two objects coincide in a figure.
func (s *System) HasTwins(f Figure) bool {
	for i := range s.Objects {
		for j := range i {
			if s.Coincide(f, i, j) {
				return true
			}
		}
	}
	return false
}

// How often the search starts afresh, and how often it tries to take in one fact.
const (
	maxRestarts = 12
	maxTries    = 12
)

// General returns the figure with the fewest flaws that it finds, or nil. It starts from what the drawing has, and from random
// figures. Then it moves the objects that are at fault to new places and solves again, until that has long been of no use.
func (s *System) General() (best Figure) {
	var flaws []int
	improves := func(f Figure) bool {
		if f == nil {
			return false
		}
		found := s.Flaws(f)
		better := best == nil || len(found) < len(flaws)
		if better || len(found) == len(flaws) {
			best, flaws = f, found
		}
		return better
	}
	improves(s.Solve(s.Read(s.Objects)))
	for i := 0; i < 2 || i < maxRestarts && (best == nil || s.HasTwins(best)); i++ {
		improves(s.gradually())
	}
	for patience := 0; flaws != nil && patience < 5+len(s.Objects); patience++ {
		start := slices.Clone(best)
		for range 1 + s.random.IntN(3) {
			s.scatter(start, flaws[s.random.IntN(len(flaws))])
		}
		if improves(s.Solve(start)) {
			patience = 0
		}
	}
	return best
}

// gradually returns a figure or nil. Solved at once, a second intersection is as likely to fall on the first as not. So it takes
// in the facts one by one, in a random order, and tries again from another place wherever objects come to coincide.
func (s *System) gradually() Figure {
	some, f := *s, s.Read(nil)
	some.Facts = nil
	for _, i := range s.random.Perm(len(s.Facts)) {
		fact := s.Facts[i]
		some.Facts = append(some.Facts, fact)
		next := some.Solve(f)
		for try := 0; try < maxTries && fact.Objects != nil && (next == nil || s.HasTwins(next) && !s.HasTwins(f)); try++ {
			start := slices.Clone(f)
			for range 1 + try/4 {
				s.scatter(start, fact.Objects[s.random.IntN(len(fact.Objects))])
			}
			if other := some.Solve(start); other != nil {
				next = other
			}
		}
		if f = next; f == nil {
			return nil
		}
	}
	return f
}

// Spread returns a figure of the same component in which the points are further apart, by a random walk.
func (s *System) Spread(f Figure) Figure {
	flaws, best := len(s.Flaws(f)), s.clarity(f)
	for range 100 {
		if next := s.move(f, s.random.Float64()); next != nil && s.clarity(next) > best && len(s.Flaws(next)) == flaws && s.ThesisHolds(next) == s.ThesisHolds(f) {
			f, best = next, s.clarity(next)
		}
	}
	return f
}

// clarity returns the least distance between two points, over the greatest.
func (s *System) clarity(f Figure) float64 {
	least, most := s.distances(f)
	return least / most
}
