package phrasebook

import (
	"context"
	"math"
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func combinat1() []entry {
	return []entry{
		{name: "binomial", takes: exactly(scalar, integer), apply: func(c *call) value { return c.binomial(c.scalar(0), c.number(1)) },
			doc: "The binomial coefficient, also of a negative number, a fraction or a polynomial."},
		{name: "multinomial", takes: exactly(integer).then(integer), apply: multinomial,
			doc: "The multinomial coefficient of n and parts that add up to n."},
		{name: "Stirling1", takes: exactly(integer, integer), apply: stirling(integers.Stirling1), doc: "The signed Stirling number of the first kind."},
		{name: "Stirling2", takes: exactly(integer, integer), apply: stirling(integers.Stirling2), doc: "The Stirling number of the second kind."},
		{name: "Fibonacci", takes: exactly(integer), apply: fibonacci, doc: "The Fibonacci number, also of a negative index."},
		{name: "Bell", takes: exactly(integer), apply: bell, doc: "The Bell number."},
	}
}

func (e *evaluation) binomial(top *expr.Expr, k expr.Number) *expr.Expr {
	n, isInteger := bigInteger(top)
	if isInteger && n.Sign() >= 0 {
		if rest := expr.BigInt(n).Add(k.Neg()); rest.Cmp(k) < 0 {
			k = rest
		}
	}
	if k.Sign() < 0 {
		return expr.Integer(0)
	}
	if size, _ := number(top); isInteger && n.Sign() > 0 && size.Float() <= integers.SieveBound && k.Float() > size.Float()/64 {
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

func multinomial(c *call) value {
	total, result := expr.Integer(0), expr.Integer(1)
	for i := 1; i < len(c.args); i++ {
		c.natural(i)
		total = c.Add(total, c.scalar(i))
		result = c.Mul(result, c.binomial(total, c.number(i)))
	}
	if !total.Equal(c.scalar(0)) {
		c.fail("the parts add up to %s, not to %v", c.describe(total), c.number(0))
	}
	return result
}

// needRow refuses a row of a number triangle with that many entries of up to that many bits.
func (e *evaluation) needRow(entries, bits float64) {
	e.NeedBits(bits)
	e.NeedSize(entries * max(1, bits/64))
}

func stirling(compute func(ctx context.Context, n, m int) (*big.Int, error)) func(c *call) value {
	return func(c *call) value {
		size, n := c.natural(0)
		_, m := c.natural(1)
		switch order := c.number(0).Cmp(c.number(1)); {
		case order == 0:
			return expr.Integer(1)
		case order < 0 || c.number(1).IsZero():
			return expr.Integer(0)
		}
		c.NeedSize(size)
		c.needRow(float64(n-m), float64(n-m)*math.Log2(size))
		return expr.FromBig(must(compute(c.ctx, n, m)))
	}
}

func bell(c *call) value {
	size, n := c.natural(0)
	c.needRow(size, factorialBits(size))
	return expr.FromBig(must(integers.Bell(c.ctx, n)))
}

func fibonacci(c *call) value {
	index := c.number(0)
	c.NeedBits(index.Abs().Float() * math.Log2(math.Phi))
	n, _ := index.Abs().Int64()
	result, _ := integers.Fibonacci(n)
	if index.Sign() < 0 && n%2 == 0 {
		result.Neg(result)
	}
	return expr.FromBig(result)
}
