package worker

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

// A WorkConfig describes what [Work] does.
type WorkConfig struct {
	// URL is the NATS server, or several between commas.
	URL string
	// Pool runs the jobs.
	Pool PoolConfig
	// Drain is how long running jobs may go on once ctx is done. Those left go back to the queue.
	Drain time.Duration
	// Logger may be nil.
	Logger *slog.Logger
	// NATS holds credentials and the like.
	NATS NATSOptions
}

// Work takes the jobs that any [Cluster] on the same NATS server queues, until ctx is done. While NATS is down
// or refuses it, from the start too, it logs the cause and keeps trying.
func Work(ctx context.Context, config WorkConfig) error { return work(ctx, config, defaultTiming()) }

// prefetch is how many tickets of the first lane may wait in a worker. There quick calls can overtake a burst
// of slow ones, which they cannot on the queue.
const prefetch = 3 * ticketsPerMessage

// A node is one worker process.
type node struct {
	timing
	conn     *bus.Conn
	pool     *Pool
	pacer    *pacer
	troubles [laneCount]bus.Alarm
	waiting  chan struct{} // holds a token for each prefetched ticket
	working  sync.Once
	jobs     sync.WaitGroup
	// alive ends when the node stops talking to front ends.
	alive context.Context
}

func work(ctx context.Context, config WorkConfig, t timing) error {
	pool, err := NewPool(config.Pool)
	if err != nil {
		return err
	}
	defer pool.Close()
	// Front ends already make clients take turns for the first lane, and its slots free up quickly.
	pool.lanes[0].main.share = pool.lanes[0].main.slots
	conn, err := config.NATS.dial(config.URL, "omcas worker", true, config.Logger)
	if err != nil {
		return err
	}
	defer conn.Close()
	alive, die := context.WithCancel(context.WithoutCancel(ctx))
	defer die()
	n := &node{timing: t, conn: conn, pool: pool, pacer: newPacer(t.lease / 24), waiting: make(chan struct{}, prefetch), alive: alive}
	for lane := range laneCount {
		n.troubles[lane] = bus.Alarm{Log: conn.Log.With("class", lane), Raised: "cannot take calls", Cleared: "taking calls"}
	}
	if err := conn.Subscribe(subjectWorkers, "workers", n.report); err != nil {
		return err
	}

	var pullers sync.WaitGroup
	for lane := range laneCount {
		pullers.Go(func() { n.pull(ctx, lane) })
	}
	pullers.Wait()
	conn.Log.Info("draining", "calls", pool.Stats().Running)
	defer time.AfterFunc(config.Drain, pool.Close).Stop()
	defer time.AfterFunc(config.Drain+bus.RequestTimeout, die).Stop()
	n.jobs.Wait()
	return nil
}

// report tells a front end of this worker's trouble. One that cannot take calls of some lane takes no probe either.
func (n *node) report(request *nats.Msg) {
	var text []byte
	if trouble := cmp.Or(n.conn.Denial(), n.trouble()); trouble != nil {
		text = []byte(trouble.Error())
	}
	_ = request.Respond(text) // the front end asks again
}

func (n *node) trouble() (err error) {
	for lane := range laneCount {
		err = cmp.Or(err, n.troubles[lane].Err())
	}
	return err
}

// pull takes tickets for one lane whenever it has room.
func (n *node) pull(ctx context.Context, lane int) {
	var consumer jetstream.Consumer
	var epoch uint64
	for doubtful := true; ctx.Err() == nil; {
		if lane > 0 {
			n.pool.lanes[lane].awaitRoom(ctx)
		}
		if e := n.conn.Epoch(); e != epoch {
			epoch, doubtful = e, true
		}
		if n.conn.Outage() != nil { // which is logged
			bus.Sleep(ctx, n.beat/5)
			continue
		}
		if err := n.pool.Ready(); err != nil { // failing at once, this worker would take more calls than any other
			n.troubles[lane].Set(err)
			doubtful = true
			bus.Sleep(ctx, n.beat)
			continue
		}
		if doubtful {
			opened, err := n.openConsumer(ctx, lane)
			if err == nil {
				n.working.Do(func() { n.conn.Log.Info("working", "slots", n.pool.config.Slots) })
				n.troubles[lane].Set(nil)
				consumer = opened
			} else if ctx.Err() == nil {
				n.troubles[lane].Set(errQueue(n.conn.Explain(err)))
			}
			// A consumer that we know may go on working while the cluster cannot answer questions about it.
			if err != nil && (consumer == nil || !bus.IsPassing(err)) {
				bus.Sleep(ctx, n.beat)
				continue
			}
		}
		// A restart of NATS forgets the pull request without telling us, so keep each one short.
		began := time.Now()
		fetch, cancel := context.WithTimeout(ctx, 2*n.beat)
		msg, err := consumer.Next(jetstream.FetchContext(fetch))
		cancel()
		if doubtful = err != nil; err == nil {
			n.troubles[lane].Set(nil)
			n.accept(ctx, msg, lane)
		} else if time.Since(began) < n.beat/5 {
			n.conn.Log.Debug("a pull from the queue failed", "class", lane, "error", err)
			bus.Sleep(ctx, n.beat/5)
		}
	}
}

func (n *node) openConsumer(ctx context.Context, lane int) (jetstream.Consumer, error) {
	name := "lane" + strconv.Itoa(lane)
	lookUp, cancel := context.WithTimeout(ctx, bus.RequestTimeout)
	defer cancel()
	consumer, err := n.conn.JetStream().Consumer(lookUp, queueStream, name)
	if !errors.Is(err, jetstream.ErrConsumerNotFound) && !errors.Is(err, jetstream.ErrStreamNotFound) {
		return consumer, err
	}
	stream, err := openQueue(ctx, n.conn)
	if err != nil {
		return nil, err
	}
	ctx, cancel = context.WithTimeout(ctx, 2*bus.RequestTimeout)
	defer cancel()
	config := jetstream.ConsumerConfig{
		Durable:       name,
		FilterSubject: queueSubject(lane),
		AckPolicy:     jetstream.AckExplicitPolicy,
		AckWait:       n.lease, // covers a worker that dies between taking a ticket and claiming its call
		MaxAckPending: -1,
		MaxWaiting:    1 << 16,
	}
	if consumer, err = stream.CreateOrUpdateConsumer(ctx, config); bus.Code(err) == bus.CodeMaxAckPending {
		config.MaxAckPending = 0 // as many as the account allows
		return stream.CreateOrUpdateConsumer(ctx, config)
	}
	return consumer, err
}

// A delivery is a message from the queue. It is acknowledged once each of its tickets has been claimed or is
// known to be stale. From then on it is the front end that queues a call again.
type delivery struct {
	msg    jetstream.Msg
	open   atomic.Int32 // tickets that are not settled
	failed atomic.Bool
}

// settle records the end of one ticket's claim.
func (n *node) settle(d *delivery, err error) {
	// A front end that does not answer may be moving to another node, or dead.
	const mostDeliveries = 4
	if err != nil && !errors.Is(err, errGone) {
		if about, unknown := d.msg.Metadata(); unknown == nil && about.NumDelivered < mostDeliveries {
			d.failed.Store(true)
		}
	}
	// If the answer is lost, the message is delivered again.
	if d.open.Add(-1) > 0 {
		return
	} else if d.failed.Load() {
		_ = d.msg.NakWithDelay(n.beat)
	} else {
		_ = d.msg.Ack()
	}
}

// accept starts on the tickets of a message. It puts one back if its client has its share here already.
func (n *node) accept(ctx context.Context, msg jetstream.Msg, lane int) {
	if !strings.HasPrefix(string(msg.Data()), subjectFront) {
		n.conn.Log.Warn("dropped a message on the queue that is no ticket", "subject", msg.Subject())
		_ = msg.Term()
		return
	}
	d := &delivery{msg: msg}
	if lane > 0 {
		ticket, client, _ := strings.Cut(string(msg.Data()), " ")
		if held, ok := n.pool.lanes[lane].tryEnter(client); ok {
			d.open.Store(1)
			n.jobs.Go(func() { n.run(d, ticket, held) })
		} else {
			_ = msg.NakWithDelay(time.Duration(lane) * 50 * time.Millisecond)
		}
		return
	}
	lines := strings.Split(string(msg.Data()), "\n")
	d.open.Store(int32(len(lines)))
	for _, line := range lines {
		ticket, client, _ := strings.Cut(line, " ")
		n.waiting <- struct{}{}
		n.jobs.Go(func() {
			held, err := n.pool.lanes[lane].enter(ctx, client)
			if <-n.waiting; err != nil {
				n.settle(d, err)
				return
			}
			n.run(d, ticket, held)
		})
	}
}
