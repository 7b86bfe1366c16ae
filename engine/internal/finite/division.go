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

// Quo returns the quotient of a by b, which is not zero.
func (r *Ring[E]) Quo(a, b []E) []E {
	a, b = Trim(a), Trim(b)
	f, n := r.Field, len(b)-1
	count := len(a) - n
	switch {
	case count <= 0:
		return nil
	case min(count, n) >= 8*r.long:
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
	// For a long one: the cyclic products by the quotient of x^(2·degree) by it, and by itself.
	byReciprocal, byPoly func([]E) []E
}

func (r *Ring[E]) newModulus(monic []E) *modulus[E] {
	n := len(monic) - 1
	m := &modulus[E]{Ring: r, poly: monic, degree: n}
	if n >= r.long {
		m.byReciprocal = r.cyclic(mirrored(r.InvSeries(mirrored(monic, n+1), n+1), n+1), powerOfTwo(2*n))
		m.byPoly = r.cyclic(monic, powerOfTwo(n))
	}
	return m
}

func (m *modulus[E]) reduce(a []E) []E {
	n := m.degree
	if m.byPoly == nil || len(a) > 2*n || len(a) < n+m.long/2 {
		return m.Rem(a, m.poly)
	}
	// The remainder is shorter than the cycle, so it is the same modulo that.
	multiple := m.byPoly(m.byReciprocal(a[n:])[n : 2*n])
	return m.Sub(low(m.fold(a, len(multiple)), n), multiple[:n])
}

func (m *modulus[E]) mul(a, b []E) []E { return m.reduce(m.Mul(a, b)) }

// by returns the multiplication of remainders by b, for a b that is used often.
func (m *modulus[E]) by(b []E) func(a []E) []E {
	if m.byPoly == nil || len(b) < m.long {
		return func(a []E) []E { return m.mul(a, b) }
	}
	times := m.cyclic(b, powerOfTwo(2*m.degree))
	return func(a []E) []E { return m.reduce(Trim(times(a))) }
}

func (m *modulus[E]) power(a []E, e *big.Int) []E {
	a = m.reduce(a)
	power, times := a, m.by(a)
	for i := e.BitLen() - 2; i >= 0; i-- {
		if power = m.mul(power, power); e.Bit(i) == 1 {
			power = times(power)
		}
	}
	return power
}
