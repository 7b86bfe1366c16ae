package factored

import (
	"math/big"
	"math/cmplx"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// Complex returns a function that evaluates a in floating point.
func (f *Field) Complex(a Value) func(point []complex128) complex128 {
	constant, _ := a.Constant.Float64()
	factors := make([]func([]complex128) complex128, len(a.Powers))
	for i, p := range a.Powers {
		factors[i] = complexPoly(f.Poly(p.Factor))
	}
	return func(point []complex128) complex128 {
		product := complex(constant, 0)
		for i, p := range a.Powers {
			product *= power(factors[i](point), p.Exponent)
		}
		return product
	}
}

func complexPoly(p *poly.Poly) func([]complex128) complex128 {
	coefficients, exponents := make([]float64, p.Len()), make([][]uint32, p.Len())
	for i := range p.Len() {
		coefficients[i], _ = new(big.Float).SetInt(p.Numerator(i)).Float64()
		exponents[i] = p.Exponents(i, nil)
	}
	return func(point []complex128) (sum complex128) {
		for i, c := range coefficients {
			term := complex(c, 0)
			for v, e := range exponents[i] {
				if e > 0 {
					term *= power(point[v], int(e))
				}
			}
			sum += term
		}
		return sum
	}
}

func power(z complex128, e int) complex128 {
	if e < 0 {
		size := cmplx.Abs(z)
		z, e = cmplx.Conj(z)*complex(1/size/size, 0), -e
	}
	product := complex(1, 0)
	for ; e > 0; e, z = e/2, z*z {
		if e%2 == 1 {
			product *= z
		}
	}
	return product
}

// Residue evaluates a modulo a prime, and reports whether none of its factors vanishes at the point.
func (f *Field) Residue(a Value, field modular.Field, point []uint64) (uint64, bool) {
	product, ok := field.FromRat(a.Constant)
	for _, p := range a.Powers {
		x, _ := f.Poly(p.Factor).EvalMod(field, point)
		ok = ok && x != 0
		if p.Exponent < 0 {
			x = field.Inv(x)
		}
		product = field.Mul(product, field.Pow(x, uint64(max(p.Exponent, -p.Exponent))))
	}
	return product, ok
}

// Univariate is Residue with the variable v left alone.
func (f *Field) Univariate(a Value, polys modular.PolyRing, point []uint64, v int) (numerator, denominator modular.Poly) {
	c, _ := polys.Field.FromRat(a.Constant)
	numerator, denominator = modular.Poly{c}.Trim(), modular.Poly{1}
	for _, p := range a.Powers {
		image, _ := f.Poly(p.Factor).UnivariateMod(polys.Field, point, v)
		side := &numerator
		if p.Exponent < 0 {
			side = &denominator
		}
		for range max(p.Exponent, -p.Exponent) {
			*side = polys.Mul(*side, modular.Poly(image).Trim())
		}
	}
	return numerator, denominator
}
