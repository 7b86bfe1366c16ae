package prover

import (
	"cmp"
	"errors"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

// holdingWork bounds each search for a figure at which a statement holds that is refuted already.
const holdingWork = 300 * work.Million

func hasOrder(constraints []Constraint) bool {
	return slices.ContainsFunc(constraints, func(c Constraint) bool { return c.Relation.Ordered() })
}

// decideReal decides a statement about real figures. Two ways lead to a proof: the rules for signs, and for equations
// Wu's method with one real figure, which reaches far larger systems.
func (j *job) decideReal() *Result {
	// Without points or parameters a statement has no degenerate figures to speak of, and most such are true outright.
	var counterexample *inequality.Answer
	if j.Parameters == nil && len(j.points()) < 2 {
		var r *Result
		budget := headStart
		if hasOrder(j.Show) {
			budget = work.Unlimited
		}
		err := j.within(budget, maxTerms, func(k *job) {
			q := k.newInquiry()
			if answer := q.solve(reals.AllHold, nil); answer.Figure == nil {
				r = q.proved(answer)
			} else {
				counterexample = answer
			}
		})
		if r != nil {
			return r
		} else if err != nil && hasOrder(j.Show) {
			poly.Abort(err)
		}
	}
	if j.Parameters == nil {
		j.chooseCoordinates()
	}
	bySigns := func(k *job) *Result { return k.newInquiry().decide(counterexample) }
	// Over the complex numbers p != 0 is "true, provided p != 0", which is no answer once a counterexample is known.
	if hasOrder(j.Show) || counterexample != nil && polys(j.Show, cert.NotEqual) != nil {
		return bySigns(j)
	}
	overC := &Result{}
	_ = j.within(testWork, maxTerms, func(k *job) { overC = k.test() })
	if overC.Verdict != True && overC.Verdict != Contradictory {
		return bySigns(j)
	}
	var likely *Result
	r, err := j.race(10*headStart, func(k *job) *Result { return k.proveOverC(overC, &likely) }, bySigns)
	switch {
	case r == nil && likely == nil:
		poly.Abort(cmp.Or(err, errNoRealFigure))
	case r == nil:
		likely.Reason = "no certificate: " + reason(err)
	}
	return cmp.Or(r, likely)
}

var errNoRealFigure = errors.New("no real figure was found that is not degenerate")

// proveOverC certifies a verdict that needs no argument about signs: there is no complex figure, or there is a real one
// and the conclusions hold at all complex ones. Once only the proof is missing, the random test stands as likely.
func (j *job) proveOverC(tested *Result, likely **Result) *Result {
	var figure *Counterexample
	if tested.Verdict == True {
		figure = j.newInquiry().smoothFigure()
	}
	early := *tested
	early.Method, *likely = Reals, &early
	j.provisional(&early)
	p := j.newProof()
	d := p.decompose(p.show)
	switch {
	case len(d.Parts) == 0:
		return p.certify(Contradictory, cert.Contradictory, Reals, d.Absurd())
	case figure == nil || slices.ContainsFunc(d.Parts, func(part *triangular.Part) bool { return !part.Holds }):
		return &Result{Verdict: Undecided, Method: Reals, Reason: "the random test was contradicted"}
	}
	p.addSmoothFigure(figure.point(j))
	r := p.certify(True, cert.True, Reals, d.Conclude()...)
	r.Explanation = j.explainParts(d.Parts)
	return r
}

// smoothFigure returns a real figure that a certificate of version 2 can have. It aborts if it finds none.
func (q *inquiry) smoothFigure() *Counterexample {
	if answer, _ := q.seek(nil, nil); answer.Figure != nil {
		e := q.exact(answer.Figure)
		for bits := 8; bits <= 1<<13; bits *= 4 {
			if example := e.example(bits); q.smooth(example.point(q.job)) {
				return example
			}
		}
	}
	poly.Abort(errNoRealFigure)
	return nil
}
