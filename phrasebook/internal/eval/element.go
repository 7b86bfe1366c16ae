package eval

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// An Element is a value of a type that a family defines: a residue, say, or a polynomial that came with its ring.
// It is a single operand of arithmetic, and is never changed once built.
type Element interface {
	// Arithmetic returns the rules for operations that have the element as an operand.
	Arithmetic() *Arithmetic
	// Vanishes tells whether the element is the zero of its ring.
	Vanishes() Verdict
	// Fits reports whether it will do as an argument of the kind Polynomial or Fraction.
	Fits(e *Evaluation, k Kind) bool
	// Mentions returns the values in which its variables occur.
	Mentions() []Value
	// Objects is a lower bound on the number of objects that Write makes.
	Objects() int
	// Identify appends bytes that only equal elements have in common.
	Identify(e *Evaluation, key []byte) []byte
	// Noun names it in a message.
	Noun() string
	// Write returns it as an object.
	Write(w *Writer) openmath.Object
}

// A PolynomialElement is an Element that is also a function of its variables.
type PolynomialElement interface {
	Element
	// Arity returns the number of its variables.
	Arity() int
	// At returns its value at a point.
	At(e *Evaluation, point []Value) Value
	// Bare returns it without its ring, or nil if its coefficients are residues.
	Bare() *expr.Expr
}
