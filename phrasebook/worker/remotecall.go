package worker

import (
	"context"
	"encoding/binary"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
)

// A remoteCall is a front end's record of one ticket. Cluster.mu guards it.
type remoteCall struct {
	ctx  context.Context
	job  Job
	lane int

	claim    string // of the one worker that may run it
	heard    time.Time
	request  []byte // the marshalled job
	outcome  []byte
	complete bool
	done     chan struct{} // closed when complete
}

// answerWorker handles the requests listed in nats.go.
func (c *Cluster) answerWorker(msg *nats.Msg) {
	words := strings.Split(strings.TrimPrefix(msg.Subject, subjectFront), ".")
	if len(words) != 4 {
		return
	}
	c.lastWorker.Store(time.Now().UnixNano())
	reply := []byte{replyGone}
	if body, ok := c.serveVerb(words[1], words[2], words[3], msg.Data); ok {
		reply = append([]byte{replyOK}, body...)
	}
	_ = msg.Respond(reply) // the worker asks again
}

func (c *Cluster) serveVerb(id, claim, verb string, body []byte) (reply []byte, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	call := c.calls[id]
	if call == nil {
		return nil, false
	}
	if call.claim == "" && verb == verbClaim {
		call.claim, call.request = claim, call.job.within(call.ctx).marshal()
		c.lanes[call.lane].leave(call.job.Client)
	}
	if call.claim != claim {
		return nil, false
	}
	call.heard = time.Now()
	switch verb {
	case verbClaim:
		return c.marshalPiece(call.request, 0), true
	case verbRead:
		if len(body) != 8 || binary.BigEndian.Uint64(body) > uint64(len(call.request)) {
			return nil, false
		}
		return c.marshalPiece(call.request, int(binary.BigEndian.Uint64(body))), true
	case verbWrite:
		if !call.complete {
			if call.outcome, call.complete, ok = appendPiece(call.outcome, body); !ok {
				return nil, false
			}
			if call.complete {
				close(call.done)
			}
		}
	}
	return nil, true
}

// marshalPiece writes the offset, the whole length and a piece of data.
func (b *bus) marshalPiece(data []byte, offset int) []byte {
	out := binary.BigEndian.AppendUint64(nil, uint64(offset))
	out = binary.BigEndian.AppendUint64(out, uint64(len(data)))
	return append(out, b.piece(data, offset)...)
}

const pieceHeader = 16

// appendPiece adds a marshalled piece to data, unless it is a repeat.
func appendPiece(data, piece []byte) (_ []byte, complete, ok bool) {
	if len(piece) <= pieceHeader || binary.BigEndian.Uint64(piece) > uint64(len(data)) {
		return data, false, false
	}
	if binary.BigEndian.Uint64(piece) == uint64(len(data)) {
		data = append(data, piece[pieceHeader:]...)
	}
	return data, uint64(len(data)) >= binary.BigEndian.Uint64(piece[8:]), true
}
