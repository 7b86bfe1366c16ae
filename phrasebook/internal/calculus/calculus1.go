package calculus

import (
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

func calculus1() []eval.Entry {
	return []eval.Entry{
		{Name: "diff", Takes: eval.Exactly(eval.Function), Apply: firstDerivative,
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

func firstDerivative(c *eval.Call) eval.Value {
	return openWithArity(c.Evaluation, c.Args[0], 1).derivative(multiIndex{1})
}

func nthDerivative(c *eval.Call) eval.Value {
	order, _ := c.Natural(0)
	if order == 0 {
		return c.Args[1]
	}
	return openWithArity(c.Evaluation, c.Args[1], 1).derivative(multiIndex{order})
}

func partialDerivative(c *eval.Call) eval.Value {
	leastArity := 1
	for _, position := range c.Items(0) {
		if c.IsUndetermined(position) {
			return nil
		}
		index, _ := eval.SmallInteger(position)
		leastArity = max(leastArity, min(index, c.Limits.Variables))
	}
	f := open(c.Evaluation, c.Args[1], leastArity)
	orders := make(multiIndex, len(f.variables))
	for _, position := range c.Items(0) {
		orders[c.Position(position, len(orders))]++
	}
	return f.derivative(orders)
}

func partialDerivativeByDegrees(c *eval.Call) eval.Value {
	var orders multiIndex
	for _, degree := range c.NonEmpty(c.Items(0)) {
		if c.IsUndetermined(degree) {
			return nil
		}
		n, ok := eval.NumberOf(degree)
		if !ok || !n.IsInt() || n.Sign() < 0 {
			c.Fail("an order of differentiation must be a natural number, not %s", c.Describe(degree))
		}
		orders = append(orders, n.Float())
	}
	if collections.Equal(c.Evaluation, c.Plus(c.Concatenation(c.Args[:1])...), c.Args[1]) == eval.No {
		c.Fail("the orders do not add up to %s", c.Describe(c.Args[1]))
	}
	return openWithArity(c.Evaluation, c.Args[2], len(orders)).derivative(orders)
}

func indefiniteIntegral(c *eval.Call) eval.Value {
	f := openWithArity(c.Evaluation, c.Args[0], 1)
	if body := antiderivative(c.Evaluation, f.body, f.variables[0]); body != nil {
		return f.withBody(body)
	}
	return nil
}

// definiteIntegral subtracts the values of an antiderivative at the ends. That is sound because the antiderivatives
// that we find have no poles and no jumps.
func definiteIntegral(c *eval.Call) eval.Value {
	interval := c.Args[0]
	collections.NeedSet(c.Evaluation, interval)
	head := eval.HeadOf(interval)
	if head.CD != "interval1" || head == eval.IntervalSymbol {
		return nil
	}
	from, to := eval.ArgumentsOf(interval)[0], eval.ArgumentsOf(interval)[1]
	form := c.Open(c.Args[1], 1)
	if len(form.Unknowns) != 1 {
		c.Reject("the function must have 1 variable, not %d", len(form.Unknowns))
	}
	body := antiderivative(c.Evaluation, form.Body, form.Unknowns[0])
	if body == nil || eval.IsExtended(from) || eval.IsExtended(to) {
		return nil
	}
	// With its ends in the wrong order a set is empty, which is hardly what was meant.
	if isSet := head.Name != "interval" && head.Name != "oriented_interval"; isSet && numbers.Less(c.Evaluation, to, from, false) == eval.Yes {
		c.Fail("the interval is empty; interval1.oriented_interval may have its ends in either order")
	}
	primitive := c.Lambda(form.Unknowns, body)
	return c.Minus(c.ApplyTo(primitive, to), c.ApplyTo(primitive, from))
}
