package geometry

// value returns what a term stands for: a point, a curve, a part of one, or a measure.
func (c *construction) value(t *Term) any {
	s := c.share(t)
	if s.value == nil {
		c.poll()
		s.value = c.evaluate(t)
		switch v := s.value.(type) {
		case *point:
			if v.term == nil {
				v.term = t
			}
		case curve:
			if v.base().term == nil {
				v.base().term = t
			}
		}
	}
	c.sketch(t, s.value)
	return s.value
}

func (c *construction) evaluate(t *Term) any {
	switch {
	case t.Number != nil:
		return c.constant(t.Number)
	case t.Op == "" && c.declared[t.Name] == nil:
		c.fail("%s is not defined", t.Name)
	case t.Op == "":
		return c.declared[t.Name]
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
	c.fail("%s is not a point, a line, a circle, a conic or a length", t)
	return nil
}

// checkArity requires from least to most arguments; a negative most sets no limit.
func (c *construction) checkArity(t *Term, least, most int) {
	switch n := len(t.Args); {
	case n >= least && (n <= most || most < 0):
	case least == most:
		c.fail("%s takes %d argument(s), and has %d in %s", t.Op, least, n, t)
	case most < 0:
		c.fail("%s takes at least %d argument(s), and has %d in %s", t.Op, least, n, t)
	default:
		c.fail("%s takes from %d to %d arguments, and has %d in %s", t.Op, least, most, n, t)
	}
}

// as returns a term's value, which must be of one sort. A part stands for its curve.
func as[T any](c *construction, t *Term, sort string) T {
	value := c.value(t)
	if p, partial := value.(*part); partial {
		if _, wanted := value.(T); !wanted {
			value = p.curve
		}
	}
	v, ok := value.(T)
	if !ok {
		c.fail("%s is not %s", t, sort)
	}
	return v
}

func (c *construction) point(t *Term) *point     { return as[*point](c, t, "a point") }
func (c *construction) line(t *Term) *line       { return as[*line](c, t, "a line") }
func (c *construction) circle(t *Term) *circle   { return as[*circle](c, t, "a circle") }
func (c *construction) curve(t *Term) curve      { return as[curve](c, t, "a line, a circle or a conic") }
func (c *construction) measure(t *Term) *measure { return as[*measure](c, t, "a length or a number") }

func (c *construction) ofKind(t *Term, kind Kind) any {
	switch kind {
	case Point:
		return c.point(t)
	case Line:
		c.line(t)
	case Circle:
		c.circle(t)
	default:
		as[*conic](c, t, "a conic")
	}
	return c.value(t)
}

// pointsOf returns the arguments of t, which must be points. A segment stands for its ends, a corner for its three
// points, and a set of points for its members.
func (c *construction) pointsOf(t *Term, least, most int) (points []*point) {
	flat := &Term{Op: t.Op}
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
		points = append(points, c.point(arg))
	}
	return points
}

// ends returns the two points that define a segment or a half-line.
func (c *construction) ends(t *Term, op string) []*Term {
	if t.Op == op && len(t.Args) == 2 {
		return t.Args
	}
	p, ok := c.value(t).(*part)
	if !ok || p.op != op {
		c.fail("%s is not a %s", t, op)
		return nil
	}
	ends := []*Term{c.termOf(p.from), c.termOf(p.to)}
	c.share(ends[0]).value, c.share(ends[1]).value = p.from, p.to
	return ends
}

// cornerPoints returns a point of the first arm, the vertex, and a point of the second arm.
func (c *construction) cornerPoints(t *Term) []*Term {
	if t.Op != "corner" {
		c.fail("%s is not a corner", t)
	}
	if c.checkArity(t, 2, 3); len(t.Args) == 3 {
		return t.Args
	}
	first, second := c.ends(t.Args[0], "halfline"), c.ends(t.Args[1], "halfline")
	if c.share(first[0]) != c.share(second[0]) {
		c.fail("the half-lines of %s do not start at the same point", t)
	}
	return []*Term{first[1], first[0], second[1]}
}

func (c *construction) pointTerm(t *Term) *point {
	switch t.Op {
	case "midpoint":
		p := c.pointsOf(t, 2, 2)
		return c.midpoint(p[0], p[1])
	case "center_of_gravity":
		p := c.pointsOf(t, 1, -1)
		sum := vector{zero, zero}
		for _, q := range p[1:] {
			sum = c.plus(sum, c.between(p[0], q))
		}
		return c.offset(p[0], c.times(sum, c.Inv(c.Int(int64(len(p))))))
	case "center_of":
		c.checkArity(t, 1, 1)
		return c.circle(t.Args[0]).centre
	case "endpoint":
		c.checkArity(t, 1, 1)
		return c.point(c.ends(t.Args[0], "halfline")[0])
	case "foot":
		c.checkArity(t, 2, 2)
		return c.foot(c.point(t.Args[0]), c.line(t.Args[1]))
	case "orthocenter":
		p := c.pointsOf(t, 3, 3)
		return c.orthocentre(p[0], p[1], p[2])
	case "incenter", "excenter":
		p := c.pointsOf(t, 3, 3)
		return c.tritangent(p[0], p[1], p[2], t.Op == "excenter")
	case "intersection":
		c.checkArity(t, 2, 2)
		return c.meet(c.curve(t.Args[0]), c.curve(t.Args[1]), nil)
	case "other_intersection":
		c.checkArity(t, 3, 3)
		a, b := c.curve(t.Args[0]), c.curve(t.Args[1])
		return c.putOn(c.other(a, b, c.point(t.Args[2])), a, b)
	}
	return nil
}

func (c *construction) lineTerm(t *Term) *line {
	switch t.Op {
	case "line_through":
		p := c.pointsOf(t, 2, 2)
		return c.join(p[0], p[1])
	case "perpbisector":
		p := c.pointsOf(t, 2, 2)
		return c.perpendicularBisector(p[0], p[1])
	case "perpline":
		c.checkArity(t, 2, 2)
		return c.perpendicular(c.point(t.Args[0]), c.line(t.Args[1]))
	case "parallel_line":
		c.checkArity(t, 2, 2)
		return c.parallel(c.point(t.Args[0]), c.line(t.Args[1]))
	case "polarline":
		c.checkArity(t, 2, 2)
		return c.polar(c.point(t.Args[0]), c.curve(t.Args[1]))
	case "bisector":
		p := c.pointsOf(t, 3, 3)
		return c.bisector(p[0], p[1], p[2])
	case "external_bisector":
		return c.perpendicular(c.pointsOf(t, 3, 3)[1], c.line(Apply("bisector", t.Args...)))
	case "trisector":
		p := c.pointsOf(t, 3, 3)
		return c.trisector(p[0], p[1], p[2])
	case "radical_axis":
		c.checkArity(t, 2, 2)
		return c.radicalAxis(c.circle(t.Args[0]), c.circle(t.Args[1]))
	case "outer_tangent", "inner_tangent":
		c.checkArity(t, 2, 2)
		o, p := c.circle(t.Args[0]), c.circle(t.Args[1])
		ratio := c.ratio(p.square, o.square, "whether "+c.words(t)+" is an outer or an inner one")
		if t.Op == "inner_tangent" {
			ratio = c.Neg(ratio)
		}
		return c.commonTangent(o, p, ratio)
	}
	return nil
}

func (c *construction) otherTerm(t *Term) any {
	switch t.Op {
	case "segment", "halfline":
		c.checkArity(t, 2, 2)
		p, q := c.point(t.Args[0]), c.point(t.Args[1])
		return &part{t.Op, c.join(p, q), p, q}
	case "altitude":
		c.checkArity(t, 2, 2)
		p, l := c.point(t.Args[0]), c.line(t.Args[1])
		return &part{"segment", c.perpendicular(p, l), p, c.point(Apply("foot", t.Args...))}
	case "arc":
		c.checkArity(t, 3, 3)
		return &part{t.Op, c.circle(t.Args[0]), c.point(t.Args[1]), c.point(t.Args[2])}
	case "circle_through":
		o := c.circumcircle(c.pointsOf(t, 3, 3)...)
		o.centre.term = Apply("center_of", t)
		return o
	case "circle_around":
		c.checkArity(t, 2, 2)
		if p, ok := c.value(t.Args[1]).(*point); ok {
			return c.circleAround(c.point(t.Args[0]), p)
		}
		return &circle{centre: c.point(t.Args[0]), square: c.squareOfRadius(t.Args[1])}
	case "circle_on_diameter":
		p := c.pointsOf(t, 2, 2)
		c.apart(p[0], p[1])
		centre := c.point(Apply("midpoint", t.Args...))
		return &circle{curveBase{through: p}, centre, c.norm(c.between(p[0], centre))}
	case "inscribed_circle":
		c.checkArity(t, 2, 2)
		p := c.pointsOf(Apply(t.Op, t.Args[0]), 3, 3)
		o := c.inscribed(p[0], p[1], p[2], c.circle(t.Args[1]))
		o.centre.term = Apply("center_of", t)
		return o
	case "conic_through":
		return c.properConic(c.pointsOf(t, 5, 5))
	case "reflection", "translation", "rotation", "dilation":
		return c.transform(t)
	}
	return nil
}

// A similarity takes from + v to to + factor·v, with v conjugated first if it reverses orientation.
type similarity struct {
	from, to vector
	factor   vector
	reverses bool
}

// transform applies a reflection, a translation, a rotation or a dilation to a point, a line or a circle.
func (c *construction) transform(t *Term) any {
	if t.Op == "reflection" {
		c.checkArity(t, 2, 2)
		if o, round := c.value(t.Args[1]).(*circle); round {
			return c.invert(c.point(t.Args[0]), o)
		}
	} else {
		c.checkArity(t, 3, 3)
	}
	s := c.similarity(t)
	move := func(p vector) vector {
		v := c.minus(p, s.from)
		if s.reverses {
			v.z, v.w = v.w, v.z
		}
		return c.plus(s.to, vector{c.Mul(v.z, s.factor.z), c.Mul(v.w, s.factor.w)})
	}
	value := c.value(t.Args[0])
	if p, ok := value.(*point); ok {
		return &point{vector: move(p.vector)}
	}
	switch original := c.curve(t.Args[0]).(type) {
	case *line:
		k := original.k
		if s.reverses {
			k = c.Inv(k)
		}
		return c.newLine(move(original.at), c.Mul(k, c.Div(s.factor.z, s.factor.w)))
	case *circle:
		centre := &point{vector: move(original.centre.vector), term: Apply("center_of", t)}
		return &circle{centre: centre, square: c.Mul(original.square, c.norm(s.factor))}
	}
	c.fail("%s moves a point, a line or a circle, and %s is none", t.Op, t.Args[0])
	return nil
}

func (c *construction) similarity(t *Term) similarity {
	if _, central := c.value(t.Args[1]).(*point); t.Op == "reflection" && !central {
		l := c.line(t.Args[1])
		return similarity{l.at, l.at, vector{l.k, c.Inv(l.k)}, true}
	}
	centre := c.point(t.Args[1]).vector
	s := similarity{from: centre, to: centre, factor: vector{c.Int(-1), c.Int(-1)}}
	switch t.Op {
	case "translation":
		s.to, s.factor = c.point(t.Args[2]).vector, vector{one, one}
	case "dilation":
		factor := c.measure(t.Args[2])
		c.checkDimension(factor, 0)
		s.factor = vector{c.valueOf(factor), c.valueOf(factor)}
	case "rotation":
		form := c.angle(t.Args[2])
		if form.modPi {
			c.fail("a rotation needs a constant angle or that of a corner, not one between lines")
		}
		if s.factor = c.rotor(form); len(form.arms) > 0 {
			s.factor = c.times(s.factor, c.Inv(c.positiveRoot(c.norm(s.factor), "the rotation by "+c.words(t.Args[2]))))
		}
	}
	return s
}
