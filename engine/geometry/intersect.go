package geometry

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// incidence returns a node that is zero exactly if the point is on the curve.
func (c *construction) incidence(p *point, on curve) node {
	if slices.Contains(on.base().through, p) {
		return zero
	}
	switch on := on.(type) {
	case *line:
		return c.side(p.vector, on)
	case *circle:
		return c.power(p.vector, on)
	}
	return c.conicAt(p.vector, on.(*conic))
}

func (c *construction) isOn(p *point, on curve) bool { return c.worlds.always(c.incidence(p, on)) }

// sameness returns nodes that are all zero exactly if the curves are the same.
func (c *construction) sameness(a, b curve) []node {
	switch a := a.(type) {
	case *line:
		if b, ok := b.(*line); ok {
			return []node{c.Sub(a.k, b.k), c.side(a.at, b)}
		}
	case *circle:
		if b, ok := b.(*circle); ok {
			d := c.minus(a.centre.vector, b.centre.vector)
			return []node{d.z, d.w, c.Sub(a.square, b.square)}
		}
	case *conic:
		if b, ok := b.(*conic); ok {
			var minors []node
			x, y := []node{a.zz, a.zw, a.ww, a.z, a.w, a.constant}, []node{b.zz, b.zw, b.ww, b.z, b.w, b.constant}
			for i := range x {
				for j := range i {
					minors = append(minors, c.Sub(c.Mul(x[i], y[j]), c.Mul(x[j], y[i])))
				}
			}
			return minors
		}
	}
	return []node{one}
}

// position names the choice between two intersections.
func (c *construction) position() string {
	if c.subject == "" {
		return "the choice of an intersection in the thesis"
	}
	return "the choice of " + c.subject + " between its two positions"
}

// real requires a point that came from a square root to be real.
func (c *construction) real(p *point) *point {
	c.require(conjugate, "the curves that define it do not meet", p.z, p.w)
	return p
}

func (c *construction) circleDiscriminant(l *line, o *circle) node {
	s := c.side(o.centre.vector, l)
	return c.Add(c.Mul(s, s), c.Mul(c.Int(4), l.k, o.square))
}

// cutCircle returns one of the points where a line meets a circle.
func (c *construction) cutCircle(l *line, o *circle) *point {
	s, root := c.side(o.centre.vector, l), c.choose(c.circleDiscriminant(l, o), c.position())
	v := vector{c.Scale(c.Sub(root, s), 1, 2), c.Scale(c.Div(c.Add(root, s), l.k), 1, 2)}
	return c.real(c.offset(o.centre, v))
}

// ordered puts a line first, and refuses curves that may have more than two points in common.
func (c *construction) ordered(a, b curve) (curve, curve) {
	if _, straight := b.(*line); straight {
		a, b = b, a
	}
	_, straight := a.(*line)
	_, round := a.(*circle)
	if _, alsoRound := b.(*circle); !straight && (!round || !alsoRound) {
		poly.Abort(fmt.Errorf("%w: a conic meets a circle or a conic in four points", errNotConstructive))
	}
	return a, b
}

// other returns the second point that two curves have in common, which is rational in the first.
func (c *construction) other(a, b curve, known *point) *point {
	a, b = c.ordered(a, b)
	lemmas := []node{c.incidence(known, a), c.incidence(known, b)}
	if !c.unknown && !c.worlds.always(lemmas...) {
		c.impossible("%s is not on both %s and %s", c.words(c.termOf(known)), c.curveWords(a), c.curveWords(b))
	}
	var from *point
	var v vector
	switch b := b.(type) {
	case *line:
		c.fail("two lines have no second point in common")
	case *conic:
		from, v = known, c.acrossConic(known, a.(*line).k, b)
	case *circle:
		var diameter node
		if o, round := a.(*circle); round {
			if diameter = c.join(o.centre, b.centre).k; o.centre.z < b.centre.z {
				b = o
			}
		} else {
			diameter = c.Neg(a.(*line).k)
		}
		from, v = b.centre, c.mirrored(c.between(b.centre, known), diameter)
	}
	return c.offset(from, vector{c.Assume(v.z, lemmas...), c.Assume(v.w, lemmas...)})
}

// meet returns a point that two curves have in common. Where they have two, it is none of the points to avoid.
func (c *construction) meet(a, b curve, avoid []*point) *point {
	a, b = c.ordered(a, b)
	if m, straight := b.(*line); straight {
		return c.meetLines(a.(*line), m)
	}
	var p *point
	known := slices.IndexFunc(avoid, func(p *point) bool { return c.isOn(p, a) && c.isOn(p, b) })
	l, straight := a.(*line)
	switch q, general := b.(*conic); {
	case known >= 0:
		p = c.other(a, b, avoid[known])
		c.avoided = append(c.avoided, Apply("neq", Named(c.subject), avoid[known].term))
	case general:
		p = c.cutConic(l, q)
	case straight:
		p = c.cutCircle(l, b.(*circle))
	default:
		p = c.cutCircle(c.radicalAxis(a.(*circle), b.(*circle)), a.(*circle))
	}
	for _, q := range avoid {
		if c.worlds.coincide(p, q) {
			d := c.minus(p.vector, q.vector)
			c.avoided = append(c.avoided, Apply("neq", Named(c.subject), q.term))
			c.require(notAllZero, "every point where its curves meet exists already", d.z, d.w)
		}
	}
	return c.putOn(p, a, b)
}
