package coordinates

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// declare gives an object coordinates. Its constraints are imposed afterwards, so here they only spare variables: every
// object that meets them and the conditions must come out. What else is given about it may add no condition.
func (t *table) declare(o steps.Object, constraints, given []*steps.Term) {
	support(o.Kind != steps.Conic, noConics)
	var s shape
	switch definitions := partners(o.Name, constraints, "eq"); {
	case len(definitions) > 0:
		s = *t.shape(definitions[0], o.Kind)
	case o.Kind == steps.Point:
		s = *point(t.locate(o.Name, constraints, given))
	case o.Kind == steps.Line:
		s = *t.freeLine(partners(o.Name, constraints, "incident"))
	default:
		steps.Require(o.Kind == steps.Circle, "%q is not a kind of object", o.Kind)
		s = *t.freeCircle(partners(o.Name, constraints, "center"), partners(o.Name, constraints, "incident"))
	}
	if s.term == nil || s.kind == steps.Point {
		s.term = steps.Name(o.Name)
	}
	t.shapes[steps.Name(o.Name).String()] = &s
	if s.kind == steps.Point {
		t.points = append(t.points, &s)
		if t.mirror && len(s.at.y) > 0 {
			t.state(t.has(s.at.y, reals.NonNegative))
			t.mirror = false
		}
	}
}

func mentions(term *steps.Term, name string) bool { return slices.Contains(term.Mentions(), name) }

// partner returns the other argument of a term that has a name as one of two, and nowhere else; or nil.
func partner(name string, term *steps.Term) *steps.Term {
	for i := 0; i < 2 && len(term.Args) == 2; i++ {
		if own := term.Args[i]; own.Op == "" && mentions(own, name) && !mentions(term.Args[1-i], name) {
			return term.Args[1-i]
		}
	}
	return nil
}

// partners returns those of a name in the constraints that have an operation.
func partners(name string, constraints []*steps.Term, op string) (found []*steps.Term) {
	for _, constraint := range constraints {
		if other := partner(name, constraint); other != nil && constraint.Op == op {
			found = append(found, other)
		}
	}
	return found
}

func (t *table) freeLine(through []*steps.Term) *shape {
	if len(through) >= 2 {
		return t.line(steps.Apply("line_through", through[:2]...))
	}
	direction := t.unit()
	if len(through) == 1 {
		return line(t.point(through[0]).at, direction)
	}
	return line(direction.turned().scaled(t.variable("t", "")), direction)
}

func (t *table) freeCircle(centres, through []*steps.Term) *shape {
	switch {
	case len(centres) > 0 && len(through) > 0:
		return t.curve(steps.Apply("circle_around", centres[0], t.point(through[0]).term))
	case len(through) >= 3:
		return t.curve(steps.Apply("circle_through", through[:3]...))
	}
	radius := t.variable("t", "")
	t.assume(radius, reals.Positive)
	if len(centres) > 0 {
		return circle(t.point(centres[0]).at, radius.squared())
	}
	return circle(vector{t.variable("x", ""), t.variable("y", "")}, radius.squared())
}

// locate returns the place of a point, from up to two curves that its constraints put it on.
func (t *table) locate(name string, constraints, given []*steps.Term) (at vector) {
	var loci []*shape
	for _, constraint := range constraints {
		c := t.locus(name, constraint)
		if c != nil && !slices.ContainsFunc(loci, func(old *shape) bool { return isTrue(t.same(old, c)) }) {
			loci = append(loci, c)
		}
	}
	for _, k := range given {
		if loci == nil && k.Op == "are_on_circle" && len(k.Args) == 4 && k.Args[3].Name == name {
			if c := steps.Apply("circle_through", k.Args[:3]...); !mentions(c, name) && len(area(t.pointsOf(c, 3)...)) > 0 {
				loci = append(loci, t.curve(c))
			}
		}
	}
	slices.SortStableFunc(loci, func(a, b *shape) int { return len(a.kind) - len(b.kind) }) // lines first
	switch {
	case len(loci) == 0:
		return t.freePoint(name)
	case len(loci) == 1:
		return t.pointOn(loci[0], name)
	}
	// A point on two curves that meet twice is not one that exists already.
	for _, p := range t.points {
		if loci[1].kind == steps.Circle && t.isZero(incidence(p.at, loci[0])) && t.isZero(incidence(p.at, loci[1])) {
			at = t.other(loci[0], loci[1], p.at, name)
			t.apart(&shape{at: at, term: steps.Name(name)}, p)
			return at
		}
	}
	return t.meet(loci[0], loci[1], name)
}

func isTrue(f *reals.Formula) bool { return len(f.Conjuncts()) == 0 }

// locus returns a curve to which a constraint confines a point, or nil.
func (t *table) locus(name string, constraint *steps.Term) *shape {
	if curve := partner(name, constraint); curve != nil && constraint.Op == "incident" {
		return t.curve(curve)
	}
	if constraint.Op != "eq" || len(constraint.Args) != 2 {
		return nil
	}
	// The angle between a known line and one from a known point to this one is given.
	for side, angle := range constraint.Args {
		for i := 0; i < 2 && angle.Op == "line_angle" && len(angle.Args) == 2; i++ {
			arm, known, size := angle.Args[i], angle.Args[1-i], constraint.Args[1-side]
			if pivot := partner(name, arm); pivot != nil && arm.Op == "line_through" && !mentions(known, name) && !mentions(size, name) {
				l := line(t.point(pivot).at, t.line(known).direction.times(t.rotor(t.angle(size)).power(2*i-1)))
				l.term = arm
				return l
			}
		}
	}
	return nil
}

// freePoint puts the first one at the origin and the second on the x-axis, not to its left. That loses no figure, for
// no term refers to the axes.
func (t *table) freePoint(name string) (at vector) {
	if t.framed++; t.framed > 1 {
		at.x = t.variable("x", name)
	}
	if t.framed == 2 {
		t.assume(at.x, reals.NonNegative)
	} else if t.framed > 2 {
		at.y = t.variable("y", name)
	}
	return at
}

// pointOn returns any point of a curve. That of a circle is a known point of it, or where a line from there meets it again.
func (t *table) pointOn(c *shape, name string) (at vector) {
	slope := t.variable("t", name)
	if c.kind == steps.Line {
		return c.along(slope)
	}
	var start vector
	if i := slices.IndexFunc(t.points, func(p *shape) bool { return t.isZero(incidence(p.at, c)) }); i >= 0 {
		start = t.points[i].at
	} else {
		start = c.at.plus(vector{x: t.root(c.square, 2, "")})
	}
	depth := t.variable("u", name)
	t.assume(depth, reals.NonNegative)
	atStart := all(t.has(depth, reals.Zero), t.has(slope, reals.Zero))
	t.state(either(t.has(slope.squared().plus(integer(1)).times(depth).minus(integer(2)), reals.Zero), atStart))
	at = start.plus(c.at.minus(start).times(vector{depth, depth.times(slope)}))
	t.note(incidence(at, c), reals.Zero)
	return at
}

// incidence is zero exactly if a point is on a curve.
func incidence(p vector, c *shape) polynomial {
	v := p.minus(c.at)
	if c.kind == steps.Line {
		return c.direction.cross(v)
	}
	return v.dot(v).minus(c.square)
}

// crossing needs that two lines are not parallel.
func (t *table) crossing(l, m *shape) polynomial {
	gap := l.direction.cross(m.direction)
	for i := 0; i < 4 && l.term.Op == "line_through" && m.term.Op == "line_through"; i++ {
		if l.term.Args[i/2].String() == m.term.Args[i%2].String() {
			return t.need(gap, reals.NonZero, "are_on_line", l.term.Args[0], l.term.Args[1], m.term.Args[1-i%2])
		}
	}
	return t.need(gap, reals.NonZero, "parallel", l.term, m.term)
}

// meet returns any common point of two curves.
func (t *table) meet(a, b *shape, label string) (at vector) {
	if b.kind == steps.Line && a.kind != steps.Line {
		a, b = b, a
	}
	switch {
	case b.kind == steps.Line:
		at = a.along(t.quotient(incidence(a.at, b), t.crossing(a, b), label))
	case a.kind == steps.Line:
		at = a.along(t.variable("t", label))
		t.state(t.has(incidence(at, b), reals.Zero))
	default:
		at = t.meet(t.radicalAxis(a, b), b, label)
	}
	return t.onBoth(at, a, b, label)
}

// other returns the second common point of two curves that pass through p.
func (t *table) other(a, b *shape, p vector, label string) vector {
	if b.kind == steps.Line {
		a, b = b, a
	}
	steps.Require(b.kind != steps.Line, "two lines have no second point in common")
	chord := line(p, a.direction)
	if a.kind != steps.Line {
		chord.direction = t.apart(a.centre(), b.centre()).turned()
	}
	return t.onBoth(chord.along(t.quotient(b.at.minus(p).dot(chord.direction).doubled(), t.norm(chord.direction), label)), a, b, label)
}

// maxTerms bounds a coordinate of an intersection that does not get a variable of its own.
const maxTerms = 8

// onBoth records that a point is on two curves, and returns it in a short form.
func (t *table) onBoth(at vector, a, b *shape, label string) vector {
	if len(at.x) > maxTerms || len(at.y) > maxTerms {
		short := vector{t.variable("x", label), t.variable("y", label)}
		t.assume(short.x.minus(at.x), reals.Zero)
		t.assume(short.y.minus(at.y), reals.Zero)
		at = short
	}
	t.note(incidence(at, a), reals.Zero)
	t.note(incidence(at, b), reals.Zero)
	return at
}
