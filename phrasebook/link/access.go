package link

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// Access says who may use the HTTP routes. The zero value suits a server on loopback.
type Access struct {
	// Origins lists the web pages, beside the server's own, that may call it: "https://example.org",
	// "https://*.example.org", either without its scheme, "null" for pages from files, or "*".
	Origins []string
	// Hosts lists the names, beside those of loopback, that a request's Host may have, or "*". A page
	// whose own name is made to resolve to this server has the right Origin but the wrong Host.
	// A page at one of these names, with its port unless that is the usual one, counts as the server's own.
	Hosts []string
	// Proxies lists the addresses whose X-Forwarded-For header is believed.
	Proxies []netip.Prefix
	// Token, if set, must be presented to /ws, /eval and /metrics.
	Token string
}

// A browser cannot set a WebSocket's headers, but can offer the subprotocols "omcas" and "token.TOKEN".
const (
	subprotocol         = "omcas"
	tokenProtocolPrefix = "token."
)

func (a Access) check() error {
	for _, origin := range a.Origins {
		_, host := splitOrigin(origin)
		if host != "*" && (host == "" || strings.ContainsAny(strings.TrimPrefix(host, "*."), "/*?#@ ")) {
			return fmt.Errorf("%q is not an origin such as https://example.org", origin)
		}
	}
	if strings.ContainsFunc(a.Token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("a token must be printable ASCII without spaces")
	}
	return nil
}

// splitOrigin lower-cases an origin and drops a final slash and the scheme's default port.
func splitOrigin(origin string) (scheme, host string) {
	origin = strings.ToLower(origin)
	scheme, host, ok := strings.Cut(origin, "://")
	if !ok {
		scheme, host = "", origin
	}
	host = strings.TrimSuffix(host, "/")
	switch scheme {
	case "http":
		host = strings.TrimSuffix(host, ":80")
	case "https":
		host = strings.TrimSuffix(host, ":443")
	}
	return scheme, host
}

func (a Access) allowsOrigin(origin, ownHost string) bool {
	scheme, host := splitOrigin(origin)
	if _, own := splitOrigin(scheme + "://" + ownHost); scheme != "" && (host == own || a.isProxiedPage(scheme, host, ownHost)) {
		return true
	}
	return slices.ContainsFunc(a.Origins, func(allowed string) bool {
		allowedScheme, allowedHost := splitOrigin(allowed)
		suffix, wild := strings.CutPrefix(allowedHost, "*")
		return (allowedScheme == "" || allowedScheme == scheme) && (host == allowedHost || wild && strings.HasSuffix(host, suffix))
	})
}

func hostname(hostAndPort string) string {
	return strings.TrimSuffix(strings.ToLower((&url.URL{Host: hostAndPort}).Hostname()), ".")
}

func (a Access) allowsHost(host string) bool {
	name := hostname(host)
	// Browsers always send a Host, so a request without one is no rebinding.
	if ip, err := netip.ParseAddr(name); name == "" || name == "localhost" || err == nil && ip.IsLoopback() {
		return true
	}
	return slices.ContainsFunc(a.Hosts, func(allowed string) bool { return allowed == "*" || hostname(allowed) == name })
}

// tokenProtocol returns the offered subprotocol that carries a token, or else the plain one.
func tokenProtocol(r *http.Request) string {
	for _, header := range r.Header.Values("Sec-WebSocket-Protocol") {
		for offer := range strings.SplitSeq(header, ",") {
			if offer = strings.TrimSpace(offer); strings.HasPrefix(offer, tokenProtocolPrefix) {
				return offer
			}
		}
	}
	return subprotocol
}

// queryTokens returns the token of a query as it was typed and with its escapes undone. A token has no
// spaces, so + stands for itself.
func queryTokens(query string) []string {
	_, rest, ok := strings.Cut("&"+query, "&token=")
	if !ok {
		return nil
	}
	typed, _, _ := strings.Cut(rest, "&")
	unescaped, _ := url.PathUnescape(typed)
	return []string{typed, unescaped, rest}
}

func (a Access) hasToken(r *http.Request) bool {
	if a.Token == "" {
		return true
	}
	presented := queryTokens(r.URL.RawQuery)
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		presented = append(presented, strings.TrimSpace(token))
	}
	if token, ok := strings.CutPrefix(tokenProtocol(r), tokenProtocolPrefix); ok {
		presented = append(presented, token)
	}
	want := sha256.Sum256([]byte(a.Token)) // hashing hides the length too
	return slices.ContainsFunc(presented, func(token string) bool {
		got := sha256.Sum256([]byte(token))
		return subtle.ConstantTimeCompare(got[:], want[:]) == 1
	})
}

// guard lets a request through if its Origin and token are right.
func (s *Server) guard(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if !s.checkOrigin(w, r) {
			return
		}
		if !s.config.Access.hasToken(r) {
			w.Header().Set("WWW-Authenticate", "Bearer")
			s.deny(w, r, refusedToken, http.StatusUnauthorized, "this server needs its token: Authorization: Bearer TOKEN, or ?token=TOKEN")
			return
		}
		next(w, r)
	}
}

// checkOrigin refuses a foreign page, and lets an allowed one read the response.
func (s *Server) checkOrigin(w http.ResponseWriter, r *http.Request) bool {
	w.Header().Add("Vary", "Origin")
	origin := r.Header.Get("Origin")
	if origin == "" {
		return true
	}
	if !s.config.Access.allowsOrigin(origin, r.Host) {
		s.deny(w, r, refusedOrigin, http.StatusForbidden,
			"this Origin is not allowed; the server's --allow-origin can list it, or --allow-host if it is the server's name at a proxy")
		return false
	}
	w.Header().Set("Access-Control-Allow-Origin", origin)
	return true
}

func (s *Server) servePreflight(w http.ResponseWriter, r *http.Request) {
	if s.checkOrigin(w, r) {
		w.Header().Set("Access-Control-Allow-Methods", "POST")
		w.Header().Set("Access-Control-Allow-Headers", "Authorization, Content-Type")
		w.Header().Set("Access-Control-Max-Age", "3600")
		w.WriteHeader(http.StatusNoContent)
	}
}
