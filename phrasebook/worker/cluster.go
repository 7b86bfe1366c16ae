package worker

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

// maxLosses is how many workers may be lost while running one call before it is given up.
const maxLosses = 3

// A ClusterConfig describes a [Cluster].
type ClusterConfig struct {
	// URL is the NATS server, or several between commas. JetStream must be enabled.
	URL string
	// Queue is how many calls of each duration class may wait before Run returns ErrBusy.
	Queue int
	// Logger may be nil.
	Logger *slog.Logger
	// NATS holds credentials and the like.
	NATS NATSOptions
	// KeepTrying makes DialCluster and [Cluster.Objects] succeed although NATS cannot be used yet.
	// [Cluster.Ready] then says why.
	KeepTrying bool
}

// A Cluster puts jobs on a NATS JetStream queue, from which any number of processes running [Work]
// take them. Every job gets exactly one outcome, whatever happens to the workers or to NATS.
type Cluster struct {
	timing
	conn       *bus.Conn
	keepTrying bool
	id         string
	lanes      [laneCount]*lane // a call holds a slot while its ticket is on the queue
	serial     atomic.Uint64
	trouble    bus.Alarm

	closing context.Context
	stop    context.CancelFunc
	tasks   sync.WaitGroup

	mu          sync.Mutex
	calls       map[string]*remoteCall
	outboxes    [laneCount]outbox
	publishing  error // of the last ticket
	lastClaim   time.Time
	lastOutcome time.Time
	lastServed  time.Time // the last outcome but for those of probes
}

// DialCluster connects to NATS as a front end.
func DialCluster(ctx context.Context, config ClusterConfig) (*Cluster, error) {
	return dialCluster(ctx, config, defaultTiming())
}

func dialCluster(ctx context.Context, config ClusterConfig, t timing) (*Cluster, error) {
	conn, err := config.NATS.dial(config.URL, "omcas front end", config.KeepTrying, config.Logger)
	if err != nil {
		return nil, err
	}
	c := &Cluster{
		timing: t, conn: conn, keepTrying: config.KeepTrying, id: rand.Text(), calls: map[string]*remoteCall{},
		trouble: bus.Alarm{Log: conn.Log, Raised: "no worker is available", Cleared: "a worker is available"},
	}
	// With few tickets of each client on the queue, its order is close to taking turns.
	const ticketsPerClient = 4
	queue := cmp.Or(config.Queue, DefaultQueue)
	c.lanes = newLanes((queue+1)/2, ticketsPerClient, queue/2)
	if err = conn.Subscribe(subjectFront+c.id+".>", "", c.answerWorker); err == nil && !c.keepTrying {
		if err = persist(ctx, conn, t, func(ctx context.Context) error { _, err := openQueue(ctx, conn); return err }); err != nil {
			err = errQueue(err)
		}
	}
	if err != nil {
		conn.Close()
		return nil, err
	}
	c.closing, c.stop = context.WithCancel(context.Background())
	for lane := range laneCount {
		c.outboxes[lane].wake = make(chan struct{}, 1)
		c.tasks.Go(func() { c.publishTickets(lane) })
	}
	c.tasks.Go(c.watchHealth)
	return c, nil
}

// Close fails the jobs in progress and disconnects.
func (c *Cluster) Close() {
	c.stop()
	c.tasks.Wait()
	c.conn.Close()
}

// Stats reports how many calls wait for a worker and how many run on one.
func (c *Cluster) Stats() Stats {
	s := Stats{Waiting: laneStats(c.lanes).Waiting}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, call := range c.calls {
		switch {
		case call.job.Kind == kindProbe:
		case call.claim == "":
			s.Waiting++
		default:
			s.Running++
		}
	}
	return s
}

// errLost ends an attempt whose worker fell silent or gave the call back.
var errLost = errors.New("a worker was lost")

// Run implements [Runner].
func (c *Cluster) Run(ctx context.Context, job Job) ([]byte, error) {
	first, losses := job.firstLane(), 0
	if len(job.Request) > largestPiece {
		first = max(first, 1) // it would hold a slot of the quick calls while it travels
	}
	return runInLanes(first, func(lane int) ([]byte, error) {
		for {
			reply, err := c.attempt(ctx, job, lane)
			if !errors.Is(err, errLost) {
				return reply, err
			}
			losses++
			c.conn.Log.Warn("a call is queued again", "error", err, "losses", losses)
			if denial := c.conn.Denial(); losses == maxLosses && denial != nil {
				return nil, unavailable(denial)
			} else if losses == maxLosses {
				return nil, fmt.Errorf("%w: given up after %d workers were lost while running it (last, %s)", ErrCrashed, losses, err.Error())
			}
		}
	})
}

// attempt has one worker run the job.
func (c *Cluster) attempt(ctx context.Context, job Job, lane int) ([]byte, error) {
	outcome, err := c.exchange(ctx, job, lane)
	if err != nil {
		return nil, err
	}
	if len(outcome) == 2 && outcome[0] == statusOutgrown && int(outcome[1]) >= max(lane, 1) && int(outcome[1]) <= lastLane {
		return nil, outgrown(outcome[1])
	}
	reply, err := unmarshalOutcome(outcome)
	if errors.Is(err, ErrUnavailable) {
		return nil, fmt.Errorf("%w: %s", errLost, err.Error())
	}
	return reply, err
}

// exchange queues one ticket and waits for the marshalled outcome.
func (c *Cluster) exchange(ctx context.Context, job Job, lane int) (outcome []byte, err error) {
	began := time.Now()
	call := &remoteCall{ctx: ctx, id: strconv.FormatUint(c.serial.Add(1), 36), job: job, lane: lane, done: make(chan struct{})}
	if call.slot, err = c.lanes[lane].enter(ctx, job.Client); err == nil {
		c.mu.Lock()
		c.calls[call.id] = call
		c.post(call)
		c.mu.Unlock()
		defer c.withdraw(call)
		err = c.await(ctx, call)
	}
	if errors.Is(err, ErrRuntime) {
		return nil, c.whyLate(call, began)
	} else if err != nil {
		return nil, err
	}
	return call.outcome, nil
}

// withdraw forgets a call, and stops the worker that may still be running it.
func (c *Cluster) withdraw(call *remoteCall) {
	c.mu.Lock()
	delete(c.calls, call.id)
	call.withdrawn = true
	c.mu.Unlock()
	if call.claim == "" {
		call.slot.leave()
	} else if !call.complete {
		_ = c.conn.NATS().Publish(subjectCancel+call.claim, nil) // if this is lost, the next beat is told "gone"
	}
}

// await returns nil once the call's outcome is complete.
func (c *Cluster) await(ctx context.Context, call *remoteCall) error {
	ticker := time.NewTicker(c.beat / 2)
	defer ticker.Stop()
	began, epoch := time.Now(), c.conn.Epoch()
	done, lastTick := ctx.Done(), began
	var overdue <-chan time.Time
	for {
		select {
		case <-call.done:
			return nil
		case <-c.closing.Done():
			return errClosed
		case <-overdue:
			return ErrRuntime
		case <-done:
			c.mu.Lock()
			claimed := call.claim != ""
			c.mu.Unlock()
			if !claimed || errors.Is(ctx.Err(), context.Canceled) {
				return contextError(ctx)
			}
			done, overdue = nil, time.After(2*grace) // the worker has the same deadline
		case <-ticker.C:
			// Silence is not held against the worker while this process cannot listen.
			now, e := time.Now(), c.conn.Epoch()
			deaf := e != epoch || now.Sub(lastTick) > c.lease/2 || !c.conn.NATS().IsConnected()
			claimed, err := c.review(call, e != epoch, deaf)
			if err != nil {
				return err
			}
			epoch, lastTick = e, now
			// Even in a long outage each call waits a little, since that may just have ended.
			if now.Sub(began) > min(c.lease, c.patience) && c.trouble.Lasted() > c.patience && (!claimed || deaf) {
				if cause := c.knownTrouble(); cause != nil {
					return unavailable(cause)
				}
			}
		}
	}
}

// review ends a call whose worker is lost, and queues a ticket again that may be. JetStream can lose what it
// acknowledged (by default it syncs every two minutes), and a worker drops a ticket if it cannot reach us.
func (c *Cluster) review(call *remoteCall, reconnected, deaf bool) (claimed bool, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch claimed = call.claim != ""; {
	case claimed && deaf:
		call.heard = time.Now()
	case claimed && !call.complete && time.Since(call.heard) > c.lease:
		err = fmt.Errorf("%w: it was silent for %v", errLost, c.lease)
	case !claimed && !call.queued.IsZero() && (reconnected || time.Since(call.queued) > 5*c.lease):
		c.post(call)
	}
	return claimed, err
}
