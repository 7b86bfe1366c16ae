package modular

import (
	"math/bits"
	"slices"
)

// A Poly is a dense polynomial in one variable over a Field: entry k is the coefficient of x^k.
// Results have no leading zeros, so zero is empty, and never share memory with arguments.
type Poly []uint64

// Trim returns a without its leading zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Degree returns the degree of a, or -1 for zero.
func (a Poly) Degree() int { return len(a.Trim()) - 1 }

// A PolyRing computes with the polynomials over a field.
type PolyRing struct {
	Field Field
	// Poll, unless it is nil, is called now and then during long operations, and may panic to end them.
	Poll func()
}

// Polys returns the ring of polynomials over f, with operations that cannot be interrupted.
func (f Field) Polys() PolyRing { return PolyRing{Field: f} }

func (r *PolyRing) poll(size int) {
	if size > 64 && r.Poll != nil {
		r.Poll()
	}
}

// reduceWide returns the residue of a number of three words.
func (f Field) reduceWide(hi, mid, lo uint64) uint64 {
	if hi != 0 || mid >= f.p {
		if hi >= f.p {
			hi %= f.p
		}
		mid = f.Reduce(hi, mid)
	}
	return f.Reduce(mid, lo)
}

// Dot returns the sum of a[i]·b[i] over the entries of a.
func (f Field) Dot(a, b []uint64) uint64 {
	var s0, s1, s2, carry uint64
	b = b[:len(a)]
	for i, x := range a {
		hi, lo := bits.Mul64(x, b[i])
		s0, carry = bits.Add64(s0, lo, 0)
		s1, carry = bits.Add64(s1, hi, carry)
		s2, _ = bits.Add64(s2, 0, carry)
	}
	return f.reduceWide(s2, s1, s0)
}

// convolve returns the coefficient of x^k in a·b.
func (f Field) convolve(a, b Poly, k int) uint64 {
	var s0, s1, s2, carry uint64
	for i, last := max(0, k-len(b)+1), min(k, len(a)-1); i <= last; i++ {
		hi, lo := bits.Mul64(a[i], b[k-i])
		s0, carry = bits.Add64(s0, lo, 0)
		s1, carry = bits.Add64(s1, hi, carry)
		s2, _ = bits.Add64(s2, 0, carry)
	}
	return f.reduceWide(s2, s1, s0)
}

// Add returns a + b.
func (r PolyRing) Add(a, b Poly) Poly {
	sum := make(Poly, max(len(a), len(b)))
	copy(sum, a)
	for k, c := range b {
		sum[k] = r.Field.Add(sum[k], c)
	}
	return sum.Trim()
}

// Sub returns a - b.
func (r PolyRing) Sub(a, b Poly) Poly {
	difference := make(Poly, max(len(a), len(b)))
	copy(difference, a)
	for k, c := range b {
		difference[k] = r.Field.Sub(difference[k], c)
	}
	return difference.Trim()
}

// Scale returns c·a.
func (r PolyRing) Scale(a Poly, c uint64) Poly {
	scaled := make(Poly, len(a))
	for k, x := range a {
		scaled[k] = r.Field.Mul(x, c)
	}
	return scaled.Trim()
}

// Monic returns a divided by its leading coefficient. Zero stays zero.
func (r PolyRing) Monic(a Poly) Poly {
	if a = a.Trim(); len(a) == 0 {
		return nil
	}
	return r.Scale(a, r.Field.Inv(a[len(a)-1]))
}

// Eval returns the value of a at x.
func (r PolyRing) Eval(a Poly, x uint64) uint64 {
	var value uint64
	for _, c := range slices.Backward(a) {
		value = r.Field.Add(r.Field.Mul(value, x), c)
	}
	return value
}

// Derivative returns the derivative of a.
func (r PolyRing) Derivative(a Poly) Poly {
	d := make(Poly, max(0, len(a)-1))
	for k := range d {
		d[k] = r.Field.Mul(a[k+1], r.Field.Reduce(0, uint64(k+1)))
	}
	return d.Trim()
}

const karatsubaThreshold = 160

// Mul returns a·b.
func (r PolyRing) Mul(a, b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return nil
	}
	r.poll(len(a))
	product := make(Poly, len(a)+len(b)-1)
	if len(b) < karatsubaThreshold {
		for k := range product {
			product[k] = r.Field.convolve(a, b, k)
		}
		return product.Trim()
	}
	half := (len(a) + 1) / 2
	addAt := func(offset int, part Poly) {
		for k, c := range part {
			product[offset+k] = r.Field.Add(product[offset+k], c)
		}
	}
	if len(b) <= half {
		addAt(0, r.Mul(a[:half], b))
		addAt(half, r.Mul(a[half:], b))
		return product.Trim()
	}
	low, high := r.Mul(a[:half], b[:half]), r.Mul(a[half:], b[half:])
	copy(product, low)
	copy(product[2*half:], high)
	addAt(half, r.Sub(r.Mul(r.Add(a[:half], a[half:]), r.Add(b[:half], b[half:])), r.Add(low, high)))
	return product.Trim()
}

// DivMod returns the quotient and the remainder of a by b, which is not zero.
func (r PolyRing) DivMod(a, b Poly) (quotient, remainder Poly) {
	a, b = a.Trim(), b.Trim()
	quotient = r.Quo(a, b)
	remainder = slices.Clone(a[:min(len(a), len(b)-1)])
	for k := range remainder {
		r.poll(len(quotient))
		remainder[k] = r.Field.Sub(remainder[k], r.Field.convolve(quotient, b, k))
	}
	return quotient, remainder.Trim()
}

// Quo returns the quotient of a by b, which is not zero.
func (r PolyRing) Quo(a, b Poly) Poly {
	a, b = a.Trim(), b.Trim()
	f, n := r.Field, len(b)-1
	if len(a) <= n {
		return nil
	}
	inverse := b[n]
	if inverse != 1 {
		inverse = f.Inv(inverse)
	}
	quotient := make(Poly, len(a)-n)
	for k := len(quotient) - 1; k >= 0; k-- {
		r.poll(n)
		quotient[k] = f.Sub(a[k+n], f.convolve(quotient, b[:n], k+n))
		if inverse != 1 {
			quotient[k] = f.Mul(quotient[k], inverse)
		}
	}
	return quotient
}

// Rem returns the remainder of a by b, which is not zero.
func (r PolyRing) Rem(a, b Poly) Poly {
	_, remainder := r.DivMod(a, b)
	return remainder
}

// MulMod returns a·b modulo m.
func (r PolyRing) MulMod(a, b, m Poly) Poly { return r.Rem(r.Mul(a, b), m) }

// PowMod returns a to the power e modulo m.
func (r PolyRing) PowMod(a Poly, e uint64, m Poly) Poly {
	m = r.Monic(m)
	a = r.Rem(a, m)
	power, scratch := append(make(Poly, 0, len(m)), r.Rem(Poly{1}, m)...), make(Poly, 2*len(m))
	for i := bits.Len64(e) - 1; i >= 0; i-- {
		power = r.mulModInPlace(power, power, m, scratch)
		if e>>i&1 == 1 {
			power = r.mulModInPlace(power, a, m, scratch)
		}
	}
	return power.Trim()
}

// mulModInPlace is MulMod for remainders by a monic m. It may overwrite a, and allocates nothing if m is short.
func (r PolyRing) mulModInPlace(a, b, m, scratch Poly) Poly {
	r.poll(len(m))
	if len(m) > karatsubaThreshold || len(a) == 0 || len(b) == 0 {
		return r.MulMod(a, b, m)
	}
	f, n, length := r.Field, len(m)-1, len(a)+len(b)-1
	quotient, remainder := scratch[:max(0, length-n)], scratch[n:][:min(n, length)]
	for k := length - 1; k >= 0; k-- {
		if k >= n {
			quotient[k-n] = f.Sub(f.convolve(a, b, k), f.convolve(quotient, m[:n], k))
		} else {
			remainder[k] = f.Sub(f.convolve(a, b, k), f.convolve(quotient, m, k))
		}
	}
	return append(a[:0], remainder...)
}

// GCD returns the monic greatest common divisor of a and b.
func (r PolyRing) GCD(a, b Poly) Poly {
	both := slices.Concat(a, b)
	g := r.ScaledGCD(both[:len(a)], both[len(a):])
	if len(g) == 1 {
		g[0] = 1
		return g
	}
	return r.Monic(g)
}

// ScaledGCD returns some constant multiple of the greatest common divisor. It spares GCD's inversion and copies:
// it overwrites a and b, and the result is a part of one of them.
func (r PolyRing) ScaledGCD(a, b Poly) Poly {
	a, b = a.Trim(), b.Trim()
	if len(a) < len(b) {
		a, b = b, a
	}
	for len(b) > 1 {
		r.poll(len(b))
		if len(a) <= len(b)+1 && r.Field.p < 1<<62 {
			a = r.Field.pseudoRemainder(a, b)
		} else {
			a = a[:copy(a, r.Rem(a, b))]
		}
		a, b = b, a
	}
	if len(b) == 1 {
		return b
	}
	return a
}

// pseudoRemainder overwrites a with a multiple of its remainder by b, where the quotient has degree 0 or 1.
// Three products share one reduction, which needs a prime below 2^62.
func (f Field) pseudoRemainder(a, b Poly) Poly {
	n := len(b) - 1
	scale, q0, q1 := b[n], f.Neg(a[n]), uint64(0)
	if len(a) > len(b) {
		q0 = f.Sub(f.Mul(a[n+1], b[n-1]), f.Mul(a[n], scale))
		q1 = f.Neg(f.Mul(a[n+1], scale))
		scale = f.Mul(scale, scale)
	}
	shift := f.shift & 63
	scale, q0, q1 = scale<<shift, q0<<shift, q1<<shift
	var previous uint64
	a = a[:n]
	for k, c := range b[:n] {
		hi, lo := bits.Mul64(a[k], scale)
		hi0, lo0 := bits.Mul64(c, q0)
		hi1, lo1 := bits.Mul64(previous, q1)
		lo, carry := bits.Add64(lo, lo0, 0)
		hi, _ = bits.Add64(hi, hi0, carry)
		lo, carry = bits.Add64(lo, lo1, 0)
		hi, _ = bits.Add64(hi, hi1, carry)
		a[k], previous = f.remainder(hi, lo)>>shift, c
	}
	return a.Trim()
}

// InvMod returns the inverse of a modulo m, and whether there is one.
func (r PolyRing) InvMod(a, m Poly) (Poly, bool) {
	r0, r1 := m, r.Rem(a, m)
	t0, t1 := Poly(nil), Poly{1}
	for len(r1) > 1 {
		quotient, remainder := r.DivMod(r0, r1)
		r0, r1, t0, t1 = r1, remainder, t1, r.Sub(t0, r.Mul(quotient, t1))
	}
	if len(r1) == 0 {
		return nil, m.Degree() == 0
	}
	return r.Scale(t1, r.Field.Inv(r1[0])), true
}
