package link

import (
	"context"
	"fmt"
	"log/slog"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/omcas/omcas/openmath/scscp"
)

const (
	// slotPatience is how long a call past Limits.Calls waits for another to finish before it is refused.
	slotPatience = 50 * time.Millisecond
	// farewellTimeout bounds the last words on a connection that is being closed.
	farewellTimeout = time.Second
)

// A wire is a session's side of a lasting connection.
type wire interface {
	// send and probe are not called concurrently with one another.
	send(reply) error
	// probe writes something that the client ignores, to find out whether it is still there.
	probe() error
	// farewell tells the client why the connection is about to close.
	farewell(reason error)
}

// A session is one client's conversation: a connection, or a single POST.
type session struct {
	server    *Server
	transport transport
	client    string // for fairness among the runner's clients
	remote    string
	address   string // the server's, for cookies
	wire      wire   // nil for a POST
	// ctx ends when the connection must be cut.
	ctx context.Context
	end context.CancelCauseFunc

	account          account
	jar              cookieJar
	reading, writing stopwatch
	sending          sync.Mutex
	tasks            sync.WaitGroup
	finished         chan struct{} // is signalled when a call ends
	refusing         bool          // the last call got no slot; used by the reader only

	mu       sync.Mutex
	inFlight map[*call]struct{}
	queue    []*call // those to be answered in order; the first is being executed
	quiet    time.Time
	leaving  bool
	watchdog *time.Timer
	pinger   *time.Timer
}

// openSession returns nil if the server is shutting down. The caller must close the session.
func (s *Server) openSession(ctx context.Context, t transport, remote, address string, w wire) *session {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.draining.Load() {
		return nil
	}
	session := &session{
		server: s, transport: t, client: strconv.FormatUint(s.serial.Add(1), 10), remote: remote, address: address, wire: w,
		finished: make(chan struct{}, 1), inFlight: map[*call]struct{}{}, quiet: time.Now(),
	}
	session.account.server = s
	session.ctx, session.end = context.WithCancelCause(ctx)
	s.sessions[session] = struct{}{}
	s.alive.Add(1)
	if w != nil {
		session.logger().Debug("connected")
		session.watch()
	}
	return session
}

// close cancels the session's calls, waits for them, and gives back what it holds.
func (s *session) close() {
	s.end(errClosed)
	s.mu.Lock()
	s.leaving = true
	for _, timer := range []*time.Timer{s.watchdog, s.pinger} {
		if timer != nil {
			timer.Stop()
		}
	}
	s.mu.Unlock()
	s.tasks.Wait()
	s.account.refund(int(s.account.held))
	if s.wire != nil {
		s.logger().Debug("disconnected")
	}
	s.server.mu.Lock()
	delete(s.server.sessions, s)
	s.server.mu.Unlock()
	s.server.alive.Done()
}

func (s *session) logger() *slog.Logger {
	return s.server.log.With("session", s.client, "transport", transportNames[s.transport], "remote", s.remote)
}

// receive starts on the message in buffer. Calls on a WebSocket overtake one another; all else is
// answered in order. It blocks while too many ordered calls are in flight.
func (s *session) receive(buffer *messageBuffer) {
	c := s.newCall(buffer)
	if s.transport == transportSCSCP && c.call == nil && c.refusal != nil {
		c.call = &scscp.Call{} // an SCSCP client reads nothing but replies to calls
	}
	if c.trivial != nil && s.calls() == 0 {
		s.admit(c)
		s.respond(c)
		return
	}
	if c.call == nil || s.transport == transportSCSCP {
		s.awaitCalls(s.server.limits.Calls-1, slotPatience)
		s.enqueue(c)
		return
	}
	if !s.awaitSlot() {
		c.refusal = busy(fmt.Sprintf("this connection has %d calls in flight", s.server.limits.Calls))
		s.admit(c)
		s.respond(c)
		return
	}
	s.admit(c)
	s.tasks.Go(func() { s.respond(c) })
}

// admit puts c in flight.
func (s *session) admit(c *call) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.inFlight[c] = struct{}{}
	if s.server.draining.Load() {
		c.refusal = errShutdown
	}
}

func (s *session) enqueue(c *call) {
	s.admit(c)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.queue = append(s.queue, c); len(s.queue) > 1 {
		return
	}
	s.tasks.Go(func() {
		for c != nil {
			s.respond(c)
			s.mu.Lock()
			s.queue[0], c = nil, nil
			if s.queue = s.queue[1:]; len(s.queue) > 0 {
				c = s.queue[0]
			}
			s.mu.Unlock()
		}
	})
}

// respond executes a call that is in flight and sends its reply.
func (s *session) respond(c *call) {
	r := s.execute(c)
	s.write(func() error { return s.wire.send(r) })
	s.finish(c)
	s.leaveIfDrained()
}

func (s *session) finish(c *call) {
	c.cancel(nil)
	s.account.refund(c.charged)
	s.mu.Lock()
	delete(s.inFlight, c)
	s.quiet = time.Now()
	s.mu.Unlock()
	select {
	case s.finished <- struct{}{}:
	default:
	}
}

func (s *session) write(write func() error) {
	s.sending.Lock()
	defer s.sending.Unlock()
	if s.ctx.Err() != nil {
		return
	}
	s.writing.begin()
	defer s.writing.end()
	if write() != nil {
		s.end(errClosed)
	}
}

func (s *session) calls() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.inFlight)
}

// awaitSlot lets a burst of quick calls through, and refuses at once while slow ones fill the connection.
func (s *session) awaitSlot() bool {
	full := func() bool { return s.calls() >= s.server.limits.Calls }
	if full() && !s.refusing {
		timeout := time.NewTimer(slotPatience)
		defer timeout.Stop()
		for waiting := true; waiting && full(); {
			select {
			case <-s.finished:
			case <-timeout.C:
				waiting = false
			}
		}
	}
	s.refusing = full()
	return !s.refusing
}

// awaitCalls waits until at most n calls are in flight. Nobody reads meanwhile, so only a write can
// show that the client has gone.
func (s *session) awaitCalls(n int, firstProbe time.Duration) {
	for pause := firstProbe; s.calls() > n && s.ctx.Err() == nil; {
		select {
		case <-s.finished:
		case <-s.ctx.Done():
		case <-time.After(pause):
			s.write(s.wire.probe)
			pause = min(2*pause, time.Second)
		}
	}
}

// obey carries out an instruction that can come at any time, and reports whether the session goes on.
func (s *session) obey(in scscp.Instruction) bool {
	if id, ok := in.CallID(); ok && in.Key == scscp.KeyTerminate {
		s.cancelCalls(errTerminated, &id)
	}
	return in.Key != scscp.KeyQuit
}

// cancelCalls cancels the calls with an ID, or all if that is nil. Each still gets its reply.
func (s *session) cancelCalls(cause error, id *string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for c := range s.inFlight {
		if id == nil || c.call != nil && c.call.ID == *id {
			c.cancel(cause)
		}
	}
}

func (s *session) leaveIfDrained() {
	if !s.server.draining.Load() {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.inFlight) == 0 {
		s.leave(errShutdown)
	}
}

// leave closes the connection politely. The caller holds s.mu.
func (s *session) leave(reason error) {
	if s.leaving || s.wire == nil {
		return
	}
	s.leaving = true
	s.tasks.Go(func() {
		defer time.AfterFunc(farewellTimeout, func() { s.end(reason) }).Stop()
		s.wire.farewell(reason)
		s.end(reason)
	})
}

// watch closes the connection if it is idle or slow, and otherwise arranges to look again.
func (s *session) watch() {
	s.mu.Lock()
	defer s.mu.Unlock()
	limits := &s.server.limits
	switch {
	case s.leaving:
	case max(s.reading.elapsed(), s.writing.elapsed()) > limits.Transfer:
		s.server.metrics.refused[refusedSlow].Add(1)
		s.leave(errSlow)
	case len(s.inFlight) == 0 && s.reading.elapsed() == 0 && time.Since(s.quiet) > limits.Idle:
		s.server.metrics.refused[refusedIdle].Add(1)
		s.leave(errIdle)
	default:
		s.watchdog = time.AfterFunc(max(min(limits.Idle, limits.Transfer)/8, time.Millisecond), s.watch)
	}
}

// A stopwatch times one transfer.
type stopwatch struct{ start atomic.Pointer[time.Time] }

// begin starts the watch unless it is running.
func (w *stopwatch) begin() {
	if w.start.Load() == nil {
		w.start.Store(new(time.Now()))
	}
}

func (w *stopwatch) end() { w.start.Store(nil) }

func (w *stopwatch) elapsed() time.Duration {
	if start := w.start.Load(); start != nil {
		return time.Since(*start)
	}
	return 0
}

// sleep waits for d or until ctx is done.
func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}
