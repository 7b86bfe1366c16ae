// Package turns has contexts under which goroutines take turns, where nothing else makes them.
//
// In WebAssembly a goroutine runs until it blocks, and meanwhile no timer fires: a computation would never see its
// deadline pass. Every long one polls Err, so that is where it gives way. A context from the package context does not
// ask its parent, so computations derive theirs here. On other platforms there is no difference.
package turns

import (
	"context"
	"runtime"
	"time"
)

const turn = 2 * time.Millisecond

// WithCancel is [context.WithCancel].
func WithCancel(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	return takingTurns(ctx), cancel
}

// WithDeadline is [context.WithDeadline].
func WithDeadline(parent context.Context, deadline time.Time) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithDeadline(parent, deadline)
	return takingTurns(ctx), cancel
}

func takingTurns(ctx context.Context) context.Context {
	if runtime.GOARCH != "wasm" {
		return ctx
	}
	return &yielding{ctx, time.Now()}
}

// yielding needs no lock, since WebAssembly has one thread.
type yielding struct {
	context.Context
	since time.Time
}

func (y *yielding) Err() error {
	if time.Since(y.since) >= turn {
		runtime.Gosched()
		y.since = time.Now()
	}
	return y.Context.Err()
}
