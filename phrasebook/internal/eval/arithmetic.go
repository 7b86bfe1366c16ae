package eval

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// AsScalar returns v as an expression, or nil. A kept call becomes an atom, unless it is formal.
func (e *Evaluation) AsScalar(v Value) *expr.Expr {
	switch v := v.(type) {
	case *expr.Expr:
		return v
	case *Compound:
		if ContainerName(v) != "" || IsExtended(v) {
			return nil
		}
		if en := e.entryOf(v); en.Expand != nil {
			return e.AsScalar(en.Expand(e, v.Args))
		} else if (en.Yields == Anything || en.Yields == Scalar) && !e.IsFormal(v) {
			return expr.FromAtom(e.Opaque(e.AppendKey(nil, v), v))
		}
	}
	return nil
}

// Operand is AsScalar for a value that must be one.
func (e *Evaluation) Operand(v Value) *expr.Expr {
	f := e.AsScalar(v)
	if f == nil {
		e.Reject("there is no such arithmetic on %s", e.Describe(v))
	}
	return f
}

// Arithmetic are the operations on some values that are not expressions. At least one operand is such a value, and
// none is of a higher layer. A function that returns nil keeps the call.
type Arithmetic struct {
	Layer        Layer
	Sum, Product func(e *Evaluation, operands []Value) Value
	// Quotient may be nil, or return nil, to have the dividend multiplied by the divisor's inverse.
	Quotient func(e *Evaluation, u, v Value) Value
	Power    func(e *Evaluation, base Value, k *big.Int) Value
}

// A Layer ranks the arithmetics. Among the operands the highest decides, since it can take the others in: a residue
// is a coefficient of a polynomial, and a polynomial an entry of a matrix.
type Layer uint8

// The layers, from the lowest.
const (
	FiniteLayer Layer = iota
	RingLayer
	ExtendedLayer
	TensorLayer
	FormalLayer
)

// Expanded multiplies out a factorisation, and leaves any other value alone. See Entry.Expand.
func (e *Evaluation) Expanded(v Value) Value {
	if c, ok := v.(*Compound); ok {
		if expand := e.entryOf(c).Expand; expand != nil {
			return e.Expanded(expand(e, c.Args))
		}
	}
	return v
}

// arithmeticOf returns the arithmetic that the operands need, or nil for that of expressions. In place, it expands
// the factorisations among them, and makes vectors or matrices of the lists, which is how GAP sends them.
func (e *Evaluation) arithmeticOf(vs []Value) (top *Arithmetic) {
	for i, v := range vs {
		if _, isPlain := v.(*expr.Expr); isPlain {
			continue
		}
		if v = e.Expanded(v); HeadOf(v) == ListSymbol {
			if m := e.AsMatrix(v); m != nil && len(m.Args) > 0 {
				v = m
			} else {
				v = e.AsCollection(Vector, v)
			}
		}
		vs[i] = v
		if own := e.ownArithmetic(v); own != nil && (top == nil || own.Layer > top.Layer) {
			top = own
		}
	}
	return top
}

func (e *Evaluation) ownArithmetic(v Value) *Arithmetic {
	if e.IsFormal(v) {
		return &formalArithmetic
	} else if IsExtended(v) {
		return &extendedArithmetic
	}
	switch v := v.(type) {
	case *Compound:
		return e.entryOf(v).Arithmetic
	case Element:
		return v.Arithmetic()
	}
	return nil
}

// keep returns the call of a symbol of arith1 that could not be reduced, unless it could.
func (e *Evaluation) keep(result Value, name string, args []Value) Value {
	if result != nil {
		return result
	}
	return e.Compound(Symbol{"arith1", name}, slices.Clone(args)...)
}

// twoExpressions recognises the commonest operands, which need no slice of their own.
func twoExpressions(vs []Value) (f, g *expr.Expr, ok bool) {
	if len(vs) == 2 {
		f, _ = vs[0].(*expr.Expr)
		g, _ = vs[1].(*expr.Expr)
	}
	return f, g, f != nil && g != nil
}

// Plus returns the sum of any values that have one. It may change the slice.
func (e *Evaluation) Plus(vs ...Value) Value {
	if f, g, ok := twoExpressions(vs); ok {
		return e.Unwrap(e.Add(f, g))
	}
	if a := e.arithmeticOf(vs); a != nil {
		// The copy keeps the operands of plain arithmetic off the heap.
		return e.keep(a.Sum(e, slices.Clone(vs)), "plus", vs)
	}
	return e.Unwrap(e.Sum(seq.Map(vs, e.Operand)...))
}

// Times returns the product of any values that have one. It may change the slice.
func (e *Evaluation) Times(vs ...Value) Value {
	if f, g, ok := twoExpressions(vs); ok {
		return e.Unwrap(e.Mul(f, g))
	}
	if a := e.arithmeticOf(vs); a != nil {
		return e.keep(a.Product(e, slices.Clone(vs)), "times", vs)
	}
	return e.Unwrap(e.Product(seq.Map(vs, e.Operand)...))
}

func (e *Evaluation) Negative(v Value) Value {
	if f, ok := v.(*expr.Expr); ok {
		return e.Unwrap(f.Neg())
	}
	return e.Times(expr.Integer(-1), v)
}

func (e *Evaluation) Minus(u, v Value) Value { return e.Plus(u, e.Negative(v)) }

// Divide returns u/v.
func (e *Evaluation) Divide(u, v Value) Value {
	vs := []Value{u, v}
	a := e.arithmeticOf(vs)
	if a == nil {
		return e.Unwrap(e.Div(e.Operand(vs[0]), e.Operand(vs[1])))
	}
	if a.Quotient != nil {
		if result := a.Quotient(e, vs[0], vs[1]); result != nil {
			return result
		}
	}
	return e.Times(u, e.Power(v, expr.Integer(-1)))
}

// Power returns the principal power. A value that is not an expression has whole powers only.
func (e *Evaluation) Power(base, exponent Value) Value {
	vs := []Value{base, exponent}
	a := e.arithmeticOf(vs)
	if a == nil {
		return e.Unwrap(e.Pow(e.Operand(vs[0]), e.Operand(vs[1])))
	}
	if a.Layer == ExtendedLayer {
		return e.keep(e.extendedPower(base, exponent), "power", vs)
	}
	if a.Layer == FormalLayer {
		e.needOperands(vs...)
		return e.keep(nil, "power", vs)
	}
	k, isInteger := BigInteger(exponent)
	if !isInteger {
		if !e.IsUndetermined(exponent) {
			e.Fail("the exponent of %s must be an integer, not %s", e.Describe(base), e.Describe(exponent))
		}
		return e.keep(nil, "power", vs)
	}
	return e.keep(a.Power(e, vs[0], k), "power", vs)
}

// IsZero reports whether v is written as the zero of its ring.
func IsZero(v Value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		return v.IsZero()
	case Element:
		return v.Vanishes() == Yes
	}
	return false
}
