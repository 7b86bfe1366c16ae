package poly

import "slices"

// PseudoDivide returns quotient, remainder and k with c^k·p = quotient·q + remainder, where c is q.LeadIn(v) and the
// remainder has a lower degree in variable v than q. The power k counts the steps of the long division, so it is at
// most one more than the difference of the degrees. It aborts if q is zero.
func (p *Poly) PseudoDivide(q *Poly, v int) (quotient, remainder *Poly, k int) {
	r := p.ring.join(q.ring)
	steps, rest := pseudoDivide(p.In(r).CoeffsIn(v), q.In(r).CoeffsIn(v))
	terms := make([]*Poly, len(steps))
	lead, scale := q.LeadIn(v), r.One()
	for i, step := range slices.Backward(steps) {
		terms[i] = step.coeff.Mul(scale.Mul(r.VarPow(v, step.degree)))
		if i > 0 {
			scale = scale.Mul(lead)
		}
	}
	return r.Sum(terms...), r.FromCoeffs(v, rest), len(steps)
}

// PseudoRem returns the remainder of PseudoDivide.
func (p *Poly) PseudoRem(q *Poly, v int) *Poly {
	r := p.ring.join(q.ring)
	_, rest := pseudoDivide(p.In(r).CoeffsIn(v), q.In(r).CoeffsIn(v))
	return r.FromCoeffs(v, rest)
}

// coefficients is a polynomial in one variable as CoeffsIn lists it.
type coefficients []*Poly

func (a coefficients) lead() *Poly { return a[len(a)-1] }

func (a coefficients) trim() coefficients {
	for len(a) > 0 && a.lead().IsZero() {
		a = a[:len(a)-1]
	}
	return a
}

func (a coefficients) mapped(f func(*Poly) *Poly) coefficients {
	out := make(coefficients, len(a))
	for k, c := range a {
		out[k] = f(c)
	}
	return out
}

// pseudoDivide returns the term that each step removed, and the remainder.
func pseudoDivide(a, b coefficients) (steps []slice, remainder coefficients) {
	if len(b) == 0 {
		Abort(ErrDivisionByZero)
	}
	a = slices.Clone(a)
	// The coefficients below scaled have not been multiplied by the steps so far, whose product is owed.
	scaled, owed := len(a), b.lead().ring.One()
	catchUp := func(to int) {
		for ; scaled > to; scaled-- {
			a[scaled-1] = a[scaled-1].Mul(owed)
		}
	}
	for len(a) >= len(b) {
		shift := len(a) - len(b)
		scaled = min(scaled, len(a))
		catchUp(shift)
		top := a.lead()
		steps = append(steps, slice{shift, top})
		for k, c := range b[:len(b)-1] {
			a[shift+k] = a[shift+k].Mul(b.lead()).Sub(top.Mul(c))
		}
		if a = a[:len(a)-1].trim(); shift > 0 {
			owed = owed.Mul(b.lead())
		}
	}
	scaled = min(scaled, len(a))
	catchUp(0)
	return steps, a
}
