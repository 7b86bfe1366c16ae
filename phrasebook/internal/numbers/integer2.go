package numbers

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func integer2() []eval.Entry {
	triple := eval.Exactly(eval.Integer, eval.Integer, eval.Integer)
	congruent := func(c *eval.Call) eval.Verdict {
		return eval.VerdictOf(DividesInteger(c.Number(2).Num(), c.Number(0).Add(c.Number(1).Neg()).Num()))
	}
	return []eval.Entry{
		{Name: "divides", Takes: eval.Exactly(eval.Integer, eval.Integer),
			Apply: func(c *eval.Call) eval.Value { return DividesInteger(c.Number(0).Num(), c.Number(1).Num()) },
			Doc:   "Whether the first divides the second."},
		{Name: "eqmod", Takes: triple, Apply: eval.Affirm(congruent), Doc: "Whether two integers are congruent modulo the third."},
		{Name: "neqmod", Takes: triple, Apply: eval.Deny(congruent), Doc: "The negation of eqmod."},
		{Name: "modulo_relation", Takes: eval.Exactly(eval.Integer), At: congruenceAt,
			Doc: "Congruence modulo m, as a predicate that can be applied."},
		{Name: "class", Takes: eval.Exactly(eval.Integer, eval.Integer),
			Apply: func(c *eval.Call) eval.Value { return NewResidue(c.Number(0).Num(), c.Positive(1), AsClass) },
			Doc:   "The residue class, with a representative from 0 to m - 1. The operations of arith1 apply to it."},
		{Name: "euler", Takes: eval.Exactly(eval.Integer), Apply: func(c *eval.Call) eval.Value {
			return expr.FromBig(expr.Must(integers.Totient(c.Ctx, Factorable(c.Evaluation, c.Positive(0)))))
		},
			Doc: "Euler's totient."},
		{Name: "ord", Takes: eval.Exactly(eval.Integer, eval.Integer), Apply: ord,
			Doc: "The exponent of a prime in an integer other than 0."},
	}
}

func ord(c *eval.Call) eval.Value {
	p := Prime(c, 0)
	if c.Number(1).IsZero() {
		c.Fail("every power of a prime divides 0")
	}
	exponent, _ := integers.Valuation(c.Number(1).Num(), p)
	return expr.Integer(exponent)
}

func congruenceAt(e *eval.Evaluation, modulus, pair []eval.Value) eval.Value {
	return e.Invoke("integer2", "eqmod", slices.Concat(pair, modulus)...)
}
