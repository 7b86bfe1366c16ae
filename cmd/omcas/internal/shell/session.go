package shell

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/cmd/omcas/internal/typed"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook"
)

// A Session evaluates statements on a backend, and keeps their results by name.
type Session struct {
	backend Backend
	symbols map[string][]*openmath.Symbol // the backend's, by name
	// reader's values are the named results, the numbered ones _1, _2, ... and the last one, _.
	reader  typed.Reader
	results int
}

// A Result is the answer to a statement.
type Result struct {
	// Value may be an error object. Otherwise Name is what it is now called.
	Value openmath.Object
	Name  string
	// Account is the explanation, if one was asked for.
	Account string
	// Notes tell how the statement was read, and why a call in the value was kept.
	Notes []string
}

// NewSession returns a session without named results.
func NewSession(backend Backend, limits openmath.Limits) *Session {
	s := &Session{backend: backend, symbols: map[string][]*openmath.Symbol{}}
	for _, symbol := range backend.Symbols() {
		s.symbols[symbol.Name] = append(s.symbols[symbol.Name], symbol)
	}
	s.reader = typed.Reader{Values: map[string]openmath.Object{}, Procedure: s.procedure, IsForeign: !s.offers("calculator1", "explained"), Limits: limits}
	return s
}

// Evaluate passes on the result of each statement in data, which is typed text or any other encoding. It ends at the
// first error, be it one that the receiver returns.
func (s *Session) Evaluate(ctx context.Context, data []byte, explain bool, receive func(Result) error) error {
	statements := s.reader.Statements(string(charset.Text(data)))
	if encoding.Detect(data) != encoding.Text {
		objects, _, err := encoding.DecodeAll(data, s.reader.Limits)
		if err != nil {
			return err
		}
		statements = s.reader.Objects(objects)
	}
	for statement, err := range statements {
		if err != nil {
			return err
		}
		result, err := s.answer(ctx, statement, explain)
		if err == nil && result.Value != nil {
			err = receive(s.record(statement, result))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// answer asks the backend. Another system gets the bare object, and so does what the service answers itself.
func (s *Session) answer(ctx context.Context, statement typed.Statement, explain bool) (result Result, err error) {
	o, isBare := statement.Object, s.reader.IsForeign || isForService(statement.Object)
	switch {
	case isBare && explain && s.reader.IsForeign:
		return result, errNoExplanations
	case !isBare && statement.IsTyped:
		o = openmath.Call("calculator1", "calculate", o)
		fallthrough
	case !isBare:
		o = openmath.Call("calculator1", "explained", o, openmath.Sym("logic1", strconv.FormatBool(explain)))
	}
	result.Value, err = await(ctx, func() (openmath.Object, error) { return s.backend.Evaluate(ctx, o) })
	if ctx.Err() != nil {
		return result, context.Cause(ctx)
	}
	result.Notes = statement.Notes
	if parts, ok := openmath.Match(result.Value, "list1", "list"); ok && !isBare && len(parts) >= 2 {
		result.Value, result.Account = parts[0], textOf(parts[1])
		for _, remark := range parts[2:] {
			result.Notes = append(result.Notes, textOf(remark))
		}
	}
	return result, err
}

// isForService reports whether o is a reference or calls a symbol that the evaluator lacks, such as one of scscp2.
func isForService(o openmath.Object) bool {
	if call, ok := o.(*openmath.Application); ok {
		if head, ok := call.Head.(*openmath.Symbol); ok {
			_, isEvaluated := phrasebook.Lookup(head.CD, head.Name)
			return !isEvaluated
		}
	}
	_, isReference := o.(*openmath.Reference)
	return isReference
}

func textOf(o openmath.Object) string {
	if s, ok := o.(*openmath.String); ok {
		return printable(s.Value)
	}
	return ""
}

func (s *Session) record(statement typed.Statement, result Result) Result {
	if _, failed := result.Value.(*openmath.Error); failed {
		return result
	}
	result.Notes = append(result.Notes, s.reader.NoteStaleNames(statement, result.Value)...)
	if result.Name = statement.Name; result.Name == "" {
		s.results++
		result.Name = "_" + strconv.Itoa(s.results)
	}
	s.reader.Values[result.Name], s.reader.Values["_"] = result.Value, result.Value
	return result
}

func (s *Session) offers(cd, name string) bool {
	return slices.ContainsFunc(s.symbols[name], func(symbol *openmath.Symbol) bool { return symbol.Is(cd, name) })
}

// procedure returns the symbol that a bare name calls: the backend's only one of that name, or else its transient one.
func (s *Session) procedure(name string) *openmath.Symbol {
	named := s.symbols[name]
	if at := slices.IndexFunc(named, func(s *openmath.Symbol) bool { return strings.HasPrefix(s.CD, "scscp_transient_") }); at >= 0 {
		return named[at]
	} else if len(named) != 1 {
		return nil
	}
	// P(x) is no call of the set of primes.
	if ours, ok := phrasebook.Lookup(named[0].CD, name); ok && ours.MaxArgs == 0 {
		return nil
	}
	return named[0]
}
