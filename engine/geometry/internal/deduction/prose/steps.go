package prose

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/auxiliary"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// Convention says how to read the angles of a proof.
const Convention Text = "Angles are directed and count modulo " + formulaStart + "180°" + formulaEnd + ": " + formulaStart + "∠XYZ" + formulaEnd +
	" turns the line " + formulaStart + "YX" + formulaEnd + " anticlockwise to the line " + formulaStart + "YZ" + formulaEnd + "."

var chaseNames = [fact.Systems]string{"angle chase", "ratio chase", "chase of squares", "chase of lengths"}

// Rule returns the name of what justifies a step.
func Rule(s *argument.Step) string {
	switch {
	case s.Rule != nil:
		return s.Rule.Name
	case s.Links != nil:
		return chaseNames[s.System]
	case s.Fact.IsTrivial():
		return "identity"
	}
	return "given"
}

// Step says the step with an index, with its reason and what it takes from the figure.
func (w *Writer) Step(steps []argument.Step, i int) Text {
	s := &steps[i]
	var reason string
	var instances []rules.Instance
	if s.Rule != nil {
		reason, instances = w.byRule(s), []rules.Instance{s.Instance}
	} else {
		reason = w.chase(s, steps)
	}
	for _, l := range s.Links {
		if l.Reading.Rule != nil {
			instances = append(instances, l.Reading)
		}
	}
	var taken []string
	for _, in := range instances {
		for _, pattern := range in.Rule.Conditions {
			// To speak of a triangle says enough.
			if k := pattern.At(in.P[:]); k.Kind != rules.Triangle || !s.Fact.Kind.IsOfTriangles() && !strings.Contains(in.Rule.Sentence, "triangle <") {
				taken = append(taken, w.condition(k))
			}
		}
	}
	text := sentence(w.fact(&s.Fact) + ", " + reason)
	if taken != nil {
		text += " " + sentence("in the figure, "+strings.Join(slices.Compact(taken), "; "))
	}
	if n := s.Divisor(); s.System == fact.Angles && n.BitLen() > 1 {
		text += " " + sentence(fmt.Sprintf("dividing by %d could leave a difference of %s, which the figure rules out", n, difference(n)))
	}
	return Text(text)
}

// difference says by how much two angles can differ if their n-fold multiples are equal.
func difference(n *big.Int) string {
	text := formula(degrees(new(big.Rat).SetFrac(big.NewInt(1), n)))
	if n.Int64() > 2 {
		return text + " or a multiple"
	}
	return text
}

// Given says a fact that needs no proof, and why not.
func (w *Writer) Given(f *fact.Fact, why string) Text { return Text(sentence(w.fact(f) + ", " + why)) }

// Definition is a reason for Given.
func (w *Writer) Definition(p point) string { return "by the construction of " + w.list(p) }

// Conclusion says that the goal follows from some steps, and from more if that is not empty.
func (w *Writer) Conclusion(steps []argument.Step, from []int, more ...string) Text {
	var reasons []string
	for _, i := range from {
		reasons = append(reasons, w.citation(steps, i))
	}
	return Text(sentence("the goal follows, since " + and(append(reasons, slices.Compact(more)...))))
}

// Length says what the square of a length is.
func (w *Writer) Length(ends [2]point, square *big.Rat) string {
	return formula(w.together(ends[:]...) + " = " + w.product(expression{constant: square}))
}

func (w *Writer) citation(steps []argument.Step, i int) string {
	return fmt.Sprintf("%s (%s)", w.fact(&steps[i].Fact), w.numbers(i))
}

// Cite returns the numbers that stand for some steps.
func (w *Writer) Cite(steps ...int) []int {
	numbers := []int{}
	for _, i := range steps {
		numbers = append(numbers, w.Numbers[i]...)
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func (w *Writer) numbers(steps ...int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(w.Cite(steps...)), "[]"), " ", ", ")
}

func (w *Writer) byRule(s *argument.Step) string {
	var pairs []string
	for i, from := range s.From {
		premise := s.Premise(i)
		text := w.fact(&premise)
		switch {
		case from != argument.Trivial:
			text += " (" + w.numbers(from) + ")"
		case premise.Kind == fact.Equal:
			text = w.fill("<ab> is common", alphabet, premise.P[:])
		}
		pairs = append(pairs, fmt.Sprintf("{%d}", i+1), text)
	}
	return strings.NewReplacer(pairs...).Replace(w.fill(s.Rule.Sentence, s.Rule.Letters, s.P[:]))
}

// Introduce says how an auxiliary point is made.
func (w *Writer) Introduce(x point, k *auxiliary.Construction) Text {
	var phrases []string
	for _, c := range k.Clauses() {
		phrases = append(phrases, w.fill(c.Phrase, "xabc", append([]point{x}, c.P[:]...)))
	}
	switch {
	case len(phrases) == 1:
	case k.TwoValued:
		phrases = []string{"the point where " + phrases[0] + " meets " + phrases[1] + ", of the two the one in the figure"}
	case k.IsOnCircle():
		phrases = []string{"the other point where " + phrases[0] + " meets " + phrases[1]}
	default:
		phrases = []string{"the point where " + phrases[0] + " meets " + phrases[1]}
	}
	return Text(sentence("let " + w.list(x) + " be " + phrases[0]))
}

// Clause returns the construction of an auxiliary point in the notation of construction problems.
func (w *Writer) Clause(x point, k *auxiliary.Construction) string {
	var parts []string
	for _, c := range k.Clauses() {
		part := c.Word
		for _, p := range c.Arguments() {
			part += " " + w.Names[p]
		}
		parts = append(parts, part)
	}
	return w.Names[x] + " = " + strings.Join(parts, ", ")
}
