package eval

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A kept call is an atom of package expr, and so commutes with everything, only if nothing suggests that it is more
// than a scalar. A variable of the type matrix, transpose(A) and the n-th power of a matrix are formal values
// instead. Their arithmetic uses only the laws of a module: constants come to the front of a product, and like terms
// are collected. All other factors keep their order, since the B in transpose(A)·B may well be a matrix too.

// A nature says how far a value is from a scalar. The zero value marks one that is not yet worked out.
type nature uint8

const (
	scalarNature   nature = iota + 1
	functionNature        // formal, but a scalar once it is applied
	generalNature
)

// IsFormal reports whether v is a kept call or a typed variable that must not be taken for a scalar.
func (e *Evaluation) IsFormal(v Value) bool {
	c, ok := v.(*Compound)
	return ok && ContainerName(c) == "" && e.natureOf(c) != scalarNature
}

func (e *Evaluation) natureOf(v Value) nature {
	switch v := v.(type) {
	case *Compound:
		if v.nature == 0 {
			e.Enter()
			v.nature = e.compoundNature(v)
			e.Leave()
		}
		return v.nature
	case *Closure:
		return e.natureOf(e.Opened(v).Body)
	}
	return scalarNature
}

func (e *Evaluation) compoundNature(c *Compound) nature {
	en := e.entryOf(c)
	switch {
	case c.declared != nil && c.declared.IsFunction:
		return functionNature
	case c.declared != nil || IsTensor(c) || en.Yields == Vector || en.Yields == Matrix:
		return generalNature
	case HeadOf(c) == ListSymbol && len(c.Args) > 0 && HeadOf(c.Args[0]) == ListSymbol:
		return generalNature // it serves as a matrix
	case en.Yields == Truth || en.Yields == Set:
		return scalarNature // there is no arithmetic on it at all
	}
	result := scalarNature
	if e.natureOf(c.Head) == generalNature {
		return generalNature
	} else if en.Yields == Function {
		result = functionNature
	}
	for _, arg := range c.Args {
		if n := e.natureOf(arg); en.Yields != Scalar || n != generalNature {
			result = max(result, n)
		}
	}
	return result
}

var (
	plusSymbol  = Symbol{"arith1", "plus"}
	timesSymbol = Symbol{"arith1", "times"}
)

// formalArithmetic is set in init because its functions lead back to it.
var formalArithmetic Arithmetic

func init() {
	formalArithmetic = Arithmetic{
		Layer:    FormalLayer,
		Sum:      (*Evaluation).formalSum,
		Product:  (*Evaluation).formalProduct,
		Quotient: (*Evaluation).formalQuotient,
	}
}

// needOperands rejects a value that has no arithmetic, such as a string.
func (e *Evaluation) needOperands(vs ...Value) {
	for _, v := range vs {
		if e.ownArithmetic(v) == nil {
			e.Operand(v)
		}
	}
}

// formalSum collects like terms. The terms that are not formal are added as usual, and come last.
func (e *Evaluation) formalSum(vs []Value) Value {
	if e.needOperands(vs...); slices.ContainsFunc(vs, IsExtended) {
		return nil
	}
	var products, tensors, scalars []Value
	var coefficients []*expr.Expr
	places := map[string]int{}
	for _, v := range vs {
		terms, isSum := Match(v, plusSymbol)
		if !isSum {
			terms = []Value{v}
		}
		for _, term := range terms {
			if IsTensor(term) {
				tensors = append(tensors, term)
				continue
			} else if !e.IsFormal(term) {
				scalars = append(scalars, term)
				continue
			}
			coefficient, factors := e.splitProduct(expr.Integer(1), nil, term)
			product := e.joined(timesSymbol, factors)
			at, found := places[e.Key(product)]
			if !found {
				at, products, coefficients = len(products), append(products, product), append(coefficients, expr.Integer(0))
				places[e.Key(product)] = at
			}
			coefficients[at] = e.Add(coefficients[at], coefficient)
		}
	}
	var terms []Value
	for i, product := range products {
		terms = append(terms, e.formalProduct([]Value{coefficients[i], product}))
	}
	terms = slices.DeleteFunc(append(terms, e.Plus(tensors...), e.Plus(scalars...)), IsZero)
	if len(terms) == 0 {
		return expr.Integer(0)
	}
	return e.joined(plusSymbol, terms)
}

func (e *Evaluation) formalProduct(vs []Value) Value {
	if e.needOperands(vs...); slices.ContainsFunc(vs, IsExtended) {
		return nil
	}
	switch coefficient, factors := e.splitProduct(expr.Integer(1), nil, vs...); {
	case coefficient.IsZero():
		return coefficient
	case coefficient.Is(1):
		return e.joined(timesSymbol, factors)
	case coefficient.Is(-1):
		return e.Compound(MinusSymbol, e.joined(timesSymbol, factors))
	default:
		return e.Compound(timesSymbol, slices.Insert(factors, 0, Value(coefficient))...)
	}
}

// splitProduct multiplies the constants in a product into the coefficient, and appends its other factors.
func (e *Evaluation) splitProduct(coefficient *expr.Expr, factors []Value, vs ...Value) (*expr.Expr, []Value) {
	for _, v := range vs {
		if f, ok := v.(*expr.Expr); ok && e.IsConstant(f) {
			coefficient = e.Mul(coefficient, f)
		} else if inner, ok := Match(v, timesSymbol); ok {
			coefficient, factors = e.splitProduct(coefficient, factors, inner...)
		} else if inner, ok := Match(v, MinusSymbol); ok {
			coefficient, factors = e.splitProduct(coefficient.Neg(), factors, inner...)
		} else {
			factors = append(factors, v)
		}
	}
	return coefficient, factors
}

func (e *Evaluation) formalQuotient(u, v Value) Value {
	if f, ok := v.(*expr.Expr); ok && e.IsConstant(f) {
		return nil
	}
	e.needOperands(u, v)
	return e.Compound(Symbol{"arith1", "divide"}, u, v)
}

// joined returns a sum or a product of the operands, of which one stands for itself.
func (e *Evaluation) joined(operation Symbol, operands []Value) Value {
	if len(operands) == 1 {
		return operands[0]
	}
	return e.Compound(operation, operands...)
}
