package numbers

import (
	"math"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func integer1() []eval.Entry {
	return []eval.Entry{
		{Name: "factorial", Takes: eval.Exactly(eval.Integer), Apply: factorial, Doc: "The factorial."},
	}
}

// factorialBits returns about the length of n!.
func factorialBits(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

func factorial(c *eval.Call) eval.Value {
	size, n := c.Natural(0)
	c.NeedBits(factorialBits(size))
	return expr.FromBig(integers.Factorial(int64(n)))
}
