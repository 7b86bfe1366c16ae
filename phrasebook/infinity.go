package phrasebook

import (
	"math"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// nums1.infinity, its negative and nums1.NaN follow the rules of the extended real line.

var (
	infinitySymbol = symbol{"nums1", "infinity"}
	nanSymbol      = symbol{"nums1", "NaN"}
	minusSymbol    = symbol{"arith1", "unary_minus"}
)

var extendedArithmetic = rules{layer: extendedLayer, sum: (*evaluation).extendedSum, product: (*evaluation).extendedProduct}

// infiniteSign returns 1 for infinity, -1 for its negative, and 0 for anything else.
func infiniteSign(v value) int {
	if v == value(infinitySymbol) {
		return 1
	}
	if args, ok := match(v, minusSymbol); ok && args[0] == value(infinitySymbol) {
		return -1
	}
	return 0
}

// isExtended reports whether v is an infinity or NaN, or arithmetic on one that could not be reduced.
// Such a value must not be taken for an atom, which would cancel with itself.
func isExtended(v value) bool {
	if c, ok := v.(*compound); ok {
		return c.extended
	}
	return v == value(infinitySymbol) || v == value(nanSymbol)
}

func isNaN(v value) bool {
	n, ok := number(v)
	return v == value(nanSymbol) || ok && n.IsFloat() && math.IsNaN(n.Float())
}

func (e *evaluation) infinity(sign int) value {
	if sign < 0 {
		return e.compound(minusSymbol, infinitySymbol)
	}
	return infinitySymbol
}

// extendedSign returns the sign of a real constant or an infinity.
func (e *evaluation) extendedSign(v value) (sign int, known bool) {
	if isExtended(v) {
		return infiniteSign(v), infiniteSign(v) != 0
	}
	return e.Sign(e.operand(v))
}

func (e *evaluation) extendedSum(vs []value) value {
	if slices.ContainsFunc(vs, isNaN) {
		return nanSymbol
	}
	total := 0
	for _, v := range vs {
		sign := infiniteSign(v)
		if n, ok := number(v); ok && !n.IsFinite() {
			sign = n.Sign()
		}
		switch {
		case sign*total < 0:
			e.fail("infinity minus infinity is undefined")
		case sign != 0:
			total = sign
		case isExtended(v) || !e.IsReal(e.operand(v)):
			return nil
		}
	}
	return e.infinity(total)
}

func (e *evaluation) extendedProduct(vs []value) value {
	if slices.ContainsFunc(vs, isNaN) {
		return nanSymbol
	}
	total := 1
	for _, v := range vs {
		sign, known := e.extendedSign(v)
		if !known {
			return nil
		}
		total *= sign
	}
	if total == 0 {
		e.fail("zero times infinity is undefined")
	}
	return e.infinity(total)
}

func (e *evaluation) extendedPower(base, exponent value) value {
	if isNaN(base) || isNaN(exponent) {
		return nanSymbol
	}
	k, isInteger := bigInteger(exponent)
	switch {
	case infiniteSign(base) == 0 || !isInteger || k.Sign() == 0:
		return nil
	case k.Sign() < 0:
		return expr.Integer(0)
	case k.Bit(0) == 0:
		return infinitySymbol
	}
	return base
}
