package auxiliary

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/closure"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A lemma has the points that prove some facts, given the lemmas before it.
type lemma struct {
	plan  Plan
	facts []fact.Fact
}

// learn makes lemmas of what a plan proves.
func (s *search) learn(plan Plan) {
	w := s.workers[0]
	for !s.known.KnowsAll(s.Goals) && s.ctx.Err() == nil {
		aim := s.Goals
		if !w.extend(&s.known, plan, s.Goals) {
			i := w.firstKnown(s.open)
			if i < 0 {
				break
			}
			aim = s.open[i : i+1]
		}
		l := lemma{plan: s.pruned(&s.known, plan, aim), facts: slices.Clone(aim)}
		w.extend(&s.known, l.plan, nil)
		for i := range s.open {
			if w.Knows(&s.open[i]) {
				l.facts = append(l.facts, s.open[i])
			}
		}
		l.assumeIn(&s.known)
		s.known.Saturate(nil)
		s.lemmas, s.open = append(s.lemmas, l), slices.DeleteFunc(s.open, func(f fact.Fact) bool { return s.known.Knows(&f) })
	}
}

func (l *lemma) assumeIn(c *closure.Closure) {
	for i := range l.facts {
		c.Assume(&l.facts[i])
	}
}

// pruned drops each point of a plan without which some facts still follow.
func (s *search) pruned(from *closure.Closure, plan Plan, aim []fact.Fact) Plan {
	for i := len(plan) - 1; i >= 0 && s.ctx.Err() == nil; i = min(i, len(plan)) - 1 {
		if shorter := Plan(nil).with(plan, len(s.Figure), i); s.workers[0].extend(from, shorter, aim) {
			plan = shorter
		}
	}
	return plan
}

// gather joins the plans of the lemmas that the goals need, from the last back. It returns nil if they are too many for
// one figure, or cannot be written.
func (s *search) gather() (plan Plan) {
	for i := len(s.lemmas) - 1; i >= 0; i-- {
		s.base.CopyFrom(&s.given)
		for _, l := range s.lemmas[:i] {
			l.assumeIn(&s.base)
		}
		if s.base.Saturate(nil); s.workers[0].extend(&s.base, plan, s.Goals) {
			continue
		}
		if plan = s.lemmas[i].plan.with(plan, len(s.Figure), -1); len(s.Figure)+len(plan) > fact.MaxPoints {
			return nil
		}
		plan = s.pruned(&s.base, plan, s.Goals)
	}
	return plan.expressible(s.Figure)
}
