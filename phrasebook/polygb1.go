package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/integerideal"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func polygb1() []entry {
	return append(groebnered(),
		entry{name: "groebner", takes: exactly(list, anything, list), apply: groebnerBasis, structural: true,
			doc: "The reduced Gröbner basis for variables, an ordering and polynomials, as a groebner_basis by ascending leading monomial."},
		entry{name: "groebner_basis", takes: exactly(list, anything, list), members: basisMembers,
			doc: "Variables, an ordering and a basis. It may stand wherever a list is taken."},
		entry{name: "reduce", takes: exactly(polynomial, list, list, anything), apply: reduce, structural: true,
			doc: "The remainder of a polynomial on division by a list, for variables and an ordering. Each step uses the first divisor that fits."},
	)
}

// groebnered returns the symbols that polygb1 shares with polyd.
func groebnered() []entry {
	return []entry{
		{name: "groebnered", takes: exactly(anything, list), members: basisMembers,
			doc: "An ordering and a basis as a DMPL. It may stand wherever a list is taken."},
		{name: "completely_reduced", doc: "An attribute of a groebnered. Every basis that comes back is completely reduced."},
	}
}

func (w *workspace) basis(generators []*poly.Poly, order monomial.Order) []*poly.Poly {
	if w.integral {
		return must(integerideal.Basis(w.e.ctx, w.Ring.Ring, generators, order))
	}
	return must(groebner.Compute(w.e.ctx, w.Ring.Ring, generators, groebner.Options{Order: order})).Polys()
}

// variableList returns the variables of the workspace with those numbers.
func (w *workspace) variableList(indices []int) value {
	return w.e.list(mapped(indices, func(v int) value {
		if w.e.Info(w.Atom(v)).Kind == expr.Slot {
			return w.value(w.Var(v))
		}
		return expr.FromAtom(w.Atom(v))
	})...)
}

func groebnerBasis(c *call) value {
	w, generators := c.workspace(c.items(2), c.items(0))
	basis := w.basis(generators, c.order(c.args[1], w.NumVars()))
	variables := c.args[0]
	if len(c.items(0)) == 0 {
		variables = w.variableList(tabulate(w.NumVars(), func(v int) int { return v }))
	}
	return c.compound(symbol{"polygb1", "groebner_basis"}, variables, c.args[1], w.list(basis))
}

func reduce(c *call) value {
	w, ps := c.workspace(slices.Concat(c.args[:1], c.items(1)), c.items(2))
	order := c.order(c.args[3], w.NumVars())
	if w.integral {
		return w.value(must(integerideal.Reduce(c.ctx, ps[0], ps[1:], order)))
	}
	quotients, remainder, err := groebner.Reduce(c.ctx, ps[0], ps[1:], order)
	c.check(err)
	if c.account != nil {
		w.explainList("p", ps[1:])
		c.explain("%s = %s + (%s)", w.text(ps[0]), w.combination("p", quotients), w.text(remainder))
	}
	return w.value(remainder)
}

func basisMembers(e *evaluation, args []value) (_ []value, ok bool) {
	return e.itemsOf(args[len(args)-1], list)
}
