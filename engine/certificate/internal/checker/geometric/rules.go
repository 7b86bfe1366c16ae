package geometric

import (
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
)

// apply checks a line that goes with the current event, and reports whether that was all of the branch. No figure is
// on a branch where the event's node is zero and may not be, or is not zero and must be.
func (b *branch) apply(line string) (over bool) {
	rule, rest, _ := strings.Cut(line, " ")
	e := b.Events[b.event]
	steps.Require(e.Node != nil || rule == "negative" || rule == "derive", "the event has no number")
	switch rule {
	case "at":
		b.at(e, rest)
	case "change":
		b.change(e, strings.Split(rest, ";"))
	case "cases":
		b.cases(e, strings.Split(rest, ";"))
		return true
	case "tie":
		b.tie(e, rest)
	case "multiple":
		steps.Require(e.Kind == steps.Equation, "the event is not an equation")
		b.multiples([]*steps.Node{e.Node}, rest)
	case "derive":
		b.derive(rest)
	case "nonzero":
		b.nonZero(e, rest)
	case "zero", "unmet", "negative":
		steps.Require(!b.ofOneFigure(), "the branch of the figure cannot be closed")
		switch known := b.facts[e.Node]&nonZero != 0; rule {
		case "zero":
			steps.Require(known && rest == "" && b.exact.IsZero(e.Node), "the number may be zero, or is not")
		case "unmet":
			steps.Require(e.Kind == steps.Equation && rest == "" && (known || b.Sort == AllFail && b.residues.IsUnit(e.Node)), "the equation may hold")
		default:
			b.negative(rest)
		}
		return true
	default:
		steps.Require(false, "%.20q is not a rule", rule)
	}
	return false
}

func (b *branch) formula(text string) *steps.Node {
	steps.Require(len(text) <= 2*maxNodes, "a formula is too long")
	n := b.Formula(text, b.Scope(min(b.event, len(b.Events)-1), b.exact.Parameters))
	b.requireSmall()
	return n
}

func complexNumber(text string) complex128 {
	z, err := strconv.ParseComplex(text, 128)
	steps.Require(err == nil && cmplx.Abs(z) < 1e300 && !cmplx.IsNaN(z), "%.20q is not a complex number", text)
	return z
}

// at gives the figure its next point or root.
func (b *branch) at(e steps.Event, text string) {
	guess := complexNumber(text)
	steps.Require(b.ofOneFigure() && (e.Kind == steps.Freedom || e.Kind == steps.Choice), "there is nothing to place")
	if e.Kind == steps.Choice {
		b.figure.Choose(e.Node, guess)
		return
	}
	b.figure.Place(e.Node, b.Conjugate(e.Node), e.Shape, guess)
	if b.Curve != nil && e.Node == b.Curve.Unknown {
		b.figure.Tie(e.Node, 1, b.Curve.Equation, b.One)
	}
}

// define gives inputs or roots their formulas, which must not lead back to them.
func (b *branch) define(nodes, formulas []*steps.Node) {
	for i, n := range nodes {
		b.exact.Define(n, formulas[i])
		b.residues.Define(n, formulas[i])
	}
	for _, n := range nodes {
		b.exact.IsZero(n)
	}
}

// change replaces parameters, each by a clause "t := NEW, was OLD". A last clause "root FORMULA" makes the event's root
// rational. NEW is in the old parameters, and the other formulas are in the new ones.
//
// With NEW put in, the formulas must give back what they replace. Then the new parameters are independent, for the old
// ones depend on them, and every identity in the new algebra is one in the old.
func (b *branch) change(e steps.Event, clauses []string) {
	before, parameters := b.exact.Fork(), slices.Clone(b.exact.Parameters)
	var replaced, formulas []*steps.Node
	var texts []string
	for _, clause := range clauses {
		if text, found := strings.CutPrefix(clause, " root "); found && e.Kind == steps.Choice {
			replaced, texts = append(replaced, e.Node), append(texts, text)
			continue
		}
		name, rest, _ := strings.Cut(strings.TrimSpace(clause), " := ")
		text, old, _ := strings.Cut(rest, ", was ")
		k, definition := number(strings.TrimPrefix(name, "t"), 1, len(parameters))-1, b.formula(text)
		replaced, texts = append(replaced, b.exact.Parameters[k]), append(texts, old)
		parameters[k] = b.Parameter(definition)
		if before.Define(parameters[k], definition); b.ofOneFigure() {
			b.figure.Define(parameters[k], definition)
		}
	}
	b.exact.Parameters, b.residues.Parameters = parameters, slices.Clone(parameters)
	for i, text := range texts {
		formulas = append(formulas, b.formula(text))
		steps.Require(before.Equal(replaced[i], formulas[i]), "the change of parameters does not lead back")
	}
	b.define(replaced, formulas)
}

// cases goes on once for each value of a root. Roots of one number that add up to zero are all its roots. A figure is
// on the branch of the one value that it takes.
func (b *branch) cases(e steps.Event, texts []string) {
	steps.Require(e.Kind == steps.Choice, "the event is not a choice")
	var values []*steps.Node
	for _, text := range texts {
		values = append(values, b.formula(text))
	}
	if b.ofOneFigure() {
		steps.Require(len(values) == 1, "a figure is in one case")
		b.figure.Define(e.Node, values[0])
	} else {
		steps.Require(b.exact.IsZero(values...), "the cases are not all there are")
	}
	for _, value := range values {
		steps.Require(b.exact.Equal(b.Power(value, e.Node.Degree), e.Node.A), "a case is not a root")
	}
	for _, value := range values {
		next := b.fork()
		next.define([]*steps.Node{e.Node}, []*steps.Node{value})
		next.walk(true)
	}
}

// nonZero reads "K, PRODUCT": the K-th power of the node's squared size is a product of what is known not to be zero.
// Both sides are defined in every figure, so they are equal in every figure.
func (b *branch) nonZero(e steps.Event, text string) {
	k, product, _ := strings.Cut(text, ", ")
	n, size := b.formula(product), b.formula("N("+steps.Label(b.event)+")")
	steps.Require(b.factsOf(n)&nonZero != 0, "the product may be zero")
	steps.Require(b.exact.Equal(b.Power(size, number(k, 1, 64)), n), "the product is something else")
	b.learn(e)
}

// negative reads "A; B", where neither is negative, A is not always zero, and their sum is. So no figure is on the branch.
//
// They may have poles and zeros. But if no root is zero in a figure, then all near runs with real inputs are real and keep the strict
// signs, and one of them avoids those. A part that is about general figures has such runs anyway.
func (b *branch) negative(text string) {
	first, second, _ := strings.Cut(text, ";")
	x, y := b.formula(first), b.formula(second)
	steps.Require(b.factsOf(x)&b.factsOf(y)&positive != 0, "a number may be negative")
	steps.Require(b.exact.IsZero(x, y) && b.residues.IsUnit(x), "the numbers may both be positive, or both zero")
	steps.Require(b.Sort == AllFail || !slices.ContainsFunc(b.Events[:b.event+1], func(e steps.Event) bool {
		return e.Kind == steps.Choice && b.facts[e.Node]&nonZero == 0
	}), "a root may be zero")
}

// A fact is a set of things that are known of a node in the figures of a branch.
type fact uint8

const (
	nonZero  fact = 1 << iota // it is defined and not zero in each
	positive                  // it is real and not negative in each and in the real runs near it, wherever it is defined
)

// learn takes in that an event's node is not zero.
func (b *branch) learn(e steps.Event) {
	b.facts[e.Node] |= nonZero
	b.facts[b.Conjugate(e.Node)] |= nonZero
	if e.Kind == steps.Sign {
		b.facts[e.Node] |= positive
	}
}

// factsOf returns what follows from the form of a formula.
func (b *branch) factsOf(formula *steps.Node) fact {
	seen := map[*steps.Node]fact{}
	var of func(n *steps.Node) fact
	of = func(n *steps.Node) (f fact) {
		if f, found := seen[n]; found {
			return f
		}
		switch {
		case n.Fixed:
			if b.figure.IsNonZero(n) {
				f = nonZero
			}
			if b.figure.IsPositive(n) && b.exact.Equal(n, b.Conjugate(n)) {
				f |= positive
			}
		case n.Op == steps.Multiply || n.Op == steps.Invert:
			if f = nonZero | positive; n.B != nil {
				f = of(n.B)
			}
			if f &= of(n.A); n.B != nil && (b.Conjugate(n.A) == n.B || b.Conjugate(n.B) == n.A) {
				f |= positive
			}
		case n.Op == steps.Add || n.Op == steps.Sum:
			f = positive
			for _, t := range n.Operands() {
				f &= of(t)
			}
		}
		seen[n] = f | b.facts[n]
		return seen[n]
	}
	return of(formula)
}
