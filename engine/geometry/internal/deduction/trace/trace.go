// Package trace finds a short proof of goals that deduction reaches.
//
// It works back from the goals through the history of a breadth-first deduction. A fact may have several reasons:
// instances of rules, criteria, and chases in several systems. Each rests on lower levels only, and the one whose whole
// proof is lightest is taken. A second pass counts the steps of the first proof as cheap, so that branches share them.
package trace

import (
	"context"
	"math"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/closure"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// Proof returns steps that the verifier accepts, or nil if it finds none.
func Proof(ctx context.Context, p *argument.Problem) (best []argument.Step) {
	least := math.Inf(1)
	for _, plain := range []bool{true, false} {
		h := closure.Record(ctx, p.Figure, p.Givens, p.Goals, plain)
		if h == nil {
			continue
		}
		t := newTracer(ctx, h)
		for range 2 {
			steps := t.pass(p.Goals)
			if steps == nil {
				break
			}
			if w := Weight(steps); w < least && argument.Verify(p, steps) == nil {
				best, least = steps, w
			}
			if least < shortEnough {
				return best
			}
		}
	}
	return best
}

// shortEnough is the weight of a proof that is not worth another pass.
const shortEnough = 8

// weight says how much of a reader's attention a step takes.
func weight(s *argument.Step) float64 {
	switch {
	case s.Rule != nil:
		return 1 + 0.1*float64(len(s.From))
	case s.Links == nil:
		return 0.4
	case s.IsRenaming():
		return 0.2
	}
	w := 0.5
	for _, l := range s.Links {
		if w += 0.2; !l.IsLine() {
			w += 0.2 + 0.03*float64(len(s.Links))
		}
	}
	if s.System >= fact.Squares {
		w *= 1.5
	}
	if s.Divisor().BitLen() > 1 {
		w += 3
	}
	return w
}

// Weight says how long a proof is to read.
func Weight(steps []argument.Step) (total float64) {
	for i := range steps {
		total += weight(&steps[i])
	}
	return total
}

// A claim is a fact, whichever way it is written.
type claim struct {
	fact.Key
	kind fact.Kind
}

func claimOf(f *fact.Fact) claim { return claim{f.Key(), f.Kind} }

// A node is a step with the nodes that it cites, one for each premise or link. A trivial premise has nil.
type node struct {
	argument.Step
	cites  []*node
	weight float64
	total  float64 // of all the steps of its proof
	visit  int
}

type tracer struct {
	*closure.History
	ctx     context.Context
	events  map[claim][]int
	sources [fact.Systems][]source
	// familiar has the steps of the last pass.
	familiar map[claim]bool
	proved   map[task]*node
	reasons  map[int]*node // by event
	visits   int
	work     int
}

type task struct {
	claim
	level int
}

func newTracer(ctx context.Context, h *closure.History) *tracer {
	t := &tracer{History: h, ctx: ctx, events: map[claim][]int{}}
	for i := range h.Events {
		key := claimOf(&h.Events[i].Fact)
		t.events[key] = append(t.events[key], i)
		t.addSources(i)
	}
	return t
}

func (t *tracer) pass(goals []fact.Fact) []argument.Step {
	t.proved, t.reasons, t.work = map[task]*node{}, map[int]*node{}, 0
	var roots []*node
	for _, goal := range goals {
		if roots = append(roots, t.prove(goal, len(t.Levels)-1)); roots[len(roots)-1] == nil {
			return nil
		}
	}
	steps := inOrder(roots)
	t.familiar = map[claim]bool{}
	for i := range steps {
		t.familiar[claimOf(&steps[i].Fact)] = true
	}
	return steps
}

func (t *tracer) newNode(s argument.Step, cites []*node) *node {
	n := &node{Step: s, cites: cites, weight: weight(&s)}
	if t.familiar[claimOf(&s.Fact)] {
		n.weight /= 3
	}
	t.visits++
	n.total = t.unvisited(n)
	return n
}

func (t *tracer) unvisited(n *node) float64 {
	if n == nil || n.visit == t.visits {
		return 0
	}
	n.visit = t.visits
	total := n.weight
	for _, cited := range n.cites {
		total += t.unvisited(cited)
	}
	return total
}

func lighter(n, m *node) *node {
	if n == nil || m != nil && m.total < n.total {
		return m
	}
	return n
}

// prove returns the lightest proof of a fact that it finds in the levels up to one, or nil.
func (t *tracer) prove(f fact.Fact, level int) *node {
	if level < 0 || t.ctx.Err() != nil {
		return nil
	}
	// What lies far above the first proof is seldom a better one.
	for level > 2 && t.Levels[level-3].Knows(&f) {
		level--
	}
	key := task{claimOf(&f), level}
	best, done := t.proved[key]
	if done {
		return best
	}
	if f.IsTrivial() {
		return t.newNode(argument.Step{Fact: f}, nil)
	}
	for _, i := range t.events[key.claim] {
		if t.Events[i].Level <= level {
			best = lighter(best, t.reason(i))
		}
	}
	switch {
	case best != nil && len(best.cites) == 0:
	case f.Kind == fact.Collinear || f.Kind.IsEquation():
		best = lighter(best, t.chase(f, level))
	case best == nil:
		best = t.byCriteria(f, level)
	}
	t.proved[key] = best
	return best
}

// reason returns the proof of an event from the levels below it.
func (t *tracer) reason(event int) *node {
	n, done := t.reasons[event]
	if done {
		return n
	}
	switch e := &t.Events[event]; {
	case e.Level == 0:
		n = t.newNode(argument.Step{Fact: e.Fact}, nil)
	case e.Rule != nil && e.Rule.Role != rules.Criterion:
		n = t.byRule(e.Instance, e.Level-1)
	case e.Fact.Kind == fact.Collinear || e.Fact.Kind.IsEquation():
		n = t.chase(e.Fact, e.Level-1)
	default:
		n = t.byCriteria(e.Fact, e.Level-1)
	}
	t.reasons[event] = n
	return n
}

func (t *tracer) byRule(in rules.Instance, level int) *node {
	cites := make([]*node, len(in.Rule.Premises))
	for i := range cites {
		premise := in.Premise(i)
		if !t.Figure.Holds(&premise) {
			return nil
		}
		if premise.IsTrivial() {
			continue
		}
		if cites[i] = t.prove(simplified(premise), level); cites[i] == nil {
			return nil
		}
	}
	return t.newNode(argument.Step{Fact: in.Conclusion(), Instance: in, From: make([]int, len(cites))}, cites)
}

// simplified returns ab/cd = ef/cd as ab = ef, and the like for angles.
func simplified(f fact.Fact) fact.Fact {
	if f.Kind != fact.EqualRatios && f.Kind != fact.EqualAngles {
		return f
	}
	e, _ := f.Equation(f.System())
	if e = e.Normal(); e.Len != 2 || e.Terms()[0].Times != 1 {
		return f
	}
	kind, s, u := fact.Equal, e.Terms()[0].Segment, e.Terms()[1].Segment
	if f.Kind == fact.EqualAngles {
		kind = fact.Parallel
	}
	return fact.New(kind, s[0], s[1], u[0], u[1])
}

// byCriteria tries each criterion for a fact, on premises that a level knows.
func (t *tracer) byCriteria(f fact.Fact, level int) (best *node) {
	known := func(premise *fact.Fact) bool {
		if premise.Kind != f.Kind {
			return t.Levels[level].Knows(premise)
		}
		// A circle may rest on circles that have been deduced, but not on those that merely could be.
		if !t.Figure.Holds(premise) {
			return false
		}
		events := t.events[claimOf(premise)]
		return len(events) > 0 && t.Events[events[0]].Level <= level
	}
	for _, r := range rules.All {
		if r.Role != rules.Criterion || r.Conclusion.Kind != f.Kind {
			continue
		}
		for _, order := range f.Kind.Orders() {
			r.Match(t.Figure, new(f.Reordered(order)), known, func(in rules.Instance) {
				if best == nil || t.work < patience {
					best = lighter(best, t.byRule(in, level))
				}
			})
		}
	}
	return best
}
