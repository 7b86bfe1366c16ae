// Package source holds what every decoder needs: limits, errors that know their place, and a way to stop at the first.
package source

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The limits that a zero field of Limits stands for.
const (
	DefaultMaxDepth  = 65_536
	DefaultMaxNodes  = 10_000_000
	DefaultMaxDigits = 2_000_000
)

// Instruction begins an SCSCP instruction. Encoders keep it out of their output, where it could end a message early.
const Instruction = "<?scscp"

// Limits is documented at its alias in package openmath.
type Limits struct{ MaxDepth, MaxNodes, MaxDigits int }

// WithDefaults fills in the zero fields of l.
func WithDefaults(l Limits) Limits {
	return Limits{
		MaxDepth:  cmp.Or(l.MaxDepth, DefaultMaxDepth),
		MaxNodes:  cmp.Or(l.MaxNodes, DefaultMaxNodes),
		MaxDigits: cmp.Or(l.MaxDigits, DefaultMaxDigits),
	}
}

// SyntaxError is documented at its alias in package openmath.
type SyntaxError struct {
	Line, Column int
	Offset       int
	Message      string
}

func (e *SyntaxError) Error() string {
	switch {
	case e.Line > 0:
		return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
	case e.Offset >= 0:
		return fmt.Sprintf("byte %d: %s", e.Offset, e.Message)
	}
	return e.Message
}

// LimitError is documented at its alias in package openmath.
type LimitError struct {
	Limit string
	Max   int
}

func (e *LimitError) Error() string {
	switch e.Limit {
	case "depth":
		return fmt.Sprintf("the object is nested deeper than the depth limit of %d", e.Max)
	case "digits":
		return fmt.Sprintf("an integer is longer than the limit of %d digits", e.Max)
	}
	return fmt.Sprintf("the object, with its references expanded, is larger than the size limit of %d nodes", e.Max)
}

// ReferenceError blames one reference. A Reader turns it into a SyntaxError at the reference's place.
type ReferenceError struct {
	Reference any
	Message   string
}

func (e *ReferenceError) Error() string { return e.Message }

// failure is the panic that unwinds a recursive decoder or encoder.
type failure struct{ err error }

// Abort stops the function that deferred Catch with err.
func Abort(err error) { panic(failure{err}) }

// Abortf is Abort with a formatted error.
func Abortf(format string, args ...any) { Abort(fmt.Errorf(format, args...)) }

// Catch, when deferred, stores the error of an Abort. Other panics go on.
func Catch(err *error) {
	switch p := recover().(type) {
	case nil:
	case failure:
		*err = p.err
	default:
		panic(p)
	}
}

// Reader is the state that decoders share. Its methods Abort.
type Reader struct {
	Text   string
	Limits Limits
	// Binary makes errors give a byte offset in place of a line and column.
	Binary bool

	depth, nodes int
	references   map[any]int
}

// New returns a Reader of text.
func New(text string, limits Limits) Reader { return Reader{Text: text, Limits: WithDefaults(limits)} }

// Failf aborts with a SyntaxError at an offset into Text. A negative offset means that the place is not known.
func (r *Reader) Failf(offset int, format string, args ...any) {
	err := &SyntaxError{Offset: offset, Message: fmt.Sprintf(format, args...)}
	if !r.Binary && offset >= 0 {
		before := r.Text[:min(offset, len(r.Text))]
		err.Line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
		err.Column = 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
	}
	Abort(err)
}

// Enter counts one node, one level below the last node entered and not left.
func (r *Reader) Enter() {
	if r.depth++; r.depth > r.Limits.MaxDepth {
		Abort(&LimitError{"depth", r.Limits.MaxDepth})
	}
	if r.nodes++; r.nodes > r.Limits.MaxNodes {
		Abort(&LimitError{"size", r.Limits.MaxNodes})
	}
}

// Leave ends the node last entered.
func (r *Reader) Leave() { r.depth-- }

// NoteReference remembers where a reference stood.
func (r *Reader) NoteReference(reference any, offset int) {
	if r.references == nil {
		r.references = map[any]int{}
	}
	r.references[reference] = offset
}

// HasReferences reports whether NoteReference was called.
func (r *Reader) HasReferences() bool { return r.references != nil }

// Check aborts if err, the result of resolving references, is not nil.
func (r *Reader) Check(err error) {
	if err == nil {
		return
	}
	var bad *ReferenceError
	if errors.As(err, &bad) {
		r.Failf(r.references[bad.Reference], "%s", bad.Message)
	}
	Abort(err)
}

// Quote quotes a piece of the input for a message, cutting it if it is long.
func Quote(s string) string {
	const most = 60
	if len(s) > most {
		return strconv.Quote(strings.ToValidUTF8(s[:most], "")) + "..."
	}
	return strconv.Quote(s)
}

// Stack collects the children of nested nodes in one buffer, so that each node costs one allocation of the right size.
type Stack[T any] []T

// Push adds a child.
func (s *Stack[T]) Push(x T) { *s = append(*s, x) }

// Take removes and returns the children pushed since the stack had the length mark.
func (s *Stack[T]) Take(mark int) []T {
	if len(*s) == mark {
		return nil
	}
	taken := make([]T, len(*s)-mark)
	copy(taken, (*s)[mark:])
	*s = (*s)[:mark]
	return taken
}
