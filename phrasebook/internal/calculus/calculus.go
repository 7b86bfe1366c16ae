// Package calculus has the dictionaries of derivatives, integrals, limits and series, and of the operators on fields.
//
// OpenMath differentiates functions, not expressions. A function is opened into its body (function.go), the
// body is worked on by an [expr.Differentiator], and the result is closed into a function of the same form.
package calculus

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"calculus1":   calculus1(),
		"calculator1": calculator1(),
		"limit1":      limit1(),
		"veccalc1":    veccalc1(),
	}}
}
