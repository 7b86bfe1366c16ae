package numbers

import (
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/galois"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func finfield1() []eval.Entry {
	return []eval.Entry{
		{Name: "primitive_element", Takes: eval.Exactly(eval.Integer), Apply: primitiveElement,
			Doc: "The root of the Conway polynomial, which GAP calls Z(q): for a prime below 2^63, or a prime power up to 65536. " +
				"The operations of arith1 apply to it."},
		{Name: "field_by_conway", Takes: eval.Exactly(eval.Integer, eval.Integer),
			Doc: "A finite field. Only a prime field serves as a ring of coefficients."},
		{Name: "discrete_log", Takes: eval.Exactly(eval.Anything, eval.Anything), Apply: discreteLog,
			Doc: "The least exponent that takes the base to the element, in a field of up to 65536 elements."},
	}
}

// NeedWordField refuses a field of p^degree elements if that number does not fit a machine word.
func NeedWordField(e *eval.Evaluation, p *big.Int, degree float64) {
	if expr.Log2(p)*degree >= 63 {
		e.Refuse("the size of the field is past the limit of 2^63")
	}
}

func primitiveElement(c *eval.Call) eval.Value {
	size := c.Positive(0)
	NeedWordField(c.Evaluation, size, 1)
	factors := expr.Must(integers.Factors(c.Ctx, size))
	if len(factors) != 1 {
		c.Fail("no field has %v elements", size)
	}
	p, degree := factors[0].Base, factors[0].Exponent
	if degree > 1 {
		return newGaloisElement(c.Evaluation, galoisField(c.Evaluation, int(p.Int64()), degree), 1)
	}
	return NewResidue(big.NewInt(-int64(galois.Conway(c.Ctx, p.Uint64(), 1)[0])), p, AsPower)
}

func discreteLog(c *eval.Call) eval.Value {
	for i, v := range c.Args {
		if c.IsUndetermined(v) {
			return nil
		} else if finiteRingSize(v) == nil || eval.IsZero(v) {
			c.Fail("argument %d must be an element of a finite field other than 0", i+1)
		}
	}
	size, _ := finiteRingSize(c.Args[0]).Float64()
	if size > galois.MaxSize {
		c.Refuse("the field has more elements than the limit of %d", galois.MaxSize)
	}
	power, target := c.Power(c.Args[0], expr.Integer(0)), c.Key(c.Args[1])
	for k := range int(size) {
		if c.Key(power) == target {
			return expr.Integer(k)
		}
		power = c.Times(power, c.Args[0])
	}
	c.Fail("the element is not a power of the base")
	return nil
}
