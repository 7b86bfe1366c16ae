// Package closure deduces all that the rules give about the points of a figure.
//
// The figure leads. When a point is added, hashing its directions, lengths and triangles finds what is true of it:
// lines, circles, right angles, similar triangles, and the instances of the other theorems (survey.go). These
// are conjectures. Deduction then only has to go through the open conjectures, and ask the linear systems whether the
// premises of one are known (linear.go). So no rule is ever matched against a fact that is false, or looked for twice.
//
// A closure is extended in place, and can be copied into another without allocation. It keeps no reasons. For the
// figure of a proof that has been found, [Record] deduces again, and keeps a history.
package closure

import (
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// A Closure is a figure, with what is known and what is conjectured about it. The zero value has no points.
type Closure struct {
	Knowledge
	Figure  fact.Figure
	systems [fact.Systems]system
	survey
	open conjectures
	// changed is set when something new becomes known.
	changed bool
	history *History
}

// conjectures are true of the figure, and have consequences that have not been drawn.
type conjectures struct {
	lines       [][3]point
	circles     [][4]point
	rightAngles [][4]point
	ratios      []fact.Fact
	triangles   []trianglePair
	instances   []conjecturedInstance
}

type trianglePair struct {
	p        [6]point
	reversed bool
	right    uint8 // the vertex with a right angle, as a bit
}

type conjecturedInstance struct {
	rules.Instance
	known uint8 // how many of the premises are
}

// CopyFrom makes the closure a copy of another.
func (c *Closure) CopyFrom(from *Closure) {
	c.Figure, c.same = append(c.Figure[:0], from.Figure...), from.same
	for s := range c.systems {
		c.systems[s].copyFrom(&from.systems[s])
		c.value[s] = c.systems[s].value
	}
	c.copySurvey(&from.survey)
	o, p := &c.open, &from.open
	o.lines, o.circles = append(o.lines[:0], p.lines...), append(o.circles[:0], p.circles...)
	o.rightAngles, o.ratios = append(o.rightAngles[:0], p.rightAngles...), append(o.ratios[:0], p.ratios...)
	o.triangles, o.instances = append(o.triangles[:0], p.triangles...), append(o.instances[:0], p.instances...)
}

// Add adds a point, of which nothing is known yet. There must be fewer than fact.MaxPoints.
func (c *Closure) Add(at complex128) fact.Point {
	p := point(len(c.Figure))
	c.Figure = append(c.Figure, at)
	for s := range c.systems {
		c.systems[s].grow(int(p))
		c.value[s] = c.systems[s].value
	}
	c.surveyPoint(p)
	return p
}

// Assume makes a fact known. It must be true of the figure.
func (c *Closure) Assume(f *fact.Fact) {
	if f.Kind == fact.Same && !c.Knows(f) {
		c.same[f.P[0]] |= 1 << f.P[1]
		c.same[f.P[1]] |= 1 << f.P[0]
		c.changed = true
	}
	c.impose(f)
	readings := rules.ReadingsOf(f.Kind)
	for i := range readings {
		in := readings[i].Of(f)
		// A ratio that one system knows may be new to another.
		if equation := in.Conclusion(); (isRatio(&equation) || !c.Knows(&equation)) && in.Fits(c.Figure) {
			c.impose(&equation)
		}
	}
}

func isRatio(f *fact.Fact) bool { return f.Kind == fact.Equal || f.Kind == fact.Ratio }

func (c *Closure) impose(f *fact.Fact) {
	if !f.Kind.IsEquation() {
		return
	}
	first, last := f.System(), f.System()
	if isRatio(f) {
		last = fact.Lengths
	}
	for s := first; s <= last; s++ {
		if c.history != nil && c.history.plain && s > fact.Ratios {
			return
		}
		if e, ok := f.Equation(s); ok && c.systems[s].impose(e.Terms()) {
			c.changed = true
		}
	}
}

// Expect conjectures the ratios among some goals, since only simple ones are looked for.
func (c *Closure) Expect(goals []fact.Fact) {
	for _, f := range goals {
		if f.Kind == fact.Ratio {
			c.open.ratios = append(c.open.ratios, f)
		}
	}
}

// Saturate deduces until nothing more follows, or the goals are known, and reports whether they are. Without goals it
// deduces all.
func (c *Closure) Saturate(goals []fact.Fact) bool {
	for c.changed = true; c.changed; {
		if c.KnowsAll(goals) {
			return true
		}
		c.changed = false
		if c.round(); !c.changed {
			c.radicalAxes()
		}
	}
	return false
}

// KnowsAll reports whether there are goals, and all are known.
func (k *Knowledge) KnowsAll(goals []fact.Fact) bool {
	for i := range goals {
		if !k.Knows(&goals[i]) {
			return false
		}
	}
	return len(goals) > 0
}

// Open lists the lines, circles, right angles, ratios and similar triangles of the figure that are not known.
func (c *Closure) Open() (facts []fact.Fact) {
	for _, p := range c.open.lines {
		facts = append(facts, fact.New(fact.Collinear, p[:]...))
	}
	for _, p := range c.open.circles {
		facts = append(facts, fact.New(fact.Concyclic, p[:]...))
	}
	for _, p := range c.open.rightAngles {
		facts = append(facts, fact.New(fact.Perpendicular, p[:]...))
	}
	for i := range c.open.triangles {
		facts = append(facts, c.open.triangles[i].fact())
	}
	return append(facts, c.open.ratios...)
}

func (t *trianglePair) fact() fact.Fact {
	if t.reversed {
		return fact.New(fact.SimilarReversed, t.p[:]...)
	}
	return fact.New(fact.Similar, t.p[:]...)
}
