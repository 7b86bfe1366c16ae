package certify

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// omitting returns the plan that drops some constraints, and omits the objects that the thesis then does not depend on.
func (w *Writer) omitting(dropped []int) steps.Plan {
	plan := steps.Plan{Dropped: dropped}
	needed := map[string]bool{}
	for _, name := range w.statement.Thesis.Mentions() {
		needed[name] = true
	}
	for _, o := range slices.Backward(w.order) {
		if !needed[o.Name] {
			plan.Omitted = append(plan.Omitted, o.Name)
			continue
		}
		for _, i := range w.given[o.Name] {
			for _, name := range w.constraints[i-1].Mentions() {
				needed[name] = needed[name] || !slices.Contains(dropped, i)
			}
		}
	}
	return plan
}

// generalised returns a problem with fewer constraints whose thesis still holds on every branch, or nil. A fact about a
// few late points of a long construction then costs no more than it does about free ones.
func (w *Writer) generalised(p *problem) *problem {
	var best *outline
	var freed []string
	plan := p.plan
	try := func(constraints ...int) bool {
		next, ok := w.omitting(slices.Concat(plan.Dropped, constraints)), false
		err := Guard(func() {
			o := w.newOutline(w.statement, next, general)
			if ok = o.holds() && !o.modular.Partial && w.allows(o); ok {
				plan, best = next, o
			}
		})
		p.poll()
		return err == nil && ok
	}
	for _, o := range slices.Backward(w.order) {
		given := slices.DeleteFunc(slices.Clone(w.given[o.Name]), func(i int) bool { return w.constraints[i-1].Denied() != nil })
		if o.Kind != steps.Point || len(given) == 0 || slices.Contains(plan.Omitted, o.Name) {
			continue
		}
		if try(given...) || len(given) > 1 && slices.ContainsFunc(given, func(i int) bool { return try(i) }) {
			freed = slices.Insert(freed, 0, o.Name)
		}
	}
	if best == nil {
		return nil
	}
	return &problem{outline: best, goal: p.goal, denied: p.denied, exact: p.exact, freed: freed}
}

// allows reports whether the conditions of a generalisation leave every branch of the statement itself in place.
func (w *Writer) allows(wider *outline) bool {
	whole := w.newOutline(w.statement, w.omitting(nil), general)
	whole.catchUp()
	return !slices.ContainsFunc(wider.Events, func(e steps.Event) bool {
		return e.Kind == steps.Need && whole.modular.Sometimes(whole.lower(whole.Denial(e.Unless)))
	})
}
