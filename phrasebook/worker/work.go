package worker

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"log/slog"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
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
}

// Work takes the jobs that any [Cluster] on the same NATS server queues, until ctx is done.
func Work(ctx context.Context, config WorkConfig) error { return work(ctx, config, defaultTiming()) }

// A node is one worker process.
type node struct {
	*bus
	pool *Pool
	jobs sync.WaitGroup
	// alive ends when the node stops talking to front ends.
	alive context.Context
}

func work(ctx context.Context, config WorkConfig, t timing) error {
	b, err := dialBus(ctx, config.URL, "omcas worker", config.Logger)
	if err != nil {
		return err
	}
	b.timing = t
	defer b.conn.Close()
	pool, err := NewPool(config.Pool)
	if err != nil {
		return err
	}
	defer pool.Close()
	// Front ends already make clients take turns for the first lane, and its slots free up quickly.
	pool.lanes[0].share = pool.lanes[0].slots
	if _, err := b.conn.QueueSubscribe(subjectWorkers, "workers", func(m *nats.Msg) { _ = m.Respond(nil) }); err != nil {
		return err
	}
	alive, die := context.WithCancel(context.WithoutCancel(ctx))
	defer die()
	n := &node{bus: b, pool: pool, alive: alive}
	b.log.Info("working", "nats", b.conn.ConnectedUrlRedacted(), "slots", pool.config.Slots)

	var pullers sync.WaitGroup
	for lane := range laneCount {
		pullers.Go(func() { n.pull(ctx, lane) })
	}
	pullers.Wait()
	b.log.Info("draining", "calls", pool.Stats().Running)
	defer time.AfterFunc(config.Drain, pool.Close).Stop()
	defer time.AfterFunc(config.Drain+requestTimeout, die).Stop()
	n.jobs.Wait()
	return nil
}

// pull takes tickets for one lane whenever it has room.
func (n *node) pull(ctx context.Context, lane int) {
	var consumer jetstream.Consumer
	for ctx.Err() == nil {
		n.pool.lanes[lane].awaitRoom(ctx)
		var err error
		if consumer == nil {
			if consumer, err = n.openConsumer(ctx, lane); err != nil {
				consumer = nil
				sleep(ctx, n.beat/2)
				continue
			}
		}
		// A restart of NATS forgets the pull request without telling us, so keep each one short.
		fetch, cancel := context.WithTimeout(ctx, 2*n.beat)
		msg, err := consumer.Next(jetstream.FetchContext(fetch))
		cancel()
		if err != nil {
			consumer = nil // it may be gone as well
			continue
		}
		n.accept(msg, lane)
	}
}

func (n *node) openConsumer(ctx context.Context, lane int) (jetstream.Consumer, error) {
	if !n.conn.IsConnected() {
		return nil, nats.ErrDisconnected
	}
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	name := "lane" + strconv.Itoa(lane)
	if consumer, err := n.js.Consumer(ctx, queueStream, name); err == nil {
		return consumer, nil
	}
	stream, err := n.ensureStream(ctx, queueConfig())
	if err != nil {
		return nil, err
	}
	return stream.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable:       name,
		FilterSubject: queueSubject(lane),
		AckPolicy:     jetstream.AckExplicitPolicy,
		AckWait:       n.lease, // covers a worker that dies between taking a ticket and claiming its call
		MaxAckPending: -1,
		MaxWaiting:    1 << 16,
	})
}

// accept starts on a ticket, or puts it back if its client has its share here already.
func (n *node) accept(msg jetstream.Msg, lane int) {
	ticket, client, _ := strings.Cut(string(msg.Data()), " ")
	if !strings.HasPrefix(ticket, subjectFront) {
		_ = msg.Term()
		return
	}
	if !n.pool.lanes[lane].tryEnter(client) {
		_ = msg.NakWithDelay(time.Duration(lane) * 50 * time.Millisecond)
		return
	}
	n.jobs.Go(func() { n.run(msg, ticket, client, lane) })
}

// run sees one ticket through. It holds a slot in the lane.
func (n *node) run(msg jetstream.Msg, ticket, client string, lane int) {
	ctx, cancel := context.WithCancel(n.alive)
	defer cancel()
	claim := rand.Text()
	front := ticket + "." + claim + "."
	if sub, err := n.conn.Subscribe(subjectCancel+claim, func(*nats.Msg) { cancel() }); err == nil {
		defer sub.Unsubscribe() //nolint:errcheck // fails only on a closed connection
	}
	job, err := n.claim(ctx, front)
	_ = msg.Ack() // from here on it is the front end that queues the call again
	if err != nil {
		n.pool.lanes[lane].leave(client)
		return
	}
	go func() {
		defer cancel()
		for sleep(ctx, n.beat); ctx.Err() == nil; sleep(ctx, n.beat) {
			if _, err := n.ask(ctx, front+verbBeat, nil); err != nil {
				return
			}
		}
	}()
	job.Client = client
	reply, err := n.pool.attempt(ctx, job, lane)
	outcome := marshalOutcome(reply, err)
	if next, ok := errors.AsType[outgrown](err); ok {
		outcome = []byte{statusOutgrown, byte(next)}
	}
	for offset := 0; offset < len(outcome); {
		piece := n.marshalPiece(outcome, offset)
		if _, err := n.ask(ctx, front+verbWrite, piece); err != nil {
			return
		}
		offset += len(piece) - pieceHeader
	}
}

// claim fetches the job. It asks only once, so a dead front end's tickets are soon cleared.
func (n *node) claim(ctx context.Context, front string) (Job, error) {
	piece, err := n.askOnce(ctx, front+verbClaim, nil)
	for data := []byte(nil); err == nil; {
		var complete, ok bool
		if data, complete, ok = appendPiece(data, piece); !ok {
			return Job{}, errWire
		} else if complete {
			return unmarshalJob(data)
		}
		piece, err = n.ask(ctx, front+verbRead, binary.BigEndian.AppendUint64(nil, uint64(len(data))))
	}
	return Job{}, err
}

var errGone = errors.New("the front end no longer wants this call")

// ask repeats a request until the front end answers or has been out of reach for too long.
func (n *node) ask(ctx context.Context, subject string, body []byte) ([]byte, error) {
	for began := time.Now(); ; sleep(ctx, n.beat/5) {
		reply, err := n.askOnce(ctx, subject, body)
		if err == nil || errors.Is(err, errGone) || ctx.Err() != nil || time.Since(began) > n.patience/3 {
			return reply, err
		}
	}
}

func (n *node) askOnce(ctx context.Context, subject string, body []byte) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, n.lease/2)
	defer cancel()
	msg, err := n.conn.RequestWithContext(ctx, subject, body)
	if err != nil {
		return nil, err
	}
	if len(msg.Data) == 0 || msg.Data[0] != replyOK {
		return nil, errGone
	}
	return msg.Data[1:], nil
}
