package worker

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

var errGone = errors.New("the front end no longer wants this call")

// A claim is a worker's side of one call.
type claim struct {
	*node
	id    string
	front string // the subject of its requests, without the verb
}

// run sees one ticket through, and gives its slot back.
func (n *node) run(d *delivery, ticket string, held slot) {
	ctx, cancel := context.WithCancel(n.alive)
	defer cancel()
	c := claim{node: n, id: rand.Text()}
	c.front = ticket + "." + c.id + "."
	piece, err := c.take(ctx)
	n.settle(d, err)
	var job Job
	if err == nil {
		// Most calls are over before they need a subscription, of which a cluster has to tell every node.
		defer time.AfterFunc(n.beat/10, func() { c.keepInTouch(ctx, cancel) }).Stop()
		job, err = c.readJob(ctx, piece)
	}
	if err != nil || job.Kind == kindProbe {
		held.leave()
	}
	switch {
	case err != nil:
	case job.Kind != kindProbe:
		err = c.writeOutcome(ctx, c.compute(ctx, job, held))
	case n.trouble() == nil:
		err = c.writeOutcome(ctx, marshalOutcome(nil, nil))
	}
	if err != nil && !errors.Is(err, errGone) && !errors.Is(err, nats.ErrNoResponders) && ctx.Err() == nil {
		n.conn.Log.Warn("left a call to its front end", "error", cmp.Or(n.conn.Outage(), n.conn.Denial(), err))
	}
}

func (c claim) compute(ctx context.Context, job Job, held slot) (outcome []byte) {
	job.Client = held.client
	reply, err := c.pool.attempt(ctx, job, held)
	if next, ok := errors.AsType[outgrown](err); ok {
		return []byte{statusOutgrown, byte(next)}
	}
	return marshalOutcome(reply, err)
}

// take returns the first piece of the job. It does not wait for a front end that is not there, so that a dead
// one's tickets are soon cleared.
func (c claim) take(ctx context.Context) (piece []byte, err error) {
	request := &nats.Msg{Subject: c.front + verbClaim}
	if piece, err = c.ask(ctx, request); bus.IsPassing(err) && !errors.Is(err, nats.ErrNoResponders) {
		bus.Sleep(ctx, c.beat/5)
		return c.ask(ctx, request)
	}
	return piece, err
}

// keepInTouch beats until ctx is done, and cancels it when the front end says so or is out of reach.
func (c claim) keepInTouch(ctx context.Context, cancel context.CancelFunc) {
	defer cancel()
	if sub, err := c.conn.NATS().Subscribe(subjectCancel+c.id, func(*nats.Msg) { cancel() }); err == nil {
		defer sub.Unsubscribe() //nolint:errcheck // fails only on a closed connection
	}
	beat := func() error { _, err := c.ask(ctx, &nats.Msg{Subject: c.front + verbBeat}); return err }
	err := c.insist(ctx, beat)
	for err == nil && bus.Sleep(ctx, c.beat) {
		err = c.insist(ctx, beat)
	}
	if ctx.Err() == nil && !errors.Is(err, errGone) {
		c.conn.Log.Warn("dropped a call whose front end is out of reach", "error", cmp.Or(c.conn.Outage(), c.conn.Denial(), err))
	}
}

func (c claim) readJob(ctx context.Context, piece []byte) (Job, error) {
	for data := []byte(nil); ; {
		var complete, ok bool
		if data, complete, ok = appendPiece(data, piece); !ok {
			return Job{}, errWire
		} else if complete {
			return unmarshalJob(data)
		}
		err := c.insist(ctx, func() error {
			return c.pacer.move(ctx, func(size int) (_ int, err error) {
				piece, err = c.ask(ctx, &nats.Msg{
					Subject: c.front + verbRead, Data: binary.BigEndian.AppendUint64(nil, uint64(len(data))),
					Header: nats.Header{headerPieceSize: {strconv.Itoa(size)}},
				})
				return len(piece), err
			})
		})
		if err != nil {
			return Job{}, err
		}
	}
}

func (c claim) writeOutcome(ctx context.Context, outcome []byte) (err error) {
	offset := 0
	write := func(size int) (int, error) {
		piece := marshalPiece(c.conn, outcome, offset, size)
		_, err := c.ask(ctx, &nats.Msg{Subject: c.front + verbWrite, Data: piece})
		if err != nil {
			return 0, err
		}
		offset += len(piece) - pieceHeader
		return len(piece), nil
	}
	err = c.insist(ctx, func() error { _, err := write(firstPiece); return err })
	for err == nil && offset < len(outcome) {
		err = c.insist(ctx, func() error { return c.pacer.move(ctx, write) })
	}
	return err
}

// insist repeats a request until the front end answers or has been out of reach for too long.
func (c claim) insist(ctx context.Context, request func() error) error {
	for began := time.Now(); ; bus.Sleep(ctx, c.beat/5) {
		if err := request(); err == nil || errors.Is(err, errGone) || ctx.Err() != nil || time.Since(began) > c.patience/3 {
			return err
		}
	}
}

func (c claim) ask(ctx context.Context, request *nats.Msg) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, c.lease/3)
	defer cancel()
	msg, err := c.conn.NATS().RequestMsgWithContext(ctx, request)
	if err != nil {
		return nil, err
	}
	if len(msg.Data) == 0 || msg.Data[0] != replyOK {
		return nil, errGone
	}
	return msg.Data[1:], nil
}
