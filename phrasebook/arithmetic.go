package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// The operations here choose among the kinds of value that have arithmetic: expressions, vectors and matrices,
// infinities, polynomials with a ring, and elements of finite rings.

// asScalar returns v as an expression, or nil. A call that could not be reduced becomes an atom.
func (e *evaluation) asScalar(v value) *expr.Expr {
	switch v := v.(type) {
	case *expr.Expr:
		return v
	case *compound:
		if expanded := e.expandFactors(v); expanded != nil {
			return e.asScalar(expanded)
		}
		if containerName(v) == "" && !isExtended(v) && !e.isStatement(v) && !isSetExpression(v) {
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

// A layer says which arithmetic a list of operands needs. The greatest layer among them decides.
type layer uint8

const (
	plainLayer layer = iota
	finiteLayer
	ringLayer
	extendedLayer
	tensorLayer
)

// expanded multiplies out a factorisation, and leaves any other value alone.
func (e *evaluation) expanded(v value) value {
	if c, ok := v.(*compound); ok {
		if product := e.expandFactors(c); product != nil {
			return product
		}
	}
	return v
}

// layerOf returns the layer of the operands. In place, it expands the factorisations among them,
// and makes vectors or matrices of the lists, which is how GAP sends them.
func (e *evaluation) layerOf(vs []value) layer {
	top := plainLayer
	for i, v := range vs {
		if v = e.expanded(v); headOf(v) == listSymbol {
			if m := e.asMatrix(v); m != nil && len(m.args) > 0 {
				v = m
			} else {
				v = e.asCollection(vector, v)
			}
		}
		switch vs[i] = v; v.(type) {
		case *residue, *galoisElement:
			top = max(top, finiteLayer)
		case *ringElement:
			top = max(top, ringLayer)
		case symbol, *compound:
			if isTensor(v) {
				top = tensorLayer
			} else if isExtended(v) {
				top = max(top, extendedLayer)
			}
		}
	}
	return top
}

// keep returns the call of a symbol of arith1 that could not be reduced, unless it could.
func (e *evaluation) keep(result value, name string, args []value) value {
	if result != nil {
		return result
	}
	return e.compound(symbol{"arith1", name}, slices.Clone(args)...)
}

func (e *evaluation) sum(vs ...value) value {
	switch e.layerOf(vs) {
	case tensorLayer:
		return e.keep(e.tensorSum(vs), "plus", vs)
	case extendedLayer:
		return e.keep(e.extendedSum(vs), "plus", vs)
	case ringLayer:
		r, fs := e.inCommonRing(vs)
		return e.element(r, e.Sum(fs...))
	case finiteLayer:
		return e.keep(e.finiteFold(vs, addition), "plus", vs)
	}
	return e.unwrap(e.Sum(mapped(vs, e.operand)...))
}

func (e *evaluation) product(vs ...value) value {
	switch e.layerOf(vs) {
	case tensorLayer:
		return e.keep(e.tensorProduct(vs), "times", vs)
	case extendedLayer:
		return e.keep(e.extendedProduct(vs), "times", vs)
	case ringLayer:
		r, fs := e.inCommonRing(vs)
		return e.element(r, e.Product(fs...))
	case finiteLayer:
		return e.keep(e.finiteFold(vs, multiplication), "times", vs)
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

func (e *evaluation) quotient(u, v value) value {
	vs := []value{u, v}
	switch top := e.layerOf(vs); {
	case top == plainLayer:
		return e.unwrap(e.Div(e.operand(vs[0]), e.operand(vs[1])))
	case top == ringLayer:
		r, fs := e.inCommonRing(vs)
		return e.ringQuotient(r, fs[0], fs[1])
	case top == tensorLayer && !isTensor(vs[1]):
		return e.mapEntries(vs[0], func(entry value) value { return e.quotient(entry, v) })
	}
	return e.product(u, e.power(v, expr.Integer(-1)))
}

func (e *evaluation) power(base, exponent value) value {
	vs := []value{base, exponent}
	top := e.layerOf(vs)
	if top == plainLayer {
		return e.unwrap(e.Pow(e.operand(vs[0]), e.operand(vs[1])))
	}
	if top == extendedLayer {
		return e.keep(e.extendedPower(base, exponent), "power", vs)
	}
	k, isInteger := bigInteger(exponent)
	if !isInteger {
		if !e.isUndetermined(exponent) {
			e.fail("the exponent of %s must be an integer, not %s", e.describe(base), e.describe(exponent))
		}
		return e.keep(nil, "power", vs)
	}
	switch top {
	case tensorLayer:
		return e.matrixPower(vs[0], k)
	case ringLayer:
		return e.ringPower(vs[0].(*ringElement), k)
	}
	return e.finitePower(vs[0], k)
}

// isZero reports whether v is written as the zero of its ring.
func isZero(v value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		return v.IsZero()
	case *ringElement:
		return v.IsZero()
	case *residue:
		return v.n.Sign() == 0
	}
	return false
}
