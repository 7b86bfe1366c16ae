package construction

import (
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

// A Freedom is the freedom that one object has: one or two inputs of the program.
type Freedom struct {
	Inputs []node
	// Aim returns the inputs that bring the object as near to a target as it can get.
	Aim func(values []program.Approx, target Shape) [2]complex128
	// If the object is a point, on is the curve that it moves on, or nil.
	Point *Point
	On    Curve
}

// input adds a freedom with one input.
func (c *Construction) input(aim func(values []program.Approx, target Shape) complex128) *Freedom {
	s := &Freedom{Inputs: []node{c.Free()}}
	s.Aim = func(values []program.Approx, target Shape) [2]complex128 { return [2]complex128{aim(values, target)} }
	c.Freedoms = append(c.Freedoms, s)
	return s
}

// freePoint returns a point without constraints. The first two declared ones spend the similarities of the plane.
func (c *Construction) freePoint(declared bool) *Point {
	if declared && len(c.Frame) < 2 {
		x := zero
		switch {
		case len(c.Frame) == 0:
		case c.Absolute:
			x = c.input(func(_ []program.Approx, t Shape) complex128 { return complex(cmplx.Abs(t.Z), 0) }).Inputs[0]
			c.Code[x].Positive = true
		default:
			x = one
		}
		c.Frame = append(c.Frame, &Point{Vector: Vector{x, x}})
		return c.Frame[len(c.Frame)-1]
	}
	p := &Point{Vector: Vector{c.Free(), c.Free()}}
	aim := func(_ []program.Approx, t Shape) [2]complex128 { return [2]complex128{t.Z, cmplx.Conj(t.Z)} }
	c.Freedoms = append(c.Freedoms, &Freedom{Inputs: []node{p.Z, p.W}, Aim: aim, Point: p})
	return p
}

// pointOn returns a point that moves on a curve.
func (c *Construction) pointOn(on Curve) *Point {
	var s *Freedom
	switch on := on.(type) {
	case *Line:
		s = c.input(func(values []program.Approx, t Shape) complex128 {
			return cmplx.Conj(RealLine(values, on).Project(t.Z)) - values[on.At.W].Value
		})
		s.Point = &Point{Vector: c.Plus(on.At, c.Times(Vector{on.K, one}, s.Inputs[0]))}
	case *Circle:
		s = c.input(func(values []program.Approx, t Shape) complex128 {
			return cmplx.Rect(RealCircle(values, on).Radius, cmplx.Phase(t.Z-values[on.Centre.Z].Value))
		})
		s.Point = c.offset(on.Centre, Vector{s.Inputs[0], c.Div(on.Square, s.Inputs[0])})
	case *Conic:
		from := c.anyPointOf(on)
		s = c.input(func(values []program.Approx, t Shape) complex128 {
			return cmplx.Rect(1, 2*cmplx.Phase(t.Z-values[from.Z].Value))
		})
		s.Point = c.offset(from, c.acrossConic(from, s.Inputs[0], on))
	}
	s.On = on
	return c.PutOn(s.Point, on)
}

func (c *Construction) freeDirection() node {
	return c.input(func(_ []program.Approx, t Shape) complex128 { return t.K }).Inputs[0]
}

// freeParallel returns any line with a given direction.
func (c *Construction) freeParallel(k node) *Line {
	s := c.input(func(values []program.Approx, t Shape) complex128 { return t.Z - values[k].Value*cmplx.Conj(t.Z) })
	return c.NewLine(Vector{s.Inputs[0], zero}, k)
}

func (c *Construction) freeSquareOfRadius() node {
	n := c.input(func(_ []program.Approx, t Shape) complex128 { return complex(t.Radius*t.Radius, 0) }).Inputs[0]
	c.Code[n].Positive = true
	return n
}

// locate returns a point on all the curves, as far as two of them fix it. Lines are the simplest to meet.
func (c *Construction) locate(curves []Curve, declared bool) *Point {
	var distinct []Curve
	for _, next := range curves {
		if !slices.ContainsFunc(distinct, func(old Curve) bool { return c.Modular.Always(c.sameness(old, next)...) }) {
			distinct = append(distinct, next)
		}
	}
	slices.SortStableFunc(distinct, func(a, b Curve) int { return CurveRank(a) - CurveRank(b) })
	switch {
	case len(distinct) == 0:
		return c.freePoint(declared)
	case len(distinct) == 1:
		return c.pointOn(distinct[0])
	case declared:
		return c.meet(distinct[0], distinct[1], c.strangers())
	}
	return c.meet(distinct[0], distinct[1], nil)
}

// strangers returns the declared points but for the subject's twins.
func (c *Construction) strangers() []*Point {
	subject := c.Assertion.Objects[slices.IndexFunc(c.Assertion.Objects, func(o model.Object) bool { return o.Name == c.Subject })]
	return slices.DeleteFunc(slices.Clone(c.Points), func(p *Point) bool {
		return slices.ContainsFunc(subject.Twins, func(name string) bool { return c.Declared[name] == any(p) })
	})
}

func (c *Construction) StepOf(fr *Freedom) *Step {
	return c.Steps[slices.IndexFunc(c.Steps, func(st *Step) bool { return fr.Inputs[0] < st.End })]
}

// FreedomOf returns the number of inputs that an object has.
func (c *Construction) FreedomOf(st *Step) (freedom int) {
	for _, fr := range c.Freedoms {
		if c.StepOf(fr) == st {
			freedom += len(fr.Inputs)
		}
	}
	return freedom
}

func (c *Construction) StepNamed(name string) *Step {
	i := slices.IndexFunc(c.Steps, func(st *Step) bool { return st.Object.Name == name })
	if i < 0 {
		poly.Abort(&model.Error{Reason: name + " is not defined"})
	}
	return c.Steps[i]
}

// Movers returns the objects with some freedom that the nodes depend on.
func (c *Construction) Movers(nodes ...node) (steps []*Step) {
	needed := c.Needed(nodes...)
	for _, fr := range c.Freedoms {
		if slices.ContainsFunc(fr.Inputs, func(n node) bool { return needed[n] }) {
			steps = append(steps, c.StepOf(fr))
		}
	}
	return slices.Compact(steps)
}
