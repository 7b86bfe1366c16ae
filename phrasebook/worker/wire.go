package worker

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"time"
)

// wireVersion covers the frames between a parent and its child and the messages on NATS.
const wireVersion = 1

// A frame is a tag, a four-byte length and a body.
type frame struct {
	tag  byte
	body []byte
}

const (
	tagReady       = 'h' // child: started; the body is wireVersion
	tagJob         = 'j' // parent: a marshalled job
	tagStop        = 's' // parent: give up the job; the body is its number among this child's
	tagStopped     = 'x' // child: has given it up, and is ready for another
	tagProvisional = 'p' // child: see Provisional
	tagHeavy       = 'w' // child: has grown, so replace it after this job
	tagOutcome     = 'o' // child: a marshalled outcome
)

var errWire = errors.New("malformed message between processes")

func writeFrame(w io.Writer, tag byte, body []byte) error {
	if uint64(len(body)) > math.MaxInt32 {
		return fmt.Errorf("a message of %d bytes is too large to pass between processes", len(body))
	}
	buf := make([]byte, 5, 5+len(body))
	buf[0] = tag
	binary.BigEndian.PutUint32(buf[1:], uint32(len(body)))
	_, err := w.Write(append(buf, body...))
	return err
}

func readFrame(r *bufio.Reader) (frame, error) {
	var head [5]byte
	if _, err := io.ReadFull(r, head[:]); err != nil {
		return frame{}, err
	}
	size := binary.BigEndian.Uint32(head[1:])
	if size > math.MaxInt32 {
		return frame{}, errWire
	}
	f := frame{head[0], make([]byte, size)}
	_, err := io.ReadFull(r, f.body)
	return f, err
}

func jobNumber(n uint64) []byte { return binary.BigEndian.AppendUint64(nil, n) }

// marshal writes what the process that runs the job needs to know.
func (j Job) marshal() []byte {
	b := make([]byte, 0, 20+len(j.Kind)+len(j.Request))
	b = binary.BigEndian.AppendUint64(b, uint64(j.Runtime))
	b = binary.BigEndian.AppendUint64(b, uint64(j.Memory))
	var flags uint16
	if j.Batch {
		flags = 1
	}
	b = binary.BigEndian.AppendUint16(b, flags)
	b = binary.BigEndian.AppendUint16(b, uint16(len(j.Kind)))
	return append(append(b, j.Kind...), j.Request...)
}

func unmarshalJob(b []byte) (Job, error) {
	if len(b) < 20 || int(binary.BigEndian.Uint16(b[18:])) > len(b)-20 {
		return Job{}, errWire
	}
	end := 20 + int(binary.BigEndian.Uint16(b[18:]))
	return Job{
		Runtime: time.Duration(binary.BigEndian.Uint64(b)),
		Memory:  int64(binary.BigEndian.Uint64(b[8:])),
		Batch:   binary.BigEndian.Uint16(b[16:])&1 != 0,
		Kind:    string(b[20:end]),
		Request: b[end:],
	}, nil
}

// An outcome is a status byte and then the reply or the error's text. The status of an error that
// wraps one of wireErrors is statusKnown plus its index.
const (
	statusReply = iota
	statusOther
	statusKnown
)

var wireErrors = [...]error{ErrBusy, ErrRuntime, ErrMemory, ErrCrashed, ErrUnavailable}

func marshalOutcome(reply []byte, err error) []byte {
	if err == nil {
		return append([]byte{statusReply}, reply...)
	}
	status := byte(statusOther)
	for i, known := range wireErrors {
		if errors.Is(err, known) {
			status = statusKnown + byte(i)
		}
	}
	return append([]byte{status}, err.Error()...)
}

func unmarshalOutcome(b []byte) ([]byte, error) {
	switch {
	case len(b) == 0 || int(b[0]) >= statusKnown+len(wireErrors):
		return nil, errWire
	case b[0] == statusReply:
		return b[1:], nil
	case b[0] == statusOther:
		return nil, errors.New(string(b[1:]))
	}
	return nil, &remoteError{string(b[1:]), wireErrors[b[0]-statusKnown]}
}

type remoteError struct {
	text  string
	cause error
}

func (e *remoteError) Error() string { return e.text }
func (e *remoteError) Unwrap() error { return e.cause }
