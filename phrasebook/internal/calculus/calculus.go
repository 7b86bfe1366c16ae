// Package calculus has the dictionaries of derivatives and integrals, and of the operators on fields.
//
// OpenMath differentiates functions, not expressions. A function is opened into a formula in its variables, the
// formula is worked on by an [expr.Differentiator], and the result is closed into a function again.
package calculus

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"calculus1": calculus1(),
		"veccalc1":  veccalc1(),
	}}
}
