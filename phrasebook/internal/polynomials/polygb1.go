package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/integerideal"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func polygb1() []eval.Entry {
	return append(groebnered(),
		eval.Entry{Name: "groebner", Takes: eval.Exactly(eval.List, eval.Anything, eval.List),
			Apply: GroebnerBasis, Structural: true,
			Doc: "The reduced Gröbner basis for variables, an ordering and polynomials, as a groebner_basis by ascending leading monomial."},
		eval.Entry{Name: "groebner_basis", Takes: eval.Exactly(eval.List, eval.Anything, eval.List), Members: basisMembers,
			Doc: "Variables, an ordering and a basis. It may stand wherever a list is taken."},
		eval.Entry{Name: "reduce", Takes: eval.Exactly(eval.Polynomial, eval.List, eval.List, eval.Anything),
			Apply: reduce, Structural: true,
			Doc: "The remainder of a polynomial on division by a list, for variables and an ordering. Each step uses the first divisor that fits."},
	)
}

// groebnered returns the symbols that polygb1 shares with polyd.
func groebnered() []eval.Entry {
	return []eval.Entry{
		{Name: "groebnered", Takes: eval.Exactly(eval.Anything, eval.List), Members: basisMembers,
			Doc: "An ordering and a basis as a DMPL. It may stand wherever a list is taken."},
		{Name: "completely_reduced", Doc: "An attribute of a groebnered. Every basis that comes back is completely reduced."},
	}
}

func (w *workspace) basis(generators []*poly.Poly, order monomial.Order) []*poly.Poly {
	if w.integral {
		return expr.Must(integerideal.Basis(w.e.Ctx, w.Ring.Ring, generators, order))
	}
	return expr.Must(groebner.Compute(w.e.Ctx, w.Ring.Ring, generators, groebner.Options{Order: order})).Polys()
}

// variableList returns the variables of the workspace with those numbers.
func (w *workspace) variableList(indices []int) eval.Value {
	return w.e.List(seq.Map(indices, func(v int) eval.Value {
		if w.e.Info(w.Atom(v)).Kind == expr.Slot {
			return w.value(w.Var(v))
		}
		return expr.FromAtom(w.Atom(v))
	})...)
}

// GroebnerBasis is polygb1.groebner.
func GroebnerBasis(c *eval.Call) eval.Value {
	w, generators := newWorkspace(c.Evaluation, c.Items(2), c.Items(0))
	basis := w.basis(generators, readOrder(c.Evaluation, c.Args[1], w.NumVars()))
	variables := c.Args[0]
	if len(c.Items(0)) == 0 {
		variables = w.variableList(seq.Tabulate(w.NumVars(), func(v int) int { return v }))
	}
	return c.Compound(eval.Sym("polygb1", "groebner_basis"), variables, c.Args[1], w.list(basis))
}

func reduce(c *eval.Call) eval.Value {
	w, ps := newWorkspace(c.Evaluation, slices.Concat(c.Args[:1], c.Items(1)), c.Items(2))
	order := readOrder(c.Evaluation, c.Args[3], w.NumVars())
	if w.integral {
		return w.value(expr.Must(integerideal.Reduce(c.Ctx, ps[0], ps[1:], order)))
	}
	quotients, remainder, err := groebner.Reduce(c.Ctx, ps[0], ps[1:], order)
	c.Check(err)
	if c.Account != nil {
		w.explainList("p", ps[1:])
		c.Explain("%s = %s + (%s)", w.text(ps[0]), w.combination("p", quotients), w.text(remainder))
	}
	return w.value(remainder)
}

func basisMembers(e *eval.Evaluation, args []eval.Value) (_ []eval.Value, ok bool) {
	return e.ItemsOf(args[len(args)-1], eval.List)
}
