// Package typed reads what people type into the shell: Popcorn, and the habits of paper, calculators and other
// systems, such as 2x, |x|, sin²x, diff(f, x), Sum[k, {k, 1, n}] and f(x) := x^2.
//
// A statement goes through four steps. It is cut into tokens (scan.go), in which a word like sinx or xy is taken
// apart (respell.go). The parser builds an object whose bare names are still words (parse.go, operand.go). Then each
// word becomes a symbol, a named value or a variable (resolve.go), and a call in another system's form becomes one of
// ours (vocabulary.go, and forms.go, calculus.go and equations.go for those that name a variable).
//
// Nothing is guessed in silence. Where a text has two readings, it is refused, or the statement gets a note that says
// which was taken (notes.go). What only Popcorn has, such as attributions and references, is left to its reader.
package typed

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

// A Statement is an object to evaluate, with named values in the place of their names.
type Statement struct {
	// Name is what the value is to be called, or empty.
	Name   string
	Object openmath.Object
	// Notes tell how a doubtful part was read.
	Notes []string
	// IsTyped is false for an object that came in an encoding.
	IsTyped bool
}

// A Reader reads statements with the names of one session.
type Reader struct {
	// Values has the named results. A change counts from the next statement on.
	Values map[string]openmath.Object
	// Procedure returns the symbol that the evaluator offers under a bare name, or nil.
	Procedure func(name string) *openmath.Symbol
	// IsForeign tells that the evaluator is another system, whose procedures come before our vocabulary.
	IsForeign bool
	Limits    openmath.Limits
}

// Statements yields the statements of a text, and ends at the first error.
func (r *Reader) Statements(text string) iter.Seq2[Statement, error] {
	return func(yield func(Statement, error) bool) {
		s := newScanner(text, r.Limits)
		for tokens := s.statement(); tokens != nil; tokens = s.statement() {
			statement, fault := r.read(tokens)
			if fault == nil {
				if !yield(statement, nil) {
					return
				}
				continue
			}
			objects, err := r.asPopcorn(text, tokens[0].start, fault)
			if err != nil {
				yield(Statement{}, err)
			}
			r.Objects(objects)(yield)
			return
		}
	}
}

func (r *Reader) read(tokens []token) (statement Statement, fault *mistake) {
	defer catch(&fault)
	notes := &notebook{}
	p := newParser(r, r.respell(tokens, notes), notes)
	tree := p.statement()
	if openmath.CheckLimits(tree, r.Limits) != nil {
		panic(&mistake{kind: onlyPopcorn, message: "the expression is too large"})
	}
	r.noteHabits(tree, tokens, notes)
	statement = (&resolver{Reader: r, notebook: notes, places: p.places, place: tokens[0].start, capitals: r.capitalsAreConstants(tokens)}).statement(tree)
	statement.IsTyped = true
	return statement, nil
}

// asPopcorn reads the text from an offset on as Popcorn, after a mistake in the typed notation.
func (r *Reader) asPopcorn(text string, from int, fault *mistake) ([]openmath.Object, error) {
	if fault.kind != refused {
		blank := strings.Map(func(c rune) rune {
			if c == '\n' {
				return c
			}
			return ' '
		}, text[:from])
		if objects, err := popcorn.Decode([]byte(blank+text[from:]), r.Limits); err == nil || fault.kind == onlyPopcorn {
			return objects, err
		}
	}
	before := text[:fault.offset]
	return nil, &openmath.SyntaxError{
		Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
		Offset: fault.offset, Message: fault.message,
	}
}

// Objects yields the statements of decoded objects. A prog1.block holds several, and a prog1.assignment names one.
func (r *Reader) Objects(objects []openmath.Object) iter.Seq2[Statement, error] {
	return func(yield func(Statement, error) bool) {
		for _, o := range objects {
			parts, isBlock := openmath.Match(o, "prog1", "block")
			if !isBlock {
				parts = []openmath.Object{o}
			}
			for _, part := range parts {
				if statement, err := r.object(part); !yield(statement, err) || err != nil {
					return
				}
			}
		}
	}
}

func (r *Reader) object(o openmath.Object) (statement Statement, err error) {
	var fault *mistake
	defer func() {
		if fault != nil {
			err = errors.New(fault.message)
		}
	}()
	defer catch(&fault)
	notes := &notebook{}
	noteBar(o, notes)
	return (&resolver{Reader: r, notebook: notes}).statement(o), nil
}

// Unfinished reports whether a text ends within brackets or after an operator.
func Unfinished(text string) bool {
	s := newScanner(text, openmath.Limits{})
	unfinished := false
	for tokens := s.statement(); tokens != nil; tokens = s.statement() {
		last := tokens[len(tokens)-2]
		unfinished = s.rest() == "" && tokens[0].text != "from" && !slices.ContainsFunc(tokens, token.isFaulty) &&
			(s.depth > 0 || last.kind == mark && operators[last.text].level > 0 && last.text != "%")
	}
	return unfinished
}

// A mistake is the panic that ends the reading of a statement.
type mistake struct {
	kind    mistakeKind
	offset  int
	message string
}

type mistakeKind int

const (
	unreadable  mistakeKind = iota // Popcorn's reader gets a try
	onlyPopcorn                    // and here its error counts too
	refused                        // it does not, since it would misread the text
)

func fail(kind mistakeKind, offset int, format string, args ...any) {
	panic(&mistake{kind, offset, fmt.Sprintf(format, args...)})
}

func catch(fault **mistake) {
	switch cause := recover().(type) {
	case nil:
	case *mistake:
		*fault = cause
	default:
		panic(cause)
	}
}
