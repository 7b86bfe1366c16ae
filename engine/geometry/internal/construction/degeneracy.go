package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
)

// A Condition says that a statement, which holds where its nodes are all zero, does not hold.
type Condition struct {
	Denied *model.Term
	Nodes  []node
	// Given is set if the configuration states the condition, and OfThesis if the thesis implies it.
	Given, OfThesis bool
}

// NoFigure begins the reason for refusing what is degenerate in every figure.
const NoFigure = "the figure is impossible: "

func impossibleDenial(denial string) string {
	return NoFigure + "it needs that " + denial + ", which is never so"
}

// Exclude requires that a statement does not hold.
func (c *Construction) Exclude(denied *model.Term, nodes ...node) *Condition {
	if i := slices.IndexFunc(c.Conditions, func(old *Condition) bool { return !old.OfThesis && slices.Equal(old.Nodes, nodes) }); i >= 0 {
		return c.Conditions[i]
	}
	if c.Modular.Always(nodes...) {
		c.Fail("%s", impossibleDenial(c.Denial(denied)))
	}
	c.require(NotAllZero, "it is degenerate", nodes...)
	c.Conditions = append(c.Conditions, &Condition{Denied: denied, Nodes: nodes})
	return c.Conditions[len(c.Conditions)-1]
}

// implies makes it a part of the thesis that a statement does not hold, and reports whether that can be so. Unlike a
// condition of the construction it rules out no branch: on one where the statement holds, the thesis fails.
func (c *Construction) implies(denied *model.Term, nodes ...node) bool {
	if c.Modular.Always(nodes...) {
		return false
	}
	c.Conditions = append(c.Conditions, &Condition{Denied: denied, Nodes: nodes, OfThesis: true})
	return true
}

// HoldsIn reports whether the thesis holds in a modular figure.
func (c *Construction) HoldsIn(w *modtest.Figure) bool {
	return w.Vanish(c.Thesis...) && !slices.ContainsFunc(c.Conditions, func(k *Condition) bool { return k.OfThesis && w.Vanish(k.Nodes...) })
}

// needsToCross requires two lines not to be parallel, in terms of the lines that their directions were taken from.
func (c *Construction) needsToCross(l, m *Line) {
	gap, a, b := c.Sub(m.K, l.K), l.Heading, m.Heading
	if c.Modular.Always(gap) {
		c.Impossible("%s and %s are parallel", c.curveWords(l), c.curveWords(m))
	}
	switch shared := slices.IndexFunc(a.ends, func(p *Point) bool { return slices.Contains(b.ends, p) }); {
	case a == b:
	case l.turned != m.turned:
		c.Exclude(model.Apply("perpendicular", c.curveTerm(a), c.curveTerm(b)), gap)
	case shared >= 0:
		third := b.ends[1-slices.Index(b.ends, a.ends[shared])]
		c.Exclude(model.Apply("are_on_line", c.TermOf(a.ends[0]), c.TermOf(a.ends[1]), c.TermOf(third)), gap)
	default:
		c.Exclude(model.Apply("parallel", c.curveTerm(a), c.curveTerm(b)), gap)
	}
}

// Coincide reports whether two points are the same in some modular figure.
func (c *Construction) Coincide(p, q *Point) bool {
	return slices.ContainsFunc(c.Modular.Current(), func(w *modtest.Figure) bool {
		return w.IsZero(w.Sub(w.Value(p.Z), w.Value(q.Z))) && w.IsZero(w.Sub(w.Value(p.W), w.Value(q.W)))
	})
}
