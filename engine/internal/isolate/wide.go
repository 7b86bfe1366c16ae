package isolate

import (
	"math"
	"math/big"
	"math/cmplx"
)

// A wide is the complex number m·2^(256·e): a float that neither overflows nor underflows. Unless it is zero, the
// taxicab norm of m lies between 2^-128 and 2^128, so that most operations leave e alone.
type wide struct {
	m complex128
	e int
}

const (
	wideStep  = 256
	wideUnit  = 0x1p256
	wideRange = 0x1p128
	zeroPower = -1 << 28
)

var wideZero, wideOne = wide{0, zeroPower}, wide{1, 0}

func taxicab(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func times(z complex128, x float64) complex128 { return complex(real(z)*x, imag(z)*x) }

func (a wide) normal() wide {
	for {
		switch norm := taxicab(a.m); {
		case norm >= wideRange:
			a = wide{times(a.m, 1/wideUnit), a.e + 1}
		case norm >= 1/wideRange:
			return a
		case norm == 0:
			return wideZero
		default:
			a = wide{times(a.m, wideUnit), a.e - 1}
		}
	}
}

// newWide returns m·2^exp.
func newWide(m complex128, exp int) wide {
	return wide{times(m, math.Ldexp(1, exp%wideStep)), exp / wideStep}.normal()
}

func (a wide) add(b wide) wide {
	if a.e < b.e {
		a, b = b, a
	}
	switch a.e - b.e {
	case 0:
		a.m += b.m
	case 1:
		a.m += times(b.m, 1/wideUnit)
	}
	return a.normal()
}

func (a wide) sub(b wide) wide { return a.add(wide{-b.m, b.e}) }

func (a wide) mul(b wide) wide { return wide{a.m * b.m, a.e + b.e}.normal() }

// inverse takes zero to zero.
func (a wide) inverse() wide {
	if a.m == 0 {
		return a
	}
	return wide{times(cmplx.Conj(a.m), 1/(real(a.m)*real(a.m)+imag(a.m)*imag(a.m))), -a.e}.normal()
}

// norm is the taxicab norm.
func (a wide) norm() wide { return wide{complex(taxicab(a.m), 0), a.e} }

// below reports whether the norm of a is less than that of b times a fraction between 2^-100 and 1.
func (a wide) below(b wide, fraction float64) bool {
	switch b.e - a.e {
	case 0:
		return taxicab(a.m) < taxicab(b.m)*fraction
	case 1:
		return taxicab(a.m) < taxicab(b.m)*fraction*wideUnit
	}
	return a.e < b.e
}

// size returns log2 of the modulus.
func (a wide) size() float64 { return math.Log2(cmplx.Abs(a.m)) + float64(a.e)*wideStep }

// ball returns a point with the leading bits of a.
func (a wide) ball() Ball {
	if a.m == 0 {
		return Ball{zero, zero, 0, exact}
	}
	_, exp := math.Frexp(taxicab(a.m))
	m := times(a.m, math.Ldexp(1, 52-exp))
	return Ball{big.NewInt(int64(real(m))), big.NewInt(int64(imag(m))), exp - 52 + a.e*wideStep, exact}
}

// wide returns the centre to about 52 bits.
func (b Ball) wide() wide {
	var top big.Int
	drop := max(0, max(b.Re.BitLen(), b.Im.BitLen())-62)
	re := float64(top.Rsh(b.Re, uint(drop)).Int64())
	return newWide(complex(re, float64(top.Rsh(b.Im, uint(drop)).Int64())), b.Exp+drop)
}
