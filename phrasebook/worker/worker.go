// Package worker decides where a call runs: in this process ([Local]), in a child process that can be
// killed ([Pool]), or on another host ([Cluster]). Requests and replies are bytes, and a call has no
// side effects, so any runner may start it again.
package worker

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// A Job is one call.
type Job struct {
	// Kind selects the [Handler].
	Kind    string
	Request []byte
	// Client names the sender. No client gets more than its share of a runner; "" has no such bound.
	Client string
	// Runtime bounds the time spent running, not queueing; the context's deadline bounds both. 0 is no bound.
	Runtime time.Duration
	// Memory lowers the runner's own memory limit, in bytes. 0 leaves it.
	Memory int64
	// Batch marks a job that nobody waits on interactively: it is never stopped to let a quick one pass.
	Batch bool
}

// A Runner runs jobs. It is safe for concurrent use.
type Runner interface {
	// Run returns the handler's reply. It returns the context's error if that is cancelled, and
	// ErrRuntime if its deadline passes.
	Run(ctx context.Context, job Job) ([]byte, error)
}

// A Handler computes the reply to one kind of job. The job's time limit is the deadline of ctx;
// a handler that returns within a quarter of a second after it still has its reply delivered.
type Handler func(ctx context.Context, request []byte) ([]byte, error)

// The reasons why a job has no reply. Errors from Run wrap them.
var (
	ErrBusy        = errors.New("busy")
	ErrRuntime     = errors.New("the time limit was reached")
	ErrMemory      = errors.New("the memory limit was reached")
	ErrCrashed     = errors.New("the computation crashed")
	ErrUnavailable = errors.New("no worker is available")
)

// grace is how long a handler has after its deadline to return what it has.
const grace = 250 * time.Millisecond

type provisionalKey struct{}

// Provisional records the reply that stands if the job is later killed at its time or memory limit.
// It does nothing outside a child process.
func Provisional(ctx context.Context, reply []byte) {
	if send, ok := ctx.Value(provisionalKey{}).(func([]byte)); ok {
		send(reply)
	}
}

// Local runs each kind of job in this process. It cannot enforce a memory limit, and enforces the time
// limit only as far as the handler heeds its context.
type Local map[string]Handler

// Run implements [Runner].
func (l Local) Run(ctx context.Context, job Job) (reply []byte, err error) {
	handler, ok := l[job.Kind]
	if !ok {
		return nil, fmt.Errorf("this worker does not run %q jobs", job.Kind)
	}
	if job.Runtime > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, job.Runtime)
		defer cancel()
	}
	defer func() {
		if p := recover(); p != nil {
			reply, err = nil, fmt.Errorf("%w: %v", ErrCrashed, p)
		}
	}()
	reply, err = handler(ctx, job.Request)
	if err != nil && ctx.Err() != nil {
		return nil, contextError(ctx)
	}
	return reply, err
}

// contextError is what Run returns once ctx is done.
func contextError(ctx context.Context) error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return ErrRuntime
	}
	return ctx.Err()
}

// within returns the job with its Runtime cut to what the deadline of ctx leaves.
func (j Job) within(ctx context.Context) Job {
	if deadline, ok := ctx.Deadline(); ok {
		if left := max(time.Until(deadline), 1); j.Runtime == 0 || left < j.Runtime {
			j.Runtime = left
		}
	}
	return j
}
