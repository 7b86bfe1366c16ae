package prover

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// The prover reads no clock. A search that may be cut short has a budget of work, methods race by turns on one thread,
// and random numbers follow from the statement. So every run takes the same steps, and the caller's deadline can only
// end it early. The random test alone draws fresh numbers, which its error bound needs; the steps it takes are the
// same for all generic ones.

// maxTerms bounds a polynomial, so that a method gives up before the memory does.
const maxTerms = 4 << 20

func newJob(ctx context.Context, s *Statement, options Options) *job {
	var seed uint64
	for _, c := range s.Given {
		seed = 31*seed + c.Poly.Hash()
	}
	return (&job{Statement: *s, Options: options, random: rand.New(rand.NewPCG(seed, 1))}).under(ctx, maxTerms)
}

// under returns a copy of the job that obeys another context and limit on terms.
func (j *job) under(ctx context.Context, terms int) *job {
	k := *j
	k.ctx, k.Ring = ctx, j.Ring.WithContext(ctx).WithTermLimit(terms)
	k.random = rand.New(rand.NewPCG(j.random.Uint64(), j.random.Uint64()))
	k.Given, k.Show = slices.Clone(j.Given), slices.Clone(j.Show)
	for _, constraints := range [][]Constraint{k.Given, k.Show} {
		for i, c := range constraints {
			constraints[i].Poly = c.Poly.In(k.Ring)
		}
	}
	return &k
}

// attempt runs a computation that may abort.
func attempt(compute func() *Result) (result *Result, err error) {
	defer poly.Guard(&err)
	return compute(), nil
}

// within runs a search on a copy of the job, and returns the reason if that could not finish. If it is the job itself
// that has to stop, it aborts: what follows must never mistake a time-out for a spent budget.
func (j *job) within(budget work.Units, terms int, search func(*job)) (err error) {
	work.Within(j.ctx, budget, func(ctx context.Context) {
		defer poly.Guard(&err)
		search(j.under(ctx, terms))
	})
	if err != nil {
		j.Ring.Poll()
	}
	return err
}

// race runs first, and second too once first has failed or has had its head start. It returns the first result, or
// else the reason why first has none. A runner may return nil to stay out.
func (j *job) race(headStart work.Units, first, second func(*job) *Result) (result *Result, err error) {
	work.Race(j.ctx, headStart, func(ctx context.Context) bool {
		var r *Result
		if r, err = attempt(func() *Result { return first(j.under(ctx, maxTerms)) }); r != nil && result == nil {
			result = r
		}
		return result != nil || j.ctx.Err() != nil
	}, func(ctx context.Context) bool {
		result, _ = attempt(func() *Result { return second(j.under(ctx, maxTerms)) })
		return result != nil
	})
	if result != nil {
		return result, nil
	}
	if j.ctx.Err() != nil {
		err = j.ctx.Err()
	}
	return nil, err
}
