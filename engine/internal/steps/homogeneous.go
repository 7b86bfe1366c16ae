package steps

import "slices"

// A flat is a point or a line in homogeneous coordinates, which may be at infinity. A finite point is (x, x', 1), and a
// line is its form. Conjugating the coordinates and exchanging the first two gives the same flat, divided by k.
type flat struct {
	form
	k *Node
}

// isAtInfinity reports whether a term is a point or the line at infinity. Those have no shape, and only a term that
// takes flats accepts them.
func isAtInfinity(t *Term) bool { return t.Op == "point_at_infinity" || t.Op == "line_at_infinity" }

func (d *Derivation) flatOf(t *Term, kind string) flat {
	switch {
	case t.Op == "point_at_infinity" && kind == Point:
		k := d.arguments(t, Line)[0].K
		return flat{form{k, d.One, d.Zero}, k}
	case t.Op == "line_at_infinity" && kind == Line:
		d.arguments(t)
		return flat{form{d.Zero, d.Zero, d.One}, d.One}
	}
	s := d.as(t, kind)
	if kind == Point {
		return flat{form{s.At, d.Conjugate(s.At), d.One}, d.One}
	}
	k := d.f("k: -k", s.K)
	return flat{form{d.One, k, d.f("a k: k*a' - a", s.At, s.K)}, k}
}

// finite returns the point or the line that a term stands for, from its coordinates. It must not be at infinity.
func (d *Derivation) finite(f form, kind string, t *Term) *Shape {
	s, lead := &Shape{Kind: kind, Term: t}, f[2]
	if kind == Point {
		s.At = d.f("x y w: x/w", f[:]...)
	} else {
		s.At, s.K, s.heading, lead = d.f("a b c: -c/(2*a)", f[:]...), d.f("a b c: -b/a", f[:]...), s, f[0]
	}
	d.emit(Need, lead, d.specially(lead, "is_infinite", s))
	return s
}

func (d *Derivation) dot(f, g form) *Node {
	return d.f("a b c x y z: a*x + b*y + c*z", slices.Concat(f[:], g[:])...)
}

func (d *Derivation) cross(f, g form) (h form) {
	for i := range h {
		h[i] = d.f("a b c d: a*d - b*c", f[(i+1)%3], f[(i+2)%3], g[(i+1)%3], g[(i+2)%3])
	}
	return h
}

// A matrix is a list of rows.
type matrix [3]form

func (m matrix) transposed() (t matrix) {
	for i := range 9 {
		t[i/3][i%3] = m[i%3][i/3]
	}
	return t
}

func (d *Derivation) apply(m matrix, f form) form {
	return form{d.dot(m[0], f), d.dot(m[1], f), d.dot(m[2], f)}
}

func (d *Derivation) product(m, n matrix) matrix {
	columns := n.transposed()
	return matrix{d.apply(columns, m[0]), d.apply(columns, m[1]), d.apply(columns, m[2])}
}

func (d *Derivation) cofactors(m matrix) matrix {
	return matrix{d.cross(m[1], m[2]), d.cross(m[2], m[0]), d.cross(m[0], m[1])}
}

func (d *Derivation) determinant(m matrix) *Node { return d.dot(m[0], d.cross(m[1], m[2])) }

// asConic returns a circle as a conic, and a conic as it is.
func (d *Derivation) asConic(c *Shape) *Shape {
	if c.Kind == Conic {
		return c
	}
	return d.pencil(d.One, d.One, d.minus(c.At), d.minusConjugate(c.At), c.Square, form{d.Zero, d.Zero, d.One}, form{d.Zero, d.Zero, d.One})
}

// matrixOf returns the symmetric matrix of a conic's coefficients, which takes a point to its polar.
func (d *Derivation) matrixOf(c [6]*Node) matrix {
	return matrix{{d.f("a: 2*a", c[0]), c[1], c[3]}, {c[1], d.f("c: 2*c", c[2]), c[4]}, {c[3], c[4], d.f("f: 2*f", c[5])}}
}

// conicOf is the inverse of matrixOf.
func (d *Derivation) conicOf(m matrix, k *Node) *Shape {
	half := func(n *Node) *Node { return d.f("a: a/2", n) }
	return &Shape{Kind: Conic, K: k, coefficients: [6]*Node{half(m[0][0]), m[0][1], half(m[1][1]), m[0][2], m[1][2], half(m[2][2])}}
}
