package prover

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

const (
	smallSamples  = 8
	firstSamples  = 16 // of the random ones, before the cells
	randomSamples = 200
	lineSamples   = 24
	// stageWork bounds each kind of sampling that the verdict can do without.
	stageWork = 1000 * work.Million
	// lineTerms bounds the polynomials that cut a line into intervals.
	lineTerms = 50000
)

// A tally has the greatest dimension of a part with a figure at which the conclusions hold, and fail. It is -1 for none.
type tally struct{ holding, failing int }

// A realSearch looks at real figures, and remembers what it has seen.
type realSearch struct {
	*job
	overC *Result // of the random test over the complex numbers, if that applies

	tally
	// witness is a figure that the checker accepts: a counterexample, unless the statement is true over C.
	witness *realWitness
	// complete says that every cell of the parameters was sampled. Their boundaries are then within conditions.
	complete     bool
	conditions   []*poly.Poly
	randomPoints int
	samples      int
	figures      int
	shown        []string // for the explanation
}

// decideReal decides a statement about real figures.
func (j *job) decideReal() *Result {
	r := j.searchReal()
	// Equations like x^2+y^2 = 0 leave fewer real numbers to choose than complex ones.
	if r.Verdict == Contradictory && j.chosen && len(j.Parameters) > 0 && r.Evidence == Sampled {
		j.Parameters = []int{}
		return j.searchReal()
	}
	return r
}

func (j *job) searchReal() *Result {
	s := &realSearch{job: j, tally: tally{-1, -1}, overC: &Result{}}
	_ = s.within(testWork, maxTerms, func(k *job) { s.overC = k.test() })
	if s.overC.Verdict == Contradictory {
		return s.proveOverC()
	}
	if slices.ContainsFunc(j.Show, func(c Constraint) bool { return c.Relation.Ordered() }) {
		s.overC = &Result{}
	}
	_, err := attempt(s.sample)
	if s.holdsOverC() {
		return s.proveOverC()
	}
	return s.result(err)
}

func (s *realSearch) holdsOverC() bool {
	return s.overC.Verdict == True && s.holding >= 0 && s.failing < 0
}

// settled reports whether no further figure could change the result.
func (s *realSearch) settled() bool {
	return s.witness != nil && (s.overC.Verdict == True || s.overC.Verdict == False || s.onParts())
}

// onParts reports whether the conclusions were seen to hold on more than the boundary of where they fail.
func (s *realSearch) onParts() bool {
	return s.holding >= 0 && (s.holding >= s.failing || s.overC.Verdict == TrueOnParts)
}

// sample looks at a few single points, and then at every cell. If that takes long, a hunt for a counterexample joins
// in. It aborts if it ends with neither a witness nor all the cells.
func (s *realSearch) sample() *Result {
	_ = s.within(2*stageWork, maxTerms, func(k *job) {
		// Without parameters, the points differ in their free variables only.
		for n := 0; n < smallSamples && s.witness == nil && (n == 0 || len(k.Parameters) > 0); n++ {
			s.newSurvey(k, k.smallPoint(n), specialPoint).run()
		}
	})
	_ = s.within(stageWork/4, maxTerms, func(k *job) { s.sampleAtRandom(k, firstSamples) })
	if s.settled() {
		return nil
	}
	if s.witness != nil {
		s.provisional(s.result(context.DeadlineExceeded))
	}
	if r, err := s.race(headStart, s.sampleCells, s.hunt); r == nil {
		poly.Abort(err)
	}
	return nil
}

// sampleCells is the complete search. Like hunt, it returns an empty result to end the race.
func (s *realSearch) sampleCells(k *job) *Result {
	v := s.newSurvey(k, nil, everyCell)
	if v.run(); !s.settled() {
		// Points that were drawn at random may lie on a boundary, and those of the cells cannot.
		s.complete, s.tally, s.conditions = true, v.tally, v.conditions
	}
	return &Result{}
}

// hunt looks downhill, at more random points, and at every interval of some lines.
func (s *realSearch) hunt(k *job) *Result {
	for _, stage := range []func(*job){s.descend, func(k *job) { s.sampleAtRandom(k, randomSamples) }, s.sampleLines} {
		budget := stageWork
		if s.witness != nil {
			budget /= 10
		}
		if !s.settled() {
			_ = k.within(budget, lineTerms, stage)
		}
	}
	if s.witness == nil && !s.holdsOverC() {
		return nil
	}
	return &Result{}
}

func (s *realSearch) sampleLines(k *job) {
	for n := 0; n < lineSamples && !s.settled() && len(k.Parameters) > 1; n++ {
		line := k.randomPoint(n)
		delete(line, k.Parameters[n%len(k.Parameters)])
		s.newSurvey(k, line, everyCell).run()
	}
}

// sampleAtRandom brings the number of random points up to count.
func (s *realSearch) sampleAtRandom(k *job, count int) {
	for ; s.randomPoints < count && !s.settled() && len(k.Parameters) > 0; s.randomPoints++ {
		point, had := k.randomPoint(s.randomPoints), s.witness
		if s.newSurvey(k, point, genericPoint).run(); s.witness != had {
			s.shortenWitness(k, point)
		}
	}
}

// shortenWitness looks for a witness with shorter numbers near the point of the present one, for the reader's sake.
func (s *realSearch) shortenWitness(k *job, point map[int]*big.Rat) {
	found := s.witness
	for digits := uint(1); digits <= 16 && s.witness == found; digits *= 2 {
		rounded := map[int]*big.Rat{}
		for u, value := range point {
			rounded[u], _ = new(big.Float).SetPrec(digits).SetRat(value).Rat(nil)
		}
		v := s.newSurvey(k, rounded, specialPoint)
		v.replaces = found
		v.run()
	}
}

// result is the verdict from the figures seen. If the search was cut short, stopped says why.
func (s *realSearch) result(stopped error) *Result {
	r := &Result{Verdict: False, Method: Reals, Evidence: Sampled, Explanation: s.explanation()}
	if s.onParts() {
		r.Verdict = TrueOnParts
	}
	refuted := s.witness != nil && s.witness.text != nil
	switch {
	case stopped != nil:
		r.Verdict, r.Evidence, r.Reason = Undecided, "", s.findings()+": "+reason(stopped)
		if refuted {
			r.Counterexample = s.witness.example
		}
	case refuted:
		r.Evidence, r.Certificate, r.Counterexample, r.CounterexampleOnly = Certified, s.witness.text, s.witness.example, true
	case s.failing >= 0:
		r.Reason = "no certificate: the checker could not be shown that the failing figure is not degenerate"
	case s.holding >= 0:
		r.Verdict = True
		for _, c := range s.conditions {
			r.Conditions = append(r.Conditions, Condition{Poly: c, Text: c.Text(monomial.GrLex) + " != 0"})
		}
	default:
		r.Verdict = Contradictory
	}
	if r.Evidence == Sampled && !s.complete {
		return s.result(errors.New("the search ended early"))
	}
	return r
}

// findings says what an unfinished search has seen.
func (s *realSearch) findings() string {
	switch {
	case s.witness != nil && s.witness.text != nil:
		return "it is not true, but the search for figures at which it holds was not finished"
	case s.failing >= 0:
		return "it fails at a figure that may be degenerate, and not every cell was sampled"
	case s.holding >= 0:
		return "it holds at the figures seen, but not every cell was sampled"
	}
	return "no real figure was found"
}

// proveOverC certifies a verdict that needs no argument about signs: there is no complex figure, or there is a real one
// and the conclusions hold at all complex ones. The random test stands if the proof cannot be finished.
func (s *realSearch) proveOverC() *Result {
	likely := *s.overC
	likely.Method = Reals
	s.provisional(&likely)
	proved, err := attempt(func() *Result {
		s.Ring.Poll()
		p := s.newProof()
		d := p.decompose(p.show)
		switch {
		case len(d.Parts) == 0:
			return p.certify(Contradictory, cert.Contradictory, Reals, d.Absurd())
		case likely.Verdict != True || slices.ContainsFunc(d.Parts, func(part *triangular.Part) bool { return !part.Holds }):
			return &Result{Verdict: Undecided, Method: Reals, Reason: "the random test was contradicted"}
		case s.witness == nil:
			poly.Abort(errors.New("the checker could not be shown that a real figure is not degenerate"))
		}
		s.witness.add(p)
		r := p.certify(True, cert.True, Reals, d.Conclude()...)
		r.Explanation = append(s.explainParts(d.Parts), s.explanation()...)
		return r
	})
	if err != nil {
		likely.Reason = "no certificate: " + reason(err)
		return &likely
	}
	return proved
}

func (s *realSearch) explanation() []string {
	if !s.Explain {
		return nil
	}
	summary := fmt.Sprintf("Samples: %d. Real figures that meet the hypotheses: %d.", s.samples, s.figures)
	if s.complete {
		summary += " Every cell of the parameters has a sample."
	}
	return append([]string{summary}, s.shown...)
}
