package bus

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Error codes of JetStream that the library does not name. The server's errors.json lists them.
const (
	codeAccountResources   = 10002
	codeNoPeers            = 10005
	codeUnavailable        = 10008
	codeResources          = 10023
	codeStorage            = 10047
	codeNotClustered       = 10074
	CodeStoreFailed        = 10077 // how the server reports a stream at its limit
	codeOffline            = 10118
	codeNoTier             = 10120
	CodeMaxAckPending      = 10121
	codeMaxStreamBytes     = 10122
	codeDuplicateInProcess = 10158
)

// Code returns the code with which JetStream refused a request, or 0.
func Code(err error) jetstream.ErrorCode {
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok {
		return refusal.ErrorCode
	}
	return 0
}

// IsPassing reports whether a request that failed with err may succeed if it is simply repeated, as after an
// election or a reconnection.
func IsPassing(err error) bool {
	switch Code(err) {
	case codeUnavailable, codeOffline, codeDuplicateInProcess:
		return true
	}
	return isUnanswered(err) || errors.Is(err, nats.ErrNoResponders) || errors.Is(err, nats.ErrReconnectBufExceeded) ||
		errors.Is(err, nats.ErrConnectionClosed) || errors.Is(err, nats.ErrDisconnected) || errors.Is(err, nats.ErrHeadersNotSupported)
}

func isUnanswered(err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, nats.ErrTimeout) || errors.Is(err, jetstream.ErrNoStreamResponse)
}

// Explain names the cause of a failed request to JetStream. The result does not wrap err.
func (c *Conn) Explain(err error) error {
	const noLeader = "JetStream has no leader or does not answer; an election takes some seconds, and needs most of the nodes"
	refusal, refused := errors.AsType[*jetstream.APIError](err)
	switch {
	case err == nil:
		return nil
	case refused && refusal.ErrorCode == codeUnavailable:
		return errors.New(noLeader)
	case refused:
		return fmt.Errorf("NATS says: %s", refusal.Description)
	case c.Outage() != nil:
		return c.Outage()
	case errors.Is(err, nats.ErrNoResponders):
		return errors.New("JetStream is not enabled on NATS, or has not started")
	case isUnanswered(err):
		return cmp.Or(c.Denial(), errors.New(noLeader))
	}
	return errors.New(err.Error())
}
