// Package sugar is Buchberger's algorithm with the sugar strategy of Giovini, Mora, Niesi, Robbiano and Traverso, in
// any order and in exact arithmetic.
//
// It reduces one polynomial at a time, and looks for a reducer only when a term has not cancelled. F4 must provide for
// every term that could appear, which on a sparse system is many times as many. The coefficients lie in a Domain.
package sugar

// A Domain is the arithmetic of coefficients of type T: a field, or a ring with gcds that stands for its fractions.
// The zero value of T is 0.
type Domain[T any] interface {
	// IsZero may bring a to its normal form, and must be called before an entry of a row is used.
	IsZero(a *T) bool
	// Cancel finds the least scale for which lead divides scale·entry, and puts that quotient in entry.
	// It reports whether the scale is other than 1. If it is never, Scale and Quo are never called.
	Cancel(entry, lead *T) (scale T, scaled bool)
	// Scale multiplies a by a factor.
	Scale(a, factor *T)
	// Quo returns a/b, where b divides a.
	Quo(a, b *T) T
	// Subtract subtracts factor·terms[i] from row[columns[i]].
	Subtract(row []T, columns []uint32, factor *T, terms []T)
	// Copy returns a copy that shares no memory that may change.
	Copy(a *T) T
	// Clear sets an entry of a row to 0.
	Clear(a *T)
	// Normalise divides a polynomial by its content, which over a field is its first coefficient, and returns that.
	Normalise(terms []T) (content T)
	// Size is such that the work of a product is about the product of the sizes.
	Size(a *T) int64
}
