package buchberger

import (
	"errors"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/poly"
)

var errUnlucky = errors.New("a leading coefficient vanished at the random point")

// An Exact is a Gröbner basis over Q(parameters), free of fractions, each element with the line that derives it.
//
// Its image at a random point goes ahead of it and tells which pairs reduce to zero, so those are never computed
// exactly. Should the image mislead, the basis is incomplete; what is derived from it is still true.
type Exact struct {
	log   *derive.Log
	image *Ideal
	// Absurd is the line 1 = 0, if the equations have no solution.
	Absurd cert.Line
}

// NewExact computes the basis of the equations.
func NewExact(log *derive.Log, ring *poly.Ring, at Point, equations []derive.Fact) *Exact {
	polys := make([]*poly.Poly, len(equations))
	for i, e := range equations {
		polys[i] = e.Poly
	}
	image, steps := newIdeal(ring, at, log.IsParameter, polys, Layout{})
	x := &Exact{log: log, image: image}
	for _, b := range steps {
		for _, e := range b.Equations {
			x.add(equations[e])
		}
		x.complete()
	}
	return x
}

// And returns the basis with one more equation.
func (x *Exact) And(e derive.Fact) *Exact {
	y := &Exact{x.log, x.image.clone(), x.Absurd}
	y.add(e)
	y.complete()
	return y
}

// Basis returns the polynomials of the basis.
func (x *Exact) Basis() (basis []*poly.Poly) {
	for _, e := range x.image.basis {
		basis = append(basis, e.exact.Poly)
	}
	return basis
}

// Power returns the least k for which p^k seems to lie in the ideal. The caller knows that there is one.
func (x *Exact) Power(p *poly.Poly) int {
	s := x.image
	base := s.Reduce(p).polynomial
	k := 1
	for power := base; power.len() > 0; k++ {
		var product polynomial
		for i, c := range base.coefficients {
			product = s.addMultiple(polynomial{}, product, 0, c, base.monomial(i), power)
		}
		power = s.reduce(product, 0)
	}
	return k
}

// Reduce divides p by the basis.
func (x *Exact) Reduce(p *poly.Poly) *derive.Reduction { return x.reduce(p, nil) }

func (x *Exact) reduce(p *poly.Poly, except *element) *derive.Reduction {
	r := &derive.Reduction{Rest: p}
	for changed := true; changed; {
		changed = false
		for _, e := range slices.Backward(x.image.basis) {
			for e != except && x.step(r, e) {
				changed = true
			}
		}
	}
	return r
}

// step cancels every term of the rest that e's leading monomial divides, and reports whether there was one.
func (x *Exact) step(r *derive.Reduction, e *element) bool {
	quotient := r.Rest
	for place, v := range x.image.order.named() {
		if k := x.image.order.exponent(e.lead, place); k > quotient.Degree(v) {
			return false
		} else if k > 0 {
			quotient = quotient.Ring().FromCoeffs(v, quotient.CoeffsIn(v)[k:])
		}
	}
	if quotient.IsZero() {
		return false
	}
	r.Subtract(e.exact, quotient)
	return true
}

// initial returns the coefficient of a monomial in p, a polynomial in the parameters.
func (x *Exact) initial(p *poly.Poly, m monomial) *poly.Poly {
	for place, v := range x.image.order.named() {
		if p.Degree(v) > 0 {
			p = p.CoeffIn(v, x.image.order.exponent(m, place))
		}
	}
	return p
}

func (x *Exact) newElement(e derive.Fact) *element {
	image := x.image.specialise(e.Poly)
	if image.len() == 0 {
		poly.Abort(errUnlucky)
	}
	initial := x.log.Require(x.initial(e.Poly, image.monomial(0)))
	return x.image.newElement(image, &derive.Divisor{Fact: e, Initial: initial})
}

func (x *Exact) add(e derive.Fact) {
	if x.Absurd != 0 {
		return
	}
	if e = x.Reduce(e.Poly).Forward(x.log, e.Line); e.Poly.IsZero() {
		return
	}
	if e = x.log.Cancel(e, nil); e.Poly.IsOne() {
		x.Absurd = e.Line
	}
	x.image.insert(x.newElement(e))
}

func (x *Exact) complete() {
	s := x.image
	for len(s.pairs) > 0 {
		if p := s.nextPair(); s.reduce(s.sPolynomial(p), 0).len() > 0 {
			x.add(x.sPolynomial(p))
		}
	}
	for i, e := range s.basis {
		if s.tailReducible(e) {
			s.basis[i] = x.newElement(x.log.Cancel(x.reduce(e.exact.Poly, e).Forward(x.log, e.exact.Line), nil))
		}
	}
}

func (x *Exact) sPolynomial(p pair) derive.Fact {
	_, a, b := x.initial(p.b.exact.Poly, p.b.lead).GCDCofactors(x.initial(p.a.exact.Poly, p.a.lead))
	o, ring := x.image.order, x.image.ring
	for place, v := range o.named() {
		a = a.Mul(ring.VarPow(v, o.exponent(p.lcm, place)-o.exponent(p.a.lead, place)))
		b = b.Mul(ring.VarPow(v, o.exponent(p.lcm, place)-o.exponent(p.b.lead, place)))
	}
	return x.log.Combine(a, p.a.exact.Fact, b.Neg(), p.b.exact.Fact)
}

// Contains reports whether p seems to lie in the ideal.
func (x *Exact) Contains(p *poly.Poly) bool { return x.image.Reduce(p).IsZero() }
