package geometry

import "slices"

// constructPoint reads each constraint as a curve that the point is on. One that it cannot read is left to impose.
func (c *construction) constructPoint(given []*Term) *point {
	var curves []curve
	for _, t := range given {
		if p := c.fixedBy(t); p != nil {
			return p
		}
		if on := c.locus(t); on != nil {
			curves, c.drawn = append(curves, on), append(c.drawn, on)
		}
	}
	return c.locate(curves, true)
}

// others returns the arguments of t but for the subject, if that is one of them and occurs nowhere else.
func (c *construction) others(t *Term) (rest []*Term, position int) {
	position = slices.IndexFunc(t.Args, c.isSubject)
	if position < 0 {
		return nil, -1
	}
	if rest = slices.Delete(slices.Clone(t.Args), position, position+1); c.mentions(rest...) {
		return nil, -1
	}
	return rest, position
}

// fixedBy returns the subject, if the constraint alone says where it is.
func (c *construction) fixedBy(t *Term) *point {
	rest, position := c.others(t)
	switch {
	case t.Op == "is_midpoint" && len(rest) == 2 && position == 0:
		return c.midpoint(c.point(rest[0]), c.point(rest[1]))
	case t.Op == "is_midpoint" && len(rest) == 2:
		return c.point(Apply("reflection", rest[1], rest[0]))
	case t.Op == "center" && len(rest) == 1 && position == 1:
		return c.circle(rest[0]).centre
	}
	return nil
}

// locus returns the curve to which a constraint confines the subject, or nil.
func (c *construction) locus(t *Term) curve {
	rest, _ := c.others(t)
	switch {
	case t.Op == "incident" && len(rest) == 1:
		return c.curve(rest[0])
	case t.Op == "are_on_line" && len(rest) >= 2:
		return c.curve(Apply("line_through", rest[:2]...))
	case t.Op == "are_on_circle" && len(rest) >= 3:
		return c.curve(Apply("circle_through", rest[:3]...))
	case t.Op == "are_on_conic" && len(rest) >= 5:
		return c.curve(Apply("conic_through", rest[:5]...))
	case t.Op == "incident" && len(t.Args) == 2:
		for i, arg := range t.Args {
			if end := c.otherEnd(arg); end != nil && !c.mentions(t.Args[1-i]) {
				return c.curve(Apply("line_through", end, t.Args[1-i]))
			}
		}
	}
	if form := c.angleEquation(t); form != nil {
		return c.angleLocus(form)
	}
	if t.Op == "eq" && len(t.Args) == 2 {
		return c.distanceLocus(t)
	}
	return nil
}

// otherEnd returns P, if t is a line through the subject and P.
func (c *construction) otherEnd(t *Term) *Term {
	if rest, _ := c.others(t); len(rest) == 1 && isJoin(t) {
		return rest[0]
	}
	return nil
}

func isJoin(t *Term) bool { return t.Op == "line_through" || t.Op == "segment" || t.Op == "halfline" }

// A pivot is a point and the exponent with which its direction or distance from the subject enters an equation.
type pivot struct {
	point    *point
	exponent int
}

func addPivot(pivots []pivot, p *point, exponent int) []pivot {
	i := slices.IndexFunc(pivots, func(old pivot) bool { return old.point == p })
	if i < 0 {
		return append(pivots, pivot{p, exponent})
	}
	pivots[i].exponent += exponent
	return slices.DeleteFunc(pivots, func(old pivot) bool { return old.exponent == 0 })
}

// angleLocus solves an equation of angles in which the subject is joined to one or two points.
func (c *construction) angleLocus(form *angleForm) curve {
	var pivots []pivot
	fixed := &angleForm{halfTurns: form.halfTurns}
	for _, arm := range form.arms {
		if end := c.otherEnd(arm.line); end != nil {
			pivots = addPivot(pivots, c.point(end), arm.times)
		} else if c.mentions(arm.line) {
			return nil
		} else {
			fixed.arms = append(fixed.arms, arm)
		}
	}
	if len(pivots) == 0 || len(pivots) > 2 {
		return nil
	}
	p, e := pivots[0].point, pivots[0].exponent
	if len(pivots) == 1 {
		if heading := c.headingFor(fixed, e); heading != nil {
			return c.parallel(p, heading)
		}
		return nil
	}
	q := pivots[1].point
	if e*e != 1 || pivots[1].exponent*pivots[1].exponent != 1 {
		return nil
	}
	k := c.Pow(c.direction(fixed), -e)
	switch gap := c.Sub(one, k); {
	case pivots[1].exponent == e:
		return c.hyperbola(p, q, k)
	case c.worlds.always(gap):
		return c.assuming(c.join(p, q), gap)
	default:
		chord := c.apart(q, p)
		radius := vector{c.Div(chord.z, gap), c.Neg(c.Div(c.Mul(k, chord.w), gap))}
		return &circle{curveBase{through: []*point{p, q}}, c.offset(q, radius), c.norm(radius)}
	}
}

// assuming returns a line that stands for a curve only because the lemma is zero.
func (c *construction) assuming(l *line, lemma node) *line {
	c.special = c.special || lemma != zero
	m := c.newLine(l.at, c.Assume(l.k, lemma), slices.Clone(l.through)...)
	m.heading, m.turned = l.heading, l.turned
	return m
}

// headingFor returns a line whose angle, taken e times, makes the form zero. Only its direction has a meaning.
func (c *construction) headingFor(fixed *angleForm, e int) *line {
	var k node
	switch e {
	case 1, -1:
		k = c.Pow(c.direction(fixed), -e)
	case 2, -2:
		k = c.choose(c.Pow(c.direction(fixed), -e/2), c.position())
	default:
		return nil
	}
	if len(fixed.arms) == 1 && fixed.arms[0].times == -e && e*e == 1 && fixed.halfTurns.Denom().BitLen() <= 2 {
		switch l := c.line(fixed.arms[0].line); fixed.halfTurns.Denom().Int64() {
		case 1:
			return l
		case 2:
			return &line{k: c.Neg(l.k), heading: l.heading, turned: !l.turned}
		}
	}
	return &line{k: k}
}

// distanceLocus solves an equation between products of lengths, of which one or two end at the subject.
func (c *construction) distanceLocus(t *Term) curve {
	var pivots []pivot
	rest, readable := c.constant(ratio(1, 1)), true
	var gather func(t *Term, exponent int)
	gather = func(t *Term, exponent int) {
		c.poll()
		ends, _ := c.others(t)
		switch {
		case !readable:
		case !c.mentions(t):
			factor, ok := c.value(t).(*measure)
			if readable = ok; ok {
				rest = c.product(rest, c.raise(factor, -exponent))
			}
		case t.Op == "distance" && len(ends) == 1:
			p, ok := c.value(ends[0]).(*point)
			pivots, readable = addPivot(pivots, p, exponent), ok
		case t.Op == "times":
			for _, arg := range t.Args {
				gather(arg, exponent)
			}
		case t.Op == "divide" && len(t.Args) == 2:
			gather(t.Args[0], exponent)
			gather(t.Args[1], -exponent)
		case t.Op == "power" && len(t.Args) == 2 && exponent*exponent == 1:
			gather(t.Args[0], exponent*c.smallInteger(t.Args[1]))
		default:
			readable = false
		}
	}
	sign := 1
	if !c.mentions(t.Args[0]) {
		sign = -1
	}
	gather(t.Args[0], sign)
	if gather(t.Args[1], -sign); !readable || len(pivots) == 0 || len(pivots) > 2 {
		return nil
	}
	p, e := pivots[0].point, pivots[0].exponent
	if e < 0 {
		rest, e = c.raise(rest, -1), -e
	}
	if e > 2 || len(pivots) == 2 && pivots[1].exponent != -pivots[0].exponent {
		return nil
	}
	square := c.squareOf(rest)
	if e == 2 {
		square = c.valueOf(rest)
	}
	if len(pivots) == 1 {
		c.checkDimension(rest, e)
		c.require(notNegative, "its distance is not real", square)
		return &circle{centre: p, square: square}
	}
	c.checkDimension(rest, 0)
	return c.apollonius(p, pivots[1].point, square)
}

// apollonius returns the points whose squared distances from p and q have a given ratio.
func (c *construction) apollonius(p, q *point, ratio node) curve {
	gap := c.Sub(one, ratio)
	if c.worlds.always(gap) {
		return c.assuming(c.perpendicularBisector(p, q), gap)
	}
	v := c.times(c.apart(q, p), c.Inv(gap))
	return &circle{centre: c.offset(p, c.times(v, ratio)), square: c.Mul(c.norm(v), ratio)}
}
