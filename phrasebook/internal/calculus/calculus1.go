package calculus

import (
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/polynomials"
)

func calculus1() []eval.Entry {
	return []eval.Entry{
		{Name: "diff", Takes: eval.Exactly(eval.Function), Apply: func(c *eval.Call) eval.Value {
			return differentiate(c.Evaluation, c.Args[0], 1, []order{{expr.Integer(1), 1}})
		},
			Doc: "The derivative of a function of one variable, as a lambda. That of a polynomial is a polynomial."},
		{Name: "nthdiff", Takes: eval.Exactly(eval.Integer, eval.Function), Apply: nthDerivative, Doc: "The n-th derivative."},
		{Name: "partialdiff", Takes: eval.Exactly(eval.List, eval.Function), Apply: partialDerivative,
			Doc: "The derivative by the variables at the listed positions, counted from 1."},
		{Name: "partialdiffdegree", Takes: eval.Exactly(eval.List, eval.Anything, eval.Function), Apply: partialDerivativeByDegrees,
			Doc: "The derivative of the listed order in each variable."},
		{Name: "int", Takes: eval.Exactly(eval.Function), Apply: indefiniteIntegral,
			Doc: "An antiderivative of a polynomial, plus any multiples of sin, cos, sinh, cosh and exp of linear arguments."},
		{Name: "defint", Takes: eval.Exactly(eval.Anything, eval.Function), Apply: definiteIntegral,
			Doc: "The integral of such a function over a bounded real interval."},
	}
}

// A formula is a function as a value in its variables.
type formula struct {
	variables []expr.Atom
	body      eval.Value
	// rebuild makes a function of the same kind with another body.
	rebuild func(body eval.Value) eval.Value
}

// formulaOf opens a function. One whose number of variables is not evident is given count.
func formulaOf(e *eval.Evaluation, f eval.Value, count int) formula {
	switch f := f.(type) {
	case *polynomials.RingElement:
		return formula{f.Ring.Variables, f.Expr, func(body eval.Value) eval.Value { return polynomials.InRing(e, f.Ring, e.Operand(body)) }}
	case *expr.Expr:
		if _, isName := f.Atom(); !isName && e.IsRational(f) {
			return formula{e.AtomsOf(f), f, func(body eval.Value) eval.Value { return body }}
		}
	}
	form := e.Open(f, count)
	return formula{form.Unknowns, form.Body, func(body eval.Value) eval.Value { return e.Lambda(form.Unknowns, body) }}
}

func unaryFormula(e *eval.Evaluation, f eval.Value) formula {
	opened := formulaOf(e, f, 1)
	if len(opened.variables) != 1 {
		e.Reject("the function must have 1 variable, not %d", len(opened.variables))
	}
	return opened
}

func differentiator(e *eval.Evaluation, x expr.Atom) *expr.Differentiator {
	return e.By(x, func(payload any) bool { return e.AtomsIn(payload)[x] })
}

// entrywise applies an operation on expressions to a scalar, or to all in a list, vector or matrix.
// It returns nil if the operation does.
func entrywise(e *eval.Evaluation, v eval.Value, operation func(*expr.Expr) *expr.Expr) eval.Value {
	e.Enter()
	defer e.Leave()
	if eval.ContainerName(v) != "" && eval.HeadOf(v) != eval.SetSymbol && eval.HeadOf(v) != eval.MultisetSymbol {
		results := make([]eval.Value, len(eval.ArgumentsOf(v)))
		for i, item := range eval.ArgumentsOf(v) {
			if results[i] = entrywise(e, item, operation); results[i] == nil {
				return nil
			}
		}
		return e.Compound(eval.HeadOf(v), results...)
	}
	if f := e.AsScalar(v); f != nil {
		return e.Unwrap(eval.OrNil(operation(f)))
	}
	return nil
}

// derivative differentiates v that many times by x. It returns nil if it meets an unknown function of x.
func derivative(e *eval.Evaluation, v eval.Value, x expr.Atom, times float64) eval.Value {
	d := differentiator(e, x)
	return entrywise(e, v, func(f *expr.Expr) *expr.Expr {
		for done := 0.0; done < times && f != nil && !f.IsZero(); done++ {
			if !f.IsPolynomial() || !e.Every(f, func(x *expr.AtomInfo) bool { return x.Args == nil }) {
				e.NeedExponent(times) // only a polynomial is sure to reach 0
			}
			f = d.Derivative(f)
		}
		return f
	})
}

// An order asks for differentiation by the variable at a position, counted from 1.
type order struct {
	position eval.Value
	times    float64
}

// differentiate takes the derivatives of a function that has count variables, or at least that many if count < 0.
func differentiate(e *eval.Evaluation, f eval.Value, count int, orders []order) eval.Value {
	opened := formulaOf(e, f, max(count, -count))
	if count > 0 && len(opened.variables) != count {
		e.Reject("the function must have %s, not %d", eval.Plural(count, "variable"), len(opened.variables))
	}
	body := opened.body
	for _, o := range orders {
		if body = derivative(e, body, opened.variables[e.Position(o.position, len(opened.variables))], o.times); body == nil {
			return nil
		}
	}
	return opened.rebuild(body)
}

func nthDerivative(c *eval.Call) eval.Value {
	times, _ := c.Natural(0)
	if times == 0 {
		return c.Args[1]
	}
	return differentiate(c.Evaluation, c.Args[1], 1, []order{{expr.Integer(1), times}})
}

func partialDerivative(c *eval.Call) eval.Value {
	var orders []order
	least := 1
	for _, position := range c.Items(0) {
		if c.IsUndetermined(position) {
			return nil
		}
		index, _ := eval.SmallInteger(position)
		orders, least = append(orders, order{position, 1}), max(least, min(index, c.Limits.Variables))
	}
	return differentiate(c.Evaluation, c.Args[1], -least, orders)
}

func partialDerivativeByDegrees(c *eval.Call) eval.Value {
	var orders []order
	for i, degree := range c.NonEmpty(c.Items(0)) {
		if c.IsUndetermined(degree) {
			return nil
		}
		n, ok := eval.NumberOf(degree)
		if !ok || !n.IsInt() || n.Sign() < 0 {
			c.Fail("an order of differentiation must be a natural number, not %s", c.Describe(degree))
		}
		orders = append(orders, order{expr.Integer(i + 1), n.Float()})
	}
	if collections.Equal(c.Evaluation, c.Plus(c.Concatenation(c.Args[:1])...), c.Args[1]) == eval.No {
		c.Fail("the orders do not add up to %s", c.Describe(c.Args[1]))
	}
	return differentiate(c.Evaluation, c.Args[2], len(orders), orders)
}

func antiderivative(e *eval.Evaluation, f formula) eval.Value {
	return entrywise(e, f.body, differentiator(e, f.variables[0]).Antiderivative)
}

func indefiniteIntegral(c *eval.Call) eval.Value {
	f := unaryFormula(c.Evaluation, c.Args[0])
	if body := antiderivative(c.Evaluation, f); body != nil {
		return f.rebuild(body)
	}
	return nil
}

func definiteIntegral(c *eval.Call) eval.Value {
	collections.NeedSet(c.Evaluation, c.Args[0])
	if head := eval.HeadOf(c.Args[0]); head.CD != "interval1" || head == eval.IntervalSymbol {
		return nil
	}
	ends, form := eval.ArgumentsOf(c.Args[0]), c.Open(c.Args[1], 1)
	if len(form.Unknowns) != 1 {
		c.Reject("the function must have 1 variable, not %d", len(form.Unknowns))
	}
	body := antiderivative(c.Evaluation, formula{variables: form.Unknowns, body: form.Body})
	if body == nil || eval.IsExtended(ends[0]) || eval.IsExtended(ends[1]) {
		return nil
	}
	primitive := c.Lambda(form.Unknowns, body)
	return c.Minus(c.ApplyTo(primitive, ends[1]), c.ApplyTo(primitive, ends[0]))
}
