package worker

import (
	"container/list"
	"context"
	"fmt"
	"sync"
	"time"
)

// Nobody knows beforehand how long a call will take, so calls sort themselves. Each starts in the
// first lane. One that outlasts its lane's slice moves on to the next: in place if that has room,
// and otherwise by being stopped and queued there. A call thus waits only behind calls of its own
// order of magnitude, and a restart wastes no more than one slice.
var laneSlices = [...]time.Duration{quick, 200 * time.Millisecond, 3 * time.Second, 0}

const (
	quick     = 10 * time.Millisecond
	laneCount = len(laneSlices)
	lastLane  = laneCount - 1
)

func (j Job) firstLane() int {
	if j.Batch {
		return lastLane
	}
	return 0
}

// A lane is a set of slots that clients take turns at.
type lane struct {
	slots int // calls that may run at once
	share int // how many of them one client may hold
	queue int // calls that may wait

	mu      sync.Mutex
	running int
	waiting int
	clients map[string]*laneClient
	turns   list.List // of *laneClient, those with waiting calls; the front is served next
	freed   chan struct{}
}

type laneClient struct {
	name    string
	running int
	waiters list.List // of chan struct{}, closed when given a slot
	turn    *list.Element
}

func newLanes(slots, share, queue int) (lanes [laneCount]*lane) {
	for i := range lanes {
		lanes[i] = &lane{slots: slots, share: share, queue: queue, clients: map[string]*laneClient{}}
	}
	return lanes
}

// tryEnter takes a slot if that needs no waiting.
func (l *lane) tryEnter(client string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	c := l.client(client)
	defer l.tidy(c)
	return l.take(c)
}

// enter waits for a slot.
func (l *lane) enter(ctx context.Context, client string) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	c := l.client(client)
	if l.take(c) {
		return nil
	}
	if l.waiting >= l.queue {
		l.tidy(c)
		return fmt.Errorf("%w: %d calls are already waiting; try again later", ErrBusy, l.waiting)
	}
	granted := make(chan struct{})
	place := c.waiters.PushBack(granted)
	l.waiting++
	if c.turn == nil {
		c.turn = l.turns.PushBack(c)
	}

	l.mu.Unlock()
	select {
	case <-granted:
	case <-ctx.Done():
	}
	l.mu.Lock()

	select {
	case <-granted:
		return nil
	default:
		c.waiters.Remove(place)
		l.waiting--
		l.tidy(c)
		return contextError(ctx)
	}
}

// leave returns a slot and hands it to the next client in turn.
func (l *lane) leave(client string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	c := l.clients[client]
	c.running--
	l.running--
	l.tidy(c)
	for turn := l.turns.Front(); turn != nil; turn = turn.Next() {
		if next := turn.Value.(*laneClient); l.take(next) {
			close(next.waiters.Remove(next.waiters.Front()).(chan struct{}))
			l.waiting--
			l.turns.MoveToBack(turn)
			l.tidy(next)
			return
		}
	}
	if l.freed != nil {
		close(l.freed)
		l.freed = nil
	}
}

// awaitRoom returns once a slot is free, without taking it, or when ctx is done.
func (l *lane) awaitRoom(ctx context.Context) {
	l.mu.Lock()
	if l.running < l.slots {
		l.mu.Unlock()
		return
	}
	if l.freed == nil {
		l.freed = make(chan struct{})
	}
	freed := l.freed
	l.mu.Unlock()
	select {
	case <-freed:
	case <-ctx.Done():
	}
}

func (l *lane) hasQueue() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.waiting > 0
}

func (l *lane) client(name string) *laneClient {
	c := l.clients[name]
	if c == nil {
		c = &laneClient{name: name}
		l.clients[name] = c
	}
	return c
}

func (l *lane) take(c *laneClient) bool {
	if l.running >= l.slots || (c.name != "" && c.running >= l.share) {
		return false
	}
	c.running++
	l.running++
	return true
}

// tidy forgets what c no longer needs.
func (l *lane) tidy(c *laneClient) {
	if c.waiters.Len() > 0 {
		return
	}
	if c.turn != nil {
		l.turns.Remove(c.turn)
		c.turn = nil
	}
	if c.running == 0 {
		delete(l.clients, c.name)
	}
}

// Stats is a runner's state at one moment.
type Stats struct {
	Running  int    // calls that hold a slot
	Waiting  int    // calls in the queues
	Children int    // child processes alive
	Started  uint64 // child processes started so far
}

func laneStats(lanes [laneCount]*lane) (s Stats) {
	for _, l := range lanes {
		l.mu.Lock()
		s.Running += l.running
		s.Waiting += l.waiting
		l.mu.Unlock()
	}
	return s
}
