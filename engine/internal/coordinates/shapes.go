package coordinates

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A shape is a point, a line with a direction that is not zero, or a circle with the square of its radius, which is
// positive. The place of a line is any point of it, and that of a circle its centre.
type shape struct {
	kind          string
	term          *steps.Term
	at, direction vector
	square        polynomial
	// around is the term of a circle's centre, if that has one of its own.
	around *steps.Term
	// part is "segment", "halfline" or "arc" for the part of a curve that runs between ends.
	part string
	ends []*shape
}

func point(at vector) *shape           { return &shape{kind: steps.Point, at: at} }
func line(at, direction vector) *shape { return &shape{kind: steps.Line, at: at, direction: direction} }

func circle(centre vector, square polynomial) *shape {
	return &shape{kind: steps.Circle, at: centre, square: square}
}

func (s *shape) centre() *shape {
	return &shape{kind: steps.Point, at: s.at, term: cmp.Or(s.around, steps.Apply("center_of", s.term))}
}

// along returns the point of a line that has a parameter.
func (s *shape) along(parameter polynomial) vector { return s.at.plus(s.direction.scaled(parameter)) }

func termsOf(shapes ...*shape) (terms []*steps.Term) {
	for _, s := range shapes {
		terms = append(terms, s.term)
	}
	return terms
}

// shape returns what a term stands for, which must be of one of some kinds. Equal terms are the same shape, also where
// there is a choice.
func (t *table) shape(term *steps.Term, kinds ...string) *shape {
	if t.shapes[term.String()] == nil {
		s := *t.construct(term)
		if s.term == nil || s.kind == steps.Point {
			s.term = term
		}
		t.shapes[term.String()] = &s
	}
	s := t.shapes[term.String()]
	if len(kinds) > 0 {
		steps.Require(slices.Contains(kinds, s.kind), "%.200s is not a %s", term, kinds[0])
	}
	return s
}

func (t *table) point(term *steps.Term) *shape { return t.shape(term, steps.Point) }
func (t *table) line(term *steps.Term) *shape  { return t.shape(term, steps.Line) }
func (t *table) curve(term *steps.Term) *shape { return t.shape(term, steps.Line, steps.Circle) }

// arguments returns those of a term that must have so many.
func arguments(term *steps.Term, count int) []*steps.Term {
	steps.Require(len(term.Args) == count, "%s needs %d arguments", term.Op, count)
	return term.Args
}

// pointsOf returns a term's arguments as points: count of them, or any number if that is 0. A corner stands for its three
// points and a segment for its ends.
func (t *table) pointsOf(term *steps.Term, count int) (points []*shape) {
	for _, arg := range term.Args {
		switch {
		case arg.Op == "corner" && len(arg.Args) == 2:
			first, second := t.endsOf(arg.Args[0], "halfline"), t.endsOf(arg.Args[1], "halfline")
			steps.Require(first[0].at.minus(second[0].at).isZero(), "the half-lines of %.200s do not start at one point", arg)
			points = append(points, first[1], first[0], second[1])
		case arg.Op == "corner":
			points = append(points, t.pointsOf(arg, 3)...)
		case arg.Op == "endpoints":
			points = append(points, t.endsOf(arguments(arg, 1)[0], "segment")...)
		case len(term.Args) == 1 && count == 2:
			points = t.endsOf(arg, "segment")
		default:
			points = append(points, t.point(arg))
		}
	}
	steps.Require(len(points) == count || count == 0 && len(points) > 0, "%.200s has the wrong number of points", term)
	return points
}

func (t *table) endsOf(term *steps.Term, part string) []*shape {
	if term.Op == part {
		return []*shape{t.point(arguments(term, 2)[0]), t.point(term.Args[1])}
	}
	steps.Require(t.shape(term).part == part, "%.200s is not a %s", term, part)
	return t.shape(term).ends
}

// construct is the table of points.
func (t *table) construct(term *steps.Term) *shape {
	switch term.Op {
	case "midpoint":
		return point(mean(t.pointsOf(term, 2)))
	case "center_of_gravity":
		return point(mean(t.pointsOf(term, 0)))
	case "center_of":
		return t.shape(arguments(term, 1)[0], steps.Circle).centre()
	case "endpoint":
		return t.endsOf(arguments(term, 1)[0], "halfline")[0]
	case "foot":
		return point(t.foot(t.point(arguments(term, 2)[0]).at, t.line(term.Args[1])))
	case "orthocenter":
		p := t.pointsOf(term, 3)
		return point(mean(p).scaled(integer(3)).minus(t.circumcentre(p).scaled(integer(2))))
	case "incenter", "excenter":
		p := t.pointsOf(term, 3)
		t.triangle(p)
		a, b, c := t.length(p[1], p[2]), t.length(p[2], p[0]), t.length(p[0], p[1])
		if term.Op == "excenter" {
			a = a.negative()
		}
		return point(t.divided(p[0].at.scaled(a).plus(p[1].at.scaled(b)).plus(p[2].at.scaled(c)), a.plus(b).plus(c), "I"))
	case "intersection":
		return point(t.meet(t.curve(arguments(term, 2)[0]), t.curve(term.Args[1]), ""))
	case "other_intersection":
		a, b, p := t.curve(arguments(term, 3)[0]), t.curve(term.Args[1]), t.point(term.Args[2])
		t.state(all(t.has(incidence(p.at, a), reals.Zero), t.has(incidence(p.at, b), reals.Zero)))
		return point(t.other(a, b, p.at, ""))
	case "reflection", "translation", "rotation", "dilation":
		return t.image(term)
	}
	return t.constructLine(term)
}

// constructLine is the table of lines.
func (t *table) constructLine(term *steps.Term) *shape {
	switch term.Op {
	case "line_through", "segment", "halfline":
		p := t.pointsOf(term, 2)
		l := line(p[0].at, t.apart(p[0], p[1]))
		if l.term, l.ends = steps.Apply("line_through", termsOf(p...)...), p; term.Op != "line_through" {
			l.part = term.Op
		}
		return l
	case "parallel_line":
		return line(t.point(arguments(term, 2)[0]).at, t.line(term.Args[1]).direction)
	case "perpline":
		return line(t.point(arguments(term, 2)[0]).at, t.line(term.Args[1]).direction.turned())
	case "altitude":
		l := *t.line(steps.Apply("perpline", term.Args...))
		l.part, l.ends = "segment", []*shape{t.point(term.Args[0]), t.point(steps.Apply("foot", term.Args...))}
		return &l
	case "perpbisector":
		p := t.pointsOf(term, 2)
		return line(mean(p), t.apart(p[0], p[1]).turned())
	case "bisector":
		p := t.pointsOf(term, 3)
		return line(p[1].at, t.bisector(p))
	case "external_bisector":
		p := t.pointsOf(term, 3)
		return line(p[1].at, t.bisector(p).turned())
	case "trisector":
		p := t.pointsOf(term, 3)
		turn, corner := t.triangle(p).negative(), t.corner(p, true)
		third := vector{t.cosineOfPart(corner, 3).times(t.absolute(turn)), t.sineOfPart(corner, 3).times(turn)}
		return line(p[1].at, p[0].at.minus(p[1].at).times(third))
	case "polarline":
		c := t.shape(arguments(term, 2)[1], steps.Circle)
		return t.chord(c, t.point(term.Args[0]), c.square)
	case "radical_axis":
		return t.radicalAxis(t.shape(arguments(term, 2)[0], steps.Circle), t.shape(term.Args[1], steps.Circle))
	case "outer_tangent", "inner_tangent":
		c, d := t.shape(arguments(term, 2)[0], steps.Circle), t.shape(term.Args[1], steps.Circle)
		r, s, normal := t.root(c.square, 2, ""), t.root(d.square, 2, ""), t.unit()
		if term.Op == "outer_tangent" {
			s = s.negative()
		}
		t.assume(normal.dot(t.apart(c.centre(), d.centre())).minus(r.plus(s)), reals.Zero)
		return line(c.at.plus(normal.scaled(r)), normal.turned())
	}
	return t.constructCircle(term)
}

// constructCircle is the table of circles.
func (t *table) constructCircle(term *steps.Term) *shape {
	switch term.Op {
	case "circle_through":
		p := t.pointsOf(term, 3)
		centre := t.circumcentre(p)
		return circle(centre, t.norm(p[0].at.minus(centre)))
	case "circle_around":
		centre := t.point(arguments(term, 2)[0])
		c := circle(centre.at, t.squareOfRadius(centre, term.Args[1]))
		c.around = centre.term
		return c
	case "circle_on_diameter":
		p := t.pointsOf(term, 2)
		return circle(mean(p), t.norm(t.apart(p[0], p[1])).halved().halved())
	case "inscribed_circle":
		return t.inscribed(t.pointsOf(steps.Apply(term.Op, arguments(term, 2)[0]), 3), t.shape(term.Args[1], steps.Circle))
	case "arc":
		c := *t.shape(arguments(term, 3)[0], steps.Circle)
		c.part, c.ends = term.Op, []*shape{t.point(term.Args[1]), t.point(term.Args[2])}
		return &c
	}
	support(term.Op == "" || isQuantity(term), "formulas and inequalities are not supported in a figure with the term %.40s", term.Op)
	steps.Require(false, "%.200s is not a declared object, a point or a curve", term)
	return nil
}

// squareOfRadius takes a point of the circle, or its radius.
func (t *table) squareOfRadius(centre *shape, radius *steps.Term) polynomial {
	if !isQuantity(radius) {
		return t.norm(t.apart(centre, t.point(radius)))
	} else if isRootLike(radius) {
		return t.divisor(radius, t.square)
	}
	return t.need(t.number(radius), reals.Positive, "leq", radius, zero).squared()
}

const noConics = "formulas and inequalities are not supported in a figure with a conic"

func mean(points []*shape) (sum vector) {
	for _, p := range points {
		sum = sum.plus(p.at)
	}
	return sum.scaled(fraction(1, int64(len(points))))
}

// area returns twice the signed area of a polygon.
func area(points ...*shape) (sum polynomial) {
	for i, p := range points {
		sum = sum.plus(p.at.cross(points[(i+1)%len(points)].at))
	}
	return sum
}

// apart returns the vector from p to q, and needs that it is not zero.
func (t *table) apart(p, q *shape) vector {
	v := q.at.minus(p.at)
	t.need(t.norm(v), reals.NonZero, "eq", p.term, q.term)
	return v
}

// triangle returns the area of three points, and needs that they are not collinear. Then they are distinct.
func (t *table) triangle(p []*shape) polynomial {
	twice := t.need(area(p...), reals.NonZero, "are_on_line", termsOf(p...)...)
	var sides [3]string
	for i := range sides {
		square := t.norm(p[i].at.minus(p[(i+1)%3].at))
		t.note(square, reals.Positive)
		sides[i] = square.text(t.names)
	}
	t.note(twice, reals.NonZero)
	t.triangles = append(t.triangles, sides)
	t.compareSides()
	return twice
}

func (t *table) divided(v vector, d polynomial, label string) vector {
	return vector{t.quotient(v.x, d, "x"+label), t.quotient(v.y, d, "y"+label)}
}

// unit returns any vector of length 1.
func (t *table) unit() vector {
	v := vector{t.variable("x", ""), t.variable("y", "")}
	t.assume(v.dot(v).minus(integer(1)), reals.Zero)
	return v
}

func (t *table) foot(p vector, l *shape) vector {
	foot := l.along(t.quotient(p.minus(l.at).dot(l.direction), t.norm(l.direction), ""))
	t.note(incidence(foot, l), reals.Zero)
	return foot
}

func (t *table) circumcentre(p []*shape) vector {
	u, v, twice := p[1].at.minus(p[0].at), p[2].at.minus(p[0].at), t.triangle(p)
	centre := p[0].at.plus(t.divided(u.scaled(v.dot(v)).minus(v.scaled(u.dot(u))).turned(), twice.doubled(), "O"))
	for i, q := range p {
		radius := q.at.minus(centre)
		t.note(radius.dot(radius), reals.Positive)
		t.note(incidence(p[(i+1)%3].at, circle(centre, radius.dot(radius))), reals.Zero)
	}
	return centre
}

// bisector returns the sum of two vectors of equal length along the arms of an angle.
func (t *table) bisector(p []*shape) vector {
	t.triangle(p)
	return p[0].at.minus(p[1].at).scaled(t.length(p[1], p[2])).plus(p[2].at.minus(p[1].at).scaled(t.length(p[1], p[0])))
}

// chord returns the line of the x for which (x - o)·(p - o) is a product, where o is the centre of the circle.
func (t *table) chord(c, p *shape, product polynomial) *shape {
	normal := t.apart(c.centre(), p)
	return line(c.at.plus(normal.scaled(t.quotient(product, t.norm(normal), ""))), normal.turned())
}

func (t *table) radicalAxis(c, d *shape) *shape {
	return t.chord(c, d.centre(), t.norm(d.at.minus(c.at)).plus(c.square).minus(d.square).halved())
}

// inscribed returns the larger circle in an angle that touches c from the inside. With v on the bisector, its centre is
// s*v from the vertex and its radius s*h. That the centres are as far apart as the radii differ is a quadratic in s.
func (t *table) inscribed(p []*shape, c *shape) *shape {
	v, h, s := t.bisector(p), t.absolute(area(p...)), t.variable("t", "")
	a, b := v.dot(v).minus(h.squared()), v.dot(p[1].at.minus(c.at)).plus(h.times(t.root(c.square, 2, "")))
	t.assume(s, reals.Positive)
	t.assume(a.times(s).plus(b.doubled()).times(s).plus(incidence(p[1].at, c)), reals.Zero)
	t.assume(a.times(s).plus(b), reals.NonNegative)
	return circle(p[1].at.plus(v.scaled(s)), s.times(h).squared())
}

// image applies a similarity, or inverts a point in a circle.
func (t *table) image(term *steps.Term) *shape {
	count := 3
	if term.Op == "reflection" {
		count = 2
	}
	s, by := t.shape(arguments(term, count)[0]), t.shape(term.Args[1])
	steps.Require(by.kind == steps.Point || count == 2, "%.200s is not a point", term.Args[1])
	to, factor := by.at, vector{x: integer(-1)}
	switch {
	case by.kind == steps.Circle:
		support(s.kind == steps.Point, "formulas and inequalities are not supported with the inverse of a curve")
		v := t.apart(by.centre(), t.point(term.Args[0]))
		return point(by.at.plus(v.scaled(t.quotient(by.square, t.norm(v), ""))))
	case by.kind == steps.Line:
		direction := s.direction.conjugate().times(by.direction.power(2))
		return &shape{kind: s.kind, at: t.foot(s.at, by).scaled(integer(2)).minus(s.at), direction: direction, square: s.square}
	case term.Op == "translation":
		to, factor = t.point(term.Args[2]).at, vector{x: integer(1)}
	case term.Op == "dilation":
		if factor = (vector{x: t.number(term.Args[2])}); s.kind != steps.Point {
			t.need(factor.x, reals.NonZero, "eq", term.Args[2], zero)
		}
	case term.Op == "rotation":
		a := t.angle(term.Args[2])
		steps.Require(!a.ofLines, "a rotation needs a constant angle or that of a corner")
		factor = t.divided(t.rotor(a), t.size(a), "")
	}
	moved := &shape{kind: s.kind, at: to.plus(factor.times(s.at.minus(by.at))), direction: factor.times(s.direction)}
	moved.square = s.square.times(factor.dot(factor))
	return moved
}
