package numbers

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func bigfloat1() []eval.Entry {
	return []eval.Entry{
		{Name: "bigfloat", Takes: eval.Exactly(eval.Scalar, eval.Scalar, eval.Scalar),
			Apply: func(c *eval.Call) eval.Value { return bigfloat(c.Evaluation, c.Args) }, Expand: bigfloat,
			Doc: "The mantissa times the base to the exponent."},
		{Name: "bigfloatprec", Takes: eval.Exactly(eval.Scalar, eval.Integer, eval.Integer), Apply: withPrecision,
			Doc: "A float, which is how Macaulay2 sends one. A precision of more than 53 bits is refused."},
	}
}

func bigfloat(e *eval.Evaluation, args []eval.Value) eval.Value {
	return e.Times(args[0], e.Power(args[1], args[2]))
}

func withPrecision(c *eval.Call) eval.Value {
	const floatBits = 53
	if expr.Log2(c.Positive(1))*c.Number(2).Float() > floatBits {
		c.Refuse("the precision is past the limit of %d bits", floatBits)
	}
	return c.Mul(expr.FromNumber(expr.Float(1)), c.Scalar(0))
}
