package numbers

import "github.com/omcas/omcas/phrasebook/internal/eval"

// algnums is the dictionary in which GAP writes its cyclotomic numbers.
func algnums() []eval.Entry {
	return []eval.Entry{
		{Name: "NthRootOfUnity", Takes: eval.Exactly(eval.Integer, eval.Integer), Apply: rootOfUnity,
			Doc: "For n and k: exp(2·pi·i·k/n), which GAP calls E(n)^k. It comes back in square roots if n divides 24, and otherwise as a power of -1."},
	}
}

func rootOfUnity(c *eval.Call) eval.Value {
	c.Positive(0)
	return c.RootOfUnity(c.Number(1).Quo(c.Number(0)))
}
