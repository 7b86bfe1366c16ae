package groebner

import (
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/internal/parallel"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A parametrisation is sound if each generator vanishes on it, and the form takes the value t, so that its points are
// distinct. Both are checked in exact arithmetic. It is complete if no other solution exists, which is shown in one of
// three ways:
//
//  1. If no degree fell modulo a prime, the run was one on the homogenised generators. In each degree their ideal is at
//     least as large over Q, so the solutions over Q are no more than those modulo the prime.
//  2. A certified basis over Q counts the solutions with their multiplicities.
//  3. If some are multiple, f(t) and each f'(t)·x - numerator(t) must be nilpotent modulo that basis.

// certify returns the exact result, or nil if what was found is wrong.
func (q *formSearch) certify(found outcome) (*Parametrisation, error) {
	p := found.result
	p.certified = true
	if p.Dimension == 0 && !q.isSound(p, found.form) {
		return nil, q.ctx.Err()
	}
	if found.bezout {
		return p, nil
	}
	basis, err := q.compute(q.ring, q.generators, monomial.GrevLex)
	if err != nil {
		return nil, err
	}
	dimension, err := basis.Dimension(q.ctx)
	if err != nil || dimension != 0 {
		return &Parametrisation{Dimension: dimension}, err
	}
	parametriser, err := q.parametriser(basis)
	if err != nil || p.Dimension != 0 {
		return nil, err
	}
	if excess := parametriser.Size - p.Poly.Degree(0); excess > 0 && !q.isComplete(p, found.form, basis.Polys(), excess+1) {
		return nil, nil
	}
	return p, nil
}

var errUnsound = errors.New("a generator does not vanish")

func (q *formSearch) isSound(p *Parametrisation, form *poly.Poly) bool {
	derivative := p.Poly.Derivative(0)
	if !divides(p.Poly, p.Substitute(form).Sub(derivative.Mul(p.Poly.Ring().Var(0)))) {
		return false
	}
	return parallel.Each(q.Threads, len(q.generators), func(_, i int) error {
		if !divides(p.Poly, p.Substitute(q.generators[i])) {
			return errUnsound
		}
		return nil
	}) == nil
}

func divides(f, g *poly.Poly) bool {
	_, exact := g.Divide(f)
	return exact
}

// isComplete takes a Gröbner basis, and a bound on the multiplicities.
func (q *formSearch) isComplete(p *Parametrisation, form *poly.Poly, basis []*poly.Poly, multiplicity int) bool {
	reduce := func(polys ...*poly.Poly) []*poly.Poly {
		_, remainders, err := q.divide(q.ring, polys, basis, monomial.GrevLex, false)
		if err != nil {
			poly.Abort(err)
		}
		return remainders
	}
	powers := []*poly.Poly{q.ring.One()}
	for k := range p.Poly.Degree(0) {
		powers = append(powers, reduce(powers[k].Mul(form))...)
	}
	atForm := func(g *poly.Poly) *poly.Poly {
		terms := make([]*poly.Poly, g.Len())
		for i := range terms {
			terms[i] = powers[g.Exponent(i, 0)].Scale(g.Coeff(i))
		}
		return q.ring.Sum(terms...)
	}
	suspects, derivative := []*poly.Poly{atForm(p.Poly)}, atForm(p.Poly.Derivative(0))
	for v, numerator := range p.Numerators {
		suspects = append(suspects, derivative.Mul(q.ring.Var(v)).Sub(atForm(numerator)))
	}
	for exponent := 1; ; exponent *= 2 {
		suspects = slices.DeleteFunc(reduce(suspects...), (*poly.Poly).IsZero)
		if len(suspects) == 0 || exponent >= multiplicity {
			return len(suspects) == 0
		}
		for i, g := range suspects {
			suspects[i] = g.Primitive().Pow(2)
		}
	}
}
