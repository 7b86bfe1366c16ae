package steps

import (
	"math/bits"
	"slices"
)

// conicTerm is the table of the terms that make conics or need homogeneous coordinates. It returns nil for any other.
func (d *Derivation) conicTerm(t *Term) *Shape {
	switch n := len(t.Args); {
	case t.Op == "ellipse" || t.Op == "hyperbola":
		return d.focalThrough(d.arguments(t, Point, Point, Point), t)
	case t.Op == "conic_with_foci":
		return d.focalWithAxis(d.arguments(t, Point, Point, measure), t)
	case t.Op == "parabola":
		a := d.arguments(t, Point, Line)
		d.need(d.incidence(a[0], a[1]), "incident", a...)
		c := d.parabola(a[0].At, a[1].At, a[1].K)
		c.anchor = func() *Node { return d.f("p s: p - s/4", a[0].At, d.side(a[0].At, a[1])) }
		return c
	case t.Op == "conic_through" && slices.ContainsFunc(t.Args, func(arg *Term) bool { return isAtInfinity(arg) || arg.Op == "pole_and_polar" }):
		return d.conicByPoints(t)
	case t.Op == "conic_touching":
		return d.conicByTangents(t)
	case t.Op == "center_of" && n == 1 && d.value(t.Args[0]).Kind == Conic:
		if c := d.value(t.Args[0]); c.centre != nil {
			return c.centre
		}
		return d.pole(form{d.Zero, d.Zero, d.One}, t.Args[0], t)
	case t.Op == "pole" && n == 2:
		return d.pole(d.flatOf(t.Args[0], Line).form, t.Args[1], t)
	case t.Op == "polarline" && n == 2 && isAtInfinity(t.Args[0]):
		c := d.asConic(d.as(t.Args[1], Conic, Circle))
		return d.finite(d.apply(d.matrixOf(c.coefficients), d.flatOf(t.Args[0], Point).form), Line, t)
	case t.Op == "asymptote" || t.Op == "other_asymptote":
		return d.asymptote(d.arguments(t, Conic)[0], t)
	case t.Op == "common_chord":
		return d.commonChord(d.arguments(t, "", "", Point, Point), t)
	case t.Op == "image" && n == 2 && t.Args[1].Op == "moebius_map":
		return d.moebiusImage(t)
	case t.Op == "image" && n == 2:
		return d.projectiveImage(t)
	}
	return nil
}

// focalThrough returns the conic with two foci whose axis is the sum of a point's distances from them or, for a
// hyperbola, their difference. It is a line if the axis is the distance of the foci, or zero.
func (d *Derivation) focalThrough(p []*Shape, t *Term) *Shape {
	a, b := d.f("v: N(v)", d.apart(p[0], p[2])), d.f("v: N(v)", d.apart(p[1], p[2]))
	formula := map[string]string{"ellipse": "a b r: a + b + 2*r", "hyperbola": "a b r: a + b - 2*r"}[t.Op]
	c := d.properFocal(p[0], p[1], d.f(formula, a, b, d.sqrt(d.multiply(a, b), nil)), t)
	putOn(p[2], c)
	return c
}

// focalWithAxis returns the conic with two foci and a semi-axis.
func (d *Derivation) focalWithAxis(a []*Shape, t *Term) *Shape {
	square := d.f("s: 4*s", d.squareOf(a[2]))
	c := d.properFocal(a[0], a[1], square, t)
	c.anchor = func() *Node {
		v := d.apart(a[0], a[1])
		return d.f("p v r: p + v*(1 + r)/2", a[0].At, v, d.sqrt(d.f("s v: s/N(v)", square, v), nil))
	}
	return c
}

func (d *Derivation) properFocal(p, q *Shape, square *Node, t *Term) *Shape {
	c := d.focal(p.At, q.At, square)
	c.Term, c.centre = t, d.value(about("midpoint", p, q))
	size := d.f("s p q: s*(s - N(q - p))", square, p.At, q.At)
	d.emit(Need, size, d.specially(size, "is_improper", c))
	return c
}

// conjugacy returns the linear equation on a conic's coefficients which says that p is on the polar of q.
func (d *Derivation) conjugacy(p, q form) (row [6]*Node) {
	for i, at := range [6][2]int{{0, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}, {2, 2}} {
		row[i] = d.f("a b c d: a*d + b*c", p[at[0]], p[at[1]], q[at[0]], q[at[1]])
	}
	return row
}

// solveConic returns the conic that passes through some points and has some poles and polars or, with lines in the
// place of points, the dual one. Each coefficient is a minor of the five equations, so all are zero if those leave
// more than one conic.
func (d *Derivation) solveConic(t *Term, kind string) *Shape {
	var rows [][6]*Node
	k := d.One
	for _, arg := range t.Args {
		if arg.Op != "pole_and_polar" {
			p := d.flatOf(arg, kind)
			rows, k = append(rows, d.conjugacy(p.form, p.form)), d.f("k u: k*u^2", k, p.k)
			continue
		}
		Require(len(arg.Args) == 2, "%s needs a point and a line", arg)
		p, l := d.flatOf(arg.Args[0], Point), d.flatOf(arg.Args[1], Line)
		if kind == Line {
			p, l = l, p
		}
		// The pole is conjugate to two points of the polar. Their cross product is l, for l's pivot is 1.
		pivot := slices.Index(l.form[:], d.One)
		for i := 1; i < 3; i++ {
			unit := form{d.Zero, d.Zero, d.Zero}
			unit[(pivot+i)%3] = d.One
			rows = append(rows, d.conjugacy(p.form, d.cross(l.form, unit)))
		}
		k = d.f("k u v: -k*u^2*v", k, p.k, l.k)
	}
	Require(len(rows) == 5, "%s does not have five conditions", t)
	// minors[set] is that of the columns in the set and as many of the first rows.
	minors := [64]*Node{d.One}
	for set := uint(1); set < 63; set++ {
		minors[set] = d.Zero
		for i, entry := range rows[bits.OnesCount(set)-1] {
			if set>>i&1 == 1 {
				minors[set] = d.f("s e m: e*m - s", minors[set], entry, minors[set-1<<i])
			}
		}
	}
	c := &Shape{Kind: Conic, K: k, Term: t}
	for i := range c.coefficients {
		c.coefficients[i] = d.multiply(d.Power(d.minusOne, i), minors[63-1<<i])
	}
	return c
}

func (d *Derivation) conicByPoints(t *Term) *Shape {
	c := d.solveConic(t, Point)
	for _, arg := range t.Args {
		if !isAtInfinity(arg) && arg.Op != "pole_and_polar" {
			putOn(d.point(arg), c)
		}
	}
	size := d.f("a b: N(a) + N(b)", c.coefficients[0], c.coefficients[1])
	d.emit(Need, size, d.specially(size, "is_undetermined", c))
	return c
}

func (d *Derivation) conicByTangents(t *Term) *Shape {
	lines := d.solveConic(t, Line)
	dual := d.matrixOf(lines.coefficients)
	c := d.conicOf(d.cofactors(dual), d.Power(lines.K, 2))
	c.Term, c.dual = t, &dual
	size := d.determinant(dual)
	d.emit(Need, size, d.specially(size, "is_improper", c))
	return c
}

// pole returns the point whose polar is a line. The conic must be proper, or the cofactors would give its double point.
func (d *Derivation) pole(l form, conic, t *Term) *Shape {
	c := d.as(conic, Conic, Circle)
	if c.dual != nil {
		return d.finite(d.apply(*c.dual, l), Point, t)
	}
	m := d.matrixOf(d.asConic(c).coefficients)
	if c.Kind == Conic && c.centre == nil && t.Op == "pole" {
		d.emit(Need, d.determinant(m), d.specially(d.determinant(m), "is_improper", c))
	}
	return d.finite(d.apply(d.cofactors(m), l), Point, t)
}

// asymptote returns a line through the centre of a hyperbola whose direction is a root of the quadratic part.
func (d *Derivation) asymptote(c *Shape, t *Term) *Shape {
	centre, a := d.value(Apply("center_of", t.Args...)), c.coefficients[:3]
	if t.Op == "other_asymptote" {
		return lineAt(centre, d.f("a c k: c/(a*k)", a[0], a[2], d.value(Apply("asymptote", t.Args...)).K))
	}
	root := d.either(d.f("a b c: b^2 - 4*a*c", a...), d.f("k: -k", c.K), nil)
	d.emit(NonZero, a[0], nil)
	k := d.f("r a b: (r - b)/(2*a)", root, a[0], a[1])
	d.emit(NonZero, k, nil)
	return lineAt(centre, k)
}

// commonChord returns the line that has the further common points of two conics through p and q. The member of their
// pencil that contains the line pq is the product of the two lines' forms.
func (d *Derivation) commonChord(a []*Shape, t *Term) *Shape {
	Require(a[0].Kind != Line && a[1].Kind != Line, "%s needs two circles or conics", t)
	for i := range 4 {
		d.emit(Equation, d.incidence(a[2+i/2], a[i%2]), nil)
	}
	l, first, second := d.join(a[2], a[3]), d.asConic(a[0]), d.asConic(a[1])
	u, _ := d.along(l.At, l.K, first)
	v, _ := d.along(l.At, l.K, second)
	if a[0].Kind == Conic {
		d.emit(Need, u, d.specially(u, "is_asymptotic", l, a[0]))
	}
	member := func(i int) *Node {
		return d.f("u v f g: v*f - u*g", u, v, first.coefficients[i], second.coefficients[i])
	}
	return d.finite(form{member(0), d.f("c k: -c/k", member(2), l.K), d.f("x a p k: x - a*(k*p' - p)", member(3), member(0), l.At, l.K)}, Line, t)
}

// meetConics returns a common point of a conic and a circle or a conic, of which two are declared already. It is a
// condition that the point is neither.
func (d *Derivation) meetConics(a, b *Shape) *Shape {
	var known []*Shape
	for _, q := range d.points {
		if len(known) == 2 || len(known) == 1 && d.vanish(d.subtract(q.At, known[0].At)) {
			continue
		}
		if d.vanish(d.incidence(q, a), d.incidence(q, b)) {
			known = append(known, q)
		}
	}
	Require(len(known) == 2, "a conic meets a circle or a conic in four points, of which two must be declared")
	p := d.locate([]locus{{Shape: d.value(about("common_chord", a, b, known[0], known[1]))}, {Shape: a}}, true)
	return putOn(d.apartFrom(d.apartFrom(p, known[0]), known[1]), b)
}
