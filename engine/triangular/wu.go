// Package triangular is Wu's method: triangulation, successive pseudo-division, and the decomposition of a system
// into triangular sets with a certificate line for every step.
//
// Its functions abort, in the sense of poly.Guard, when the context of their polynomials' ring is done.
package triangular

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// MainVariable returns the position in variables of the last one that occurs in p, or -1.
func MainVariable(p *poly.Poly, variables []int) int {
	for i, v := range slices.Backward(variables) {
		if p.Degree(v) > 0 {
			return i
		}
	}
	return -1
}

// Triangulate returns a triangular set in the ideal of the system: each polynomial's main variable comes later in
// variables than that of the one before. Other variables are parameters. If the system implies a non-zero
// polynomial in the parameters, that alone is returned.
//
// It is Euclid's algorithm with pseudo-remainders, from the last variable down. Like every triangulation without a
// split into cases, it may gain solutions where an initial vanishes.
func Triangulate(system []*poly.Poly, variables []int) (set []*poly.Poly) {
	rest := slices.DeleteFunc(slices.Clone(system), (*poly.Poly).IsZero)
	for _, v := range slices.Backward(variables) {
		var divisor *poly.Poly
		for {
			with := slices.DeleteFunc(slices.Clone(rest), func(p *poly.Poly) bool { return p.Degree(v) <= 0 })
			if len(with) == 0 {
				break
			}
			rest = slices.DeleteFunc(rest, func(p *poly.Poly) bool { return p.Degree(v) > 0 })
			if divisor != nil {
				with = append(with, divisor)
			}
			slices.SortStableFunc(with, func(a, b *poly.Poly) int { return cmp.Or(a.Degree(v)-b.Degree(v), a.Len()-b.Len()) })
			divisor = with[0]
			for _, p := range with[1:] {
				if r := p.PseudoRem(divisor, v); !r.IsZero() {
					rest = append(rest, r.Primitive())
				}
			}
		}
		if divisor != nil {
			set = append(set, divisor)
		}
	}
	if len(rest) > 0 {
		return rest[:1]
	}
	slices.Reverse(set)
	return set
}

// SuccessiveRemainder pseudo-divides p by each polynomial of a triangular set in its main variable, from the last to
// the first. It passes over a polynomial in the parameters alone.
func SuccessiveRemainder(p *poly.Poly, set []*poly.Poly, variables []int) *poly.Poly {
	for _, f := range slices.Backward(set) {
		if i := MainVariable(f, variables); i >= 0 {
			p = p.PseudoRem(f, variables[i])
		}
	}
	return p
}
