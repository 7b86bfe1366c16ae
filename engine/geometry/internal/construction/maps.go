package construction

import "github.com/omcas/omcas/engine/geometry/internal/model"

// A basis is three points, and the weights with which they add up to a multiple of a fourth.
type basis struct {
	points  [3]triple
	weights triple
}

// basisOf returns that of four points, or of three that are finite and their centroid.
func (c *Construction) basisOf(terms []*model.Term) basis {
	b := basis{weights: triple{one, one, one}}
	for i, t := range terms[:3] {
		if b.points[i] = c.pointTriple(t); len(terms) == 3 {
			c.AsPoint(t)
		}
	}
	if len(terms) == 4 {
		b.weights = c.image(c.adjugate(b.points), c.pointTriple(terms[3]))
	}
	for _, n := range append(b.weights[:], c.bracket(b.points[0], b.points[1], b.points[2])) {
		c.require(NotAllZero, "three points of a map are collinear", n)
	}
	return b
}

// transfer returns the point that has in one basis the coordinates that x has in another.
func (c *Construction) transfer(x triple, from, to basis) (y triple) {
	y = triple{zero, zero, zero}
	for i, side := range c.adjugate(from.points) {
		weight := c.Mul(c.inner(side, x), c.Div(to.weights[i], from.weights[i]))
		for j := range y {
			y[j] = c.Add(y[j], c.Mul(weight, to.points[i][j]))
		}
	}
	return y
}

// projectiveImage applies a projective or an affine map. A curve's equation is composed with the inverse.
func (c *Construction) projectiveImage(t *model.Term) any {
	x, by := t.Args[0], t.Args[1]
	count := map[string]int{"projective_map": 4, "affine_map": 3}[by.Op]
	if count == 0 {
		c.Fail("%s is not a map", by)
	}
	c.checkArity(by, 2*count, 2*count)
	from, to := c.basisOf(by.Args[:count]), c.basisOf(by.Args[count:])
	var curve Curve
	if !isAtInfinity(x) {
		curve = CurveOf(c.Value(x))
	}
	if curve == nil && x.Op != "line_at_infinity" {
		return c.finitePoint(c.transfer(c.pointTriple(x), from, to))
	}
	back := matrix{{one, zero, zero}, {zero, one, zero}, {zero, zero, one}}
	for i, unit := range back {
		back[i] = c.transfer(unit, to, from)
	}
	if curve == nil || CurveRank(curve) == 0 {
		return c.finiteLine(c.image(back, c.lineTriple(x)))
	}
	var m matrix
	for i, p := range back {
		m[i] = c.image(back, c.image(c.polarity(curve), p))
	}
	return c.conicWith(m)
}

// A fraction is the map z → (az + b)/(cz + d), as the rows (a, b) and (c, d).
type fraction [2][2]node

// moebius returns the map that a term does to the coordinate z, or to w, as the product of one that takes three points
// to 0, ∞ and 1, and the inverse of the same for their images.
func (c *Construction) moebius(t *model.Term, coordinate int) (m fraction) {
	c.checkArity(t, 6, 6)
	var standard [2]fraction
	for side := range standard {
		var p [3][2]node
		for i := range p {
			p[i] = c.onSphere(t.Args[3*side+i], coordinate)
		}
		gap := func(i, j int) node {
			n := c.Sub(c.Mul(p[i][0], p[j][1]), c.Mul(p[i][1], p[j][0]))
			c.require(NotAllZero, "two points of a map coincide", n)
			return n
		}
		gap(0, 1)
		for i := range 2 {
			standard[side][i] = [2]node{c.Mul(gap(2, 1-i), p[i][1]), c.Neg(c.Mul(gap(2, 1-i), p[i][0]))}
		}
	}
	f, g := standard[0], standard[1]
	for j := range 2 {
		m[0][j] = c.Sub(c.Mul(g[1][1], f[0][j]), c.Mul(g[0][1], f[1][j]))
		m[1][j] = c.Sub(c.Mul(g[0][0], f[1][j]), c.Mul(g[1][0], f[0][j]))
	}
	return m
}

// onSphere returns a coordinate of a point as a ratio. Every point at infinity is 1 : 0.
func (c *Construction) onSphere(t *model.Term, coordinate int) [2]node {
	if p := c.pointTriple(t); p[2] == one {
		return [2]node{p[coordinate], one}
	}
	return [2]node{one, zero}
}

// moebiusImage applies a Möbius map to a point, or to a line or a circle whose image is a circle. The equation of such a
// curve is linear in z and in w, and the inverse map is put into it.
func (c *Construction) moebiusImage(t *model.Term) any {
	x, maps := t.Args[0], [2]fraction{c.moebius(t.Args[1], 0), c.moebius(t.Args[1], 1)}
	if isAtInfinity(x) || CurveOf(c.Value(x)) == nil {
		var image [2]node
		for i, m := range maps {
			p := c.onSphere(x, i)
			row := func(j int) node { return c.Add(c.Mul(m[j][0], p[0]), c.Mul(m[j][1], p[1])) }
			c.require(NotAllZero, "a point is at infinity", row(1))
			image[i] = c.Div(row(0), row(1))
		}
		return &Point{Vector: Vector{image[0], image[1]}}
	}
	var equation fraction // with the coefficients of zw and z, then of w and 1
	switch curve := c.AsCurve(x).(type) {
	case *Line:
		f := c.form(curve)
		equation = fraction{{zero, f.z}, {f.w, f.constant}}
	case *Circle:
		equation = fraction{{one, c.Neg(curve.Centre.W)}, {c.Neg(curve.Centre.Z), c.Sub(c.norm(curve.Centre.Vector), curve.Square)}}
	default:
		c.Fail("a Möbius map takes a point, a line or a circle, and %s is none", x)
	}
	for _, m := range maps {
		// This substitutes for the first coordinate, and exchanges the two.
		e := equation
		for j := range 2 {
			equation[j] = [2]node{c.Sub(c.Mul(e[0][j], m[1][1]), c.Mul(e[1][j], m[1][0])), c.Sub(c.Mul(e[1][j], m[0][0]), c.Mul(e[0][j], m[0][1]))}
		}
	}
	c.require(NotAllZero, "the image is a line, and not a circle", equation[0][0])
	centre := c.Times(Vector{equation[1][0], equation[0][1]}, c.Neg(c.Inv(equation[0][0])))
	return &Circle{Centre: &Point{Vector: centre, Term: model.Apply("center_of", t)}, Square: c.Sub(c.norm(centre), c.Div(equation[1][1], equation[0][0]))}
}
