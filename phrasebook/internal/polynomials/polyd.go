package polynomials

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
)

// polyd is the forerunner of polyd1, polyd2 and polygb1.
func polyd() []eval.Entry {
	return slices.Concat(distributed(), polyd2(), groebnered(), []eval.Entry{
		{Name: "groebner", Takes: eval.Exactly(eval.Anything, eval.List), Apply: distributedBasis, Structural: true,
			Doc: "The reduced Gröbner basis of a DMPL in an ordering, as a groebnered."},
		{Name: "reduce", Takes: eval.Exactly(eval.Polynomial, eval.Anything), Apply: distributedRemainder, Structural: true,
			Doc: "The remainder of a polynomial on division by a groebnered."},
	})
}

func distributedBasis(c *eval.Call) eval.Value {
	w, generators := idealWorkspace(c.Evaluation, nil, c.Items(1), nil)
	if args, ok := matchDistributed(c.Given[1], "DMPL"); ok {
		w.ring = RingOf(c.Evaluation, args[0])
	}
	if w.ring == nil {
		c.Reject("argument 2 must be a DMPL")
	}
	members := []eval.Value{w.ring.written}
	basis, conditions := w.basis(generators, c.Args[0])
	for _, p := range basis {
		members = append(members, sdmp(c.Evaluation, w.ring, w.expression(p)))
	}
	list := c.Compound(eval.Sym(distributedDictionary(w.ring), "DMPL"), members...)
	return w.assuming(conditions, c.Compound(eval.Sym("polyd", "groebnered"), c.Args[0], list))
}

func distributedRemainder(c *eval.Call) eval.Value {
	if eval.HeadOf(c.Args[1]).Name != "groebnered" {
		if c.IsUndetermined(c.Args[1]) {
			return nil
		}
		c.Reject("argument 2 must be a groebnered, not %s", c.Describe(c.Args[1]))
	}
	return c.Invoke("polygb1", "reduce", c.Args[0], c.Args[1], c.List(), eval.ArgumentsOf(c.Args[1])[0])
}
