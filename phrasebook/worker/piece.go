package worker

import (
	"context"
	"encoding/binary"
	"time"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

// Jobs, outcomes and stored objects travel in pieces. A piece is its offset, the whole length, and data.
const (
	pieceHeader = 16
	// firstPiece is small enough for every call of a worker to send one at once over a slow link.
	firstPiece    = 8 << 10
	smallestPiece = 2 << 10
	largestPiece  = 256 << 10
)

// marshalPiece takes up to size bytes of data, or as many as NATS's payload limit leaves.
func marshalPiece(conn *bus.Conn, data []byte, offset, size int) []byte {
	if limit := int(conn.NATS().MaxPayload()); limit > 0 {
		size = max(min(size, limit-256), 1)
	}
	piece := data[offset:min(offset+size, len(data))]
	out := binary.BigEndian.AppendUint64(make([]byte, 0, pieceHeader+len(piece)), uint64(offset))
	out = binary.BigEndian.AppendUint64(out, uint64(len(data)))
	return append(out, piece...)
}

// appendPiece adds a marshalled piece to data. Of a repeat, which may have another size, it adds what is new.
func appendPiece(data, piece []byte) (_ []byte, complete, ok bool) {
	if len(piece) <= pieceHeader || binary.BigEndian.Uint64(piece) > uint64(len(data)) {
		return data, false, false
	}
	if known := len(data) - int(binary.BigEndian.Uint64(piece)); known < len(piece)-pieceHeader {
		data = append(data, piece[pieceHeader+known:]...)
	}
	return data, uint64(len(data)) >= binary.BigEndian.Uint64(piece[8:]), true
}

func isLastPiece(piece []byte) bool {
	return len(piece) > pieceHeader && binary.BigEndian.Uint64(piece)+uint64(len(piece)-pieceHeader) >= binary.BigEndian.Uint64(piece[8:])
}

// A pacer keeps a worker's large transfers from filling its link to NATS, which would hold up the beats and the
// small calls behind them. It lets one piece travel at a time, of a size that takes about a target time.
type pacer struct {
	target time.Duration
	size   chan int // holds the size of the next piece, unless one is on its way
}

func newPacer(target time.Duration) *pacer {
	p := &pacer{target, make(chan int, 1)}
	p.size <- 2 * firstPiece
	return p
}

// move waits for its turn and then has transfer move up to size bytes. That returns how many it moved.
func (p *pacer) move(ctx context.Context, transfer func(size int) (int, error)) error {
	var size int
	select {
	case size = <-p.size:
	case <-ctx.Done():
		return ctx.Err()
	}
	began := time.Now()
	moved, err := transfer(size)
	switch elapsed := time.Since(began); {
	case elapsed > 2*p.target:
		size = max(size/2, smallestPiece)
	case elapsed < p.target && moved > size/2:
		size = min(size*2, largestPiece)
	}
	p.size <- size
	return err
}
