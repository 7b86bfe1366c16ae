package proof

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/ordering"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/prover"
)

// The bounds on the orders in which a proof is tried, and on those in which it turns out not to be easy.
const (
	maxPlans = 6
	maxHard  = 3
)

// proveByPlan decides an assertion in an order that suits the component it means. It returns nil if it finds no verdict.
//
// The cost of a proof depends much on the order, so it first tries several briefly.
func proveByPlan(ctx context.Context, a *model.Assertion, options Options) (*Result, error) {
	k := findComponent(ctx, a)
	if k == nil {
		return nil, nil
	}
	var best *Result
	err := certify.Guard(func() {
		// A branch that meets a spare constraint only in special figures may hold a component on which the thesis is true.
		if k.isMeant() && (!k.inSomeOrder(options, &best) || best != nil && best.Verdict == prover.False && k.selects) {
			k.nearFigure(options, &best)
		}
	})
	if err = cmp.Or(ctx.Err(), err); errors.Is(err, context.Canceled) {
		return nil, err
	} else if best != nil && best.Evidence != prover.Certified && errors.Is(err, context.DeadlineExceeded) {
		best.Reason = "time ran out"
	}
	return best, nil
}

// isMeant reports whether the component can stand for the assertion. If points coincide that neither a drawing nor an
// equation says do, the hypotheses may have nothing but degenerate figures, or the search may have missed the others.
func (k *component) isMeant() bool {
	equates := func(t *model.Term) bool {
		return t.Op == "eq" && !slices.ContainsFunc(t.Args, func(side *model.Term) bool { return side.Name == "" })
	}
	return k.drawn || model.Contains(model.Apply("and", append(k.assertion.Hypotheses(), k.assertion.Thesis)...), equates) || !k.HasTwins(k.general)
}

// inSomeOrder tries the plans without ties, and reports whether the result is final.
func (k *component) inSomeOrder(options Options, best **Result) bool {
	var hard []*steps.Statement
	try := func(s *steps.Statement, brief bool) bool {
		r, gaveUp := k.inOrder(s, options, brief)
		if gaveUp {
			hard = append(hard, s)
		}
		if r != nil && (*best == nil || r.Evidence == prover.Certified) {
			*best = r
		}
		return r != nil && (r.Evidence == prover.Certified || options.Method == prover.Random) || k.ctx.Err() != nil
	}
	for i, plan := range k.plans {
		// A posed order that is a construction is the only one in which a certificate may have a counterexample.
		if plan.Ties > 0 || (i >= maxPlans || len(hard) >= maxHard) && plan.Statement.Order != nil {
			continue
		}
		if s := k.construction(plan); s != nil && try(s, true) {
			return true
		}
	}
	return hard != nil && try(hard[0], false)
}

// construction returns the statement of a plan, if that constructs the component. Curves that touch look like one
// curve to the planner, so it may take the spare constraints to construct a point.
func (k *component) construction(plan *ordering.Plan) *steps.Statement {
	whole := *plan.Statement
	whole.Spare = nil
	for _, s := range []*steps.Statement{plan.Statement, &whole} {
		if k.picture(k.general, s, false) != nil {
			return k.withoutTwins(s)
		}
	}
	return nil
}

// withoutTwins adds the condition that two points are distinct, for each branch on which they coincide and the thesis or
// a spare constraint fails. An intersection avoids the points before it, but a later point may still fall on one.
func (k *component) withoutTwins(s *steps.Statement) *steps.Statement {
	c, err := construction.Compile(k.ctx, k.arranged(k.general, s, true))
	if err != nil || len(c.Modular.Current()) == 1 || s.Order == nil {
		return s
	}
	wanted, narrower := slices.Clone(c.Thesis), *s
	for _, t := range k.arranged(k.general, s, false).Given {
		if t.Op == steps.Spare {
			wanted = append(wanted, c.CompileStatement(t, false).Zero...)
		}
	}
	bad := slices.DeleteFunc(slices.Clone(c.Modular.Current()), func(w *modtest.Figure) bool { return w.Vanish(wanted...) })
	for i, first := range k.Objects {
		for j, second := range k.Objects[:i] {
			if first.Kind != model.Point || second.Kind != model.Point || k.Coincide(k.general, i, j) {
				continue
			}
			v, before := c.Minus(c.Declared[first.Name].(*construction.Point).Vector, c.Declared[second.Name].(*construction.Point).Vector), len(bad)
			if bad = slices.DeleteFunc(bad, func(w *modtest.Figure) bool { return w.Vanish(v.Z, v.W) }); len(bad) < before {
				same := steps.Apply("eq", steps.Name(second.Name), steps.Name(first.Name))
				narrower.Excluded, narrower.Also = append(slices.Clip(narrower.Excluded), same), append(slices.Clip(narrower.Also), steps.Apply("not", same))
			}
		}
	}
	return &narrower
}

// inOrder decides the assertion by a construction. The result is nil unless it has a verdict that covers the component.
func (k *component) inOrder(s *steps.Statement, options Options, brief bool) (r *Result, gaveUp bool) {
	a := k.arranged(k.shown, s, false)
	for i := range a.Objects {
		if k.notes != nil {
			a.Objects[i].At = nil
		} else if !k.drawn {
			a.Objects[i].At = k.Objects[slices.IndexFunc(k.Objects, func(o model.Object) bool { return o.Name == a.Objects[i].Name })].At
		}
	}
	t := &conjecture{options: options, statement: s, sameBranches: true, brief: brief, notes: slices.Concat(k.notes, orderNotes(s))}
	c, err := construction.Compile(k.ctx, a)
	if err != nil {
		return nil, false
	}
	r, err = t.outcome(certify.Guard(func() { t.run(c) }))
	k.selects = t.Sampler != nil && t.unambiguous() != nil
	gaveUp = t.writer != nil && t.writer.GaveUp
	follows := func(w *witness) bool { return w != nil && w.Drawn && !w.Strays }
	if err != nil || r.Verdict == prover.Undecided || k.drawn && !follows(t.holding) && !follows(t.failing) {
		return nil, gaveUp
	}
	return asPosed(k.assertion, s, r), gaveUp
}
