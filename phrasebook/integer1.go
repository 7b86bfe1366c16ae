package phrasebook

import (
	"math"
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func integer1() []entry {
	pair := exactly(polynomial, polynomial)
	return []entry{
		{name: "factorial", takes: exactly(integer), apply: factorial, doc: "The factorial."},
		{name: "factorof", takes: pair, apply: divides, structural: true, doc: "Whether the first integer or polynomial divides the second."},
		{name: "quotient", takes: pair, apply: func(c *call) value { q, _ := c.divideWithRemainder(); return q }, structural: true,
			doc: "The quotient of integers, rounded towards 0, or of polynomials, in lexicographic order."},
		{name: "remainder", takes: pair, apply: func(c *call) value { _, r := c.divideWithRemainder(); return r }, structural: true,
			doc: "The remainder that goes with the quotient. For integers it has the sign of the first."},
	}
}

// factorialBits returns about the length of n!.
func factorialBits(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

func factorial(c *call) value {
	size, n := c.natural(0)
	c.NeedBits(factorialBits(size))
	return expr.FromBig(integers.Factorial(int64(n)))
}

// integerPair returns the two arguments if they are numbers, which must then be integers.
func (c *call) integerPair() (a, b *big.Int, ok bool) {
	m, firstOK := number(c.args[0])
	n, secondOK := number(c.args[1])
	if !firstOK || !secondOK {
		return nil, nil, false
	}
	if !m.IsInt() || !n.IsInt() {
		c.reject("the arguments must be integers or polynomials, not %v and %v", m, n)
	}
	return m.Num(), n.Num(), true
}

// mixesNumberAndExpression reports whether a number meets a bare expression, as in "n modulo 2". The variables
// then stand for integers rather than indeterminates, and the answer depends on them.
func (c *call) mixesNumberAndExpression() bool {
	f, firstOK := c.args[0].(*expr.Expr)
	g, secondOK := c.args[1].(*expr.Expr)
	return firstOK && secondOK && c.IsConstant(f) != c.IsConstant(g)
}

func dividesInteger(a, b *big.Int) bool {
	return b.Sign() == 0 || a.Sign() != 0 && new(big.Int).Rem(b, a).Sign() == 0
}

func divides(c *call) value {
	if a, b, ok := c.integerPair(); ok {
		return dividesInteger(a, b)
	}
	if isZero(c.args[1]) {
		return true
	}
	if c.mixesNumberAndExpression() {
		if n, ok := number(c.args[0]); ok && !n.IsZero() && expr.Content(c.scalar(1)).Quo(n).IsInt() {
			return true
		}
		return nil
	}
	w, ps := c.workspace(c.args, nil)
	if ps[0].IsZero() {
		return ps[1].IsZero()
	}
	quotient, exact := ps[1].Divide(ps[0])
	return exact && w.holds(quotient)
}

func (c *call) divideWithRemainder() (quotient, remainder value) {
	if isZero(c.args[1]) {
		c.fail("division by zero")
	}
	if a, b, ok := c.integerPair(); ok {
		q, r := new(big.Int).QuoRem(a, b, new(big.Int))
		return expr.FromBig(q), expr.FromBig(r)
	}
	if c.mixesNumberAndExpression() {
		return nil, nil
	}
	w, ps := c.workspace(c.args, nil)
	q, r := w.divide(ps[0], ps[1])
	if !w.holds(q) {
		c.fail("the quotient does not have integer coefficients")
	}
	return w.value(q), w.value(r)
}
