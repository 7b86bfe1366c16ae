package proving

import (
	"math/big"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// ListOf returns the list of the items' objects.
func ListOf[T any, O openmath.Object](items []T, object func(T) O) openmath.Object {
	return openmath.Call("list1", "list", seq.Map(items, func(item T) openmath.Object { return object(item) })...)
}

// TruthObject returns logic1.true or logic1.false.
func TruthObject(b bool) openmath.Object {
	if b {
		return openmath.Sym("logic1", "true")
	}
	return openmath.Sym("logic1", "false")
}

// EquationObject returns the statement p = 0.
func EquationObject(p *poly.Poly) openmath.Object {
	return openmath.Call("relation1", "eq", PolyObject(p), openmath.Int(0))
}

// RatObject returns q as an integer or a nums1.rational.
func RatObject(q *big.Rat) openmath.Object {
	if q.IsInt() {
		return openmath.BigInt(q.Num())
	}
	return openmath.Call("nums1", "rational", openmath.BigInt(q.Num()), openmath.BigInt(q.Denom()))
}

// PolyObject returns p as a sum of terms, by descending degree. It does not need an evaluation that is still running.
func PolyObject(p *poly.Poly) openmath.Object {
	one := func(operator string, operands []openmath.Object) openmath.Object {
		if len(operands) == 1 {
			return operands[0]
		}
		return openmath.Call("arith1", operator, operands...)
	}
	if p.IsZero() {
		return openmath.Int(0)
	}
	var terms []openmath.Object
	for _, i := range p.Sorted(monomial.GrLex) {
		var factors []openmath.Object
		for _, v := range p.Vars() {
			if e, x := p.Exponent(i, v), openmath.Var(p.Ring().Name(v)); e == 1 {
				factors = append(factors, x)
			} else if e > 1 {
				factors = append(factors, openmath.Call("arith1", "power", x, openmath.Int(int64(e))))
			}
		}
		switch c := p.Coeff(i); {
		case factors == nil || !c.IsInt() || c.Num().BitLen() > 1:
			terms = append(terms, one("times", append([]openmath.Object{RatObject(c)}, factors...)))
		case c.Sign() < 0:
			terms = append(terms, openmath.Call("arith1", "unary_minus", one("times", factors)))
		default:
			terms = append(terms, one("times", factors))
		}
	}
	return one("plus", terms)
}
