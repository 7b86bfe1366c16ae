package coq

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/expand"
	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// A refutation turns the lines of one that has been accepted into data for signs.v, a definition for each step.
type refutation struct {
	*algebra.Work
	rest        []string
	definitions strings.Builder
	count       int
}

// A stack is what is in scope. Variables and lines are numbered from the oldest, and Coq counts them from the newest.
type stack struct {
	variables map[string]int
	lines     map[int]stacked // by label
	height    int
}

type stacked struct {
	place  int
	poly   *algebra.Expression
	either *reals.Formula
}

func newRefutation(s *realStatement, body []string) *refutation {
	return &refutation{Work: s.Work, rest: body}
}

func (r *refutation) define(format string, args ...any) string {
	r.count++
	fmt.Fprintf(&r.definitions, "Definition d%d := %s.\n", r.count, fmt.Sprintf(format, args...))
	return fmt.Sprint("d", r.count)
}

// with returns the stack with one more line. The label 0 stands for none.
func (s stack) with(label int, l stacked) stack {
	l.place, s.lines = s.height, maps.Clone(s.lines)
	s.lines[label], s.height = l, s.height+1
	return s
}

func (s stack) index(place int) int { return s.height - 1 - place }

func (s stack) cited(word string) stacked {
	label, _ := strconv.Atoi(strings.TrimPrefix(word, "#"))
	return s.lines[label]
}

// begin returns the whole refutation of some hypotheses and the negation of a thesis.
func (r *refutation) begin(variables []string, given, denied *reals.Formula) string {
	s := stack{variables: map[string]int{}, lines: map[int]stacked{}, height: 1}
	for v, name := range variables {
		s.variables[name] = len(variables) - 1 - v
	}
	return r.open(s, 1, []stacked{{either: reals.All(given, denied)}})
}

// open gives labels to the conjuncts of the formulas that are waiting, and goes on to the next step.
func (r *refutation) open(s stack, label int, waiting []stacked) string {
	if len(waiting) == 0 {
		return r.steps(s)
	}
	l, f := waiting[0], waiting[0].either
	switch waiting = waiting[1:]; {
	case f.Polynomial != "":
		l.poly = r.read(s, f.Polynomial)
	case len(f.Parts) == 1:
		return r.open(s, label, append([]stacked{{place: l.place, either: f.Parts[0]}}, waiting...))
	case f.Either:
	case len(f.Parts) == 0:
		return r.open(s, label, waiting)
	default:
		halves := []stacked{{place: s.height, either: f.Parts[0]}, {place: s.height + 1, either: reals.All(f.Parts[1:]...)}}
		i := s.index(l.place)
		s.height += 2
		return r.define("Split %d %s", i, r.open(s, label, append(halves, waiting...)))
	}
	s.lines = maps.Clone(s.lines)
	s.lines[label] = l
	return r.open(s, label+1, waiting)
}

func (r *refutation) next() (word, rest string) {
	word, rest, _ = strings.Cut(r.rest[0], " ")
	r.rest = r.rest[1:]
	return word, strings.TrimSpace(rest)
}

// steps reads up to a closing step.
func (r *refutation) steps(s stack) string {
	word, rest := r.next()
	switch word {
	case "absurd":
		return r.absurd(s, rest)
	case "either":
		return r.cases(s, s.cited(rest).place, s.cited(rest).either.Parts)
	case "subdivide":
		return r.subdivide(s, rest)
	case "cover":
		r.Stop(errors.New("it has a cylindrical cover, which rests on a theory of real roots that Coq's standard library lacks"))
	}
	label, _ := strconv.Atoi(strings.TrimSuffix(word, "."))
	statement, reason, _ := strings.Cut(rest, ";")
	statement, reason = strings.TrimSpace(statement), strings.TrimSpace(reason)
	if reason == "" || strings.HasPrefix(reason, "over ") {
		return r.quotient(s, label, strings.TrimPrefix(statement, "let "), cmp.Or(strings.TrimPrefix(reason, "over "), "1"))
	}
	if reason == "define" {
		p := r.read(s, statement)
		return r.define("Define %s %s", r.expression(s, p), r.steps(s.with(label, stacked{poly: p})))
	}
	text, signs, _ := reals.CutRelation(statement)
	p := r.read(s, text)
	inner := s.with(label, stacked{poly: p})
	if reason != "assume" {
		return r.define("Assume %s %s %s %s", signsName(signs.Others()), r.expression(s, p), r.absurd(inner, strings.TrimPrefix(reason, "by ")), r.steps(inner))
	}
	within := r.steps(inner)
	r.next()
	return r.define("Assume %s %s %s %s", signsName(signs), r.expression(s, p), within, r.steps(inner))
}

func (r *refutation) absurd(s stack, text string) string {
	return "(Absurd " + r.expression(s, r.read(s, text)) + ")"
}

// cases goes through the parts of a disjunction, which nests to the right.
func (r *refutation) cases(s stack, place int, parts []*reals.Formula) string {
	switch len(parts) {
	case 0:
		return fmt.Sprintf("(Impossible %d)", s.index(place))
	case 1:
		_, first := r.next()
		label, _ := strconv.Atoi(first)
		return r.open(s, label, []stacked{{place: place, either: parts[0]}})
	}
	inner := s.with(0, stacked{})
	return r.define("Cases %d %s %s", s.index(place), r.cases(inner, s.height, parts[:1]), r.cases(inner, s.height, parts[1:]))
}

func (r *refutation) quotient(s stack, label int, definition, over string) string {
	name, value, _ := strings.Cut(definition, "=")
	name = strings.TrimSpace(name)
	inner := s
	inner.variables = maps.Clone(s.variables)
	inner.variables[name] = len(s.variables)
	line := r.read(inner, fmt.Sprintf("(%s)*%s - (%s)", over, name, value))
	return r.define("Quotient %s %s %s", r.expression(s, r.read(s, value)), r.expression(s, r.read(s, over)), r.steps(inner.with(label, stacked{poly: line})))
}

func (r *refutation) read(s stack, text string) *algebra.Expression {
	return r.ReadCiting(text, s.variables, func(label string) (int, *algebra.Expression) { return s.cited(label).place + 1, s.cited(label).poly })
}

// expanded multiplies an expression out, in a ring that has the newest variable first and so many more before that.
func (r *refutation) expanded(s stack, e *algebra.Expression, more int) *poly.Poly {
	places := make([]int, len(s.variables))
	for v := range places {
		places[v] = more + len(places) - 1 - v
	}
	return expand.Into(poly.MustRing(0, numbered("x", len(places)+more)...).WithContext(r.Context), places)(e)
}

// expression keeps the brackets and citations, on which the evident sign depends, and packs the rest.
func (r *refutation) expression(s stack, e *algebra.Expression) string {
	plainPart := func(terms ...algebra.Term) string {
		return "(Poly (" + packed(r.expanded(s, algebra.NewExpression(terms), 0)) + "))"
	}
	var parts []string
	plain := slices.DeleteFunc(slices.Clone(e.Terms), func(t algebra.Term) bool { return len(t.Factors) > 0 })
	if len(plain) > 0 || len(e.Terms) == 0 {
		parts = append(parts, plainPart(plain...))
	}
	for _, t := range e.Terms {
		var factors []string
		for _, f := range t.Factors {
			base := fmt.Sprintf("(Cite %d)", s.index(f.Line-1))
			if f.Line == 0 {
				base = r.expression(s, f.Of)
			}
			if f.Exponent > 1 {
				base = fmt.Sprintf("(Power %s %d)", base, f.Exponent)
			}
			factors = append(factors, base)
		}
		if factors != nil && (t.Coefficient != algebra.Int(1) || t.Powers != nil) {
			factors = append(factors, plainPart(algebra.Term{Coefficient: t.Coefficient, Powers: t.Powers}))
		}
		if factors != nil {
			parts = append(parts, nested("Times", factors))
		}
	}
	return nested("Plus", parts)
}

func nested(operation string, parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return fmt.Sprintf("(%s %s %s)", operation, nested(operation, parts[:len(parts)/2]), nested(operation, parts[len(parts)/2:]))
}

func (r *refutation) subdivide(s stack, text string) string {
	citations, words, _ := strings.Cut(text, ";")
	cited, forms := strings.Fields(citations), ""
	for _, word := range cited {
		forms += fmt.Sprintf("(%d%%N, %s) :: ", s.index(s.cited(word).place), packed(homogenised(r.expanded(s, s.cited(word).poly, 1))))
	}
	tree := strings.Fields(words)
	// Each split replaces a variable with a new one. The corners are numbered as variables are.
	var subtree func(corners map[string]int, count int) string
	subtree = func(corners map[string]int, count int) string {
		word := tree[0]
		tree = tree[1:]
		x, y, splits := strings.Cut(word, ":")
		renewed := func(name string) string {
			inner := maps.Clone(corners)
			inner[name] = count
			return subtree(inner, count+1)
		}
		switch {
		case !splits:
			return fmt.Sprintf("(Leaf %d)", slices.IndexFunc(cited, func(c string) bool { return s.cited(c).place == s.cited(word).place }))
		case y == "0":
			return r.define("Vanish %d %s %s", count-1-corners[x], renewed(x), renewed(x))
		}
		return r.define("Compare %d %d %s %s", count-1-corners[x], count-1-corners[y], renewed(x), renewed(y))
	}
	corners := maps.Clone(s.variables)
	corners["1"] = len(corners)
	return r.define("Subdivide (%snil)%%list %s", forms, subtree(corners, len(corners)))
}

// homogenised uses the first variable, which does not occur.
func homogenised(p *poly.Poly) *poly.Poly {
	b, degree := p.Ring().NewBuilder(), uint32(max(0, p.TotalDegree()))
	for i := range p.Len() {
		exponents, missing := p.Exponents(i, nil), degree
		for _, e := range exponents {
			missing -= e
		}
		exponents[0] = missing
		b.AddInt(p.Numerator(i), exponents)
	}
	return b.Poly()
}
