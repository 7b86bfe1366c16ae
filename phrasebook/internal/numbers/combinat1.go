package numbers

import (
	"context"
	"math"
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func combinat1() []eval.Entry {
	return []eval.Entry{
		{Name: "binomial", Takes: eval.Exactly(eval.Scalar, eval.Integer),
			Apply: func(c *eval.Call) eval.Value { return binomial(c.Evaluation, c.Scalar(0), c.Number(1)) },
			Doc:   "The binomial coefficient, also of a negative number, a fraction or a polynomial."},
		{Name: "multinomial", Takes: eval.Exactly(eval.Integer).Then(eval.Integer), Apply: multinomial,
			Doc: "The multinomial coefficient of n and parts that add up to n."},
		{Name: "Stirling1", Takes: eval.Exactly(eval.Integer, eval.Integer), Apply: stirling(integers.Stirling1),
			Doc: "The signed Stirling number of the first kind."},
		{Name: "Stirling2", Takes: eval.Exactly(eval.Integer, eval.Integer), Apply: stirling(integers.Stirling2),
			Doc: "The Stirling number of the second kind."},
		{Name: "Fibonacci", Takes: eval.Exactly(eval.Integer), Apply: fibonacci,
			Doc: "The Fibonacci number, also of a negative index."},
		{Name: "Bell", Takes: eval.Exactly(eval.Integer), Apply: bell, Doc: "The Bell number."},
	}
}

func binomial(e *eval.Evaluation, top *expr.Expr, k expr.Number) *expr.Expr {
	n, isInteger := eval.BigInteger(top)
	if isInteger && n.Sign() >= 0 {
		if rest := expr.BigInt(n).Add(k.Neg()); rest.Cmp(k) < 0 {
			k = rest
		}
	}
	if k.Sign() < 0 {
		return expr.Integer(0)
	}
	if size, _ := eval.NumberOf(top); isInteger && n.Sign() > 0 && size.Float() <= integers.SieveBound && k.Float() > size.Float()/64 {
		e.NeedBits(factorialBits(size.Float()) - factorialBits(k.Float()) - factorialBits(size.Float()-k.Float()))
		return expr.FromBig(integers.SievedBinomial(int(size.Float()), int(k.Float())))
	}
	// Here the limit on digits applies to the falling factorial, which is divided by k!.
	e.NeedBits(factorialBits(k.Float()))
	count, _ := k.Int64()
	if isInteger {
		e.NeedBits(k.Float() * expr.Log2(n))
		return expr.FromBig(integers.Binomial(n, count))
	}
	factors := make([]*expr.Expr, count)
	for i := range factors {
		factors[i] = e.Sub(top, expr.Integer(i))
	}
	return e.Div(e.Product(factors...), expr.FromBig(integers.Factorial(count)))
}

func multinomial(c *eval.Call) eval.Value {
	total, result := expr.Integer(0), expr.Integer(1)
	for i := 1; i < len(c.Args); i++ {
		c.Natural(i)
		total = c.Add(total, c.Scalar(i))
		result = c.Mul(result, binomial(c.Evaluation, total, c.Number(i)))
	}
	if !total.Equal(c.Scalar(0)) {
		c.Fail("the parts add up to %s, not to %v", c.Describe(total), c.Number(0))
	}
	return result
}

// needRow refuses a row of a number triangle with that many entries of up to that many bits.
func needRow(e *eval.Evaluation, entries, bits float64) {
	e.NeedBits(bits)
	e.NeedSize(entries * max(1, bits/64))
}

func stirling(compute func(ctx context.Context, n, m int) (*big.Int, error)) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		size, n := c.Natural(0)
		_, m := c.Natural(1)
		switch order := c.Number(0).Cmp(c.Number(1)); {
		case order == 0:
			return expr.Integer(1)
		case order < 0 || c.Number(1).IsZero():
			return expr.Integer(0)
		}
		c.NeedSize(size)
		needRow(c.Evaluation, float64(n-m), float64(n-m)*math.Log2(size))
		return expr.FromBig(expr.Must(compute(c.Ctx, n, m)))
	}
}

func bell(c *eval.Call) eval.Value {
	size, n := c.Natural(0)
	needRow(c.Evaluation, size, factorialBits(size))
	return expr.FromBig(expr.Must(integers.Bell(c.Ctx, n)))
}

func fibonacci(c *eval.Call) eval.Value {
	index := c.Number(0)
	c.NeedBits(index.Abs().Float() * math.Log2(math.Phi))
	n, _ := index.Abs().Int64()
	result, _ := integers.Fibonacci(n)
	if index.Sign() < 0 && n%2 == 0 {
		result.Neg(result)
	}
	return expr.FromBig(result)
}
