// Package functions has the dictionaries of functions as values: lambda, composition, restriction and inverses.
//
// Most of these symbols are kept as they come, and do their work when the result is applied; see [eval.Entry.At].
package functions

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"fns1": fns1(),
		"fns2": fns2(),
	}}
}
