package premises

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// A sum has segments that are added and segments that are taken away, each as often as it counts, and a constant.
type sum struct {
	plus, minus [][2]point
	constant    *big.Rat
	// budget bounds the reading of a term, which may share its parts.
	budget int
}

func newSum() *sum { return &sum{constant: new(big.Rat), budget: 200} }

func (s *sum) spend() bool {
	s.budget--
	return s.budget > 0
}

func (s *sum) add(a, b point, times int64) {
	for ; times > 0; times-- {
		s.plus = append(s.plus, [2]point{a, b})
	}
	for ; times < 0; times++ {
		s.minus = append(s.minus, [2]point{a, b})
	}
}

// small returns a small whole number.
func small(q *big.Rat) (int64, bool) { return q.Num().Int64(), q.IsInt() && q.Num().BitLen() <= 3 }

// constant returns the value of a number or a quotient of numbers, or nil.
func constant(t *model.Term) *big.Rat {
	switch {
	case t.Number != nil:
		return new(big.Rat).Set(t.Number)
	case t.Op == "divide" && len(t.Args) == 2 && t.Args[0].Number != nil && t.Args[1].Number != nil && t.Args[1].Number.Sign() != 0:
		return new(big.Rat).Quo(t.Args[0].Number, t.Args[1].Number)
	}
	return nil
}

// linear takes sums and constant multiples apart, and hands each other part to a function with its coefficient.
func (s *sum) linear(t *model.Term, times *big.Rat, part func(*model.Term, *big.Rat) bool) bool {
	two := len(t.Args) == 2
	switch {
	case !s.spend():
		return false
	case t.Number != nil:
		return t.Number.Sign() == 0
	case t.Op == "plus":
		return !slices.ContainsFunc(t.Args, func(arg *model.Term) bool { return !s.linear(arg, times, part) })
	case t.Op == "minus" && two:
		return s.linear(t.Args[0], times, part) && s.linear(t.Args[1], new(big.Rat).Neg(times), part)
	case t.Op == "unary_minus" && len(t.Args) == 1:
		return s.linear(t.Args[0], new(big.Rat).Neg(times), part)
	case t.Op == "times" && two && constant(t.Args[0]) != nil:
		return s.linear(t.Args[1], new(big.Rat).Mul(times, constant(t.Args[0])), part)
	case t.Op == "times" && two && constant(t.Args[1]) != nil:
		return s.linear(t.Args[0], new(big.Rat).Mul(times, constant(t.Args[1])), part)
	case t.Op == "divide" && two && constant(t.Args[1]) != nil && constant(t.Args[1]).Sign() != 0:
		return s.linear(t.Args[0], new(big.Rat).Quo(times, constant(t.Args[1])), part)
	}
	return part(t, times)
}

// addAngle adds a multiple of an angle to a sum of directions, whose constant is in half turns.
func (r *reader) addAngle(s *sum, angle *model.Term, times *big.Rat) bool {
	return s.linear(angle, times, func(t *model.Term, times *big.Rat) bool {
		if t.Op == "pi" {
			s.constant.Add(s.constant, times)
			return true
		}
		from, to, ok := r.arms(t)
		n, whole := small(times)
		if ok && whole {
			s.add(from.of[0], from.of[1], -n)
			s.add(to.of[0], to.of[1], n)
			s.constant.Add(s.constant, new(big.Rat).Mul(times, new(big.Rat).Sub(to.turn, from.turn)))
		}
		return ok && whole
	})
}

// arms returns the directions between which an angle turns anticlockwise.
func (r *reader) arms(t *model.Term) (from, to direction, ok bool) {
	if t.Op == "line_angle" && len(t.Args) == 2 {
		from, first := r.direction(r.curve(t.Args[0]), nil)
		to, second := r.direction(r.curve(t.Args[1]), nil)
		return from, to, first && second
	}
	p, ok := r.pointsOf(t, 3)
	if !ok || t.Op != "angle" && t.Op != "unsigned_angle" {
		return from, to, false
	}
	if t.Op == "unsigned_angle" && imag(r.Figure.Corner(p[0], p[1], p[2])) < 0 {
		slices.Reverse(p)
	}
	return direction{[2]point{p[1], p[0]}, new(big.Rat)}, direction{[2]point{p[1], p[2]}, new(big.Rat)}, true
}

// angleEquation reads an equation between sums of angles.
func (r *reader) angleEquation(left, right *model.Term) ([]fact.Fact, bool) {
	s, equation := newSum(), model.Apply("eq", left, right)
	if !r.addAngle(s, model.Apply("minus", left, right), big.NewRat(1, 1)) {
		return nil, false
	}
	facts := s.angleFacts()
	if facts == nil {
		return nil, false
	}
	if model.Uses(equation, "angle", "unsigned_angle") {
		r.Origins[facts[0].Key()] = Origin{Formula: formula(equation), Oriented: true}
	}
	// A step needs a way to write its fact.
	if facts[0].Kind == fact.AngleSum && r.Origins[facts[0].Key()].Formula == "" {
		return nil, false
	}
	return facts, true
}

// angleFacts returns the fact that a sum of directions is zero, if there is one of that form.
func (s *sum) angleFacts() []fact.Fact {
	value, ok := fact.FractionOf(new(big.Rat).Neg(s.constant))
	switch {
	case !ok || len(s.plus) != len(s.minus):
	case len(s.plus) == 1:
		return []fact.Fact{fact.NewAngle(s.minus[0][0], s.minus[0][1], s.plus[0][0], s.plus[0][1], value)}
	case len(s.plus) == 2 && value.Den == 1:
		return []fact.Fact{ofSegments(fact.EqualAngles, s.minus[0], s.plus[0], s.plus[1], s.minus[1])}
	case len(s.plus) == 2 || len(s.plus) == 3:
		var arms [][2]point
		for i := range s.plus {
			arms = append(arms, s.minus[i], s.plus[i])
		}
		f := ofSegments(fact.AngleSum, arms...)
		f.Value = value.Reduced()
		return []fact.Fact{f}
	}
	return nil
}

func ofSegments(kind fact.Kind, segments ...[2]point) fact.Fact {
	f := fact.Fact{Kind: kind}
	for i, s := range segments {
		copy(f.P[2*i:], s[:])
	}
	return f
}
