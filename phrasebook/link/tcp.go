package link

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/omcas/omcas/openmath/scscp"
)

const whiteSpace = " \t\r\n"

// ServeSCSCP answers SCSCP clients on l until Shutdown, and then returns nil. The protocol has no
// authentication: whoever can reach l can use the service.
func (s *Server) ServeSCSCP(l net.Listener) error {
	s.mu.Lock()
	s.listeners = append(s.listeners, l)
	s.mu.Unlock()
	defer l.Close()
	s.scscpAddr.CompareAndSwap(nil, new(l.Addr().String()))
	for !s.draining.Load() {
		conn, err := countedListener{Listener: l, server: s}.Accept()
		switch {
		case err == nil:
			go s.serveTCP(conn.(*countedConn))
		case s.draining.Load():
		case errors.Is(err, net.ErrClosed):
			return err
		default: // such as too many open files, which passes
			s.log.Warn("cannot accept a connection", "error", err)
			time.Sleep(100 * time.Millisecond)
		}
	}
	return nil
}

func (s *Server) serveTCP(conn *countedConn) {
	defer conn.Close()
	wire := tcpWire{conn}
	if conn.excess {
		s.metrics.refused[refusedConnections].Add(1)
		wire.farewell(errConnections)
		return
	}
	session := s.openSession(context.Background(), transportSCSCP, conn.RemoteAddr().String(), conn.LocalAddr().String(), wire)
	if session == nil {
		wire.farewell(errShutdown)
		return
	}
	defer session.close()
	context.AfterFunc(session.ctx, func() { conn.Close() })

	buffer := &messageBuffer{session: session}
	session.reading.begin() // the handshake counts as a transfer
	in, err := wire.handshake(s.config.Version)
	if err != nil {
		wire.farewell(err)
		return
	}
	session.reading.end()
	for {
		instruction, err := in.Next(buffer)
		switch {
		case errors.Is(err, io.EOF):
			// The client may have closed only its own direction, as nc does, and still be listening.
			buffer.Reset()
			session.awaitCalls(0, 10*time.Millisecond)
			return
		case err != nil || !session.obey(instruction):
			return
		case instruction.Key == scscp.KeyEnd:
			trimmed := bytes.TrimRight(buffer.data, whiteSpace)
			if buffer.refusal == nil {
				session.account.refund(len(buffer.data) - len(trimmed))
				buffer.data = trimmed
			}
			session.receive(buffer)
		}
	}
}

func serviceID(address string) string { return address + ":" + strconv.Itoa(os.Getpid()) }

type tcpWire struct{ conn *countedConn }

func (w tcpWire) handshake(serviceVersion string) (*scscp.Reader, error) {
	err := w.instruct("", "service_name", serviceName, "service_version", serviceVersion,
		"service_id", serviceID(w.conn.LocalAddr().String()),
		"scscp_versions", strings.Join(scscp.Versions(), " "))
	if err != nil {
		return nil, err
	}
	in := scscp.NewReader(&openingGuard{conn: w.conn.Conn})
	for {
		instruction, err := in.Next(new(bytes.Buffer))
		version, offered := instruction.Get("version")
		switch {
		case err != nil:
			return nil, err
		case offered && slices.Contains(scscp.Versions(), version):
			return in, w.instruct("", "version", version)
		case offered:
			return nil, errors.New("not supported version")
		case instruction.Key == scscp.KeyStart || instruction.Key == scscp.KeyQuit:
			return nil, errors.New("expected a version")
		}
	}
}

// An openingGuard fails a stream that does not begin with markup. Data before the version may be ignored,
// says the protocol, but then any web page could make calls by having the browser POST them to this port.
type openingGuard struct {
	conn   net.Conn
	passed bool
}

func (g *openingGuard) Read(p []byte) (int, error) {
	n, err := g.conn.Read(p)
	if text := bytes.TrimLeft(p[:n], whiteSpace); !g.passed && len(text) > 0 {
		if text[0] != '<' {
			return 0, errors.New("this port speaks SCSCP, and expected a version")
		}
		g.passed = true
	}
	return n, err
}

func (g *openingGuard) SyscallConn() (syscall.RawConn, error) {
	if conn, ok := g.conn.(syscall.Conn); ok {
		return conn.SyscallConn()
	}
	return nil, errors.ErrUnsupported
}

func (w tcpWire) instruct(key string, attrs ...string) error {
	_, err := w.conn.Write(scscp.Instruction{Key: key, Attrs: attrs}.Append(nil))
	return err
}

func (w tcpWire) send(r reply) error {
	_, err := w.conn.Write(scscp.AppendBlock(make([]byte, 0, len(r.data)+40), r.data))
	return err
}

// probe sends a line end; data between blocks is to be ignored.
func (w tcpWire) probe() error {
	_, err := w.conn.Write([]byte{'\n'})
	return err
}

func (w tcpWire) farewell(reason error) {
	_ = w.conn.SetDeadline(time.Now().Add(farewellTimeout))
	if w.instruct(scscp.KeyQuit, "reason", reason.Error()) == nil && w.conn.CloseWrite() == nil {
		// Closing with input unread would reset the connection, and could lose the last replies.
		_ = w.conn.SetReadDeadline(time.Now().Add(farewellTimeout / 10))
		_, _ = io.Copy(io.Discard, w.conn)
	}
}
