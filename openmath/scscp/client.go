package scscp

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// Options adjusts a [Client]. The zero value is ready.
type Options struct {
	// Format is the encoding of calls. SCSCP itself has only XML and Binary; omcas reads them all.
	Format encoding.Format
	// Token is presented to a WebSocket server that asks for one.
	Token string
	// TLS configures a wss connection.
	TLS *tls.Config
	// Limits and MaxReply, in bytes (1 GiB if zero), bound the replies.
	Limits   openmath.Limits
	MaxReply int
}

// Service is what a server says of itself on connecting.
type Service struct{ Name, Version, ID string }

// A Client is one session with a server. It is safe for concurrent use; over a WebSocket, concurrent
// calls overtake one another.
type Client struct {
	transport transport
	options   Options
	service   Service
	serial    atomic.Uint64
	outbox    chan func() error
	loops     sync.WaitGroup
	// session ends, with the reason as its cause, when the connection does.
	session context.Context
	end     context.CancelCauseFunc

	mu      sync.Mutex
	pending map[string]chan result
}

type result struct {
	reply Reply
	err   error
}

// Dial connects to scscp://host[:port], to host[:port], which means the same, or to a ws:// or wss:// URL,
// whose path is /ws if it has none. ctx bounds only the connecting.
func Dial(ctx context.Context, address string, options Options) (*Client, error) {
	if !strings.Contains(address, "://") {
		address = "scscp://" + address
	}
	u, err := url.Parse(address)
	if err != nil {
		return nil, err
	} else if u.Hostname() == "" {
		return nil, fmt.Errorf("%q names no host", u.Redacted())
	}
	options.MaxReply = cmp.Or(options.MaxReply, 1<<30)
	c := &Client{options: options, outbox: make(chan func() error), pending: map[string]chan result{}}
	switch u.Scheme {
	case "scscp":
		c.transport, c.service, err = dialTCP(ctx, net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), DefaultPort)), options)
	case "ws", "wss", "http", "https":
		if u.Path == "" || u.Path == "/" {
			u.Path = "/ws"
		}
		c.transport, c.service, err = dialWebSocket(ctx, u.String(), options)
	default:
		err = fmt.Errorf("cannot connect to a %s URL: use ws://, wss:// or scscp://", u.Scheme)
	}
	if err != nil {
		return nil, err
	}
	c.session, c.end = context.WithCancelCause(context.Background())
	c.loops.Go(c.readLoop)
	c.loops.Go(c.writeLoop)
	context.AfterFunc(c.session, c.transport.close)
	return c, nil
}

// Service returns what the server said of itself.
func (c *Client) Service() Service { return c.service }

// Close ends the session. Calls in progress fail.
func (c *Client) Close() error {
	c.end(net.ErrClosed)
	c.loops.Wait()
	return nil
}

// Call returns the value of body, which is nil if the procedure returns nothing. If the server answers
// with an error object, the error is a [*TerminatedError].
func (c *Client) Call(ctx context.Context, body openmath.Object) (openmath.Object, error) {
	reply, err := c.Do(ctx, Call{Body: body})
	if err == nil && reply.Error != nil {
		return nil, &TerminatedError{reply.Error}
	}
	return reply.Value, err
}

// Do sends a call, under a fresh ID if it has none, and waits for the reply. When ctx ends, Do asks the
// server to terminate the call and returns at once; the session goes on.
func (c *Client) Do(ctx context.Context, call Call) (Reply, error) {
	if call.ID == "" {
		call.ID = "omcas:" + strconv.FormatUint(c.serial.Add(1), 10)
	}
	if call.Return < ReturnObject || call.Return > ReturnNothing {
		return Reply{}, fmt.Errorf("%d is not a Return", call.Return)
	}
	if t, ok := c.transport.(*tcpTransport); ok && (t.version == "1.0" || t.version == "1.1" || t.version == "1.2") {
		call.Before13 = true
	}
	if c.service.Name == "GAP" && call.Body != nil {
		call.Body = ForGAP(call.Body)
	}
	message, err := c.options.Format.Encode(call.Object())
	if err != nil {
		return Reply{}, err
	}
	answer := make(chan result, 1)
	if !c.expect(call.ID, answer) {
		return Reply{}, fmt.Errorf("the call %q is already in progress", call.ID)
	}
	if err := c.post(ctx, func() error { return c.transport.send(message) }); err != nil {
		c.deliver(call.ID, result{})
		return Reply{}, err
	}
	select {
	case r := <-answer:
		return r.reply, r.err
	case <-ctx.Done():
		terminate := Instruction{KeyTerminate, []string{callID, call.ID}}
		go c.post(context.Background(), func() error { return c.transport.instruct(terminate) }) //nolint:errcheck // the session has ended
		return Reply{}, ctx.Err()
	case <-c.session.Done():
		select {
		case r := <-answer: // came just before the end
			return r.reply, r.err
		default:
			return Reply{}, context.Cause(c.session)
		}
	}
}

// AllowedHeads asks which procedures the server offers. It returns those named one by one, and the
// dictionaries that are offered whole.
func (c *Client) AllowedHeads(ctx context.Context) (symbols []*openmath.Symbol, dictionaries []string, err error) {
	set, err := c.Call(ctx, openmath.Call("scscp2", "get_allowed_heads"))
	members, _ := openmath.Match(set, "scscp2", "symbol_set")
	for _, member := range members {
		if symbol, ok := member.(*openmath.Symbol); ok {
			symbols = append(symbols, symbol)
		} else if args, _ := openmath.Match(member, "meta", "CDName"); len(args) == 1 {
			if name, ok := args[0].(*openmath.String); ok {
				dictionaries = append(dictionaries, name.Value)
			}
		}
	}
	return symbols, dictionaries, err
}

// post hands a write to writeLoop, so that giving up on a call never leaves half a message.
func (c *Client) post(ctx context.Context, write func() error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case c.outbox <- write:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-c.session.Done():
		return context.Cause(c.session)
	}
}

func (c *Client) writeLoop() {
	for {
		select {
		case write := <-c.outbox:
			if err := write(); err != nil {
				c.end(err)
			}
		case <-c.session.Done():
			return
		}
	}
}

func (c *Client) readLoop() {
	for {
		message, err := c.transport.receive()
		if err != nil {
			c.end(err)
			return
		}
		var r result
		var o openmath.Object
		if o, _, r.err = encoding.Decode(message, c.options.Limits); r.err == nil {
			r.reply, r.err = ParseReply(o)
		} else {
			r.reply.ID, _ = FindCallID(message)
		}
		if r.err != nil {
			r.err = fmt.Errorf("cannot read the reply: %w", r.err)
		}
		if !c.deliver(r.reply.ID, r) {
			// Some call will now never be answered, and there is no telling which.
			if r.err == nil && r.reply.Error != nil {
				r.err = &TerminatedError{r.reply.Error}
			}
			c.end(errors.Join(fmt.Errorf("a reply has the unknown call_id %q", r.reply.ID), r.err))
		}
	}
}

func (c *Client) expect(id string, answer chan result) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.pending[id] != nil {
		return false
	}
	c.pending[id] = answer
	return true
}

// deliver gives r to the call with that id. A reply without one can belong only to a sole call in progress.
func (c *Client) deliver(id string, r result) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if id == "" && len(c.pending) == 1 {
		for id = range c.pending {
		}
	}
	answer := c.pending[id]
	if answer != nil {
		delete(c.pending, id)
		answer <- r
	}
	return answer != nil
}
