package link

import (
	"bytes"
	"crypto/tls"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"

	"github.com/omcas/omcas/openmath/scscp"
)

var upgrade = []string{
	"Connection", "Upgrade", "Upgrade", "websocket", "Sec-WebSocket-Version", "13", "Sec-WebSocket-Key", "AAAAAAAAAAAAAAAAAAAAAA==",
}

// statuses returns those of /ws and /eval.
func (s *testServer) statuses(query string, headers ...string) string {
	ws, _, _ := s.request("GET", "/ws"+query, "", slices.Concat(upgrade, headers)...)
	eval, _, _ := s.request("POST", "/eval"+query, "1", headers...)
	return fmt.Sprint(ws, " ", eval)
}

const (
	allowed   = "101 200"
	forbidden = "403 403"
)

func TestOrigin(t *testing.T) {
	s := start(t, Config{Access: Access{Origins: []string{"https://Geo.example:443/", "https://*.school.example", "localhost:3000"}}})
	check(t, s.statuses(""), allowed)
	for origin, want := range map[string]string{
		"http://" + s.web:                  allowed,
		"https://geo.example":              allowed,
		"https://maths.school.example":     allowed,
		"http://localhost:3000":            allowed,
		"http://geo.example":               forbidden,
		"https://geo.example:8443":         forbidden,
		"https://geo.example.other.test":   forbidden,
		"https://highschool.example":       forbidden,
		"https://a.school.example.test":    forbidden,
		"http://localhost:3001":            forbidden,
		"http://" + s.web + ".other.test":  forbidden,
		"http://" + s.web + "@other.test/": forbidden,
		"null":                             forbidden,
	} {
		check(t, origin+" "+s.statuses("", "Origin", origin), origin+" "+want)
	}
	for _, method := range []string{"OPTIONS", "POST"} {
		_, header, _ := s.request(method, "/eval", "1", "Origin", "https://geo.example")
		check(t, header.Get("Access-Control-Allow-Origin"), "https://geo.example")
	}
	for _, origin := range []string{"*", "null"} {
		check(t, start(t, Config{Access: Access{Origins: []string{origin}}}).statuses("", "Origin", "null"), allowed)
	}
	for _, origin := range []string{"", "https://geo.example/page", "*example.org"} {
		if _, err := New(Config{Access: Access{Origins: []string{origin}}}); err == nil {
			t.Errorf("%q was taken for an origin", origin)
		}
	}
}

func TestHost(t *testing.T) {
	s := start(t, Config{Access: Access{Hosts: []string{"cas.example"}}})
	for host, want := range map[string]string{
		"localhost:1": allowed, "[::1]:1": allowed, "CAS.example": allowed,
		"rebound.test:8080": forbidden, "127.0.0.1.rebound.test": forbidden, "localhost.rebound.test": forbidden,
	} {
		check(t, host+" "+s.statuses("", "Host", host, "Origin", "http://"+host), host+" "+want)
	}
}

func TestToken(t *testing.T) {
	s := start(t, Config{Access: Access{Token: "s3cret"}})
	check(t, s.statuses(""), "401 401")
	check(t, s.statuses("?token=s3cre", "Authorization", "Bearer s3cretx"), "401 401")
	check(t, s.statuses("?token=s3cret"), allowed)
	check(t, s.statuses("", "Authorization", "bearer s3cret"), allowed)
	check(t, s.statuses("?token=s3cret", "Origin", "https://other.test"), forbidden)
	status, header, _ := s.request("GET", "/ws", "", slices.Concat(upgrade, []string{"Sec-WebSocket-Protocol", "omcas, token.s3cret"})...)
	check(t, fmt.Sprint(status, " ", header.Get("Sec-WebSocket-Protocol")), "101 omcas")
	for path, want := range map[string]string{"/metrics": "401", "/healthz": "200", "/": "200", "/nothing": "404"} {
		status, _, _ := s.request("GET", path, "")
		check(t, fmt.Sprint(path, status), path+want)
	}
}

func TestTLS(t *testing.T) {
	issuer := httptest.NewTLSServer(nil) // for its certificate
	issuer.Close()
	s := start(t, Config{TLS: &tls.Config{Certificates: issuer.TLS.Certificates}, Access: Access{Token: "s3cret"}})
	options := scscp.Options{TLS: issuer.Client().Transport.(*http.Transport).TLSClientConfig}
	_, err := scscp.Dial(t.Context(), "wss://"+s.web, options)
	check(t, fmt.Sprint(err), "...401...token...")
	options.Token = "s3cret"
	c := must(scscp.Dial(t.Context(), "wss://"+s.web, options))
	defer c.Close()
	check(t, ask(c, parse("6*7")), "42")
}

func TestPage(t *testing.T) {
	page := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, "page "+r.URL.Path) })
	_, _, text := start(t, Config{Page: page}).request("GET", "/app.js", "")
	check(t, text, "page /app.js")
}

func TestMetricsAndLogs(t *testing.T) {
	var log bytes.Buffer
	s := start(t, Config{Logger: slog.New(slog.NewJSONHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))})
	for _, message := range []string{"private + 1", "private.private(1)", "<private", callXML("private", "1")} {
		s.request("POST", "/eval?token=private", message)
	}
	_, _, text := s.request("GET", "/metrics", "")
	parser := expfmt.NewTextParser(model.LegacyValidation)
	families := must(parser.TextToMetricFamilies(strings.NewReader(text)))
	if n := families["omcas_call_duration_seconds"].GetMetric()[0].GetHistogram().GetSampleCount(); n != 4 {
		t.Errorf("%d calls were timed", n)
	}
	check(t, text, `...omcas_calls_total{transport="http",outcome="value"} 2...{transport="http",outcome="error"} 2...`)
	s.Shutdown(t.Context())
	if logged := log.String(); strings.Count(logged, `"msg":"call"`) != 4 || strings.Contains(logged, "private") {
		t.Errorf("the log:\n%s", logged)
	}
}
