package geometry

import (
	"slices"
	"strings"
)

// A statement holds if its nodes are zero and its vectors are real numbers that are not negative.
type statement struct {
	zero     []node
	positive []vector
}

func vanishing(nodes ...node) statement { return statement{zero: nodes} }

func (s statement) and(t statement) statement {
	return statement{slices.Concat(s.zero, t.zero), slices.Concat(s.positive, t.positive)}
}

// equations returns nodes that are all zero exactly if the statement holds. A number is not negative if it is its size.
func (c *construction) equations(s statement) []node {
	nodes := slices.Clone(s.zero)
	for _, v := range s.positive {
		nodes = append(nodes, c.Sub(v.z, c.positiveRoot(c.norm(v), "the side on which a point lies")))
	}
	return nodes
}

// statement compiles a statement. A thesis is held to its full meaning: collinear points are not on a circle.
func (c *construction) statement(t *Term, thesis bool) statement {
	c.poll()
	if form := c.angleEquation(t); form != nil {
		s := vanishing(c.Sub(c.directionParts(form)))
		if !form.modPi {
			s.positive = []vector{c.rotor(form)}
		}
		return s
	}
	var s statement
	switch t.Op {
	case "true":
	case "false":
		return vanishing(one)
	case "is_affine":
		c.checkArity(t, 1, 1)
		c.value(t.Args[0])
	case "and":
		for _, conjunct := range c.conjuncts(t.Args) {
			s = s.and(c.statement(conjunct, thesis))
		}
	case "or":
		return c.disjunction(t, thesis)
	case "eq":
		c.checkArity(t, 2, 2)
		return c.equality(t.Args[0], t.Args[1])
	case "incident":
		c.checkArity(t, 2, 2)
		return c.incident(t.Args[0], t.Args[1])
	case "tangent":
		c.checkArity(t, 2, 2)
		return c.tangency(c.curve(t.Args[0]), c.curve(t.Args[1]), thesis)
	case "center":
		c.checkArity(t, 2, 2)
		return c.equality(Apply("center_of", t.Args[0]), t.Args[1])
	case "radius":
		c.checkArity(t, 2, 2)
		return c.equality(Apply("radius_of", t.Args[0]), t.Args[1])
	case "is_midpoint":
		c.checkArity(t, 2, 3)
		return c.equality(t.Args[0], Apply("midpoint", t.Args[1:]...))
	case "are_on_line":
		return c.collinear(c.pointsOf(t, 1, -1), thesis)
	case "are_on_circle":
		return c.concyclic(c.pointsOf(t, 1, -1), thesis)
	case "are_on_conic":
		return c.onConic(c.pointsOf(t, 1, -1))
	case "are_concurrent":
		return c.concurrent(t, thesis)
	case "similar", "congruent":
		return c.alike(t)
	case "not", "neq":
		c.fail("%s is a negation, which only a constraint can be", t)
	default:
		c.fail("%s is not a statement", t)
	}
	return s
}

func (c *construction) disjunction(t *Term, thesis bool) statement {
	products := vanishing(one)
	for _, arg := range t.Args {
		var next []node
		for _, b := range c.equations(c.alternative(arg, thesis)) {
			for _, a := range products.zero {
				next = append(next, c.Mul(a, b))
			}
		}
		if products.zero = next; len(next) > 1000 {
			c.fail("a disjunction has too many cases")
		}
	}
	return products
}

// alternative compiles one case of a disjunction. A branch on which it is degenerate would count against the others.
func (c *construction) alternative(t *Term, thesis bool) statement {
	before := len(c.conditions)
	s := c.statement(t, thesis)
	for _, k := range c.conditions[before:] {
		if k.ofThesis && c.worlds.sometimes(k.nodes...) {
			c.fail("a case of the disjunction is degenerate on some branches; prove the cases one by one")
		}
	}
	return s
}

func (c *construction) equality(s, t *Term) statement {
	switch a := c.value(s).(type) {
	case *measure:
		return vanishing(c.difference(a, c.measure(t)))
	case *point:
		d := c.between(c.point(t), a)
		return vanishing(d.z, d.w)
	case *part:
		if b, partial := c.value(t).(*part); partial && a != b {
			c.fail("compare the ends or the lengths of %s and %s, not the two themselves", s, t)
		}
	}
	return vanishing(c.sameness(c.curve(s), c.curve(t))...)
}

func (c *construction) incident(s, t *Term) statement {
	if _, first := c.value(s).(*point); !first {
		s, t = t, s
	}
	p := c.point(s)
	result := vanishing(c.incidence(p, c.curve(t)))
	if on, partial := c.value(t).(*part); partial {
		u, v := c.between(on.from, p), c.between(p, on.to)
		if on.op == "halfline" {
			v = c.between(on.from, on.to)
		}
		sign := vector{c.Mul(u.z, v.w), c.Mul(u.w, v.z)}
		if on.op == "arc" {
			// On the way round clockwise, the path through the point turns right.
			x := c.Mul(c.turn(ratio(1, 4)), c.cross(u, v))
			sign = vector{x, x}
		}
		result.positive = []vector{sign}
	}
	return result
}

func (c *construction) tangency(a, b curve, thesis bool) statement {
	if curveRank(a) > curveRank(b) {
		a, b = b, a
	}
	l, straight := a.(*line)
	switch b := b.(type) {
	case *circle:
		if straight {
			return vanishing(c.circleDiscriminant(l, b))
		}
		o := a.(*circle)
		d := c.between(o.centre, b.centre)
		if thesis && !c.implies(Apply("eq", c.termOf(o.centre), c.termOf(b.centre)), d.z, d.w) {
			return vanishing(one)
		}
		gap := c.Sub(c.norm(d), c.Add(o.square, b.square))
		return vanishing(c.Sub(c.Mul(gap, gap), c.Mul(c.Int(4), o.square, b.square)))
	case *conic:
		if straight {
			return vanishing(c.conicDiscriminant(l, b))
		}
	}
	c.fail("tangency is between a line and a circle or a conic, or between two circles")
	return statement{}
}

// distinct returns the points without those that are always an earlier one, and the nodes that say they are.
func (c *construction) distinct(points []*point) (kept []*point, same statement) {
	for _, p := range points {
		i := slices.IndexFunc(kept, func(q *point) bool {
			if !c.worlds.coincide(p, q) {
				return false
			}
			d := c.minus(p.vector, q.vector)
			return c.worlds.always(d.z, d.w)
		})
		if i < 0 {
			kept = append(kept, p)
		} else {
			d := c.minus(p.vector, kept[i].vector)
			same = same.and(vanishing(d.z, d.w))
		}
	}
	return kept, same
}

func (c *construction) collinear(points []*point, thesis bool) statement {
	p, s := c.distinct(points)
	if len(p) < 3 {
		return s
	}
	for _, q := range p[1:] {
		c.drawn = append(c.drawn, &part{op: "line_through", from: p[0], to: q})
	}
	if len(p) > 3 {
		// Two points that coincide on some branch would leave the others free there.
		if i := slices.IndexFunc(p[1:], func(q *point) bool { return !c.worlds.coincide(p[0], q) }); i > 0 {
			p[1], p[i+1] = p[i+1], p[1]
		}
		if d := c.between(p[0], p[1]); thesis {
			c.implies(Apply("eq", c.termOf(p[0]), c.termOf(p[1])), d.z, d.w)
		}
	}
	for _, q := range p[2:] {
		s.zero = append(s.zero, c.cross(c.between(p[0], p[1]), c.between(p[0], q)))
	}
	return s
}

// concyclic says that cross ratios are real.
func (c *construction) concyclic(points []*point, thesis bool) statement {
	p, s := c.distinct(points)
	if len(p) < 3 {
		return s
	}
	u, v := c.between(p[0], p[2]), c.between(p[1], p[2])
	if thesis {
		if !c.implies(Apply("are_on_line", c.termOf(p[0]), c.termOf(p[1]), c.termOf(p[2])), c.cross(u, v)) {
			return vanishing(one)
		}
		c.drawn = append(c.drawn, [3]*point(p))
	}
	for _, q := range p[3:] {
		x, y := c.between(p[0], q), c.between(p[1], q)
		s.zero = append(s.zero, c.Sub(c.Mul(u.z, y.z, v.w, x.w), c.Mul(u.w, y.w, v.z, x.z)))
	}
	return s
}

func (c *construction) onConic(points []*point) statement {
	p, s := c.distinct(points)
	if len(p) < 6 {
		return s
	}
	q := c.conicThrough(p)
	if len(p) > 6 {
		q = c.properConic(p)
	}
	c.drawn = append(c.drawn, q)
	for _, other := range p[5:] {
		s.zero = append(s.zero, c.conicAt(other.vector, q))
	}
	return s
}

func (c *construction) concurrent(t *Term, thesis bool) (s statement) {
	c.checkArity(t, 2, -1)
	first := c.line(t.Args[0])
	second := slices.IndexFunc(t.Args, func(arg *Term) bool { return !c.worlds.always(c.Sub(first.k, c.line(arg).k)) })
	if second < 0 {
		for _, arg := range t.Args[1:] {
			s = s.and(c.equality(t.Args[0], arg))
		}
		return s
	}
	m := c.line(t.Args[second])
	gap := c.Sub(m.k, first.k)
	if thesis {
		c.implies(Apply("parallel", t.Args[0], t.Args[second]), gap)
	}
	for _, arg := range t.Args {
		if n := c.line(arg); n != first && n != m {
			s.zero = append(s.zero, c.Sub(c.Mul(c.side(first.at, m), c.Sub(n.k, first.k)), c.Mul(c.side(first.at, n), gap)))
		}
	}
	return s
}

// alike compares the sides of two triangles, which may have either orientation.
func (c *construction) alike(t *Term) (s statement) {
	p := c.pointsOf(t, 6, 6)
	var a, b [3]node
	for i := range 3 {
		j := (i + 1) % 3
		a[i], b[i] = c.squareBetween(p[i], p[j]), c.squareBetween(p[3+i], p[3+j])
	}
	c.sketchSegments(p[:3]...)
	c.sketchSegments(p[3:]...)
	if t.Op == "congruent" {
		return vanishing(c.Sub(a[0], b[0]), c.Sub(a[1], b[1]), c.Sub(a[2], b[2]))
	}
	scale := c.Div(a[0], b[0])
	return vanishing(c.Sub(a[1], c.Mul(scale, b[1])), c.Sub(a[2], c.Mul(scale, b[2])))
}

// IsStatement reports whether a term is true or false, rather than an object or a measure.
func IsStatement(t *Term) bool {
	return strings.HasPrefix(t.Op, "are_") || strings.HasPrefix(t.Op, "is_") || slices.Contains([]string{
		"true", "false", "not", "and", "or", "eq", "neq", "incident", "parallel", "perpendicular", "tangent", "center", "radius",
		"similar", "congruent",
	}, t.Op)
}
