// Package bus is a connection to NATS that never gives up, keeps its secrets out of logs and errors, and can
// say why it does not work.
package bus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// RequestTimeout bounds one try at a request. A cluster without a leader drops requests without a word.
const RequestTimeout = 2 * time.Second

const (
	reconnectWait = 250 * time.Millisecond
	// denialLife is how long a refusal of permission is taken to explain a failure.
	denialLife = 3 * RequestTimeout
)

// A Config describes a [Conn].
type Config struct {
	// URL is the server, or several between commas.
	URL string
	Identity
	// Name is how the server's monitoring shows the connection.
	Name string
	// Replicas is how many nodes hold each stream. 0 stands for three, or as many as there are.
	Replicas int
	// KeepTrying makes Dial succeed although no server accepts the connection yet.
	KeepTrying bool
	// Logger may be nil.
	Logger *slog.Logger
}

// A Conn is a connection to NATS.
type Conn struct {
	Log *slog.Logger

	options  nats.Options
	replicas int
	current  atomic.Pointer[jetstream.JetStream]
	epoch    atomic.Uint64

	outage, complaint, shortfall Alarm

	stop   context.CancelFunc
	keeper sync.WaitGroup

	mu            sync.Mutex
	subscriptions []subscription
	denial        error
	deniedAt      time.Time
	deafSince     time.Time // when a subscription that must last was refused
}

type subscription struct {
	subject, group string
	handler        nats.MsgHandler
}

// Dial connects. The caller must Close the connection.
func Dial(config Config) (*Conn, error) {
	servers, err := parseServers(config.URL)
	if err != nil {
		return nil, err
	}
	if config.Replicas < 0 || config.Replicas > maxReplicas {
		return nil, fmt.Errorf("NATS keeps from 1 to %d replicas, not %d", maxReplicas, config.Replicas)
	}
	identity, err := config.options()
	if err != nil {
		return nil, err
	}
	log := cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	c := &Conn{
		Log: log, options: nats.GetDefaultOptions(), replicas: config.Replicas,
		outage:    Alarm{Log: log, Raised: "no connection to NATS"},
		complaint: Alarm{Log: log, Raised: "NATS reports an error"},
		shortfall: Alarm{Log: log, Raised: "a stream on NATS is not as it should be"},
	}
	for _, server := range servers {
		c.options.Servers = append(c.options.Servers, server.String())
	}
	for _, option := range append(identity, nats.Name(config.Name),
		nats.MaxReconnects(-1), nats.IgnoreAuthErrorAbort(), nats.RetryOnFailedConnect(config.KeepTrying),
		nats.ReconnectWait(reconnectWait), nats.ReconnectJitter(reconnectWait/2, reconnectWait),
		nats.ReconnectBufSize(-1), // every sender repeats what is lost
		nats.PingInterval(2*time.Second), nats.MaxPingsOutstanding(3), nats.NoCallbacksAfterClientClose(),
		nats.ConnectHandler(c.onConnect), nats.ReconnectHandler(c.onConnect), nats.ErrorHandler(c.onError),
		nats.DisconnectErrHandler(c.onOutage), nats.ReconnectErrHandler(c.onOutage),
	) {
		if err := option(&c.options); err != nil {
			return nil, err
		}
	}
	if err := c.connect(); err != nil {
		return nil, fmt.Errorf("cannot connect to NATS: %w", err)
	}
	c.options.RetryOnFailedConnect = true
	var ctx context.Context
	ctx, c.stop = context.WithCancel(context.Background())
	c.keeper.Go(func() { c.keepOpen(ctx) })
	return c, nil
}

func (c *Conn) connect() error {
	conn, err := c.options.Connect()
	if err != nil {
		return err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	js, err := jetstream.New(conn)
	for _, s := range c.subscriptions {
		if err == nil {
			_, err = conn.QueueSubscribe(s.subject, s.group, s.handler)
		}
	}
	if err != nil {
		conn.Close()
		return err
	}
	c.current.Store(&js)
	return nil
}

// keepOpen does what the library does not. That closes a connection for good after most errors from the
// server, and asks only once for a subscription, which an operator may permit later.
func (c *Conn) keepOpen(ctx context.Context) {
	for Sleep(ctx, 2*reconnectWait) {
		c.mu.Lock()
		deaf := !c.deafSince.IsZero() && time.Since(c.deafSince) > denialLife/2
		if deaf {
			c.deafSince = time.Time{}
		}
		c.mu.Unlock()
		if conn := c.NATS(); conn.IsClosed() {
			c.onOutage(conn, cmp.Or(conn.LastError(), nats.ErrConnectionClosed))
			c.onOutage(conn, c.connect())
		} else if deaf {
			c.onOutage(conn, conn.ForceReconnect())
		}
	}
}

func (c *Conn) onConnect(conn *nats.Conn) {
	expected := c.epoch.Add(1) > 1 && c.outage.Err() == nil // keepOpen asked for it
	c.outage.Set(nil)
	if server, err := url.Parse(conn.ConnectedUrl()); err == nil && server.Host != "" && !expected {
		c.Log.Info("connected to NATS", "server", server.Host)
	}
}

func (c *Conn) onOutage(_ *nats.Conn, err error) {
	if failure, ok := errors.AsType[*net.OpError](err); ok && failure.Source != nil {
		err = failure.Err // without our port, which is new each time
	}
	if err != nil {
		c.outage.Set(err)
	}
}

// subjectTail is the part of a subject that differs from one message to the next, and may be a cookie's key.
var subjectTail = regexp.MustCompile(`((?:_INBOX|\$JS\.ACK|omcas\.v1\.\w+)\.)[^"]*`)

func (c *Conn) onError(conn *nats.Conn, _ *nats.Subscription, err error) {
	if !conn.IsConnected() {
		c.onOutage(conn, err)
		return
	}
	if !errors.Is(err, nats.ErrPermissionViolation) && !errors.Is(err, nats.ErrMaxSubscriptionsExceeded) {
		c.complaint.Set(err)
		return
	}
	text := strings.TrimPrefix(err.Error(), nats.ErrPermissionViolation.Error()+": ")
	c.mu.Lock()
	defer c.mu.Unlock()
	c.denial, c.deniedAt = fmt.Errorf("NATS refuses this user: %s", subjectTail.ReplaceAllString(text, "$1>")), time.Now()
	c.complaint.Set(c.denial)
	lasting := slices.ContainsFunc(c.subscriptions, func(s subscription) bool { return strings.Contains(text, strconv.Quote(s.subject)) })
	if strings.Contains(text, "Subscription") && c.deafSince.IsZero() && (lasting || strings.Contains(text, nats.InboxPrefix)) {
		c.deafSince = time.Now()
	}
}

// Close sends what is pending and disconnects.
func (c *Conn) Close() {
	c.stop()
	c.keeper.Wait()
	if conn := c.NATS(); conn.IsConnected() {
		_ = conn.FlushTimeout(RequestTimeout)
	}
	c.NATS().Close()
}

// JetStream returns the library's handle, which is not to be kept: it may be replaced.
func (c *Conn) JetStream() jetstream.JetStream { return *c.current.Load() }

// NATS returns the library's connection, which is not to be kept either.
func (c *Conn) NATS() *nats.Conn { return c.JetStream().Conn() }

// Epoch counts the connections that have been made.
func (c *Conn) Epoch() uint64 { return c.epoch.Load() }

// Subscribe handles a subject until Close. If group is not empty, one of its members gets each message.
func (c *Conn) Subscribe(subject, group string, handler nats.MsgHandler) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.subscriptions = append(c.subscriptions, subscription{subject, group, handler})
	_, err := c.NATS().QueueSubscribe(subject, group, handler)
	return err
}

// Outage says why there is no connection, or returns nil.
func (c *Conn) Outage() error {
	if c.NATS().IsConnected() {
		return nil
	}
	return fmt.Errorf("no connection to NATS: %w", cmp.Or(c.outage.Err(), nats.ErrDisconnected))
}

// Denial returns what NATS has refused to permit lately, or nil. A refused request only seems to go unanswered.
func (c *Conn) Denial() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if time.Since(c.deniedAt) > denialLife {
		return nil
	}
	return c.denial
}

// Sleep waits for d and reports whether ctx is still going.
func Sleep(ctx context.Context, d time.Duration) bool {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
