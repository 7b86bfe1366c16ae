// Package finite is arithmetic in finite fields of any size, and on dense polynomials in one variable over them.
//
// The methods for polynomials are written once, for any [Field]. A call through that interface costs more than a
// product of words, so a field also has the few loops over vectors in which those methods spend their time.
package finite

import "math/big"

// A Field is a finite field whose zero is the zero value of E. Elements are immutable. Only a comparison with zero is
// meaningful in every field.
type Field[E comparable] interface {
	// Size returns the number of elements, which the caller must not change.
	Size() *big.Int
	// Element numbers the elements from zero on, and starts again after the last.
	Element(n uint64) E
	// Embed returns the element of the prime field with a residue. Residue is its inverse, and reports whether it applies.
	Embed(residue E) E
	Residue(a E) (E, bool)

	One() E
	Add(a, b E) E
	Sub(a, b E) E
	Mul(a, b E) E
	Inv(a E) E

	// AddMultiple adds c·a[i] to sum[i], for each entry of a.
	AddMultiple(sum, a []E, c E)
	// MulEach multiplies a[i] by b[i], for each entry of a.
	MulEach(a, b []E)
	// Dot returns the sum of a[i]·b[i] over the entries of a.
	Dot(a, b []E) E
	// Deflate returns the value of the polynomial a at x. Unless quotient is nil, it receives that of a by z-x.
	Deflate(quotient, a []E, x E) E
	// Progressions takes over the first terms of geometric progressions, and their ratios, none of which is zero. Each
	// call of step advances them all, and puts in sums[k] the sum of those from ends[k-1] up to ends[k].
	Progressions(values, ratios []E) (step func(ends []int32, sums []E))
}

// Power returns a to the power e.
func Power[E comparable](f Field[E], a E, e *big.Int) E {
	power := f.One()
	for i := e.BitLen() - 1; i >= 0; i-- {
		if power = f.Mul(power, power); e.Bit(i) == 1 {
			power = f.Mul(power, a)
		}
	}
	return power
}

// Powers returns x^0 to x^degree.
func Powers[E comparable](f Field[E], x E, degree int) []E {
	powers := make([]E, degree+1)
	powers[0] = f.One()
	for done := 1; done <= degree; done *= 2 {
		f.AddMultiple(powers[done:], powers[:min(done, degree+1-done)], f.Mul(powers[done-1], x))
	}
	return powers
}

// InvertAll inverts elements other than zero with one inversion (Montgomery's trick).
func InvertAll[E comparable](f Field[E], values []E) {
	before, product := make([]E, len(values)), f.One()
	for i, x := range values {
		before[i], product = product, f.Mul(product, x)
	}
	inverse := f.Inv(product)
	for i := len(values) - 1; i >= 0; i-- {
		values[i], inverse = f.Mul(inverse, before[i]), f.Mul(inverse, values[i])
	}
}

// IsZero reports whether a is the zero of its field.
func IsZero[E comparable](a E) bool {
	var zero E
	return a == zero
}

// Neg returns -a.
func Neg[E comparable](f Field[E], a E) E {
	var zero E
	return f.Sub(zero, a)
}

// plainLoops are the loops of a field that has nothing to gain from its own.
type plainLoops[E comparable] struct{ field Field[E] }

func (l plainLoops[E]) AddMultiple(sum, a []E, c E) {
	for i, x := range a {
		sum[i] = l.field.Add(sum[i], l.field.Mul(c, x))
	}
}

func (l plainLoops[E]) MulEach(a, b []E) {
	for i, x := range a {
		a[i] = l.field.Mul(x, b[i])
	}
}

func (l plainLoops[E]) Dot(a, b []E) (sum E) {
	for i, x := range a {
		sum = l.field.Add(sum, l.field.Mul(x, b[i]))
	}
	return sum
}

func (l plainLoops[E]) Deflate(quotient, a []E, x E) (value E) {
	for k := len(a) - 1; k >= 0; k-- {
		if k < len(quotient) {
			quotient[k] = value
		}
		value = l.field.Add(l.field.Mul(value, x), a[k])
	}
	return value
}

func (l plainLoops[E]) Progressions(values, ratios []E) func(ends []int32, sums []E) {
	return func(ends []int32, sums []E) {
		l.field.MulEach(values, ratios)
		start := int32(0)
		for k, end := range ends {
			sums[k] = values[start]
			for _, value := range values[start+1 : end] {
				sums[k] = l.field.Add(sums[k], value)
			}
			start = end
		}
	}
}
