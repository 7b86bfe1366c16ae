package certify

import (
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// A Witness is a real figure that the table of steps has reproduced in floating point.
type Witness struct {
	goal   Goal
	figure *figure
	// Degenerate is set if the thesis takes a special form in it.
	Degenerate bool
	// Strays is set if some object could not be put where it was wanted.
	Strays bool
}

var policiesFor = map[Goal][]policy{Exists: {numerical}, BranchHolds: {general}, FigureFails: {numerical, degenerate}}

// Follow returns the figure whose objects are at some places. That is nil unless it is a figure of the statement, suits
// the goal, and meets the conditions that deny some statements.
func (w *Writer) Follow(goal Goal, places map[string]construction.Shape, excluded []*steps.Term) (witness *Witness) {
	s := *w.posed
	s.Excluded = slices.Concat(s.Excluded, w.asPosed(excluded))
	err := Guard(func() {
		for _, policy := range policiesFor[goal] {
			o := w.newOutline(s.Arranged(), steps.Plan{Figure: true}, policy)
			if f := o.follow(o.inFrame(places), goal); f != nil {
				// The certificate may come to have other conditions.
				o.Events = o.Events[:o.Steps]
				witness = &Witness{goal, f, policy == degenerate, f.strays}
				return
			}
		}
	})
	// The conditions may rule out the only branch that suits the goal.
	if err != nil && !errors.Is(err, errUndefined) {
		poly.Abort(err)
	}
	return witness
}

// Exclusions returns what must not hold for the witness's steps to leave out no whole branch.
func (w *Writer) Exclusions(witness *Witness) (excluded []*steps.Term) {
	o := witness.figure.outline
	for i, e := range o.Events {
		if e.Kind == steps.Need && (e.Node == nil || o.deciding[i]) && !w.denied[e.Unless.Key()] {
			excluded = append(excluded, e.Unless)
		}
	}
	return w.asPosed(excluded)
}

// One returns a part about one figure.
func (w *Writer) One(witness *Witness) (part *Part) {
	f := witness.figure
	must(func() {
		part = w.solve(&problem{outline: f.outline, goal: witness.goal, denied: w.denied, exact: true, figure: f, ties: f.ties()})
	})
	return part
}
