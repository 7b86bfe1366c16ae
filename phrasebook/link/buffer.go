package link

import "sync"

// allowance is what each session may hold whatever the others do, so small calls never find the server full.
const allowance = 128 << 10

// An account tracks the bytes held for one session against Limits.Buffered.
type account struct {
	server *Server
	mu     sync.Mutex
	held   int64
}

// charge adds n bytes, unless that would pass a limit. A negative n gives bytes back.
func (a *account) charge(n int) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	limit := a.server.limits.Buffered
	before, after := max(a.held-allowance, 0), max(a.held+int64(n)-allowance, 0)
	if after != before {
		if total := a.server.buffered.Add(after - before); n > 0 && (total > limit || after > limit/4) {
			a.server.buffered.Add(before - after)
			return false
		}
	}
	a.held += int64(n)
	return true
}

func (a *account) refund(n int) { a.charge(-n) }

// excerpt is how much is kept of each end of a refused message. A call's ID is near one of them.
const excerpt = 4 << 10

// A messageBuffer collects one incoming message. It swallows the rest of one that it must refuse, so
// that the next message can be read.
type messageBuffer struct {
	session *session
	data    []byte // charged to the session, unless refusal is set
	tail    []byte
	refusal error
	charset string // as the transport names it, if it does
}

func (b *messageBuffer) Write(p []byte) (int, error) {
	b.session.reading.begin()
	if b.refusal == nil {
		limits := &b.session.server.limits
		if int64(len(b.data)+len(p)) > limits.Message {
			b.refusal = errMessageSize(limits.Message)
		} else if !b.session.account.charge(len(p)) {
			b.refusal = errBuffers
		} else {
			b.data = append(b.data, p...)
			return len(p), nil
		}
		b.session.account.refund(len(b.data))
		b.tail = append(b.tail, b.data[max(len(b.data)-excerpt, 0):]...)
		head := append([]byte(nil), b.data[:min(len(b.data), excerpt)]...)
		b.data = append(head, p[:min(len(p), excerpt-len(head))]...)
	}
	b.tail = append(b.tail, p...)
	b.tail = b.tail[max(len(b.tail)-excerpt, 0):]
	return len(p), nil
}

// Reset drops the message so far.
func (b *messageBuffer) Reset() {
	if data, refusal := b.take(); refusal == nil {
		b.session.account.refund(len(data))
	}
}

// take returns the message, whose charge passes to the caller, or a refusal and the message's two ends.
func (b *messageBuffer) take() (data []byte, refusal error) {
	data, refusal = append(b.data, b.tail...), b.refusal
	*b = messageBuffer{session: b.session}
	b.session.reading.end()
	return data, refusal
}
