package construction

import (
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// Value returns what a term stands for: a point, a curve, a part of one, or a measure.
func (c *Construction) Value(t *model.Term) any {
	s := c.Share(t)
	if s.Value == nil {
		c.Poll()
		s.Value = c.evaluate(t)
		switch v := s.Value.(type) {
		case *Point:
			if v.Term == nil {
				v.Term = t
			}
		case Curve:
			if v.Base().Term == nil {
				v.Base().Term = t
			}
		}
	}
	c.sketch(t, s.Value)
	return s.Value
}

func (c *Construction) evaluate(t *model.Term) any {
	switch {
	case t.Number != nil:
		return c.constant(t.Number)
	case t.Op == "" && c.Declared[t.Name] == nil:
		c.Fail("%s is not defined", t.Name)
	case t.Op == "":
		return c.Declared[t.Name]
	}
	if v := c.conicTerm(t); v != nil {
		return v
	}
	if p := c.pointTerm(t); p != nil {
		return p
	}
	if l := c.lineTerm(t); l != nil {
		return l
	}
	if v := c.otherTerm(t); v != nil {
		return v
	}
	if m := c.measureTerm(t); m != nil {
		return m
	}
	c.Fail("%s is not a point, a line, a circle, a conic or a length", t)
	return nil
}

// checkArity requires from least to most arguments; a negative most sets no limit.
func (c *Construction) checkArity(t *model.Term, least, most int) {
	switch n := len(t.Args); {
	case n >= least && (n <= most || most < 0):
	case least == most:
		c.Fail("%s takes %d argument(s), and has %d in %s", t.Op, least, n, t)
	case most < 0:
		c.Fail("%s takes at least %d argument(s), and has %d in %s", t.Op, least, n, t)
	default:
		c.Fail("%s takes from %d to %d arguments, and has %d in %s", t.Op, least, most, n, t)
	}
}

// as returns a term's value, which must be of one sort. A part stands for its curve.
func as[T any](c *Construction, t *model.Term, sort string) T {
	value := c.Value(t)
	if p, partial := value.(*Part); partial {
		if _, wanted := value.(T); !wanted {
			value = p.Curve
		}
	}
	v, ok := value.(T)
	if !ok {
		c.Fail("%s is not %s", t, sort)
	}
	return v
}

func (c *Construction) AsPoint(t *model.Term) *Point { return as[*Point](c, t, "a point") }

func (c *Construction) AsLine(t *model.Term) *Line { return as[*Line](c, t, "a line") }

func (c *Construction) asCircle(t *model.Term) *Circle { return as[*Circle](c, t, "a circle") }

func (c *Construction) AsCurve(t *model.Term) Curve {
	return as[Curve](c, t, "a line, a circle or a conic")
}

func (c *Construction) asMeasure(t *model.Term) *Measure {
	return as[*Measure](c, t, "a length or a number")
}

func (c *Construction) ofKind(t *model.Term, kind model.Kind) any {
	switch kind {
	case model.Point:
		return c.AsPoint(t)
	case model.Line:
		c.AsLine(t)
	case model.Circle:
		c.asCircle(t)
	default:
		as[*Conic](c, t, "a conic")
	}
	return c.Value(t)
}

// PointsOf returns the arguments of t, which must be points. A segment stands for its ends, a corner for its three
// points, and a set of points for its members.
func (c *Construction) PointsOf(t *model.Term, least, most int) (points []*Point) {
	flat := &model.Term{Op: t.Op}
	for _, arg := range t.Args {
		switch {
		case arg.Op == "corner":
			flat.Args = append(flat.Args, c.cornerPoints(arg)...)
		case arg.Op == "endpoints":
			c.checkArity(arg, 1, 1)
			flat.Args = append(flat.Args, c.ends(arg.Args[0], "segment")...)
		case len(t.Args) == 1 && least >= 2:
			flat.Args = c.ends(arg, "segment")
		default:
			flat.Args = append(flat.Args, arg)
		}
	}
	c.checkArity(flat, least, most)
	for _, arg := range flat.Args {
		points = append(points, c.AsPoint(arg))
	}
	return points
}

// ends returns the two points that define a segment or a half-line.
func (c *Construction) ends(t *model.Term, op string) []*model.Term {
	if t.Op == op && len(t.Args) == 2 {
		return t.Args
	}
	p, ok := c.Value(t).(*Part)
	if !ok || p.Op != op {
		c.Fail("%s is not a %s", t, op)
		return nil
	}
	ends := []*model.Term{c.TermOf(p.From), c.TermOf(p.To)}
	c.Share(ends[0]).Value, c.Share(ends[1]).Value = p.From, p.To
	return ends
}

// cornerPoints returns a point of the first arm, the vertex, and a point of the second arm.
func (c *Construction) cornerPoints(t *model.Term) []*model.Term {
	if t.Op != "corner" {
		c.Fail("%s is not a corner", t)
	}
	if c.checkArity(t, 2, 3); len(t.Args) == 3 {
		return t.Args
	}
	first, second := c.ends(t.Args[0], "halfline"), c.ends(t.Args[1], "halfline")
	if c.Share(first[0]) != c.Share(second[0]) {
		c.Fail("the half-lines of %s do not start at the same point", t)
	}
	return []*model.Term{first[1], first[0], second[1]}
}

func (c *Construction) pointTerm(t *model.Term) *Point {
	switch t.Op {
	case "midpoint":
		p := c.PointsOf(t, 2, 2)
		return c.midpoint(p[0], p[1])
	case "center_of_gravity":
		p := c.PointsOf(t, 1, -1)
		sum := Vector{zero, zero}
		for _, q := range p[1:] {
			sum = c.Plus(sum, c.between(p[0], q))
		}
		return c.offset(p[0], c.Times(sum, c.Inv(c.Int(int64(len(p))))))
	case "center_of":
		c.checkArity(t, 1, 1)
		return c.asCircle(t.Args[0]).Centre
	case "endpoint":
		c.checkArity(t, 1, 1)
		return c.AsPoint(c.ends(t.Args[0], "halfline")[0])
	case "foot":
		c.checkArity(t, 2, 2)
		return c.foot(c.AsPoint(t.Args[0]), c.AsLine(t.Args[1]))
	case "orthocenter":
		p := c.PointsOf(t, 3, 3)
		return c.orthocentre(p[0], p[1], p[2])
	case "incenter", "excenter":
		p := c.PointsOf(t, 3, 3)
		return c.tritangent(p[0], p[1], p[2], t.Op == "excenter")
	case "intersection":
		c.checkArity(t, 2, 2)
		return c.meet(c.AsCurve(t.Args[0]), c.AsCurve(t.Args[1]), nil)
	case "other_intersection":
		c.checkArity(t, 3, 3)
		a, b := c.AsCurve(t.Args[0]), c.AsCurve(t.Args[1])
		return c.PutOn(c.other(a, b, c.AsPoint(t.Args[2])), a, b)
	}
	return nil
}

func (c *Construction) lineTerm(t *model.Term) *Line {
	switch t.Op {
	case "line_through":
		p := c.PointsOf(t, 2, 2)
		return c.join(p[0], p[1])
	case "perpbisector":
		p := c.PointsOf(t, 2, 2)
		return c.perpendicularBisector(p[0], p[1])
	case "perpline":
		c.checkArity(t, 2, 2)
		return c.perpendicular(c.AsPoint(t.Args[0]), c.AsLine(t.Args[1]))
	case "parallel_line":
		c.checkArity(t, 2, 2)
		return c.parallel(c.AsPoint(t.Args[0]), c.AsLine(t.Args[1]))
	case "polarline":
		c.checkArity(t, 2, 2)
		return c.polar(c.AsPoint(t.Args[0]), c.AsCurve(t.Args[1]))
	case "bisector":
		p := c.PointsOf(t, 3, 3)
		return c.bisector(p[0], p[1], p[2])
	case "external_bisector":
		return c.perpendicular(c.PointsOf(t, 3, 3)[1], c.AsLine(model.Apply("bisector", t.Args...)))
	case "trisector":
		p := c.PointsOf(t, 3, 3)
		return c.trisector(p[0], p[1], p[2])
	case "radical_axis":
		c.checkArity(t, 2, 2)
		return c.radicalAxis(c.asCircle(t.Args[0]), c.asCircle(t.Args[1]))
	case "outer_tangent", "inner_tangent":
		c.checkArity(t, 2, 2)
		o, p := c.asCircle(t.Args[0]), c.asCircle(t.Args[1])
		ratio := c.ratio(p.Square, o.Square, "whether "+words.Of(t)+" is an outer or an inner one")
		if t.Op == "inner_tangent" {
			ratio = c.Neg(ratio)
		}
		return c.commonTangent(o, p, ratio)
	}
	return nil
}

func (c *Construction) otherTerm(t *model.Term) any {
	switch t.Op {
	case "segment", "halfline":
		c.checkArity(t, 2, 2)
		p, q := c.AsPoint(t.Args[0]), c.AsPoint(t.Args[1])
		return &Part{t.Op, c.join(p, q), p, q}
	case "altitude":
		c.checkArity(t, 2, 2)
		p, l := c.AsPoint(t.Args[0]), c.AsLine(t.Args[1])
		return &Part{"segment", c.perpendicular(p, l), p, c.AsPoint(model.Apply("foot", t.Args...))}
	case "arc":
		c.checkArity(t, 3, 3)
		return &Part{t.Op, c.asCircle(t.Args[0]), c.AsPoint(t.Args[1]), c.AsPoint(t.Args[2])}
	case "circle_through":
		o := c.circumcircle(c.PointsOf(t, 3, 3)...)
		o.Centre.Term = model.Apply("center_of", t)
		return o
	case "circle_around":
		c.checkArity(t, 2, 2)
		if p, ok := c.Value(t.Args[1]).(*Point); ok {
			return c.circleAround(c.AsPoint(t.Args[0]), p)
		}
		return &Circle{Centre: c.AsPoint(t.Args[0]), Square: c.squareOfRadius(t.Args[1])}
	case "circle_on_diameter":
		p := c.PointsOf(t, 2, 2)
		c.apart(p[0], p[1])
		centre := c.AsPoint(model.Apply("midpoint", t.Args...))
		return &Circle{CurveBase{Through: p}, centre, c.norm(c.between(p[0], centre))}
	case "inscribed_circle":
		c.checkArity(t, 2, 2)
		p := c.PointsOf(model.Apply(t.Op, t.Args[0]), 3, 3)
		o := c.inscribed(p[0], p[1], p[2], c.asCircle(t.Args[1]))
		o.Centre.Term = model.Apply("center_of", t)
		return o
	case "conic_through":
		return c.properConic(c.PointsOf(t, 5, 5))
	case "reflection", "translation", "rotation", "dilation":
		return c.transform(t)
	}
	return nil
}

// A similarity takes from + v to to + factor·v, with v conjugated first if it reverses orientation.
type similarity struct {
	from, to Vector
	factor   Vector
	reverses bool
}

// transform applies a reflection, a translation, a rotation or a dilation to a point, a line or a circle.
func (c *Construction) transform(t *model.Term) any {
	if t.Op == "reflection" {
		c.checkArity(t, 2, 2)
		if o, round := c.Value(t.Args[1]).(*Circle); round {
			return c.invert(c.AsPoint(t.Args[0]), o)
		}
	} else {
		c.checkArity(t, 3, 3)
	}
	s := c.similarity(t)
	move := func(p Vector) Vector {
		v := c.Minus(p, s.from)
		if s.reverses {
			v.Z, v.W = v.W, v.Z
		}
		return c.Plus(s.to, Vector{c.Mul(v.Z, s.factor.Z), c.Mul(v.W, s.factor.W)})
	}
	value := c.Value(t.Args[0])
	if p, ok := value.(*Point); ok {
		return &Point{Vector: move(p.Vector)}
	}
	switch original := c.AsCurve(t.Args[0]).(type) {
	case *Line:
		k := original.K
		if s.reverses {
			k = c.Inv(k)
		}
		return c.NewLine(move(original.At), c.Mul(k, c.Div(s.factor.Z, s.factor.W)))
	case *Circle:
		centre := &Point{Vector: move(original.Centre.Vector), Term: model.Apply("center_of", t)}
		return &Circle{Centre: centre, Square: c.Mul(original.Square, c.norm(s.factor))}
	}
	c.Fail("%s moves a point, a line or a circle, and %s is none", t.Op, t.Args[0])
	return nil
}

func (c *Construction) similarity(t *model.Term) similarity {
	if _, central := c.Value(t.Args[1]).(*Point); t.Op == "reflection" && !central {
		l := c.AsLine(t.Args[1])
		return similarity{l.At, l.At, Vector{l.K, c.Inv(l.K)}, true}
	}
	centre := c.AsPoint(t.Args[1]).Vector
	s := similarity{from: centre, to: centre, factor: Vector{c.Int(-1), c.Int(-1)}}
	switch t.Op {
	case "translation":
		s.to, s.factor = c.AsPoint(t.Args[2]).Vector, Vector{one, one}
	case "dilation":
		factor := c.asMeasure(t.Args[2])
		c.checkDimension(factor, 0)
		s.factor = Vector{c.valueOf(factor), c.valueOf(factor)}
	case "rotation":
		form := c.angle(t.Args[2])
		if form.modPi {
			c.Fail("a rotation needs a constant angle or that of a corner, not one between lines")
		}
		if s.factor = c.rotor(form); len(form.arms) > 0 {
			s.factor = c.Times(s.factor, c.Inv(c.positiveRoot(c.norm(s.factor), "the rotation by "+words.Of(t.Args[2]))))
		}
	}
	return s
}
