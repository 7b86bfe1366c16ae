package newton

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// A Figure has the coordinates of all objects, on a scale at which it is about 1 across: x and y of a point, the angle
// of a line and its distance from the centre, and x, y and the radius of a circle.
type Figure []float64

// Size returns the number of coordinates in a figure.
func (s *System) Size() int { return s.first[len(s.first)-1] }

// Of returns the part of a figure, or of a gradient, that belongs to an object.
func (s *System) Of(object int, all []float64) []float64 {
	return all[s.first[object]:s.first[object+1]]
}

// Shape returns where a figure has an object, as seen from the centre. That keeps the digits of a figure far from the origin.
func (s *System) Shape(f Figure, object int) construction.Shape {
	k := s.Of(object, f)
	if s.Objects[object].Kind == model.Line {
		direction := cmplx.Rect(1, k[0])
		return construction.Shape{Z: complex(0, s.size*k[1]) * direction, K: direction * direction}
	}
	shape := construction.Shape{Z: complex(s.size*k[0], s.size*k[1])}
	if len(k) == 3 {
		shape.Radius = math.Abs(s.size * k[2])
	}
	return shape
}

// Drawing returns the objects with the places that a figure gives them.
func (s *System) Drawing(f Figure) []model.Object {
	objects := slices.Clone(s.Objects)
	for i := range objects {
		o, shape := &objects[i], s.Shape(f, i)
		switch shape.Z += s.centre; o.Kind {
		case model.Point:
			o.At = []float64{real(shape.Z), imag(shape.Z)}
		case model.Circle:
			o.At = []float64{real(shape.Z), imag(shape.Z), shape.Radius}
		default:
			normal := 1i * cmplx.Sqrt(shape.K)
			o.At = []float64{real(normal), imag(normal), -real(shape.Z * cmplx.Conj(normal))}
		}
	}
	return objects
}

// Read returns the figure of a drawing, whose objects may come in any order. What it lacks is placed at random.
func (s *System) Read(drawing []model.Object) Figure {
	f := make(Figure, s.Size())
	for i, o := range s.Objects {
		k, at := s.Of(i, f), []float64(nil)
		if j := slices.IndexFunc(drawing, func(drawn model.Object) bool { return drawn.Name == o.Name }); j >= 0 {
			at = drawing[j].At
		}
		switch {
		case o.Kind == model.Line && len(at) == 3:
			normal := complex(at[0], at[1])
			k[0], k[1] = cmplx.Phase(normal)-math.Pi/2, -(at[2]+real(s.centre*cmplx.Conj(normal)))/cmplx.Abs(normal)/s.size
		case o.Kind != model.Line && len(at) == len(k):
			for j, origin := range []float64{real(s.centre), imag(s.centre), 0}[:len(k)] {
				k[j] = (at[j] - origin) / s.size
			}
		default:
			s.scatter(f, i)
		}
	}
	return f
}

// ReadAtOrigin is Read for a drawing that is around the origin and, unless its lengths have a unit, about 1 across.
func (s *System) ReadAtOrigin(drawing []model.Object, absolute bool) Figure {
	moved := *s
	if moved.centre = 0; !absolute {
		moved.size = 1
	}
	return moved.Read(drawing)
}

func (s *System) scatter(f Figure, object int) {
	for j := range s.Of(object, f) {
		s.Of(object, f)[j] = s.random.NormFloat64()
	}
}
