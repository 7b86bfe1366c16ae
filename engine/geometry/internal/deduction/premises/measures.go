package premises

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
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

// angleEquation says that a sum of angles is zero.
func (r *reader) angleEquation(t *model.Term) ([]fact.Fact, bool) {
	s := newSum()
	if !r.addAngle(s, t, big.NewRat(1, 1)) {
		return nil, false
	}
	facts := s.angleFacts()
	if facts != nil && model.Uses(t, "angle", "unsigned_angle") {
		r.Oriented[facts[0].Key()] = true
	}
	return facts, facts != nil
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

// lengthEquation reads an equation between products of lengths, sums of their squares, or sums of them.
func (r *reader) lengthEquation(left, right *model.Term) ([]fact.Fact, bool) {
	s := newSum()
	s.constant.SetInt64(1)
	if r.addFactor(s, left, 1) && r.addFactor(s, right, -1) {
		return s.productFacts()
	}
	for _, power := range []int{1, 2} {
		s = newSum()
		if !s.linear(model.Apply("minus", left, right), big.NewRat(1, 1), func(t *model.Term, times *big.Rat) bool { return r.addPower(s, t, times, power) }) {
			continue
		}
		if len(s.plus) < len(s.minus) {
			s.plus, s.minus = s.minus, s.plus
		}
		switch shape := [3]int{power, len(s.plus), len(s.minus)}; shape {
		case [3]int{1, 2, 1}:
			return []fact.Fact{ofSegments(fact.Sum, s.plus[0], s.plus[1], s.minus[0])}, true
		case [3]int{2, 2, 1}, [3]int{2, 2, 2}:
			return []fact.Fact{ofSegments(fact.SquareSums, slices.Concat(s.plus, s.minus)...)}, true
		}
	}
	return nil, false
}

// addPower adds a multiple of a term, if it is that power of a length.
func (r *reader) addPower(s *sum, t *model.Term, times *big.Rat, power int) bool {
	product := newSum()
	product.constant.SetInt64(1)
	n, whole := small(times)
	if !whole || !r.addFactor(product, t, 1) || len(product.plus) != power || product.minus != nil ||
		product.plus[0] != product.plus[power-1] || product.constant.Cmp(big.NewRat(1, 1)) != 0 {
		return false
	}
	s.add(product.plus[0][0], product.plus[0][1], n)
	return true
}

// addFactor multiplies a product of lengths by a power of a term. The sum's constant is the square of its coefficient.
func (r *reader) addFactor(s *sum, t *model.Term, power int64) bool {
	two := len(t.Args) == 2
	switch q := constant(t); {
	case !s.spend() || power > 6 || power < -6:
		return false
	case q != nil && q.Sign() > 0:
		s.constant.Mul(s.constant, argument.Power(q, 2*power))
		return true
	case t.Op == "root" && two && constant(t.Args[0]) != nil && constant(t.Args[0]).Sign() > 0 && model.Text(t.Args[1], 0) == "2":
		s.constant.Mul(s.constant, argument.Power(constant(t.Args[0]), power))
		return true
	case t.Op == "times":
		return !slices.ContainsFunc(t.Args, func(arg *model.Term) bool { return !r.addFactor(s, arg, power) })
	case t.Op == "divide" && two:
		return r.addFactor(s, t.Args[0], power) && r.addFactor(s, t.Args[1], -power)
	case t.Op == "power" && two && t.Args[1].Number != nil:
		n, whole := small(t.Args[1].Number)
		return whole && r.addFactor(s, t.Args[0], power*n)
	case t.Op == "distance":
		p, ok := r.pointsOf(t, 2)
		if ok {
			s.add(p[0], p[1], power)
		}
		return ok
	}
	return false
}

// productFacts returns the fact that a product is 1, if there is one of that form.
func (s *sum) productFacts() ([]fact.Fact, bool) {
	plus, minus, square := s.plus, s.minus, new(big.Rat).Inv(s.constant)
	if len(plus) == 2 && len(minus) == 2 && plus[0] == plus[1] && minus[0] == minus[1] {
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(square.Num()), new(big.Int).Sqrt(square.Denom()))
		if argument.Power(root, 2).Cmp(square) == 0 {
			plus, minus, square = plus[:1], minus[:1], root
		}
	}
	value, ok := fact.FractionOf(square)
	switch {
	case !ok || len(plus) != len(minus):
	case len(plus) == 1:
		return []fact.Fact{fact.NewRatio(plus[0][0], plus[0][1], minus[0][0], minus[0][1], value)}, true
	case value.Num != value.Den:
	case len(plus) == 2:
		return []fact.Fact{ofSegments(fact.EqualRatios, plus[0], minus[0], minus[1], plus[1])}, true
	case len(plus) == 3:
		return []fact.Fact{ofSegments(fact.Product, plus[0], minus[0], plus[1], minus[1], plus[2], minus[2])}, true
	}
	return nil, false
}
