package closure

import (
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// findTwins conjectures that points in one place are the same, with all that follows for p.
func (c *Closure) findTwins(p point) {
	for q := range p + 1 {
		for twin := range Members(c.twins[q] & (1<<q - 1)) {
			for a := range Members(partners(p, q == p) &^ c.twins[q]) {
				c.viewTwins(q, twin, a)
			}
		}
	}
}

// viewTwins finds the rules that speak of two points in one place, a point a, and perhaps one before that.
func (c *Closure) viewTwins(p, q, a point) {
	c.conjecture(rules.OnePlace.At(a, p, q))
	c.conjecture(rules.SameLine.At(p, q, a))
	c.conjecture(rules.SameDistance.At(p, q, a))
	for b := range Members(c.before(a) &^ c.twins[p]) {
		switch angle := c.slope[p][a] - c.slope[p][b]; {
		case nearAngle(angle):
			c.conjecture(rules.OneContact.At(a, b, p, q))
			c.conjecture(rules.OneContact.At(a, b, q, p))
			continue
		case nearAngle(angle + quarterTurn):
			for _, in := range [][4]point{{a, p, b, q}, {a, q, b, p}, {b, p, a, q}, {b, q, a, p}} {
				c.conjecture(rules.OneTangency.At(in[:]...))
			}
		}
		if c.history != nil { // similar triangles give the same
			c.conjecture(rules.OneCrossing.At(a, p, q, b))
		}
	}
}
