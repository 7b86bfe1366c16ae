package phrasebook

import "slices"

// polyd is the forerunner of polyd1, polyd2 and polygb1.
func polyd() []entry {
	return slices.Concat(distributed(), polyd2(), groebnered(), []entry{
		{name: "groebner", takes: exactly(anything, list), apply: distributedBasis, structural: true,
			doc: "The reduced Gröbner basis of a DMPL in an ordering, as a groebnered."},
		{name: "reduce", takes: exactly(polynomial, anything), apply: distributedRemainder, structural: true,
			doc: "The remainder of a polynomial on division by a groebnered."},
	})
}

func distributedBasis(c *call) value {
	w, generators := c.workspace(c.items(1), nil)
	if args, ok := matchDistributed(c.given[1], "DMPL"); ok {
		w.ring = c.ringOf(args[0])
	}
	if w.ring == nil {
		c.reject("argument 2 must be a DMPL")
	}
	members := []value{w.ring.written}
	for _, p := range w.basis(generators, c.order(c.args[0], w.NumVars())) {
		members = append(members, c.sdmp(w.ring, w.From(p)))
	}
	return c.compound(symbol{"polyd", "groebnered"}, c.args[0], c.compound(symbol{distributedDictionary(w.ring), "DMPL"}, members...))
}

func distributedRemainder(c *call) value {
	if headOf(c.args[1]).name != "groebnered" {
		if c.isUndetermined(c.args[1]) {
			return nil
		}
		c.reject("argument 2 must be a groebnered, not %s", c.describe(c.args[1]))
	}
	return c.invoke("polygb1", "reduce", c.args[0], c.args[1], c.list(), argumentsOf(c.args[1])[0])
}
