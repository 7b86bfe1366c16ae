package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/parametric"
	"github.com/omcas/omcas/engine/integerideal"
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
	if _, atoms := unlisted(c); len(atoms) > 0 {
		c.Fail("the variable %s is not in the list of variables; polyalg1.parametric_groebner takes it as a parameter", c.Info(atoms[0]).Name)
	}
	w, generators := idealWorkspace(c.Evaluation, nil, c.Items(2), c.Items(0))
	basis, conditions := w.basis(generators, c.Args[1])
	variables := c.Args[0]
	if len(c.Items(0)) == 0 {
		variables = w.variableList(seq.Tabulate(w.unknowns(), func(v int) int { return v }))
	}
	return w.assuming(conditions, c.Compound(eval.Sym("polygb1", "groebner_basis"), variables, c.Args[1], c.List(basis...)))
}

func reduce(c *eval.Call) eval.Value {
	w, ps := idealWorkspace(c.Evaluation, nil, slices.Concat(c.Args[:1], c.Items(1)), c.Items(2))
	order := readOrder(c.Evaluation, c.Args[3], w.unknowns())
	if len(w.parameters) > 0 {
		remainder := expr.Must(parametric.Reduce(c.Ctx, len(w.parameters), ps[0], ps[1:], order))
		return w.fraction(remainder.Div(w.denominators[0].Fraction()))
	}
	if w.integral {
		return w.value(expr.Must(integerideal.Reduce(c.Ctx, ps[0], ps[1:], order)))
	}
	quotients, remainder, err := groebner.Reduce(c.Ctx, ps[0], ps[1:], order)
	c.Check(err)
	if c.Account != nil {
		w.explainList("p", ps[1:])
		c.Explain("%s = %s + (%s)", w.text(ps[0]), w.combination("p", asFractions(quotients)), w.text(remainder))
	}
	return w.value(remainder)
}

func basisMembers(e *eval.Evaluation, args []eval.Value) (_ []eval.Value, ok bool) {
	return e.ItemsOf(args[len(args)-1], eval.List)
}
