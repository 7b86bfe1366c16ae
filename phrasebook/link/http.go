package link

import (
	"errors"
	"io"
	"mime"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"
)

var errConnections = busy("too many connections")

const routeList = `omcas: computer algebra over OpenMath

GET  /ws       WebSocket: one object in, its value out
POST /eval     one object in the body, its value in the response
GET  /healthz  200 while the service is up
GET  /readyz   200 if a call can be served, or 503 and the cause
GET  /metrics  Prometheus metrics
`

func (s *Server) newRoutes() *http.ServeMux {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /ws", s.guard(s.serveWebSocket))
	routes.HandleFunc("POST /eval", s.guard(s.serveEval))
	routes.HandleFunc("OPTIONS /eval", s.servePreflight)
	routes.HandleFunc("GET /metrics", s.guard(s.serveMetrics))
	routes.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "ok\n") })
	routes.HandleFunc("GET /readyz", s.serveReadiness)
	routes.HandleFunc("GET /eval", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Allow", "POST, OPTIONS")
		http.Error(w, "POST an OpenMath object to /eval", http.StatusMethodNotAllowed)
	})
	if s.config.Page != nil {
		routes.Handle("GET /", s.config.Page)
	} else {
		routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, routeList) })
	}
	return routes
}

// ServeHTTP lets the routes be mounted in another server, which then sees to connections and time-outs.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Server", serviceName+"/"+s.config.Version)
	w.Header().Set("X-Content-Type-Options", "nosniff")
	excess := r.Context().Value(excessKey{}) != nil
	if excess {
		w.Header().Set("Connection", "close")
	} else if s.config.Access.isProxy(r.RemoteAddr) {
		r = r.WithContext(r.Context()) // a copy
		r.RemoteAddr = s.config.Access.clientAddress(r)
		release, ok := s.connections.admitForwarded(hostOf(r.RemoteAddr), s.limits)
		defer release()
		excess = !ok
	}
	switch {
	case !s.config.Access.allowsHost(r.Host):
		s.deny(w, r, refusedHost, http.StatusForbidden, "this Host is not allowed; the server's --allow-host can list it")
	case excess && r.URL.Path != "/healthz" && r.URL.Path != "/metrics":
		s.deny(w, r, refusedConnections, http.StatusServiceUnavailable, errConnections.Error())
	default:
		s.routes.ServeHTTP(w, r)
	}
}

func (s *Server) deny(w http.ResponseWriter, r *http.Request, reason refusal, status int, text string) {
	s.metrics.refused[reason].Add(1)
	s.log.Info("refused", "reason", refusalNames[reason], "remote", r.RemoteAddr)
	http.Error(w, text, status)
}

// serveReadiness needs no token, so that a load balancer can ask. But the cause may name hosts, so that does.
func (s *Server) serveReadiness(w http.ResponseWriter, r *http.Request) {
	var err error
	if s.draining.Load() {
		err = errShutdown
	} else if runner, ok := s.config.Runner.(interface{ Ready() error }); ok {
		err = runner.Ready()
	}
	w.Header().Set("Cache-Control", "no-store")
	switch {
	case err == nil:
		_, _ = io.WriteString(w, "ready\n")
	case s.config.Access.hasToken(r):
		http.Error(w, "not ready: "+err.Error(), http.StatusServiceUnavailable)
	default:
		http.Error(w, "not ready; ask with the token to learn why", http.StatusServiceUnavailable)
	}
}

func (s *Server) serveEval(w http.ResponseWriter, r *http.Request) {
	session := s.openSession(r.Context(), transportHTTP, r.RemoteAddr, s.cookieAddress(r), nil)
	if session == nil {
		http.Error(w, errShutdown.Error(), http.StatusServiceUnavailable)
		return
	}
	defer session.close()
	// Parallel requests each have a connection of their own, so it is the address that names the client.
	session.client = hostOf(r.RemoteAddr)
	buffer := &messageBuffer{session: session}
	if err := copyMessage(buffer, r.Body); err != nil {
		status := http.StatusBadRequest
		if timeout, ok := errors.AsType[net.Error](err); ok && timeout.Timeout() {
			status = http.StatusRequestTimeout
		}
		http.Error(w, "the request's body did not arrive whole", status)
		return
	}
	// A header that is malformed elsewhere still names the characters.
	for parameter := range strings.SplitSeq(r.Header.Get("Content-Type"), ";") {
		if _, parsed, _ := mime.ParseMediaType("any/any;" + parameter); parsed["charset"] != "" {
			buffer.charset = parsed["charset"]
		}
	}
	c := session.newCall(buffer)
	session.admit(c)
	defer session.finish(c)
	// A read that timed out would cancel the request, and the time for writing starts after the computation.
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Time{})
	_ = control.SetWriteDeadline(time.Time{})
	reply := session.execute(c)
	_ = control.SetWriteDeadline(time.Now().Add(s.limits.Transfer))

	w.Header().Set("Content-Type", reply.format.MediaType())
	w.Header().Set("Content-Length", strconv.Itoa(len(reply.data)))
	w.Header().Set("Content-Security-Policy", "sandbox") // a reply can echo foreign markup
	if reply.outcome == outcomeBusy || reply.outcome == outcomeUnavailable {
		w.Header().Set("Retry-After", "1")
		w.WriteHeader(http.StatusServiceUnavailable)
	}
	_, _ = w.Write(reply.data)
}

// cookieAddress is where an SCSCP client would find this server, if it can anywhere.
func (s *Server) cookieAddress(r *http.Request) string {
	listening := s.scscpAddr.Load()
	if listening == nil {
		return r.Host
	}
	if host, port, _ := net.SplitHostPort(*listening); net.ParseIP(host).IsUnspecified() {
		return net.JoinHostPort(hostname(r.Host), port)
	}
	return *listening
}
