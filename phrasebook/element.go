package phrasebook

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// An element is a value of a type that a family defines: a residue, say, or a polynomial that came with its ring.
// It is a single operand of arithmetic, and is never changed once built.
type element interface {
	// arithmetic returns the rules for operations that have the element as an operand.
	arithmetic() *rules
	// vanishes tells whether the element is the zero of its ring.
	vanishes() verdict
	// fits reports whether it will do as an argument of the kind Polynomial or Fraction.
	fits(e *evaluation, k kind) bool
	// mentions returns the values in which its variables occur.
	mentions() []value
	// objects is a lower bound on the number of objects that Write makes.
	objects() int
	// identify appends bytes that only equal elements have in common.
	identify(e *evaluation, key []byte) []byte
	// noun names it in a message.
	noun() string
	// write returns it as an object.
	write(w *writer) openmath.Object
}

// A polynomialElement is an Element that is also a function of its variables.
type polynomialElement interface {
	element
	// arity returns the number of its variables.
	arity() int
	// at returns its value at a point.
	at(e *evaluation, point []value) value
	// bare returns it without its ring, or nil if its coefficients are residues.
	bare() *expr.Expr
}
