package worker

import (
	"context"
	"fmt"
	"log/slog"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// How a call travels over NATS.
//
// The front end that accepted a call owns it until it is answered, and is the only one to answer, so
// duplicates and losses elsewhere cannot produce two answers or none. It puts a small ticket on a
// JetStream work queue, one for each lane. A worker with room in that lane takes the ticket and from
// then on makes requests to the front end, on the subject TICKET.CLAIM.VERB:
//
//	claim  take the call; the reply is the first piece of the job
//	read   a further piece of the job
//	beat   still running
//	write  a piece of the outcome
//
// Each request may be repeated. The reply "gone" tells the worker to stop. Pieces fit NATS's payload
// limit. If the beats stop, the front end queues a new ticket.
const (
	subjectQueue   = "omcas.v1.queue."  // + lane
	subjectFront   = "omcas.v1.front."  // + front end . call; this is the ticket
	subjectCancel  = "omcas.v1.cancel." // + claim
	subjectWorkers = "omcas.v1.workers" // any worker answers
	queueStream    = "OMCAS_V1_QUEUE"

	verbClaim = "claim"
	verbRead  = "read"
	verbBeat  = "beat"
	verbWrite = "write"

	replyGone = 0
	replyOK   = 1

	// statusOutgrown extends the statuses of an outcome; the next byte is a lane.
	statusOutgrown = 0xff

	requestTimeout = 2 * time.Second
)

// timing holds the periods that tests shorten.
type timing struct {
	beat     time.Duration // between a worker's beats
	lease    time.Duration // silence after which a worker counts as lost
	patience time.Duration // how long either side goes on without the other
}

func defaultTiming() timing {
	return timing{beat: 500 * time.Millisecond, lease: 3 * time.Second, patience: 30 * time.Second}
}

// A bus is a connection to NATS that reconnects for ever.
type bus struct {
	conn *nats.Conn
	js   jetstream.JetStream
	log  *slog.Logger
	timing
}

func dialBus(ctx context.Context, url, name string, log *slog.Logger) (*bus, error) {
	if log == nil {
		log = slog.New(slog.DiscardHandler)
	}
	conn, err := nats.Connect(url, nats.Name(name), nats.MaxReconnects(-1), nats.ReconnectWait(250*time.Millisecond),
		nats.PingInterval(5*time.Second), nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { log.Warn("lost NATS", "error", err) }),
		nats.ReconnectHandler(func(*nats.Conn) { log.Info("reconnected to NATS") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("NATS error", "error", err) }))
	if err != nil {
		return nil, fmt.Errorf("cannot connect to NATS: %w", err)
	}
	b := &bus{conn: conn, log: log, timing: defaultTiming()}
	if b.js, err = jetstream.New(conn); err == nil {
		_, err = b.ensureStream(ctx, queueConfig())
	}
	if err != nil {
		conn.Close()
		return nil, fmt.Errorf("cannot open the queue on NATS (is JetStream enabled?): %w", err)
	}
	return b, nil
}

func queueConfig() jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name:      queueStream,
		Subjects:  []string{subjectQueue + "*"},
		Retention: jetstream.WorkQueuePolicy,
		MaxAge:    10 * time.Minute, // clears the tickets of front ends that died
	}
}

// ensureStream creates a stream unless it exists, so an operator's own settings, such as replicas, stay.
func (b *bus) ensureStream(ctx context.Context, config jetstream.StreamConfig) (jetstream.Stream, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*requestTimeout)
	defer cancel()
	if stream, err := b.js.Stream(ctx, config.Name); err == nil {
		return stream, nil
	}
	return b.js.CreateStream(ctx, config)
}

func queueSubject(lane int) string { return subjectQueue + strconv.Itoa(lane) }

// piece returns as much of data, from offset on, as one message can carry beside its framing.
func (b *bus) piece(data []byte, offset int) []byte {
	size := max(min(int(b.conn.MaxPayload()), 1<<20)-256, 1)
	return data[offset:min(offset+size, len(data))]
}

// sleep waits for d or until ctx is done.
func sleep(ctx context.Context, d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-ctx.Done():
	}
}
