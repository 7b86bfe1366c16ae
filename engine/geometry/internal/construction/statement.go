package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// A statement holds if its nodes are zero and its vectors are real numbers that are not negative.
type Statement struct {
	Zero     []node
	Positive []Vector
}

func vanishing(nodes ...node) Statement { return Statement{Zero: nodes} }

func (s Statement) and(t Statement) Statement {
	return Statement{slices.Concat(s.Zero, t.Zero), slices.Concat(s.Positive, t.Positive)}
}

// SideChoice is the text of the roots with which Equations says that a number is not negative.
const SideChoice = "the side on which a point lies"

// Equations returns nodes that are all zero exactly if the statement holds. A number is not negative if it is its size.
func (c *Construction) Equations(s Statement) []node {
	nodes := slices.Clone(s.Zero)
	for _, v := range s.Positive {
		nodes = append(nodes, c.Sub(v.Z, c.positiveRoot(c.norm(v), SideChoice)))
	}
	return nodes
}

// CompileStatement compiles a statement. A thesis is held to its full meaning: collinear points are not on a circle.
func (c *Construction) CompileStatement(t *model.Term, thesis bool) Statement {
	c.Poll()
	if form := c.angleEquation(t); form != nil {
		s := vanishing(c.Sub(c.directionParts(form)))
		if !form.modPi {
			s.Positive = []Vector{c.rotor(form)}
		}
		return s
	}
	var s Statement
	switch t.Op {
	case "spare":
		c.checkArity(t, 1, 1)
		return c.CompileStatement(t.Args[0], thesis)
	case "true":
	case "false":
		return vanishing(one)
	case "is_affine":
		c.checkArity(t, 1, 1)
		c.Value(t.Args[0])
	case "and":
		for _, conjunct := range c.Conjuncts(t.Args) {
			s = s.and(c.CompileStatement(conjunct, thesis))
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
		return c.tangency(c.AsCurve(t.Args[0]), c.AsCurve(t.Args[1]), thesis)
	case "center":
		c.checkArity(t, 2, 2)
		return c.equality(model.Apply("center_of", t.Args[0]), t.Args[1])
	case "radius":
		c.checkArity(t, 2, 2)
		return c.equality(model.Apply("radius_of", t.Args[0]), t.Args[1])
	case "is_midpoint":
		c.checkArity(t, 2, 3)
		return c.equality(t.Args[0], model.Apply("midpoint", t.Args[1:]...))
	case "are_on_line":
		return c.collinear(c.PointsOf(t, 1, -1), thesis)
	case "are_on_circle":
		return c.concyclic(c.PointsOf(t, 1, -1), thesis)
	case "are_on_conic":
		return c.onConic(c.PointsOf(t, 1, -1))
	case "are_concurrent":
		return c.concurrent(t, thesis)
	case "similar", "congruent":
		return c.alike(t)
	case "not", "neq":
		c.Fail("%s is a negation, which only a constraint can be", t)
	default:
		c.Fail("%s is not a statement", t)
	}
	return s
}

func (c *Construction) disjunction(t *model.Term, thesis bool) Statement {
	products := vanishing(one)
	for _, arg := range t.Args {
		var next []node
		for _, b := range c.Equations(c.alternative(arg, thesis)) {
			for _, a := range products.Zero {
				next = append(next, c.Mul(a, b))
			}
		}
		if products.Zero = next; len(next) > 1000 {
			c.Fail("a disjunction has too many cases")
		}
	}
	return products
}

// alternative compiles one case of a disjunction. A branch on which it is degenerate would count against the others.
func (c *Construction) alternative(t *model.Term, thesis bool) Statement {
	before := len(c.Conditions)
	s := c.CompileStatement(t, thesis)
	for _, k := range c.Conditions[before:] {
		if k.OfThesis && c.Modular.Sometimes(k.Nodes...) {
			c.Fail("a case of the disjunction is degenerate on some branches; prove the cases one by one")
		}
	}
	return s
}

func (c *Construction) equality(s, t *model.Term) Statement {
	switch a := c.Value(s).(type) {
	case *Measure:
		return vanishing(c.difference(a, c.asMeasure(t)))
	case *Point:
		d := c.between(c.AsPoint(t), a)
		return vanishing(d.Z, d.W)
	case *Part:
		if b, partial := c.Value(t).(*Part); partial && a != b {
			c.Fail("compare the ends or the lengths of %s and %s, not the two themselves", s, t)
		}
	}
	return vanishing(c.sameness(c.AsCurve(s), c.AsCurve(t))...)
}

func (c *Construction) incident(s, t *model.Term) Statement {
	if _, first := c.Value(s).(*Point); !first {
		s, t = t, s
	}
	p := c.AsPoint(s)
	result := vanishing(c.Incidence(p, c.AsCurve(t)))
	if on, partial := c.Value(t).(*Part); partial {
		u, v := c.between(on.From, p), c.between(p, on.To)
		if on.Op == "halfline" {
			v = c.between(on.From, on.To)
		}
		sign := Vector{c.Mul(u.Z, v.W), c.Mul(u.W, v.Z)}
		if on.Op == "arc" {
			// On the way round clockwise, the path through the point turns right.
			x := c.Mul(c.Turn(ratio(1, 4)), c.Cross(u, v))
			sign = Vector{x, x}
		}
		result.Positive = []Vector{sign}
	}
	return result
}

func (c *Construction) tangency(a, b Curve, thesis bool) Statement {
	if CurveRank(a) > CurveRank(b) {
		a, b = b, a
	}
	l, straight := a.(*Line)
	switch b := b.(type) {
	case *Circle:
		if straight {
			return vanishing(c.circleDiscriminant(l, b))
		}
		o := a.(*Circle)
		d := c.between(o.Centre, b.Centre)
		if thesis && !c.implies(model.Apply("eq", c.TermOf(o.Centre), c.TermOf(b.Centre)), d.Z, d.W) {
			return vanishing(one)
		}
		gap := c.Sub(c.norm(d), c.Add(o.Square, b.Square))
		return vanishing(c.Sub(c.Mul(gap, gap), c.Mul(c.Int(4), o.Square, b.Square)))
	case *Conic:
		if straight {
			return vanishing(c.conicDiscriminant(l, b))
		}
	}
	c.Fail("tangency is between a line and a circle or a conic, or between two circles")
	return Statement{}
}

// distinct returns the points without those that are always an earlier one, and the nodes that say they are.
func (c *Construction) distinct(points []*Point) (kept []*Point, same Statement) {
	for _, p := range points {
		i := slices.IndexFunc(kept, func(q *Point) bool {
			if !c.Coincide(p, q) {
				return false
			}
			d := c.Minus(p.Vector, q.Vector)
			return c.Modular.Always(d.Z, d.W)
		})
		if i < 0 {
			kept = append(kept, p)
		} else {
			d := c.Minus(p.Vector, kept[i].Vector)
			same = same.and(vanishing(d.Z, d.W))
		}
	}
	return kept, same
}

func (c *Construction) collinear(points []*Point, thesis bool) Statement {
	p, s := c.distinct(points)
	if len(p) < 3 {
		return s
	}
	for _, q := range p[1:] {
		c.Sketched = append(c.Sketched, &Part{Op: "line_through", From: p[0], To: q})
	}
	if len(p) > 3 {
		// Two points that coincide on some branch would leave the others free there.
		if i := slices.IndexFunc(p[1:], func(q *Point) bool { return !c.Coincide(p[0], q) }); i > 0 {
			p[1], p[i+1] = p[i+1], p[1]
		}
		if d := c.between(p[0], p[1]); thesis {
			c.implies(model.Apply("eq", c.TermOf(p[0]), c.TermOf(p[1])), d.Z, d.W)
		}
	}
	for _, q := range p[2:] {
		s.Zero = append(s.Zero, c.Cross(c.between(p[0], p[1]), c.between(p[0], q)))
	}
	return s
}

// concyclic says that cross ratios are real.
func (c *Construction) concyclic(points []*Point, thesis bool) Statement {
	p, s := c.distinct(points)
	if len(p) < 3 {
		return s
	}
	u, v := c.between(p[0], p[2]), c.between(p[1], p[2])
	if thesis {
		if !c.implies(model.Apply("are_on_line", c.TermOf(p[0]), c.TermOf(p[1]), c.TermOf(p[2])), c.Cross(u, v)) {
			return vanishing(one)
		}
		c.Sketched = append(c.Sketched, [3]*Point(p))
	}
	for _, q := range p[3:] {
		x, y := c.between(p[0], q), c.between(p[1], q)
		s.Zero = append(s.Zero, c.Sub(c.Mul(u.Z, y.Z, v.W, x.W), c.Mul(u.W, y.W, v.Z, x.Z)))
	}
	return s
}

func (c *Construction) onConic(points []*Point) Statement {
	p, s := c.distinct(points)
	if len(p) < 6 {
		return s
	}
	if len(p) == 6 && !c.Unknown && slices.ContainsFunc(p, func(q *Point) bool {
		return slices.ContainsFunc(p, func(other *Point) bool { return other != q && c.Coincide(q, other) })
	}) {
		// The lines that give the conic would rule out the branch on which two points coincide.
		return s.and(vanishing(c.sixthOnConic(p)))
	}
	q := c.conicThrough(p)
	if len(p) > 6 {
		q = c.properConic(p)
	}
	c.Sketched = append(c.Sketched, q)
	for _, other := range p[5:] {
		s.Zero = append(s.Zero, c.conicAt(other.Vector, q))
	}
	return s
}

func (c *Construction) concurrent(t *model.Term, thesis bool) (s Statement) {
	c.checkArity(t, 2, -1)
	first := c.AsLine(t.Args[0])
	second := slices.IndexFunc(t.Args, func(arg *model.Term) bool { return !c.Modular.Always(c.Sub(first.K, c.AsLine(arg).K)) })
	if second < 0 {
		for _, arg := range t.Args[1:] {
			s = s.and(c.equality(t.Args[0], arg))
		}
		return s
	}
	m := c.AsLine(t.Args[second])
	gap := c.Sub(m.K, first.K)
	if thesis {
		c.implies(model.Apply("parallel", t.Args[0], t.Args[second]), gap)
	}
	for _, arg := range t.Args {
		if n := c.AsLine(arg); n != first && n != m {
			s.Zero = append(s.Zero, c.Sub(c.Mul(c.Side(first.At, m), c.Sub(n.K, first.K)), c.Mul(c.Side(first.At, n), gap)))
		}
	}
	return s
}

// alike compares the sides of two triangles, which may have either orientation.
func (c *Construction) alike(t *model.Term) (s Statement) {
	p := c.PointsOf(t, 6, 6)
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
