package closure

import (
	"math"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// compareTriangle finds the triangles that have the shape of pqr, which may be flat.
func (c *Closure) compareTriangle(p, q, r point) {
	// Sort the vertices by the lengths of their opposite sides.
	x, y, z := int64(c.size[q][r]), int64(c.size[p][r]), int64(c.size[p][q])
	if x > y {
		x, y, p, q = y, x, q, p
	}
	if y > z {
		y, z, q, r = z, y, r, q
	}
	if x > y {
		x, y, p, q = y, x, q, p
	}
	key, flat := cell(uint64(z-x))<<20^cell(uint64(z-y)), c.along[p][q]>>r&1 != 0
	acute, obtuse := near(uint64(z-y)), near(uint64(y-x))
	for t := range c.byShape.with(key) {
		if !near(uint64(z-x)-c.size[t[0]][t[1]]+c.size[t[1]][t[2]]) || !near(uint64(z-y)-c.size[t[0]][t[1]]+c.size[t[0]][t[2]]) {
			continue
		}
		c.pair([6]point{p, q, r, t[0], t[1], t[2]}, flat)
		if acute {
			c.pair([6]point{p, r, q, t[0], t[1], t[2]}, flat)
		}
		if obtuse {
			c.pair([6]point{q, p, r, t[0], t[1], t[2]}, flat)
		}
		if acute && obtuse {
			for _, u := range [][3]point{{q, r, p}, {r, p, q}, {r, q, p}} {
				c.pair([6]point{u[0], u[1], u[2], t[0], t[1], t[2]}, flat)
			}
		}
	}
	c.byShape.insert(key, [3]point{p, q, r})
	if acute {
		c.isosceles(p, q, r)
	}
	if obtuse && !flat {
		c.isosceles(r, p, q)
	}
	if acute && obtuse {
		c.isosceles(q, r, p)
	}
}

func (c *Closure) isosceles(apex, a, b point) {
	c.conjecture(rules.BaseAngles.At(apex, a, b))
	c.conjecture(rules.EqualLegs.At(a, b, apex))
}

// pair notes two triples whose sides are in proportion. The last vertex of each has the largest angle.
func (c *Closure) pair(p [6]point, flat bool) {
	if flat != (c.along[p[3]][p[4]]>>p[5]&1 != 0) {
		return
	}
	if flat {
		c.pairLines(p)
		return
	}
	angle, other := c.slope[p[0]][p[1]]-c.slope[p[0]][p[2]], c.slope[p[3]][p[4]]-c.slope[p[3]][p[5]]
	t := trianglePair{p: p, reversed: !nearAngle(angle - other)}
	if t.reversed && !nearAngle(angle+other) {
		return
	}
	if nearAngle(c.slope[p[2]][p[0]] - c.slope[p[2]][p[1]] + quarterTurn) {
		t.right = 4
	}
	c.open.triangles = append(c.open.triangles, t)
}

// findIncentres finds the triangles with an incentre or an excentre among the points, of which p is one of the four.
// Two vertices and the centre fix the third vertex.
func (c *Closure) findIncentres(p point) {
	for a := range Members(c.before(p)) {
		for b := range Members(c.before(p) &^ c.along[p][a]) {
			if b < a {
				c.tryIncentre(p, a, b, b)
			}
			c.tryIncentre(a, p, b, b)
		}
	}
}

// tryIncentre looks for the third vertex among the points before a limit. Its direction from i is known at once.
func (c *Closure) tryIncentre(i, a, b, limit point) {
	if word, bit := spoke(c.slope[i][a] + c.slope[i][b] - c.slope[a][b] + quarterTurn); c.spokes[i][word]&bit == 0 {
		return
	}
	fig := c.Figure
	side, u, v := fig[b]-fig[a], fig[i]-fig[a], fig[i]-fig[b]
	u, v = fact.Turn(side, u*u), fact.Turn(side, v*v)
	along := imag(fact.Turn(side, v)) / imag(fact.Turn(u, v))
	if !(math.Abs(along) < 1e12) {
		return
	}
	z := fig[a] + complex(along*real(u), along*imag(u))
	for d := range c.byPlace.with(placeKey(z)) {
		if d < limit && fact.Norm(fig[d]-z) < fact.Tolerance*fact.Tolerance && fig.IsTriangle(a, b, d) && !fig.Coincide(d, i) {
			c.conjecture(rules.ThirdBisector.At(a, b, i, d))
			c.conjecture(rules.ThirdBisector.At(b, d, i, a))
			c.conjecture(rules.ThirdBisector.At(d, a, i, b))
		}
	}
}
