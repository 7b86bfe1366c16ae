package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// wu1 is our own dictionary, defined in cd/ocd/wu1.ocd.
func wu1() []eval.Entry {
	return []eval.Entry{
		{Name: "pseudo_remainder", Takes: eval.Exactly(eval.Polynomial, eval.Polynomial, eval.Polynomial), Structural: true,
			Apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) eval.Value { return w.value(ps[0].PseudoRem(ps[1], v)) }),
			Doc:   "For f, g and x: the r in c^k·f = q·g + r, where c leads g in x and k counts the steps of the long division."},
		{Name: "triangulate", Takes: eval.Exactly(eval.List, eval.List), Apply: triangulate, Structural: true,
			Doc: "For polynomials and variables: a triangular set in their ideal, which brings in the variables from first to last."},
		{Name: "successive_remainder", Takes: eval.Exactly(eval.Polynomial, eval.List, eval.List),
			Apply: successiveRemainder, Structural: true,
			Doc: "For g, a triangular set and its variables: what is left of g after pseudo-division by the set, from its last member to its first."},
	}
}

// orderedWorkspace converts polynomials in the listed variables and any others, which are parameters.
func orderedWorkspace(c *eval.Call, polynomials, variables []eval.Value) (*workspace, []*poly.Poly, []int) {
	distinctVariables(c.Evaluation, variables)
	w, ps := newWorkspace(c.Evaluation, slices.Concat(asPolynomials(c.Evaluation, polynomials), variables), nil)
	return w, ps[:len(polynomials)], seq.Map(variables, w.index)
}

func triangulate(c *eval.Call) eval.Value {
	w, system, variables := orderedWorkspace(c, c.Items(0), c.Items(1))
	return w.list(triangular.Triangulate(system, variables))
}

func successiveRemainder(c *eval.Call) eval.Value {
	w, ps, variables := orderedWorkspace(c, slices.Concat(c.Args[:1], c.Items(1)), c.Items(2))
	previous := -1
	for i, f := range ps[1:] {
		main := triangular.MainVariable(f, variables)
		if main <= previous {
			c.Fail("the set is not triangular: polynomial %d brings in no later variable", i+1)
		}
		previous = main
	}
	return w.value(triangular.SuccessiveRemainder(ps[0], ps[1:], variables))
}
