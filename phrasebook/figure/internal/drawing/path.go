package drawing

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// An arc runs between two points of its circle: anticlockwise around a centre, or by way of a third point.
type arc struct {
	from, to, centre, via *Value
	// extent is the angle at the centre.
	extent   *Value
	isSector bool
}

// Arc returns the arc around a centre that runs anticlockwise from a point as far as the direction of another.
func (d *Drawing) Arc(centre, from, towards *Value) *Value {
	v, to := d.CircleAround(centre, from), towards
	if !isOn(to, v) {
		to = d.Dilate(towards, centre, d.Calculate('/', d.Distance(centre, from), d.Distance(centre, towards)))
	}
	v.arc = &arc{from: from, to: to, centre: centre, extent: d.Corner(from, centre, towards)}
	return v
}

// Radial returns the point of a circle that is nearest to p.
func (d *Drawing) Radial(p, circle *Value) *Value {
	if isOn(p, circle) {
		return p
	}
	centre := d.Centre(circle)
	return d.Dilate(p, centre, d.Calculate('/', d.Radius(circle), d.Distance(centre, p)))
}

// Semicircle returns the one that runs anticlockwise from a point to another.
func (d *Drawing) Semicircle(from, to *Value) *Value {
	v := d.CircleOnDiameter(from, to)
	v.arc = &arc{from: from, to: to, centre: d.Midpoint(from, to), extent: HalfTurns(big.NewRat(1, 1))}
	return v
}

// ArcThrough returns the arc from a point, by way of a second, to a third.
func (d *Drawing) ArcThrough(from, via, to *Value) *Value {
	v, inscribed := d.CircleThrough(from, via, to), d.InRange(d.Corner(from, via, to), NotReflex)
	v.Points = []*Value{from, via, to}
	v.arc = &arc{from: from, to: to, via: via, extent: d.Calculate('*', d.Calculate('-', HalfTurns(big.NewRat(1, 1)), inscribed), Constant(big.NewRat(2, 1)))}
	return v
}

// Sector makes a new arc the border of a sector, whose measure is an area.
func Sector(v *Value) *Value {
	v.arc.isSector = true
	return v
}

// Whole returns the line of a segment or a ray, the circle of an arc, and any other curve as it is.
func (v *Value) Whole() *Value {
	if !v.IsPart() {
		return v
	}
	whole := &Value{Kind: v.Kind, Z: v.Z, Direction: v.Direction, Size: v.Size, term: v.carrier, touches: v.touches, original: v.root()}
	if v.arc != nil {
		whole.term = v.term
	}
	return whole
}

// nearestOn returns the point of a curve, or a part of one, that is nearest to z. For a conic, z must be near it.
func nearestOn(curve *Value, z complex128) complex128 {
	switch {
	case curve.carrier != nil:
		from, along := curve.Points[0].Z, curve.Points[1].Z-curve.Points[0].Z
		t := math.Max(0, real((z-from)/along))
		if !curve.isRay {
			t = math.Min(1, t)
		}
		return from + along*complex(t, 0)
	case curve.Kind == Line:
		return project(z, curve)
	case curve.Kind == Conic:
		f, x, y := curve.Form, real(z), imag(z)
		if gradient := complex(2*f[0]*x+f[1]*y+f[3], f[1]*x+2*f[2]*y+f[4]); formAt(f, z) != 0 {
			return z - complex(formAt(f, z), 0)/cmplx.Conj(gradient)
		}
		return z
	}
	z = curve.Z + unit(z-curve.Z)*complex(curve.Size, 0)
	if a := curve.arc; a != nil {
		side := cross(a.to.Z-a.from.Z, z-a.from.Z)
		if a.via != nil {
			side *= -cross(a.to.Z-a.from.Z, a.via.Z-a.from.Z)
		}
		if side > 0 && cmplx.Abs(z-a.from.Z) < cmplx.Abs(z-a.to.Z) {
			return a.from.Z
		} else if side > 0 {
			return a.to.Z
		}
	}
	return z
}

// incidence returns the constraints that a point is on a curve, or on a part of one.
func (d *Drawing) incidence(curve *Value) func(point openmath.Object) []openmath.Object {
	a := curve.arc
	if a == nil {
		return d.constrain("incident", curve)
	}
	if a.via == nil {
		return d.constrain("incident", &Value{term: d.apply("arc", curve, a.to, a.from)}) // which is clockwise
	}
	onCircle, from, to, angle := d.constrain("incident", curve), d.Term(a.from), d.Term(a.to), d.Term(d.Corner(a.from, a.via, a.to))
	return func(point openmath.Object) []openmath.Object {
		return append(onCircle(point), call("eq", call("angle", call("corner", from, point, to)), angle))
	}
}

func refuseSector(path *Value) {
	if path.arc != nil && path.arc.isSector {
		Refuse("the border of a sector is not one curve: use its arc")
	}
}

// PointOn returns a point that moves on a curve, or on a part of one, drawn near z.
func (d *Drawing) PointOn(path *Value, z complex128) *Value {
	refuseSector(path)
	return &Value{Kind: Point, Z: nearestOn(path, z), constraints: d.incidence(path), touches: []*Value{path}}
}

// isMarkOf reports whether a point is one of those that define a part of a curve, and so lies on that part.
func isMarkOf(p, part *Value) bool {
	marks := part.Points
	if a := part.arc; a != nil {
		marks = []*Value{a.from, a.to, a.via}
	}
	return slices.ContainsFunc(marks, func(mark *Value) bool { return mark != nil && isSame(mark, p) })
}

// IsBeyond reports whether a point is drawn past the ends of a segment, a ray or an arc that is not prolonged.
func (d *Drawing) IsBeyond(p, curve *Value) bool {
	return curve.IsPart() && !curve.Prolonged && !d.isNear(curve, p.Z)
}

// Within returns an intersection that exists only while it is on the segments, rays and arcs among some curves.
func (d *Drawing) Within(p *Value, curves ...*Value) *Value {
	var parts []func(openmath.Object) []openmath.Object
	for _, part := range curves {
		if part.IsPart() && !part.Prolonged && d.isNear(part, p.Z) && !isMarkOf(p, part) {
			parts = append(parts, d.incidence(part))
		}
	}
	if parts == nil && p.parts == nil {
		return p
	}
	if p.name != "" {
		p = p.alias()
		for _, curve := range curves {
			p.repeatedOn = append(p.repeatedOn, d.Term(curve))
		}
	}
	p.parts = parts
	return p
}
