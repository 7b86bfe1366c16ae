package poly

import (
	"errors"
	"slices"
)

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

// Resultant returns the determinant of the Sylvester matrix of p and q in variable v. It is 0 if either is zero.
func (p *Poly) Resultant(q *Poly, v int) *Poly {
	r := p.ring.join(q.ring)
	m, n := p.Degree(v), q.Degree(v)
	switch {
	case m < 0 || n < 0:
		return r.Zero()
	case m == 0:
		return p.In(r).Pow(n)
	case n == 0:
		return q.In(r).Pow(m)
	}
	return p.Subresultants(q, v)[0]
}

// Subresultants returns the subresultants of p and q in variable v. Entry j, for each j below both degrees,
// has degree at most j; entry 0 is the resultant.
func (p *Poly) Subresultants(q *Poly, v int) []*Poly {
	r := p.ring.join(q.ring)
	a, b := coefficients(p.In(r).CoeffsIn(v)), coefficients(q.In(r).CoeffsIn(v))
	m, n := len(a)-1, len(b)-1
	if m < 1 || n < 1 {
		return nil
	}
	if m < n {
		a, b = b, a
	}
	chain := make([]*Poly, min(m, n))
	for j, s := range subresultants(a, b) {
		if chain[j] = r.FromCoeffs(v, s); m < n && (m-j)*(n-j)%2 == 1 {
			chain[j] = chain[j].Neg()
		}
	}
	return chain
}

// subresultants is Ducos's algorithm. The degree of a is at least that of b, which is positive.
func subresultants(a, b coefficients) []coefficients {
	chain := make([]coefficients, len(b)-1)
	gap := len(a) - len(b)
	steps, next := pseudoDivide(a, b)
	missing := b.lead().Pow(gap + 1 - len(steps))
	if gap%2 == 0 {
		missing = missing.Neg()
	}
	principal := b.lead().Pow(gap)
	for a, b = b, next.mapped(missing.Mul); len(b) > 0; {
		chain[len(a)-2] = b
		regular := b
		if gap := len(a) - len(b); gap > 1 {
			factor := b.lead()
			for range gap - 2 {
				factor = factor.Mul(b.lead()).Quo(principal)
			}
			regular = b.mapped(func(c *Poly) *Poly { return c.Mul(factor).Quo(principal) })
			chain[len(b)-1] = regular
		}
		if len(b) == 1 {
			break
		}
		a, b, principal = regular, nextSubresultant(a, b, regular, principal), regular.lead()
	}
	return chain
}

// nextSubresultant returns subresultant e-1 from a multiple a of subresultant d, subresultant d-1 (b, of degree e),
// subresultant e (regular) and the principal coefficient of subresultant d.
func nextSubresultant(a, b, regular coefficients, principal *Poly) coefficients {
	d, e := len(a)-1, len(b)-1
	zero := principal.ring.Zero()
	// reduced is regular.lead()·x^j modulo b, and sum adds up a[j] times that.
	reduced := regular[:e].mapped((*Poly).Neg)
	sum := a[:e].mapped(regular.lead().Mul)
	var top *Poly
	for j := e; j < d; j++ {
		for k := range sum {
			sum[k] = sum[k].Add(a[j].Mul(reduced[k]))
		}
		top, reduced = reduced[e-1], append(coefficients{zero}, reduced[:e-1]...)
		for k := 0; k < e && j < d-1; k++ {
			reduced[k] = reduced[k].Sub(top.Mul(b[k]).Quo(b.lead()))
		}
	}
	if (d-e)%2 == 0 {
		principal = principal.Neg()
	}
	for k := range sum {
		sum[k] = sum[k].Quo(a.lead()).Add(reduced[k]).Mul(b.lead()).Sub(top.Mul(b[k])).Quo(principal)
	}
	return sum.trim()
}

// Discriminant returns the discriminant of p in variable v. It aborts if v does not occur in p.
func (p *Poly) Discriminant(v int) *Poly {
	n := p.Degree(v)
	if n < 1 {
		Abort(errors.New("the discriminant needs a polynomial of positive degree in " + p.ring.names[v]))
	}
	derivative, lead := p.Derivative(v), p.LeadIn(v)
	// In characteristic p the derivative may lose more than one degree.
	d := p.Resultant(derivative, v).Mul(lead.Pow(n - 1 - derivative.Degree(v))).Quo(lead)
	if n%4 >= 2 {
		return d.Neg()
	}
	return d
}
