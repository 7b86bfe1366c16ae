package link

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coder/websocket"

	"github.com/omcas/omcas/phrasebook/worker"
)

var loopback = []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}

func TestForwardedAddressIsTakenFromTrustedProxiesOnly(t *testing.T) {
	access := Access{Proxies: append(slices.Clone(loopback), netip.MustParsePrefix("10.0.0.0/8"))}
	for _, c := range [][3]string{
		{"127.0.0.1:5", "", "127.0.0.1:5"},
		{"127.0.0.1:5", "192.0.2.1", "192.0.2.1"},
		{"[::ffff:127.0.0.1]:5", "192.0.2.1:77", "192.0.2.1"},
		{"127.0.0.1:5", "[2001:DB8::1]:77", "2001:db8::1"},
		{"127.0.0.1:5", "2001:db8::1", "2001:db8::1"},
		{"127.0.0.1:5", "198.51.100.9, 192.0.2.1, 10.1.1.1", "192.0.2.1"},
		{"127.0.0.1:5", "198.51.100.9\n192.0.2.1", "192.0.2.1"},
		{"127.0.0.1:5", "192.0.2.1, unknown", "127.0.0.1:5"},
		{"192.0.2.7:5", "10.1.1.1", "192.0.2.7:5"},
	} {
		r := &http.Request{RemoteAddr: c[0], Header: http.Header{"X-Forwarded-For": strings.Split(c[1], "\n")}}
		check(t, access.clientAddress(r), c[2])
	}
}

func TestEachClientOfAProxyHasItsOwnConnectionLimit(t *testing.T) {
	s := start(t, Config{Limits: Limits{HostConnections: 1}, Access: Access{Proxies: loopback}})
	options := &websocket.DialOptions{HTTPHeader: http.Header{"X-Forwarded-For": {"192.0.2.1"}}}
	conn, _, err := websocket.Dial(t.Context(), "ws://"+s.web+"/ws", options) //nolint:bodyclose // Dial sees to that
	if err != nil {
		t.Fatal(err)
	}
	defer conn.CloseNow() //nolint:errcheck // the test is over
	for client, want := range map[string]string{"192.0.2.1": "503", "192.0.2.2": "200"} {
		status, _, _ := s.request("POST", "/eval", "1", "X-Forwarded-For", client)
		check(t, fmt.Sprint(status), want)
	}
}

func TestOwnPageBehindAProxyThatRewritesHost(t *testing.T) {
	s := start(t, Config{Access: Access{Hosts: []string{"cas.example", "lab.example:8443", "*"}}})
	for _, c := range [][3]string{
		{s.web, "https://cas.example", allowed},
		{s.web, "https://lab.example:8443", allowed},
		{"lab.example", "https://lab.example:8443", allowed},
		{s.web, "https://cas.example:8443", forbidden},
		{s.web, "https://lab.example", forbidden},
		{s.web, "https://other.test", forbidden},
		{s.web, "https://*", forbidden},
		{"cas.example:8080", "https://cas.example", forbidden},
	} {
		check(t, c[1]+" "+s.statuses("", "Host", c[0], "Origin", c[1]), c[1]+" "+c[2])
	}
}

func TestTokenInAURL(t *testing.T) {
	for _, token := range []string{"a+b/c==", "100%", "a%41", "a;b", "a&b"} {
		s := start(t, Config{Access: Access{Token: token}})
		check(t, s.statuses("?token="+token), allowed)
		check(t, s.statuses("?x=1&token="+url.QueryEscape(token)+"&y=2"), allowed)
		check(t, s.statuses("?token=a"), "401 401")
		check(t, s.statuses("?notoken="+token), "401 401")
	}
}

func TestAQuietWebSocketIsPinged(t *testing.T) {
	s := start(t, Config{Limits: Limits{Ping: 5 * time.Millisecond}})
	var pings atomic.Int64
	options := &websocket.DialOptions{OnPingReceived: func(context.Context, []byte) bool { return pings.Add(1) > 0 }}
	conn, _, err := websocket.Dial(t.Context(), "ws://"+s.web+"/ws", options) //nolint:bodyclose // Dial sees to that
	if err != nil {
		t.Fatal(err)
	}
	defer conn.CloseNow() //nolint:errcheck // the test is over
	conn.CloseRead(t.Context())
	eventually(t, "pings keep coming", func() bool { return pings.Load() >= 3 })
}

// A fixedRunner answers every job with its reply, or else fails it at its deadline with its trouble.
type fixedRunner struct {
	reply   string
	trouble error
}

func (r fixedRunner) Ready() error { return r.trouble }

func (r fixedRunner) Run(ctx context.Context, _ worker.Job) ([]byte, error) {
	if r.trouble != nil {
		<-ctx.Done()
	}
	return append([]byte{byte(outcomeValue)}, r.reply...), r.trouble
}

func TestRepliesOfEveryFrameLength(t *testing.T) {
	for _, size := range []int{1, 125, 126, fragmentSize - 1, fragmentSize, fragmentSize + 1, 3 * fragmentSize} {
		want := strings.Repeat("aé", size)[:size]
		c := start(t, Config{Runner: fixedRunner{reply: want}}).webSocket()
		c.send("x")
		if got, err := c.receive(); string(got) != want {
			t.Errorf("%d bytes: got %d, %v", size, len(got), err)
		}
	}
}

func TestPingDuringASlowlyReadReply(t *testing.T) {
	t.Parallel()
	const size = 12 << 20
	s := start(t, Config{Runner: fixedRunner{reply: strings.Repeat("x", size)}})
	var ponged atomic.Bool
	options := &websocket.DialOptions{OnPongReceived: func(context.Context, []byte) { ponged.Store(true) }}
	conn, _, err := websocket.Dial(t.Context(), "ws://"+s.web+"/ws", options) //nolint:bodyclose // Dial sees to that
	if err != nil {
		t.Fatal(err)
	}
	defer conn.CloseNow() //nolint:errcheck // the test is over
	conn.SetReadLimit(-1)
	_ = conn.Write(t.Context(), websocket.MessageText, []byte("x"))
	_, reply, err := conn.Reader(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	time.Sleep(200 * time.Millisecond) // the sockets fill
	go func() { _ = conn.Ping(t.Context()) }()
	time.Sleep(6 * time.Second) // longer than the library waits to write a pong
	if n, err := io.Copy(io.Discard, reply); n != size || !ponged.Load() {
		t.Errorf("read %d bytes, %v; a pong came before their end: %v", n, err, ponged.Load())
	}
}

func TestReadinessAndTheCauseOfAFailure(t *testing.T) {
	ask := func(s *testServer, method, path string) string {
		status, _, text := s.request(method, path, "x")
		return fmt.Sprint(status, " ", text)
	}
	check(t, ask(start(t, Config{}), "GET", "/readyz"), "200 ready\n")
	trouble := errors.Join(worker.ErrUnavailable, errors.New("the cable is cut"))
	s := start(t, Config{Runner: fixedRunner{trouble: trouble}, Limits: Limits{Runtime: time.Second}, Access: Access{Token: "t"}})
	check(t, ask(s, "GET", "/healthz"), "200 ok\n")
	check(t, ask(s, "GET", "/readyz"), "503 not ready; ask with the token to learn why\n")
	check(t, ask(s, "GET", "/readyz?token=t"), "503 not ready: ...the cable is cut\n")
	check(t, ask(s, "POST", "/eval?token=t"), "503 ...asynchronousError...the cable is cut...")
}
