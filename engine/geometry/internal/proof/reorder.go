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
	t.notes = orderNotes(t.statement)
	r, err := t.outcome(certify.Guard(func() { t.run(c) }))
	// That the thesis fails on all branches of this order says nothing of those of another.
	if err != nil || r.Verdict == prover.Undecided || r.Verdict == prover.False && !t.sameBranches {
		return nil
	}
	return asPosed(a, t.statement, r)
}

// spokenName returns the words for an item of an order.
func spokenName(item *steps.Term) string {
	if item.Op == "" {
		return item.Name
	}
	return words.Of(model.Apply("line_through", model.Named(item.Args[0].Name), model.Named(item.Args[1].Name)))
}

// orderNotes says in which order the objects are constructed, if that is not the posed one.
func orderNotes(s *steps.Statement) []string {
	if s.Order == nil {
		return nil
	}
	var names []string
	for _, item := range s.Order {
		names = append(names, spokenName(item))
	}
	return []string{"The figure is constructed in the order " + strings.Join(names, ", ") + "."}
}

// asPosed takes out of a result what shows that the statement has another order.
func asPosed(a *model.Assertion, s *steps.Statement, r *Result) *Result {
	var spoken []string
	for _, item := range s.Order {
		if item.Op != "" {
			spoken = append(spoken, steps.LineName(item), spokenName(item))
		}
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
