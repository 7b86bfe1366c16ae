package link

import (
	"context"
	"crypto/tls"
	"net"
	"sync"
)

// maxExcess is how many connections past the limit are kept long enough to be told so.
const maxExcess = 64

// A connectionCounter enforces the limits on connections over all listeners.
type connectionCounter struct {
	mu           sync.Mutex
	open, excess int
	byHost       map[string]int
}

type countedListener struct {
	net.Listener
	server    *Server
	forwarded bool // the protocol lets a proxy name its clients
}

// A countedConn that is excess gets only a refusal.
type countedConn struct {
	net.Conn
	excess  bool
	release func()
}

func (l countedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		host := hostOf(conn.RemoteAddr().String())
		if l.forwarded && l.server.config.Access.isProxy(host) {
			host = "" // its clients are counted as their requests name them
		}
		if counted := l.server.connections.admit(conn, host, l.server.limits); counted != nil {
			return counted, nil
		}
		l.server.metrics.refused[refusedConnections].Add(1)
		conn.Close()
	}
}

func (c *connectionCounter) admit(conn net.Conn, host string, limits Limits) *countedConn {
	c.mu.Lock()
	defer c.mu.Unlock()
	excess := c.open >= limits.Connections || host != "" && c.byHost[host] >= limits.HostConnections
	if excess && c.excess >= maxExcess {
		return nil
	}
	c.add(host, excess, 1)
	return &countedConn{conn, excess, sync.OnceFunc(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.add(host, excess, -1)
	})}
}

func (c *connectionCounter) add(host string, excess bool, n int) {
	if excess {
		c.excess += n
		return
	}
	c.open += n
	c.addToHost(host, n)
}

// admitForwarded counts a request that came through a proxy as a connection from its client.
func (c *connectionCounter) admitForwarded(host string, limits Limits) (release func(), ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	ok = c.byHost[host] < limits.HostConnections
	c.addToHost(host, 1)
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.addToHost(host, -1)
	}, ok
}

func (c *connectionCounter) addToHost(host string, n int) {
	if c.byHost == nil {
		c.byHost = map[string]int{}
	}
	if c.byHost[host] += n; c.byHost[host] == 0 {
		delete(c.byHost, host)
	}
}

func (c *connectionCounter) count() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.open
}

func (c *countedConn) Close() error {
	c.release()
	return c.Conn.Close()
}

// CloseWrite lets a last message arrive although the client's input is unread; net/http looks for it too.
func (c *countedConn) CloseWrite() error {
	if tcp, ok := c.Conn.(*net.TCPConn); ok {
		return tcp.CloseWrite()
	}
	return nil
}

type excessKey struct{}

// rememberExcess marks the requests that arrive on an excess connection.
func rememberExcess(ctx context.Context, conn net.Conn) context.Context {
	if encrypted, ok := conn.(*tls.Conn); ok {
		conn = encrypted.NetConn()
	}
	if counted, ok := conn.(*countedConn); ok && counted.excess {
		return context.WithValue(ctx, excessKey{}, true)
	}
	return ctx
}
