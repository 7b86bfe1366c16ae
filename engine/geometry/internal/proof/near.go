package proof

import (
	"slices"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/newton"
	"github.com/omcas/omcas/engine/geometry/internal/ordering"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// Where no order accounts for all components, a certificate can still speak of single figures and their branches, with
// ties for the constraints that no step meets. One figure is the drawing. Newton's method looks for another, in which the
// thesis turns out the other way.

// onBranch is the condition of a thesis that was proved on the branch of the drawing, and failed on no other that was found.
const onBranch = "the figure is on the same branch as the drawing"

// How many starts are tried for figures of the other sort, and how many of those are kept.
const (
	maxStarts = 150
	maxRivals = 4
)

// nearFigure improves a result by certificates about single figures.
func (k *component) nearFigure(options Options, best **Result) {
	holds := k.ThesisHolds(k.general)
	if *best == nil && k.drawn {
		*best = &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method}, Figure: k.anyPicture(k.shown)}
		if (*best).Reason = "the thesis holds near the drawing, but no proof of that was found"; !holds {
			(*best).Reason, (*best).Failure = "the thesis fails near the drawing, but no proof of that was found", (*best).Figure
		}
	}
	if options.Method == prover.Random {
		return
	}
	rivals := k.rivals(holds)
	if rivals == nil && (holds && !k.drawn || *best != nil && (*best).Evidence == prover.Certified) {
		return
	}
	for _, brief := range []bool{true, false} {
		for _, plan := range k.plans[:min(len(k.plans), maxPlans)] {
			err := certify.Guard(func() { *best = k.certifyNear(plan, holds, rivals, brief) })
			if err == nil || k.ctx.Err() != nil {
				return
			}
		}
	}
}

// rivals returns figures that are no more degenerate than the component, and in which the thesis is not as it is there.
func (k *component) rivals(holds bool) (found []newton.Figure) {
	flaws := k.Flaws(k.general)
	for _, start := range k.starts(k.plans[0], maxStarts) {
		if f := k.Solve(start); f != nil && k.ThesisHolds(f) != holds && len(k.Flaws(f)) <= len(flaws) {
			if found = append(found, f); len(found) == maxRivals {
				break
			}
		}
	}
	return found
}

// certifyNear proves in one order that the thesis holds or fails on the component, and does the opposite in one of its rivals.
func (k *component) certifyNear(plan *ordering.Plan, holds bool, rivals []newton.Figure, brief bool) *Result {
	s := plan.Statement
	w := newWriter(k.ctx, k.placed(k.general), s)
	w.Brief = brief
	own := k.part(w, plan, k.general, holds, nil)
	r := &Result{Result: prover.Result{Evidence: prover.Certified, Method: Method, Notes: slices.Concat(k.notes, orderNotes(s))}, Figure: k.anyPicture(k.clearest())}
	claim, parts := certificate.TrueOnFigure, []*certify.Part{own}
	var failure error
	for _, f := range rivals {
		failure = certify.Guard(func() { parts = append(parts, k.part(w, plan, f, !holds, own.Excluded)) })
		if failure == nil {
			r.Failure = k.anyPicture(k.Spread(f))
			break
		}
	}
	switch {
	case failure != nil:
		poly.Abort(failure)
	case rivals != nil:
		r.Verdict, claim, r.OnFigure = prover.TrueOnParts, certificate.TrueOnParts, new(holds || !k.drawn)
		if !holds {
			slices.Reverse(parts)
		}
		if !holds && k.drawn {
			r.Failure = r.Figure
		} else if !holds {
			r.Figure, r.Failure = r.Failure, r.Figure
		}
	case holds:
		r.Verdict = prover.True
	default:
		r.Verdict, claim, r.CounterexampleOnly, r.Failure = prover.False, certificate.NotTrue, true, r.Figure
		r.restsOnOrder = true
	}
	text, excluded := Checked(k.ctx, w, k.assertion.Name, claim, nil, parts...)
	list := conditions.Of(s, excluded)
	if r.Certificate = text; r.Verdict == prover.True {
		list = slices.Insert(list, 0, conditions.Condition{Text: onBranch})
	}
	r.setConditions(list)
	return r
}

// part shows that the thesis holds on the branch of a figure, or fails in it.
func (k *component) part(w *certify.Writer, plan *ordering.Plan, f newton.Figure, holds bool, excluded []*steps.Term) *certify.Part {
	goal, places := certify.FigureFails, map[string]construction.Shape{}
	if holds {
		goal = certify.BranchHolds
	}
	for i, o := range k.Objects {
		places[o.Name] = k.Shape(f, i)
	}
	w.Tied = k.Tied(plan, f)
	witness := w.Follow(goal, places, excluded)
	if witness == nil || witness.Strays {
		poly.Abort(errNoWitness)
	}
	return w.One(witness)
}
