package drawing

import (
	"math"
	"slices"
)

// The conics through four points cut a line in the pairs of an involution (Desargues), so those that touch it do so in
// its two double points. That, and its dual, reduces a conic with both points and tangents to one with either.

// doublePoints returns those of the involution on a line that exchanges x and y, and u and v. They are as far from its
// centre as the tangents from there to the circle on the diameter xy are long.
func (d *Drawing) doublePoints(l, x, y, u, v *Value) Choice {
	var centre *Value
	if x.Kind == FarPoint || y.Kind == FarPoint {
		x, y, u, v = u, v, x, y
	}
	switch {
	case l.Kind != Line:
		Refuse("a conic by both points and tangents cannot touch the line at infinity")
	case !Match("pp", []*Value{x, y}) || u.Kind == FarPoint && v.Kind == FarPoint:
		RefuseUndefined()
	case u.Kind == FarPoint:
		centre = v
	case v.Kind == FarPoint:
		centre = u
	default:
		first, second := d.CircleOnDiameter(x, y), d.CircleOnDiameter(u, v)
		if d.coincide(first.Z, second.Z) {
			RefuseUndefined()
		}
		axis := RadicalAxis(first, second)
		centre = d.Meet(l, d.line(axis.Z, axis.Direction, "radical_axis", first, second))
	}
	middle := d.Midpoint(x, y)
	square := func(p *Value) *Value { return d.Calculate('^', d.Distance(p, middle), Constant(rat(2))) }
	radius := d.Root(d.Calculate('-', square(centre), square(x)))
	if centre.Kind != Point || !(radius.Size > 1e-6*d.sizeAt(middle.Z)) {
		RefuseUndefined()
	}
	return d.Intersections(l, d.CircleAround(centre, radius))
}

// onLine returns the double points on l of the involution in which it meets two pairs of lines.
func (d *Drawing) onLine(l *Value, pairs ...*Value) Choice {
	p := each(func(m *Value) *Value { return d.Meet(l, m) }, pairs)
	return d.doublePoints(l, p[0], p[1], p[2], p[3])
}

// conicsFrom returns the choice of the conics that build makes from one point of each of some pairs.
func (d *Drawing) conicsFrom(build func(picked ...*Value) *Value, choices ...Choice) Choice {
	return d.conics(1<<len(choices), func(index int) *Value {
		var picked []*Value
		for i, c := range choices {
			picked = append(picked, c.Pick(c.Positions[index>>i&1]))
		}
		return build(picked...)
	})
}

// conics returns the choice of some conics, of which only those that are picked leave anything in the drawing.
func (d *Drawing) conics(count int, pick func(index int) *Value) Choice {
	positions := make([]*Value, count)
	for i := range positions {
		positions[i] = &Value{Kind: Conic, Form: [6]float64{math.NaN()}}
		_ = d.Rehearse(func() { positions[i].Form = pick(i).Form }) // one that fails stays undefined
	}
	return Choice{slices.Clone(positions), func(at *Value) *Value { return pick(slices.Index(positions, at)) }}
}

// ConicsBy4Points returns the two conics through four points that touch a line.
func (d *Drawing) ConicsBy4Points(a, b, c, e, l *Value) Choice {
	contact := d.onLine(l, d.Span(a, b), d.Span(c, e), d.Span(a, c), d.Span(b, e))
	return d.conicsFrom(func(t ...*Value) *Value { return d.ConicThrough(a, b, c, e, t[0]) }, contact)
}

// ConicsBy4Tangents returns the two conics through a point that touch four lines.
func (d *Drawing) ConicsBy4Tangents(p, a, b, c, e *Value) Choice {
	towards := func(l, m *Value) *Value { return d.Span(p, d.Meet(l, m)) }
	across := d.onLine(e, towards(a, b), c, towards(a, c), b)
	return d.conicsFrom(func(t ...*Value) *Value { return d.ConicTouching(a, b, c, e, d.Span(p, t[0])).touching(p) }, across)
}

// onChord returns the two points of pq through which the chord of contact of two tangents may pass.
func (d *Drawing) onChord(p, q, g, h *Value) Choice {
	l := d.Span(p, q)
	return d.doublePoints(l, p, q, d.Meet(l, g), d.Meet(l, h))
}

// ConicsBy3Points returns the four conics through three points that touch two lines.
func (d *Drawing) ConicsBy3Points(a, b, c, g, h *Value) Choice {
	return d.conicsFrom(func(t ...*Value) *Value {
		chord := d.Span(t[0], t[1])
		return d.ConicThrough(a, b, c, d.Meet(chord, g), d.Meet(chord, h))
	}, d.onChord(a, c, g, h), d.onChord(b, c, g, h))
}

// ConicsBy3Tangents returns the four conics through two points that touch three lines.
func (d *Drawing) ConicsBy3Tangents(a, b, g, h, l *Value) Choice {
	return d.conicsFrom(func(t ...*Value) *Value {
		pole := d.Meet(d.Span(d.Meet(g, l), t[0]), d.Span(d.Meet(h, l), t[1]))
		return d.ConicTouching(g, h, l, d.Span(pole, a), d.Span(pole, b)).touching(a, b)
	}, d.onChord(a, b, g, l), d.onChord(a, b, h, l))
}

// harmonic returns x in the reflection with a centre and an axis, which keeps each conic that has them as pole and polar.
func (d *Drawing) harmonic(x, centre, axis *Value) *Value {
	crossing := d.Meet(d.Span(centre, x), axis)
	switch {
	case centre.Kind == FarPoint:
		return d.Reflect(x, crossing)
	case crossing.Kind == FarPoint:
		return d.Reflect(x, centre)
	}
	return d.Reflect(x, d.CircleOnDiameter(centre, crossing))
}

// ConicsByPolarAnd2Points returns the two conics with a pole and its polar that pass through two points and touch a line.
func (d *Drawing) ConicsByPolarAnd2Points(pole, polar, b, c, l *Value) Choice {
	chord, opposite := d.Span(b, c), polar
	if !d.isTangency(pole, polar) {
		opposite = d.Span(d.harmonic(b, pole, polar), d.Meet(chord, polar))
	}
	contact := d.onLine(l, d.Span(pole, b), d.Span(pole, c), chord, opposite)
	return d.conicsFrom(func(t ...*Value) *Value { return d.ConicThrough(d.PoleAndPolar(pole, polar), b, c, t[0]) }, contact)
}

// ConicsByPolarAnd2Tangents returns the two conics with a pole and its polar that pass through a point and touch two lines.
func (d *Drawing) ConicsByPolarAnd2Tangents(pole, polar, p, g, h *Value) Choice {
	corner, opposite := d.Meet(g, h), pole
	if !d.isTangency(pole, polar) {
		opposite = d.harmonic(corner, pole, polar)
	}
	across := d.onLine(h, d.Span(p, d.Meet(polar, g)), polar, d.Span(p, opposite), g)
	return d.conicsFrom(func(t ...*Value) *Value {
		return d.ConicTouching(d.PoleAndPolar(pole, polar), g, h, d.Span(p, t[0])).touching(p)
	}, across)
}

func (d *Drawing) isTangency(pole, polar *Value) bool {
	return pole.Kind == Point && polar.Kind == Line && d.passesThrough(polar, pole)
}
