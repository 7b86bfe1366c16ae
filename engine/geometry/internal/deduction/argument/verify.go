package argument

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// Verify replays a proof: each step must be given, an instance of a rule of the table on earlier steps, or the stated
// combination of earlier equations, in exact arithmetic. Each must also be true of the figure, and each goal a step.
func Verify(p *Problem, steps []Step) error {
	for i := range steps {
		if err := verifyStep(p, &steps[i], steps[:i]); err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	for _, goal := range p.Goals {
		if !slices.ContainsFunc(steps, func(s Step) bool { return s.Fact.Key() == goal.Key() }) {
			return errors.New("no step states the goal")
		}
	}
	return nil
}

func verifyStep(p *Problem, s *Step, earlier []Step) error {
	switch {
	case slices.ContainsFunc(s.Cited(), func(from int) bool { return from < 0 || from >= len(earlier) }):
		return errors.New("it cites a step that does not come before it")
	case !p.Figure.Holds(&s.Fact):
		return errors.New("it is not true of the figure")
	case s.Rule != nil:
		if f := s.Conclusion(); f.Key() != s.Fact.Key() {
			return errors.New("it is not the conclusion of its rule")
		}
		return verifyInstance(p.Figure, &s.Instance, s.From, earlier)
	case s.Links != nil:
		return verifyChase(p.Figure, s, earlier)
	case !s.Fact.IsTrivial() && !slices.ContainsFunc(p.Givens, func(f fact.Fact) bool { return f.Key() == s.Fact.Key() }):
		return errors.New("it is not given")
	}
	return nil
}

func verifyInstance(fig fact.Figure, in *rules.Instance, from []int, earlier []Step) error {
	switch {
	case !slices.Contains(rules.All, in.Rule) || len(from) != len(in.Rule.Premises):
		return errors.New("it has no rule of the table with so many premises")
	case !in.Fits(fig):
		return fmt.Errorf("the figure does not meet the conditions of %q", in.Rule.Name)
	}
	for i, source := range from {
		premise := in.Premise(i)
		if !fig.Holds(&premise) || source == Trivial && !premise.IsTrivial() || source != Trivial && earlier[source].Fact.Key() != premise.Key() {
			return fmt.Errorf("premise %d of %q is not the fact that is cited for it", i+1, in.Rule.Name)
		}
	}
	return nil
}

// verifyChase subtracts the target from the links, all times the divisor, and requires that nothing is left.
func verifyChase(fig fact.Figure, s *Step, earlier []Step) error {
	divisor, left := new(big.Rat).SetInt(s.Divisor()), newBalance(s.System)
	if err := left.add(Target(s.Fact), new(big.Rat).Neg(divisor).Num()); err != nil {
		return err
	}
	for _, l := range s.Links {
		if l.Reading.Rule != nil {
			if err := verifyInstance(fig, &l.Reading, []int{l.From}, earlier); err != nil {
				return err
			}
		}
		if err := left.add(l.Equality(earlier), new(big.Rat).Mul(l.Times, divisor).Num()); err != nil {
			return err
		}
	}
	for _, times := range left.terms {
		if times.Sign() != 0 {
			return errors.New("its links do not add up to it")
		}
	}
	if !left.halfTurns.IsInt() || left.factor.Cmp(big.NewRat(1, 1)) != 0 {
		return errors.New("the constants of its links do not add up to its own")
	}
	return nil
}

// A balance is a sum of equations.
type balance struct {
	system            fact.System
	terms             map[fact.Segment]*big.Int
	halfTurns, factor *big.Rat
}

func newBalance(s fact.System) *balance {
	return &balance{s, map[fact.Segment]*big.Int{}, new(big.Rat), big.NewRat(1, 1)}
}

func (b *balance) add(f fact.Fact, times *big.Int) error {
	e, ok := f.Equation(b.system)
	if !ok || times.BitLen() > 16 {
		return errors.New("a part of it is not a small multiple of an equation of its system")
	}
	for _, t := range e.Terms() {
		if b.terms[t.Segment] == nil {
			b.terms[t.Segment] = new(big.Int)
		}
		b.terms[t.Segment].Add(b.terms[t.Segment], new(big.Int).Mul(times, big.NewInt(t.Times)))
	}
	if b.system == fact.Ratios {
		b.factor.Mul(b.factor, fact.Power(e.Constant.Rat(), times.Int64()))
	} else {
		b.halfTurns.Add(b.halfTurns, new(big.Rat).Mul(e.Constant.Rat(), new(big.Rat).SetInt(times)))
	}
	return nil
}
