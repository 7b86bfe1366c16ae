package newton

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// evaluate computes the nodes of a fact in a figure, and reports whether they are defined.
func (s *System) evaluate(fact *Fact, f Figure) bool {
	for _, object := range fact.Objects {
		shape, in := s.Shape(f, object), s.inputs[object]
		s.values[in[0]].Value, s.values[in[1]].Value = shape.Z, cmplx.Conj(shape.Z)
		s.values[in[2]].Value = shape.K + complex(shape.Radius*shape.Radius, 0)
	}
	return !slices.ContainsFunc(fact.nodes, func(n node) bool { return !s.c.Run(s.values, n) })
}

// differentiate computes the slopes of a fact that has been evaluated, by one coordinate of an object.
func (s *System) differentiate(fact *Fact, f Figure, object, coordinate int) {
	d, in, k := s.slopes, s.inputs[object], s.Of(object, f)
	value := func(n node) complex128 { return s.values[n].Value }
	switch isLine := s.Objects[object].Kind == model.Line; {
	case isLine && coordinate == 0:
		d[in[0]], d[in[2]] = 1i*value(in[0]), 2i*value(in[2])
	case isLine:
		d[in[0]] = 1i * cmplx.Rect(s.size, k[0])
	case coordinate == 2:
		d[in[2]] = complex(2*s.size*s.size*k[2], 0)
	default:
		d[in[0]] = complex(s.size, 0) * []complex128{1, 1i}[coordinate]
	}
	d[in[1]] = cmplx.Conj(d[in[0]])
	for _, n := range fact.nodes {
		switch code := &s.c.Code[n]; code.Op {
		case program.Add:
			d[n] = d[code.A] + d[code.B]
		case program.Sub:
			d[n] = d[code.A] - d[code.B]
		case program.Mul:
			d[n] = d[code.A]*value(code.B) + d[code.B]*value(code.A)
		case program.Inv:
			d[n] = -d[code.A] * value(n) * value(n)
		case program.Root:
			d[n] = d[code.A] * value(n) / (value(code.A) * complex(float64(code.Degree), 0))
		case program.Assume:
			d[n] = d[code.A]
		}
	}
	d[in[0]], d[in[1]], d[in[2]] = 0, 0, 0
}

// An Equation is one real number that a fact says is zero, to first order near a figure.
type Equation struct {
	Value    float64
	Gradient []float64
}

// Linearise returns the real and the imaginary part of each number of a fact, scaled so that the value is about the
// distance to a figure in which it is zero. It reports whether the fact has a meaning in the figure.
func (s *System) Linearise(fact *Fact, f Figure) (equations []Equation, defined bool) {
	if !s.evaluate(fact, f) {
		return nil, false
	}
	for _, n := range fact.Zero {
		z := s.values[n].Value
		equations = append(equations, Equation{real(z), make([]float64, len(f))}, Equation{imag(z), make([]float64, len(f))})
	}
	for _, object := range fact.Objects {
		for coordinate := range s.Of(object, f) {
			s.differentiate(fact, f, object, coordinate)
			for i, n := range fact.Zero {
				j := s.first[object] + coordinate
				equations[2*i].Gradient[j], equations[2*i+1].Gradient[j] = real(s.slopes[n]), imag(s.slopes[n])
			}
		}
	}
	for i, n := range fact.Zero {
		pair, factor := equations[2*i:2*i+2], 1.0
		// Where two parts of a locus cross, the gradient is nothing but rounding.
		if size := math.Hypot(norm(pair[0].Gradient), norm(pair[1].Gradient)); size > 1e10*cmplx.Abs(s.values[n].Noise) {
			factor = 1 / size
		} else if !s.values[n].IsClear() {
			factor = 0
		}
		for j := range pair {
			pair[j].Value *= factor
			scale(pair[j].Gradient, factor)
		}
	}
	return equations, true
}

// tolerance is how far a figure may be from one in which a fact holds exactly.
const tolerance = 1e-7

// Holds reports whether a fact holds in a figure, and whether it has a meaning there.
func (s *System) Holds(fact *Fact, f Figure) (holds, defined bool) {
	return s.holdsWithin(tolerance, fact, f)
}

func (s *System) holdsWithin(distance float64, fact *Fact, f Figure) (holds, defined bool) {
	equations, defined := s.Linearise(fact, f)
	if !defined || slices.ContainsFunc(equations, func(e Equation) bool { return !(math.Abs(e.Value) < distance) }) {
		return false, defined
	}
	return !slices.ContainsFunc(fact.Positive, func(v construction.Vector) bool { return real(s.values[v.Z].Value) < 0 }), true
}

// ThesisHolds reports whether the thesis holds in a figure.
func (s *System) ThesisHolds(f Figure) bool {
	holds, _ := s.Holds(s.thesis, f)
	return holds
}
