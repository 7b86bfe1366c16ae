package worker

import (
	"context"
	"errors"
	"fmt"
	"time"
)

const (
	demoteAfter = 100 * time.Millisecond
	// A job that is asked to stop has stopPatience to do so, which saves starting a child.
	stopPatience = 30 * time.Millisecond
	never        = time.Duration(1<<63 - 1)
)

// An attempt is one run of a job in one child. Its times are counted from the start.
type attempt struct {
	pool     *Pool
	job      Job
	child    *process
	slot     slot
	lane     int
	start    time.Time
	serial   uint64
	cpuStart time.Duration

	moveAt, demoteAt, killAt time.Duration
	killReason               error
	provisional              []byte
}

// attempt runs a job that holds a slot, and gives the slot back.
func (p *Pool) attempt(ctx context.Context, job Job, held slot) ([]byte, error) {
	a := attempt{pool: p, job: job, demoteAt: never, killAt: never, killReason: ErrRuntime}
	a.occupy(held)
	defer func() { a.slot.leave() }()
	if ctx.Err() != nil {
		return nil, contextError(ctx)
	}
	r := foreground
	if a.lane > job.firstLane() {
		r = background
	}
	var err error
	if a.child, err = p.acquire(ctx, r); err != nil {
		return nil, err
	}
	defer p.release(a.child)

	a.job = job.within(ctx)
	if job.Memory <= 0 || job.Memory > p.config.Memory {
		a.job.Memory = p.config.Memory
	}
	if a.job.Runtime > 0 {
		a.killAt = min(a.job.Runtime, never-grace) + grace
	}
	if !job.Batch {
		a.demoteAt = quick
	}
	a.start, a.serial = time.Now(), p.attempts.Add(1)
	a.cpuStart, _ = cpuClock(a.child.cmd.Process.Pid)
	a.child.send(a.job)

	reply, err := a.supervise(ctx)
	if a.provisional != nil && (errors.Is(err, ErrRuntime) || errors.Is(err, ErrMemory)) {
		return a.provisional, nil
	}
	if errors.Is(err, ErrMemory) {
		err = fmt.Errorf("%w (%d bytes)", ErrMemory, a.job.Memory)
	}
	return reply, err
}

func (a *attempt) occupy(held slot) {
	a.slot, a.lane, a.moveAt = held, held.lane.index, never
	if a.lane < lastLane {
		a.moveAt = laneSlices[a.lane]
	}
}

// supervise waits for the outcome. A child that neither answers nor stops when asked is left spent.
func (a *attempt) supervise(ctx context.Context) ([]byte, error) {
	timer := time.NewTimer(a.untilNextEvent())
	defer timer.Stop()
	done := ctx.Done()
	for {
		var err error
		select {
		case f, ok := <-a.child.frames:
			switch {
			case !ok:
				err = a.child.causeOfDeath()
			case f.tag == tagOutcome:
				return unmarshalOutcome(f.body)
			case f.tag == tagStopped:
				return nil, a.killReason
			case f.tag == tagProvisional:
				a.provisional = f.body
			case f.tag == tagHeavy:
				a.child.spent = true
			}
		case <-done:
			done = nil
			if errors.Is(ctx.Err(), context.Canceled) { // a deadline is already in killAt
				a.stop(ctx.Err())
				timer.Reset(a.untilNextEvent())
			}
		case <-timer.C:
			err = a.onTimer()
			timer.Reset(a.untilNextEvent())
		case <-a.pool.closed:
			err = errClosed
		}
		if err != nil {
			a.child.spent = true
			return nil, err
		}
	}
}

// stop ends the attempt with an error: by asking if the child is worth keeping, and soon in any case.
func (a *attempt) stop(reason error) {
	deadline := time.Since(a.start)
	if !a.child.spent {
		deadline += stopPatience
		a.child.askToStop()
	}
	a.moveAt, a.demoteAt, a.killAt, a.killReason = never, never, min(a.killAt, deadline), reason
}

func (a *attempt) untilNextEvent() time.Duration {
	return min(a.moveAt, a.demoteAt, a.killAt) - time.Since(a.start)
}

// onTimer does what is due, and returns an error if that ends the attempt.
func (a *attempt) onTimer() error {
	if len(a.child.frames) > 0 {
		return nil // this process was slow, not the child
	}
	now := time.Since(a.start)
	if now >= a.killAt {
		return a.killReason
	}
	if now >= a.moveAt {
		if a.lane == 0 && now < 20*quick && a.computed(now) < quick {
			a.moveAt = now + quick/2
		} else {
			a.moveOn()
		}
	}
	if now >= a.demoteAt {
		a.considerDemotion(now)
	}
	return nil
}

// moveOn takes the job to the next lane: in place if it can, and otherwise by stopping it.
func (a *attempt) moveOn() {
	if a.lane == 0 {
		a.slot.provedSlow()
	}
	if !a.isInTheWay() {
		if next, ok := a.pool.lanes[a.lane+1].tryEnter(a.job.Client); ok {
			a.slot.leave()
			a.occupy(next)
			return
		}
	}
	a.stop(outgrown(a.lane + 1))
}

// computed is the processor time that the job has had, or where that cannot be known, the time now. On a
// crowded host the clock alone makes every job look slow. Treating them so would start more children,
// and crowd it further.
func (a *attempt) computed(now time.Duration) time.Duration {
	if clock, ok := cpuClock(a.child.cmd.Process.Pid); ok {
		return clock - a.cpuStart
	}
	return now
}

// isInTheWay reports whether quick calls are queueing while the job has a child that could serve them.
func (a *attempt) isInTheWay() bool {
	return a.child.rank == foreground && a.pool.lanes[0].hasQueue()
}

// considerDemotion makes a job that is not quick yield the processor once there are others. One that has
// little to lose starts again in the background if it is in the way.
func (a *attempt) considerDemotion(now time.Duration) {
	a.demoteAt = now + quick
	switch {
	case a.lane == 0 || a.pool.attempts.Load() == a.serial && !a.isInTheWay():
	case a.lane > 1 || a.computed(now) >= demoteAfter:
		a.demoteAt = never
		a.child.demote(lowest)
	case a.isInTheWay():
		a.stop(outgrown(a.lane))
	}
}
