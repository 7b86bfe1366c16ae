// Package work counts what a computation does, so that it can be bounded, or raced against another, with the same
// outcome on every machine and under any load.
//
// A context carries a Meter, and the arithmetic that obeys the context reports to it. A meter belongs to one goroutine.
package work

import (
	"context"
	"errors"
	"iter"
	"math"
)

// Units measure work. One is about a product of two words added to a sum.
type Units = int64

// Amounts of work.
const (
	Million   Units = 1e6
	Unlimited Units = math.MaxInt64
)

// ErrSpent is the error of a computation that has used up its budget.
var ErrSpent = errors.New("the work allowed for it was used up")

// A Meter counts the work of a computation, which also counts for the computations that it is part of.
type Meter struct {
	parent      *Meter
	used, limit Units
	// pause, if not nil, is called at the limit, and reports whether the computation may go on.
	pause func() bool
	// over is set when the computation has ended. Its values may live on, in any goroutine.
	over bool
}

type key struct{}

// From returns the meter of a context, or nil.
func From(ctx context.Context) *Meter {
	m, _ := ctx.Value(key{}).(*Meter)
	return m
}

// Unmetered returns a context without a meter, for work that is shared among goroutines or varies from run to run.
func Unmetered(ctx context.Context) context.Context {
	return context.WithValue(ctx, key{}, (*Meter)(nil))
}

// Spend counts work, and returns ErrSpent if the computation must stop. A nil meter allows everything.
func (m *Meter) Spend(n Units) error {
	for ; m != nil; m = m.parent {
		if m.over {
			continue
		}
		for m.used += n; m.used > m.limit; {
			if m.pause == nil || !m.pause() {
				return ErrSpent
			}
		}
	}
	return nil
}

// Within runs a computation with a budget, and returns the work that it did.
func Within(ctx context.Context, budget Units, run func(context.Context)) Units {
	m := &Meter{limit: budget}
	m.run(ctx, run)
	return m.used
}

func (m *Meter) run(ctx context.Context, run func(context.Context)) {
	m.parent = From(ctx)
	defer func() { m.over = true }()
	run(context.WithValue(ctx, key{}, m))
}

// turn is how much work a runner does before the other has its turn.
const turn = 5 * Million

// Race runs first, and once that has done headStart of work, runs it and second by turns. They are coroutines, so
// only the work decides who wins. A runner reports whether it has succeeded, and then the other is stopped by ErrSpent.
// If it fails, the other goes on alone.
func Race(ctx context.Context, headStart Units, first, second func(context.Context) bool) {
	var firstWon, secondWon bool
	var resume func() (struct{}, bool)
	stop := func() {}
	defer func() { stop() }()
	// secondsTurn reports whether the second runner has more to do.
	secondsTurn := func() bool {
		if resume == nil {
			resume, stop = iter.Pull(func(yield func(struct{}) bool) {
				m := &Meter{limit: turn}
				m.pause = func() bool { return yield(struct{}{}) && m.extend() }
				m.run(ctx, func(ctx context.Context) { secondWon = second(ctx) })
			})
		}
		_, more := resume()
		return more
	}
	m := &Meter{limit: headStart}
	m.pause = func() bool {
		secondsTurn()
		return !secondWon && m.extend()
	}
	m.run(ctx, func(ctx context.Context) { firstWon = first(ctx) })
	for !firstWon && secondsTurn() {
	}
}

func (m *Meter) extend() bool {
	m.limit += turn
	return true
}
