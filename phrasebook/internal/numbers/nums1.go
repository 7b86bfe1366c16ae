package numbers

import (
	"math/big"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func nums1() []eval.Entry {
	named := func(name string) func(e *eval.Evaluation) eval.Value {
		return func(e *eval.Evaluation) eval.Value { return expr.FromAtom(e.Named(expr.Constant, name)) }
	}
	return []eval.Entry{
		{Name: "rational", Takes: eval.Exactly(eval.Integer, eval.Integer),
			Apply: func(c *eval.Call) eval.Value { return c.Div(c.Scalar(0), c.Scalar(1)) },
			Doc:   "The fraction in lowest terms."},
		{Name: "based_integer", Takes: eval.Exactly(eval.Integer, eval.Text),
			Apply: func(c *eval.Call) eval.Value { return digits(c, false) },
			Doc:   "The integer with those digits, in a base from 2 to 36."},
		{Name: "based_float", Takes: eval.Exactly(eval.Integer, eval.Text), Apply: basedFloat, Doc: "The float with those digits."},
		{Name: "i", Constant: func(e *eval.Evaluation) eval.Value { return e.I() }, Doc: "The imaginary unit."},
		{Name: "pi", Constant: named("pi"), Doc: "The circle constant. It stays exact until it meets a float."},
		{Name: "e", Constant: named("e"), Doc: "The base of the natural logarithm."},
		{Name: "gamma", Constant: named("gamma"), Doc: "Euler's constant."},
		{Name: "infinity", Doc: "Greater than every real. It follows the arithmetic of the extended real line."},
		{Name: "NaN", Doc: "Not a number: unequal to everything, and the result of any arithmetic on it."},
	}
}

// digits reads the second argument in the base that the first gives.
func digits(c *eval.Call, allowPoint bool) *expr.Expr {
	base, ok := eval.SmallInteger(c.Args[0])
	if !ok || base < 2 || base > 36 {
		c.Fail("the base must be from 2 to 36, not %v", c.Number(0))
	}
	written, _ := eval.StringOf(c.Args[1])
	whole, fractional, hasPoint := strings.Cut(strings.TrimSpace(written), ".")
	c.NeedBits(float64(len(written)) * expr.Log2(big.NewInt(int64(base))))
	n, ok := new(big.Int).SetString(whole+fractional, base)
	if !ok || hasPoint && !allowPoint || strings.ContainsAny(fractional, "+-") {
		c.Reject("%.40q is not a number in base %d", written, base)
	}
	return c.Div(expr.FromBig(n), c.PowInt(expr.Integer(base), len(fractional)))
}

func basedFloat(c *eval.Call) eval.Value {
	n, _ := digits(c, true).Number()
	return expr.FromNumber(expr.Float(n.Float()))
}
