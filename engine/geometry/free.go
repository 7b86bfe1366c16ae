package geometry

import (
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// A slot is the freedom that one object has: one or two inputs of the program.
type slot struct {
	inputs []node
	// aim returns the inputs that bring the object as near to a target as it can get.
	aim func(values []program.Approx, target shape) [2]complex128
	// If the object is a point, on is the curve that it moves on, or nil.
	point *point
	on    curve
	// options are the other parameters that can stand for the inputs.
	options []*option
}

// A shape is a real object: a point at z, a line through z with direction k, or a circle around z.
type shape struct {
	z, k   complex128
	radius float64
}

// input adds a slot with one input.
func (c *construction) input(aim func(values []program.Approx, target shape) complex128) *slot {
	s := &slot{inputs: []node{c.Free()}}
	s.aim = func(values []program.Approx, target shape) [2]complex128 { return [2]complex128{aim(values, target)} }
	c.slots = append(c.slots, s)
	return s
}

// freePoint returns a point without constraints. The first two declared ones spend the similarities of the plane.
func (c *construction) freePoint(declared bool) *point {
	if declared && len(c.frame) < 2 {
		x := zero
		switch {
		case len(c.frame) == 0:
		case c.absolute:
			x = c.input(func(_ []program.Approx, t shape) complex128 { return complex(cmplx.Abs(t.z), 0) }).inputs[0]
			c.Code[x].Positive = true
		default:
			x = one
		}
		c.frame = append(c.frame, &point{vector: vector{x, x}})
		return c.frame[len(c.frame)-1]
	}
	p := &point{vector: vector{c.Free(), c.Free()}}
	aim := func(_ []program.Approx, t shape) [2]complex128 { return [2]complex128{t.z, cmplx.Conj(t.z)} }
	c.slots = append(c.slots, &slot{inputs: []node{p.z, p.w}, aim: aim, point: p})
	return p
}

// pointOn returns a point that moves on a curve.
func (c *construction) pointOn(on curve) *point {
	var s *slot
	switch on := on.(type) {
	case *line:
		s = c.input(func(values []program.Approx, t shape) complex128 {
			return cmplx.Conj(realLine(values, on).project(t.z)) - values[on.at.w].Value
		})
		s.point = &point{vector: c.plus(on.at, c.times(vector{on.k, one}, s.inputs[0]))}
	case *circle:
		s = c.input(func(values []program.Approx, t shape) complex128 {
			return cmplx.Rect(realCircle(values, on).radius, cmplx.Phase(t.z-values[on.centre.z].Value))
		})
		s.point = c.offset(on.centre, vector{s.inputs[0], c.Div(on.square, s.inputs[0])})
	case *conic:
		from := on.through[0]
		s = c.input(func(values []program.Approx, t shape) complex128 {
			return cmplx.Rect(1, 2*cmplx.Phase(t.z-values[from.z].Value))
		})
		s.point = c.offset(from, c.acrossConic(from, s.inputs[0], on))
	}
	s.on = on
	return c.putOn(s.point, on)
}

func (c *construction) freeDirection() node {
	return c.input(func(_ []program.Approx, t shape) complex128 { return t.k }).inputs[0]
}

// freeParallel returns any line with a given direction.
func (c *construction) freeParallel(k node) *line {
	s := c.input(func(values []program.Approx, t shape) complex128 { return t.z - values[k].Value*cmplx.Conj(t.z) })
	return c.newLine(vector{s.inputs[0], zero}, k)
}

func (c *construction) freeSquareOfRadius() node {
	n := c.input(func(_ []program.Approx, t shape) complex128 { return complex(t.radius*t.radius, 0) }).inputs[0]
	c.Code[n].Positive = true
	return n
}

// locate returns a point on all the curves, as far as two of them fix it. Lines are the simplest to meet.
func (c *construction) locate(curves []curve, declared bool) *point {
	var distinct []curve
	for _, next := range curves {
		if !slices.ContainsFunc(distinct, func(old curve) bool { return c.worlds.always(c.sameness(old, next)...) }) {
			distinct = append(distinct, next)
		} else {
			c.special = true
		}
	}
	slices.SortStableFunc(distinct, func(a, b curve) int { return curveRank(a) - curveRank(b) })
	switch {
	case len(distinct) == 0:
		return c.freePoint(declared)
	case len(distinct) == 1:
		return c.pointOn(distinct[0])
	case declared:
		return c.meet(distinct[0], distinct[1], c.points)
	}
	return c.meet(distinct[0], distinct[1], nil)
}

func curveRank(of curve) int {
	switch of.(type) {
	case *line:
		return 0
	case *circle:
		return 1
	}
	return 2
}

func realLine(values []program.Approx, l *line) shape {
	k := values[l.k].Value
	return shape{z: (values[l.at.z].Value - k*values[l.at.w].Value) / 2, k: k}
}

func realCircle(values []program.Approx, o *circle) shape {
	return shape{z: values[o.centre.z].Value, radius: real(cmplx.Sqrt(values[o.square].Value))}
}

// project returns the point of a line that is nearest to z.
func (s shape) project(z complex128) complex128 {
	return s.z + (z-s.z+s.k*cmplx.Conj(z-s.z))/2
}
