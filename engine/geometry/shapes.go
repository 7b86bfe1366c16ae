package geometry

import "slices"

// A vector is a complex number z and the number w that is its conjugate in a real figure.
type vector struct{ z, w node }

type point struct {
	vector
	term *Term
}

// A curve is a line, a circle or a conic.
type curve interface{ base() *curveBase }

type curveBase struct {
	term *Term
	// through lists points that are on the curve by their construction or by its own.
	through []*point
}

func (b *curveBase) base() *curveBase { return b }

// A line is the points at + t·(k, 1). The point at need not be real.
type line struct {
	curveBase
	at vector
	k  node
	// The line is parallel to heading, or perpendicular to it if turned. Conditions speak of headings.
	heading *line
	turned  bool
	ends    []*point // if the line joins two points
}

// A circle is the points at which (z - centre.z)·(w - centre.w) is square.
type circle struct {
	curveBase
	centre *point
	square node
}

// A part is a segment, a half-line or an arc.
type part struct {
	op       string
	curve    curve
	from, to *point
}

func (c *construction) plus(a, b vector) vector { return vector{c.Add(a.z, b.z), c.Add(a.w, b.w)} }
func (c *construction) minus(a, b vector) vector {
	return vector{c.Sub(a.z, b.z), c.Sub(a.w, b.w)}
}
func (c *construction) times(a vector, x node) vector { return vector{c.Mul(a.z, x), c.Mul(a.w, x)} }
func (c *construction) norm(a vector) node            { return c.Norm(a.z, a.w) }
func (c *construction) half() node                    { return c.Inv(c.Int(2)) }

// cross returns 2i times the cross product.
func (c *construction) cross(a, b vector) node { return c.Sub(c.Mul(a.w, b.z), c.Mul(a.z, b.w)) }

// dot returns twice the scalar product.
func (c *construction) dot(a, b vector) node { return c.Add(c.Mul(a.w, b.z), c.Mul(a.z, b.w)) }

// between returns the vector from p to q.
func (c *construction) between(p, q *point) vector {
	v := c.minus(q.vector, p.vector)
	c.ties = append(c.ties, tie{p, q, v.z})
	return v
}

// apart is between, for points that must be distinct.
func (c *construction) apart(p, q *point) vector {
	v := c.between(p, q)
	c.exclude(Apply("eq", c.termOf(p), c.termOf(q)), v.z, v.w)
	return v
}

func (c *construction) offset(p *point, v vector) *point { return &point{vector: c.plus(p.vector, v)} }

func (c *construction) midpoint(p, q *point) *point {
	m := c.offset(p, c.times(c.between(p, q), c.half()))
	if l := c.commonLine(p, q); l != nil {
		l.through = append(l.through, m)
	}
	return m
}

func (c *construction) newLine(at vector, k node, through ...*point) *line {
	l := &line{curveBase: curveBase{through: through}, at: at, k: k}
	l.heading, c.lines = l, append(c.lines, l)
	return l
}

func (c *construction) lineAt(p *point, k node) *line { return c.newLine(p.vector, k, p) }

func (c *construction) commonLine(p, q *point) *line {
	for _, l := range c.lines {
		if slices.Contains(l.through, p) && slices.Contains(l.through, q) {
			return l
		}
	}
	return nil
}

// join returns the line through two points. If they were put on one line, it is that line, which is simpler.
func (c *construction) join(p, q *point) *line {
	if l, found := c.joins[[2]*point{p, q}]; found {
		return l
	}
	v := c.apart(p, q)
	l := c.commonLine(p, q)
	if l == nil {
		anchor := p
		if q.z < p.z {
			anchor = q
		}
		l = c.newLine(anchor.vector, c.Div(v.z, v.w), p, q)
		l.ends, l.term = []*point{p, q}, Apply("line_through", c.termOf(p), c.termOf(q))
	} else {
		c.conditionOn(v.z).user = l.k
	}
	c.joins[[2]*point{p, q}], c.joins[[2]*point{q, p}] = l, l
	return l
}

func (c *construction) parallel(p *point, l *line) *line {
	m := c.lineAt(p, l.k)
	if l.heading != nil {
		m.heading, m.turned = l.heading, l.turned
	}
	return m
}

func (c *construction) perpendicular(p *point, l *line) *line {
	m := c.lineAt(p, c.Neg(l.k))
	m.heading, m.turned = l.heading, !l.turned
	return m
}

func (c *construction) perpendicularBisector(p, q *point) *line {
	return c.perpendicular(c.midpoint(p, q), c.join(p, q))
}

// side is zero on the line, and its square is -4k times the square of the distance.
func (c *construction) side(p vector, l *line) node {
	v := c.minus(p, l.at)
	return c.Sub(v.z, c.Mul(l.k, v.w))
}

func (c *construction) squareToLine(p *point, l *line) node {
	s := c.side(p.vector, l)
	return c.Norm(c.Scale(s, 1, 2), c.Scale(c.Div(s, l.k), -1, 2))
}

// crossing returns the offset from l.at of the point where l meets m.
func (c *construction) crossing(l, m *line) vector {
	w := c.Div(c.side(l.at, m), c.Sub(m.k, l.k))
	return vector{c.Mul(l.k, w), w}
}

func (c *construction) meetLines(l, m *line) *point {
	if m.at.z < l.at.z {
		l, m = m, l
	}
	c.needsToCross(l, m)
	return c.putOn(&point{vector: c.plus(l.at, c.crossing(l, m))}, l, m)
}

func (c *construction) putOn(p *point, curves ...curve) *point {
	for _, on := range curves {
		on.base().through = append(on.base().through, p)
	}
	return p
}

func (c *construction) foot(p *point, l *line) *point {
	s := c.side(p.vector, l)
	return c.putOn(c.offset(p, vector{c.Scale(s, -1, 2), c.Scale(c.Div(s, l.k), 1, 2)}), l)
}

// mirrored reflects a vector in a direction.
func (c *construction) mirrored(v vector, k node) vector { return vector{c.Mul(k, v.w), c.Div(v.z, k)} }

// triangle returns the sides from a to b and to c, and their cross product, which must not be zero.
func (c *construction) triangle(p, q, r *point) (u, v vector, area node) {
	u, v = c.between(p, q), c.between(p, r)
	area = c.cross(u, v)
	c.exclude(Apply("are_on_line", c.termOf(p), c.termOf(q), c.termOf(r)), area)
	return u, v, area
}

// toCentre returns the vector from p to the centre of the circle through three points.
func (c *construction) toCentre(p, q, r *point) vector {
	u, v, area := c.triangle(p, q, r)
	side, scale := c.between(r, q), c.Inv(area)
	return vector{c.Mul(u.z, v.z, side.w, scale), c.Neg(c.Mul(u.w, v.w, side.z, scale))}
}

func (c *construction) circumcircle(points ...*point) *circle {
	p := slices.MinFunc(points, func(p, q *point) int { return int(p.z - q.z) })
	i := slices.Index(points, p)
	radius := c.toCentre(p, points[(i+1)%3], points[(i+2)%3])
	return &circle{curveBase{through: points}, c.offset(p, radius), c.norm(radius)}
}

func (c *construction) circleAround(centre, p *point) *circle {
	return &circle{curveBase{through: []*point{p}}, centre, c.norm(c.apart(centre, p))}
}

func (c *construction) orthocentre(p, q, r *point) *point {
	centre := c.toCentre(p, q, r)
	return c.offset(p, c.minus(c.plus(c.between(p, q), c.between(p, r)), c.times(centre, c.Int(2))))
}

// ratio returns the quotient of two lengths from their squares. A quotient and its inverse share one root.
func (c *construction) ratio(above, below node, what string) node {
	switch {
	case above == below:
		return one
	case above < below:
		return c.Inv(c.ratio(below, above, what))
	}
	return c.positiveRoot(c.Div(above, below), what)
}

// squareBetween returns the square of a distance that must not be zero, as the same node for either order.
func (c *construction) squareBetween(p, q *point) node {
	if q.z < p.z {
		p, q = q, p
	}
	return c.norm(c.apart(p, q))
}

// bisector returns the internal bisector of the angle at q.
func (c *construction) bisector(p, q, r *point) *line {
	ratio := c.ratio(c.squareBetween(q, p), c.squareBetween(q, r), "the bisector of "+c.angleWords(p, q, r))
	return c.lineAt(q, c.Div(c.between(q, p).z, c.Mul(c.between(q, r).w, ratio)))
}

// trisector returns the trisector of the angle at q that is next to qp.
func (c *construction) trisector(p, q, r *point) *line {
	u, v := c.apart(q, p), c.apart(q, r)
	turn := vector{c.Div(v.z, u.z), c.Div(v.w, u.w)}
	third := c.Trisect(c.Div(turn.z, turn.w), turn.z)
	c.choices[third] = "the trisector of " + c.angleWords(p, q, r)
	// The other cube roots are this one times a root of unity.
	c.pinned = append(c.pinned, c.turn(ratio(1, 3)))
	return c.lineAt(q, c.Mul(c.join(q, p).k, third))
}

// tritangent returns the incentre, or the excentre opposite p.
func (c *construction) tritangent(p, q, r *point, opposite bool) *point {
	u, v, area := c.triangle(p, q, r)
	what, unit := "the bisectors of triangle "+c.run(p, q, r), c.squareBetween(p, q)
	b, a := c.ratio(c.squareBetween(p, r), unit, what), c.ratio(c.squareBetween(q, r), unit, what)
	if opposite {
		a = c.Neg(a)
	}
	condition := c.conditionOn(area)
	scale := c.Inv(c.Add(c.Add(one, b), a))
	condition.user = scale
	return c.offset(p, c.times(c.plus(c.times(u, b), v), scale))
}

// power returns the power of a point with respect to a circle.
func (c *construction) power(p vector, o *circle) node {
	v := c.minus(p, o.centre.vector)
	return c.Sub(c.Mul(v.z, v.w), o.square)
}

// chord returns the line of the points centre + v at which v·normal, as dot has it, is the given value.
func (c *construction) chord(centre *point, normal vector, value node) *line {
	at := vector{c.Add(centre.z, c.Div(value, normal.w)), centre.w}
	return c.newLine(at, c.Neg(c.Div(normal.z, normal.w)))
}

func (c *construction) radicalAxis(o, p *circle) *line {
	centres := c.join(o.centre, p.centre)
	d := c.between(o.centre, p.centre)
	l := c.chord(o.centre, d, c.Add(c.norm(d), c.Sub(o.square, p.square)))
	l.heading, l.turned = centres.heading, !centres.turned
	return l
}

func (c *construction) polarInCircle(p *point, o *circle) *line {
	radius := c.join(o.centre, p)
	if slices.Contains(o.through, p) {
		return c.perpendicular(p, radius)
	}
	l := c.chord(o.centre, c.between(o.centre, p), c.Scale(o.square, 2, 1))
	l.heading, l.turned = radius.heading, !radius.turned
	return l
}

func (c *construction) invert(p *point, o *circle) *point {
	v := c.apart(o.centre, p)
	return c.offset(o.centre, vector{c.Div(o.square, v.w), c.Div(o.square, v.z)})
}

// commonTangent returns one of the two tangents for which the radii to the touching points have the given ratio.
func (c *construction) commonTangent(o, p *circle, ratio node) *line {
	d := c.apart(o.centre, p.centre)
	touch := c.cutCircle(c.chord(o.centre, d, c.Mul(c.Int(2), o.square, c.Sub(one, ratio))), o)
	radius := c.between(o.centre, touch)
	return c.lineAt(touch, c.Neg(c.Div(radius.z, radius.w)))
}

// inscribed returns the larger circle in the angle at q that touches o from the inside. Its centre is q + s·v, with v
// along the bisector, and the distance from there to o's centre is the difference of the radii: a quadratic in s.
func (c *construction) inscribed(p, q, r *point, o *circle) *circle {
	what := "the circle in " + c.angleWords(p, q, r)
	u, w, area := c.triangle(q, p, r)
	condition := c.conditionOn(area)
	first, second := c.squareBetween(q, p), c.squareBetween(q, r)
	v := c.plus(u, c.times(w, c.ratio(first, second, what)))
	height := c.Div(c.Norm(c.Scale(area, 1, 2), c.Scale(area, -1, 2)), second)
	a := c.Sub(c.norm(v), height)
	b := c.Add(c.Scale(c.dot(v, c.between(o.centre, q)), 1, 2), c.positiveRoot(c.Mul(o.square, height), what))
	root := c.positiveRoot(c.Sub(c.Mul(b, b), c.Mul(a, c.power(q.vector, o))), what)
	s := c.Div(c.Sub(root, b), a)
	condition.user = s
	c.require(notNegative, "no circle in the angle touches the given one from the inside", s)
	return &circle{centre: c.offset(q, c.times(v, s)), square: c.Mul(s, s, height)}
}
