package geometry

// A conic is the zeros of zz·z² + zw·z·w + ww·w² + z·z + w·w + constant.
type conic struct {
	curveBase
	zz, zw, ww, z, w, constant node
}

// A linear form is z·z + w·w + constant.
type linear struct{ z, w, constant node }

func (c *construction) form(l *line) linear {
	return linear{one, c.Neg(l.k), c.Sub(c.Mul(l.k, l.at.w), l.at.z)}
}

// pencil returns the conic s·f·g - t·h·j.
func (c *construction) pencil(s node, f, g linear, t node, h, j linear) *conic {
	product := func(f, g linear) [6]node {
		mixed := func(a, b, x, y node) node { return c.Add(c.Mul(a, y), c.Mul(b, x)) }
		return [6]node{
			c.Mul(f.z, g.z), mixed(f.z, f.w, g.z, g.w), c.Mul(f.w, g.w),
			mixed(f.z, f.constant, g.z, g.constant), mixed(f.w, f.constant, g.w, g.constant), c.Mul(f.constant, g.constant),
		}
	}
	k, other := product(f, g), product(h, j)
	for i := range k {
		k[i] = c.Sub(c.Mul(s, k[i]), c.Mul(t, other[i]))
	}
	return &conic{zz: k[0], zw: k[1], ww: k[2], z: k[3], w: k[4], constant: k[5]}
}

// conicThrough returns the conic through five points, as a member of the pencil through the first four.
// All its coefficients are zero if the points do not determine it.
func (c *construction) conicThrough(p []*point) *conic {
	a, b, d, e := c.join(p[0], p[1]), c.join(p[2], p[3]), c.join(p[0], p[2]), c.join(p[1], p[3])
	last := p[4].vector
	q := c.pencil(c.Mul(c.side(last, d), c.side(last, e)), c.form(a), c.form(b),
		c.Mul(c.side(last, a), c.side(last, b)), c.form(d), c.form(e))
	q.through = append(q.through, p[:5]...)
	return q
}

// properConic is conicThrough for points that must determine the conic.
func (c *construction) properConic(p []*point) *conic {
	q := c.conicThrough(p)
	c.require(notAllZero, "the five points do not determine a conic", q.zz, q.zw, q.ww)
	return q
}

// hyperbola returns the points x for which the directions of px and qx have the product k.
func (c *construction) hyperbola(p, q *point, k node) *conic {
	alongZ := func(p *point) linear { return linear{one, zero, c.Neg(p.z)} }
	alongW := func(p *point) linear { return linear{zero, one, c.Neg(p.w)} }
	h := c.pencil(one, alongZ(p), alongZ(q), k, alongW(p), alongW(q))
	h.through = []*point{p, q}
	return h
}

func (c *construction) sum(terms ...node) node {
	total := zero
	for _, t := range terms {
		total = c.Add(total, t)
	}
	return total
}

func (c *construction) conicAt(p vector, q *conic) node {
	return c.sum(c.Mul(p.z, c.sum(c.Mul(q.zz, p.z), c.Mul(q.zw, p.w), q.z)), c.Mul(p.w, c.Add(c.Mul(q.ww, p.w), q.w)), q.constant)
}

// polarForm returns the equation of a point's polar, whose linear part is the conic's gradient there.
func (c *construction) polarForm(p vector, q *conic) linear {
	two := c.Int(2)
	return linear{
		c.sum(c.Mul(two, q.zz, p.z), c.Mul(q.zw, p.w), q.z),
		c.sum(c.Mul(two, q.ww, p.w), c.Mul(q.zw, p.z), q.w),
		c.sum(c.Mul(q.z, p.z), c.Mul(q.w, p.w), c.Mul(two, q.constant)),
	}
}

func (c *construction) polarInConic(p *point, q *conic) *line {
	f := c.polarForm(p.vector, q)
	return c.newLine(vector{c.Neg(c.Div(f.constant, f.z)), zero}, c.Neg(c.Div(f.w, f.z)))
}

// along returns the coefficients of t² and of t in the conic's equation at p + t·(k, 1).
func (c *construction) along(p vector, k node, q *conic) (a, b node) {
	gradient := c.polarForm(p, q)
	return c.Add(c.Mul(k, c.Add(c.Mul(q.zz, k), q.zw)), q.ww), c.Add(c.Mul(gradient.z, k), gradient.w)
}

func (c *construction) conicDiscriminant(l *line, q *conic) node {
	a, b := c.along(l.at, l.k, q)
	return c.Sub(c.Mul(b, b), c.Mul(c.Int(4), a, c.conicAt(l.at, q)))
}

// acrossConic returns the vector from a point of a conic to its other point in a direction.
func (c *construction) acrossConic(p *point, k node, q *conic) vector {
	a, b := c.along(p.vector, k, q)
	return c.times(vector{k, one}, c.Neg(c.Div(b, a)))
}

// cutConic returns one of the points where a line meets a conic.
func (c *construction) cutConic(l *line, q *conic) *point {
	a, b := c.along(l.at, l.k, q)
	var t node
	if c.worlds.always(a) {
		c.special = true
		t = c.Assume(c.Neg(c.Div(c.conicAt(l.at, q), b)), a)
	} else {
		t = c.Div(c.Sub(c.choose(c.conicDiscriminant(l, q), c.position()), b), c.Scale(a, 2, 1))
	}
	return c.real(&point{vector: c.plus(l.at, c.times(vector{l.k, one}, t))})
}
