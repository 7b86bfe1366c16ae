package prover

import (
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/poly"
)

// flatnessPoints is how many points are looked at to tell whether a figure is flat. Their triples grow as its cube.
const flatnessPoints = 16

// A collapse holds what tells a degenerate family of figures from the one that a statement is about.
type collapse struct {
	points []point
	// vital has the pairs, the later point first, that cannot coincide without making a hypothesis say nothing. Others
	// may well coincide, as when a theorem says that two intersections are the same.
	vital map[[2]int]bool
	// triples are those that the hypotheses do not put on a line in so many words.
	triples [][3]int
}

func (j *job) newCollapse() *collapse {
	c, onAxis := &collapse{points: j.points(), vital: map[[2]int]bool{}}, map[int]*poly.Poly{}
	for _, p := range c.points {
		onAxis[p.y] = j.Ring.Zero()
	}
	var incidences [][]int // the points of each hypothesis that any points on a line would meet
	for _, e := range polys(j.Given, cert.Equal) {
		points := c.pointsOf(e)
		if len(points) > 1 && e.SubstituteAll(onAxis).IsZero() {
			incidences = append(incidences, points)
		}
		if e.TotalDegree() <= 1 {
			continue
		}
		for n, i := range points {
			for _, k := range points[:n] {
				j.Ring.Poll()
				p, q := c.points[i], c.points[k]
				if e.SubstituteAll(map[int]*poly.Poly{p.x: j.Ring.Var(q.x), p.y: j.Ring.Var(q.y)}).IsZero() {
					c.vital[[2]int{i, k}] = true
				}
			}
		}
	}
	var lines [flatnessPoints][flatnessPoints][]bool
	for i := range min(len(c.points), flatnessPoints) {
		for k := range i {
			lines[i][k] = lineThrough(i, k, len(c.points), incidences)
			for m := range k {
				if !lines[i][k][m] && !lines[i][m][k] && !lines[k][m][i] {
					c.triples = append(c.triples, [3]int{i, k, m})
				}
			}
		}
	}
	return c
}

func (p point) isIn(e *poly.Poly) bool { return e.Degree(p.x) > 0 || e.Degree(p.y) > 0 }

func (c *collapse) pointsOf(e *poly.Poly) (indices []int) {
	for i, p := range c.points {
		if p.isIn(e) {
			indices = append(indices, i)
		}
	}
	return indices
}

// lineThrough marks the points that the incidences put, one after another, on the line through two of n.
func lineThrough(p, q, n int, incidences [][]int) []bool {
	on := make([]bool, n)
	on[p], on[q] = true, true
	isOff := func(r int) bool { return !on[r] }
	for grown := true; grown; {
		grown = false
		for _, points := range incidences {
			if i := slices.IndexFunc(points, isOff); i >= 0 && !slices.ContainsFunc(points[i+1:], isOff) {
				on[points[i]], grown = true, true
			}
		}
	}
	return on
}

// faults rates the parameters that the job has now.
func (j *job) faults(c *collapse) (f faults) {
	figures := j.figures(0)
	if figures.Empty() {
		return faults{noFigure: 1}
	}
	if !figures.Finite() {
		f.infinite = 1
	}
	repeated := make([]bool, len(c.points))
	for i, p := range c.points {
		for k, q := range c.points[:i] {
			switch gap := j.gap(figures, p, q); {
			case gap.IsZero() && c.vital[[2]int{i, k}]:
				f.always++
			case gap.IsZero():
				repeated[i] = true
			case f.infinite == 0 && !figures.And(gap).Empty():
				f.sometimes++
			}
		}
	}
	balance := 0 // a theorem puts a few triples on a line, and a flat figure most
	for _, t := range c.triples {
		switch p, q, r := c.points[t[0]], c.points[t[1]], c.points[t[2]]; {
		case repeated[t[0]] || repeated[t[1]] || repeated[t[2]]:
		case j.onALine(figures, p, q, r):
			balance++
		default:
			balance--
		}
	}
	if balance > 0 {
		f.flat = 1
	}
	return f
}

func (j *job) apart(v, w int) *poly.Poly { return j.Ring.Var(v).Sub(j.Ring.Var(w)) }

// gap vanishes at the figures in which two points coincide.
func (j *job) gap(figures *buchberger.Ideal, p, q point) buchberger.Residue {
	return figures.Mix(j.random, []buchberger.Residue{figures.Reduce(j.apart(p.x, q.x)), figures.Reduce(j.apart(p.y, q.y))})
}

// onALine reports whether three points are collinear in all the figures.
func (j *job) onALine(figures *buchberger.Ideal, p, q, r point) bool {
	return figures.Reduce(j.apart(p.x, q.x).Mul(j.apart(q.y, r.y)).Sub(j.apart(p.y, q.y).Mul(j.apart(q.x, r.x)))).IsZero()
}
