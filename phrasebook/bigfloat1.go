package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func bigfloat1() []entry {
	return []entry{
		{name: "bigfloat", takes: exactly(scalar, scalar, scalar), apply: func(c *call) value { return c.Mul(c.scalar(0), c.Pow(c.scalar(1), c.scalar(2))) },
			doc: "The mantissa times the base to the exponent."},
		{name: "bigfloatprec", takes: exactly(scalar, integer, integer), apply: withPrecision,
			doc: "A float, which is how Macaulay2 sends one. A precision of more than 53 bits is refused."},
	}
}

func withPrecision(c *call) value {
	const floatBits = 53
	if expr.Log2(c.positive(1))*c.number(2).Float() > floatBits {
		c.refuse("the precision is past the limit of %d bits", floatBits)
	}
	return c.Mul(expr.FromNumber(expr.Float(1)), c.scalar(0))
}
