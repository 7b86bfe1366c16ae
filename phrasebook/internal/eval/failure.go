package eval

import (
	"context"
	"errors"
	"fmt"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// An evaluation that cannot go on unwinds to Run with a panic: of a failure, an *expr.Error, an abort of
// package poly, or a ready *openmath.Error.

// A failure is reported as the symbol of moreerrors with that name.
type failure struct {
	name, message string
}

// Fail reports a value that is undefined, or that we have no method for.
func (e *Evaluation) Fail(format string, args ...any) {
	panic(failure{"algorithm", fmt.Sprintf(format, args...)})
}

// Reject reports an object that is not well formed.
func (e *Evaluation) Reject(format string, args ...any) {
	panic(failure{"encodingError", fmt.Sprintf(format, args...)})
}

// Refuse reports a limit.
func (e *Evaluation) Refuse(format string, args ...any) {
	panic(failure{"limitation", fmt.Sprintf(format, args...)})
}

// Check gives up if the engine returned an error.
func (e *Evaluation) Check(err error) { expr.Check(err) }

// Attempt runs a step whose failure is not the evaluation's, and returns that failure or nil. Only the end of the
// context, an unknown symbol or a fault gets through.
func (e *Evaluation) Attempt(step func()) (setback *Setback) {
	depth, current := e.depth, e.current
	var aborted error
	defer func() {
		cause := recover()
		if aborted != nil {
			cause = aborted
		} else if cause == nil {
			return
		}
		switch cause.(type) {
		case failure, *expr.Error:
		default:
			if aborted == nil {
				panic(cause)
			}
		}
		setback = &Setback{e.errorObject(cause)}
		e.depth, e.current = depth, current
		e.Check(e.Ctx.Err())
	}()
	defer poly.Guard(&aborted)
	step()
	return nil
}

// A Setback is the failure of an attempt.
type Setback struct{ answer *openmath.Error }

// IsLimit reports whether the step was too large, rather than undefined.
func (s *Setback) IsLimit() bool { return s.answer.Symbol.Name == "limitation" }

// Raise makes it the failure of the evaluation after all.
func (s *Setback) Raise() { panic(s.answer) }

// errorObject turns the cause of an unwinding into the answer.
func (e *Evaluation) errorObject(cause any) *openmath.Error {
	var f failure
	switch cause := cause.(type) {
	case *openmath.Error:
		return cause
	case failure:
		f = cause
	case *expr.Error:
		if f = classify(cause.Err); cause.Cause == expr.PastLimit {
			f.name = "limitation"
		}
	case interface{ RuntimeError() }:
		f = failure{"unexpected", fmt.Sprint("internal error: ", cause)}
	case error:
		f = classify(cause)
	default:
		f = failure{"unexpected", fmt.Sprint("internal error: ", cause)}
	}
	if e.current != nil {
		f.message = e.current.Symbol().String() + ": " + f.message
	}
	return openmath.Err("moreerrors", f.name, openmath.Str(f.message))
}

func classify(err error) failure {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return failure{"limitation", "the evaluation ran past its time limit"}
	case errors.Is(err, context.Canceled):
		return failure{"asynchronousError", "the evaluation was cancelled"}
	case errors.Is(err, poly.ErrTooLarge), errors.Is(err, poly.ErrExponent), errors.As(err, new(*openmath.LimitError)):
		return failure{"limitation", err.Error()}
	}
	return failure{"algorithm", err.Error()}
}
