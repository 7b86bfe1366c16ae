package coordinates

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

var relations = map[string]reals.Signs{"lt": reals.Negative, "leq": reals.NonPositive, "gt": reals.Positive, "geq": reals.NonNegative}

// formula is the table of statements.
func (t *table) formula(term *steps.Term) *reals.Formula {
	if denied := term.Denied(); denied != nil {
		if denied.Op == "eq" && !isQuantity(arguments(denied, 2)[0]) && t.shape(denied.Args[0]).kind == steps.Point {
			return t.has(t.norm(t.point(denied.Args[0]).at.minus(t.point(denied.Args[1]).at)), reals.NonZero)
		}
		return t.formula(denied).Not()
	}
	switch term.Op {
	case "true", "and", "false", "or":
		var parts []*reals.Formula
		for _, arg := range term.Args {
			parts = append(parts, t.formula(arg))
		}
		return join(term.Op == "or" || term.Op == "false", parts)
	case "lt", "leq", "gt", "geq":
		return t.compare(arguments(term, 2)[0], term.Args[1], relations[term.Op])
	case "eq":
		if slices.ContainsFunc(arguments(term, 2), isQuantity) {
			return t.compare(term.Args[0], term.Args[1], reals.Zero)
		}
		return t.same(t.shape(term.Args[0]), t.shape(term.Args[1]))
	case "center", "radius":
		return t.formula(steps.Apply("eq", steps.Apply(term.Op+"_of", arguments(term, 2)[0]), term.Args[1]))
	case "is_midpoint":
		steps.Require(len(term.Args) > 0, "%s has no arguments", term.Op)
		return t.formula(steps.Apply("eq", term.Args[0], steps.Apply("midpoint", term.Args[1:]...)))
	case "is_affine":
		t.shape(arguments(term, 1)[0])
		return reals.All()
	case "incident":
		if t.shape(arguments(term, 2)[0]).kind == steps.Point {
			return t.incident(t.point(term.Args[0]), t.curve(term.Args[1]))
		}
		return t.incident(t.point(term.Args[1]), t.curve(term.Args[0]))
	case "parallel":
		return t.has(t.line(arguments(term, 2)[0]).direction.cross(t.line(term.Args[1]).direction), reals.Zero)
	case "perpendicular":
		return t.has(t.line(arguments(term, 2)[0]).direction.dot(t.line(term.Args[1]).direction), reals.Zero)
	case "tangent":
		return t.has(t.tangency(t.curve(arguments(term, 2)[0]), t.curve(term.Args[1])), reals.Zero)
	case "are_concurrent":
		steps.Require(len(term.Args) >= 2, "%s needs two or more lines", term.Op)
		common, f := t.meet(t.line(term.Args[0]), t.line(term.Args[1]), ""), reals.All()
		for _, l := range term.Args[2:] {
			f = all(f, t.has(incidence(common, t.line(l)), reals.Zero))
		}
		return f
	}
	return t.aboutPoints(term)
}

// aboutPoints is the table of the statements that take points only.
func (t *table) aboutPoints(term *steps.Term) *reals.Formula {
	switch term.Op {
	case "are_on_line":
		return t.allTurn(t.pointsOf(term, 0), reals.Zero)
	case "are_on_circle":
		return t.concyclic(t.pointsOf(term, 0))
	case "similar", "congruent":
		p, f := t.pointsOf(term, 6), reals.All()
		first, second := integer(1), integer(1)
		for i := range 3 {
			a, b := t.norm(t.apart(p[i], p[(i+1)%3])), t.norm(t.apart(p[3+i], p[3+(i+1)%3]))
			if i == 0 && term.Op == "similar" {
				first, second = a, b
			}
			f = all(f, t.has(a.times(second).minus(b.times(first)), reals.Zero))
		}
		return f
	case "is_between":
		p := t.pointsOf(term, 3)
		return all(t.allTurn(p, reals.Zero), t.has(opening(p[1], p[0], p[2]), reals.Negative))
	case "is_acute":
		p, f := t.pointsOf(term, 3), reals.All()
		for i := range p {
			f = all(f, t.has(opening(p[i], p[(i+1)%3], p[(i+2)%3]), reals.Positive))
		}
		return f
	case "is_convex":
		p := t.pointsOf(term, 0)
		steps.Require(len(p) >= 3, "a polygon has three or more vertices")
		return either(t.allTurn(p, reals.Positive), t.allTurn(p, reals.Negative))
	case "is_inside":
		p := t.pointsOf(term, 0)
		steps.Require(len(p) >= 4, "a polygon has three or more vertices")
		return either(t.inside(p[0], p[1:], reals.Positive), t.inside(p[0], p[1:], reals.Negative))
	}
	support(term.Op != "are_on_conic", noConics)
	steps.Require(false, "%.200s is not a statement", term)
	return nil
}

// opening has the sign of the cosine of the angle at q.
func opening(p, q, r *shape) polynomial { return p.at.minus(q.at).dot(r.at.minus(q.at)) }

// allTurn says that the area of any three points, in their order, has a sign.
func (t *table) allTurn(points []*shape, signs reals.Signs) *reals.Formula {
	var parts []*reals.Formula
	for k, r := range points {
		for j, q := range points[:k] {
			for _, p := range points[:j] {
				parts = append(parts, t.has(area(p, q, r), signs))
			}
		}
	}
	return all(parts...)
}

// inside says that a polygon is convex with an orientation, and that p is inside it.
func (t *table) inside(p *shape, polygon []*shape, orientation reals.Signs) *reals.Formula {
	f := t.allTurn(polygon, orientation)
	for i, q := range polygon {
		f = all(f, t.has(area(q, polygon[(i+1)%len(polygon)], p), orientation))
	}
	return f
}

func (t *table) concyclic(points []*shape) *reals.Formula {
	var distinct []*shape
	for _, p := range points {
		if !slices.ContainsFunc(distinct, func(q *shape) bool { return p.at.minus(q.at).isZero() }) {
			distinct = append(distinct, p)
		}
	}
	f := reals.All()
	for i := 2; i < len(distinct); i++ {
		f = all(f, t.has(incidence(distinct[i].at, t.curve(steps.Apply("circle_through", termsOf(distinct[:3]...)...))), reals.Zero))
	}
	return f
}

func (t *table) same(a, b *shape) *reals.Formula {
	steps.Require((a.kind == steps.Point) == (b.kind == steps.Point), "a %s is compared with a %s", a.kind, b.kind)
	switch v := a.at.minus(b.at); {
	case a.kind != b.kind:
		return reals.Either()
	case a.kind == steps.Line:
		return all(t.has(a.direction.cross(b.direction), reals.Zero), t.has(incidence(a.at, b), reals.Zero))
	default:
		return all(t.has(v.x, reals.Zero), t.has(v.y, reals.Zero), t.has(a.square.minus(b.square), reals.Zero))
	}
}

func (t *table) incident(p, c *shape) *reals.Formula {
	on := t.has(incidence(p.at, c), reals.Zero)
	if c.part == "" {
		return on
	}
	from, to := c.ends[0], c.ends[1]
	t.apart(from, to)
	switch c.part {
	case "arc":
		// On the way round clockwise, the path through the point turns right.
		return all(on, t.has(area(from, p, to), reals.NonPositive))
	case "segment":
		on = all(on, t.has(opening(p, to, from), reals.NonNegative))
	}
	return all(on, t.has(opening(p, from, to), reals.NonNegative))
}

// tangency of two circles is that the distance of their centres is the sum or the difference of their radii, and not 0.
func (t *table) tangency(a, b *shape) polynomial {
	if b.kind == steps.Line {
		a, b = b, a
	}
	steps.Require(b.kind != steps.Line, "a line is not tangent to a line")
	if a.kind == steps.Line {
		return incidence(b.at, a).squared().minus(b.square.times(t.norm(a.direction)))
	}
	return t.norm(t.apart(a.centre(), b.centre())).minus(a.square).minus(b.square).squared().minus(a.square.times(b.square).doubled().doubled())
}
