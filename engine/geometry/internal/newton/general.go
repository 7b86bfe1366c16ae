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
				objects = append(objects, slices.Repeat([]int{i, j}, len(s.Objects))...)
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

// maxFailures bounds the starts that lead to no figure at all.
const maxFailures = 100

// General returns the figure with the fewest flaws that it finds, or nil. It starts from some figures, and then from what
// the drawing has. It moves the objects that are at fault to new places and solves again, until that has long been of no use.
func (s *System) General(starts ...Figure) (best Figure) {
	var flaws []int
	improves := func(start Figure) bool {
		f := s.Solve(start)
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
	for _, start := range starts {
		improves(start)
	}
	for patience := 0; best == nil && patience < maxFailures || flaws != nil && patience < 10+2*len(s.Objects); patience++ {
		start := s.Read(s.Objects)
		if best != nil && patience%4 != 3 {
			start = slices.Clone(best)
			for range 1 + s.random.IntN(3) {
				s.scatter(start, flaws[s.random.IntN(len(flaws))])
			}
		}
		if improves(start) {
			patience = 0
		}
	}
	return best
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
