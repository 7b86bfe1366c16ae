// Package link is the service's listeners: the WebSocket, POST /eval and SCSCP on TCP. All three hand
// their messages to one kind of session, which hands the mathematics to a [worker.Runner].
package link

import (
	"cmp"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"sync/atomic"

	"github.com/omcas/omcas/phrasebook/worker"
)

// A Config describes a [Server]. The zero value evaluates in this process under the default limits, and
// serves clients on loopback.
type Config struct {
	// Runner runs the jobs of kind [JobKind], for which [Handler] is the handler.
	Runner worker.Runner
	Limits Limits
	// Store keeps the persistent cookies. Without one they are refused.
	Store Store
	// Page answers GET / and every other path that is not the link's own.
	Page http.Handler
	// Access says who may use the HTTP routes.
	Access Access
	// TLS, if set, encrypts the connections of Serve.
	TLS *tls.Config
	// Version is the service's version, as told to clients.
	Version string
	// Logger may be nil. No message's content is logged.
	Logger *slog.Logger
}

// A Server answers OpenMath over any number of listeners.
type Server struct {
	config    Config
	limits    Limits
	jobLimits []byte // the limits that apply where a job runs, as JSON
	shortcut  bool   // trivial calls skip the runner
	log       *slog.Logger
	routes    *http.ServeMux
	http      *http.Server
	metrics   metrics
	rings     ringCache

	connections connectionCounter
	buffered    atomic.Int64  // bytes that sessions hold beyond their allowance
	decoders    chan struct{} // bounds the large messages being decoded at once
	serial      atomic.Uint64
	scscpAddr   atomic.Pointer[string]
	draining    atomic.Bool
	alive       sync.WaitGroup // counts sessions

	mu        sync.Mutex
	sessions  map[*session]struct{}
	listeners []net.Listener // of SCSCP
}

// New returns a server that is not yet listening.
func New(config Config) (*Server, error) {
	if err := errors.Join(config.Limits.check(), config.Access.check()); err != nil {
		return nil, err
	}
	if config.Runner == nil {
		config.Runner = worker.Local{JobKind: Handler(nil)}
	}
	config.Version = cmp.Or(config.Version, "unknown")
	s := &Server{
		config:   config,
		limits:   config.Limits.withDefaults(),
		log:      cmp.Or(config.Logger, slog.New(slog.DiscardHandler)),
		decoders: make(chan struct{}, 2),
		sessions: map[*session]struct{}{},
	}
	_, s.shortcut = config.Runner.(*worker.Pool) // whoever chose another runner wants the calls to go there
	var err error
	if s.jobLimits, err = json.Marshal(s.limits.forJobs()); err != nil {
		return nil, err
	}
	s.routes = s.newRoutes()
	s.http = &http.Server{
		Handler:        s,
		ReadTimeout:    s.limits.Transfer,
		WriteTimeout:   s.limits.Transfer,
		IdleTimeout:    min(s.limits.Idle, s.limits.Transfer),
		MaxHeaderBytes: 64 << 10,
		ConnContext:    rememberExcess,
		ErrorLog:       slog.NewLogLogger(s.log.Handler(), slog.LevelDebug),
	}
	return s, nil
}

// Serve answers HTTP and WebSocket clients on l until Shutdown, and then returns nil.
func (s *Server) Serve(l net.Listener) error {
	l = countedListener{Listener: l, server: s, forwarded: true}
	if s.config.TLS != nil {
		l = tls.NewListener(l, s.config.TLS)
	}
	if err := s.http.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// Shutdown stops listening and refuses further calls. Calls in progress may finish until ctx is done;
// the rest are then answered with an error. It returns when every connection has been closed.
func (s *Server) Shutdown(ctx context.Context) {
	s.mu.Lock()
	s.draining.Store(true)
	for _, l := range s.listeners {
		l.Close()
	}
	s.mu.Unlock()
	s.eachSession((*session).leaveIfDrained)

	// The stages: calls finish; calls are cancelled and answered; connections are cut.
	farewell, cut := context.WithCancel(context.Background())
	defer cut()
	defer context.AfterFunc(ctx, func() {
		s.eachSession(func(session *session) { session.cancelCalls(errShutdown, nil) })
		sleep(farewell, farewellTimeout)
		cut()
	})()
	defer context.AfterFunc(farewell, func() {
		s.eachSession(func(session *session) { session.end(errShutdown) })
	})()
	if s.http.Shutdown(farewell) != nil {
		s.http.Close()
	}
	s.alive.Wait()
}

func (s *Server) eachSession(do func(*session)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for session := range s.sessions {
		do(session)
	}
}
