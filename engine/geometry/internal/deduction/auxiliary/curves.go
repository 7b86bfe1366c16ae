package auxiliary

import (
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/closure"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// curves are the lines and circles of a figure, as far as they are known. One that is true and not known counts as
// several.
type curves struct {
	fig     fact.Figure
	known   *closure.Knowledge
	joins   []join
	circles []circle
	// drawn has, for each point, the set of those to which a drawn line leads.
	drawn [fact.MaxPoints]uint64
}

// A join is the line through two points. It is drawn if the problem speaks of it.
type join struct {
	a, b   point
	points uint64
	drawn  bool
}

type circle struct {
	points uint64
	at     complex128
	centre int // a point, or -1
}

func has(set uint64, p point) bool { return set>>p&1 != 0 }

func setOf(points ...point) (set uint64) {
	for _, p := range points {
		set |= 1 << p
	}
	return set
}

// through returns the circle as a clause that mentions one of its points.
func (o *circle) through(p point) Clause {
	if o.centre >= 0 {
		return onCircle.Of(point(o.centre), p)
	}
	rest := o.points &^ (1 << p)
	return onCircumcircle.Of(p, point(bits.TrailingZeros64(rest)), point(bits.TrailingZeros64(rest&(rest-1))))
}

func newCurves(c *closure.Closure, stated []fact.Fact) *curves {
	v := &curves{fig: c.Figure, known: &c.Knowledge}
	v.findJoins(stated)
	v.findCentredCircles()
	v.findOtherCircles(stated)
	return v
}

func (v *curves) size() point { return point(len(v.fig)) }

func (v *curves) knows(kind fact.Kind, points ...point) bool {
	f := fact.New(kind, points...)
	return v.known.Knows(&f) && v.fig.Holds(&f)
}

func (v *curves) findJoins(stated []fact.Fact) {
	var mentioned, covered [fact.MaxPoints]uint64
	for _, f := range stated {
		e, _ := f.Equation(f.System())
		for _, t := range e.Terms() {
			mentioned[t.Segment[0]] |= 1 << t.Segment[1]
		}
	}
	for a := range v.size() {
		for b := a + 1; b < v.size(); b++ {
			if has(covered[a], b) || v.fig.Coincide(a, b) {
				continue
			}
			l := join{a: a, b: b, points: setOf(a, b)}
			for p := b + 1; p < v.size(); p++ {
				if v.knows(fact.Collinear, a, b, p) {
					l.points |= 1 << p
				}
			}
			// A problem begins with its triangle.
			l.drawn = bits.OnesCount64(l.points) > 2 || has(mentioned[a], b) || b < 3
			for p := range closure.Members(l.points) {
				if covered[p] |= l.points; l.drawn {
					v.drawn[p] |= l.points
				}
			}
			v.joins = append(v.joins, l)
		}
	}
}

func (v *curves) findCentredCircles() {
	for o := range v.size() {
		covered := setOf(o)
		for a := range v.size() {
			if has(covered, a) {
				continue
			}
			points := setOf(a)
			for b := a + 1; b < v.size(); b++ {
				if v.knows(fact.Equal, o, a, o, b) && !v.fig.Coincide(a, b) {
					points |= 1 << b
				}
			}
			if covered |= points; points != setOf(a) {
				v.circles = append(v.circles, circle{points, v.fig[o], int(o)})
			}
		}
	}
}

// findOtherCircles adds those with four points, those of drawn triangles, and those that are to be shown.
func (v *curves) findOtherCircles(stated []fact.Fact) {
	v.triangles(func(a, b, c point) {
		points := setOf(a, b, c)
		if slices.ContainsFunc(v.circles, func(o circle) bool { return o.points&points == points }) {
			return
		}
		for p := c + 1; p < v.size(); p++ {
			if v.knows(fact.Concyclic, a, b, c, p) {
				points |= 1 << p
			}
		}
		if points != setOf(a, b, c) || v.isDrawn(a, b, c) ||
			slices.ContainsFunc(stated, func(f fact.Fact) bool { return f.Kind == fact.Concyclic && setOf(f.Points()...)&points == points }) {
			v.circles = append(v.circles, circle{points, Circumcentre.Of(a, b, c).Place(v.fig).At, -1})
		}
	})
}

func (v *curves) triangles(visit func(a, b, c point)) {
	for a := range v.size() {
		for b := a + 1; b < v.size(); b++ {
			for c := b + 1; c < v.size(); c++ {
				if v.fig.IsTriangle(a, b, c) {
					visit(a, b, c)
				}
			}
		}
	}
}

func (v *curves) isDrawn(a, b, c point) bool {
	return has(v.drawn[a], b) && has(v.drawn[a], c) && has(v.drawn[b], c)
}
