package geometric

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A spare constraint need not hold in all runs of the program. In a part about one figure it may be a tie: the figure
// is moved until it holds, and its branch is then the runs near it in which all ties hold. A number is zero in those if
// it is a sum of multiples of the ties, with factors that are defined in the figure.

// tie reads "#m DIRECTION", the freedom that is moved and how.
func (b *branch) tie(e steps.Event, text string) {
	label, direction, _ := strings.Cut(text, " ")
	steps.Require(b.ofOneFigure() && e.Phase != nil, "the event cannot be a tie")
	freedom := b.Events[number(strings.TrimPrefix(label, "#"), 1, b.event)-1]
	steps.Require(freedom.Kind == steps.Freedom, "%.20s is not a freedom", label)
	b.figure.Tie(freedom.Node, complexNumber(direction), e.Node, e.Phase)
	b.Ties, b.vanishing = append(b.Ties, e.Node), append(b.vanishing, e.Node)
}

// multiples reads, for each of some numbers in turn, a factor for each tie.
func (b *branch) multiples(numbers []*steps.Node, text string) {
	factors := strings.Split(text, ";")
	steps.Require(len(factors) == len(numbers)*len(b.Ties), "there is not one factor for each tie")
	for _, n := range numbers {
		var products []*steps.Node
		for _, tie := range b.Ties {
			factor := b.formula(factors[0])
			b.figure.Compute(factor)
			products, factors = append(products, b.Formula("-q*e", func(name string) *steps.Node {
				return map[string]*steps.Node{"q": factor, "e": tie}[name]
			})), factors[1:]
		}
		steps.Require(b.exact.IsZero(append(products, n)...), "the multiples of the ties add up to something else")
		b.vanishing = append(b.vanishing, n)
	}
}

// derive reads "F; Q; ...", a number and the factors that make it a sum of multiples of the ties. It then counts as one of them.
func (b *branch) derive(text string) {
	number, factors, _ := strings.Cut(text, ";")
	n := b.formula(number)
	b.multiples([]*steps.Node{n}, factors)
	b.figure.Compute(n)
	b.Ties = append(b.Ties, n)
}

// vanishes reports whether a node is zero on the branch.
func (b *branch) vanishes(n *steps.Node) bool {
	return slices.Contains(b.vanishing, n) || b.exact.IsZero(n)
}
