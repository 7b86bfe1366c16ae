package descent

import (
	"math"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// A Poly is a polynomial with floats for coefficients.
type Poly []term

type term struct {
	coefficient float64
	powers      []power
}

type power struct{ variable, exponent int }

// NewPoly rounds the coefficients of p.
func NewPoly(p *poly.Poly) Poly {
	terms, variables := make(Poly, p.Len()), p.Vars()
	for i := range terms {
		terms[i].coefficient, _ = p.Coeff(i).Float64()
		for _, v := range variables {
			if e := p.Exponent(i, v); e > 0 {
				terms[i].powers = append(terms[i].powers, power{v, e})
			}
		}
	}
	return terms
}

// At returns the value of p, and the sum of the magnitudes of its terms.
func (p Poly) At(values []float64) (value, size float64) {
	for _, t := range p {
		product := t.coefficient
		for _, f := range t.powers {
			for x, e := values[f.variable], f.exponent; e > 0; x, e = x*x, e/2 {
				if e%2 == 1 {
					product *= x
				}
			}
		}
		value, size = value+float64(product), size+math.Abs(product)
	}
	return value, size
}

// Roots returns the simple real roots of a polynomial, whose coefficients are listed from the constant up, in
// ascending order. The gap, from 0 to 1, is small if the polynomial comes close to having more.
//
// Between two roots of the derivative there is at most one, which bisection finds.
func Roots(a []float64) (roots []float64, gap float64) {
	n, bound := len(a)-1, 0.0
	for _, c := range a[:n] {
		bound = max(bound, 2+2*math.Abs(c/a[n]))
	}
	if !(bound < 1e300) {
		return nil, 1
	}
	if n == 1 {
		return []float64{-a[0] / a[1]}, 1
	}
	if n == 2 {
		return quadraticRoots(a[2], a[1], a[0])
	}
	derivative := make([]float64, n)
	for i := range derivative {
		derivative[i] = float64(i+1) * a[i+1]
	}
	turns, _ := Roots(derivative)
	low := -bound
	gap = 1
	for _, high := range append(turns, bound) {
		before, _ := horner(a, low)
		after, size := horner(a, high)
		if before < 0 != (after < 0) {
			roots = append(roots, bisect(a, low, high, before < 0))
		} else if relative := math.Abs(after) / size; relative < gap {
			gap = relative
		}
		low = high
	}
	return roots, gap
}

func quadraticRoots(a, b, c float64) (roots []float64, gap float64) {
	square, product := float64(b*b), float64(4*a*c)
	discriminant := square - product
	if !(discriminant > 0 && discriminant < math.MaxFloat64) {
		if gap = -discriminant / (square + product); math.IsNaN(gap) {
			gap = 1
		}
		return nil, math.Abs(gap)
	}
	q := -(b + math.Copysign(math.Sqrt(discriminant), b)) / 2
	roots = []float64{q / a, c / q}
	slices.Sort(roots)
	return roots, 1
}

func horner(a []float64, x float64) (value, size float64) {
	for _, c := range slices.Backward(a) {
		value, size = float64(value*x)+c, float64(size*math.Abs(x))+math.Abs(c)
	}
	return value, size
}

func bisect(a []float64, low, high float64, rising bool) float64 {
	for {
		middle := (low + high) / 2
		if !(low < middle && middle < high) {
			return middle
		}
		if value, _ := horner(a, middle); value < 0 == rising {
			low = middle
		} else {
			high = middle
		}
	}
}
