package phrasebook

import (
	"math/big"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func nums1() []entry {
	named := func(name string) func(e *evaluation) value {
		return func(e *evaluation) value { return expr.FromAtom(e.Named(expr.Constant, name)) }
	}
	return []entry{
		{name: "rational", takes: exactly(integer, integer), apply: func(c *call) value { return c.Div(c.scalar(0), c.scalar(1)) },
			doc: "The fraction in lowest terms."},
		{name: "based_integer", takes: exactly(integer, text), apply: func(c *call) value { return c.digits(false) },
			doc: "The integer with those digits, in a base from 2 to 36."},
		{name: "based_float", takes: exactly(integer, text), apply: basedFloat, doc: "The float with those digits."},
		{name: "i", constant: func(e *evaluation) value { return e.I() }, doc: "The imaginary unit."},
		{name: "pi", constant: named("pi"), doc: "The circle constant. It stays exact until it meets a float."},
		{name: "e", constant: named("e"), doc: "The base of the natural logarithm."},
		{name: "gamma", constant: named("gamma"), doc: "Euler's constant."},
		{name: "infinity", doc: "Greater than every real. It follows the arithmetic of the extended real line."},
		{name: "NaN", doc: "Not a number: unequal to everything, and the result of any arithmetic on it."},
	}
}

// digits reads the second argument in the base that the first gives.
func (c *call) digits(allowPoint bool) *expr.Expr {
	base, ok := smallInteger(c.args[0])
	if !ok || base < 2 || base > 36 {
		c.fail("the base must be from 2 to 36, not %v", c.number(0))
	}
	written, _ := stringOf(c.args[1])
	whole, fractional, hasPoint := strings.Cut(strings.TrimSpace(written), ".")
	c.NeedBits(float64(len(written)) * expr.Log2(big.NewInt(int64(base))))
	n, ok := new(big.Int).SetString(whole+fractional, base)
	if !ok || hasPoint && !allowPoint || strings.ContainsAny(fractional, "+-") {
		c.reject("%.40q is not a number in base %d", written, base)
	}
	return c.Div(expr.FromBig(n), c.PowInt(expr.Integer(base), len(fractional)))
}

func basedFloat(c *call) value {
	n, _ := c.digits(true).Number()
	return expr.FromNumber(expr.Float(n.Float()))
}
