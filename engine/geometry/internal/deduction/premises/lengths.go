package premises

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// lengthEquation reads an equation between products of lengths, sums of their squares, or sums of them.
func (r *reader) lengthEquation(left, right *model.Term) ([]fact.Fact, bool) {
	s := newSum()
	s.constant.SetInt64(1)
	if r.addFactor(s, left, 1) && r.addFactor(s, right, -1) {
		if len(s.plus) == 0 || len(s.minus) == 0 {
			return r.fixedLength(s, model.Apply("eq", left, right))
		}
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

// fixedLength reads that a product with one length, or its square, is 1. Deduction has no unit, so this gives the ratio
// to the first length that was fixed.
func (r *reader) fixedLength(s *sum, equation *model.Term) ([]fact.Fact, bool) {
	factors, square := s.minus, s.constant
	if s.plus != nil {
		factors, square = s.plus, new(big.Rat).Inv(square)
	}
	if len(factors) == 2 && factors[0] == factors[1] {
		factors, square = factors[:1], fact.Root(square)
	}
	if len(factors) != 1 || square == nil {
		return nil, false
	}
	if r.unit == nil {
		r.unit = &Unit{factors[0], square}
		return nil, false
	}
	value, ok := fact.FractionOf(new(big.Rat).Quo(square, r.unit.Square))
	if !ok {
		return nil, false
	}
	f := fact.NewRatio(factors[0][0], factors[0][1], r.unit.Ends[0], r.unit.Ends[1], value)
	r.Origins[f.Key()] = Origin{Formula: formula(equation), Unit: r.unit}
	return []fact.Fact{f}, true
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
		s.constant.Mul(s.constant, fact.Power(q, 2*power))
		return true
	case t.Op == "root" && two && constant(t.Args[0]) != nil && constant(t.Args[0]).Sign() > 0 && model.Text(t.Args[1], 0) == "2":
		s.constant.Mul(s.constant, fact.Power(constant(t.Args[0]), power))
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
		if root := fact.Root(square); root != nil {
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
