package worker

import (
	"context"
	"encoding/binary"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
)

// A remoteCall is a front end's record of one ticket. Cluster.mu guards it.
type remoteCall struct {
	ctx  context.Context
	id   string
	job  Job
	lane int
	slot slot // is held until the call is claimed or withdrawn

	queued    time.Time // when its ticket reached the queue; zero while that is on its way
	withdrawn bool
	claim     string // of the one worker that may run it
	heard     time.Time
	request   []byte // the marshalled job
	outcome   []byte
	complete  bool
	done      chan struct{} // closed when complete
}

// answerWorker handles the requests listed in nats.go.
func (c *Cluster) answerWorker(msg *nats.Msg) {
	words := strings.Split(strings.TrimPrefix(msg.Subject, subjectFront), ".")
	if len(words) != 4 {
		return
	}
	reply := []byte{replyGone}
	if body, ok := c.serveVerb(words[1], words[2], words[3], msg); ok {
		reply = append([]byte{replyOK}, body...)
	}
	_ = msg.Respond(reply) // the worker asks again
}

func (c *Cluster) serveVerb(id, claim, verb string, msg *nats.Msg) (reply []byte, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	call, body := c.calls[id], msg.Data
	if call == nil {
		return nil, false
	}
	if call.claim == "" && verb == verbClaim {
		call.claim, call.heard, call.request = claim, time.Now(), call.job.within(call.ctx).marshal()
		c.lastClaim = call.heard
		call.slot.leave()
	}
	if call.claim != claim {
		return nil, false
	}
	if verb == verbClaim { // a repeat is no sign of progress: the worker has not had the reply
		return marshalPiece(c.conn, call.request, 0, firstPiece), true
	}
	call.heard = time.Now()
	switch verb {
	case verbRead:
		if len(body) != 8 || binary.BigEndian.Uint64(body) > uint64(len(call.request)) {
			return nil, false
		}
		size, err := strconv.Atoi(msg.Header.Get(headerPieceSize))
		if err != nil {
			size = largestPiece
		}
		return marshalPiece(c.conn, call.request, int(binary.BigEndian.Uint64(body)), min(max(size, smallestPiece), largestPiece)), true
	case verbWrite:
		if !call.complete {
			if call.outcome, call.complete, ok = appendPiece(call.outcome, body); !ok {
				return nil, false
			}
			if call.complete {
				c.noteOutcome(call)
				close(call.done)
			}
		}
	}
	return nil, true
}
