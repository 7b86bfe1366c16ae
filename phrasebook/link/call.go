package link

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook/worker"
)

// A call is one message, bare or wrapped, from its arrival until its reply has been sent.
type call struct {
	envelope
	ctx      context.Context
	cancel   context.CancelCauseFunc
	received time.Time
	size     int
	charged  int // to the session's account

	// One of these says what to do.
	refusal error
	action  action
	trivial openmath.Object
	message []byte // for a job

	cookies []string
	keep    keeping
}

// largeMessage is the size from which decoding costs enough memory and time to be rationed.
const largeMessage = 64 << 10

// newCall reads the message that buffer has collected.
func (s *session) newCall(buffer *messageBuffer) *call {
	charset := buffer.charset
	message, refusal := buffer.take()
	c := &call{received: time.Now(), refusal: refusal}
	c.ctx, c.cancel = context.WithCancelCause(s.ctx)
	if refusal != nil {
		c.envelope = salvage(message)
		return c
	}
	c.size, c.charged = len(message), len(message)
	if len(message) >= largeMessage {
		s.server.decoders <- struct{}{}
		defer func() { <-s.server.decoders }()
	}
	recoded, err := encoding.Recode(message, charset)
	if err == nil && len(recoded) > len(message) && !c.charge(s, len(recoded)-len(message)) {
		err = errBuffers
	}
	if err != nil {
		c.envelope, c.refusal = salvage(message), err
		return c
	}
	c.refusal = s.prepare(c, recoded)
	return c
}

func (s *session) prepare(c *call, message []byte) (err error) {
	defer func() {
		if p := recover(); p != nil { // this runs in the front end, which must outlive any decoder's fault
			c.envelope, err = salvage(message), fmt.Errorf("%w: %v", worker.ErrCrashed, p)
		}
	}()
	limits := s.server.limits.forJobs().decoding()
	e, body, err := open(message, limits)
	if errors.As(err, new(*openmath.SyntaxError)) {
		if detached := detachRings(message); detached != nil {
			message = detached
			e, body, err = open(message, limits)
		}
	}
	e.gap = s.isGAP(e)
	if c.envelope = e; err != nil {
		return err
	}
	if bytes.Contains(message, []byte(gapRingPrefix)) {
		s.rememberRings(body)
	}
	if c.action, err = s.actionFor(body); c.action != nil || err != nil {
		return err
	}
	p, body, err := planFor(e, body)
	if err != nil {
		return err
	}
	plain := p == plan{evaluate: true} && (e.call == nil || e.call.MinMemory == 0)
	if s.server.shortcut && plain && isTrivial(body, new(maxTrivialNodes)) {
		c.trivial = body
		return nil
	}
	c.message, c.cookies, c.keep = message, cookiesIn(body), p.keep
	return nil
}

// execute computes the reply to c and accounts for it.
func (s *session) execute(c *call) reply {
	runtime := s.server.limits.Runtime
	if c.call != nil && c.call.Runtime > 0 {
		runtime = min(runtime, c.call.Runtime)
	}
	ctx := c.ctx
	if c.trivial == nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, runtime)
		defer cancel()
	}
	r, err := s.perform(ctx, c)
	if err == nil && !c.charge(s, len(r.data)) {
		err = errBuffers
	}
	if err != nil {
		if c.refusal == nil && c.ctx.Err() != nil {
			err = context.Cause(c.ctx)
		} else if c.refusal == nil && ctx.Err() != nil && !errors.Is(err, worker.ErrUnavailable) || errors.Is(err, worker.ErrRuntime) {
			err = fmt.Errorf("%w (%v)", worker.ErrRuntime, runtime)
		}
		r = c.refuse(err)
	}
	s.record(c, r, err)
	return r
}

func (c *call) charge(s *session, n int) bool {
	ok := s.account.charge(n)
	if ok {
		c.charged += n
	}
	return ok
}

func (s *session) perform(ctx context.Context, c *call) (reply, error) {
	if c.refusal != nil {
		return reply{}, c.refusal
	} else if err := ctx.Err(); err != nil {
		return reply{}, err
	} else if c.trivial != nil {
		return s.answerTrivial(c)
	} else if c.action == nil {
		return s.runJob(ctx, c)
	}
	value, err := c.action(ctx)
	if err != nil {
		return reply{}, err
	}
	if _, ok := openmath.Match(value, "meta", "CD"); ok && c.gap && c.format == encoding.XML {
		data, err := dictionaryForGAP(c.call.ID, value)
		return reply{data: data, format: c.format}, err
	}
	return c.answer(value, time.Since(c.received))
}

func (s *session) runJob(ctx context.Context, c *call) (reply, error) {
	job, err := s.jobFor(ctx, c)
	if err != nil {
		return reply{}, err
	}
	response, err := s.server.config.Runner.Run(ctx, job)
	switch {
	case err != nil:
		return reply{}, err
	case len(response) < 2 || response[0] != toStore && outcome(response[0]) >= outcomeCount:
		return reply{}, errors.New("malformed response to a job")
	case response[0] != toStore:
		return reply{response[1:], c.format, outcome(response[0])}, nil
	}
	cookie, err := s.keep(ctx, c.keep, response[1:])
	if err != nil {
		return reply{}, err
	}
	return c.answer(cookie, time.Since(c.received))
}

func (s *session) jobFor(ctx context.Context, c *call) (worker.Job, error) {
	limits := &s.server.limits
	job := worker.Job{Kind: JobKind, Client: s.client, Memory: limits.Memory}
	options := c.call
	if options == nil {
		options = &scscp.Call{}
	}
	if options.MaxMemory > 0 {
		job.Memory = min(job.Memory, options.MaxMemory)
	}
	if options.MinMemory > job.Memory {
		return job, fmt.Errorf("%w: the call asks for %d bytes and can have %d", worker.ErrMemory, options.MinMemory, job.Memory)
	}
	settings := s.server.jobLimits
	if c.gap {
		settings = limits.forGAPJobs()
	}
	job.Request = make([]byte, 0, len(settings)+len(c.message)+16)
	job.Request = appendField(appendField(job.Request, settings), c.message)
	c.message = nil
	total := 0
	for _, href := range c.cookies {
		object, err := s.fetch(ctx, href)
		if err != nil {
			return job, err
		}
		if total += len(object); len(c.cookies) > 1 && int64(total) > limits.Result {
			return job, failf("limitation", "the stored objects in this message are past the size limit of %d bytes", limits.Result)
		} else if !c.charge(s, len(object)) {
			return job, errBuffers
		}
		job.Request = appendField(appendField(job.Request, []byte(href)), object)
	}
	return job, nil
}

// record counts and logs a call. Errors can quote the message, so only the service's own are logged.
func (s *session) record(c *call, r reply, err error) {
	elapsed := time.Since(c.received)
	s.server.metrics.observe(s.transport, r.outcome, elapsed)
	level := slog.LevelDebug
	switch r.outcome {
	case outcomeTime, outcomeMemory:
		level = slog.LevelInfo
	case outcomeCrashed, outcomeUnavailable:
		level = slog.LevelWarn
	}
	if !s.server.log.Enabled(c.ctx, level) {
		return
	}
	attrs := []any{"outcome", outcomeNames[r.outcome], "millis", elapsed.Milliseconds(), "bytes_in", c.size, "bytes_out", len(r.data)}
	if level == slog.LevelWarn {
		attrs = append(attrs, "error", err)
	}
	s.logger().Log(c.ctx, level, "call", attrs...)
}
