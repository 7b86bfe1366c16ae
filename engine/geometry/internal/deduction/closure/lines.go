package closure

import (
	"math"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// findLines finds the pairs of points that are collinear with p.
func (c *Closure) findLines(p point) {
	for a := range p {
		c.along[p][a] = c.twins[p] | c.twins[a]
	}
	for a := range p {
		for b := range a {
			switch {
			case c.twins[a]>>b&1 != 0:
			case (c.twins[a]|c.twins[b])>>p&1 != 0:
				c.putOnLine(p, a, b)
			case nearAngle(c.slope[p][a] - c.slope[p][b]):
				c.putOnLine(p, a, b)
				c.addLine(p, a, b)
			}
		}
	}
	for a := range p {
		c.along[a][p] = c.along[p][a]
	}
}

func (c *Closure) putOnLine(p, a, b point) {
	c.along[a][b] |= 1 << p
	c.along[b][a] |= 1 << p
	c.along[p][a] |= 1 << b
	c.along[p][b] |= 1 << a
}

func (c *Closure) addLine(a, b, d point) {
	for range 2 {
		if real(c.Figure.Corner(a, b, d)) > 0 {
			a, b, d = b, d, a
		}
	}
	c.lines, c.open.lines = append(c.lines, [3]point{a, b, d}), append(c.open.lines, [3]point{a, b, d})
	// The ratios of the halves and thirds of a segment are common ones.
	if q, ok := c.division(a, b, d); ok && q.Den > 3 {
		n, m, whole := q.Num*q.Num, (q.Den-q.Num)*(q.Den-q.Num), q.Den*q.Den
		c.open.ratios = append(c.open.ratios, fact.NewRatio(a, b, a, d, fact.Fraction{Num: n, Den: whole}),
			fact.NewRatio(b, d, a, d, fact.Fraction{Num: m, Den: whole}), fact.NewRatio(a, b, b, d, fact.Fraction{Num: n, Den: m}))
	}
}

// division returns ab/ad, if that is a simple fraction.
func (c *Closure) division(a, b, d point) (fact.Fraction, bool) {
	q, ok := fact.Recognise(math.Sqrt(c.Figure.Square(a, b)/c.Figure.Square(a, d)), 64)
	return q, ok && q.Num > 0 && q.Num < q.Den
}

// pairLines notes two collinear triples that are divided alike. The last point of each is the middle one.
func (c *Closure) pairLines(p [6]point) {
	parallel := c.areIntercepts(p)
	if _, simple := c.division(p[0], p[2], p[1]); simple && !parallel {
		return
	}
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		c.conjecture(rules.Parts.At(p[i], p[j], p[k], p[3+i], p[3+j], p[3+k]))
		if parallel {
			c.conjecture(rules.Intercepts.At(p[i], p[3+i], p[j], p[3+j], p[k], p[3+k]))
			c.conjecture(rules.InterceptsConverse.At(p[i], p[3+i], p[j], p[3+j], p[k], p[3+k]))
		}
	}
}

// areIntercepts reports whether three parallels join two triples.
func (c *Closure) areIntercepts(p [6]point) bool {
	for i := range 3 {
		if c.twins[p[i]]>>p[3+i]&1 != 0 || !nearAngle(c.slope[p[i]][p[3+i]]-c.slope[p[0]][p[3]]) {
			return false
		}
	}
	return c.along[p[0]][p[1]]>>p[3]&1 == 0
}

// viewLine finds what is true of three collinear points and a point off their line.
func (c *Closure) viewLine(line [3]point, apex point) {
	from, halved := &c.size[apex], near(c.size[line[1]][line[0]]-c.size[line[1]][line[2]])
	for i, d := range line {
		a, b := line[(i+1)%3], line[(i+2)%3]
		if near(from[a] - from[b] - c.size[d][a] + c.size[d][b]) {
			c.conjecture(rules.Bisector.At(apex, a, d, b))
			c.conjecture(rules.BisectorConverse.At(d, a, b, apex))
		} else if near(from[a] - from[b]) {
			c.comparePower(chord{d, a, b, apex, i == 1})
		}
	}
	if !halved {
		return
	}
	if near(from[line[1]] - c.size[line[1]][line[0]]) {
		c.conjecture(rules.Hypotenuse.At(line[1], line[0], line[2], apex))
	}
	c.conjecture(rules.Median.At(line[1], line[0], line[2], apex))
}

// A chord ab of a circle around o has p on its line.
type chord struct {
	p, a, b, o point
	inside     bool
}

// comparePower finds the chords on which a point has the same power. It passes over those that are congruent.
func (c *Closure) comparePower(k chord) {
	power := c.size[k.p][k.a] + c.size[k.p][k.b]
	for l := range c.byPower.with(cell(power)) {
		if l.inside == k.inside && near(power-c.size[l.p][l.a]-c.size[l.p][l.b]) && (l.p == k.p) != (l.o == k.o) &&
			!near(c.size[k.a][k.b]-c.size[l.a][l.b]) {
			c.conjecture(rules.Powers.At(k.p, k.a, l.p, l.a, l.b, k.b, k.o, l.o))
			c.conjecture(rules.PowersConverse.At(k.p, k.o, l.o, l.a, l.p, k.a, k.b, l.b))
		}
	}
	c.byPower.insert(cell(power), k)
}

// findQuadrilaterals finds four lines that meet in six of the points, given the collinear triples that have p. Each of
// the four is a transversal of the triangle of the others.
func (c *Closure) findQuadrilaterals(p point, lines [][3]point) {
	for i, line := range lines {
		a, b, _ := others(line, p)
		for _, other := range lines[:i] {
			d, e, _ := others(other, p)
			if c.along[a][b]>>d&1 != 0 {
				continue
			}
			for range 2 {
				for q := range Members(c.along[a][d] & c.along[b][e]) {
					c.transversal(p, a, b, q, e, d)
					c.transversal(p, d, e, q, b, a)
					c.transversal(q, a, d, p, e, b)
					c.transversal(q, b, e, p, d, a)
				}
				d, e = e, d
			}
		}
	}
}

// transversal notes that d, e, f are collinear, and on the sides opposite x, y, z of a triangle.
func (c *Closure) transversal(d, e, f, x, y, z point) {
	c.conjecture(rules.Menelaus.At(d, e, f, y, z, x))
	c.conjecture(rules.MenelausConverse.At(d, y, z, e, x, f))
}
