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

	"github.com/nats-io/nats.go"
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
}

// A Cluster puts jobs on a NATS JetStream queue, from which any number of processes running [Work]
// take them. Every job gets exactly one outcome, whatever happens to the workers or to NATS.
type Cluster struct {
	*bus
	id     string
	lanes  [laneCount]*lane // a call holds a slot while its ticket is on the queue
	serial atomic.Uint64

	lastWorker atomic.Int64  // when a worker was last heard of, in Unix nanoseconds
	epoch      atomic.Uint64 // counts reconnections
	closing    context.Context
	stop       context.CancelFunc
	watcher    sync.WaitGroup

	mu    sync.Mutex
	calls map[string]*remoteCall
}

// DialCluster connects to NATS as a front end.
func DialCluster(ctx context.Context, config ClusterConfig) (*Cluster, error) {
	return dialCluster(ctx, config, defaultTiming())
}

func dialCluster(ctx context.Context, config ClusterConfig, t timing) (*Cluster, error) {
	b, err := dialBus(ctx, config.URL, "omcas front end", config.Logger)
	if err != nil {
		return nil, err
	}
	b.timing = t
	c := &Cluster{bus: b, id: rand.Text(), calls: map[string]*remoteCall{}}
	// With few tickets of each client on the queue, its order is close to taking turns.
	const ticketsPerClient = 4
	queue := cmp.Or(config.Queue, DefaultQueue)
	c.lanes = newLanes((queue+1)/2, ticketsPerClient, queue/2)
	b.conn.SetReconnectHandler(func(*nats.Conn) {
		b.log.Info("reconnected to NATS")
		c.epoch.Add(1)
	})
	if _, err := b.conn.Subscribe(subjectFront+c.id+".>", c.answerWorker); err != nil {
		b.conn.Close()
		return nil, err
	}
	c.closing, c.stop = context.WithCancel(context.Background())
	c.watcher.Go(c.watchWorkers)
	return c, nil
}

// Close fails the jobs in progress and disconnects.
func (c *Cluster) Close() {
	c.stop()
	c.watcher.Wait()
	_ = c.conn.FlushTimeout(requestTimeout) // lets cancellations out
	c.conn.Close()
}

// Stats reports how many calls wait for a worker and how many run on one.
func (c *Cluster) Stats() Stats {
	s := laneStats(c.lanes)
	c.mu.Lock()
	defer c.mu.Unlock()
	return Stats{Waiting: s.Waiting + s.Running, Running: max(len(c.calls)-s.Running, 0)}
}

// watchWorkers keeps lastWorker fresh while every worker is too busy to claim anything.
func (c *Cluster) watchWorkers() {
	for absent := false; c.closing.Err() == nil; sleep(c.closing, 2*c.beat) {
		ctx, cancel := context.WithTimeout(c.closing, requestTimeout)
		_, err := c.conn.RequestWithContext(ctx, subjectWorkers, nil)
		cancel()
		if err == nil {
			c.lastWorker.Store(time.Now().UnixNano())
			absent = false
		} else if errors.Is(err, nats.ErrNoResponders) && !absent {
			c.log.Warn("no worker is connected to NATS; start one with omcas worker")
			absent = true
		}
	}
}

// errLost ends an attempt whose worker fell silent or gave the call back.
var errLost = errors.New("the worker was lost")

// Run implements [Runner].
func (c *Cluster) Run(ctx context.Context, job Job) ([]byte, error) {
	losses := 0
	return runInLanes(job.firstLane(), func(lane int) ([]byte, error) {
		for {
			reply, err := c.attempt(ctx, job, lane)
			if !errors.Is(err, errLost) {
				return reply, err
			}
			losses++
			c.log.Warn("a worker was lost during a call", "losses", losses)
			if losses == maxLosses {
				return nil, fmt.Errorf("%w: given up after %d workers were lost while running it", ErrCrashed, losses)
			}
		}
	})
}

// attempt queues one ticket and waits for what becomes of it.
func (c *Cluster) attempt(ctx context.Context, job Job, lane int) ([]byte, error) {
	if err := c.lanes[lane].enter(ctx, job.Client); err != nil {
		return nil, err
	}
	id := strconv.FormatUint(c.serial.Add(1), 36)
	call := &remoteCall{ctx: ctx, job: job, lane: lane, done: make(chan struct{})}
	c.mu.Lock()
	c.calls[id] = call
	c.mu.Unlock()
	defer c.withdraw(id, call)

	if err := c.await(ctx, id, call); err != nil {
		return nil, err
	}
	outcome := call.outcome
	if len(outcome) == 2 && outcome[0] == statusOutgrown && int(outcome[1]) >= max(lane, 1) && int(outcome[1]) <= lastLane {
		return nil, outgrown(outcome[1])
	}
	reply, err := unmarshalOutcome(outcome)
	if errors.Is(err, ErrUnavailable) {
		return nil, errLost
	}
	return reply, err
}

// withdraw forgets a call, and stops the worker that may still be running it.
func (c *Cluster) withdraw(id string, call *remoteCall) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.calls, id)
	if call.claim == "" {
		c.lanes[call.lane].leave(call.job.Client)
	} else if !call.complete {
		_ = c.conn.Publish(subjectCancel+call.claim, nil) // if this is lost, the next beat is told "gone"
	}
}

// await returns nil once the call's outcome is complete.
func (c *Cluster) await(ctx context.Context, id string, call *remoteCall) error {
	ticker := time.NewTicker(c.beat / 2)
	defer ticker.Stop()
	began, epoch := time.Now(), c.epoch.Load()
	requeueAt := c.enqueue(ctx, id, call)
	done := ctx.Done()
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
			if claimed, _ := c.lastHeard(call, false); !claimed || errors.Is(ctx.Err(), context.Canceled) {
				return contextError(ctx)
			}
			done, overdue = nil, time.After(2*grace) // the worker has the same deadline
		case now := <-ticker.C:
			// Silence during an outage of NATS is not held against the worker.
			outage := !c.conn.IsConnected()
			if e := c.epoch.Load(); e != epoch {
				epoch, outage, requeueAt = e, true, now
			}
			claimed, heard := c.lastHeard(call, outage)
			switch {
			case claimed && now.Sub(heard) > c.lease:
				return errLost
			case now.Sub(began) > c.patience && now.Sub(time.Unix(0, c.lastWorker.Load())) > c.patience:
				return fmt.Errorf("%w: none has answered over NATS for %v", ErrUnavailable, c.patience)
			case !claimed && !now.Before(requeueAt):
				requeueAt = c.enqueue(ctx, id, call)
			}
		}
	}
}

func (c *Cluster) lastHeard(call *remoteCall, renew bool) (claimed bool, heard time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if renew {
		call.heard = time.Now()
	}
	return call.claim != "", call.heard
}

// enqueue publishes the call's ticket and says when to do so again if nobody has claimed it. JetStream
// can lose what it acknowledged (by default it syncs every two minutes), and a duplicate does no harm.
func (c *Cluster) enqueue(ctx context.Context, id string, call *remoteCall) (again time.Time) {
	if !c.conn.IsConnected() {
		return time.Now()
	}
	ticket := subjectFront + c.id + "." + id
	if call.job.Client != "" {
		ticket += " " + c.id + call.job.Client
	}
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	if _, err := c.js.Publish(ctx, queueSubject(call.lane), []byte(ticket)); err != nil {
		_, _ = c.ensureStream(ctx, queueConfig()) // NATS may have come back empty
		return time.Now()
	}
	return time.Now().Add(5 * c.lease)
}
