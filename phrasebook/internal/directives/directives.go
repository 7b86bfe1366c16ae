// Package directives has the dictionaries that ask something of the system as a whole: to evaluate, decide or prove
// an object, to read a file, and the procedures that are offered under the names that GAP calls by default.
//
// It is the last of the families, and may use all the others.
package directives

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"directives1": directives1(),
		"reader1":     reader1(),
	}}
}
