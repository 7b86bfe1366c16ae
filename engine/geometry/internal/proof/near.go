package proof

import (
	"slices"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/newton"
	"github.com/omcas/omcas/engine/geometry/internal/ordering"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// Where no order accounts for all components, a certificate can still speak of single figures and their branches, with
// ties for the constraints that no step meets. One figure is the drawing. Newton's method looks for another, in which the
// thesis turns out the other way.

// onBranchOnly is the note for a thesis that was proved on the branch of the drawing, and failed on no other that was found.
// The search may have missed one, so the verdict is not true.
const onBranchOnly = "Only the branch of the drawing is proved. The thesis failed in no figure that was found, and may hold on all branches."

// How many starts are tried for figures of the other sort, and how many of those are kept.
const (
	maxStarts = 150
	maxRivals = 4
)

// leastClarity keeps out figures that are about to degenerate, in which rounding decides whether the thesis holds.
const leastClarity = 1e-3

// nearFigure improves a result by certificates about single figures.
func (k *component) nearFigure(options Options, best **Result) {
	holds := k.ThesisHolds(k.general)
	if *best == nil && k.drawn {
		*best = &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method}, Figure: k.anyPicture(k.clearest())}
		if (*best).Reason = "the thesis holds near the drawing, but no proof of that was found"; !holds {
			(*best).Reason, (*best).Failure = "the thesis fails near the drawing, but no proof of that was found", (*best).Figure
		}
	}
	if options.Method == prover.Random {
		return
	}
	rivals, reached := k.rivals(holds)
	if rivals == nil && (holds && (!k.drawn || !reached) || *best != nil && (*best).Evidence == prover.Certified) {
		return
	}
	for _, brief := range []bool{true, false} {
		for _, plan := range k.plans[:min(len(k.plans), maxPlans)] {
			if certify.Guard(func() { *best = k.certifyNear(plan, holds, rivals, brief) }) == nil || k.ctx.Err() != nil {
				return
			}
		}
	}
}

// rivals returns figures that are no more degenerate than the component, and in which the thesis is not as it is there. The
// search starts from random figures that lack only the spare constraints. It reports whether it reached a figure of either sort.
func (k *component) rivals(holds bool) (found []newton.Figure, reached bool) {
	loose := k.arranged(k.general, k.plans[0].Statement, true)
	loose.Thesis = nil
	c, err := construction.Compile(k.ctx, loose)
	if err != nil {
		return nil, false
	}
	sampler, flaws := realfigure.NewSampler(c), k.Flaws(k.general)
	for i := 0; i < maxStarts && len(found) < maxRivals; i++ {
		start := sampler.Draw(nil, i%2 == 1)
		if start == nil {
			continue
		}
		f := k.Solve(k.ReadAtOrigin(k.WithLines(picture.Of(sampler, start).Objects), c.Absolute))
		if f == nil || len(k.Flaws(f)) > len(flaws) || k.Clarity(f) < min(leastClarity, k.Clarity(k.general)/2) {
			continue
		}
		if reached = true; k.ThesisHolds(f) != holds {
			found = append(found, f)
		}
	}
	return found, reached
}

// certifyNear proves in one order that the thesis holds or fails on the component and, if there are rivals, that it does the
// opposite in one of them.
func (k *component) certifyNear(plan *ordering.Plan, holds bool, rivals []newton.Figure, brief bool) *Result {
	w := newWriter(k.ctx, k.placed(k.general), plan.Statement)
	w.Brief = brief
	claim, parts := map[bool]certificate.Claim{true: certificate.TrueOnFigure, false: certificate.NotTrue}[holds], []*certify.Part{k.part(w, plan, k.general, holds, nil)}
	var rival newton.Figure
	for _, rival = range rivals {
		if certify.Guard(func() { parts = append(parts, k.part(w, plan, rival, !holds, parts[0].Excluded)) }) == nil {
			claim = certificate.TrueOnParts
			break
		}
	}
	if rival != nil && claim != certificate.TrueOnParts {
		poly.Abort(errNoWitness)
	}
	if !holds {
		slices.Reverse(parts)
	}
	r := k.verdictNear(holds, rival)
	r.Notes, r.CounterexampleOnly = slices.Concat(k.notes, orderNotes(plan.Statement)), claim == certificate.NotTrue
	text, excluded := Checked(k.ctx, w, k.assertion.Name, claim, nil, parts...)
	if r.Certificate = text; claim == certificate.TrueOnFigure {
		r.Notes = slices.Insert(r.Notes, 0, onBranchOnly)
	}
	r.setConditions(conditions.Of(plan.Statement, excluded))
	return r
}

// verdictNear returns the verdict and its figures. The rival may be nil.
func (k *component) verdictNear(holds bool, rival newton.Figure) *Result {
	r := &Result{Result: prover.Result{Verdict: prover.TrueOnParts, Evidence: prover.Certified, Method: Method}, Figure: k.anyPicture(k.clearest())}
	if !holds {
		r.Failure = r.Figure
	}
	switch {
	case rival == nil && !holds:
		r.Verdict, r.restsOnOrder = prover.False, true
		return r
	case rival != nil && holds:
		r.Failure = k.anyPicture(k.Spread(rival))
	case rival != nil && !k.drawn:
		r.Figure = k.anyPicture(k.Spread(rival))
	}
	r.OnFigure = new(holds || !k.drawn)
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
