package formula

import (
	"math/big"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// A quantity is a part of a formula that has been read.
type quantity struct {
	object  openmath.Object
	isAngle bool
	// rational is the value of one that is a rational number.
	rational *big.Rat
	// size counts the symbols, with each named quantity written out.
	size int
}

const (
	maxSize = 20000
	maxBits = 1 << 14
)

func constant(q *big.Rat) quantity {
	return quantity{object: symbol.Rational(q), rational: q, size: 1}
}

func halfTurns(q *big.Rat) quantity {
	return quantity{object: symbol.Apply("times", symbol.Rational(q), openmath.Sym("nums1", "pi")), isAngle: true, size: 3}
}

func variables(names []string) (objects []openmath.Object) {
	for _, name := range names {
		objects = append(objects, openmath.Var(name))
	}
	return objects
}

func measure(name string, points []string) quantity {
	return quantity{object: symbol.Apply(name, variables(points)...), isAngle: name == "unsigned_angle", size: 1 + len(points)}
}

// apply returns a function of some quantities, which is not an angle.
func apply(at token, name string, args ...quantity) quantity {
	q, objects := quantity{size: 1}, []openmath.Object{}
	for _, arg := range args {
		q.size, objects = q.size+arg.size, append(objects, arg.object)
	}
	if q.object = symbol.Apply(name, objects...); q.size > maxSize {
		at.fail("the formula has more than %d symbols when it is written out", maxSize)
	}
	return q
}

func (q quantity) isZero() bool { return q.rational != nil && q.rational.Sign() == 0 }

// requireAlike refuses an angle beside anything else but 0.
func requireAlike(at token, verb string, a, b quantity) {
	if b.isAngle {
		a, b = b, a
	}
	switch {
	case !a.isAngle || b.isAngle || b.isZero():
	case b.rational != nil:
		at.fail("a number is %s an angle: write degrees like 60° or 60deg", verb)
	default:
		at.fail("a length, an area or a ratio is %s an angle", verb)
	}
}

// combine applies one of + - * /.
func combine(at token, op string, a, b quantity) quantity {
	switch {
	case op == "+" || op == "-":
		requireAlike(at, "in a sum with", a, b)
	case op == "/" && b.isZero():
		at.fail("division by zero")
	case op == "/" && a.isAngle && b.isAngle:
	case a.isAngle && b.rational == nil || b.isAngle && (op == "/" || a.rational == nil):
		at.fail("an angle, and so π, can be multiplied or divided only by a rational number")
	}
	if a.rational != nil && b.rational != nil {
		operation := map[string]func(z, x, y *big.Rat) *big.Rat{"+": (*big.Rat).Add, "-": (*big.Rat).Sub, "*": (*big.Rat).Mul, "/": (*big.Rat).Quo}[op]
		value := operation(new(big.Rat), a.rational, b.rational)
		if value.Num().BitLen()+value.Denom().BitLen() > maxBits {
			at.fail("the number is too long")
		}
		return constant(value)
	}
	q := apply(at, map[string]string{"+": "plus", "-": "minus", "*": "times", "/": "divide"}[op], a, b)
	q.isAngle = (a.isAngle || b.isAngle) && (op != "/" || !b.isAngle)
	return q
}

func negative(at token, a quantity) quantity {
	if a.rational != nil {
		return constant(new(big.Rat).Neg(a.rational))
	}
	q := apply(at, "unary_minus", a)
	q.isAngle = a.isAngle
	return q
}

const maxExponent = 64

// power writes a fractional power as a power of a root.
func power(at token, base, exponent quantity) quantity {
	e, limit := exponent.rational, big.NewInt(maxExponent)
	switch {
	case base.isAngle:
		at.fail("an angle has no powers or roots")
	case e == nil || e.Num().CmpAbs(limit) > 0 || e.Denom().Cmp(limit) > 0:
		at.fail("an exponent must be a whole number or a fraction, with no part above %d", maxExponent)
	case !e.IsInt() && base.rational != nil && base.rational.Sign() < 0:
		at.fail("a negative number has no root")
	case !e.IsInt():
		base = apply(at, "root", base, constant(new(big.Rat).SetInt(e.Denom())))
	case base.rational != nil:
		value := constant(big.NewRat(1, 1))
		for range new(big.Int).Abs(e.Num()).Int64() {
			value = combine(at, map[bool]string{true: "*", false: "/"}[e.Sign() > 0], value, base)
		}
		return value
	}
	if e.Num().Int64() == 1 {
		return base
	}
	return apply(at, "power", base, constant(new(big.Rat).SetInt(e.Num())))
}
