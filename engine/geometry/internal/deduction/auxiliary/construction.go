// Package auxiliary finds points to add to a figure, so that deduction reaches the goal.
//
// construction.go lists the ways to make a point. sites.go tries them all on a figure, and weights.go weighs each place by
// the lines and circles that pass through it. search.go adds several such points at a time, at random, and deduces.
package auxiliary

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

type point = fact.Point

// A Form is a word of the notation of construction problems, which fixes a point x or puts it on a curve.
type Form struct {
	Word string
	// Phrase says the point, or the curve, with <a> for the first argument.
	Phrase string
	arity  int
	states []fact.Fact
}

func form(word, phrase, states string) *Form {
	letters := fact.Letters("xabc")
	f := &Form{Word: word, Phrase: phrase, states: letters.Facts(states)}
	for _, pattern := range f.states {
		f.arity = max(f.arity, int(slices.Max(pattern.Points())))
	}
	return f
}

// The forms.
var (
	Midpoint      = form("midpoint", "the midpoint of <ab>", "midp xab")
	Mirror        = form("mirror", "the reflection of <a> in <b>", "midp bax")
	Circumcentre  = form("circle", "the circumcentre of the triangle <abc>", "cong xa xb, cong xa xc, cong xb xc")
	foot          = form("foot", "the foot of the perpendicular from <a> to <bc>", "perp xa bc, coll xbc")
	reflection    = form("reflect", "the reflection of <a> in the line <bc>", "cong ba bx, cong ca cx, perp ax bc")
	parallelogram = form("parallelogram", "the fourth corner of the parallelogram <abcx>", "para ab cx, para ax bc, cong ab cx, cong ax bc")
	orthocentre   = form("orthocenter", "the orthocentre of the triangle <abc>", "perp xa bc, perp xb ca, perp xc ab")
	incentre      = form("incenter", "the incentre of the triangle <abc>", bisectors)
	excentre      = form("excenter", "the excentre of the triangle <abc> opposite <a>", bisectors)
	secondOnLine  = form("intersection_lc", "the second point of the line <ca> on the circle around <b> through <c>", "coll xac, cong bx bc")
	secondOnBoth  = form("intersection_cc", "the second point of the circles around <a> and <b> through <c>", "cong ax ac, cong bx bc")

	OnLine          = form("on_line", "the line <ab>", "coll xab")
	onParallel      = form("on_pline", "the parallel to <bc> through <a>", "para xa bc")
	onPerpendicular = form("on_tline", "the perpendicular to <bc> through <a>", "perp xa bc")
	onMediator      = form("on_bline", "the perpendicular bisector of <ab>", "cong xa xb")
	onCircle        = form("on_circle", "the circle around <a> through <b>", "cong ax ab")
	onCircumcircle  = form("on_circum", "the circle <abc>", "cyclic abcx")
)

const bisectors = "eqangle ab ax ax ac, eqangle bc bx bx ba, eqangle ca cx cx cb"

// A Clause is a form with its arguments.
type Clause struct {
	*Form
	P [3]point
}

// Of returns the clause with some arguments.
func (f *Form) Of(points ...point) Clause {
	c := Clause{Form: f}
	copy(c.P[:], points)
	return c
}

// Arguments returns the points that the clause speaks of.
func (c *Clause) Arguments() []point { return c.P[:c.arity] }

// A Construction is a clause that fixes a point, or two that are curves through it.
type Construction struct {
	First, Second Clause
	At            complex128
	// TwoValued is set if the curves have a second common point that is not in the figure either.
	TwoValued bool
}

// Clauses returns the one or two clauses.
func (k *Construction) Clauses() []*Clause {
	if k.Second.Form == nil {
		return []*Clause{&k.First}
	}
	return []*Clause{&k.First, &k.Second}
}

// IsOnCircle reports whether the second curve is a circle. The notation then takes the point to be none that exists.
func (k *Construction) IsOnCircle() bool {
	return k.Second.Form == onCircle || k.Second.Form == onCircumcircle
}

// canRepeat reports whether the construction can be written so that it gives a point that exists.
func (k *Construction) canRepeat() bool {
	return !k.IsOnCircle() || k.First.Form == OnLine || k.First.Form == onCircle || k.First.Form == onCircumcircle
}

// States appends what the construction says of the point x of a figure, but for what is degenerate there.
func (k *Construction) States(facts []fact.Fact, fig fact.Figure, x point) []fact.Fact {
	for _, c := range [...]*Clause{&k.First, &k.Second} {
		if c.Form == nil {
			continue
		}
		points := [...]point{x, c.P[0], c.P[1], c.P[2]}
		for i := range c.states {
			if f := c.states[i].At(points[:]); fig.Holds(&f) {
				facts = append(facts, f)
			}
		}
	}
	return facts
}
