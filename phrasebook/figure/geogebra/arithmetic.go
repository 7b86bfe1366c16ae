package geogebra

import (
	"math"
	"math/big"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

func whole(n int64) *value { return drawing.Constant(big.NewRat(n, 1)) }

// calculate applies one of + - * / ^ to any values that have it.
func (r *reader) calculate(operator byte, a, b *value) *value {
	a, b = r.Measure(a), r.Measure(b)
	switch {
	case a.Kind == drawing.Formula || b.Kind == drawing.Formula:
		return r.calculateFunction(operator, a, b)
	case operator == '^' && a.Kind == drawing.Number && b.Fraction() != nil && r.Calculate('*', b, whole(2)).Fraction().IsInt() && !b.Fraction().IsInt():
		return r.calculate('^', r.Root(a), r.Calculate('*', b, whole(2)))
	case operator == '^' && isPointOrSum(a) && b.Is(2):
		return r.calculate('*', a, a)
	case operator == '^':
		return r.Calculate('^', a, whole(int64(b.Integer())))
	case operator == '*' && isPointOrSum(a) && isPointOrSum(b):
		if r.hasComplex {
			drawing.Refuse("it multiplies points in a drawing that has complex numbers")
		}
		return r.Dot(a, b)
	case a.Kind == drawing.Round || b.Kind == drawing.Round, isScaledPi(a, b) && (operator == '*' || operator == '/'), isScaledPi(b, a) && operator == '*':
		return r.calculateRound(operator, a, b)
	}
	return r.Calculate(operator, a, b)
}

// The prover knows π as an angle only. So the length or the area of a circle is kept as the number that multiplies π,
// and can be compared with others of its kind.

func timesPi(factor *value) *value {
	return &value{Kind: drawing.Round, Size: math.Pi * factor.Size, Extra: factor}
}

// overPi returns the number that multiplies π in a value, or nil.
func overPi(v *value) *value {
	if v.Kind == drawing.Angle && v.IsConstant() {
		return v.InHalfTurns()
	} else if v.Kind == drawing.Round {
		return v.Extra.(*value)
	}
	return nil
}

func isScaledPi(pi, factor *value) bool {
	return overPi(pi) != nil && factor.Kind == drawing.Number && !factor.IsConstant()
}

func (r *reader) calculateRound(operator byte, a, b *value) *value {
	switch x, y := overPi(a), overPi(b); {
	case x != nil && y != nil && operator == '/':
		return r.Calculate('/', x, y)
	case x != nil && y != nil && operator != '*':
		return timesPi(r.Calculate(operator, x, y))
	case x != nil && b.Kind == drawing.Number && (operator == '*' || operator == '/'):
		return timesPi(r.Calculate(operator, x, b))
	case y != nil && a.Kind == drawing.Number && operator == '*':
		return timesPi(r.Calculate('*', a, y))
	}
	drawing.Refuse("a multiple of π can only be scaled, or added to or divided by another")
	return nil
}
