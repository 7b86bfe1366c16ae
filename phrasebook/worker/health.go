package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

var (
	errNoWorker = errors.New("none is connected to NATS; start one with omcas worker")
	errNotTaken = errors.New("none takes calls from the queue on NATS, which may be electing a leader")
)

// Ready returns nil if a call can be served, and otherwise an error that wraps [ErrUnavailable] and names the
// cause. It answers at once, from what has happened to calls in the last few seconds.
func (c *Cluster) Ready() error {
	c.mu.Lock()
	untried := c.lastOutcome.IsZero()
	c.mu.Unlock()
	if cause := c.knownTrouble(); cause != nil {
		return unavailable(cause)
	} else if untried {
		return unavailable(errors.New("none has answered yet"))
	}
	return nil
}

// unavailable flattens the cause, lest a time-out within it be taken for the call's own.
func unavailable(cause error) error { return fmt.Errorf("%w: %s", ErrUnavailable, cause.Error()) }

func (c *Cluster) knownTrouble() error { return cmp.Or(c.conn.Outage(), c.trouble.Err()) }

// noteOutcome takes an outcome as proof that calls can be served. The caller holds c.mu.
func (c *Cluster) noteOutcome(call *remoteCall) {
	if c.lastOutcome = time.Now(); call.job.Kind != kindProbe {
		c.lastServed = c.lastOutcome
	}
	c.trouble.Set(nil)
}

// watchHealth looks for what keeps calls from being served, whenever none has been for a while. It also
// creates the queue, since NATS may start later than we do or come back empty.
func (c *Cluster) watchHealth() {
	var replicated time.Time
	for c.closing.Err() == nil {
		began := time.Now()
		c.mu.Lock()
		serving := began.Sub(c.lastServed) < 2*c.beat
		c.mu.Unlock()
		due := began.Sub(replicated) > 5*c.lease
		cause := c.conn.Outage()
		if cause == nil && (due || !serving) {
			stream, err := openQueue(c.closing, c.conn)
			if err != nil {
				cause = errQueue(c.conn.Explain(err))
			} else if due {
				c.conn.Replicate(c.closing, stream)
				replicated = began
			}
		}
		if cause == nil && !serving {
			cause = c.probe()
		}
		c.mu.Lock()
		if cause != nil && !serving && c.lastOutcome.Before(began) && c.closing.Err() == nil {
			c.trouble.Set(cause)
		}
		c.mu.Unlock()
		if cause != nil {
			bus.Sleep(c.closing, c.beat/2)
		} else {
			bus.Sleep(c.closing, 2*c.beat)
		}
	}
}

func errQueue(cause error) error {
	return fmt.Errorf("cannot use the queue %s: %w", queueStream, cause)
}

// probe sends an empty job the whole way, and says why it did not come back.
func (c *Cluster) probe() error {
	ctx, cancel := context.WithTimeout(c.closing, bus.RequestTimeout)
	defer cancel()
	report, err := c.conn.NATS().RequestWithContext(ctx, subjectWorkers, nil)
	if errors.Is(err, nats.ErrNoResponders) {
		return cmp.Or(c.conn.Denial(), errNoWorker)
	} else if err != nil {
		return cmp.Or(c.conn.Outage(), c.conn.Denial(), errors.New("none answers over NATS; their logs may say why"))
	}
	ctx, cancel = context.WithTimeout(c.closing, bus.RequestTimeout)
	defer cancel()
	if _, err = c.exchange(ctx, Job{Kind: kindProbe}, 0); err == nil || errors.Is(err, ErrBusy) {
		return nil
	}
	var reported error
	if len(report.Data) > 0 {
		reported = fmt.Errorf("a worker reports: %.500s", report.Data)
	}
	return cmp.Or(c.conn.Outage(), c.conn.Denial(), c.publishingTrouble(), reported, errNotTaken)
}

func (c *Cluster) publishingTrouble() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.publishing == nil {
		return nil
	}
	return errQueue(c.publishing)
}

// whyLate returns the error of a call whose deadline has passed. That is the time limit only if the call was
// being computed, or waited behind others that were.
func (c *Cluster) whyLate(call *remoteCall, began time.Time) error {
	c.mu.Lock()
	claimed, silence, lastClaim := call.claim != "", time.Since(call.heard), c.lastClaim
	c.mu.Unlock()
	cause := c.conn.Outage()
	switch {
	case claimed && silence > 2*c.lease/3:
		cause = cmp.Or(cause, c.conn.Denial(), errors.New("the one that took the call has fallen silent"))
	case !claimed:
		if cause = cmp.Or(c.knownTrouble(), c.publishingTrouble()); cause == nil &&
			call.lane == 0 && lastClaim.Before(began) && time.Since(began) > c.lease/6 {
			cause = cmp.Or(c.conn.Denial(), errNotTaken)
		}
	}
	if cause == nil {
		return ErrRuntime
	}
	return unavailable(cause)
}
