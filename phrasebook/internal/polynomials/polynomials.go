// Package polynomials has the dictionaries of polynomials and ideals: their representations, gcds and factors, Gröbner
// bases, real roots, and the steps of Wu's method.
//
// A polynomial comes either bare, as an expression in variables, or as a [RingElement] with a ring that says what
// its coefficients are. A function gives its arguments to a workspace (workspace.go), which chooses one ring of the
// engine for them all, and takes the results back to the form in which the arguments came.
package polynomials

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{
		Dictionaries: map[string][]eval.Entry{
			"arith1":    arith1Divisibility(),
			"field3":    field3(),
			"finfield1": finfield1Polynomials(),
			"integer1":  integer1Divisibility(),
			"poly":      polyDictionary(),
			"polyalg1":  polyalg1(),
			"polyd":     polyd(),
			"polyd1":    polyd1(),
			"polyd2":    polyd2(),
			"polyd3":    polyd3(),
			"polygb1":   polygb1(),
			"polygb2":   polygb2(),
			"polyr":     polyr(),
			"polyu":     polyu(),
			"realroot1": realroot1(),
			"wu1":       wu1(),
		},
		Attributes: map[eval.Symbol]eval.AttributeRule{
			assumedSymbol:                  withAssumptions,
			eval.Sym("polyd", "ordering"):  withOrdering,
			eval.Sym("polyd2", "ordering"): withOrdering,
		},
	}
}
