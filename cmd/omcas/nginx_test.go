package main

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"

	"github.com/omcas/omcas/testdata/nginx"
	"github.com/omcas/omcas/testdata/testenv"
)

const (
	proxiedToken = "SECRET+/="
	publicOrigin = "https://" + nginx.Name
)

// A proxied is omcas serve behind nginx, each as the manual says.
type proxied struct {
	*testing.T
	server *daemon
	proxy  *nginx.Proxy
	dir    string
}

func startProxied(t *testing.T, flags []string, changes ...string) proxied {
	testenv.Peer(t, "nginx")
	command, err := testenv.ManualBlock("operations.md", "sh\nomcas serve --allow-host", "token.txt", temporaryFile(t, proxiedToken))
	if err != nil {
		t.Fatal(err)
	}
	p := proxied{T: t, server: startServe(t, append(strings.Fields(command)[2:], flags...)...), dir: t.TempDir()}
	if p.proxy, err = nginx.Start(p.dir, p.server.host(), changes...); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.proxy.Stop)
	return p
}

// expect makes a request from 127.0.0.from, which is a POST if it has a body.
func (p proxied) expect(from byte, path, body string, status int, text string, headers ...string) {
	p.Helper()
	method := http.MethodGet
	if body != "" {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(p.Context(), method, publicOrigin+path, strings.NewReader(body))
	if err != nil {
		p.Fatal(err)
	}
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := p.proxy.Client(from).Do(request)
	if err != nil {
		p.Fatal(err)
	}
	defer response.Body.Close()
	if got, err := io.ReadAll(response.Body); err != nil || response.StatusCode != status || !strings.Contains(string(got), text) {
		p.Errorf("%s %v: %s %.200s, %v", path, headers, response.Status, got, err)
	}
}

// socket connects as our own page does. ask returns the reply to a message.
func (p proxied) socket(from byte) (ask func(string) string) {
	options := &websocket.DialOptions{HTTPClient: p.proxy.Client(from), HTTPHeader: http.Header{"Origin": {publicOrigin}}}
	conn, _, err := websocket.Dial(p.Context(), "wss://"+nginx.Name+"/ws?token="+proxiedToken, options) //nolint:bodyclose // Dial sees to that
	if err != nil {
		p.Fatal(err)
	}
	p.Cleanup(func() { _ = conn.CloseNow() })
	conn.SetReadLimit(-1)
	return func(message string) string {
		p.Helper()
		_ = conn.Write(p.Context(), websocket.MessageText, []byte(message))
		_, reply, err := conn.Read(p.Context())
		if err != nil {
			p.Fatal(err)
		}
		return strings.TrimSpace(string(reply))
	}
}

func TestTheManualsNginx(t *testing.T) {
	t.Parallel()
	p := startProxied(t, []string{"--max-message=4MiB"})
	const eval = "/eval?token=" + proxiedToken
	p.expect(1, "/", "", 200, "<html")
	p.expect(1, "/readyz", "", 200, "ready")
	p.expect(1, "/eval", "2^7", 401, "token")
	p.expect(1, eval, "2^7", 200, "128", "Origin", publicOrigin)
	p.expect(1, eval, "2^7", 403, "Origin", "Origin", "https://other.example.org")
	large := `"` + strings.Repeat("x", 3<<20) + `"`
	p.expect(1, eval, large, 200, large)
	p.expect(1, eval, large+large, 200, "past the size limit of 4194304")
	if got := p.socket(1)(large); got != large {
		t.Errorf("a large message came back as %.100s", got)
	}

	p.server.kill()
	p.expect(1, eval, "2^7", 502, "")
	p.expect(1, "/last", "", 502, "") // by now the one before is logged
	logs, _ := filepath.Glob(filepath.Join(p.dir, "*.log"))
	text := p.server.logged()
	for _, path := range logs {
		log, _ := os.ReadFile(path)
		text += string(log)
	}
	if strings.Contains(text, "SECRET") || !strings.Contains(text, `"POST /eval" 502`) {
		t.Errorf("the logs must have the requests without the token:\n%s", text)
	}
}

func TestClientsOfNginxAreToldApart(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs several loopback addresses")
	}
	t.Parallel()
	p := startProxied(t, []string{"--max-host-connections=1"})
	p.socket(2)
	p.expect(2, "/readyz", "", 503, "too many connections", "X-Forwarded-For", "192.0.2.1")
	p.expect(3, "/eval?token="+proxiedToken, "2^7", 200, "128", "X-Forwarded-For", "127.0.0.2")
	p.server.awaitLog(t, `"remote":"127.0.0.2"`)
}

// Here nginx is left with its own Host header, and both it and the pings are hurried.
func TestAQuietSocketOutlastsTheTimeoutOfNginx(t *testing.T) {
	t.Parallel()
	const timeout = 3 * time.Second
	p := startProxied(t, []string{"--ping-interval=100ms"}, "proxy_set_header Host $host;", "", "90s", fmt.Sprint(timeout))
	ask := p.socket(1)
	cookie := ask("scscp2.store_session(2^7)")
	time.Sleep(timeout + time.Second)
	if got := ask(cookie + " + 1"); got != "129" {
		t.Errorf("%s + 1 is %s", cookie, got)
	}
}
