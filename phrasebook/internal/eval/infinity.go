package eval

import (
	"math"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// nums1.infinity, its negative and nums1.NaN follow the rules of the extended real line.

var (
	InfinitySymbol = Symbol{"nums1", "infinity"}
	nanSymbol      = Symbol{"nums1", "NaN"}
	MinusSymbol    = Symbol{"arith1", "unary_minus"}
)

var extendedArithmetic = Arithmetic{Layer: ExtendedLayer, Sum: (*Evaluation).extendedSum, Product: (*Evaluation).extendedProduct}

// InfiniteSign returns 1 for infinity, -1 for its negative, and 0 for anything else.
func InfiniteSign(v Value) int {
	if v == Value(InfinitySymbol) {
		return 1
	}
	if args, ok := Match(v, MinusSymbol); ok && args[0] == Value(InfinitySymbol) {
		return -1
	}
	return 0
}

// IsExtended reports whether v is an infinity or NaN, or a kept call on one, such as x + infinity.
// Such a value must not be taken for an atom, which would cancel with itself.
func IsExtended(v Value) bool {
	if c, ok := v.(*Compound); ok {
		return c.extended
	}
	return v == Value(InfinitySymbol) || v == Value(nanSymbol)
}

// reachesInfinity reports whether a kept call on v may be infinite: v is extended, or is an interval without an end,
// over which a sum or an integral may diverge.
func reachesInfinity(v Value) bool {
	c, ok := v.(*Compound)
	return IsExtended(v) || ok && HeadOf(c).CD == IntervalSymbol.CD && slices.ContainsFunc(c.Args, IsExtended)
}

// IsNaN reports whether v is nums1.NaN or the float of that name.
func IsNaN(v Value) bool {
	n, ok := NumberOf(v)
	return v == Value(nanSymbol) || ok && n.IsFloat() && math.IsNaN(n.Float())
}

func (e *Evaluation) infinity(sign int) Value {
	if sign < 0 {
		return e.Compound(MinusSymbol, InfinitySymbol)
	}
	return InfinitySymbol
}

// extendedSign returns the sign of a real constant or an infinity.
func (e *Evaluation) extendedSign(v Value) (sign int, known bool) {
	if IsExtended(v) {
		return InfiniteSign(v), InfiniteSign(v) != 0
	}
	return e.Sign(e.Operand(v))
}

func (e *Evaluation) extendedSum(vs []Value) Value {
	if slices.ContainsFunc(vs, IsNaN) {
		return nanSymbol
	}
	total := 0
	for _, v := range vs {
		sign := InfiniteSign(v)
		if n, ok := NumberOf(v); ok && !n.IsFinite() {
			sign = n.Sign()
		}
		switch {
		case sign*total < 0:
			e.Fail("infinity minus infinity is undefined")
		case sign != 0:
			total = sign
		case IsExtended(v) || !e.IsReal(e.Operand(v)):
			return nil
		}
	}
	return e.infinity(total)
}

func (e *Evaluation) extendedProduct(vs []Value) Value {
	if slices.ContainsFunc(vs, IsNaN) {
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
		e.Fail("zero times infinity is undefined")
	}
	return e.infinity(total)
}

func (e *Evaluation) extendedPower(base, exponent Value) Value {
	if IsNaN(base) || IsNaN(exponent) {
		return nanSymbol
	}
	k, isInteger := BigInteger(exponent)
	switch {
	case InfiniteSign(base) == 0 || !isInteger || k.Sign() == 0:
		return nil
	case k.Sign() < 0:
		return expr.Integer(0)
	case k.Bit(0) == 0:
		return InfinitySymbol
	}
	return base
}

// EndOfLine is InfiniteSign that also knows the infinite floats.
func EndOfLine(v Value) int {
	if n, ok := NumberOf(v); ok && !n.IsFinite() {
		return n.Sign()
	}
	return InfiniteSign(v)
}
