package linalg

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func linalg4() []eval.Entry {
	return []eval.Entry{
		{Name: "size", Takes: eval.Exactly(eval.Vector),
			Apply: func(c *eval.Call) eval.Value { return expr.Integer(len(c.Items(0))) },
			Doc:   "The number of entries."},
		{Name: "rowcount", Takes: eval.Exactly(eval.Matrix),
			Apply: func(c *eval.Call) eval.Value { return expr.Integer(len(c.Items(0))) },
			Doc:   "The number of rows."},
		{Name: "columncount", Takes: eval.Exactly(eval.Matrix),
			Apply: func(c *eval.Call) eval.Value { return expr.Integer(eval.Width(c.Rows(0))) },
			Doc:   "The number of columns."},
		{Name: "rank", Takes: eval.Exactly(eval.Matrix),
			Apply: rank, Structural: true, ExactDecimals: true,
			Doc: "The rank; with variables, the rank over the functions of them. A float counts as the decimal that is written."},
		{Name: "characteristic_eqn", Takes: eval.Exactly(eval.Matrix), Apply: characteristicEquation, Structural: true,
			Doc: "The determinant of A - x·I, as a polynomial in x, or in x1 if A mentions x. It can be applied."},
	}
}

func characteristicEquation(c *eval.Call) eval.Value {
	x := c.Named(expr.Variable, c.FreshNames([]string{"x"}, append(c.Scope.Unknowns(c.Evaluation), c.Args[0])...)[0])
	monic := characteristicPolynomial(c.Evaluation, square(c, 0), expr.FromAtom(x))
	if monic == nil {
		return nil
	}
	return c.Formula([]expr.Atom{x}, c.Times(minusOneTo(len(c.Items(0))), monic))
}

// polyalg1Matrices returns the symbol of polyalg1 that is about matrices.
func polyalg1Matrices() []eval.Entry {
	return []eval.Entry{
		{Name: "characteristic_polynomial", Takes: eval.Exactly(eval.Matrix, eval.Anything), Structural: true,
			Apply: func(c *eval.Call) eval.Value { return characteristicPolynomial(c.Evaluation, square(c, 0), c.Args[1]) },
			Doc:   "For a matrix A and x: the determinant of x·I - A."},
	}
}
