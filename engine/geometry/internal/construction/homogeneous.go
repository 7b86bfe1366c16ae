package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// A triple is the homogeneous coordinates of a point, (z, w, 1) if it is finite, or of a line.
type triple [3]node

// A matrix is a list of rows.
type matrix [3]triple

// isAtInfinity reports whether a term is a point or the line at infinity. Those have no value, but only coordinates.
func isAtInfinity(t *model.Term) bool {
	return t.Op == "point_at_infinity" || t.Op == "line_at_infinity"
}

func (c *Construction) pointTriple(t *model.Term) triple {
	if t.Op == "point_at_infinity" {
		c.checkArity(t, 1, 1)
		return triple{c.AsLine(t.Args[0]).K, one, zero}
	}
	p := c.AsPoint(t)
	return triple{p.Z, p.W, one}
}

func (c *Construction) lineTriple(t *model.Term) triple {
	if t.Op == "line_at_infinity" {
		c.checkArity(t, 0, 0)
		return triple{zero, zero, one}
	}
	f := c.form(c.AsLine(t))
	return triple{f.z, f.w, f.constant}
}

func (c *Construction) finitePoint(p triple) *Point {
	c.require(NotAllZero, "a point is at infinity", p[2])
	return &Point{Vector: c.Times(Vector{p[0], p[1]}, c.Inv(p[2]))}
}

func (c *Construction) finiteLine(l triple) *Line {
	c.require(NotAllZero, "a line is at infinity", l[0])
	return c.NewLine(Vector{c.Neg(c.Div(l[2], l[0])), zero}, c.Neg(c.Div(l[1], l[0])))
}

func (c *Construction) inner(a, b triple) node {
	return c.sum(c.Mul(a[0], b[0]), c.Mul(a[1], b[1]), c.Mul(a[2], b[2]))
}

// wedge returns the join of two points, or the meet of two lines.
func (c *Construction) wedge(a, b triple) triple {
	minor := func(i, j int) node { return c.Sub(c.Mul(a[i], b[j]), c.Mul(a[j], b[i])) }
	return triple{minor(1, 2), minor(2, 0), minor(0, 1)}
}

func (c *Construction) bracket(a, b, e triple) node { return c.inner(a, c.wedge(b, e)) }

func (c *Construction) image(m matrix, v triple) triple {
	return triple{c.inner(m[0], v), c.inner(m[1], v), c.inner(m[2], v)}
}

// adjugate returns that of a symmetric matrix.
func (c *Construction) adjugate(m matrix) matrix {
	return matrix{c.wedge(m[1], m[2]), c.wedge(m[2], m[0]), c.wedge(m[0], m[1])}
}

// polarity returns the symmetric matrix that takes a point to its polar in a circle or a conic.
func (c *Construction) polarity(of Curve) matrix {
	switch q := of.(type) {
	case *Circle:
		z, w := c.Neg(q.Centre.Z), c.Neg(q.Centre.W)
		return matrix{{zero, one, w}, {one, zero, z}, {w, z, c.Scale(c.Sub(c.Mul(z, w), q.Square), 2, 1)}}
	case *Conic:
		return matrix{{c.Scale(q.Zz, 2, 1), q.Zw, q.Z}, {q.Zw, c.Scale(q.Ww, 2, 1), q.W}, {q.Z, q.W, c.Scale(q.Constant, 2, 1)}}
	}
	c.Fail("%s is not a circle or a conic", c.curveWords(of))
	return matrix{}
}

// conicWith is the inverse of polarity.
func (c *Construction) conicWith(m matrix) *Conic {
	return &Conic{Zz: c.Scale(m[0][0], 1, 2), Zw: m[0][1], Ww: c.Scale(m[1][1], 1, 2), Z: m[0][2], W: m[1][2], Constant: c.Scale(m[2][2], 1, 2)}
}

// kernel returns the solution of five linear equations in six unknowns, by Cramer's rule.
func (c *Construction) kernel(rows [][6]node) (solution [6]node) {
	known := map[int]node{1<<6 - 1: one}
	// minor expands that of the last rows and the columns that are not struck out.
	var minor func(rows [][6]node, struck int) node
	minor = func(rows [][6]node, struck int) node {
		if _, found := known[struck]; !found {
			total := zero
			for i, entry := range slices.Backward(rows[0][:]) {
				if struck>>i&1 == 0 {
					total = c.Sub(c.Mul(entry, minor(rows[1:], struck|1<<i)), total)
				}
			}
			known[struck] = total
		}
		return known[struck]
	}
	for i := range solution {
		solution[i] = c.Scale(minor(rows, 1<<i), int64(1-i%2*2), 1)
	}
	return solution
}
