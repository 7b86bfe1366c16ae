package steps

import "slices"

func isThrough(c, p *Shape) bool {
	return slices.ContainsFunc(c.through, func(q *Shape) bool { return q.At == p.At })
}

// incidence returns a number that is zero exactly if the point is on the curve.
func (d *Derivation) incidence(p, c *Shape) *Node {
	switch {
	case isThrough(c, p):
		return d.Zero
	case c.Kind == Line:
		return d.side(p.At, c)
	case c.Kind == Circle:
		return d.f("v s: N(v) - s", d.subtract(p.At, c.At), c.Square)
	}
	return d.conicAt(p.At, c)
}

// sameness returns numbers that are all zero exactly if two curves are the same.
func (d *Derivation) sameness(a, b *Shape) (nodes []*Node) {
	switch {
	case a.Kind != b.Kind:
		return []*Node{d.One}
	case a.Kind == Line:
		return []*Node{d.subtract(a.K, b.K), d.side(a.At, b)}
	case a.Kind == Circle:
		return []*Node{d.subtract(a.At, b.At), d.subtract(a.Square, b.Square)}
	}
	for i, x := range a.coefficients {
		for j, y := range a.coefficients[:i] {
			nodes = append(nodes, d.f("a b c d: a*d - b*c", x, y, b.coefficients[i], b.coefficients[j]))
		}
	}
	return nodes
}

// parallelism is the statement that two lines are parallel, in terms of their headings.
func parallelism(l, m *Shape) *Term {
	a, b := l.heading, m.heading
	if l.turned != m.turned {
		return about("perpendicular", a, b)
	}
	for i, p := range b.ends {
		if slices.ContainsFunc(a.ends, func(q *Shape) bool { return q.At == p.At }) {
			return about("are_on_line", a.ends[0], a.ends[1], b.ends[1-i])
		}
	}
	return about("parallel", a, b)
}

// crossing returns the difference of two lines' directions, and needs that they are not parallel.
func (d *Derivation) crossing(l, m *Shape) *Node {
	gap := d.subtract(m.K, l.K)
	d.emit(Need, gap, parallelism(l, m))
	return d.Pair(gap, d.f("g k l: -g/(k*l)", gap, l.K, m.K))
}

// inOrder puts a line first, and refuses curves that may have more than two points in common.
func inOrder(a, b *Shape) (_, _ *Shape) {
	if b.Kind == Line {
		a, b = b, a
	}
	Require(a.Kind == Line || a.Kind == Circle && b.Kind == Circle, "a conic meets a circle or a conic in four points")
	return a, b
}

// meet returns any common point of two curves.
func (d *Derivation) meet(a, b *Shape) *Shape {
	var p *Shape
	switch a, b = inOrder(a, b); {
	case b.Kind == Line:
		if b.At.ID < a.At.ID {
			a, b = b, a
		}
		p = pointAt(d.f("a k s g: a + k*(s/g)", a.At, a.K, d.side(a.At, b), d.crossing(a, b)))
	case b.Kind == Conic:
		p = d.cutConic(a, b)
	case a.Kind == Line:
		p = d.cut(a, b, about("tangent", a, b))
	default:
		p = d.cut(d.value(about("radical_axis", a, b)), a, about("tangent", a, b))
	}
	return putOn(p, a, b)
}

// discriminant is zero exactly if a line touches a circle or a conic.
func (d *Derivation) discriminant(l, c *Shape) *Node {
	if c.Kind == Conic {
		a, b := d.along(l.At, l.K, c)
		return d.f("a b c: b^2 - 4*a*c", a, b, d.conicAt(l.At, c))
	}
	return d.f("s k r: s^2 + 4*k*r", d.side(c.At, l), l.K, c.Square)
}

// cut returns one of the points where a line meets a circle. They are the same only if the statement holds.
func (d *Derivation) cut(l, c *Shape, touching *Term) *Shape {
	return pointAt(d.f("o r s: o + (r - s)/2", c.At, d.either(d.discriminant(l, c), l.K, touching), d.side(c.At, l)))
}

// other returns the second common point of two curves that pass through p: its mirror image in a diameter.
func (d *Derivation) other(a, b, p *Shape) *Shape {
	a, b = inOrder(a, b)
	Require(b.Kind != Line, "two lines have no second point in common")
	if b.Kind == Conic {
		square, linear := d.along(p.At, a.K, b)
		d.emit(Need, square, d.specially(square, "is_asymptotic", a, b))
		return putOn(pointAt(d.f("p k a b: p - k*b/a", p.At, a.K, square, linear)), a, b)
	}
	var diameter *Node
	if a.Kind == Line {
		diameter = d.f("k: -k", a.K)
	} else if diameter = d.join(a.centre, b.centre).K; a.At.ID < b.At.ID {
		a, b = b, a
	}
	return putOn(pointAt(d.f("o k p: o + k*(p - o)'", b.At, diameter, p.At)), a, b)
}

// A form is a*x + b*x' + c.
type form [3]*Node

// minus returns the form x - p, and minusConjugate its conjugate.
func (d *Derivation) minus(p *Node) form          { return form{d.One, d.Zero, d.f("p: -p", p)} }
func (d *Derivation) minusConjugate(p *Node) form { return form{d.Zero, d.One, d.f("p: -p'", p)} }

// pencil returns the conic s*f*g - t*h*j, which is k times its conjugate.
func (d *Derivation) pencil(k, s *Node, f, g form, t *Node, h, j form) *Shape {
	product := func(f, g form, m, n int) *Node {
		if m == n {
			return d.multiply(f[m], g[m])
		}
		return d.f("a b c d: a*d + b*c", f[m], f[n], g[m], g[n])
	}
	c := &Shape{Kind: Conic, K: k}
	for i, at := range [6][2]int{{0, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}, {2, 2}} {
		c.coefficients[i] = d.f("s a t b: s*a - t*b", s, product(f, g, at[0], at[1]), t, product(h, j, at[0], at[1]))
	}
	return c
}

// conicThrough returns the member through the fifth point of the pencil through the first four. All its coefficients
// are zero if more than one conic passes through the points.
func (d *Derivation) conicThrough(p []*Shape) *Shape {
	line := func(i, j int) form {
		v := d.subtract(p[j].At, p[i].At)
		return form{d.Conjugate(v), d.f("v: -v", v), d.f("v p: v*p' - v'*p", v, p[i].At)}
	}
	at := func(i, j, k, l int) *Node {
		return d.multiply(d.area(p[i].At, p[j].At, p[4].At), d.area(p[k].At, p[l].At, p[4].At))
	}
	c := d.pencil(d.One, at(0, 2, 1, 3), line(0, 1), line(2, 3), at(0, 1, 2, 3), line(0, 2), line(1, 3))
	c.through = slices.Clone(p[:5])
	return c
}

func (d *Derivation) properConic(p []*Shape, t *Term) *Shape {
	c := d.conicThrough(p)
	c.Term = t
	size := d.f("a b: N(a) + N(b)", c.coefficients[0], c.coefficients[1])
	d.emit(Need, size, d.specially(size, "is_undetermined", c))
	return c
}

func (d *Derivation) conicAt(x *Node, c *Shape) *Node {
	return d.f("x a b c d e f: x*(a*x + b*x' + d) + x'*(c*x' + e) + f", append([]*Node{x}, c.coefficients[:]...)...)
}

// polarForm returns the equation of a point's polar. Its first two coefficients are the conic's gradient there.
func (d *Derivation) polarForm(x *Node, c *Shape) (f form) {
	for i, formula := range []string{"2*a*x + b*x' + d", "2*c*x' + b*x + e", "d*x + e*x' + 2*f"} {
		f[i] = d.f("x a b c d e f: "+formula, append([]*Node{x}, c.coefficients[:]...)...)
	}
	return f
}

func (d *Derivation) polarInConic(p, c *Shape) *Shape {
	f := d.polarForm(p.At, c)
	d.emit(Need, f[0], d.specially(f[0], "is_center", c, p))
	l := lineAt(pointAt(d.f("a b c: -c/(2*a)", f[:]...)), d.f("a b c: -b/a", f[:]...))
	l.through = nil
	return l
}

// along returns the coefficients of w² and w in a conic's equation at x = p + k*w, where x' = p' + w.
func (d *Derivation) along(p, k *Node, c *Shape) (square, linear *Node) {
	f := d.polarForm(p, c)
	return d.f("k a b c: k*(a*k + b) + c", k, c.coefficients[0], c.coefficients[1], c.coefficients[2]), d.f("k a b: a*k + b", k, f[0], f[1])
}

func (d *Derivation) cutConic(l, c *Shape) *Shape {
	a, b := d.along(l.At, l.K, c)
	if d.vanish(a) {
		return pointAt(d.f("p k b c: p - k*c/b", l.At, l.K, d.need(b, "tangent", l, c), d.conicAt(l.At, c)))
	}
	d.emit(Need, a, d.specially(a, "is_asymptotic", l, c))
	// The discriminant is a real multiple of k times the conic's own factor, so its root r has the conjugate r/(k*K).
	root := d.either(d.discriminant(l, c), d.multiply(l.K, c.K), about("tangent", l, c))
	return pointAt(d.f("p k r a b: p + k*(r - b)/(2*a)", l.At, l.K, root, a, b))
}

// pointOn returns any point of a curve. That of a proper conic is where a line through a known point meets it again.
func (d *Derivation) pointOn(c *Shape) *Shape {
	if c.Kind != Conic {
		return putOn(pointAt(d.free(c)), c)
	}
	Require(len(c.through) > 0 || c.anchor != nil, "no point of %s is known", c.Term)
	var from *Node
	if c.anchor != nil {
		from = c.anchor()
	} else {
		from = c.through[0].At
	}
	determinant := d.f("a b c d e f: f*(4*a*c - b^2) + e*(b*d - a*e) - c*d^2", c.coefficients[:]...)
	d.emit(Need, determinant, d.specially(determinant, "is_degenerate", c))
	k := d.freeDirection()
	a, b := d.along(from, k, c)
	d.emit(NonZero, a, nil)
	return putOn(pointAt(d.f("p k a b: p - k*b/a", from, k, a, b)), c)
}
