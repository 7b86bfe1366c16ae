package proof

import (
	"context"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
)

const maxDepth = 10000 // of blocks and trees

// Refutation returns nil if the lines prove that the problem has no real solution. Otherwise the error is an
// *algebra.Error, which counts the lines from 1, or that of the context or its meter.
func Refutation(ctx context.Context, problem *reals.Problem, lines []string) (err error) {
	defer algebra.Catch(&err)
	r := &refutation{scope: newScope(NewRing(ctx)), lines: lines}
	for _, name := range problem.Variables {
		r.declare(name)
	}
	r.addAll(1, problem.Lines())
	r.refute(0)
	if r.Place < len(lines) {
		r.Place++
		r.Require(false, "the proof has ended before this line")
	}
	return nil
}

// A refutation reads its lines in order. Place counts those that it has read.
type refutation struct {
	*scope
	lines []string
}

// next returns the first word of the next line, and the rest.
func (r *refutation) next() (word, rest string) {
	r.Require(r.Place < len(r.lines), "the proof ends before it reaches a contradiction")
	r.Place++
	word, rest, _ = strings.Cut(strings.TrimSpace(r.lines[r.Place-1]), " ")
	return word, strings.TrimSpace(rest)
}

// refute reads up to a closing step, which shows that no real numbers meet the lines in scope.
func (r *refutation) refute(depth int) {
	r.Require(depth < maxDepth, "the blocks are nested too deeply")
	for {
		switch word, rest := r.next(); word {
		case "absurd":
			r.absurd(rest)
		case "either":
			r.either(r.cited(rest), depth)
		case "subdivide":
			r.subdivide(rest)
		case "cover":
			r.cover(rest)
		default:
			label, numbered := strings.CutSuffix(word, ".")
			r.Require(numbered, "%.20q does not begin a step", word)
			r.step(r.label(label), rest, depth)
			continue
		}
		return
	}
}

func (r *refutation) absurd(text string) {
	e := r.read(text)
	r.Require(r.evident(e)&reals.Zero == 0, "it is not evident that the expression is not zero")
	r.Require(r.Vanishes(e), "the expression does not multiply out to 0")
}

func (r *refutation) either(f fact, depth int) {
	r.Require(f.either != nil, "#%d is not a disjunction", f.label)
	for _, part := range f.either.Parts {
		word, first := r.next()
		r.Require(word == "case", "a case of #%d is missing", f.label)
		r.block(func() {
			r.addAll(r.label(first), part.Conjuncts())
			r.refute(depth + 1)
		})
	}
}

// step checks a line that has a label, and adds it.
func (r *refutation) step(label int, text string, depth int) {
	statement, reason := clause(text)
	if definition, isLet := strings.CutPrefix(statement, "let "); isLet && isDefinition(definition, reason) {
		r.let(label, definition, reason)
		return
	}
	if reason == "define" {
		p := r.read(statement)
		r.add(fact{label: label, poly: p, signs: r.evident(p)})
		return
	}
	p, signs := r.readRelation(statement)
	if reason == "assume" {
		r.block(func() {
			r.add(fact{label: label, poly: p, signs: signs})
			r.refute(depth + 1)
		})
		word, rest := r.next()
		r.Require(word == "otherwise" && rest == "", "the block of #%d has ended, so this line must be \"otherwise\"", label)
		r.add(fact{label: label, poly: p, signs: signs.Others()})
		return
	}
	identity, isBy := strings.CutPrefix(reason, "by ")
	r.Require(isBy, "%.20q is not a rule", reason)
	r.block(func() {
		r.add(fact{label: label, poly: p, signs: signs.Others()})
		r.absurd(identity)
	})
	r.add(fact{label: label, poly: p, signs: signs})
}

// isDefinition tells a let from a line about a variable with the name "let".
func isDefinition(text, reason string) bool {
	return strings.Contains(text, "=") && (reason == "" || strings.HasPrefix(reason, "over "))
}

// clause cuts a text at its first semicolon.
func clause(text string) (first, rest string) {
	first, rest, _ = strings.Cut(text, ";")
	return strings.TrimSpace(first), strings.TrimSpace(rest)
}

func (r *refutation) readRelation(text string) (*algebra.Expression, reals.Signs) {
	p, signs, found := reals.CutRelation(text)
	r.Require(found, "the line does not compare a polynomial with 0")
	return r.read(p), signs
}

// let names a quotient, which exists since its denominator is not zero.
func (r *refutation) let(label int, definition, over string) {
	name, value, _ := strings.Cut(definition, "=")
	numerator, denominator := r.read(value), r.denominator(over)
	r.Require(r.evident(denominator)&reals.Zero == 0, "it is not evident that the denominator is not zero")
	t := algebra.Power{Variable: int32(r.declare(strings.TrimSpace(name))), Exponent: 1}
	r.add(fact{label: label, signs: reals.Zero, poly: algebra.NewExpression([]algebra.Term{
		{Coefficient: algebra.Int(1), Powers: []algebra.Power{t}, Factors: []algebra.Factor{{Of: denominator, Exponent: 1}}},
		{Coefficient: algebra.Int(-1), Factors: []algebra.Factor{{Of: numerator, Exponent: 1}}},
	})})
}

// denominator reads a clause "over D", which may be empty.
func (s *scope) denominator(over string) *algebra.Expression {
	if over == "" {
		return s.read("1")
	}
	text, found := strings.CutPrefix(over, "over ")
	s.Require(found, "%.20q is not a clause of this line", over)
	return s.read(text)
}
