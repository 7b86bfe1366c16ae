// Package signs checks certificates over the reals, which are those of version 3. docs/real-certificates.md defines the
// format.
//
// It turns the statement into a reals.Theorem and sees that the claim has its parts. Package proof checks each of those.
package signs

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/coordinates"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A Certificate is one that has been verified.
type Certificate struct {
	Name, Claim string
	// The statement is geometric, or else polynomial: then it has the lines that version 2 would begin with.
	Geometric  *steps.Statement
	Polynomial *checker.Certificate

	Theorem *reals.Theorem
	Values  []reals.Interval
	Parts   []Part
	Lines   int
}

// A Part is a refutation, a figure or a path.
type Part struct {
	Title reals.Part
	Body  []string
	first int // the index of its title among the lines
}

// Values is the claim that a quantity takes just the values in some intervals.
const Values = "values"

// partsOf has the parts that each claim needs. Figures and paths follow that of Values.
var partsOf = map[string][]reals.Part{
	"true":           {reals.AllHold, reals.Exists},
	"false":          {reals.AllFail, reals.Exists},
	"not_true":       {reals.Fails},
	"true_on_figure": {reals.Holds},
	"true_on_parts":  {reals.Holds, reals.Fails},
	"contradictory":  {reals.NoFigure},
	Values:           {reals.AllHold},
}

// A reader has the lines that are neither empty nor notes.
type reader struct {
	*algebra.Work
	*Certificate
	lines  []string
	places []int // of those in the file
	next   int
}

func newReader(text []byte) *reader {
	r := &reader{Certificate: &Certificate{}}
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		if r.Lines++; strings.TrimSpace(line) != "" && !strings.HasPrefix(line, "note ") {
			r.lines, r.places = append(r.lines, strings.TrimSpace(line)), append(r.places, r.Lines)
		}
	}
	return r
}

// Is reports whether a text begins as a certificate over the reals does.
func Is(text []byte) bool {
	_, is := newReader(text[:min(len(text), 1<<16)]).peek("omcas certificate 3")
	return is
}

// peek returns the rest of the next line, if that begins with the given words.
func (r *reader) peek(words string) (rest string, found bool) {
	if r.next == len(r.lines) {
		return "", false
	}
	if rest, found = strings.CutPrefix(r.lines[r.next]+" ", words+" "); !found {
		return "", false
	}
	return strings.TrimSpace(rest), true
}

func (r *reader) take(words string) (rest string, found bool) {
	r.Place = r.places[min(r.next, len(r.places)-1)]
	if rest, found = r.peek(words); found {
		r.next++
	}
	return rest, found
}

func (r *reader) expect(words string) string {
	rest, found := r.take(words)
	r.Require(found, "%q is expected", words)
	return rest
}

// until takes the lines before the first that passes a test.
func (r *reader) until(ends func(line string) bool) []string {
	first := r.next
	for r.next < len(r.lines) && !ends(r.lines[r.next]) {
		r.next++
	}
	return r.lines[first:r.next]
}

// pass unwinds if there is an error, which may count lines from one with the given index.
func (r *reader) pass(err error, before int) {
	if refusal, ok := errors.AsType[*algebra.Error](err); ok {
		r.Place = r.places[before+refusal.Line]
		r.Require(false, "%s", refusal.Reason)
	}
	r.Stop(err)
}

// Check verifies a text for which Is holds. The error is an *algebra.Error, or that of the context or its meter.
func Check(ctx context.Context, text []byte) (accepted *Certificate, err error) {
	defer algebra.Catch(&err)
	r := newReader(text)
	r.Work = proof.NewRing(ctx).Work
	r.Require(r.expect("omcas certificate") == "3", "the version is not 3")
	r.Name = r.expect("theorem")
	if rest, isGeometric := r.take("geometry"); isGeometric && rest == "" {
		r.readGeometry()
	} else {
		r.Require(!isGeometric && r.expect("reals") == "", "there is more on the line")
		r.readPolynomials()
	}
	r.readClaim()
	r.checkParts()
	return r.Certificate, nil
}

func (r *reader) readGeometry() {
	before := r.next - 1
	s, err := geometric.ReadStatement(r.until(func(line string) bool { return strings.HasPrefix(line, "claim ") }))
	if err != nil {
		r.pass((*algebra.Error)(err), before)
	}
	// That there is no figure has nothing to do with the thesis, whose terms may be defined nowhere.
	meant := *s
	if claim, _ := r.peek("claim"); claim == "contradictory" {
		meant.Thesis = nil
	}
	t, refusal := coordinates.Translate(&meant, func() { r.Spend(100) })
	r.Require(refusal == nil, "%v", refusal)
	denied := s.Denies()
	for _, condition := range t.Conditions {
		r.Require(denied[condition.Key()], "the condition \"not %.200s\" is missing", condition)
	}
	r.Geometric, r.Theorem = s, &t.Theorem
}

func (r *reader) readPolynomials() {
	parameters, _ := r.take("parameters")
	parameters, chosen := strings.CutSuffix(parameters, "; chosen")
	c := &checker.Certificate{Work: r.Work, Version: 3, Name: r.Name, Real: true, Names: strings.Fields(parameters)}
	c.Parameters, c.Chosen = len(c.Names), chosen || len(c.Names) == 0
	c.Names = append(c.Names, strings.Fields(r.expect("variables"))...)
	scope := map[string]int{}
	for v, name := range c.Names {
		_, twice := scope[name]
		r.Require(algebra.ValidName(name) && !twice, "%.40q is not a name, or is declared twice", name)
		scope[name] = v
	}
	relations := func(word, rule string) (list []*reals.Formula) {
		for text, found := r.take(word); found; text, found = r.take(word) {
			p, signs, isRelation := reals.CutRelation(text)
			r.Require(isRelation, "the line does not compare a polynomial with 0")
			r.Require(rule != "condition" || signs == reals.NonZero, "a condition says that a polynomial is not zero")
			list, c.Lines = append(list, reals.Has(p, signs)), append(c.Lines, &checker.Line{
				Number: len(c.Lines) + 1, Place: r.Place, Rule: rule, Text: p, Poly: r.Read(p, scope, nil), Relation: checker.Relation(signs.String()),
			})
		}
		return list
	}
	given, axes, show := relations("given", "given"), relations("axes", "axes"), relations("show", "show")
	r.Require(show != nil, "\"show\" is expected")
	if axes != nil {
		c.CheckAxes(c.LinesBy("axes"))
	}
	given = slices.Concat(given, axes, relations("provided", "condition"))
	r.checkConditions(c)
	r.Polynomial, r.Theorem = c, &reals.Theorem{Variables: c.Names, Given: reals.All(given...), Thesis: reals.All(show...)}
}

// checkConditions requires that the conditions hold for almost all values of the parameters, so that none can leave out
// a whole component.
func (r *reader) checkConditions(c *checker.Certificate) {
	for _, l := range c.Conditions() {
		r.Place = l.Place
		for v := range l.Poly.Degrees {
			r.Require(v < c.Parameters, "a condition may have only parameters in it")
		}
		r.Require(!r.Vanishes(l.Poly), "the condition is never met")
	}
}

func (r *reader) readClaim() {
	r.Claim = r.expect("claim")
	r.Require(partsOf[r.Claim] != nil, "%.20q is not a claim", r.Claim)
	r.Require((r.Claim == Values) == (r.Theorem.Thesis == nil) || r.Claim == "contradictory", "the claim does not answer the statement")
	if c := r.Polynomial; c != nil && r.Claim == "contradictory" {
		r.Require(!c.Chosen || c.Parameters == 0, "the contradiction may come from the choice of parameters")
	}
	for text, found := r.take("interval"); found; text, found = r.take("interval") {
		r.Require(r.Claim == Values, "only a claim of values has intervals")
		v, err := proof.ReadInterval(r.Context, text)
		r.pass(err, r.next-1)
		r.Values = append(r.Values, v)
	}
	for r.next < len(r.lines) {
		r.Parts = append(r.Parts, Part{Title: reals.Part(r.lines[r.next]), first: r.next})
		r.next++
		r.Parts[len(r.Parts)-1].Body = r.until(func(line string) bool {
			return strings.HasPrefix(line, "all figures:") || strings.HasPrefix(line, "one ")
		})
	}
}

func (r *reader) checkParts() {
	needed := partsOf[r.Claim]
	var figures, paths [][]string
	r.Place = r.Lines
	r.Require(len(r.Parts) >= len(needed), "the claim needs the parts %q", needed)
	for i, p := range r.Parts {
		switch r.Place = r.places[p.first]; {
		case i < len(needed):
			r.Require(p.Title == needed[i], "%q is expected", needed[i])
			r.pass(r.checkPart(p), p.first)
		case r.Claim == Values && p.Title == reals.Exists:
			figures = append(figures, p.Body)
		case r.Claim == Values && p.Title == reals.Path:
			paths = append(paths, p.Body)
		default:
			r.Require(false, "the certificate goes on after its end")
		}
	}
	if r.Claim != Values {
		return
	}
	err := proof.Reached(r.Context, r.Theorem, r.Values, figures, paths)
	if refusal, ok := errors.AsType[*algebra.Error](err); ok {
		// Look again for the part that is at fault, if one is.
		for _, p := range r.Parts[len(needed):] {
			r.pass(r.checkPart(p), p.first)
		}
		refusal.Line = 0
	}
	r.Stop(err)
}

// Problem returns what a part refutes or solves.
func (c *Certificate) Problem(title reals.Part) *reals.Problem {
	if c.Claim == Values && title == reals.AllHold {
		return c.Theorem.Outside(c.Values)
	}
	return c.Theorem.Problem(title)
}

func (r *reader) checkPart(p Part) error {
	switch p.Title {
	case reals.AllHold, reals.AllFail, reals.NoFigure:
		return proof.Refutation(r.Context, r.Problem(p.Title), p.Body)
	case reals.Path:
		return proof.Path(r.Context, r.Theorem, p.Body)
	}
	_, err := proof.Figure(r.Context, r.Problem(p.Title), p.Body)
	return err
}
