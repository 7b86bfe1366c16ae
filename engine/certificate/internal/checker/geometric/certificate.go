// Package geometric checks certificates of geometric theorems. docs/geometric-certificates.md defines the format.
//
// Package steps turns the statement into a program, whose inputs are the freedoms of the figure and whose roots are its
// choices. Let the inputs be any complex numbers. A root can follow its radicand wherever that moves, so every run of the
// program that divides by no zero is a limit of generic runs. The generic runs fall into finitely many branches. Hence
// what is zero on every branch is zero in every figure for which the steps are defined.
//
// A part of a certificate goes through the events of the program in an algebra of rational functions and roots. Its
// lines may change the parameters, split the algebra into cases, and close a case in which no figure can be (rules.go).
// The checker does all the computing itself. A part is about all branches, or about the branch of one real figure.
package geometric

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A Certificate is one that has been verified.
type Certificate struct {
	Name, Claim string
	Statement   *steps.Statement
	Parts       []*Part
	Lines       int
}

// An Error says why a certificate is refused.
type Error struct {
	Line   int
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// The sorts of part, by what they show.
const (
	AllHold     = "all figures: holds"  // the thesis holds in every figure that meets the conditions
	AllFail     = "all branches: fails" // on each branch that has more than special figures, it fails in general
	NoFigure    = "all figures: none"   // there is no figure
	Exists      = "one figure: exists"  // a figure meets the conditions, and has all its freedoms
	BranchHolds = "one figure: holds"   // and the thesis holds on its branch
	FigureFails = "one figure: fails"   // or the thesis fails in it
)

// partsOf has the parts that each claim needs.
var partsOf = map[string][]string{
	"true":           {AllHold, Exists},
	"false":          {AllFail, FigureFails},
	"not_true":       {FigureFails},
	"true_on_figure": {BranchHolds},
	"true_on_parts":  {BranchHolds, FigureFails},
	"contradictory":  {NoFigure},
}

// A reader gives out the lines of a certificate that are neither empty nor notes.
type reader struct {
	lines  []string
	number int // of the line taken last
	poll   func()
}

// peek returns the index of the next line.
func (r *reader) peek() int {
	next := r.number
	for next < len(r.lines) && (r.lines[next] == "" || strings.HasPrefix(r.lines[next], "note ")) {
		next++
	}
	return next
}

// take returns the rest of the next line, if that begins with the given words.
func (r *reader) take(words string) (rest string, found bool) {
	next := r.peek()
	if next == len(r.lines) {
		return "", false
	}
	if rest, found = strings.CutPrefix(r.lines[next], words); !found || rest != "" && rest[0] != ' ' {
		return "", false
	}
	r.poll()
	r.number = next + 1
	return strings.TrimSpace(rest), true
}

func (r *reader) expect(words string) string {
	rest, found := r.take(words)
	if !found {
		r.number = min(r.peek()+1, len(r.lines))
	}
	steps.Require(found, "%q is expected", words)
	return rest
}

func newReader(text []byte) *reader {
	r := &reader{lines: strings.Split(strings.TrimPrefix(string(text), "\ufeff"), "\n"), poll: func() {}}
	for i, line := range r.lines {
		r.lines[i] = strings.TrimSpace(line)
	}
	return r
}

// Is reports whether a text begins as a geometric certificate does.
func Is(text []byte) bool {
	r := newReader(text[:min(len(text), 1<<16)])
	return !slices.ContainsFunc([]string{"omcas certificate 2", "theorem", "geometry"}, func(words string) bool {
		_, found := r.take(words)
		return !found
	})
}

// Check verifies a certificate. The error is an *Error, or the context's.
func Check(ctx context.Context, text []byte) (c *Certificate, err error) {
	r := newReader(text)
	r.poll = func() {
		select {
		case <-ctx.Done():
			steps.Require(false, "it was stopped")
		default:
		}
	}
	switch c, err = r.certificate(); {
	case err == nil:
		return c, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, &Error{r.number, err.Error()}
}

func (r *reader) certificate() (c *Certificate, err error) {
	defer steps.Catch(&err)
	steps.Require(r.expect("omcas certificate") == "2", "the version is not 2")
	c = &Certificate{Name: r.expect("theorem")}
	steps.Require(r.expect("geometry") == "", "there is more on the line")
	c.Statement, c.Claim = r.statement(), r.expect("claim")
	steps.Require(partsOf[c.Claim] != nil, "%.20q is not a claim", c.Claim)
	steps.Require(c.Claim != "contradictory" || c.Statement.Excluded == nil, "a contradiction may not rest on conditions")
	if order, found := r.take("order"); found {
		// What fails in general in one order may fail only in degenerate figures of another.
		steps.Require(c.Claim != "false", "the branches of one order are not all there are")
		steps.Require(c.Claim == "true" || c.Claim == "contradictory" || !r.isConstruction(c.Statement), "the statement is a construction in an order of its own")
		c.Statement.Order = terms(order)
		c.Statement.Also, c.Statement.Spare = each(r, "also", term), r.numbers("spare")
	}
	for _, sort := range partsOf[c.Claim] {
		steps.Require(r.expect(sort) == "", "there is more on the line")
		c.Parts = append(c.Parts, r.part(c.Statement.Arranged(), sort))
	}
	c.Lines, r.number = r.number, r.peek()+1
	steps.Require(r.number > len(r.lines), "the certificate goes on after its end")
	return c, nil
}

// terms reads terms between semicolons.
func terms(text string) (list []*steps.Term) {
	for more := true; more; {
		t, rest := steps.ReadTerm(text)
		list = append(list, t)
		text, more = strings.CutPrefix(rest, "; ")
		steps.Require(more || rest == "", "a term is followed by %.20q", rest)
	}
	return list
}

func term(text string) *steps.Term {
	list := terms(text)
	steps.Require(len(list) == 1, "one term is expected")
	return list[0]
}

func name(t *steps.Term) string {
	steps.Require(t.Op == "" && t.Number == nil, "%.20s is not a name", t)
	return t.Name
}

// each returns what read makes of the rest of each following line that begins with the given words.
func each[T any](r *reader, words string, read func(string) T) (list []T) {
	for rest, found := r.take(words); found; rest, found = r.take(words) {
		list = append(list, read(rest))
	}
	return list
}

// ReadStatement reads lines that have a statement and nothing else.
func ReadStatement(lines []string) (s *steps.Statement, refusal *Error) {
	r := &reader{lines: lines, poll: func() {}}
	var err error
	func() {
		defer steps.Catch(&err)
		if s = r.statement(); r.number < len(lines) {
			r.number++
			steps.Require(false, "this line is no part of a statement, or is out of order")
		}
	}()
	if err != nil {
		return nil, &Error{r.number, err.Error()}
	}
	return s, nil
}

func (r *reader) statement() *steps.Statement {
	s := &steps.Statement{}
	for before := -1; before < len(s.Objects); {
		before = len(s.Objects)
		for _, kind := range []string{steps.Point, steps.Line, steps.Circle, steps.Conic} {
			for _, list := range each(r, kind, terms) {
				s.Objects = append(s.Objects, steps.Object{Name: name(list[0]), Kind: kind, Given: list[1:]})
			}
		}
	}
	s.Given, s.Thesis, s.Excluded = each(r, "given", term), term(r.expect("show")), each(r, "provided not", term)
	return s
}
