package phrasebook

import (
	"math"
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func integer1() []entry {
	return []entry{
		{name: "factorial", takes: exactly(integer), apply: factorial, doc: "The factorial."},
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

func dividesInteger(a, b *big.Int) bool {
	return b.Sign() == 0 || a.Sign() != 0 && new(big.Int).Rem(b, a).Sign() == 0
}
