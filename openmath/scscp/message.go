package scscp

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/omcas/omcas/openmath"
)

// Return says what a call's reply carries.
type Return int

const (
	ReturnObject  Return = iota // the value
	ReturnCookie                // a reference to the value, which stays on the server
	ReturnNothing               // only the news of success
)

var returnOptions = [...]string{"option_return_object", "option_return_cookie", "option_return_nothing"}

// A Call is an scscp1.procedure_call with its options. A zero option is left out.
type Call struct {
	ID string
	// Body is the procedure applied to its arguments. omcas evaluates any object.
	Body    openmath.Object
	Return  Return
	Runtime time.Duration
	// MinMemory and MaxMemory are in bytes.
	MinMemory, MaxMemory int64
	DebugLevel           int64
	// Before13 spells the ID's key call_ID, as the protocol did before version 1.3.
	Before13 bool
}

// The spellings of the key of a call's ID.
const (
	callID         = "call_id"
	callIDBefore13 = "call_ID"
)

func idKey(before13 bool) string {
	if before13 {
		return callIDBefore13
	}
	return callID
}

// idOf returns the ID of a call or a reply, in either spelling.
func idOf(o openmath.Object) (id string, before13, ok bool) {
	value := attribute(o, callID)
	if value == nil {
		value = attribute(o, callIDBefore13)
		before13 = value != nil
	}
	if text, ok := value.(*openmath.String); ok {
		return text.Value, before13, true
	}
	return "", before13, false
}

// Object returns the call as it is sent.
func (c Call) Object() openmath.Object {
	attrs := []openmath.Attribute{openmath.Pair("scscp1", idKey(c.Before13), openmath.Str(c.ID))}
	add := func(name string, n int64) {
		if n > 0 {
			attrs = append(attrs, openmath.Pair("scscp1", name, openmath.Int(n)))
		}
	}
	if c.Runtime > 0 {
		add("option_runtime", max(c.Runtime.Milliseconds(), 1))
	}
	add("option_min_memory", c.MinMemory)
	add("option_max_memory", c.MaxMemory)
	add("option_debuglevel", c.DebugLevel)
	attrs = append(attrs, openmath.Pair("scscp1", returnOptions[c.Return], openmath.Str("")))
	return openmath.Attr(openmath.Call("scscp1", "procedure_call", c.Body), attrs...)
}

// ParseCall reads a procedure call. It returns nil, nil for an object that is not one. With an error it
// returns as much as it has read, so that the error can be sent under the call's ID.
func ParseCall(o openmath.Object) (*Call, error) {
	args, ok := openmath.Match(openmath.Strip(o), "scscp1", "procedure_call")
	if !ok {
		return nil, nil
	}
	c := &Call{}
	if c.ID, c.Before13, ok = idOf(o); !ok {
		return c, errors.New("a procedure call needs the attribute scscp1.call_id, with a string")
	}
	if len(args) != 1 {
		return c, fmt.Errorf("scscp1.procedure_call takes 1 argument, not %d", len(args))
	}
	c.Body = args[0]
	returns := 0
	for kind, name := range returnOptions {
		if attribute(o, name) != nil {
			c.Return = Return(kind)
			returns++
		}
	}
	if returns > 1 {
		return c, errors.New("a procedure call has more than one of " + strings.Join(returnOptions[:], ", "))
	}
	var errs [4]error
	c.Runtime, errs[0] = milliseconds(o, "option_runtime")
	c.MinMemory, errs[1] = count(o, "option_min_memory")
	c.MaxMemory, errs[2] = count(o, "option_max_memory")
	c.DebugLevel, errs[3] = count(o, "option_debuglevel")
	return c, errors.Join(errs[:]...)
}

// attribute looks for scscp1.name in all the attributions around o.
func attribute(o openmath.Object, name string) openmath.Object {
	for {
		a, ok := o.(*openmath.Attribution)
		if !ok {
			return nil
		}
		if value := a.Get("scscp1", name); value != nil {
			return value
		}
		o = a.Body
	}
}

// count reads an attribute that is a non-negative integer. A huge one is as good as the largest.
func count(o openmath.Object, name string) (int64, error) {
	value := attribute(o, name)
	if value == nil {
		return 0, nil
	}
	n, ok := value.(*openmath.Integer)
	if !ok || n.Value.Sign() < 0 {
		return 0, fmt.Errorf("scscp1.%s must be an integer that is not negative", name)
	}
	if !n.Value.IsInt64() {
		return math.MaxInt64, nil
	}
	return n.Value.Int64(), nil
}

func milliseconds(o openmath.Object, name string) (time.Duration, error) {
	n, err := count(o, name)
	return time.Duration(min(n, int64(math.MaxInt64/time.Millisecond))) * time.Millisecond, err
}

// A Reply is an scscp1.procedure_completed or, if Error is set, an scscp1.procedure_terminated.
type Reply struct {
	ID string
	// Value is nil if the procedure returned nothing.
	Value openmath.Object
	Error *openmath.Error
	// Runtime is scscp1.info_runtime, which servers send when the call has a debug level.
	Runtime time.Duration
	// Before13 is the call's.
	Before13 bool
}

// Object returns the reply as it is sent.
func (r Reply) Object() openmath.Object {
	attrs := []openmath.Attribute{openmath.Pair("scscp1", idKey(r.Before13), openmath.Str(r.ID))}
	if r.Runtime > 0 {
		attrs = append(attrs, openmath.Pair("scscp1", "info_runtime", openmath.Int(r.Runtime.Milliseconds())))
	}
	body := openmath.Call("scscp1", "procedure_completed")
	if r.Error != nil {
		body = openmath.Call("scscp1", "procedure_terminated", r.Error)
	} else if r.Value != nil {
		body.Args = []openmath.Object{r.Value}
	}
	return openmath.Attr(body, attrs...)
}

// ParseReply reads a reply. A bare error object counts as a terminated call whose ID is not known.
func ParseReply(o openmath.Object) (Reply, error) {
	var r Reply
	r.ID, r.Before13, _ = idOf(o)
	r.Runtime, _ = milliseconds(o, "info_runtime") // only information, so not worth failing for
	body := openmath.Strip(o)
	if args, ok := openmath.Match(body, "scscp1", "procedure_completed"); ok && len(args) <= 1 {
		if len(args) == 1 {
			r.Value = args[0]
		}
		return r, nil
	}
	if args, ok := openmath.Match(body, "scscp1", "procedure_terminated"); ok && len(args) == 1 {
		body = args[0]
	}
	if r.Error, _ = body.(*openmath.Error); r.Error == nil {
		return r, errors.New("the reply is neither scscp1.procedure_completed nor scscp1.procedure_terminated with an error")
	}
	return r, nil
}

// TerminatedError is the error of a call that the server answered with an error object.
type TerminatedError struct{ Object *openmath.Error }

func (e *TerminatedError) Error() string {
	text := e.Object.Symbol.String()
	for _, arg := range e.Object.Args {
		switch arg := arg.(type) {
		case *openmath.String:
			text += ": " + arg.Value
		case *openmath.Symbol:
			text += ": " + arg.String()
		}
	}
	return text
}
