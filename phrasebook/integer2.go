package phrasebook

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func integer2() []entry {
	triple := exactly(integer, integer, integer)
	congruent := func(c *call) verdict {
		return verdictOf(dividesInteger(c.number(2).Num(), c.number(0).Add(c.number(1).Neg()).Num()))
	}
	return []entry{
		{name: "divides", takes: exactly(integer, integer), apply: func(c *call) value { return dividesInteger(c.number(0).Num(), c.number(1).Num()) },
			doc: "Whether the first divides the second."},
		{name: "eqmod", takes: triple, apply: affirm(congruent), doc: "Whether two integers are congruent modulo the third."},
		{name: "neqmod", takes: triple, apply: deny(congruent), doc: "The negation of eqmod."},
		{name: "modulo_relation", takes: exactly(integer), at: congruenceAt, doc: "Congruence modulo m, as a predicate that can be applied."},
		{name: "class", takes: exactly(integer, integer), apply: func(c *call) value { return newResidue(c.number(0).Num(), c.positive(1), asClass) },
			doc: "The residue class, with a representative from 0 to m - 1. The operations of arith1 apply to it."},
		{name: "euler", takes: exactly(integer), apply: func(c *call) value { return expr.FromBig(must(integers.Totient(c.ctx, c.factorable(c.positive(0))))) },
			doc: "Euler's totient."},
		{name: "ord", takes: exactly(integer, integer), apply: ord, doc: "The exponent of a prime in an integer other than 0."},
	}
}

func (c *call) positive(i int) *big.Int {
	if c.number(i).Sign() <= 0 {
		c.fail("argument %d must be positive, but is %v", i+1, c.number(i))
	}
	return c.number(i).Num()
}

// factorable returns n, unless what is left of it without its small primes is too long to be tested for primality.
func (e *evaluation) factorable(n *big.Int) *big.Int {
	if n.BitLen() > longestPrimeBits {
		factors := must(integers.EasyFactors(e.ctx, n, 1))
		e.isPrime(expr.BigInt(factors[len(factors)-1].Base))
	}
	return n
}

func (c *call) prime(i int) *big.Int {
	if !c.isPrime(c.number(i)) {
		c.fail("%v is not a prime", c.number(i))
	}
	return c.number(i).Num()
}

func ord(c *call) value {
	p := c.prime(0)
	if c.number(1).IsZero() {
		c.fail("every power of a prime divides 0")
	}
	exponent, _ := integers.Valuation(c.number(1).Num(), p)
	return expr.Integer(exponent)
}

func congruenceAt(e *evaluation, modulus, pair []value) value {
	return e.invoke("integer2", "eqmod", slices.Concat(pair, modulus)...)
}
