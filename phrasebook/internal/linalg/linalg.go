// Package linalg has the dictionaries of vectors and matrices, and their arithmetic.
//
// An entry may be any value with arithmetic, so the methods (elimination.go) are written with the evaluator's
// generic operations, and divide only where the division is exact. Floats are made exact first (floats.go).
package linalg

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"calculator1": calculator1Matrices(),
		"linalg1":     linalg1(),
		"linalg2":     linalg2(),
		"linalg3":     linalg3(),
		"linalg4":     eval.Yielding(eval.Scalar, linalg4()),
		"linalg5":     eval.Yielding(eval.Matrix, linalg5()),
		"polyalg1":    eval.Yielding(eval.Scalar, polyalg1Matrices()),
	}}
}
