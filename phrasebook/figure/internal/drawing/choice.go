package drawing

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// A Choice is a construction with several values.
type Choice struct {
	// Positions holds where each is drawn.
	Positions []*Value
	// Pick returns the one that is drawn at a position, which is one of Positions or the file's record of it.
	// It refuses any other.
	Pick func(at *Value) *Value
}

// PickNumbered is Pick for a value with a number. Two values may coincide in the drawing alone, as when a line happens
// to touch a circle, and then only their numbers tell them apart.
func (d *Drawing) PickNumbered(c Choice, at *Value, number int) *Value {
	for pair := range slices.Chunk(c.Positions, 2) {
		if len(pair) == 2 && d.Agree(pair[0], at) && d.areTied(pair) {
			return c.Pick(pair[number&1])
		}
	}
	return c.Pick(at)
}

func (d *Drawing) areTied(pair []*Value) bool { return d.gap(pair[0], pair[1]) < 1e-6 }

func nearest(positions []*Value, at *Value) *Value {
	if slices.Contains(positions, at) {
		return at
	}
	return slices.MinFunc(positions, func(a, b *Value) int { return cmp.Compare(a.distance(at), b.distance(at)) })
}

// Among returns the choice between some points or some lines.
func Among(values ...*Value) Choice {
	return Choice{values, func(at *Value) *Value { return nearest(values, at) }}
}

// Intersections returns the common points of two curves. Where a line meets a conic, they come in the line's direction.
func (d *Drawing) Intersections(a, b *Value) Choice {
	if b.Kind == Line {
		a, b = b, a
	}
	var positions []*Value
	switch {
	case b.Kind == Line:
		return d.onlyIntersection(a, b, a.Z+a.Direction*complex(cross(b.Z-a.Z, b.Direction)/cross(a.Direction, b.Direction), 0))
	case a.Kind == Line && isAsymptotic(a, b):
		_, linear, constant := restricted(b.Coefficients(), a)
		return d.onlyIntersection(a, b, a.Z-a.Direction*complex(constant/linear, 0))
	case a.Kind == Line:
		positions = cut(a, b.Coefficients())
	case a.Kind == Circle && b.Kind == Circle:
		positions = cut(RadicalAxis(a, b), a.Coefficients())
	default:
		return d.conicIntersections(a, b)
	}
	return Choice{positions, func(at *Value) *Value {
		d.confirmOnBoth(at, a, b)
		if own := nearest(positions, at); d.Agree(own, at) {
			at = own // which has more digits
		}
		if !d.areTied(positions) {
			return d.intersectionAt(a, b, at.Z)
		}
		p := d.point(at.Z, "intersection", a, b)
		if at == positions[1] {
			p = d.point(at.Z, "other_intersection", a, b, p)
		}
		return p.touching(a, b)
	}}
}

func (d *Drawing) onlyIntersection(a, b *Value, z complex128) Choice {
	return Choice{[]*Value{PointAt(z)}, func(at *Value) *Value {
		d.Confirm(PointAt(z), at)
		return d.point(z, "intersection", a, b).touching(a, b)
	}}
}

// isAsymptotic reports whether a line meets a conic at infinity, as the axis of a parabola does.
func isAsymptotic(l, conic *Value) bool {
	f := conic.Coefficients()
	a, _, _ := restricted(f, l)
	return math.Abs(a) <= negligible*(math.Abs(f[0])+math.Abs(f[1])+math.Abs(f[2]))
}

// RadicalAxis returns the position of the line through the common points of two circles.
func RadicalAxis(a, b *Value) *Value {
	f, g := a.Coefficients(), b.Coefficients()
	return LineAt(f[3]-g[3], f[4]-g[4], f[5]-g[5])
}

// restricted returns a form on a line, as at² + bt + c at the distance t from the line's point.
func restricted(f [6]float64, l *Value) (a, b, c float64) {
	x, y, u, v := real(l.Z), imag(l.Z), real(l.Direction), imag(l.Direction)
	return f[0]*u*u + f[1]*u*v + f[2]*v*v, (2*f[0]*x+f[1]*y+f[3])*u + (f[1]*x+2*f[2]*y+f[4])*v, formAt(f, l.Z)
}

func cut(l *Value, form [6]float64) []*Value {
	a, b, c := restricted(form, l)
	discriminant := b*b - 4*a*c
	if discriminant < 0 && discriminant > -1e-9*(b*b+a*a) {
		discriminant = 0 // a tangent, but for rounding
	}
	half := math.Abs(math.Sqrt(discriminant) / (2 * a))
	at := func(t float64) *Value { return PointAt(l.Z + l.Direction*complex(t-b/(2*a), 0)) }
	return []*Value{at(-half), at(half)}
}

func isOn(p, curve *Value) bool {
	return slices.ContainsFunc(p.touches, func(v *Value) bool { return isSame(v, curve) }) ||
		slices.ContainsFunc(curve.touches, func(v *Value) bool { return isSame(v, p) })
}

// intersectionAt declares a point as being on both curves, which the prover takes to mean that it is none of the
// earlier points. That is wrong if the drawing has it on one, and then it is given by a term.
func (d *Drawing) intersectionAt(a, b *Value, z complex128) *Value {
	p := &Value{Kind: Point, Z: z, constraints: d.constrain("incident", a.Whole(), b.Whole()), touches: []*Value{a, b}}
	taken := false
	for _, earlier := range d.declared {
		if earlier.Kind != Point {
			continue
		}
		switch same, onBoth := d.coincide(earlier.Z, z), isOn(earlier, a) && isOn(earlier, b); {
		case same && onBoth:
			return earlier
		case same:
			taken = true
		case onBoth:
			p.avoids = append(p.avoids, earlier)
		}
	}
	if taken && p.avoids != nil {
		p.term, p.alone = d.apply("other_intersection", a, b, p.avoids[0]), d.apply("intersection", a, b)
	} else if taken {
		p.term = d.apply("intersection", a, b)
	}
	return p
}

// OtherIntersection returns the common point of two curves that is not the known one.
func (d *Drawing) OtherIntersection(a, b, known *Value) *Value {
	if a.Kind != Line && b.Kind != Line && (a.Kind == Conic || b.Kind == Conic) {
		Refuse("a conic meets a circle or a conic in three more points")
	}
	if !d.isNear(a.Whole(), known.Z) || !d.isNear(b.Whole(), known.Z) {
		Refuse("the point that it is to differ from is not on both curves")
	}
	positions := d.Intersections(a, b).Positions
	far := slices.MaxFunc(positions, func(p, q *Value) int { return cmp.Compare(p.distance(known), q.distance(known)) })
	return d.point(far.Z, "other_intersection", a, b, known).touching(a, b)
}

// twoLines is a choice between two lines with the same constraints. Whichever is picked second is defined by the
// first, so that the two stay different on every branch.
func (d *Drawing) twoLines(positions []*Value, constraints func(openmath.Object) []openmath.Object, other func(first *Value) *Value) Choice {
	var first, firstAt *Value
	return Choice{positions, func(at *Value) *Value {
		own := nearest(positions, at)
		switch d.Confirm(own, at); {
		case first == nil:
			first, firstAt = &Value{Kind: Line, Z: own.Z, Direction: own.Direction, constraints: constraints}, own
			return first
		case own == firstAt:
			return first
		}
		second := other(first)
		second.Z, second.Direction = own.Z, own.Direction
		return second
	}}
}

// Bisectors returns the two bisectors of two lines: that along the sum of their directions, then the other.
func (d *Drawing) Bisectors(l, m *Value) Choice {
	vertex := d.Meet(l, m)
	if vertex.Kind != Point {
		Refuse("the lines are parallel")
	}
	through, from, to := d.constrain("incident", vertex), d.Term(l), d.Term(m)
	along := unit(l.Direction + m.Direction)
	return d.twoLines(
		[]*Value{{Kind: Line, Z: vertex.Z, Direction: along}, {Kind: Line, Z: vertex.Z, Direction: 1i * along}},
		func(self openmath.Object) []openmath.Object {
			return append(through(self), call("eq", call("line_angle", from, self), call("line_angle", self, to)))
		},
		func(first *Value) *Value { return d.Perpendicular(vertex, first) })
}

// Tangents returns the tangents to a circle or a conic through a point or parallel to a line.
func (d *Drawing) Tangents(from, conic *Value) Choice {
	form, touches := conic.Coefficients(), d.constrain("tangent", conic)
	if from.Kind == Point && isOn(from, conic) {
		return Choice{[]*Value{polarAt(from.Z, form)}, func(*Value) *Value { return d.Polar(from, conic).touching(from) }}
	}
	var chord *Value // through the points of contact
	var fixed func(openmath.Object) []openmath.Object
	if from.Kind == Point {
		chord, fixed = polarAt(from.Z, form), d.constrain("incident", from)
	} else {
		x, y := real(from.Direction), imag(from.Direction)
		chord, fixed = LineAt(2*form[0]*x+form[1]*y, form[1]*x+2*form[2]*y, form[3]*x+form[4]*y), d.constrain("parallel", from)
	}
	contacts := cut(chord, form)
	constraints := func(self openmath.Object) []openmath.Object { return append(fixed(self), touches(self)...) }
	return d.twoLines([]*Value{polarAt(contacts[0].Z, form), polarAt(contacts[1].Z, form)}, constraints, func(first *Value) *Value {
		switch {
		case conic.Kind == Conic:
			taken := d.constrain("neq", first)
			return &Value{Kind: Line, constraints: func(self openmath.Object) []openmath.Object { return append(constraints(self), taken(self)...) }}
		case from.Kind == Point:
			return d.Reflect(first, d.Join(from, d.Centre(conic)))
		}
		return d.Reflect(first, d.Centre(conic))
	})
}

type commonTangents struct {
	a, b *Value
	Choice
}

// CommonTangents returns those of two circles: the outer two, then the inner two.
func (d *Drawing) CommonTangents(a, b *Value) Choice {
	if i := slices.IndexFunc(d.tangents, func(t commonTangents) bool { return isSame(t.a, a) && isSame(t.b, b) }); i >= 0 {
		return d.tangents[i].Choice
	}
	var choices [2]Choice
	for i, name := range []string{"outer_tangent", "inner_tangent"} {
		cosine := (a.Size - float64(1-2*i)*b.Size) / cmplx.Abs(b.Z-a.Z)
		if math.Abs(math.Abs(cosine)-1) < 1e-9 {
			cosine = math.Round(cosine) // circles that touch, but for rounding
		}
		var positions []*Value
		for _, angle := range []float64{math.Acos(cosine), -math.Acos(cosine)} {
			normal := unit(b.Z-a.Z) * cmplx.Rect(1, angle)
			positions = append(positions, &Value{Kind: Line, Z: a.Z + normal*complex(a.Size, 0), Direction: 1i * normal})
		}
		term := d.apply(name, a, b)
		choices[i] = d.twoLines(positions, func(openmath.Object) []openmath.Object { return []openmath.Object{term} },
			func(first *Value) *Value { return d.Reflect(first, d.Join(d.Centre(a), d.Centre(b))) })
	}
	all := Choice{slices.Concat(choices[0].Positions, choices[1].Positions), func(at *Value) *Value {
		if cross(at.Direction, a.Z-at.Z)*cross(at.Direction, b.Z-at.Z) > 0 {
			return choices[0].Pick(at)
		}
		return choices[1].Pick(at)
	}}
	d.tangents = append(d.tangents, commonTangents{a, b, all})
	return all
}
