package link

import (
	"bytes"
	"errors"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook/worker"
)

// An envelope is what a reply needs to know of its message. A bare object's has no call.
type envelope struct {
	format encoding.Format
	call   *scscp.Call // without its Body
	cdbase bool        // see wantsCDBase
	gap    bool        // see isGAP
}

// open decodes a message. Even with an error, the envelope is good for answering.
func open(message []byte, limits openmath.Limits) (envelope, openmath.Object, error) {
	body, format, err := encoding.Decode(message, limits)
	if err != nil {
		return salvage(message), nil, err
	}
	e := envelope{format: format, cdbase: format == encoding.XML && wantsCDBase(body)}
	if e.call, err = scscp.ParseCall(body); err != nil {
		return e, nil, failure{"encodingError", err.Error()}
	} else if e.call != nil {
		body, e.call.Body = e.call.Body, nil
	}
	return e, body, nil
}

// salvage makes an envelope for a message that cannot be decoded.
func salvage(message []byte) envelope {
	e := envelope{format: encoding.Detect(message)}
	if found, ok := scscp.FindCall(message); ok && bytes.Contains(message, []byte("procedure_call")) {
		e.call = &scscp.Call{ID: printable(found.ID), Before13: found.Before13}
	}
	return e
}

func (e envelope) returns() scscp.Return {
	if e.call == nil {
		return scscp.ReturnObject
	}
	return e.call.Return
}

// A reply is an encoded answer.
type reply struct {
	data    []byte
	format  encoding.Format
	outcome outcome
}

// answer encodes a value, which may be an error object. runtime is reported if the call asks for it.
func (e envelope) answer(value openmath.Object, runtime time.Duration) (r reply, err error) {
	failed, _ := value.(*openmath.Error)
	r = reply{format: e.format, outcome: outcomeValue}
	if failed != nil {
		r.outcome = outcomeError
	} else if e.gap && value != nil {
		value = scscp.ForGAP(value)
	}
	if e.call != nil {
		wrapped := scscp.Reply{ID: e.call.ID, Before13: e.call.Before13, Error: failed}
		if e.call.Return != scscp.ReturnNothing {
			wrapped.Value = value
		}
		if e.call.DebugLevel > 0 {
			wrapped.Runtime = max(runtime, 1)
		}
		value = wrapped.Object()
	}
	if r.data, err = e.format.Encode(value); err != nil {
		return r, failf("limitation", "the result cannot be written as %v: %v", e.format, err)
	}
	if e.cdbase {
		r.data = spellOutCDBase(r.data)
	}
	return r, nil
}

// refuse answers with the error object for err.
func (e envelope) refuse(err error) reply {
	r, unwritable := e.answer(errorObject(err, e.call != nil), 0)
	if unwritable != nil {
		r, _ = envelope{}.answer(errorObject(errors.Join(err, unwritable), false), 0) // XML holds any printable text
	}
	switch {
	case errors.Is(err, worker.ErrBusy):
		r.outcome = outcomeBusy
	case errors.Is(err, worker.ErrRuntime):
		r.outcome = outcomeTime
	case errors.Is(err, worker.ErrMemory):
		r.outcome = outcomeMemory
	case errors.Is(err, worker.ErrCrashed):
		r.outcome = outcomeCrashed
	case errors.Is(err, worker.ErrUnavailable), errors.Is(err, errShutdown):
		r.outcome = outcomeUnavailable
	case errors.Is(err, errTerminated), errors.Is(err, errClosed):
		r.outcome = outcomeCancelled
	}
	return r
}
