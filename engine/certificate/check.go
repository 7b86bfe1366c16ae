// Package certificate writes and checks proofs of polynomial statements. docs/certificates.md defines the format.
//
// A statement has parameters u and variables x. Its figures are the solutions x of its hypotheses over the algebraic
// closure of Q(u); a component of them is what geometers call a non-degenerate component. A certificate is a list of
// numbered lines, each saying that a polynomial is zero or is not, and a few points that show that figures exist.
//
// The checker is check.go, rules.go, rewrite.go and figure.go, over the parser (parse.go, expression.go) and its own arithmetic
// (expand.go, rings.go). It searches for nothing, and of the engine it uses only the arithmetic of machine words
// modulo a prime.
package certificate

import (
	"context"
	"fmt"
	"slices"
)

// Version is the version of the format that a Writer writes.
const Version = 1

// A Claim is what a certificate establishes.
type Claim string

// The claims. Each but Contradictory includes that a non-degenerate figure exists.
const (
	True          Claim = "true"           // the conclusions hold on every component
	TrueOnFigure  Claim = "true_on_figure" // they hold on the components through one figure
	TrueOnParts   Claim = "true_on_parts"  // they hold on one component and fail on another
	NotTrue       Claim = "not_true"       // they fail on some component
	False         Claim = "false"          // one of them fails on every component
	Contradictory Claim = "contradictory"  // there is no component
)

// A Relation compares a polynomial with zero.
type Relation string

// The relations. The last four need a statement over the reals.
const (
	Equal        Relation = "="
	NotEqual     Relation = "!="
	Less         Relation = "<"
	LessEqual    Relation = "<="
	Greater      Relation = ">"
	GreaterEqual Relation = ">="
)

// Not returns the relation that holds exactly where r fails.
func (r Relation) Not() Relation {
	return map[Relation]Relation{
		Equal: NotEqual, NotEqual: Equal, Less: GreaterEqual, GreaterEqual: Less, Greater: LessEqual, LessEqual: Greater,
	}[r]
}

// Holds reports whether a number with the given sign stands in the relation to zero.
func (r Relation) Holds(sign int) bool {
	if sign == 0 {
		return r == Equal || r == LessEqual || r == GreaterEqual
	}
	return r == NotEqual || sign < 0 && (r == Less || r == LessEqual) || sign > 0 && (r == Greater || r == GreaterEqual)
}

// Ordered reports whether r has a meaning over the reals only.
func (r Relation) Ordered() bool { return r != Equal && r != NotEqual }

// A Report describes an accepted certificate.
type Report struct {
	Name  string
	Claim Claim
	Real  bool
	// Conditions are the polynomials that the proof takes to be non-zero. None vanishes on a component.
	Conditions []string
	Lines      int
}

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

// Check verifies a certificate. The error is an *Error, or the context's.
func Check(ctx context.Context, text []byte) (report *Report, err error) {
	c := &checker{ctx: ctx}
	defer c.catch(&err)
	c.parse(text)
	for _, l := range c.lines {
		c.place = l.place
		c.checkLine(l)
	}
	for _, f := range c.figures {
		c.place = f.place
		c.checkFigure(f)
	}
	c.place = 0
	c.checkClaim()
	c.Lines = len(c.lines)
	return &c.Report, nil
}

type checker struct {
	Report
	ctx        context.Context
	place      int      // the line of the file being worked on
	names      []string // the parameters, then the variables
	parameters int
	lines      []*line
	figures    []*figure
	facts      map[*expression][]*line // the checked lines about each polynomial
	work       int
}

// A refusal unwinds the checker, so that no step can go on after a failed test.
type refusal struct{ error }

func (c *checker) require(ok bool, format string, args ...any) {
	if !ok {
		panic(refusal{&Error{c.place, fmt.Sprintf(format, args...)}})
	}
}

func (c *checker) catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case refusal:
		*err = r.error
	default:
		panic(r)
	}
}

// spend counts work, and now and then looks whether the caller still waits.
func (c *checker) spend(n int) {
	if c.work += n; c.work > 1<<14 {
		c.work = 0
		if err := c.ctx.Err(); err != nil {
			panic(refusal{err})
		}
	}
}

func (c *checker) checkClaim() {
	shown := c.linesBy("show")
	c.require(len(shown) > 0, "the statement has no conclusion")
	if c.Claim == Contradictory {
		c.require(slices.ContainsFunc(c.lines, func(l *line) bool { return l.absurd() && l.restsOn(hypotheses) }),
			"no line derives 1 = 0 from the hypotheses alone")
		return
	}
	c.require(len(c.figures) > 0, "no figure shows that the hypotheses can be met")
	holds := func(grounds ...ground) bool {
		return !slices.ContainsFunc(shown, func(s *line) bool { return !c.proved(s.poly, s.relation, grounds...) })
	}
	holdsOnFigure := slices.ContainsFunc(c.figures, func(f *figure) bool { return holds(hypotheses, f.near()) })
	failsOnFigure := slices.ContainsFunc(c.figures, func(f *figure) bool {
		return slices.ContainsFunc(shown, func(s *line) bool { return c.meets(f, s.poly, s.relation.Not(), hypotheses) })
	})
	switch c.Claim {
	case True:
		c.require(holds(hypotheses), "a conclusion is not derived from the hypotheses alone")
	case False:
		c.require(slices.ContainsFunc(shown, func(s *line) bool { return c.proved(s.poly, s.relation.Not(), hypotheses) }),
			"no conclusion is refuted from the hypotheses alone")
	case NotTrue, TrueOnFigure, TrueOnParts:
		c.require(failsOnFigure || c.Claim == TrueOnFigure, "no figure is a counterexample")
		c.require(holdsOnFigure || c.Claim == NotTrue, "the conclusions are not derived near any figure")
	default:
		c.require(false, "%q is not a claim", c.Claim)
	}
}

// proved reports whether some line that rests on no other grounds implies that p stands in the relation.
func (c *checker) proved(p *expression, relation Relation, grounds ...ground) bool {
	return slices.ContainsFunc(c.facts[p], func(l *line) bool {
		implies := l.relation == relation || l.relation == Equal && relation.Holds(0) || l.nonZero() && relation == NotEqual
		return implies && l.restsOn(grounds...)
	})
}

func (c *checker) linesBy(rule string) []*line {
	return slices.DeleteFunc(slices.Clone(c.lines), func(l *line) bool { return l.rule != rule })
}
