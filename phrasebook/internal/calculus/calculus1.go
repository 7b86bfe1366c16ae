package calculus

import (
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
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
			Doc: "An antiderivative, where the methods of a first course find one. Logarithms are principal values."},
		{Name: "defint", Takes: eval.Exactly(eval.Anything, eval.Function), Apply: definiteIntegral,
			Doc: "The integral of such a function over a real interval, which may be improper. A pole inside it is an error."},
	}
}

func firstDerivative(c *eval.Call) eval.Value {
	return orKept(c, openWithArity(c.Evaluation, c.Args[0], 1).derivative(multiIndex{1}))
}

// orKept returns a derivative, or says why there is none.
func orKept(c *eval.Call, derivative eval.Value) eval.Value {
	if derivative == nil {
		return c.Keep("the variable occurs in an unknown function, or in one like abs that has no complex derivative")
	}
	return derivative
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
	if body := antiderivative(c, f.body, f.variables[0]); body != nil {
		return f.withBody(body)
	}
	return nil
}

func definiteIntegral(c *eval.Call) eval.Value {
	interval := c.Args[0]
	collections.NeedSet(c.Evaluation, interval)
	head := eval.HeadOf(interval)
	if head.CD != "interval1" || head == eval.IntervalSymbol {
		return c.Keep("it takes a real interval")
	}
	from, to := eval.ArgumentsOf(interval)[0], eval.ArgumentsOf(interval)[1]
	form := openUnary(c, c.Args[1])
	// With its ends in the wrong order a set is empty, which is hardly what was meant.
	if isSet := head.Name != "interval" && head.Name != "oriented_interval"; isSet && numbers.Less(c.Evaluation, to, from, false) == eval.Yes {
		c.Fail("the interval is empty; interval1.oriented_interval may have its ends in either order")
	}
	return entrywise(c.Evaluation, form.Body, func(f *expr.Expr) eval.Value { return integralBetween(c, f, form.Unknowns[0], from, to) })
}

// openUnary opens a function of one variable. The other arguments of the call do not mention its unknown.
func openUnary(c *eval.Call, f eval.Value) *eval.OpenForm {
	if !c.AcceptsCount(f, 1) {
		c.Reject("the function must have 1 variable, not %d", len(eval.ParameterNames(f, 0)))
	}
	x := c.Unknowns(eval.ParameterNames(f, 1), c.Args...)
	return &eval.OpenForm{Unknowns: x, Body: c.ApplyTo(f, expr.FromAtom(x[0]))}
}
