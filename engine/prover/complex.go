package prover

import (
	"cmp"
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/triangular"
)

const (
	// headStart is the work that Wu's method, which usually wins, does before other ways join the race.
	headStart = 300 * work.Million
	// testWork is what the random test does before the exact methods, which can do without it, join in.
	testWork = 1000 * work.Million
	// extraTerms bounds the polynomials of a proof that only strengthens a counterexample.
	extraTerms = 1500
	// extraWork bounds the search for the components of a statement that is refuted already.
	extraWork = 1000 * work.Million
)

// decideComplex tests, then proves. The last result that was reached stands.
func (j *job) decideComplex() *Result {
	if j.Method == Random {
		return j.test()
	}
	tested, err := j.race(testWork, (*job).test, func(j *job) *Result {
		if j.Method == Groebner {
			return nil
		}
		return j.wu(nil)
	})
	if err != nil {
		return &Result{Verdict: Undecided, Reason: reason(err)}
	}
	if tested.Evidence != Probable {
		return tested
	}
	j.provisional(tested)
	var proved *Result
	switch {
	case tested.Verdict == False || tested.Verdict == TrueOnParts:
		proved, err = attempt(func() *Result { return j.refute(tested) })
	case j.Method == Groebner:
		proved, err = attempt(func() *Result { return j.groebner(tested) })
	default:
		proved, err = j.race(headStart, func(j *job) *Result { return j.wu(tested) }, func(j *job) *Result { return j.otherProofs(tested) })
	}
	if errors.Is(err, errRefused) {
		return &Result{Verdict: Undecided, Reason: reason(err)}
	} else if err != nil {
		tested.Reason = "no certificate: " + reason(err)
		return tested
	}
	return proved
}

// otherProofs tries what may succeed where Wu's method with initials in the parameters is slow.
func (j *job) otherProofs(tested *Result) *Result {
	keepingInitials := func(j *job) *Result {
		if !slices.ContainsFunc(j.partsAt(j.values(searchRounds-3)), func(p *triangular.Part) bool { return p.Degree() >= triangular.LargeDegree }) {
			return nil
		}
		j.keepInitials = true
		return j.wu(tested)
	}
	r, _ := j.race(3*headStart, keepingInitials, func(j *job) *Result {
		if j.Method == Wu {
			return nil
		}
		return j.groebner(tested)
	})
	return r
}

// refute certifies a statement that the test found not to be true. A counterexample comes first, as it is cheap and
// enough. What can be had beyond it within bounds is a proof that the conclusion fails everywhere, or the components
// on which it holds.
func (j *job) refute(tested *Result) *Result {
	found := j.counterexample(tested.Verdict)
	if found == nil {
		return j.wu(tested)
	}
	budget, terms := extraWork, maxTerms
	if j.Method == Wu {
		budget = work.Unlimited
	}
	if tested.Verdict == False && !j.Explain {
		terms = extraTerms
	}
	// The full proof of "true on parts" has conditions. Whether a certified answer has them must not depend on the time.
	early := *found
	if found.Verdict == TrueOnParts {
		early = *tested
		early.Counterexample, early.Reason = found.Counterexample, "no certificate: time ran out"
	}
	j.provisional(&early)
	stronger, err := attempt(func() (r *Result) {
		_ = j.within(budget, terms, func(k *job) {
			switch {
			case j.Method == Groebner:
				r = k.groebnerRefutes(found)
			case tested.Verdict == False:
				r = k.wuRefutes(found)
			default:
				r = k.wu(tested)
			}
		})
		return r
	})
	if err != nil {
		return &early
	}
	return cmp.Or(stronger, found)
}
