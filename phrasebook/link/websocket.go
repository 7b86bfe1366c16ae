package link

import (
	"context"
	"errors"
	"io"
	"net/http"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/coder/websocket"

	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
)

func (s *Server) serveWebSocket(w http.ResponseWriter, r *http.Request) {
	wire := &webSocketWire{frames: frameWriter{ResponseWriter: w, turn: make(chan struct{}, 1)}}
	conn, err := websocket.Accept(&wire.frames, r, &websocket.AcceptOptions{
		InsecureSkipVerify: true, // of the Origin, which guard has checked
		Subprotocols:       []string{subprotocol, tokenProtocol(r)},
		OnPingReceived: func(_ context.Context, payload []byte) (libraryAnswers bool) {
			wire.pong(payload)
			return false
		},
	})
	if err != nil {
		return // Accept has answered
	}
	defer conn.CloseNow() //nolint:errcheck // it may be closed already
	conn.SetReadLimit(-1) // messageBuffer refuses a large message without closing the connection
	wire.conn = conn
	session := s.openSession(context.Background(), transportWebSocket, r.RemoteAddr, s.cookieAddress(r), wire)
	if session == nil {
		wire.farewell(errShutdown)
		return
	}
	defer session.close()
	wire.session = session
	context.AfterFunc(session.ctx, func() { _ = conn.CloseNow() })
	wire.keepAlive(s.limits.Ping)

	buffer := &messageBuffer{session: session}
	for {
		kind, message, err := conn.Reader(context.Background())
		if err != nil {
			return
		}
		session.reading.begin()
		if copyMessage(buffer, message) != nil {
			return
		}
		if kind == websocket.MessageText && utf8.Valid(buffer.data) {
			buffer.charset = "utf-8" // whatever it declares
		}
		if in, ok := scscp.ParseInstruction(buffer.data); !ok || buffer.refusal != nil {
			session.receive(buffer)
		} else if buffer.Reset(); !session.obey(in) {
			session.end(errClosed)
			return
		}
	}
}

var copyBuffers = sync.Pool{New: func() any { return new([16 << 10]byte) }}

func copyMessage(dst *messageBuffer, src io.Reader) error {
	scratch := copyBuffers.Get().(*[16 << 10]byte)
	defer copyBuffers.Put(scratch)
	_, err := io.CopyBuffer(dst, src, scratch[:])
	return err
}

type webSocketWire struct {
	conn    *websocket.Conn
	frames  frameWriter
	session *session // nil if the client is turned away
}

func (w *webSocketWire) send(r reply) error {
	if r.format == encoding.Binary {
		return w.frames.message(opBinary, r.data)
	}
	return w.frames.message(opText, r.data)
}

// probe does not wait for the pong, which lies behind the messages that have not been read.
func (w *webSocketWire) probe() error { return w.frames.control(opPing, nil) }

// keepAlive pings until the session ends, so that a proxy does not take a quiet connection for a dead one.
func (w *webSocketWire) keepAlive(interval time.Duration) {
	w.session.mu.Lock()
	defer w.session.mu.Unlock()
	if w.session.leaving {
		return
	}
	w.session.pinger = time.AfterFunc(interval, func() {
		w.session.write(w.probe)
		w.keepAlive(interval)
	})
}

// pong passes between the fragments of a reply.
func (w *webSocketWire) pong(payload []byte) {
	if w.session == nil {
		return
	}
	defer time.AfterFunc(w.session.server.limits.Transfer, func() { w.session.end(errSlow) }).Stop()
	if w.frames.control(opPong, payload) != nil {
		w.session.end(errClosed)
	}
}

func (w *webSocketWire) farewell(reason error) {
	status := websocket.StatusPolicyViolation
	if errors.Is(reason, errShutdown) {
		status = websocket.StatusGoingAway
	}
	_ = w.conn.Close(status, reason.Error())
}
