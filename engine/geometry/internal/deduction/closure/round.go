package closure

import (
	"math/bits"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// round goes through the open conjectures once.
func (c *Closure) round() {
	o := &c.open
	o.lines = unsettled(c, o.lines, (*Closure).settleLine)
	o.ratios = unsettled(c, o.ratios, (*Closure).settleRatio)
	o.circles = unsettled(c, o.circles, (*Closure).settleCircle)
	o.instances = unsettled(c, o.instances, (*Closure).settleInstance)
	o.triangles = unsettled(c, o.triangles, (*Closure).settleTriangles)
	o.rightAngles = unsettled(c, o.rightAngles, (*Closure).settleRightAngle)
}

func unsettled[T any](c *Closure, list []T, settle func(*Closure, *T) bool) []T {
	kept := list[:0]
	for i := range list {
		if !settle(c, &list[i]) {
			kept = append(kept, list[i])
		}
	}
	return kept
}

// conclude makes a fact known that follows by a chase or a criterion, unless it adds nothing. A history keeps it even
// then, for it may shorten a chase.
func (c *Closure) conclude(f fact.Fact, adds bool) {
	if c.history != nil {
		c.history.note(f, rules.Instance{})
	} else if adds {
		c.Assume(&f)
	}
}

// apply draws the conclusion of an instance whose premises are known.
func (c *Closure) apply(in *rules.Instance) {
	f := in.Conclusion()
	switch {
	case !in.Fits(c.Figure) || !c.Figure.Holds(&f):
	case c.history != nil:
		c.history.note(f, *in)
	default:
		c.Assume(&f)
	}
}

func (c *Closure) settleLine(p *[3]point) bool {
	if agreeing(c.sides(fact.Angles, p[0], p[1], p[2])) == 0 {
		return false
	}
	c.conclude(fact.New(fact.Collinear, p[:]...), true)
	return true
}

func (c *Closure) settleCircle(p *[4]point) bool {
	known := agreeing(c.chords(p[0], p[1], p[2], p[3]))
	if known != 0 {
		c.conclude(fact.New(fact.Concyclic, p[:]...), known != allThree)
	}
	return known != 0
}

// settleRatio passes a ratio of two lengths from the system that knows it to the others.
func (c *Closure) settleRatio(f *fact.Fact) bool {
	u, v := index[f.P[0]][f.P[1]], index[f.P[2]][f.P[3]]
	square := fact.Fraction{Num: 1, Den: 1}
	if f.Kind == fact.Ratio {
		square = f.Value
	}
	inRatio := func(s fact.System, q fact.Fraction) bool {
		return mul(c.value[s][u], uint64(q.Den)) == mul(c.value[s][v], uint64(q.Num))
	}
	root, rational := square.Root()
	ratios, squares := c.value[fact.Ratios][u] == c.value[fact.Ratios][v], inRatio(fact.Squares, square)
	lengths := rational && inRatio(fact.Lengths, root)
	if !ratios && !squares && !lengths {
		return false
	}
	c.conclude(*f, !ratios || !squares || lengths != rational)
	return true
}

func (c *Closure) settleRightAngle(p *[4]point) bool {
	square := func(a, b point) uint64 {
		if a == b {
			return 0
		}
		return c.value[fact.Squares][index[a][b]]
	}
	pythagoras := add(square(p[0], p[2]), square(p[1], p[3])) == add(square(p[0], p[3]), square(p[1], p[2]))
	switch {
	case c.direction(p[0], p[1]) == c.direction(p[2], p[3]):
		c.conclude(fact.New(fact.Perpendicular, p[:]...), !pythagoras)
	case pythagoras:
		in := rules.RightAngle.At(p[0], p[2], p[1], p[3])
		c.apply(&in)
	default:
		return false
	}
	return true
}

// settleTriangles needs any two of the angles and the ratios of sides. If they are an angle and the ratio at another
// vertex, the angle at the third must not be right.
func (c *Closure) settleTriangles(t *trianglePair) bool {
	angles, ratios := c.compare(&t.p, t.reversed)
	if known := bits.OnesCount8(angles) + bits.OnesCount8(ratios); known < 2 || known == 2 && angles^ratios^t.right == allThree && t.right != 0 {
		return false
	}
	f := t.fact()
	if c.history != nil {
		f = c.asCongruence(f, angles)
	}
	c.conclude(f, angles&ratios != allThree)
	return true
}

func (c *Closure) settleInstance(in *conjecturedInstance) bool {
	if c.history == nil {
		if f := in.Conclusion(); c.Knows(&f) {
			return true
		}
	}
	for ; int(in.known) < len(in.Rule.Premises); in.known++ {
		if f := in.Premise(int(in.known)); !c.Knows(&f) {
			return false
		}
	}
	c.apply(&in.Instance)
	return true
}

// radicalAxes tries to show that the open lines are radical axes. The instances of that rule are too many to list.
func (c *Closure) radicalAxes() {
	for _, line := range c.open.lines {
		for i, p := range line {
			e, f := line[(i+1)%3], line[(i+2)%3]
			c.secants = c.secants[:0]
			for _, other := range c.lines {
				if a, b, through := others(other, p); through && c.isSecant(p, a, b, e, f) {
					c.secants = append(c.secants, [2]point{a, b})
				}
			}
			for j, s := range c.secants {
				for _, t := range c.secants[:j] {
					if add(c.length(p, s[0]), c.length(p, s[1])) == add(c.length(p, t[0]), c.length(p, t[1])) {
						in := rules.RadicalAxis.At(p, s[0], t[0], t[1], s[1], e, f)
						c.apply(&in)
					}
				}
			}
		}
	}
}

// isSecant reports whether p, a, b are known to be collinear, and a, b, e, f concyclic.
func (c *Closure) isSecant(p, a, b, e, f point) bool {
	if !near(c.size[p][a] + c.size[p][b] - c.size[p][e] - c.size[p][f]) {
		return false
	}
	line, circle := fact.New(fact.Collinear, p, a, b), fact.New(fact.Concyclic, a, b, e, f)
	return c.Figure.Holds(&circle) && c.Knows(&line) && c.Knows(&circle)
}

// others returns the points of a triple other than p, if p is one.
func others(triple [3]point, p point) (a, b point, found bool) {
	for i, q := range triple {
		if q == p {
			return triple[(i+1)%3], triple[(i+2)%3], true
		}
	}
	return 0, 0, false
}
