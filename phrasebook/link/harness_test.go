package link

import (
	"bytes"
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coder/websocket"
	"go.uber.org/goleak"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook/worker"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// A testRunner evaluates here, but holds back a message that mentions "endless" until it is cancelled or released.
type testRunner struct {
	held    atomic.Int64
	release chan struct{}
}

func (r *testRunner) Run(ctx context.Context, job worker.Job) ([]byte, error) {
	if bytes.Contains(job.Request, []byte("endless")) {
		r.held.Add(1)
		defer r.held.Add(-1)
		select {
		case <-ctx.Done():
		case <-r.release:
		}
	}
	return worker.Local{JobKind: Handler(nil)}.Run(ctx, job)
}

type testServer struct {
	*Server
	t        testing.TB
	runner   *testRunner
	web, tcp string // addresses
}

func start(t testing.TB, config Config) *testServer {
	t.Helper()
	s := &testServer{t: t, runner: &testRunner{release: make(chan struct{})}}
	if config.Runner == nil {
		config.Runner = s.runner
	}
	s.Server = must(New(config))
	s.shortcut = true
	web, tcp := must(net.Listen("tcp", "127.0.0.1:0")), must(net.Listen("tcp", "127.0.0.1:0"))
	s.web, s.tcp = web.Addr().String(), tcp.Addr().String()
	stopped := make(chan error, 2)
	go func() { stopped <- s.Serve(web) }()
	go func() { stopped <- s.ServeSCSCP(tcp) }()
	t.Cleanup(func() {
		http.DefaultClient.CloseIdleConnections()
		s.Shutdown(t.Context())
		for range 2 {
			if err := <-stopped; err != nil {
				t.Error(err)
			}
		}
		if n := s.buffered.Load(); n != 0 {
			t.Errorf("%d bytes are still accounted for", n)
		}
	})
	return s
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func (s *testServer) awaitHeld(n int64) {
	s.t.Helper()
	eventually(s.t, "the endless calls are as many as expected", func() bool { return s.runner.held.Load() == n })
}

func parse(text string) openmath.Object {
	return must(encoding.Text.Decode([]byte(text), openmath.Limits{}))
}

func show(o openmath.Object) string {
	if o == nil {
		return "nothing"
	}
	return string(must(encoding.Text.Encode(o)))
}

func xml(o openmath.Object) string { return string(must(encoding.XML.Encode(o))) }

func callXML(id, body string) string { return xml(scscp.Call{ID: id, Body: parse(body)}.Object()) }

// summary writes a reply as "ID: value" or "value", and an error object as its symbol and arguments.
func summary(message []byte) string {
	o, _, err := encoding.Decode(message, openmath.Limits{})
	if err != nil {
		return "unreadable: " + err.Error()
	}
	r, err := scscp.ParseReply(o)
	if err != nil {
		return show(o)
	}
	text := show(r.Value)
	if r.Error != nil {
		text = (&scscp.TerminatedError{Object: r.Error}).Error()
	}
	if _, wrapped := o.(*openmath.Attribution); wrapped {
		text = r.ID + ": " + text
	}
	return text
}

// check compares got with want, in which "..." stands for any text.
func check(t testing.TB, got, want string) {
	t.Helper()
	rest, ok := got, true
	for i, part := range strings.Split(want, "...") {
		if i == 0 {
			rest, ok = strings.CutPrefix(rest, part)
		} else if ok {
			_, rest, ok = strings.Cut(rest, part)
		}
	}
	if !ok || rest != "" && !strings.HasSuffix(want, "...") {
		t.Errorf("got  %.300s\nwant %s", got, want)
	}
}

// A rawClient exchanges messages as they are, on either lasting transport.
type rawClient struct {
	t        testing.TB
	send     func(message string)
	instruct func(text string)
	receive  func() ([]byte, error)
	close    func()
}

func (c *rawClient) expect(want string) {
	c.t.Helper()
	message, err := c.receive()
	if err != nil {
		check(c.t, "closed: "+err.Error(), want)
		return
	}
	check(c.t, summary(message), want)
}

func (s *testServer) webSocket() *rawClient {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	conn, _, err := websocket.Dial(ctx, "ws://"+s.web+"/ws", nil) //nolint:bodyclose // Dial sees to that
	if err != nil {
		s.t.Fatal(err)
	}
	conn.SetReadLimit(-1)
	c := &rawClient{t: s.t, close: func() { _ = conn.CloseNow(); cancel() }}
	c.send = func(message string) { _ = conn.Write(ctx, websocket.MessageText, []byte(message)) }
	c.instruct = c.send
	c.receive = func() ([]byte, error) {
		_, message, err := conn.Read(ctx)
		return message, err
	}
	s.t.Cleanup(c.close)
	return c
}

func (s *testServer) dialTCP(address string) *net.TCPConn {
	conn := must(net.Dial("tcp", address))
	_ = conn.SetDeadline(time.Now().Add(time.Minute))
	s.t.Cleanup(func() { conn.Close() })
	return conn.(*net.TCPConn)
}

type quitError struct{ reason string }

func (e quitError) Error() string { return e.reason }

func (s *testServer) scscp() *rawClient {
	conn := s.dialTCP(s.tcp)
	in := scscp.NewReader(conn)
	c := &rawClient{t: s.t, close: func() { conn.Close() }}
	c.instruct = func(text string) { _, _ = io.WriteString(conn, text) }
	c.send = func(message string) { _, _ = conn.Write(scscp.AppendBlock(nil, []byte(message))) }
	c.receive = func() ([]byte, error) {
		var block bytes.Buffer
		for {
			instruction, err := in.Next(&block)
			if reason, ok := instruction.Get("reason"); ok {
				err = quitError{reason}
			}
			if err != nil || instruction.Key == scscp.KeyEnd {
				return block.Bytes(), err
			}
		}
	}
	c.instruct(`<?scscp version="1.3" ?>`)
	return c
}

// onBoth runs a test over each lasting transport, with a server of its own.
func onBoth(t *testing.T, config Config, test func(t *testing.T, s *testServer, dial func() *rawClient)) {
	t.Run("websocket", func(t *testing.T) {
		s := start(t, config)
		test(t, s, s.webSocket)
	})
	t.Run("scscp", func(t *testing.T) {
		s := start(t, config)
		test(t, s, s.scscp)
	})
}

// request makes an HTTP request. headers holds names and values in turn.
func (s *testServer) request(method, path, body string, headers ...string) (status int, header http.Header, text string) {
	r := must(http.NewRequest(method, "http://"+s.web+path, strings.NewReader(body)))
	for ; len(headers) > 0; headers = headers[2:] {
		if r.Header.Set(headers[0], headers[1]); headers[0] == "Host" {
			r.Host = headers[1]
		}
	}
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		return 0, nil, err.Error()
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusSwitchingProtocols {
		text = string(must(io.ReadAll(response.Body)))
	}
	return response.StatusCode, response.Header, text
}

func (s *testServer) client(address string) *scscp.Client {
	c := must(scscp.Dial(s.t.Context(), address, scscp.Options{}))
	s.t.Cleanup(func() { c.Close() })
	return c
}

// ask returns the value of body, or the error, as text.
func ask(c *scscp.Client, body openmath.Object) string {
	value, err := c.Call(context.Background(), body)
	if err != nil {
		return err.Error()
	}
	return show(value)
}
