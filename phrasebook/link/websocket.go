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
	conn, err := websocket.Accept(w, r, &websocket.AcceptOptions{
		InsecureSkipVerify: true, // of the Origin, which guard has checked
		Subprotocols:       []string{subprotocol, tokenProtocol(r)},
	})
	if err != nil {
		return // Accept has answered
	}
	defer conn.CloseNow() //nolint:errcheck // it may be closed already
	conn.SetReadLimit(-1) // messageBuffer refuses a large message without closing the connection
	wire := &webSocketWire{conn: conn}
	session := s.openSession(context.Background(), transportWebSocket, r.RemoteAddr, s.cookieAddress(r), wire)
	if session == nil {
		wire.farewell(errShutdown)
		return
	}
	defer session.close()
	wire.session = session
	context.AfterFunc(session.ctx, func() { _ = conn.CloseNow() })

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
	session *session
}

func (w *webSocketWire) send(r reply) error {
	kind := websocket.MessageText
	if r.format == encoding.Binary {
		kind = websocket.MessageBinary
	}
	return w.conn.Write(context.Background(), kind, r.data)
}

// probe does not wait, because the pong lies behind the messages that have not been read.
func (w *webSocketWire) probe() error {
	w.session.tasks.Go(func() {
		ctx, cancel := context.WithTimeout(w.session.ctx, 10*time.Second)
		defer cancel()
		if err := w.conn.Ping(ctx); err != nil && !errors.Is(err, context.DeadlineExceeded) {
			w.session.end(errClosed)
		}
	})
	return nil
}

func (w *webSocketWire) farewell(reason error) {
	status := websocket.StatusPolicyViolation
	if errors.Is(reason, errShutdown) {
		status = websocket.StatusGoingAway
	}
	_ = w.conn.Close(status, reason.Error())
}
