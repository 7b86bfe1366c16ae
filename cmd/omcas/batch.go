package main

import (
	"context"
	"encoding/json"
	"log/slog"
	"time"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/worker"
)

// The jobs of the commands that work through files. One has an assertion, and the other a whole call.
const (
	proveJobKind   = "prove.1"
	examineJobKind = "examine.1"
)

// A request is what one job is given. It may be an error that says why the statement could not be read.
type request struct {
	name   string
	object openmath.Object
}

// each runs a job for each request, in children or on workers, and visits the outcomes in order.
func (r *proveRun) each(cmd *cobra.Command, kind string, requests []request, visit func(*outcome) error) error {
	r.runner.slots = r.jobs
	runner, err := r.runner.open(cmd.Context(), slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: slog.LevelWarn})))
	if err != nil {
		return err
	}
	defer runner.Close()
	ctx, cancel := context.WithCancel(cmd.Context())
	defer cancel()
	outcomes, queue := make([]chan *outcome, len(requests)), make(chan int, len(requests))
	for i := range requests {
		outcomes[i] = make(chan *outcome, 1)
		queue <- i
	}
	close(queue)
	for range min(r.jobs, len(requests)) {
		go func() {
			for i := range queue {
				outcomes[i] <- r.ask(ctx, runner, kind, requests[i])
			}
		}()
	}
	for _, pending := range outcomes {
		o := <-pending
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err := visit(o); err != nil {
			return err
		}
	}
	return nil
}

func (r *proveRun) ask(ctx context.Context, runner worker.Runner, kind string, q request) *outcome {
	if mistake, ok := openmath.Strip(q.object).(*openmath.Error); ok {
		return newOutcome(q.name, mistake, 0)
	}
	start := time.Now()
	var reply jobReply
	var result openmath.Object
	data, err := encoding.Binary.Encode(q.object)
	if err == nil {
		data, err = runner.Run(ctx, worker.Job{Kind: kind, Request: data, Runtime: r.timeout, Memory: r.runner.memory, Batch: true})
	}
	if err == nil {
		err = json.Unmarshal(data, &reply)
	}
	if err == nil {
		result, err = encoding.Binary.Decode(reply.Result, jobLimits())
	}
	if err != nil {
		return newOutcome(q.name, openmath.Err("moreerrors", "limitation", openmath.Str(err.Error())), time.Since(start))
	}
	if reply.Provisional {
		reply.Time = time.Since(start)
	}
	return newOutcome(q.name, result, reply.Time)
}

type jobReply struct {
	Result      []byte // in the binary encoding
	Time        time.Duration
	Provisional bool
}

// jobLimits are for objects that this program has read or made already.
func jobLimits() openmath.Limits { return openmath.Limits{MaxNodes: 1 << 30} }

// stagedJob answers one object in the binary encoding, and passes on the provisional answers. It may run in a child
// process or on another host.
func stagedJob(answer func(context.Context, openmath.Object, func(openmath.Object)) openmath.Object) worker.Handler {
	return func(ctx context.Context, request []byte) ([]byte, error) {
		start := time.Now()
		reply := func(result openmath.Object, provisional bool) ([]byte, error) {
			data, err := encoding.Binary.Encode(result)
			if err != nil {
				return nil, err
			}
			return json.Marshal(jobReply{data, time.Since(start), provisional})
		}
		object, err := encoding.Binary.Decode(request, jobLimits())
		if err != nil {
			return nil, err
		}
		return reply(answer(ctx, object, func(result openmath.Object) {
			if data, err := reply(result, true); err == nil {
				worker.Provisional(ctx, data)
			}
		}), false)
	}
}
