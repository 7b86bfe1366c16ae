package link

import (
	"cmp"
	"errors"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/worker"
)

// Limits bounds what clients can make a server spend. A zero field stands for its default.
type Limits struct {
	// Message and Result bound one message and one reply, in bytes.
	Message, Result int64
	// Nodes bounds the objects in one message, with its references expanded.
	Nodes int
	// Evaluation bounds the mathematics. Its depth and digits bound a message too.
	Evaluation phrasebook.Limits
	// Runtime bounds one call, queueing included.
	Runtime time.Duration
	// Memory bounds one call, in bytes, if the runner can enforce that.
	Memory int64
	// Calls bounds the calls in flight on one connection.
	Calls int
	// Connections bounds all connections, and HostConnections those from one address.
	Connections, HostConnections int
	// Idle is how long a connection may have neither a message nor a call in flight.
	Idle time.Duration
	// Ping is the time between the pings that keep a quiet WebSocket open through a proxy.
	Ping time.Duration
	// Transfer is how long a client may take over sending one message or accepting one reply.
	Transfer time.Duration
	// SessionStore bounds the objects behind one connection's session cookies, in bytes.
	SessionStore int64
	// Buffered bounds the messages, replies and session objects held for all clients, in bytes.
	// One connection may hold a quarter of it.
	Buffered int64
}

// DefaultLimits returns the limits that apply where none is set.
func DefaultLimits() Limits { return Limits{}.withDefaults() }

func (l Limits) withDefaults() Limits {
	e, d := l.Evaluation, phrasebook.DefaultLimits()
	l.Evaluation.MaxDepth = cmp.Or(e.MaxDepth, d.MaxDepth)
	l.Evaluation.MaxVariables = cmp.Or(e.MaxVariables, d.MaxVariables)
	l.Evaluation.MaxExponent = cmp.Or(e.MaxExponent, d.MaxExponent)
	l.Evaluation.MaxDigits = cmp.Or(e.MaxDigits, d.MaxDigits)
	l.Evaluation.MaxSize = cmp.Or(e.MaxSize, d.MaxSize)
	l.Message = cmp.Or(l.Message, 16<<20)
	l.Result = cmp.Or(l.Result, 64<<20)
	l.Nodes = cmp.Or(l.Nodes, 2_000_000)
	l.Runtime = cmp.Or(l.Runtime, time.Minute)
	l.Memory = cmp.Or(l.Memory, worker.DefaultMemory)
	l.Calls = cmp.Or(l.Calls, 256)
	l.Connections = cmp.Or(l.Connections, 8192)
	l.HostConnections = cmp.Or(l.HostConnections, 4096)
	l.Idle = cmp.Or(l.Idle, time.Hour)
	l.Ping = cmp.Or(l.Ping, 20*time.Second)
	l.Transfer = cmp.Or(l.Transfer, time.Minute)
	l.SessionStore = cmp.Or(l.SessionStore, 64<<20)
	l.Buffered = cmp.Or(l.Buffered, max(1<<30, 4*(l.Message+l.Result+l.SessionStore)))
	return l
}

func (l Limits) check() error {
	e := l.Evaluation
	if min(l.Message, l.Result, l.Memory, l.SessionStore, l.Buffered) < 0 || min(l.Runtime, l.Idle, l.Ping, l.Transfer) < 0 ||
		min(l.Nodes, l.Calls, l.Connections, l.HostConnections) < 0 ||
		min(e.MaxDepth, e.MaxVariables, e.MaxExponent, e.MaxDigits, e.MaxSize) < 0 {
		return errors.New("a limit is negative")
	}
	if max(l.Message, l.Result) > 512<<20 {
		return errors.New("neither a message nor a result can be allowed more than 512 MiB")
	}
	return nil
}

// jobLimits travel with each job, so that a worker on another host applies its front end's.
type jobLimits struct {
	Nodes      int
	Result     int64
	Evaluation phrasebook.Limits
	// GAP is set for a call from it, which only the front end can tell.
	GAP bool `json:",omitempty"`
}

func (l Limits) forJobs() jobLimits {
	return jobLimits{Nodes: l.Nodes, Result: l.Result, Evaluation: l.Evaluation}
}

func (l jobLimits) decoding() openmath.Limits {
	return openmath.Limits{MaxDepth: l.Evaluation.MaxDepth, MaxNodes: l.Nodes, MaxDigits: l.Evaluation.MaxDigits}
}
