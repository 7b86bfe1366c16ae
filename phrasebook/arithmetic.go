package phrasebook

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// asScalar returns v as an expression, or nil. A call that could not be reduced becomes an atom.
func (e *evaluation) asScalar(v value) *expr.Expr {
	switch v := v.(type) {
	case *expr.Expr:
		return v
	case *compound:
		if containerName(v) != "" || isExtended(v) {
			return nil
		}
		if en := e.entryOf(v); en.expand != nil {
			return e.asScalar(en.expand(e, v.args))
		} else if en.yields == anything {
			return expr.FromAtom(e.Opaque(e.appendKey(nil, v), v))
		}
	}
	return nil
}

// operand is asScalar for a value that must be one.
func (e *evaluation) operand(v value) *expr.Expr {
	f := e.asScalar(v)
	if f == nil {
		e.reject("there is no such arithmetic on %s", e.describe(v))
	}
	return f
}

// rules are the operations on some values that are not expressions. At least one operand is such a value, and
// none is of a higher layer. A function that returns nil keeps the call.
type rules struct {
	layer        layer
	sum, product func(e *evaluation, operands []value) value
	// quotient may be nil, or return nil, to have the dividend multiplied by the divisor's inverse.
	quotient func(e *evaluation, u, v value) value
	power    func(e *evaluation, base value, k *big.Int) value
}

// A layer ranks the arithmetics. Among the operands the highest decides, since it can take the others in: a residue
// is a coefficient of a polynomial, and a polynomial an entry of a matrix.
type layer uint8

// The layers, from the lowest.
const (
	finiteLayer layer = iota
	ringLayer
	extendedLayer
	tensorLayer
)

// expanded multiplies out a factorisation, and leaves any other value alone. See Entry.Expand.
func (e *evaluation) expanded(v value) value {
	if c, ok := v.(*compound); ok {
		if expand := e.entryOf(c).expand; expand != nil {
			return e.expanded(expand(e, c.args))
		}
	}
	return v
}

// arithmeticOf returns the arithmetic that the operands need, or nil for that of expressions. In place, it expands
// the factorisations among them, and makes vectors or matrices of the lists, which is how GAP sends them.
func (e *evaluation) arithmeticOf(vs []value) (top *rules) {
	for i, v := range vs {
		if _, isPlain := v.(*expr.Expr); isPlain {
			continue
		}
		if v = e.expanded(v); headOf(v) == listSymbol {
			if m := e.asMatrix(v); m != nil && len(m.args) > 0 {
				v = m
			} else {
				v = e.asCollection(vector, v)
			}
		}
		vs[i] = v
		if own := e.ownArithmetic(v); own != nil && (top == nil || own.layer > top.layer) {
			top = own
		}
	}
	return top
}

func (e *evaluation) ownArithmetic(v value) *rules {
	if isExtended(v) {
		return &extendedArithmetic
	}
	switch v := v.(type) {
	case *compound:
		return e.entryOf(v).arithmetic
	case element:
		return v.arithmetic()
	}
	return nil
}

// keep returns the call of a symbol of arith1 that could not be reduced, unless it could.
func (e *evaluation) keep(result value, name string, args []value) value {
	if result != nil {
		return result
	}
	return e.compound(symbol{"arith1", name}, slices.Clone(args)...)
}

// sum returns the sum of any values that have one. It may change the slice.
func (e *evaluation) sum(vs ...value) value {
	if a := e.arithmeticOf(vs); a != nil {
		// The copy keeps the operands of plain arithmetic off the heap.
		return e.keep(a.sum(e, slices.Clone(vs)), "plus", vs)
	}
	return e.unwrap(e.Sum(mapped(vs, e.operand)...))
}

// product returns the product of any values that have one. It may change the slice.
func (e *evaluation) product(vs ...value) value {
	if a := e.arithmeticOf(vs); a != nil {
		return e.keep(a.product(e, slices.Clone(vs)), "times", vs)
	}
	return e.unwrap(e.Product(mapped(vs, e.operand)...))
}

func (e *evaluation) negative(v value) value {
	if f, ok := v.(*expr.Expr); ok {
		return e.unwrap(f.Neg())
	}
	return e.product(expr.Integer(-1), v)
}

func (e *evaluation) difference(u, v value) value { return e.sum(u, e.negative(v)) }

// quotient returns u/v.
func (e *evaluation) quotient(u, v value) value {
	vs := []value{u, v}
	a := e.arithmeticOf(vs)
	if a == nil {
		return e.unwrap(e.Div(e.operand(vs[0]), e.operand(vs[1])))
	}
	if a.quotient != nil {
		if result := a.quotient(e, vs[0], vs[1]); result != nil {
			return result
		}
	}
	return e.product(u, e.power(v, expr.Integer(-1)))
}

func (e *evaluation) power(base, exponent value) value {
	vs := []value{base, exponent}
	a := e.arithmeticOf(vs)
	if a == nil {
		return e.unwrap(e.Pow(e.operand(vs[0]), e.operand(vs[1])))
	}
	if a.layer == extendedLayer {
		return e.keep(e.extendedPower(base, exponent), "power", vs)
	}
	k, isInteger := bigInteger(exponent)
	if !isInteger {
		if !e.isUndetermined(exponent) {
			e.fail("the exponent of %s must be an integer, not %s", e.describe(base), e.describe(exponent))
		}
		return e.keep(nil, "power", vs)
	}
	return e.keep(a.power(e, vs[0], k), "power", vs)
}

// isZero reports whether v is written as the zero of its ring.
func isZero(v value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		return v.IsZero()
	case element:
		return v.vanishes() == yes
	}
	return false
}
