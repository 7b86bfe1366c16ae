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

// collinear reports whether three points are on a line in a figure.
func (s *System) collinear(f Figure, i, j, k int) bool {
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
// A component with more of them than another is a degenerate one. What the thesis says is no flaw.
func (s *System) Flaws(f Figure) (objects []int) {
	points, line := s.points(), s.lineOfThesis()
	if t := s.thesis.Term; t.Op == "eq" && t.Args[0].Name != "" && t.Args[1].Name != "" {
		points = slices.DeleteFunc(points, func(i int) bool { return i == s.thesis.Objects[0] })
		line = s.thesis.Objects
	}
	areClaimed := func(some ...int) bool {
		return !slices.ContainsFunc(some, func(i int) bool { return !slices.Contains(line, i) })
	}
	for i, o := range s.Objects {
		if o.Kind == model.Circle && math.Abs(s.Of(i, f)[2]) < nearness {
			objects = append(objects, slices.Repeat([]int{i}, len(s.Objects))...)
		}
		for j := range i {
			if s.Coincide(f, i, j) && (s.thesis.Term.Op != "eq" || !areClaimed(i, j)) {
				objects = append(objects, slices.Repeat([]int{i, j}, 2*len(s.Objects))...)
			}
		}
	}
	for n, i := range points {
		for m, j := range points[:n] {
			for _, k := range points[:m] {
				if s.collinear(f, i, j, k) && !areClaimed(i, j, k) {
					objects = append(objects, i, j, k)
				}
			}
		}
	}
	return objects
}

// lineOfThesis returns the points that the thesis and the facts together put on one line, if the thesis says that of any.
func (s *System) lineOfThesis() (line []int) {
	if t := s.thesis.Term; t.Op == "are_on_line" || t.Op == "parallel" && len(s.thesis.Objects) == 3 {
		line = slices.Clone(s.thesis.Objects)
	}
	for before := 0; before < len(line); {
		before = len(line)
		for _, fact := range s.Facts {
			fresh := slices.DeleteFunc(slices.Clone(fact.Objects), func(i int) bool { return slices.Contains(line, i) })
			if (fact.Term.Op == "are_on_line" || fact.Term.Op == "is_midpoint") && len(fact.Objects)-len(fresh) > 1 {
				line = append(line, fresh...)
			}
		}
	}
	return line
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
