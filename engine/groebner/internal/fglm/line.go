package fglm

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
)

// A Poly is a polynomial in one variable modulo a prime, from the constant up. Results have no leading zeros.
type Poly = []uint32

// A Line is the arithmetic of such polynomials on the vector kernels, for one goroutine.
type Line struct{ *kernel.Field }

// NewLine returns the polynomials modulo a prime between 2^30 and 2^31.
func NewLine(prime uint32) Line { return Line{kernel.NewField(prime)} }

func trim(a Poly) Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Scale returns c·a.
func (l Line) Scale(a Poly, c uint64) Poly {
	scaled := make(Poly, len(a))
	l.AddMultiple(scaled, a, uint32(c))
	return trim(scaled)
}

func (l Line) monic(a Poly) Poly { return l.Scale(a, l.Inv(uint64(a[len(a)-1]))) }

func (l Line) derivative(a Poly) Poly {
	d := make(Poly, len(a)-1)
	for i := range d {
		d[i] = uint32(l.Mul(uint64(i+1), uint64(a[i+1])))
	}
	return trim(d)
}

// addProduct returns sum + a·b, in the memory of sum.
func (l Line) addProduct(sum, a, b Poly) Poly {
	sum = append(sum, make(Poly, max(0, len(a)+len(b)-len(sum)))...)
	for i, c := range a {
		l.AddMultiple(sum[i:], b, c)
	}
	return trim(sum)
}

// divide overwrites a. It returns the negative of the quotient, and the remainder.
func (l Line) divide(a, b Poly) (negative, remainder Poly) {
	degree := len(b) - 1
	if len(a) <= degree {
		return nil, a
	}
	scale := l.Neg(l.Inv(uint64(b[degree])))
	for top := len(a) - 1; top >= degree; top-- {
		a[top] = uint32(l.Mul(uint64(a[top]), scale))
		l.AddMultiple(a[top-degree:], b[:degree], a[top])
	}
	return a[degree:], trim(a[:degree:degree])
}

// Rem returns a modulo m.
func (l Line) Rem(a, m Poly) Poly {
	_, remainder := l.divide(slices.Clone(a), m)
	return remainder
}

// MulMod returns a·b modulo m.
func (l Line) MulMod(a, b, m Poly) Poly {
	_, remainder := l.divide(l.addProduct(nil, a, b), m)
	return remainder
}

// gcd returns a greatest common divisor of a and m, and the polynomial whose product with a is that modulo m.
func (l Line) gcd(a, m Poly) (g, cofactor Poly) {
	r0, r1, u0, u1 := slices.Clone(m), l.Rem(a, m), Poly(nil), Poly{1}
	for len(r1) > 0 {
		negative, remainder := l.divide(r0, r1)
		r0, r1, u0, u1 = r1, remainder, u1, l.addProduct(u0, negative, u1)
	}
	return r0, u0
}

// InvMod returns the inverse of a modulo m, and whether there is one.
func (l Line) InvMod(a, m Poly) (Poly, bool) {
	g, cofactor := l.gcd(a, m)
	return l.Scale(cofactor, l.Inv(uint64(g[0]))), len(g) == 1
}

// squareFreePart takes a polynomial of a degree below the prime. The result is monic.
func (l Line) squareFreePart(a Poly) Poly {
	repeated, _ := l.gcd(l.derivative(a), a)
	part, _ := l.divide(slices.Clone(a), repeated)
	return l.monic(part)
}

// numerator returns the polynomial whose quotient by m is the sum of sequence[j]/t^(j+1), where m is a recurrence.
func (l Line) numerator(sequence []uint32, m Poly) Poly {
	n := make(Poly, len(m)-1)
	for j := range n {
		l.AddMultiple(n, m[j+1:], sequence[j])
	}
	return trim(n)
}
