package drawing

import (
	"math"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// The prover's figures are finite. A point at infinity is therefore kept as a finite line that has it, its heading, and
// each construction says what becomes of it: its join with a point is a parallel, and so on.

// LineAtInfinity returns that line.
func LineAtInfinity() *Value {
	return &Value{Kind: FarLine, term: openmath.Sym("euclid1", "line_at_infinity")}
}

// PointAtInfinity returns that of a line.
func (d *Drawing) PointAtInfinity(l *Value) *Value {
	if l.Kind != Line {
		RefuseUndefined()
	}
	return &Value{Kind: FarPoint, Direction: l.Direction, heading: l, term: d.apply("point_at_infinity", l)}
}

// FreeDirection returns any point at infinity, drawn in a direction. It is to be given a label.
func (d *Drawing) FreeDirection(direction complex128) *Value {
	return &Value{Kind: FarPoint, Direction: unit(direction), heading: d.freeLine(direction)}
}

func (d *Drawing) freeLine(direction complex128) *Value {
	return &Value{Kind: Line, Z: d.frame.centre, Direction: unit(direction)}
}

// nameHeading gives a point at infinity a heading of its own, which carries the note that it is one.
func (d *Drawing) nameHeading(p *Value, label string) *Value {
	l := p.heading
	if l.name != "" || l.term != nil {
		l = &Value{Kind: Line, Z: l.Z, Direction: l.Direction, term: d.Term(l.Whole())}
	}
	l.Unplaced, l.Note = p.Unplaced, "has the direction of "+label+", which is taken to be at infinity in every figure."
	d.declare(l, "towards_"+label, true)
	return d.PointAtInfinity(l)
}

// Span returns the line through two points, which may be at infinity.
func (d *Drawing) Span(p, q *Value) *Value {
	switch {
	case p.Kind == Point && q.Kind == Point:
		if p.distance(q) < negligible*float64(d.scaleOf()) {
			RefuseUndefined()
		}
		return d.Join(p, q)
	case p.Kind == Point:
		return d.Parallel(p, q.heading)
	case q.Kind == Point:
		return d.Parallel(q, p.heading)
	case areParallel(p, q):
		RefuseUndefined()
	}
	return LineAtInfinity()
}

func areParallel(l, m *Value) bool { return math.Abs(cross(l.Direction, m.Direction)) < negligible }

// Meet returns the common point of two lines, which may be at infinity.
func (d *Drawing) Meet(l, m *Value) *Value {
	switch {
	case l.Kind == FarLine:
		return d.PointAtInfinity(m)
	case m.Kind == FarLine:
		return d.PointAtInfinity(l)
	case !areParallel(l, m):
		meet := d.Intersections(l, m)
		return meet.Pick(meet.Positions[0])
	case d.passesThrough(l, PointAt(m.Z)):
		RefuseUndefined()
	}
	d.relyOnDrawing()
	return d.PointAtInfinity(l)
}

// passesThrough reports whether a curve has a point, by construction or as it is drawn.
func (d *Drawing) passesThrough(curve, p *Value) bool {
	if isOn(p, curve) {
		return true
	}
	if p.distance(PointAt(nearestOn(curve.Whole(), p.Z))) < negligible*(d.sizeAt(p.Z)+curve.Size) {
		d.relyOnDrawing()
		return true
	}
	return false
}

// Section returns the common points of a line and a circle or a conic, which may be at infinity.
func (d *Drawing) Section(l, conic *Value) Choice {
	if l.Kind == FarLine {
		asymptotes := d.Asymptotes(conic)
		return asymptotes.mapped(d.PointAtInfinity, func(l *Value) *Value { return &Value{Kind: FarPoint, Direction: l.Direction} })
	}
	finite := d.Intersections(l, conic)
	if !isAsymptotic(l, conic) {
		return finite
	}
	d.relyOnDrawing()
	near := finite.Positions[0]
	return Choice{[]*Value{near, {Kind: FarPoint, Direction: l.Direction}}, func(at *Value) *Value {
		if at.Kind == FarPoint {
			return d.PointAtInfinity(l)
		}
		return finite.Pick(near)
	}}
}

// mapped returns the choice of what a function makes of each value. The second function gives its position alone.
func (c Choice) mapped(build, place func(*Value) *Value) Choice {
	var positions []*Value
	for _, at := range c.Positions {
		positions = append(positions, place(at))
	}
	own := slices.Clone(positions)
	return Choice{positions, func(at *Value) *Value { return build(c.Pick(c.Positions[slices.Index(own, nearest(own, at))])) }}
}

// resolveAtInfinity returns a term of a goal in finite objects, if one of its arguments is at infinity, and else nil.
func (d *Drawing) resolveAtInfinity(o *openmath.Application) openmath.Object {
	var near, far []*Value
	var label string
	for _, arg := range o.Args {
		variable, named := arg.(*openmath.Variable)
		if !named || !d.Has(variable.Name) {
			continue
		}
		if v := d.Get(variable.Name); v.Kind == FarPoint || v.Kind == FarLine {
			far, label = append(far, v), variable.Name
		} else {
			near = append(near, v)
		}
	}
	if far == nil {
		return nil
	}
	arePoints := len(near)+len(far) == len(o.Args) && !slices.ContainsFunc(slices.Concat(near, far), func(v *Value) bool { return v.Kind != Point && v.Kind != FarPoint })
	switch head := o.Head; {
	case !arePoints:
	case openmath.IsSymbol(head, "euclid1", "line_through") && len(near) == 1 && len(far) == 1:
		return d.Span(near[0], far[0]).term
	case openmath.IsSymbol(head, "relation1", "eq") && len(far) == 2:
		return d.apply("parallel", far[0].heading, far[1].heading)
	case openmath.IsSymbol(head, "plangeo1", "are_on_line"):
		return d.collinear(near, far)
	}
	Refuse("%s is at infinity: a goal can only join it to a finite point, or say that it is on a line or is another such point", label)
	return nil
}

// collinear says that some finite points, and at least one at infinity, are on a line.
func (d *Drawing) collinear(near, far []*Value) openmath.Object {
	var parts []openmath.Object
	for _, p := range far {
		other := p
		if len(near) > 0 {
			other = far[0]
		}
		parts = append(parts, d.apply("parallel", p.heading, other.heading))
	}
	for _, p := range near {
		parts = append(parts, d.apply("incident", p, d.Span(near[0], far[0])))
	}
	return call("and", parts...)
}
