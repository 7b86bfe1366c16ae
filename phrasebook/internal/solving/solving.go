// Package solving has the dictionary solve1: the solutions of equations, and the algebraic numbers in them.
//
// A system with rational coefficients goes to the engine (engine.go). One with parameters or other constants is solved
// by substitution and the quadratic formula (symbolic.go), or failing that, if its constants are algebraic, by the
// engine with a variable for each (algebraic.go).
package solving

import (
	"github.com/omcas/omcas/phrasebook/internal/equations"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

// Family returns the table of this dictionary, which is defined in cd/ocd/solve1.ocd.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{"solve1": {
		{Name: "solve", Takes: eval.Exactly(eval.Anything).Optionally(eval.Anything, eval.Anything), Yields: eval.List,
			Form: equations.Form(0), Apply: solveEquations, Structural: true,
			Doc: "For equations, variables and an optional domain (C, R, Q, Z or a prime field): the list of solutions, each a list of variable = value."},
		{Name: "root_of", Takes: eval.Exactly(eval.Anything, eval.Scalar, eval.Scalar), Apply: rootOf, Structural: true, ExactDecimals: true,
			Doc: "The one root of a polynomial function in the interval, or the complex box, with the given corners."},
		{Name: "infinite_set", Takes: eval.Exactly(eval.Integer), Yields: eval.Set,
			Doc: "Stands for infinitely many solutions, which have the given dimension."},
		{Name: "complex_dimension", Takes: eval.Exactly(eval.Integer), Yields: eval.Set,
			Doc: "Stands for solutions in a smaller domain that were not determined, where the complex ones have the given dimension."},
	}}}
}
