package prover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

const (
	smallSamples  = 8
	randomSamples = 200
	enoughSamples = 16 // of the random ones, for a verdict of true
	lineSamples   = 24
	// stageTime bounds each kind of sampling that the verdict can do without.
	stageTime = 2 * time.Second
	// cellTerms bounds the polynomials that cut the parameters into cells.
	cellTerms = 50000
)

// A realSearch looks at real figures, and remembers what it has seen.
type realSearch struct {
	*job
	overC *Result // of the random test over the complex numbers, if that applies

	// holding and failing are the greatest dimension of a part with a figure of that kind, or -1.
	holding, failing int
	// witness is a figure that the checker accepts: a counterexample, unless the statement is true over C.
	witness *realWitness
	// complete says that every cell of the parameters was sampled. Their boundaries are then within conditions.
	complete     bool
	conditions   []*poly.Poly
	randomPoints int
	samples      int
	figures      int
	shown        []string // for the explanation
	cancels      []context.CancelFunc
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
	s := &realSearch{job: j, holding: -1, failing: -1, overC: &Result{}}
	defer func() {
		for _, cancel := range s.cancels {
			cancel()
		}
	}()
	_ = s.stage(testTime, maxTerms, func(k *job) { s.overC = k.test() })
	if s.overC.Verdict == Contradictory {
		return s.proveOverC()
	}
	if slices.ContainsFunc(j.Show, func(c Constraint) bool { return c.Relation.Ordered() }) {
		s.overC = &Result{}
	}
	err := s.sample()
	if s.overC.Verdict == True && s.holding >= 0 && s.failing < 0 {
		return s.proveOverC()
	}
	return s.result(err)
}

// stage runs a part of the search within a share of the time that is left. A limit of 0 gives it all the time.
func (s *realSearch) stage(limit time.Duration, terms int, run func(*job)) (err error) {
	ctx := s.ctx
	if limit > 0 {
		if deadline, ok := ctx.Deadline(); ok {
			limit = min(limit, time.Until(deadline)/3)
		}
		// A stage that ends in time keeps its context alive, because its witness may still be needed.
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(ctx)
		s.cancels = append(s.cancels, cancel)
		timer := time.AfterFunc(limit, cancel)
		defer func() {
			if !timer.Stop() && err != nil {
				err = context.DeadlineExceeded
			}
		}()
	}
	defer poly.Guard(&err)
	run(s.under(ctx, terms))
	return nil
}

// settled reports whether no further figure could change the result.
func (s *realSearch) settled() bool {
	return s.witness != nil && (s.overC.Verdict == True || s.overC.Verdict == False || s.onParts())
}

// onParts reports whether the conclusions were seen to hold on more than the boundary of where they fail.
func (s *realSearch) onParts() bool {
	return s.holding >= 0 && (s.holding >= s.failing || s.overC.Verdict == TrueOnParts)
}

// sample looks at single points, then at every cell. If that is out of reach, it looks at more points, and at every
// interval of some lines. It returns the reason why the cells were not all seen.
func (s *realSearch) sample() error {
	_ = s.stage(stageTime, maxTerms, func(k *job) {
		for n := 0; n < smallSamples && s.witness == nil; n++ {
			s.survey(k, k.smallPoint(n), specialPoint)
		}
	})
	s.sampleAtRandom(enoughSamples, stageTime/8)
	if s.settled() {
		return nil
	}
	limit, terms := stageTime, cellTerms
	if s.witness != nil {
		s.provisional(s.result(nil))
	} else if len(s.Parameters) <= 1 {
		limit, terms = 0, maxTerms
	}
	err := s.stage(limit, terms, func(k *job) { s.survey(k, nil, everyCell) })
	if s.complete = err == nil && !s.settled(); err == nil {
		return nil
	}
	if s.sampleAtRandom(randomSamples, stageTime); len(s.Parameters) <= 1 {
		return err
	}
	_ = s.stage(stageTime, cellTerms, func(k *job) {
		for n := 0; n < lineSamples && !s.settled(); n++ {
			line := k.randomPoint(n)
			delete(line, k.Parameters[n%len(k.Parameters)])
			s.survey(k, line, everyCell)
		}
	})
	s.sampleAtRandom(enoughSamples, 0)
	return err
}

// sampleAtRandom brings the number of random points up to count.
func (s *realSearch) sampleAtRandom(count int, limit time.Duration) {
	_ = s.stage(limit, maxTerms, func(k *job) {
		for ; s.randomPoints < count && !s.settled() && len(k.Parameters) > 0; s.randomPoints++ {
			point, had := k.randomPoint(s.randomPoints), s.witness
			if s.survey(k, point, genericPoint); s.witness != had {
				s.shortenWitness(k, point)
			}
		}
	})
}

// shortenWitness looks for a witness with shorter numbers near the point of the present one, for the reader's sake.
func (s *realSearch) shortenWitness(k *job, point map[int]*big.Rat) {
	found := s.witness
	defer func() { s.witness = cmp.Or(s.witness, found) }()
	s.witness = nil
	for digits := uint(1); digits <= 16 && s.witness == nil; digits *= 2 {
		rounded := map[int]*big.Rat{}
		for u, value := range point {
			rounded[u], _ = new(big.Float).SetPrec(digits).SetRat(value).Rat(nil)
		}
		s.survey(k, rounded, specialPoint)
	}
}

// result is the verdict from the figures seen. If the cells were not all seen, incomplete says why.
func (s *realSearch) result(incomplete error) *Result {
	r := &Result{Method: Reals, Evidence: Sampled, Explanation: s.explanation()}
	switch {
	case s.failing >= 0:
		if r.Verdict = False; s.onParts() {
			r.Verdict = TrueOnParts
		}
		if s.witness == nil || s.witness.text == nil {
			r.Reason = "no certificate: the checker could not be shown that the failing figure is not degenerate"
			break
		}
		r.Evidence, r.Certificate, r.Counterexample, r.CounterexampleOnly = Certified, s.witness.text, s.witness.example, true
	case s.holding >= 0 && (s.complete || len(s.Parameters) > 1 && s.randomPoints >= enoughSamples):
		r.Verdict = True
		if !s.complete {
			r.Reason = "not every cell of the parameters was sampled"
			break
		}
		for _, c := range s.conditions {
			r.Conditions = append(r.Conditions, Condition{Poly: c, Text: c.Text(monomial.GrLex) + " != 0"})
		}
	case s.complete:
		r.Verdict = Contradictory
	default:
		r.Verdict, r.Evidence, r.Reason = Undecided, "", "no real figure was found"
		if s.holding >= 0 {
			r.Reason = "it holds at the figures seen, but not every cell was sampled"
		}
		if incomplete != nil {
			r.Reason += ": " + reason(incomplete)
		}
	}
	return r
}

// proveOverC certifies a verdict that needs no argument about signs: there is no complex figure, or there is a real one
// and the conclusions hold at all complex ones. The random test stands if the proof cannot be finished.
func (s *realSearch) proveOverC() *Result {
	likely := *s.overC
	likely.Method = Reals
	s.provisional(&likely)
	proved, err := attempt(func() *Result {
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
