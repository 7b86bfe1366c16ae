package construction

// A Conic is a quadratic equation in the isotropic coordinates (z, w) of a point. Each coefficient is named after the
// monomial that it multiplies: the field zw is the coefficient of z·w, and the field z that of z.
type Conic struct {
	CurveBase
	Zz, Zw, Ww, Z, W, Constant node
	// These may be nil: anchor returns a point of the conic, and dual takes a line to its pole.
	anchor func() *Point
	centre *Point
	dual   *matrix
}

// A linear form is the equation of a line, with its coefficients named like those of a conic.
type linear struct{ z, w, constant node }

func (c *Construction) form(l *Line) linear {
	return linear{one, c.Neg(l.K), c.Sub(c.Mul(l.K, l.At.W), l.At.Z)}
}

// pencil returns the conic s·f·g - t·h·j.
func (c *Construction) pencil(s node, f, g linear, t node, h, j linear) *Conic {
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
	return &Conic{Zz: k[0], Zw: k[1], Ww: k[2], Z: k[3], W: k[4], Constant: k[5]}
}

// conicThrough returns the conic through five points, as a member of the pencil through the first four.
// All its coefficients are zero if the points do not determine it.
func (c *Construction) conicThrough(p []*Point) *Conic {
	a, b, d, e := c.join(p[0], p[1]), c.join(p[2], p[3]), c.join(p[0], p[2]), c.join(p[1], p[3])
	last := p[4].Vector
	q := c.pencil(c.Mul(c.Side(last, d), c.Side(last, e)), c.form(a), c.form(b),
		c.Mul(c.Side(last, a), c.Side(last, b)), c.form(d), c.form(e))
	q.Through = append(q.Through, p[:5]...)
	return q
}

// sixthOnConic returns a node that is zero exactly if six points are on a conic, as they are if two coincide.
func (c *Construction) sixthOnConic(p []*Point) node {
	area := func(i, j, k int) node { return c.Cross(c.between(p[i], p[j]), c.between(p[i], p[k])) }
	return c.Sub(c.Mul(area(0, 2, 4), area(1, 3, 4), area(0, 1, 5), area(2, 3, 5)), c.Mul(area(0, 1, 4), area(2, 3, 4), area(0, 2, 5), area(1, 3, 5)))
}

// properConic is conicThrough for points that must determine the conic.
func (c *Construction) properConic(p []*Point) *Conic {
	q := c.conicThrough(p)
	c.require(NotAllZero, "the five points do not determine a conic", q.Zz, q.Zw, q.Ww)
	return q
}

// hyperbola returns the points x for which the directions of px and qx have the product k.
func (c *Construction) hyperbola(p, q *Point, k node) *Conic {
	alongZ := func(p *Point) linear { return linear{one, zero, c.Neg(p.Z)} }
	alongW := func(p *Point) linear { return linear{zero, one, c.Neg(p.W)} }
	h := c.pencil(one, alongZ(p), alongZ(q), k, alongW(p), alongW(q))
	h.Through = []*Point{p, q}
	return h
}

// parabola returns the points that are as far from a focus as from a line.
func (c *Construction) parabola(focus Vector, l *Line) *Conic {
	side := c.form(l)
	return c.pencil(one, linear{one, zero, c.Neg(focus.Z)}, linear{zero, one, c.Neg(focus.W)}, c.Inv(c.Scale(l.K, -4, 1)), side, side)
}

func (c *Construction) sum(terms ...node) node {
	total := zero
	for _, t := range terms {
		total = c.Add(total, t)
	}
	return total
}

func (c *Construction) conicAt(p Vector, q *Conic) node {
	return c.sum(c.Mul(p.Z, c.sum(c.Mul(q.Zz, p.Z), c.Mul(q.Zw, p.W), q.Z)), c.Mul(p.W, c.Add(c.Mul(q.Ww, p.W), q.W)), q.Constant)
}

// polarForm returns the equation of a point's polar, whose linear part is the conic's gradient there.
func (c *Construction) polarForm(p Vector, q *Conic) linear {
	two := c.Int(2)
	return linear{
		c.sum(c.Mul(two, q.Zz, p.Z), c.Mul(q.Zw, p.W), q.Z),
		c.sum(c.Mul(two, q.Ww, p.W), c.Mul(q.Zw, p.Z), q.W),
		c.sum(c.Mul(q.Z, p.Z), c.Mul(q.W, p.W), c.Mul(two, q.Constant)),
	}
}

func (c *Construction) polarInConic(p *Point, q *Conic) *Line {
	f := c.polarForm(p.Vector, q)
	return c.NewLine(Vector{c.Neg(c.Div(f.constant, f.z)), zero}, c.Neg(c.Div(f.w, f.z)))
}

// along returns the coefficients of t² and of t in the conic's equation at p + t·(k, 1).
func (c *Construction) along(p Vector, k node, q *Conic) (a, b node) {
	gradient := c.polarForm(p, q)
	return c.Add(c.Mul(k, c.Add(c.Mul(q.Zz, k), q.Zw)), q.Ww), c.Add(c.Mul(gradient.z, k), gradient.w)
}

func (c *Construction) conicDiscriminant(l *Line, q *Conic) node {
	a, b := c.along(l.At, l.K, q)
	return c.Sub(c.Mul(b, b), c.Mul(c.Int(4), a, c.conicAt(l.At, q)))
}

// acrossConic returns the vector from a point of a conic to its other point in a direction.
func (c *Construction) acrossConic(p *Point, k node, q *Conic) Vector {
	a, b := c.along(p.Vector, k, q)
	return c.Times(Vector{k, one}, c.Neg(c.Div(b, a)))
}

// cutConic returns one of the points where a line meets a conic.
func (c *Construction) cutConic(l *Line, q *Conic) *Point {
	a, b := c.along(l.At, l.K, q)
	var t node
	if c.Modular.Always(a) {
		t = c.Assume(c.Neg(c.Div(c.conicAt(l.At, q), b)), a)
	} else {
		t = c.Div(c.Sub(c.choose(c.conicDiscriminant(l, q), c.position()), b), c.Scale(a, 2, 1))
	}
	return c.real(&Point{Vector: c.Plus(l.At, c.Times(Vector{l.K, one}, t))})
}
