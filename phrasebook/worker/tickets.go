package worker

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

// ticketsPerMessage bounds the tickets of the first lane that share a message. On a cluster each message is
// agreed on by the nodes several times, which costs more than a quick call.
const ticketsPerMessage = 16

// An outbox holds the calls of one lane whose tickets have yet to reach the queue. Cluster.mu guards it.
type outbox struct {
	calls []*remoteCall
	wake  chan struct{}
}

// post has the call's ticket published. The caller holds c.mu.
func (c *Cluster) post(call *remoteCall) {
	box := &c.outboxes[call.lane]
	call.queued, box.calls = time.Time{}, append(box.calls, call)
	select {
	case box.wake <- struct{}{}:
	default:
	}
}

// publishTickets empties a lane's outbox until the front end closes. A ticket that is published twice does no harm.
func (c *Cluster) publishTickets(lane int) {
	for c.closing.Err() == nil {
		calls := c.nextTickets(lane)
		if len(calls) == 0 {
			select {
			case <-c.outboxes[lane].wake:
			case <-c.closing.Done():
			}
			continue
		}
		err := c.publish(lane, calls)
		c.mu.Lock()
		if c.publishing = err; err != nil {
			c.outboxes[lane].calls = slices.DeleteFunc(append(calls, c.outboxes[lane].calls...), (*remoteCall).needsNoTicket)
		} else {
			for _, call := range calls {
				call.queued = time.Now()
			}
		}
		c.mu.Unlock()
		if err != nil {
			bus.Sleep(c.closing, c.beat/2)
		} else if lane == 0 && len(calls) < ticketsPerMessage && c.lanes[lane].load().Running > 8*ticketsPerMessage {
			bus.Sleep(c.closing, quick/2) // the workers have plenty to do while more tickets gather
		}
	}
}

func (call *remoteCall) needsNoTicket() bool { return call.withdrawn || call.claim != "" }

// nextTickets takes the calls for one message out of the outbox.
func (c *Cluster) nextTickets(lane int) (calls []*remoteCall) {
	c.mu.Lock()
	defer c.mu.Unlock()
	box, most := &c.outboxes[lane], 1
	if lane == 0 {
		most = ticketsPerMessage
	}
	for ; len(box.calls) > 0 && len(calls) < most; box.calls[0], box.calls = nil, box.calls[1:] {
		if !box.calls[0].needsNoTicket() {
			calls = append(calls, box.calls[0])
		}
	}
	return calls
}

func (c *Cluster) publish(lane int, calls []*remoteCall) error {
	if err := c.conn.Outage(); err != nil {
		return err
	}
	tickets := make([]string, len(calls))
	for i, call := range calls {
		if tickets[i] = subjectFront + c.id + "." + call.id; call.job.Client != "" {
			tickets[i] += " " + c.id + strings.ReplaceAll(call.job.Client, "\n", " ")
		}
	}
	ctx, cancel := context.WithTimeout(c.closing, bus.RequestTimeout)
	defer cancel()
	_, err := c.conn.JetStream().Publish(ctx, queueSubject(lane), []byte(strings.Join(tickets, "\n")))
	return c.conn.Explain(err)
}
