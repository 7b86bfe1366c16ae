package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/coder/websocket"

	"github.com/omcas/omcas/openmath/scscp"
)

// A load is all the clients.
type load struct {
	clients          []*client
	senders, readers sync.WaitGroup
}

// A client is one connection and its tally.
type client struct {
	conn         *websocket.Conn
	call, answer template
	endless      bool
	// It sends at offset and then at each interval. With no interval, it sends when it is answered.
	offset, interval time.Duration
	answered         chan struct{}

	mu        sync.Mutex
	sent      int
	pending   map[int]time.Time
	latencies []time.Duration // of the right answers
	sampled   int             // how many of them recentLatencies has returned
	errors    map[string]int
	faults    int // wrong answers and second answers
}

func connect(ctx context.Context, r *rig, o options) (*load, error) {
	l := &load{}
	small, endless := callTemplate(smallCall, 0), callTemplate(endlessCall(), endlessLimit)
	answer := replyTemplate(smallAnswer)
	for i := range o.connections + o.endless {
		conn, err := r.dial(ctx)
		if err != nil {
			return l, err
		}
		c := &client{conn: conn, call: small, answer: answer, answered: make(chan struct{}, 1), pending: map[int]time.Time{}, errors: map[string]int{}}
		if i >= o.connections {
			c.call, c.endless = endless, true
		} else if o.rate > 0 {
			gap := float64(time.Second) / o.rate
			c.offset, c.interval = time.Duration(gap*float64(i)), max(time.Duration(gap*float64(o.connections)), 1)
		}
		l.clients = append(l.clients, c)
		l.readers.Go(c.read)
	}
	return l, nil
}

func (l *load) start(ctx context.Context) {
	now := time.Now()
	for _, c := range l.clients {
		l.senders.Go(func() { c.send(ctx, now) })
	}
}

// send counts a call's latency from when it was due, so that a stall is not hidden by sending less.
func (c *client) send(ctx context.Context, start time.Time) {
	var message []byte
	for due := start.Add(c.offset); ctx.Err() == nil; due = due.Add(c.interval) {
		if c.interval == 0 {
			due = time.Now()
		} else if !pause(ctx, time.Until(due)) {
			return
		}
		c.mu.Lock()
		c.sent++
		c.pending[c.sent] = due
		message = c.call.fill(message[:0], c.sent)
		c.mu.Unlock()
		if c.conn.Write(context.Background(), websocket.MessageText, message) != nil {
			return
		}
		if c.interval == 0 {
			select {
			case <-c.answered:
			case <-ctx.Done():
			}
		}
	}
}

func (c *client) read() {
	var reply bytes.Buffer
	for {
		_, message, err := c.conn.Reader(context.Background())
		if reply.Reset(); err == nil {
			_, err = reply.ReadFrom(message)
		}
		if err != nil {
			return
		}
		c.tally(reply.Bytes())
		select {
		case c.answered <- struct{}{}:
		default:
		}
	}
}

func (c *client) tally(reply []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	id, right := c.answer.identify(reply)
	due, expected := c.pending[id]
	delete(c.pending, id)
	if !expected {
		c.faults++
	} else if right {
		c.latencies = append(c.latencies, time.Since(due))
	} else if text, isError := describe(reply); isError {
		c.errors[text]++
	} else {
		c.faults++
	}
}

func (c *client) unanswered() []int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Collect(maps.Keys(c.pending))
}

// finish terminates the endless calls and waits for the last answers, and a little for second ones.
func (l *load) finish(ctx context.Context) {
	l.senders.Wait()
	ctx, cancel := context.WithTimeout(ctx, 90*time.Second)
	defer cancel()
	for _, c := range slices.Backward(l.clients) {
		for _, id := range c.unanswered() {
			if c.endless {
				terminate := scscp.Instruction{Key: scscp.KeyTerminate, Attrs: []string{"call_id", strconv.Itoa(id)}}
				_ = c.conn.Write(ctx, websocket.MessageText, terminate.Append(nil))
			}
		}
		for len(c.unanswered()) > 0 && pause(ctx, 10*time.Millisecond) {
		}
	}
	pause(ctx, time.Second)
}

func (l *load) close() {
	for _, c := range l.clients {
		_ = c.conn.CloseNow()
	}
	l.readers.Wait()
}

// sent may be called once the load has finished.
func (l *load) sent() (calls int) {
	for _, c := range l.clients {
		calls += c.sent
	}
	return calls
}

// recentLatencies returns those since it was last called.
func (l *load) recentLatencies() (recent []time.Duration) {
	for _, c := range l.clients {
		c.mu.Lock()
		recent, c.sampled = append(recent, c.latencies[c.sampled:]...), len(c.latencies)
		c.mu.Unlock()
	}
	return recent
}

// percentile is in milliseconds.
func percentile(latencies []time.Duration, p int) float64 {
	if len(latencies) == 0 {
		return 0
	}
	slices.Sort(latencies)
	return latencies[(len(latencies)-1)*p/100].Seconds() * 1000
}

func (l *load) report(elapsed time.Duration) error {
	var latencies []time.Duration
	missing, faults, failures := 0, 0, map[string]int{}
	for _, c := range l.clients {
		latencies = append(latencies, c.latencies...)
		missing, faults = missing+len(c.pending), faults+c.faults
		kind := "small calls: "
		if c.endless {
			kind = "endless calls: "
		}
		for text, n := range c.errors {
			failures[kind+text] += n
		}
	}
	if len(latencies) == 0 {
		return fmt.Errorf("no small call got its value: %v", failures)
	}
	fmt.Printf("small calls answered with their value: %d, %.0f a second\n", len(latencies), float64(len(latencies))/elapsed.Seconds())
	fmt.Printf("latency in ms: p50 %.2f, p90 %.2f, p99 %.2f, max %.2f\n",
		percentile(latencies, 50), percentile(latencies, 90), percentile(latencies, 99), percentile(latencies, 100))
	for _, text := range slices.Sorted(maps.Keys(failures)) {
		fmt.Println(failures[text], text)
	}
	fmt.Printf("calls sent %d, unanswered %d, answered twice or wrongly %d\n", l.sent(), missing, faults)
	if missing+faults > 0 {
		return errors.New("not every call got exactly one right answer")
	}
	return nil
}
