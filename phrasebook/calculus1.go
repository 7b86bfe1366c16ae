package phrasebook

import (
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func calculus1() []entry {
	return []entry{
		{name: "diff", takes: exactly(function), apply: func(c *call) value { return c.differentiate(c.args[0], 1, []order{{expr.Integer(1), 1}}) },
			doc: "The derivative of a function of one variable, as a lambda. That of a polynomial is a polynomial."},
		{name: "nthdiff", takes: exactly(integer, function), apply: nthDerivative, doc: "The n-th derivative."},
		{name: "partialdiff", takes: exactly(list, function), apply: partialDerivative,
			doc: "The derivative by the variables at the listed positions, counted from 1."},
		{name: "partialdiffdegree", takes: exactly(list, anything, function), apply: partialDerivativeByDegrees,
			doc: "The derivative of the listed order in each variable."},
		{name: "int", takes: exactly(function), apply: indefiniteIntegral,
			doc: "An antiderivative of a polynomial, plus any multiples of sin, cos, sinh, cosh and exp of linear arguments."},
		{name: "defint", takes: exactly(anything, function), apply: definiteIntegral, doc: "The integral of such a function over a bounded real interval."},
	}
}

// A formula is a function as a value in its variables.
type formula struct {
	variables []expr.Atom
	body      value
	// rebuild makes a function of the same kind with another body.
	rebuild func(body value) value
}

// formulaOf opens a function. One whose number of variables is not evident is given count.
func (e *evaluation) formulaOf(f value, count int) formula {
	switch f := f.(type) {
	case *ringElement:
		return formula{f.ring.variables, f.Expr, func(body value) value { return e.element(f.ring, e.operand(body)) }}
	case *expr.Expr:
		if _, isName := f.Atom(); !isName && e.IsRational(f) {
			return formula{e.AtomsOf(f), f, func(body value) value { return body }}
		}
	}
	form := e.open(f, count)
	return formula{form.unknowns, form.body, func(body value) value { return e.lambda(form.unknowns, body) }}
}

func (e *evaluation) unaryFormula(f value) formula {
	opened := e.formulaOf(f, 1)
	if len(opened.variables) != 1 {
		e.reject("the function must have 1 variable, not %d", len(opened.variables))
	}
	return opened
}

func (e *evaluation) differentiator(x expr.Atom) *expr.Differentiator {
	return e.By(x, func(payload any) bool { return e.atomsIn(payload)[x] })
}

// entrywise applies an operation on expressions to a scalar, or to all in a list, vector or matrix.
// It returns nil if the operation does.
func (e *evaluation) entrywise(v value, operation func(*expr.Expr) *expr.Expr) value {
	e.enter()
	defer e.leave()
	if containerName(v) != "" && headOf(v) != setSymbol && headOf(v) != multisetSymbol {
		results := make([]value, len(argumentsOf(v)))
		for i, item := range argumentsOf(v) {
			if results[i] = e.entrywise(item, operation); results[i] == nil {
				return nil
			}
		}
		return e.compound(headOf(v), results...)
	}
	if f := e.asScalar(v); f != nil {
		return e.unwrap(orNil(operation(f)))
	}
	return nil
}

// derivative differentiates v that many times by x. It returns nil if it meets an unknown function of x.
func (e *evaluation) derivative(v value, x expr.Atom, times float64) value {
	d := e.differentiator(x)
	return e.entrywise(v, func(f *expr.Expr) *expr.Expr {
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
	position value
	times    float64
}

// differentiate takes the derivatives of a function that has count variables, or at least that many if count < 0.
func (e *evaluation) differentiate(f value, count int, orders []order) value {
	opened := e.formulaOf(f, max(count, -count))
	if count > 0 && len(opened.variables) != count {
		e.reject("the function must have %s, not %d", plural(count, "variable"), len(opened.variables))
	}
	body := opened.body
	for _, o := range orders {
		if body = e.derivative(body, opened.variables[e.position(o.position, len(opened.variables))], o.times); body == nil {
			return nil
		}
	}
	return opened.rebuild(body)
}

func nthDerivative(c *call) value {
	times, _ := c.natural(0)
	if times == 0 {
		return c.args[1]
	}
	return c.differentiate(c.args[1], 1, []order{{expr.Integer(1), times}})
}

func partialDerivative(c *call) value {
	var orders []order
	least := 1
	for _, position := range c.items(0) {
		if c.isUndetermined(position) {
			return nil
		}
		index, _ := smallInteger(position)
		orders, least = append(orders, order{position, 1}), max(least, min(index, c.limits.Variables))
	}
	return c.differentiate(c.args[1], -least, orders)
}

func partialDerivativeByDegrees(c *call) value {
	var orders []order
	for i, degree := range c.nonEmpty(c.items(0)) {
		if c.isUndetermined(degree) {
			return nil
		}
		n, ok := number(degree)
		if !ok || !n.IsInt() || n.Sign() < 0 {
			c.fail("an order of differentiation must be a natural number, not %s", c.describe(degree))
		}
		orders = append(orders, order{expr.Integer(i + 1), n.Float()})
	}
	if c.equal(c.sum(c.concatenation(c.args[:1])...), c.args[1]) == no {
		c.fail("the orders do not add up to %s", c.describe(c.args[1]))
	}
	return c.differentiate(c.args[2], len(orders), orders)
}

func (e *evaluation) antiderivative(f formula) value {
	return e.entrywise(f.body, e.differentiator(f.variables[0]).Antiderivative)
}

func indefiniteIntegral(c *call) value {
	f := c.unaryFormula(c.args[0])
	if body := c.antiderivative(f); body != nil {
		return f.rebuild(body)
	}
	return nil
}

func definiteIntegral(c *call) value {
	c.needSet(c.args[0])
	if head := headOf(c.args[0]); head.cd != "interval1" || head == intervalSymbol {
		return nil
	}
	ends, form := argumentsOf(c.args[0]), c.open(c.args[1], 1)
	if len(form.unknowns) != 1 {
		c.reject("the function must have 1 variable, not %d", len(form.unknowns))
	}
	body := c.antiderivative(formula{variables: form.unknowns, body: form.body})
	if body == nil || isExtended(ends[0]) || isExtended(ends[1]) {
		return nil
	}
	primitive := c.lambda(form.unknowns, body)
	return c.difference(c.applyTo(primitive, ends[1]), c.applyTo(primitive, ends[0]))
}
