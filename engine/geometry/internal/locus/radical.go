package locus

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A Radical is a polynomial in x and y whose coefficients may have square roots.
type Radical struct {
	// Poly has a further variable for each root.
	Poly *poly.Poly
	// Radicands are the squares of those. Each is a positive polynomial in the roots before it.
	Radicands []*poly.Poly
}

// rootRing has x, y and the real roots that are adjoined so far.
func (f *family) rootRing() *poly.Ring {
	names := []string{"x", "y"}
	for level := 2; level <= len(f.levels); level++ {
		names = append(names, "r"+strconv.Itoa(level-1))
	}
	return f.field.Ring.Derive(0, names...)
}

// inRoots writes a real constant as a polynomial in the roots.
func (f *family) inRoots(ring *poly.Ring, a exact) *poly.Poly {
	sum := ring.Zero()
	f.run.Terms(a, func(coefficient factored.Value, levels []int) {
		term := ring.Rat(coefficient.Constant)
		for _, level := range levels {
			term = term.Mul(ring.Var(level))
		}
		sum = sum.Add(term)
	})
	return sum
}

// radical gives a polynomial in the roots of a still family their meaning.
func (f *family) radical(p *poly.Poly) *Radical {
	r := &Radical{Poly: p}
	for _, e := range f.run.Extensions[1 : p.Ring().NumVars()-1] {
		r.Radicands = append(r.Radicands, f.inRoots(p.Ring(), e.Radicand))
	}
	return r
}

// substitute returns a polynomial with constants in the place of its variables after x and y.
func (f *family) substitute(p *poly.Poly, constants []exact) *Radical {
	ring, powers := f.rootRing(), slices.Repeat([][]exact{{f.run.One}}, len(constants))
	var terms []*poly.Poly
	for i := range p.Len() {
		coefficient := exact{Base: f.field.Rat(p.Coeff(i))}
		for v, c := range constants {
			for len(powers[v]) < p.Exponent(i, 2+v)+1 {
				powers[v] = append(powers[v], f.run.Mul(powers[v][len(powers[v])-1], c))
			}
			coefficient = f.run.Mul(coefficient, powers[v][p.Exponent(i, 2+v)])
		}
		terms = append(terms, ring.Product(f.inRoots(ring, coefficient), ring.VarPow(0, p.Exponent(i, 0)), ring.VarPow(1, p.Exponent(i, 1))))
	}
	return f.radical(ring.Sum(terms...).Primitive())
}

// upright returns a polynomial, or its negative, so that it is written with a positive first term.
func upright(p *poly.Poly) *poly.Poly {
	if p.Coeff(p.Leading(monomial.GrLex)).Sign() < 0 {
		return p.Neg()
	}
	return p
}

// isRational reports whether no root occurs.
func (r *Radical) isRational() bool {
	used := r.Poly.Vars()
	return len(used) == 0 || used[len(used)-1] < 2
}

// fractionsOf returns the coordinates of a place as placeAt takes them, if they are rational.
func fractionsOf(place []*Radical) [][]*big.Rat {
	if place == nil || !place[0].isRational() || !place[1].isRational() {
		return nil
	}
	return [][]*big.Rat{{place[0].Poly.ConstantTerm(), place[1].Poly.ConstantTerm()}}
}

// rounded returns the polynomial in long floats.
func (r *Radical) rounded() plane.Curve {
	var roots []*big.Float
	for _, radicand := range r.Radicands {
		roots = append(roots, newFloat().Sqrt(plane.NewCurve(radicand, roots...)[0]))
	}
	return plane.NewCurve(r.Poly, roots...)
}
