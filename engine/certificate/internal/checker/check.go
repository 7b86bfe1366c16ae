// Package checker verifies polynomial certificates. docs/certificates.md defines the format.
//
// A statement has parameters u and variables x. Its figures are the solutions x of its hypotheses over the algebraic
// closure of Q(u); a component of them is what geometers call a non-degenerate component. A certificate is a list of
// numbered lines, each saying that a polynomial is zero or is not, and a few points that show that figures exist.
//
// This package and those below it are all that "certified" rests on. They search for nothing, and import nothing else
// but the standard library.
package checker

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/internal/algebra"
)

// A Claim is what a certificate establishes.
type Claim string

// The claims. Each but Contradictory includes that a non-degenerate figure exists.
const (
	True          Claim = "true"           // the conclusions hold on every component
	TrueOnFigure  Claim = "true_on_figure" // they hold on the components through one figure
	TrueOnParts   Claim = "true_on_parts"  // they hold on one component and fail on another
	NotTrue       Claim = "not_true"       // they fail at a figure of some component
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

// A Certificate is the content of a file.
type Certificate struct {
	*algebra.Work
	Version        int
	Name           string
	Claim          Claim
	Real           bool
	Names          []string // the parameters, then the variables
	Parameters     int
	Chosen         bool   // the parameters are the prover's choice
	Origin, OnAxis string // the points that the axes go through, if any
	Lines          []*Line
	Figures        []*Figure

	polys []*algebra.Expression           // of the lines
	facts map[*algebra.Expression][]*Line // the checked lines about each polynomial
}

// Read parses a certificate and verifies nothing. The error is an *algebra.Error, or the context's.
func Read(ctx context.Context, text []byte) (read *Certificate, err error) {
	defer algebra.Catch(&err)
	c := &Certificate{Work: &algebra.Work{Context: ctx}, facts: map[*algebra.Expression][]*Line{}}
	c.parse(text)
	return c, nil
}

// Check reads and verifies a certificate.
func Check(ctx context.Context, text []byte) (accepted *Certificate, err error) {
	c, err := Read(ctx, text)
	if err != nil {
		return nil, err
	}
	defer algebra.Catch(&err)
	c.checkStatement()
	for _, l := range c.Lines {
		c.Place = l.Place
		c.checkLine(l)
	}
	for _, f := range c.Figures {
		c.Place = f.Place
		c.checkFigure(f)
	}
	c.Place = 0
	c.checkClaim()
	return c, nil
}

func (c *Certificate) checkClaim() {
	shown := c.LinesBy("show")
	for _, l := range c.LinesBy("condition") {
		c.Require(c.proved(l.Poly, NotEqual, hypotheses), "the condition #%d may vanish on a component", l.Number)
	}
	if c.Claim == Contradictory {
		c.Require(c.Absurdity() != nil, "no line derives 1 = 0 from the hypotheses alone")
		return
	}
	c.Require(len(c.Figures) > 0, "no figure shows that the hypotheses can be met")
	holds := func(grounds ...ground) bool {
		return !slices.ContainsFunc(shown, func(s *Line) bool { return !c.proved(s.Poly, s.Relation, grounds...) })
	}
	holdsOnFigure := slices.ContainsFunc(c.Figures, func(f *Figure) bool { return holds(hypotheses, f.near()) })
	// An inequation can fail at a figure and hold all around it, on the same component.
	fails := func(onComponent bool) bool {
		return slices.ContainsFunc(c.Figures, func(f *Figure) bool {
			return slices.ContainsFunc(shown, func(s *Line) bool {
				return c.meets(f, s.Poly, s.Relation.Not(), hypotheses) &&
					(!onComponent || s.Relation != NotEqual || c.proved(s.Poly, Equal, hypotheses, f.near()) || c.isComponent(f))
			})
		})
	}
	switch c.Claim {
	case True:
		c.Require(holds(hypotheses), "a conclusion is not derived from the hypotheses alone")
	case False:
		c.Require(slices.ContainsFunc(shown, func(s *Line) bool { return c.proved(s.Poly, s.Relation.Not(), hypotheses) }),
			"no conclusion is refuted from the hypotheses alone")
	case NotTrue, TrueOnFigure, TrueOnParts:
		c.Require(c.Claim == TrueOnFigure || fails(false), "no figure is a counterexample")
		c.Require(holdsOnFigure || c.Claim == NotTrue, "the conclusions are not derived near any figure")
		c.Require(c.Claim != TrueOnParts || fails(true), "no conclusion is shown to fail on a whole component")
	default:
		c.Require(false, "%q is not a claim", c.Claim)
	}
}

// proved reports whether some line that rests on no other grounds implies that p stands in the relation.
func (c *Certificate) proved(p *algebra.Expression, relation Relation, grounds ...ground) bool {
	return c.proof(p, relation, grounds...) != nil
}

func (c *Certificate) proof(p *algebra.Expression, relation Relation, grounds ...ground) *Line {
	return first(c.facts[p], func(l *Line) bool {
		implies := l.Relation == relation || l.Relation == Equal && relation.Holds(0) || l.nonZero() && relation == NotEqual
		return implies && l.restsOn(grounds...)
	})
}

// Proof returns a line that derives from the hypotheses alone that p stands in the relation, or nil.
func (c *Certificate) Proof(p *algebra.Expression, relation Relation) *Line {
	return c.proof(p, relation, hypotheses)
}

// Absurdity returns a line that derives 1 = 0 from the hypotheses alone, or nil.
func (c *Certificate) Absurdity() *Line {
	return first(c.Lines, func(l *Line) bool { return l.absurd() && l.restsOn(hypotheses) })
}

func first(lines []*Line, wanted func(*Line) bool) *Line {
	if i := slices.IndexFunc(lines, wanted); i >= 0 {
		return lines[i]
	}
	return nil
}

// LinesBy returns the lines that have a rule.
func (c *Certificate) LinesBy(rule string) []*Line {
	return slices.DeleteFunc(slices.Clone(c.Lines), func(l *Line) bool { return l.Rule != rule })
}
