package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

// wu1 is our own dictionary, defined in cd/ocd/wu1.ocd.
func wu1() []entry {
	return []entry{
		{name: "pseudo_remainder", takes: exactly(polynomial, polynomial, polynomial), structural: true,
			apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) value { return w.value(ps[0].PseudoRem(ps[1], v)) }),
			doc:   "For f, g and x: the r in c^k·f = q·g + r, where c leads g in x and k counts the steps of the long division."},
		{name: "triangulate", takes: exactly(list, list), apply: triangulate, structural: true,
			doc: "For polynomials and variables: a triangular set in their ideal, which brings in the variables from first to last."},
		{name: "successive_remainder", takes: exactly(polynomial, list, list), apply: successiveRemainder, structural: true,
			doc: "For g, a triangular set and its variables: what is left of g after pseudo-division by the set, from its last member to its first."},
	}
}

// orderedWorkspace converts polynomials in the listed variables and any others, which are parameters.
func (c *call) orderedWorkspace(polynomials, variables []value) (*workspace, []*poly.Poly, []int) {
	c.distinctVariables(variables)
	w, ps := c.workspace(slices.Concat(polynomials, variables), nil)
	return w, ps[:len(polynomials)], mapped(variables, w.index)
}

func triangulate(c *call) value {
	w, system, variables := c.orderedWorkspace(c.items(0), c.items(1))
	return w.list(triangular.Triangulate(system, variables))
}

func successiveRemainder(c *call) value {
	w, ps, variables := c.orderedWorkspace(slices.Concat(c.args[:1], c.items(1)), c.items(2))
	previous := -1
	for i, f := range ps[1:] {
		main := triangular.MainVariable(f, variables)
		if main <= previous {
			c.fail("the set is not triangular: polynomial %d brings in no later variable", i+1)
		}
		previous = main
	}
	return w.value(triangular.SuccessiveRemainder(ps[0], ps[1:], variables))
}
