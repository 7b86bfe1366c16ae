package worker

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

const (
	subjectObject = "omcas.v1.object." // + key . offset, or key . unfinished
	objectStream  = "OMCAS_V1_OBJECTS"
	// unfinished is the mark that an object of several pieces has until the last is written.
	unfinished  = "unfinished"
	objectPiece = 128 << 10
)

// Objects is a store of byte strings that every front end on one NATS server sees. It is a plain
// stream, with a message for each piece, because a purge frees room even when the stream is full;
// JetStream's object store has to write a marker to delete.
type Objects struct {
	timing
	conn    *bus.Conn
	config  jetstream.StreamConfig
	trouble bus.Alarm

	mu      sync.Mutex
	stream  jetstream.Stream // nil if it has to be looked up
	epoch   uint64           // of the connection to which stream belongs
	resized bool
}

// Objects opens the shared store and sets its quota in bytes, or as much as NATS has room for.
// Keys must be letters and digits.
func (c *Cluster) Objects(ctx context.Context, quota int64) (*Objects, error) {
	o := &Objects{timing: c.timing, conn: c.conn, config: jetstream.StreamConfig{
		Name:     objectStream,
		Subjects: []string{subjectObject + ">"},
		Discard:  jetstream.DiscardNew,
		MaxBytes: quota,
		Metadata: map[string]string{marksWrites: "yes"},
	}}
	o.trouble = bus.Alarm{Log: c.conn.Log, Raised: "cannot keep up the store on NATS", Cleared: "the store on NATS is in order"}
	var err error
	if !c.keepTrying {
		err = persist(ctx, o.conn, o.timing, o.resize)
	} else if c.conn.Outage() == nil {
		if err = o.resize(ctx); !errors.As(err, new(bus.OverfullError)) {
			err = nil // keepUp logs it
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot open the store on NATS: %w", err)
	}
	c.tasks.Go(func() { o.keepUp(c.closing) })
	return o, nil
}

// open returns the stream, which it creates if NATS has none.
func (o *Objects) open(ctx context.Context) (jetstream.Stream, error) {
	o.mu.Lock()
	stream, epoch := o.stream, o.conn.Epoch()
	current := stream != nil && o.epoch == epoch
	o.mu.Unlock()
	if current {
		return stream, nil
	}
	// The queue comes first, so that the objects cannot reserve all the room.
	if _, err := openQueue(ctx, o.conn); err != nil {
		return nil, err
	}
	stream, err := o.conn.Stream(ctx, o.config)
	o.mu.Lock()
	defer o.mu.Unlock()
	o.stream, o.epoch = stream, epoch
	return stream, err
}

func (o *Objects) forget() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.stream = nil
}

// persist repeats a request to JetStream through an election or a reconnection. Its error names the cause, and
// wraps ErrUnavailable if that may pass.
func persist(ctx context.Context, conn *bus.Conn, t timing, request func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, t.patience)
	defer cancel()
	for {
		err := request(ctx)
		switch {
		case err == nil, errors.Is(ctx.Err(), context.Canceled):
			return err
		case !bus.IsPassing(err) && bus.Code(err) == 0:
			return err
		case !bus.IsPassing(err):
			return &remoteError{conn.Explain(err).Error(), err}
		case conn.Denial() != nil && conn.Explain(err).Error() == conn.Denial().Error(), !bus.Sleep(ctx, t.beat/2):
			return &remoteError{conn.Explain(err).Error(), ErrUnavailable}
		}
	}
}

// request is persist on the stream. It must do no harm when it is repeated.
func (o *Objects) request(ctx context.Context, request func(context.Context, jetstream.Stream) error) error {
	once := func(ctx context.Context) error {
		stream, err := o.open(ctx)
		if err != nil {
			return err
		}
		ctx, cancel := context.WithTimeout(ctx, bus.RequestTimeout)
		defer cancel()
		return request(ctx, stream)
	}
	return persist(ctx, o.conn, o.timing, func(ctx context.Context) error {
		err := once(ctx)
		if errors.Is(err, jetstream.ErrStreamNotFound) || errors.Is(err, jetstream.ErrNoStreamResponse) {
			o.forget() // it may have been deleted
			err = once(ctx)
		}
		return err
	})
}

func objectSubject(key, part string) string { return subjectObject + key + "." + part }

// Put stores data, which must not be empty, under a new key.
func (o *Objects) Put(ctx context.Context, key string, data []byte) error {
	err := o.write(ctx, key, data)
	if err == nil {
		return nil
	}
	tidy, cancel := context.WithTimeout(context.WithoutCancel(ctx), bus.RequestTimeout)
	defer cancel()
	_ = o.purge(tidy, objectSubject(key, "*")) // or else a sweep will
	if bus.Code(err) == bus.CodeStoreFailed {
		quota := o.config.MaxBytes
		if stream, err := o.open(tidy); err == nil {
			quota = stream.CachedInfo().Config.MaxBytes
		}
		return fmt.Errorf("the store is full (its quota is %d bytes): %w", quota, err)
	}
	return err
}

func (o *Objects) write(ctx context.Context, key string, data []byte) error {
	// A sweep takes a write for abandoned when its latest message is old, so each step must end before that
	// can be said of the step before.
	previous := time.Now()
	step := func(request func(context.Context, jetstream.Stream) error) error {
		deadline := previous.Add(o.abandonedAfter() * 3 / 4)
		previous = time.Now()
		ctx, cancel := context.WithDeadline(ctx, deadline)
		defer cancel()
		if err := o.request(ctx, request); err != nil || time.Now().Before(deadline) {
			return err
		}
		return &remoteError{"NATS was too slow to take the object", ErrUnavailable}
	}
	publish := func(part string, body []byte) error {
		return step(func(ctx context.Context, _ jetstream.Stream) error {
			subject := objectSubject(key, part)
			_, err := o.conn.JetStream().Publish(ctx, subject, body, jetstream.WithMsgID(subject)) // a repeat is dropped
			return err
		})
	}
	// NATS says what a message may carry once we are connected.
	if err := step(func(context.Context, jetstream.Stream) error { return nil }); err != nil {
		return err
	}
	piece := marshalPiece(o.conn, data, 0, objectPiece)
	if isLastPiece(piece) {
		return publish("0", piece)
	}
	if err := publish(unfinished, nil); err != nil {
		return err
	}
	for offset := 0; offset < len(data); offset += len(piece) - pieceHeader {
		piece = marshalPiece(o.conn, data, offset, objectPiece)
		if err := publish(strconv.Itoa(offset), piece); err != nil {
			return err
		}
	}
	return step(purging(objectSubject(key, unfinished)))
}

// Get returns what is stored under key, or [fs.ErrNotExist].
func (o *Objects) Get(ctx context.Context, key string) ([]byte, error) {
	var data []byte
	for complete := false; !complete; {
		piece, err := o.last(ctx, objectSubject(key, strconv.Itoa(len(data))))
		if err != nil {
			return nil, err
		}
		before := len(data)
		var ok bool
		if data, complete, ok = appendPiece(data, piece.Data); !ok || len(data) == before {
			return nil, errWire
		}
	}
	return data, nil
}

// Delete removes what is stored under key, or returns [fs.ErrNotExist].
func (o *Objects) Delete(ctx context.Context, key string) error {
	if _, err := o.last(ctx, objectSubject(key, "0")); err != nil {
		return err
	}
	return o.purge(ctx, objectSubject(key, "*"))
}

func purging(subject string) func(context.Context, jetstream.Stream) error {
	return func(ctx context.Context, stream jetstream.Stream) error {
		return stream.Purge(ctx, jetstream.WithPurgeSubject(subject))
	}
}

func (o *Objects) purge(ctx context.Context, subject string) error {
	return o.request(ctx, purging(subject))
}

// last returns the latest message on a subject, which may have a wildcard.
func (o *Objects) last(ctx context.Context, subject string) (msg *jetstream.RawStreamMsg, err error) {
	err = o.request(ctx, func(ctx context.Context, stream jetstream.Stream) error {
		if msg, err = stream.GetLastMsgForSubject(ctx, subject); errors.Is(err, jetstream.ErrMsgNotFound) {
			return fs.ErrNotExist
		}
		return err
	})
	return msg, err
}
