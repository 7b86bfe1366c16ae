package phrasebook

import (
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/galois"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func finfield1() []entry {
	return []entry{
		{name: "primitive_element", takes: exactly(integer), apply: primitiveElement,
			doc: "The root of the Conway polynomial, which GAP calls Z(q): for a prime below 2^63, or a prime power up to 65536. " +
				"The operations of arith1 apply to it."},
		{name: "field_by_conway", takes: exactly(integer, integer), doc: "A finite field. Only a prime field serves as a ring of coefficients."},
		{name: "discrete_log", takes: exactly(anything, anything), apply: discreteLog,
			doc: "The least exponent that takes the base to the element, in a field of up to 65536 elements."},
	}
}

func (e *evaluation) needWordField(p *big.Int, degree float64) {
	if expr.Log2(p)*degree >= 63 {
		e.refuse("the size of the field is past the limit of 2^63")
	}
}

func primitiveElement(c *call) value {
	size := c.positive(0)
	c.needWordField(size, 1)
	factors := must(integers.Factors(c.ctx, size))
	if len(factors) != 1 {
		c.fail("no field has %v elements", size)
	}
	p, degree := factors[0].Base, factors[0].Exponent
	if degree > 1 {
		return c.galoisElement(c.galoisField(int(p.Int64()), degree), 1)
	}
	return newResidue(big.NewInt(-int64(galois.Conway(c.ctx, p.Uint64(), 1)[0])), p, asPower)
}

func discreteLog(c *call) value {
	for i, v := range c.args {
		if c.isUndetermined(v) {
			return nil
		} else if finiteRingSize(v) == nil || isZero(v) {
			c.fail("argument %d must be an element of a finite field other than 0", i+1)
		}
	}
	size, _ := finiteRingSize(c.args[0]).Float64()
	if size > galois.MaxSize {
		c.refuse("the field has more elements than the limit of %d", galois.MaxSize)
	}
	power, target := c.power(c.args[0], expr.Integer(0)), c.key(c.args[1])
	for k := range int(size) {
		if c.key(power) == target {
			return expr.Integer(k)
		}
		power = c.product(power, c.args[0])
	}
	c.fail("the element is not a power of the base")
	return nil
}
