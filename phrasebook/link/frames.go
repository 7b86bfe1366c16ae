package link

import (
	"bufio"
	"encoding/binary"
	"net"
	"net/http"
	"sync"
)

// The first byte of a WebSocket frame (RFC 6455, section 5.2).
const (
	opContinuation = 0x0
	opText         = 0x1
	opBinary       = 0x2
	opPing         = 0x9
	opPong         = 0xa
	finalFragment  = 0x80
)

// fragmentSize is the most that a ping or pong waits behind.
const fragmentSize = 64 << 10

// A frameWriter writes the server's side of a WebSocket. The library does the handshake, the reading and the
// closing, but it cuts a connection whose pong cannot be written within five seconds, as happens whenever a
// client reads a large reply slowly. How slow a client may be is for Limits.Transfer to say.
type frameWriter struct {
	http.ResponseWriter

	// turn is full while a frame is written. Unlike a mutex, it lets a waiting pong go before the next fragment.
	turn    chan struct{}
	conn    net.Conn
	closing bool
}

// Hijack is how the library takes the connection.
func (w *frameWriter) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	conn, buffers, err := http.NewResponseController(w.ResponseWriter).Hijack()
	if err == nil {
		w.conn = conn
		buffers.Writer.Reset(closeFrameWriter{w})
	}
	return conn, buffers, err
}

// A closeFrameWriter takes the only frame that is left to the library, after which no other may be sent.
type closeFrameWriter struct{ frames *frameWriter }

func (c closeFrameWriter) Write(frame []byte) (int, error) {
	c.frames.turn <- struct{}{}
	defer func() { <-c.frames.turn }()
	c.frames.closing = true
	return c.frames.conn.Write(frame)
}

// message must not be called concurrently with itself.
func (w *frameWriter) message(opcode byte, data []byte) error {
	for ; len(data) > fragmentSize; opcode, data = opContinuation, data[fragmentSize:] {
		if err := w.frame(opcode, data[:fragmentSize]); err != nil {
			return err
		}
	}
	return w.frame(finalFragment|opcode, data)
}

func (w *frameWriter) control(opcode byte, payload []byte) error {
	return w.frame(finalFragment|opcode, payload)
}

var frameBuffers = sync.Pool{New: func() any { return new([]byte) }}

func (w *frameWriter) frame(first byte, payload []byte) error {
	buffer := frameBuffers.Get().(*[]byte)
	defer frameBuffers.Put(buffer)
	frame := append((*buffer)[:0], first)
	switch size := len(payload); {
	case size < 126:
		frame = append(frame, byte(size))
	case size < 1<<16:
		frame = binary.BigEndian.AppendUint16(append(frame, 126), uint16(size))
	default:
		frame = binary.BigEndian.AppendUint64(append(frame, 127), uint64(size))
	}
	*buffer = append(frame, payload...)

	w.turn <- struct{}{}
	defer func() { <-w.turn }()
	if w.closing {
		return nil
	}
	_, err := w.conn.Write(*buffer)
	return err
}
