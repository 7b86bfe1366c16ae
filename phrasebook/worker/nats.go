package worker

import (
	"context"
	"log/slog"
	"strconv"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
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
// Each request may be repeated. The reply "gone" tells the worker to stop. If the beats stop, the front
// end queues a new ticket.
const (
	subjectQueue   = "omcas.v1.queue."  // + lane; a line for each ticket, with its client after a space
	subjectFront   = "omcas.v1.front."  // + front end . call; this is the ticket
	subjectCancel  = "omcas.v1.cancel." // + claim
	subjectWorkers = "omcas.v1.workers" // any worker answers, with its trouble if it has one
	queueStream    = "OMCAS_V1_QUEUE"

	verbClaim = "claim"
	verbRead  = "read"
	verbBeat  = "beat"
	verbWrite = "write"

	// headerPieceSize is on a read, and bounds the piece in its reply.
	headerPieceSize = "Piece-Size"

	replyGone = 0
	replyOK   = 1

	// statusOutgrown extends the statuses of an outcome; the next byte is a lane.
	statusOutgrown = 0xff
	// kindProbe is the job with which a front end tries the whole way. Any outcome will do.
	kindProbe = ""
)

// NATSOptions holds what a connection to NATS may need beside its URL. The files are read at each connection.
type NATSOptions struct {
	// Credentials is a file with a user's JWT and seed. NKey is a file with a seed alone.
	Credentials, NKey string
	// CA is a PEM file of the authorities to trust, in place of the system's.
	CA string
	// Certificate and Key are the PEM files of a client certificate.
	Certificate, Key string
	// Replicas is how many nodes hold each stream. 0 stands for three, or as many as there are.
	Replicas int
}

func (o NATSOptions) dial(url, name string, keepTrying bool, log *slog.Logger) (*bus.Conn, error) {
	return bus.Dial(bus.Config{
		URL: url, Name: name, KeepTrying: keepTrying, Logger: log, Replicas: o.Replicas,
		Identity: bus.Identity{Credentials: o.Credentials, NKey: o.NKey, CA: o.CA, Certificate: o.Certificate, Key: o.Key},
	})
}

// timing holds the periods that tests shorten.
type timing struct {
	beat     time.Duration // between a worker's beats
	lease    time.Duration // silence after which a worker counts as lost
	patience time.Duration // how long either side goes on without the other
}

func defaultTiming() timing {
	return timing{beat: 500 * time.Millisecond, lease: 3 * time.Second, patience: 30 * time.Second}
}

func queueConfig() jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name:      queueStream,
		Subjects:  []string{subjectQueue + "*"},
		Retention: jetstream.WorkQueuePolicy,
		MaxAge:    10 * time.Minute, // clears the tickets of front ends that died
		// Some accounts require a size, and it keeps stored objects from taking this room. A ticket that is
		// pushed out is queued again. It is no power of two, so that it leaves them some of a small, round limit.
		MaxBytes: 1536 << 10,
	}
}

// openQueue returns the queue's stream, which it creates if need be.
func openQueue(ctx context.Context, conn *bus.Conn) (jetstream.Stream, error) {
	return conn.Stream(ctx, queueConfig())
}

func queueSubject(lane int) string { return subjectQueue + strconv.Itoa(lane) }
