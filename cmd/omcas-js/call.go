//go:build js

package main

import (
	"context"
	"errors"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook"
)

// maxNodes bounds the objects in a message, as a server does by default.
const maxNodes = 2_000_000

// A call is answered as the link answers it. The packages link and scscp would bring the network with them.
type call struct {
	id string
	// standing gets each reply that would stand if time ran out then.
	standing func(reply []byte)
}

func (c call) answer(ctx context.Context, message []byte) (reply []byte, inTime bool) {
	body, failure := bodyOf(message)
	if failure != nil {
		return c.reply(failure), true
	}
	var value openmath.Object
	if args, ok := openmath.Match(body, "directives1", "prove"); ok && len(args) == 1 {
		value = phrasebook.Evaluator{}.Prove(ctx, args[0], func(result openmath.Object) { c.standing(c.reply(result)) })
	} else {
		value = phrasebook.Evaluate(ctx, body)
	}
	if _, failed := value.(*openmath.Error); failed && ctx.Err() != nil {
		return nil, false
	}
	return c.reply(value), true
}

// bodyOf returns the object that a procedure call asks to evaluate.
func bodyOf(message []byte) (openmath.Object, *openmath.Error) {
	limits := phrasebook.DefaultLimits()
	o, err := encoding.JSON.Decode(message, openmath.Limits{MaxDepth: limits.MaxDepth, MaxNodes: maxNodes, MaxDigits: limits.MaxDigits})
	if errors.As(err, new(*openmath.LimitError)) {
		return nil, refusal("limitation", err.Error())
	} else if err != nil {
		return nil, refusal("encodingError", err.Error())
	}
	args, ok := openmath.Match(openmath.Strip(o), "scscp1", "procedure_call")
	if !ok || len(args) != 1 {
		return nil, refusal("encodingError", "the message is not a procedure call")
	}
	return args[0], nil
}

func (c call) reply(value openmath.Object) []byte {
	outcome := "procedure_completed"
	if _, failed := value.(*openmath.Error); failed {
		outcome = "procedure_terminated"
	}
	data, err := encoding.JSON.Encode(openmath.Attr(openmath.Call("scscp1", outcome, value), openmath.Pair("scscp1", "call_id", openmath.Str(c.id))))
	if err != nil {
		return c.reply(refusal("limitation", "the result cannot be written as json: "+err.Error()))
	}
	return data
}

func refusal(name, message string) *openmath.Error {
	return openmath.Err("moreerrors", name, openmath.Str(message))
}
