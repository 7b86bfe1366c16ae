package finite

import (
	"math/big"
	"slices"
)

// Read from the highest coefficient down, a quotient is a product of power series. For long polynomials the divisor's
// series is inverted by Newton's iteration, so that a division costs a few products. See von zur Gathen and Gerhard,
// Modern Computer Algebra, chapter 9.

// InvSeries returns 1/a modulo x^n, where a's constant term is not zero.
func (r *Ring[E]) InvSeries(a []E, n int) []E {
	if n == 1 {
		return []E{r.Field.Inv(a[0])}
	}
	half := (n + 1) / 2
	inverse := r.InvSeries(a, half)
	excess := r.MulLow(inverse, high(r.MulLow(a, inverse, n), half), n-half)
	return r.Sub(inverse, append(make([]E, half, n), excess...))
}

// mirrored returns x^(n-1)·a(1/x), for a with at most n coefficients.
func mirrored[E any](a []E, n int) []E {
	m := make([]E, n)
	copy(m, a)
	slices.Reverse(m)
	return m
}

// newtonLength is where a few products begin to cost less than a dot product for each coefficient.
const newtonLength = 200

// Quo returns the quotient of a by b, which is not zero.
func (r *Ring[E]) Quo(a, b []E) []E {
	a, b = Trim(a), Trim(b)
	f, n := r.Field, len(b)-1
	count := len(a) - n
	switch {
	case count <= 0:
		return nil
	case min(count, n) >= newtonLength && r.fast != nil:
		inverse := r.InvSeries(mirrored(b, n+1), count)
		return mirrored(r.MulLow(mirrored(a[n:], count), inverse, count), count)
	}
	inverse, monic := b[n], b[n] == f.One()
	if !monic {
		inverse = f.Inv(inverse)
	}
	quotient, back := make([]E, count), r.reversed(b[max(0, n-count):n])
	for k := count - 1; k >= 0; k-- {
		above := quotient[k+1 : min(count, k+1+len(back))]
		r.Spend(len(above) + 1)
		if quotient[k] = f.Sub(a[k+n], f.Dot(above, back)); !monic {
			quotient[k] = f.Mul(quotient[k], inverse)
		}
	}
	return quotient
}

// DivMod returns the quotient and the remainder of a by b, which is not zero.
func (r *Ring[E]) DivMod(a, b []E) (quotient, remainder []E) {
	quotient = r.Quo(a, b)
	n := len(Trim(b)) - 1
	return quotient, r.Sub(low(a, n), r.MulLow(quotient, b, n))
}

// Rem returns the remainder of a by b, which is not zero.
func (r *Ring[E]) Rem(a, b []E) []E {
	_, remainder := r.DivMod(a, b)
	return remainder
}

// A modulus is a monic polynomial that is prepared for many divisions.
type modulus[E comparable] struct {
	*Ring[E]
	poly   []E
	degree int
	// The quotient of x^(2·degree) by the negated polynomial, and for a long one the products by these two.
	reciprocal           []E
	byReciprocal, byPoly cyclicProduct[E]
	// A short one has the map from the coefficients past its degree to their remainder instead.
	overflow        *Matrix[E]
	buffer, product []E
}

// Up to maxTabulatedDegree a modulus's matrix stays in the nearest cache.
const maxTabulatedDegree = 64

func (r *Ring[E]) newModulus(monic []E) *modulus[E] {
	n := len(monic) - 1
	m := &modulus[E]{Ring: r, poly: monic, degree: n, buffer: make([]E, n)}
	if n <= maxTabulatedDegree {
		m.overflow = r.NewMatrix(n, n)
		m.overflow.SetShifts(0, r.Sub(nil, monic[:n]), monic)
		return m
	}
	m.reciprocal = r.Sub(nil, mirrored(r.InvSeries(mirrored(monic, n+1), n+1), n+1))
	if n >= r.long {
		m.byReciprocal, m.byPoly = r.cyclic(powerOfTwo(2*n), m.reciprocal), r.cyclic(powerOfTwo(n), monic)
	}
	return m
}

// reduce returns the remainder of a, which it may overwrite.
func (m *modulus[E]) reduce(a []E) []E {
	n := m.degree
	switch a = Trim(a); {
	case len(a) <= n:
		return a
	case len(a) > 2*n:
		return m.Rem(a, m.poly)
	case m.overflow != nil:
		m.overflow.Apply(m.buffer, a[n:])
		m.Field.AddMultiple(a, m.buffer, m.Field.One())
		return Trim(a[:n])
	case m.byPoly == nil || len(a) < n+m.long/2:
		quotient := m.buffer[:len(a)-n]
		clear(quotient)
		m.AddProduct(quotient, n, a[n:], m.reciprocal)
		m.AddProduct(a[:n], 0, quotient, m.poly)
		return Trim(a[:n])
	}
	// The remainder is shorter than the cycle, so it is the same modulo that.
	remainder, wrapped := m.byPoly(0, n, m.byReciprocal(n, len(a), a[n:])), high(a, powerOfTwo(n))
	m.Field.AddMultiple(remainder, a[:n], m.Field.One())
	m.Field.AddMultiple(remainder, wrapped, m.Field.One())
	return Trim(remainder)
}

func (m *modulus[E]) mul(a, b []E) []E {
	if min(len(a), len(b)) >= m.long {
		return m.reduce(m.Mul(a, b))
	}
	m.product = append(m.product[:0], make([]E, len(a)+len(b))...)
	m.AddProduct(m.product, 0, a, b)
	return slices.Clone(m.reduce(m.product))
}

// by returns the multiplication of remainders by b, for a b that is used often.
func (m *modulus[E]) by(b []E) func(a []E) []E {
	if len(b) < m.long {
		return func(a []E) []E { return m.mul(a, b) }
	}
	times := m.cyclic(powerOfTwo(2*m.degree), b)
	return func(a []E) []E { return m.reduce(times(0, len(a)+len(b)-1, a)) }
}

// power takes a remainder and a positive exponent.
func (m *modulus[E]) power(a []E, e *big.Int) []E {
	power, times := a, m.by(a)
	for i := e.BitLen() - 2; i >= 0; i-- {
		if power = m.mul(power, power); e.Bit(i) == 1 {
			power = times(power)
		}
	}
	return power
}
