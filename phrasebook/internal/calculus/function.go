package calculus

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/polynomials"
)

// An openFunction is a function as a value in its variables.
type openFunction struct {
	*eval.Evaluation
	variables []expr.Atom
	body      eval.Value
	// withBody makes a function of the same form: a lambda, a formula, or a polynomial of the same ring.
	withBody func(body eval.Value) eval.Value
}

// open applies a function to its variables. One that does not say how many it has, such as f, is given that arity.
func open(e *eval.Evaluation, f eval.Value, arity int) openFunction {
	if p, ok := f.(*polynomials.RingElement); ok {
		return openFunction{e, p.Ring.Variables, p.Expr, func(body eval.Value) eval.Value { return polynomials.InRing(e, p.Ring, e.Operand(body)) }}
	}
	if variables := e.FormulaVariables(f); variables != nil {
		return openFunction{e, variables, f, func(body eval.Value) eval.Value { return e.Formula(variables, body) }}
	}
	form := e.Open(f, arity)
	return lambdaOf(e, form.Unknowns, form.Body)
}

func lambdaOf(e *eval.Evaluation, unknowns []expr.Atom, body eval.Value) openFunction {
	return openFunction{e, unknowns, body, func(body eval.Value) eval.Value { return e.Lambda(unknowns, body) }}
}

// openWithArity is open for a function that must have that arity.
func openWithArity(e *eval.Evaluation, f eval.Value, arity int) openFunction {
	opened := open(e, f, arity)
	if len(opened.variables) != arity {
		e.Reject("the function must have %s, not %d", eval.Plural(arity, "variable"), len(opened.variables))
	}
	return opened
}

// A multiIndex gives the order of differentiation in each variable. The orders are floats because any order will
// do for a polynomial.
type multiIndex []float64

// derivative returns the derivative as a function, or nil.
func (f openFunction) derivative(orders multiIndex) eval.Value {
	body := f.body
	for i, order := range orders {
		if order == 0 {
			continue
		}
		if body = derivative(f.Evaluation, body, f.variables[i], order); body == nil {
			return nil
		}
	}
	return f.withBody(body)
}

// derivative differentiates v by x. It returns nil if it meets an unknown function of x.
func derivative(e *eval.Evaluation, v eval.Value, x expr.Atom, order float64) eval.Value {
	d := differentiator(e, x)
	return entrywise(e, v, func(f *expr.Expr) eval.Value {
		for done := 0.0; done < order && f != nil && !f.IsZero(); done++ {
			if !f.IsPolynomial() || !e.Every(f, func(x *expr.AtomInfo) bool { return x.Args == nil }) {
				e.NeedExponent(order) // only a polynomial is sure to reach 0
			}
			f = d.Derivative(f)
		}
		return eval.OrNil(f)
	})
}

func differentiator(e *eval.Evaluation, x expr.Atom) *expr.Differentiator {
	return e.By(x, func(payload any) bool { return e.AtomsIn(payload)[x] })
}

// entrywise applies an operation on expressions to a scalar, or to all in a list, vector or matrix.
// It returns nil if the operation does.
func entrywise(e *eval.Evaluation, v eval.Value, operation func(*expr.Expr) eval.Value) eval.Value {
	e.Enter()
	defer e.Leave()
	if eval.IsTensor(v) || eval.HeadOf(v) == eval.ListSymbol {
		results := make([]eval.Value, len(eval.ArgumentsOf(v)))
		for i, item := range eval.ArgumentsOf(v) {
			if results[i] = entrywise(e, item, operation); results[i] == nil {
				return nil
			}
		}
		return e.Compound(eval.HeadOf(v), results...)
	}
	if f := e.AsScalar(v); f != nil {
		return e.Unwrap(operation(f))
	}
	return nil
}
