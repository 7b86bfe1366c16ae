package steps

// corners returns the arguments of a map: some points, and then their images.
func (d *Derivation) corners(t *Term, count int) (from, to []flat) {
	Require(len(t.Args) == 2*count, "%s needs %d points", t.Op, 2*count)
	for i, arg := range t.Args[:count] {
		from, to = append(from, d.flatOf(arg, Point)), append(to, d.flatOf(t.Args[count+i], Point))
	}
	return from, to
}

// regular needs that none of some numbers is zero, which is what it takes for a map to be one.
func (d *Derivation) regular(t *Term, nodes ...*Node) {
	all := d.One
	for _, n := range nodes {
		all = d.multiply(all, n)
	}
	singular := d.specially(all, "is_singular", &Shape{Term: t})
	for _, n := range nodes {
		d.emit(Need, n, singular)
	}
}

// collineation returns the matrix of a map or of its inverse, and the square of the factor that it has as a flat has k.
// It takes each of three points to a multiple of its image, and those multiples are fixed by the fourth or, in an affine
// map, equal.
func (d *Derivation) collineation(t *Term, inverse bool) (_ matrix, k *Node) {
	count := map[string]int{"projective_map": 4, "affine_map": 3}[t.Op]
	if Require(count > 0, "%s is not a map", t); count == 3 {
		d.pointsOf(t, 6)
	}
	p, q := d.corners(t, count)
	from, to := matrix{p[0].form, p[1].form, p[2].form}, matrix{q[0].form, q[1].form, q[2].form}
	a, b := form{d.One, d.One, d.One}, form{d.One, d.One, d.One}
	if count == 4 {
		a, b = d.apply(d.cofactors(from), p[3].form), d.apply(d.cofactors(to), q[3].form)
	}
	d.regular(t, d.determinant(from), a[0], a[1], a[2], d.determinant(to), b[0], b[1], b[2])
	if inverse {
		p, q, from, to, a, b = q, p, to, from, b, a
	}
	sides, k := d.cofactors(from), d.One
	for i := range 9 {
		sides[i/3][i%3] = d.f("s a b: s*(b/a)", sides[i/3][i%3], a[i/3], b[i/3])
	}
	if count == 4 {
		k = d.f("a b c d p: (a*b*c*d/p)^2", q[0].k, q[1].k, q[2].k, q[3].k, p[3].k)
	}
	return d.product(to.transposed(), sides), k
}

// projectiveImage applies a projective or an affine map. The image of a circle is a conic.
func (d *Derivation) projectiveImage(t *Term) *Shape {
	kind := map[string]string{"point_at_infinity": Point, "line_at_infinity": Line}[t.Args[0].Op]
	if kind == "" {
		kind = d.as(t.Args[0], Point, Line, Circle, Conic).Kind
	}
	m, k := d.collineation(t.Args[1], kind != Point)
	switch kind {
	case Point:
		return d.finite(d.apply(m, d.flatOf(t.Args[0], kind).form), kind, t)
	case Line:
		return d.finite(d.apply(m.transposed(), d.flatOf(t.Args[0], kind).form), kind, t)
	}
	c := d.asConic(d.value(t.Args[0]))
	return d.conicOf(d.product(m.transposed(), d.product(d.matrixOf(c.coefficients), m)), d.multiply(c.K, k))
}

// moebius returns a, b, c, d of the map x → (ax + b)/(cx + d). Every point at infinity is the one point ∞ = (1 : 0).
// With [p, q] = p₀q₁ - p₁q₀, the cross ratio [x, p][r, q] : [x, q][r, p] is the same for the images.
func (d *Derivation) moebius(t *Term) (m [4]*Node) {
	p, q := d.corners(t, 3)
	var gaps []*Node
	for _, points := range [][]flat{p, q} {
		for i, x := range points {
			if x.form[2] == d.Zero {
				points[i].form[0] = d.One
			}
		}
		for i, x := range points {
			y := points[(i+1)%3]
			gaps = append(gaps, d.f("a b c d: a*d - b*c", x.form[0], x.form[2], y.form[0], y.form[2]))
		}
	}
	d.regular(t, gaps...)
	s, u := d.multiply(gaps[1], gaps[5]), d.multiply(gaps[2], gaps[4])
	for i := range m {
		row, column := i/2*2, 2-i%2*2
		formula := []string{"s u a b p q: s*b*p - u*a*q", "s u a b p q: u*a*q - s*b*p"}[i%2]
		m[i] = d.f(formula, s, u, q[0].form[row], q[1].form[row], p[0].form[column], p[1].form[column])
	}
	return m
}

// moebiusImage applies a Möbius map. The image of a line or a circle must be a circle. Its centre is the image of the
// mirror image of the point that goes to ∞.
func (d *Derivation) moebiusImage(t *Term) *Shape {
	m := d.moebius(t.Args[1])
	if t.Args[0].Op == "point_at_infinity" {
		d.flatOf(t.Args[0], Point)
		return d.finite(form{m[0], d.Zero, m[2]}, Point, t)
	}
	s := d.as(t.Args[0], Point, Line, Circle)
	above, below := d.f("x a b: a*x + b", s.At, m[0], m[1]), d.f("x c d: c*x + d", s.At, m[2], m[3])
	if s.Kind == Point {
		return d.finite(form{above, d.Zero, below}, Point, t)
	}
	var centre, scale *Node
	square := d.f("a b c d: N(a*d - b*c)", m[:]...)
	if s.Kind == Line {
		centre, scale = d.f("u w k a c: k*a*w' - u*c'", above, below, s.K, m[0], m[2]), d.f("w k c: k*c*w' - w*c'", below, s.K, m[2])
	} else {
		centre, scale = d.f("u w s a c: u*w' - s*a*c'", above, below, s.Square, m[0], m[2]), d.f("w s c: N(w) - s*N(c)", below, s.Square, m[2])
		square = d.multiply(square, s.Square)
	}
	d.emit(Need, scale, d.specially(scale, "is_straight", &Shape{Term: t}))
	return d.circleAt(pointAt(d.f("c s: c/s", centre, scale)), d.f("r s: r/N(s)", square, scale))
}
