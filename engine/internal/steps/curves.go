package steps

import "slices"

// contacts returns the points that the constraints put the subject through, or the curves that they make it touch.
func (d *Derivation) contacts(given []int, op string) (found []locus) {
	for _, i := range given {
		t := d.Constraints[i-1]
		if rest, _ := d.others(t); t.Op == op && len(rest) == 1 {
			s := d.value(rest[0])
			Require((s.Kind == Point) == (op == "incident") && s.Kind != measure, "%s has an argument of the wrong kind", t)
			if !slices.ContainsFunc(found, func(old locus) bool { return old.Shape == s || s.Kind == Point && d.vanish(d.subtract(s.At, old.At)) }) {
				found = append(found, locus{s, i})
			}
		}
	}
	return found
}

// take uses the first n contacts, or as many as there are.
func (d *Derivation) take(contacts []locus, n int) (shapes []*Shape) {
	for _, c := range contacts[:min(n, len(contacts))] {
		shapes = append(shapes, c.Shape)
		d.use(c.constraint)
	}
	return shapes
}

func only(kind string, contacts []locus) []locus {
	return slices.DeleteFunc(slices.Clone(contacts), func(c locus) bool { return c.Kind != kind })
}

// constructLine finds a line from two of: a point, a direction, a curve to touch.
func (d *Derivation) constructLine(given []int) *Shape {
	points, touches := d.contacts(given, "incident"), d.contacts(given, "tangent")
	circles, origin := only(Circle, touches), pointAt(d.Zero)
	if len(points) >= 2 {
		return d.value(about("line_through", d.take(points, 2)...))
	}
	heading := d.headingIn(given)
	switch {
	case heading != nil:
	case len(points) == 1 && len(touches) > 0:
		return d.tangentFrom(d.take(points, 1)[0], d.take(touches, 1)[0])
	case len(points) == 0 && len(circles) >= 2:
		c := d.take(circles, 2)
		return d.commonTangent(c[0], c[1], d.either(d.f("s t: t/s", c[0].Square, c[1].Square), d.One, nil))
	case len(points)+len(circles) == 0 && len(touches) > 0:
		c := d.take(touches, 1)[0]
		return d.polar(d.auxiliary(d.pointOn(c), "point_on", 1), c)
	default:
		heading = lineAt(origin, d.freeDirection())
		heading.Term = Name(d.subject)
	}
	if len(points) == 1 {
		return parallel(d.take(points, 1)[0], heading)
	}
	var p *Shape
	if len(circles) > 0 {
		c := d.take(circles, 1)[0]
		p = d.cut(d.perpendicular(c.centre, heading), c, nil)
	} else {
		p = pointAt(d.free(d.perpendicular(origin, heading)))
	}
	l := parallel(p, heading)
	l.through = nil
	return l
}

// headingIn returns a line with the direction that some constraint gives the subject, or nil.
func (d *Derivation) headingIn(given []int) *Shape {
	for _, i := range given {
		a := d.angleEquation(d.Constraints[i-1])
		if a == nil {
			continue
		}
		fixed, times := &angle{halfTurns: a.halfTurns}, 0
		for _, arm := range a.arms {
			if d.isSubject(arm.line) {
				times += arm.times
			} else {
				fixed.arms = append(fixed.arms, arm)
			}
		}
		if slices.ContainsFunc(fixed.arms, func(a arm) bool { return d.mentions(a.line) }) {
			continue
		}
		if l := d.lineFor(pointAt(d.Zero), fixed, times); l != nil {
			l.Term = Name(d.subject)
			d.use(i)
			return l
		}
	}
	return nil
}

// tangentFrom joins a point to one where its polar meets the curve.
func (d *Derivation) tangentFrom(p, c *Shape) *Shape {
	polar := d.value(about("polarline", p, c))
	if d.vanish(d.incidence(p, c)) {
		return parallel(p, polar)
	}
	d.need(d.incidence(p, c), "incident", p, c)
	v := d.subtract(d.meet(polar, c).At, p.At)
	d.emit(NonZero, v, nil)
	return lineAt(p, d.f("v: v/v'", v))
}

// constructCircle finds the centre from the loci that the constraints give it, and then the radius.
func (d *Derivation) constructCircle(given []int) *Shape {
	points, touches := d.contacts(given, "incident"), d.contacts(given, "tangent")
	var centre *Shape
	var square *Node
	for _, i := range given {
		switch op, t := d.property(d.Constraints[i-1]); {
		case (op == "center" || op == "center_of") && centre == nil:
			centre = d.point(t)
			d.use(i)
		case (op == "radius" || op == "radius_of") && square == nil:
			square = d.squareOfRadius(d.as(t, measure))
			d.use(i)
		}
	}
	if centre == nil && square == nil && len(points) >= 3 {
		return d.value(about("circle_through", d.take(points, 3)...))
	}
	// One contact gives the radius, if no constraint does. Each other contact then gives a locus of the centre.
	contacts := slices.Concat(points, only(Line, touches), only(Circle, touches))
	if centre == nil {
		centre = d.locate(d.centreLoci(contacts, square), false)
		centre.Term = Apply("center_of", Name(d.subject))
	}
	if square != nil || len(contacts) == 0 {
		if square == nil {
			square = d.freeReal()
		}
		return d.circleAt(centre, square)
	}
	switch first := d.take(contacts, 1)[0]; first.Kind {
	case Point:
		return d.circleAt(centre, d.f("o p: N(p - o)", centre.At, first.At), first)
	case Line:
		return d.circleAt(centre, d.f("s: N(s)/4", d.side(centre.At, first)))
	default:
		between := d.f("v: N(v)", d.apart(centre, first.centre))
		square = d.f("b s r: b + s + 2*r", between, first.Square, d.either(d.multiply(between, first.Square), d.One, nil))
		d.emit(NonZero, square, nil)
		return d.circleAt(centre, square)
	}
}

// property reads op(subject, t) or op(subject) = t.
func (d *Derivation) property(c *Term) (op string, t *Term) {
	if rest, position := d.others(c); position == 0 && len(rest) == 1 {
		return c.Op, rest[0]
	}
	for i, side := range c.Args {
		if c.Op == "eq" && len(c.Args) == 2 && len(side.Args) == 1 && d.isSubject(side.Args[0]) && !d.mentions(c.Args[1-i]) {
			return side.Op, c.Args[1-i]
		}
	}
	return "", nil
}

// centreLoci returns up to two curves for the centre of a circle with some contacts. The square of its radius may be nil.
func (d *Derivation) centreLoci(contacts []locus, square *Node) (loci []locus) {
	for i := range contacts {
		var on *Shape
		switch {
		case len(loci) == 2:
		case i == 0 && square != nil:
			on = d.atDistance(contacts[0].Shape, square)
		case i > 0:
			// A contact that gives no locus yet waits for those that do.
			for j := i; j < len(contacts) && on == nil; j++ {
				contacts[i], contacts[j] = contacts[j], contacts[i]
				on = d.equidistant(contacts[:i], loci, contacts[i].Shape)
			}
		}
		if c := contacts[i]; on != nil {
			loci = append(loci, locus{d.auxiliary(on, "locus", c.constraint), c.constraint})
		} else if i > 0 || square != nil {
			return loci
		}
	}
	return loci
}

// atDistance returns a locus of the centres of the circles with a given radius that pass through or touch a shape.
func (d *Derivation) atDistance(s *Shape, square *Node) *Shape {
	switch s.Kind {
	case Point:
		return d.circleAt(s, square)
	case Line:
		l := parallel(pointAt(d.add(s.At, d.offset(s, square))), s)
		l.through = nil
		return l
	}
	return nil
}

// offset returns either vector of a given squared length that is perpendicular to a line.
func (d *Derivation) offset(l *Shape, square *Node) *Node {
	k := d.f("k: -k", l.K)
	return d.either(d.multiply(k, square), k, nil)
}

// equidistant returns a locus of the centres of the circles that have the earlier contacts and also pass through or
// touch s; or nil. The first contact is a point if any is, and else a line if any is.
func (d *Derivation) equidistant(earlier []locus, loci []locus, s *Shape) *Shape {
	first := earlier[0].Shape
	if s.Kind == Point {
		return d.value(about("perpbisector", first, s))
	}
	for _, p := range only(Point, earlier) {
		if d.vanish(d.incidence(p.Shape, s)) {
			if s.Kind == Line {
				return d.perpendicular(p.Shape, s)
			}
			return d.join(s.centre, p.Shape)
		}
	}
	lines := only(Line, earlier)
	switch {
	case s.Kind == Line && len(lines) > 0:
		return d.bisectorOf(lines[0].Shape, s)
	case len(loci) != 1 || loci[0].Kind != Line:
		return nil
	case s.Kind == Line:
		d.need(d.incidence(first, s), "incident", first, s)
		return d.parabola(first.At, s.At, s.K)
	case len(lines) > 0:
		// The centre is as far from that of s as from a line moved by the radius of s.
		l := lines[0].Shape
		return d.parabola(s.At, d.add(l.At, d.offset(l, s.Square)), l.K)
	case first.Kind == Point && s.Kind == Circle:
		// Its distances from the point and from the centre of s differ by the radius of s, or add up to it.
		d.need(d.incidence(first, s), "incident", first, s)
		return d.focal(first.At, s.At, s.Square)
	}
	return nil
}

// bisectorOf returns a line whose points are equally far from two lines.
func (d *Derivation) bisectorOf(l, m *Shape) (b *Shape) {
	if d.vanish(d.subtract(l.K, m.K)) {
		d.need(d.side(l.At, m), "eq", l, m)
		b = parallel(pointAt(d.f("a b: (a + b)/2", l.At, m.At)), l)
	} else {
		k := d.multiply(l.K, m.K)
		b = lineAt(d.meet(l, m), d.either(k, k, nil))
	}
	b.through = nil
	return b
}

// parabola returns the points that are as far from a focus as from the line through a with direction k.
func (d *Derivation) parabola(focus, a, k *Node) *Shape {
	side := form{d.One, d.f("k: -k", k), d.f("a k: k*a' - a", a, k)}
	return d.pencil(d.One, d.One, d.minus(focus), d.minusConjugate(focus), d.f("k: -1/(4*k)", k), side, side)
}
