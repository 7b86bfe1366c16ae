// Package argument has the form of a proof in steps, and its verifier. It knows nothing of how proofs are found.
package argument

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// A Problem asks to derive goals from givens. Both are true of the figure.
type Problem struct {
	Figure        fact.Figure
	Givens, Goals []fact.Fact
}

// A Step states a fact. It is an instance of a rule if it has a Rule, a chase if it has Links, and otherwise given.
type Step struct {
	Fact fact.Fact
	rules.Instance
	// From has, for each premise of the rule, the index of the step that states it, or Trivial.
	From []int
	// A chase shows that the Target is the sum of its links, in one system.
	System fact.System
	Links  []Link
}

// Trivial stands for the step of a premise like ab = ba.
const Trivial = -1

// A Link is a multiple of an equation: that which an earlier step states or, with a Reading, one that it stands for.
type Link struct {
	From    int
	Reading rules.Instance
	Times   *big.Rat
}

// Equality returns the fact whose equation the link is a multiple of.
func (l *Link) Equality(steps []Step) fact.Fact {
	if l.Reading.Rule != nil {
		return l.Reading.Conclusion()
	}
	return steps[l.From].Fact
}

// IsLine reports whether the link says only that two segments are on one line.
func (l *Link) IsLine() bool {
	return l.Reading.Rule != nil && l.Reading.Rule.Conclusion.Kind == fact.Parallel
}

// IsRenaming reports whether a step is a chase that repeats at most one earlier step, with other names for its lines.
func (s *Step) IsRenaming() bool {
	others := slices.DeleteFunc(slices.Clone(s.Links), func(l Link) bool { return l.IsLine() })
	return s.Links != nil && s.System == fact.Angles &&
		(len(others) == 0 || len(others) == 1 && others[0].Reading.Rule == nil && others[0].Times.IsInt() && others[0].Times.Num().BitLen() == 1)
}

// Target returns the equation that a chase has to show for a fact. Three points are collinear if the lines from the
// first to the others are parallel.
func Target(f fact.Fact) fact.Fact {
	if f.Kind == fact.Collinear {
		return fact.New(fact.Parallel, f.P[0], f.P[1], f.P[0], f.P[2])
	}
	return f
}

// Divisor returns the least common denominator of the multiples in a chase. If it is n, a chase of angles fixes its
// target only up to a multiple of 180°/n, and takes the rest from the figure.
func (s *Step) Divisor() *big.Int {
	n := big.NewInt(1)
	for _, l := range s.Links {
		n.Mul(n, new(big.Rat).Mul(l.Times, new(big.Rat).SetInt(n)).Denom())
	}
	return n
}

// Cited returns the indices of the steps that a step rests on, perhaps with repeats.
func (s *Step) Cited() (cited []int) {
	for _, from := range s.From {
		if from != Trivial {
			cited = append(cited, from)
		}
	}
	for _, l := range s.Links {
		cited = append(cited, l.From)
	}
	return cited
}
