package scscp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/coder/websocket"

	"github.com/omcas/omcas/openmath/encoding"
)

// A transport carries whole messages. One goroutine may send while another receives.
type transport interface {
	send(object []byte) error
	instruct(Instruction) error
	receive() ([]byte, error)
	close()
}

type tcpTransport struct {
	conn  net.Conn
	in    *Reader
	limit int
	// version is the one that the server has confirmed.
	version string
}

func dialTCP(ctx context.Context, address string, options Options) (transport, Service, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, Service{}, err
	}
	t := &tcpTransport{conn: conn, in: NewReader(conn), limit: options.MaxReply}
	stop := context.AfterFunc(ctx, func() { conn.Close() })
	service, err := t.handshake()
	if !stop() {
		err = ctx.Err()
	}
	if err != nil {
		conn.Close()
		return nil, Service{}, fmt.Errorf("no SCSCP handshake with %s: %w", address, err)
	}
	return t, service, nil
}

func (t *tcpTransport) handshake() (s Service, err error) {
	greeting, err := t.await("scscp_versions")
	if err != nil {
		return s, err
	}
	s.Name, _ = greeting.Get("service_name")
	s.Version, _ = greeting.Get("service_version")
	s.ID, _ = greeting.Get("service_id")
	offered, _ := greeting.Get("scscp_versions")
	version := "1.0" // which every server must speak
	for _, v := range Versions() {
		if slices.Contains(strings.Fields(offered), v) {
			version = v
		}
	}
	if err := t.instruct(Instruction{Attrs: []string{"version", version}}); err != nil {
		return s, err
	}
	confirmed, err := t.await("version")
	t.version, _ = confirmed.Get("version")
	return s, err
}

// await skips to the instruction that has the given attribute.
func (t *tcpTransport) await(attribute string) (Instruction, error) {
	for {
		in, err := t.next(&boundedBuffer{limit: t.limit})
		if _, ok := in.Get(attribute); ok || err != nil {
			return in, err
		}
	}
}

func (t *tcpTransport) next(block Buffer) (Instruction, error) {
	in, err := t.in.Next(block)
	if errors.Is(err, io.EOF) {
		return in, errors.New("the server closed the connection")
	} else if err == nil && in.Key == KeyQuit {
		reason, _ := in.Get("reason")
		return in, errors.New(strings.TrimSuffix("the server quit: "+reason, ": "))
	}
	return in, err
}

func (t *tcpTransport) receive() ([]byte, error) {
	block := &boundedBuffer{limit: t.limit}
	for {
		if in, err := t.next(block); err != nil || in.Key == KeyEnd {
			return bytes.TrimRight(block.Bytes(), space), err
		}
	}
}

func (t *tcpTransport) send(object []byte) error {
	_, err := t.conn.Write(AppendBlock(make([]byte, 0, len(object)+40), object))
	return err
}

func (t *tcpTransport) instruct(in Instruction) error {
	_, err := t.conn.Write(in.Append(nil))
	return err
}

func (t *tcpTransport) close() {
	_ = t.conn.SetWriteDeadline(time.Now().Add(100 * time.Millisecond))
	_ = t.instruct(Instruction{Key: KeyQuit}) // a courtesy
	t.conn.Close()
}

type boundedBuffer struct {
	bytes.Buffer
	limit int
}

func (b *boundedBuffer) Write(data []byte) (int, error) {
	if len(data) > b.limit-b.Len() {
		return 0, fmt.Errorf("a reply is larger than %d bytes", b.limit)
	}
	return b.Buffer.Write(data)
}

type webSocketTransport struct {
	conn *websocket.Conn
	kind websocket.MessageType
}

func dialWebSocket(ctx context.Context, address string, options Options) (transport, Service, error) {
	dial := &websocket.DialOptions{HTTPHeader: http.Header{}}
	if options.Token != "" {
		dial.HTTPHeader.Set("Authorization", "Bearer "+options.Token)
	}
	if options.TLS != nil {
		dial.HTTPClient = &http.Client{Transport: &http.Transport{TLSClientConfig: options.TLS, Proxy: http.ProxyFromEnvironment}}
	}
	conn, response, err := websocket.Dial(ctx, address, dial) //nolint:bodyclose // Dial sees to that
	if err != nil {
		if response != nil && response.Body != nil && response.StatusCode >= 400 {
			said, _ := io.ReadAll(response.Body) // Dial keeps only its beginning
			line, _, _ := strings.Cut(string(said), "\n")
			err = fmt.Errorf("the server refused the WebSocket with %s: %q", response.Status, line)
		} else if failure, ok := errors.AsType[*url.Error](err); ok { // it quotes the query, which may hold a token
			err = fmt.Errorf("cannot open the WebSocket: %w", failure.Err)
		}
		return nil, Service{}, err
	}
	conn.SetReadLimit(int64(options.MaxReply))
	t := &webSocketTransport{conn, websocket.MessageText}
	if options.Format == encoding.Binary {
		t.kind = websocket.MessageBinary
	}
	var s Service
	s.Name, s.Version, _ = strings.Cut(response.Header.Get("Server"), "/")
	return t, s, nil
}

func (t *webSocketTransport) send(object []byte) error {
	return t.conn.Write(context.Background(), t.kind, object)
}

func (t *webSocketTransport) instruct(in Instruction) error {
	return t.conn.Write(context.Background(), websocket.MessageText, in.Append(nil))
}

func (t *webSocketTransport) receive() ([]byte, error) {
	_, message, err := t.conn.Read(context.Background())
	if closed, ok := errors.AsType[websocket.CloseError](err); ok {
		err = errors.New(strings.TrimSuffix("the server closed the connection: "+closed.Reason, ": "))
	}
	return message, err
}

func (t *webSocketTransport) close() { _ = t.conn.Close(websocket.StatusNormalClosure, "") }
