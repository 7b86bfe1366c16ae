// Package logic has the dictionaries of relations, connectives, quantifiers and piecewise definitions.
//
// A statement becomes true or false only if it is so whatever its variables stand for; otherwise it is simplified
// and kept. A quantifier is decided by trying every value of a finite range. Statements about all real or complex
// numbers are for package proving.
package logic

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"logic1":    eval.Yielding(eval.Truth, logic1()),
		"piece1":    piece1(),
		"quant1":    quant1(),
		"relation1": eval.Yielding(eval.Truth, relation1()),
	}}
}
