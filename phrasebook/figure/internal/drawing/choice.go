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
	Pick func(at *Value) *Value
}

// Nearest returns the value that is drawn nearest to a position.
func (c Choice) Nearest(at *Value) *Value {
	return c.Pick(slices.MinFunc(c.Positions, func(a, b *Value) int { return cmp.Compare(a.Distance(at), b.Distance(at)) }))
}

// Intersections returns the common points of two curves, of which one is a line or both are circles. Where a line
// meets a conic, they come in the line's direction.
func (d *Drawing) Intersections(a, b *Value) Choice {
	if b.Kind == Line {
		a, b = b, a
	}
	var positions []*Value
	switch {
	case b.Kind == Line:
		z := a.Z + a.Direction*complex(cross(b.Z-a.Z, b.Direction)/cross(a.Direction, b.Direction), 0)
		return Choice{[]*Value{PointAt(z)}, func(at *Value) *Value { return d.point(at.Z, "intersection", a, b).touching(a, b) }}
	case a.Kind == Line:
		positions = cut(a, b.Coefficients())
	case a.Kind == Circle && b.Kind == Circle:
		positions = cut(RadicalAxis(a, b), a.Coefficients())
	default:
		Refuse("a conic meets a circle or a conic in four points, which cannot be told apart")
	}
	return Choice{positions, func(at *Value) *Value { return d.intersectionAt(a, b, at.Z) }}
}

// RadicalAxis returns the position of the line through the common points of two circles.
func RadicalAxis(a, b *Value) *Value {
	f, g := a.Coefficients(), b.Coefficients()
	return LineAt(f[3]-g[3], f[4]-g[4], f[5]-g[5])
}

func cut(l *Value, form [6]float64) []*Value {
	before, middle, after := formAt(form, l.Z-l.Direction), formAt(form, l.Z), formAt(form, l.Z+l.Direction)
	a, b := (before+after)/2-middle, (after-before)/2
	discriminant := b*b - 4*a*middle
	if discriminant < 0 && discriminant > -1e-9*(b*b+a*a) {
		discriminant = 0 // a tangent, but for rounding
	}
	half := math.Abs(math.Sqrt(discriminant) / (2 * a))
	at := func(t float64) *Value { return PointAt(l.Z + l.Direction*complex(t-b/(2*a), 0)) }
	return []*Value{at(-half), at(half)}
}

func isOn(p, curve *Value) bool {
	return slices.Contains(p.touches, curve) || slices.Contains(curve.touches, p)
}

// intersectionAt declares a point as being on both curves, which the prover takes to mean that it is none of the
// earlier points. That is wrong if the drawing has it on one, and then it is a plain intersection.
func (d *Drawing) intersectionAt(a, b *Value, z complex128) *Value {
	p := &Value{Kind: Point, Z: z, constraints: d.constrain("incident", a.whole(), b.whole()), touches: []*Value{a, b}}
	for _, earlier := range d.declared {
		if earlier.Kind != Point {
			continue
		}
		switch same, onBoth := cmplx.Abs(earlier.Z-z) < 1e-6*(1+cmplx.Abs(z)), isOn(earlier, a) && isOn(earlier, b); {
		case same && onBoth:
			return earlier
		case same:
			p.term = d.apply("intersection", a, b)
		case onBoth:
			p.avoids = append(p.avoids, earlier)
		}
	}
	return p
}

// whole returns the line of a segment or a ray, and any other curve as it is.
func (v *Value) whole() *Value {
	if v.carrier == nil {
		return v
	}
	return &Value{Kind: Line, term: v.carrier}
}

// OtherIntersection returns the common point of two curves that is not the known one.
func (d *Drawing) OtherIntersection(a, b, known *Value) *Value {
	positions := d.Intersections(a, b).Positions
	far := slices.MaxFunc(positions, func(p, q *Value) int { return cmp.Compare(p.Distance(known), q.Distance(known)) })
	return d.point(far.Z, "other_intersection", a, b, known).touching(a, b)
}

// twoLines is a choice between two lines with the same constraints. Whichever is picked second is defined by the
// first, so that the two stay different on every branch.
func twoLines(positions []*Value, constraints func(openmath.Object) []openmath.Object, other func(first *Value) *Value) Choice {
	var first *Value
	return Choice{positions, func(at *Value) *Value {
		switch {
		case first == nil:
			first = (&Value{Kind: Line, constraints: constraints}).MoveTo(at)
			return first
		case first.Distance(at) < 1e-6:
			return first
		}
		return other(first).MoveTo(at)
	}}
}

// Bisectors returns the two bisectors of two lines: that along the sum of their directions, then the other.
func (d *Drawing) Bisectors(l, m *Value) Choice {
	meet := d.Intersections(l, m)
	vertex := meet.Pick(meet.Positions[0])
	through, from, to := d.constrain("incident", vertex), d.Term(l), d.Term(m)
	along := unit(l.Direction + m.Direction)
	return twoLines(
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
	return twoLines([]*Value{polarAt(contacts[0].Z, form), polarAt(contacts[1].Z, form)}, constraints, func(first *Value) *Value {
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

// CommonTangents returns those of two circles: the outer two, then the inner two.
func (d *Drawing) CommonTangents(a, b *Value) Choice {
	var choices [2]Choice
	for i, name := range []string{"outer_tangent", "inner_tangent"} {
		turn := math.Acos((a.Size - float64(1-2*i)*b.Size) / cmplx.Abs(b.Z-a.Z))
		var positions []*Value
		for _, angle := range []float64{turn, -turn} {
			normal := unit(b.Z-a.Z) * cmplx.Rect(1, angle)
			positions = append(positions, &Value{Kind: Line, Z: a.Z + normal*complex(a.Size, 0), Direction: 1i * normal})
		}
		term := d.apply(name, a, b)
		choices[i] = twoLines(positions, func(openmath.Object) []openmath.Object { return []openmath.Object{term} },
			func(first *Value) *Value { return d.Reflect(first, d.Join(d.Centre(a), d.Centre(b))) })
	}
	return Choice{slices.Concat(choices[0].Positions, choices[1].Positions), func(at *Value) *Value {
		if cross(at.Direction, a.Z-at.Z)*cross(at.Direction, b.Z-at.Z) > 0 {
			return choices[0].Pick(at)
		}
		return choices[1].Pick(at)
	}}
}
