// Package proving translates between OpenMath and engine/prover.
//
// [Prove] reads an implication between polynomial relations (statement.go). It does the arithmetic itself, since
// the evaluator would cancel x/x and with it the hypothesis that x is not zero. [ResultObject] writes a result as a
// verdict of prover1 with attributes, and the options of a proof come as attributes too (options.go). Package
// plangeo shares both.
//
// The symbols that ask for a proof are in package directives, which chooses between the two provers.
package proving

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"prover1": prover1(),
	}}
}
