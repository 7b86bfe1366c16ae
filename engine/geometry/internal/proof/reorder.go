package proof

import (
	"context"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/ordering"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/words"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/prover"
)

// maxOrders bounds the orders that are compiled.
const maxOrders = 12

// reordered decides an assertion in another order of its objects, in which it is a construction. It returns nil if it
// finds none, or no verdict.
func reordered(ctx context.Context, a *model.Assertion, options Options) *Result {
	t := &conjecture{options: options}
	var c *construction.Construction
	err := certify.Guard(func() {
		t.statement = certify.Pose(a)
		tried, orders := 0, ordering.Orders(t.statement)
		if forConics := ordering.ForConics(t.statement); forConics != nil {
			orders, t.sameBranches = slices.Values(forConics), true
		}
		for order := range orders {
			s := *t.statement
			s.Order = order
			if compiled, err := construction.Compile(ctx, ordering.Apply(a, &s)); err == nil && !hasTwins(compiled) {
				c, t.statement = compiled, &s
				return
			} else if tried++; tried == maxOrders {
				return
			}
		}
	})
	if err != nil || c == nil {
		return nil
	}
	var names, spoken []string
	for _, term := range t.statement.Order {
		name := term.Name
		if term.Op != "" {
			name = words.Of(model.Apply(term.Op, model.Named(term.Args[0].Name), model.Named(term.Args[1].Name)))
			spoken = append(spoken, steps.LineName(term), name)
		}
		names = append(names, name)
	}
	t.notes = []string{"The figure is constructed in the order " + strings.Join(names, ", ") + "."}
	r, err := t.outcome(certify.Guard(func() { t.run(c) }))
	// That the thesis fails on all branches of this order says nothing of those of another.
	if err != nil || r.Verdict == prover.Undecided || r.Verdict == prover.False && !t.sameBranches {
		return nil
	}
	for i, text := range r.Choices {
		r.Choices[i] = strings.NewReplacer(spoken...).Replace(text)
	}
	for _, f := range []*picture.Figure{r.Figure, r.Failure} {
		if f != nil {
			f.Objects = declared(a, f.Objects)
		}
	}
	return r
}

// hasTwins reports whether two declared points coincide in all figures, as they do on a degenerate component.
func hasTwins(c *construction.Construction) bool {
	for i, p := range c.Points {
		if slices.ContainsFunc(c.Points[:i], func(q *construction.Point) bool { return c.Modular.Always(c.Sub(p.Z, q.Z), c.Sub(p.W, q.W)) }) {
			return true
		}
	}
	return false
}

// declared returns those of some objects that an assertion declares, in its order.
func declared(a *model.Assertion, objects []model.Object) (kept []model.Object) {
	for _, o := range a.Objects {
		kept = append(kept, objects[slices.IndexFunc(objects, func(placed model.Object) bool { return placed.Name == o.Name })])
	}
	return kept
}
