package prover

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/omcas/omcas/engine/triangular"
)

const (
	// headStart is how long Wu's method, which usually wins, runs before other ways join the race.
	headStart = 300 * time.Millisecond
	// testTime is how long the random test runs before the exact methods, which can do without it, join in.
	testTime = time.Second
	// extraTerms bounds the polynomials of a proof that only strengthens a counterexample.
	extraTerms = 1500
	// extraTime bounds the search for the components of a statement that is refuted already.
	extraTime = time.Second
)

// decideComplex tests, then proves. The last result that was reached stands.
func (j *job) decideComplex() *Result {
	if j.Method == Random {
		return j.test()
	}
	tested, err := j.race(testTime, (*job).test, func(j *job) *Result {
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
	if err != nil {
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

// race runs first, and second too once first has failed or has had its head start. It returns the first result, after
// both have stopped. A runner may return nil to stay out.
func (j *job) race(headStart time.Duration, first, second func(*job) *Result) (*Result, error) {
	ctx, stop := context.WithCancel(j.ctx)
	defer stop()
	type outcome struct {
		result *Result
		err    error
	}
	late := make(chan outcome, 1)
	runSecond := func() {
		// A fault on this goroutine would otherwise end a server; the first runner's reaches the caller.
		var o outcome
		defer func() {
			if recover() != nil {
				o.err = errors.New("internal error in the second method")
			}
			late <- o
		}()
		if o.result, o.err = attempt(func() *Result { return second(j.under(ctx, maxTerms)) }); o.result != nil {
			stop()
		}
	}
	timer := time.AfterFunc(headStart, runSecond)
	result, err := attempt(func() *Result { return first(j.under(ctx, maxTerms)) })
	started := !timer.Stop()
	if result != nil {
		if stop(); started {
			<-late
		}
		return result, nil
	}
	if !started {
		runSecond()
	}
	if o := <-late; o.result != nil {
		return o.result, nil
	}
	return nil, err
}

// refute certifies a statement that the test found not to be true. A counterexample comes first, as it is cheap and
// enough. What can be had beyond it within bounds is a proof that the conclusion fails everywhere, or the components
// on which it holds.
func (j *job) refute(tested *Result) *Result {
	found := j.counterexample(tested.Verdict)
	if found == nil {
		return j.wu(tested)
	}
	j.provisional(found)
	ctx, terms := j.ctx, maxTerms
	if j.Method != Wu {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, extraTime)
		defer cancel()
	}
	if tested.Verdict == False && !j.Explain {
		terms = extraTerms
	}
	k := j.under(ctx, terms)
	stronger, _ := attempt(func() *Result {
		switch {
		case j.Method == Groebner:
			return k.groebnerRefutes(found)
		case tested.Verdict == False:
			return k.wuRefutes(found)
		}
		return k.wu(tested)
	})
	if stronger != nil {
		return stronger
	}
	return found
}
