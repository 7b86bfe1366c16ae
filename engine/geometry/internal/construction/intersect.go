package construction

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
	"github.com/omcas/omcas/engine/poly"
)

func isThrough(on Curve, p *Point) bool { return slices.Contains(on.Base().Through, p) }

// Incidence returns a node that is zero exactly if the point is on the curve.
func (c *Construction) Incidence(p *Point, on Curve) node {
	if isThrough(on, p) {
		return zero
	}
	switch on := on.(type) {
	case *Line:
		return c.Side(p.Vector, on)
	case *Circle:
		return c.power(p.Vector, on)
	}
	return c.conicAt(p.Vector, on.(*Conic))
}

func (c *Construction) IsOn(p *Point, on Curve) bool { return c.Modular.Always(c.Incidence(p, on)) }

// sameness returns nodes that are all zero exactly if the curves are the same.
func (c *Construction) sameness(a, b Curve) []node {
	switch a := a.(type) {
	case *Line:
		if b, ok := b.(*Line); ok {
			return []node{c.Sub(a.K, b.K), c.Side(a.At, b)}
		}
	case *Circle:
		if b, ok := b.(*Circle); ok {
			d := c.Minus(a.Centre.Vector, b.Centre.Vector)
			return []node{d.Z, d.W, c.Sub(a.Square, b.Square)}
		}
	case *Conic:
		if b, ok := b.(*Conic); ok {
			var minors []node
			x, y := []node{a.Zz, a.Zw, a.Ww, a.Z, a.W, a.Constant}, []node{b.Zz, b.Zw, b.Ww, b.Z, b.W, b.Constant}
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
func (c *Construction) position() string {
	if c.Subject == "" {
		return "the choice of an intersection in the thesis"
	}
	return "the choice of " + c.Subject + " between its two positions"
}

// real requires a point that came from a square root to be real.
func (c *Construction) real(p *Point) *Point {
	c.require(conjugate, "the curves that define it do not meet", p.Z, p.W)
	return p
}

func (c *Construction) circleDiscriminant(l *Line, o *Circle) node {
	s := c.Side(o.Centre.Vector, l)
	return c.Add(c.Mul(s, s), c.Mul(c.Int(4), l.K, o.Square))
}

// cutCircle returns one of the points where a line meets a circle.
func (c *Construction) cutCircle(l *Line, o *Circle) *Point {
	s, root := c.Side(o.Centre.Vector, l), c.choose(c.circleDiscriminant(l, o), c.position())
	v := Vector{c.Scale(c.Sub(root, s), 1, 2), c.Scale(c.Div(c.Add(root, s), l.K), 1, 2)}
	return c.real(c.offset(o.Centre, v))
}

// ordered puts a line first, and refuses curves that may have more than two points in common.
func (c *Construction) ordered(a, b Curve) (Curve, Curve) {
	if _, straight := b.(*Line); straight {
		a, b = b, a
	}
	_, straight := a.(*Line)
	_, round := a.(*Circle)
	if _, alsoRound := b.(*Circle); !straight && (!round || !alsoRound) {
		c.notConstructive("a conic meets a circle or a conic in four points")
	}
	return a, b
}

func (c *Construction) notConstructive(format string, args ...any) {
	poly.Abort(fmt.Errorf("%w: %s", ErrNotConstructive, fmt.Sprintf(format, args...)))
}

// other returns the second point that two curves have in common, which is rational in the first.
func (c *Construction) other(a, b Curve, known *Point) *Point {
	a, b = c.ordered(a, b)
	lemmas := []node{c.Incidence(known, a), c.Incidence(known, b)}
	if !c.Unknown && !c.Modular.Always(lemmas...) {
		c.Impossible("%s is not on both %s and %s", words.Of(c.TermOf(known)), c.curveWords(a), c.curveWords(b))
	}
	var from *Point
	var v Vector
	switch b := b.(type) {
	case *Line:
		c.Fail("two lines have no second point in common")
	case *Conic:
		from, v = known, c.acrossConic(known, a.(*Line).K, b)
	case *Circle:
		var diameter node
		if o, round := a.(*Circle); round {
			if diameter = c.join(o.Centre, b.Centre).K; o.Centre.Z < b.Centre.Z {
				b = o
			}
		} else {
			diameter = c.Neg(a.(*Line).K)
		}
		from, v = b.Centre, c.mirrored(c.between(b.Centre, known), diameter)
	}
	return c.offset(from, Vector{c.Assume(v.Z, lemmas...), c.Assume(v.W, lemmas...)})
}

// meet returns a point that two curves have in common. Where they have two, it is none of the points to avoid.
func (c *Construction) meet(a, b Curve, avoid []*Point) *Point {
	if CurveRank(a) > 0 && CurveRank(b) == 2 {
		return c.meetConics(a, b, avoid)
	}
	a, b = c.ordered(a, b)
	if m, straight := b.(*Line); straight {
		return c.meetLines(a.(*Line), m)
	}
	var p *Point
	known := slices.IndexFunc(avoid, func(p *Point) bool { return c.IsOn(p, a) && c.IsOn(p, b) })
	l, straight := a.(*Line)
	switch q, general := b.(*Conic); {
	case known >= 0:
		p = c.other(a, b, avoid[known])
		c.Avoided = append(c.Avoided, model.Apply("neq", model.Named(c.Subject), avoid[known].Term))
		for _, q := range avoid {
			if d := c.Minus(p.Vector, q.Vector); q == avoid[known] || isThrough(a, q) && isThrough(b, q) {
				c.require(NotAllZero, "every point where its curves meet exists already", d.Z, d.W)
			}
		}
	case general:
		p = c.cutConic(l, q)
	case straight:
		p = c.cutCircle(l, b.(*Circle))
	default:
		p = c.cutCircle(c.radicalAxis(a.(*Circle), b.(*Circle)), a.(*Circle))
	}
	for _, q := range avoid {
		// Where one intersection exists already, the point is the other, whatever else is there.
		if known < 0 && c.Coincide(p, q) {
			d := c.Minus(p.Vector, q.Vector)
			c.Avoided = append(c.Avoided, model.Apply("neq", model.Named(c.Subject), q.Term))
			c.require(NotAllZero, "every point where its curves meet exists already", d.Z, d.W)
		}
	}
	return c.PutOn(p, a, b)
}
