package link

import (
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// parseAddress reads an IP address with or without a port.
func parseAddress(text string) (netip.Addr, bool) {
	ip, err := netip.ParseAddr(hostOf(strings.TrimSpace(text)))
	return ip.Unmap().WithZone(""), err == nil
}

// hostOf drops the port of an address, if it has one.
func hostOf(address string) string {
	if host, _, err := net.SplitHostPort(address); err == nil {
		return host
	}
	return strings.Trim(address, "[]")
}

func (a Access) isProxy(address string) bool {
	ip, ok := parseAddress(address)
	return ok && slices.ContainsFunc(a.Proxies, func(proxy netip.Prefix) bool { return proxy.Contains(ip) })
}

// clientAddress is where a request comes from. Each proxy appends to X-Forwarded-For the address that it was
// called from, so the list is believed from its end for as long as it names trusted proxies.
func (a Access) clientAddress(r *http.Request) string {
	address := r.RemoteAddr
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		ip, ok := parseAddress(hop)
		if !ok || !a.isProxy(address) {
			break
		}
		address = ip.String()
	}
	return address
}

// isProxiedPage reports whether an origin is one of the server's public names, behind a proxy that has replaced
// the Host header or dropped its port. By default nginx does the first, and with $host the second.
func (a Access) isProxiedPage(scheme, host, requestHost string) bool {
	if hostname(requestHost) == hostname(host) && hostOf(requestHost) != strings.Trim(requestHost, "[]") {
		return false // the request names its port, and the page is on another
	}
	return slices.ContainsFunc(a.Hosts, func(name string) bool {
		_, public := splitOrigin(scheme + "://" + name)
		return name != "*" && public == host
	})
}
