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
//
// It takes a slice to learn that a call is slow, and slow calls tend to arrive together. Thirty of them would
// fill the first lane for many slices. So when one is found, the calls that wait behind it are set aside, to be
// tried on a few slots of their own, and those that come later go ahead.
type lane struct {
	index int
	queue int // calls that may wait

	mu          sync.Mutex
	main, aside tier
	waiting     int
	freed       chan struct{}
}

const (
	// mostSetAside bounds the calls that one slow call casts doubt on.
	mostSetAside = 64
	overdueAfter = time.Second
)

// A tier is some of a lane's slots and the calls that wait for them.
type tier struct {
	slots int // calls that may run at once
	share int // how many of them one client may hold

	running int
	clients map[string]*laneClient
	turns   list.List // of *laneClient, those with waiting calls; the main tier serves the front next
	grants  int
}

type laneClient struct {
	name    string
	running int
	waiters list.List // of *waiter
	turn    *list.Element
}

type waiter struct {
	granted chan struct{} // closed when given a slot in tier
	since   time.Time
	tier    *tier
	place   *list.Element
}

// A slot is the right to run one call.
type slot struct {
	lane   *lane
	tier   *tier
	client string
}

func newLanes(slots, share, queue int) (lanes [laneCount]*lane) {
	for i := range lanes {
		few := max(slots/4, 1)
		lanes[i] = &lane{
			index: i, queue: queue,
			main:  tier{slots: slots, share: share, clients: map[string]*laneClient{}},
			aside: tier{slots: few, share: few, clients: map[string]*laneClient{}},
		}
	}
	return lanes
}

// tryEnter takes a slot if that needs no waiting.
func (l *lane) tryEnter(client string) (slot, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	c := l.main.client(client)
	defer l.main.tidy(c)
	return slot{l, &l.main, client}, l.main.take(c)
}

// enter waits for a slot.
func (l *lane) enter(ctx context.Context, client string) (slot, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	c := l.main.client(client)
	if l.main.take(c) {
		return slot{l, &l.main, client}, nil
	}
	if l.waiting >= l.queue {
		l.main.tidy(c)
		return slot{}, fmt.Errorf("%w: %d calls are already waiting; try again later", ErrBusy, l.waiting)
	}
	w := &waiter{granted: make(chan struct{}), since: time.Now()}
	l.main.add(c, w)
	l.waiting++

	l.mu.Unlock()
	select {
	case <-w.granted:
	case <-ctx.Done():
	}
	l.mu.Lock()

	select {
	case <-w.granted:
		return slot{l, w.tier, client}, nil
	default:
		c = w.tier.clients[client]
		c.waiters.Remove(w.place)
		l.waiting--
		w.tier.tidy(c)
		return slot{}, contextError(ctx)
	}
}

// leave returns the slot and hands it to the next client in turn.
func (s slot) leave() {
	l, t := s.lane, s.tier
	l.mu.Lock()
	defer l.mu.Unlock()
	c := t.clients[s.client]
	c.running--
	t.running--
	t.tidy(c)
	if !l.grant(t) && l.freed != nil {
		close(l.freed)
		l.freed = nil
	}
}

// grant gives a slot of t to a waiting call, if one can have it.
func (l *lane) grant(t *tier) bool {
	choose := t.nextInTurn
	if t == &l.aside {
		choose = t.leastSuspect
	}
	c, w := choose()
	if c == nil || !t.take(c) {
		return false
	}
	if t == &l.main {
		t.turns.MoveToBack(c.turn)
	}
	c.waiters.Remove(w.place)
	close(w.granted)
	l.waiting--
	t.grants++
	t.tidy(c)
	return true
}

func (t *tier) nextInTurn() (*laneClient, *waiter) {
	for turn := t.turns.Front(); turn != nil; turn = turn.Next() {
		if c := turn.Value.(*laneClient); t.hasRoomFor(c) {
			return c, c.waiters.Front().Value.(*waiter)
		}
	}
	return nil, nil
}

// leastSuspect chooses among the calls that were set aside. The last are the least likely to belong to the burst.
// Lest the first starve, one that is overdue gets every other slot.
func (t *tier) leastSuspect() (c *laneClient, w *waiter) {
	if t.turns.Len() == 0 {
		return nil, nil
	}
	c = t.turns.Back().Value.(*laneClient)
	w = c.waiters.Back().Value.(*waiter)
	before := time.Now().Add(-overdueAfter)
	for turn := t.turns.Front(); turn != nil && t.grants%2 == 1; turn = turn.Next() {
		other := turn.Value.(*laneClient)
		if first := other.waiters.Front().Value.(*waiter); first.since.Before(before) {
			c, w, before = other, first, first.since
		}
	}
	return c, w
}

// provedSlow sets aside the calls that wait behind the slot's, and makes those of its own client the most suspect.
func (s slot) provedSlow() {
	l := s.lane
	l.mu.Lock()
	defer l.mu.Unlock()
	for moved := 0; s.tier == &l.main && moved < mostSetAside && l.main.turns.Len() > 0; moved++ {
		from := l.main.turns.Front().Value.(*laneClient)
		to := l.aside.client(from.name)
		l.aside.add(to, from.waiters.Remove(from.waiters.Front()).(*waiter))
		l.aside.turns.MoveToBack(to.turn)
		l.main.turns.MoveToBack(from.turn)
		l.main.tidy(from)
	}
	if c := l.aside.clients[s.client]; c != nil && c.turn != nil {
		l.aside.turns.MoveToFront(c.turn)
	}
	for l.grant(&l.aside) {
	}
}

// awaitRoom returns once a slot is free, without taking it, or when ctx is done.
func (l *lane) awaitRoom(ctx context.Context) {
	l.mu.Lock()
	if l.main.running < l.main.slots {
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

func (l *lane) load() Stats {
	l.mu.Lock()
	defer l.mu.Unlock()
	return Stats{Running: l.main.running + l.aside.running, Waiting: l.waiting}
}

func (l *lane) hasQueue() bool { return l.load().Waiting > 0 }

func (t *tier) client(name string) *laneClient {
	c := t.clients[name]
	if c == nil {
		c = &laneClient{name: name}
		t.clients[name] = c
	}
	return c
}

func (t *tier) add(c *laneClient, w *waiter) {
	w.tier, w.place = t, c.waiters.PushBack(w)
	if c.turn == nil {
		c.turn = t.turns.PushBack(c)
	}
}

func (t *tier) hasRoomFor(c *laneClient) bool {
	return t.running < t.slots && (c.name == "" || c.running < t.share)
}

func (t *tier) take(c *laneClient) bool {
	if !t.hasRoomFor(c) {
		return false
	}
	c.running++
	t.running++
	return true
}

// tidy forgets what c no longer needs.
func (t *tier) tidy(c *laneClient) {
	if c.waiters.Len() > 0 {
		return
	}
	if c.turn != nil {
		t.turns.Remove(c.turn)
		c.turn = nil
	}
	if c.running == 0 {
		delete(t.clients, c.name)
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
		load := l.load()
		s.Running += load.Running
		s.Waiting += load.Waiting
	}
	return s
}
