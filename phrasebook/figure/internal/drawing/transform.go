package drawing

import (
	"math/big"
	"math/cmplx"
)

// transform applies a similarity, given as a map of the plane and as a symbol with its further arguments.
func (d *Drawing) transform(v *Value, move func(complex128) complex128, name string, args ...*Value) *Value {
	again := func(part *Value) *Value { return d.transform(part, move, name, args...) }
	all := append([]*Value{v}, args...)
	switch {
	case v.IsSegment():
		return d.Segment(again(v.Points[0]), again(v.Points[1]))
	case v.isRay:
		return d.Ray(again(v.Points[0]), again(v.Points[1]))
	case v.arc != nil:
		return d.transformArc(v.arc, again, cross(move(1)-move(0), move(1i)-move(0)) < 0)
	case v.Kind == Point:
		return d.point(move(v.Z), name, all...)
	case v.Kind == Line:
		return d.line(move(v.Z), move(v.Z+v.Direction)-move(v.Z), name, all...)
	case v.Kind == Circle:
		return d.circle(move(v.Z), v.Size*cmplx.Abs(move(1)-move(0)), name, all...)
	case v.Kind == Conic && v.moved != nil:
		return v.moved(again)
	case v.Kind == FarPoint:
		return d.PointAtInfinity(again(v.heading))
	case v.Kind == FarLine:
		return v
	case v.Kind == Polarity:
		return d.PoleAndPolar(again(v.Points[0]), again(v.Points[1]))
	case v.Kind != Polygon:
		Refuse("%s cannot be transformed", v.Kind)
	}
	return &Value{Kind: Polygon, Points: each(again, v.Points)}
}

func (d *Drawing) transformArc(a *arc, image func(*Value) *Value, reverses bool) (v *Value) {
	from, to := image(a.from), image(a.to)
	switch {
	case a.via != nil:
		v = d.ArcThrough(from, image(a.via), to)
	case reverses:
		v = d.Arc(image(a.centre), to, from)
	default:
		v = d.Arc(image(a.centre), from, to)
	}
	v.arc.isSector = a.isSector
	return v
}

// Reflect returns v reflected in a point or a line, or inverted in a circle.
func (d *Drawing) Reflect(v, mirror *Value) *Value {
	move := func(z complex128) complex128 { return 2*mirror.Z - z }
	switch {
	case mirror.Kind == Line:
		move = func(z complex128) complex128 { return 2*project(z, mirror) - z }
	case mirror.Kind == Circle && v.Kind == Point:
		move = func(z complex128) complex128 {
			return mirror.Z + complex(mirror.Size*mirror.Size, 0)/cmplx.Conj(z-mirror.Z)
		}
	case mirror.Kind == Circle:
		return d.invert(v, mirror)
	case mirror.Kind != Point:
		Refuse("%s cannot be reflected in %s", v.Kind, mirror.Kind)
	}
	return d.transform(v, move, "reflection", mirror)
}

// Translate returns v moved by the vector from one point to another.
func (d *Drawing) Translate(v, from, to *Value) *Value {
	return d.transform(v, func(z complex128) complex128 { return z + to.Z - from.Z }, "translation", from, to)
}

// Rotate returns v turned anticlockwise about a point.
func (d *Drawing) Rotate(v, centre, angle *Value) *Value {
	turn := cmplx.Rect(1, angle.Size)
	return d.transform(v, func(z complex128) complex128 { return centre.Z + (z-centre.Z)*turn }, "rotation", centre, angle)
}

func (d *Drawing) quarterTurn(p, centre *Value) *Value {
	return d.Rotate(p, centre, HalfTurns(big.NewRat(1, 2)))
}

// Dilate returns v scaled about a point.
func (d *Drawing) Dilate(v, centre, ratio *Value) *Value {
	move := func(z complex128) complex128 { return centre.Z + (z-centre.Z)*complex(ratio.Size, 0) }
	return d.transform(v, move, "dilation", centre, ratio)
}

// Similar returns v under the similarity that takes a to b and p to q.
func (d *Drawing) Similar(v, a, b, p, q *Value) *Value {
	moved := d.Translate(p, a, b)
	turned := d.Rotate(d.Translate(v, a, b), b, d.Corner(moved, b, q))
	return d.Dilate(turned, b, d.Calculate('/', d.Distance(b, q), d.Distance(a, p)))
}
