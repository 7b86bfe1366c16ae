// Package algebra is the checkers' own arithmetic: it reads polynomial expressions, multiplies them out, and evaluates
// them at a point. It imports the standard library alone, so that a fault in the provers' arithmetic cannot hide itself.
package algebra

import (
	"context"
	"fmt"
)

// An Error says why a certificate is refused.
type Error struct {
	Line   int // of the file; 0 if no single line is at fault
	Reason string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Reason
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Reason)
}

// A Work is one run of a checker. Its methods return no errors: they unwind to a deferred Catch, so that no step can
// go on after a failed test.
type Work struct {
	Context context.Context
	Place   int // the line of the file being worked on
	// Budget, if not nil, is told of the work done, and may end the run with an error.
	Budget func(spent int64) error
	spent  int
}

type refusal struct{ error }

// Require refuses the certificate unless ok.
func (w *Work) Require(ok bool, format string, args ...any) {
	if !ok {
		panic(refusal{&Error{w.Place, fmt.Sprintf(format, args...)}})
	}
}

// Spend counts work, and now and then looks whether the caller still waits.
func (w *Work) Spend(n int) {
	if w.spent += n; w.spent > 1<<14 {
		err := w.Context.Err()
		if err == nil && w.Budget != nil {
			err = w.Budget(int64(w.spent))
		}
		w.spent = 0
		w.Stop(err)
	}
}

// Stop ends the run with an error, unless that is nil.
func (w *Work) Stop(err error) {
	if err != nil {
		panic(refusal{err})
	}
}

// Catch, when deferred, turns a refusal into an *Error, or the error of the context or the budget.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case refusal:
		*err = r.error
	default:
		panic(r)
	}
}
