package poly

import "errors"

// The subresultants of a and b are the remainders of Euclid's algorithm, scaled so that their coefficients are minors
// of the Sylvester matrix: they need no fractions, and grow no faster than determinants. The last is the resultant.
//
// The method is from Ducos, "Optimizations of the subresultant algorithm" (2000). Subresultant j is regular if it has
// degree j, and its coefficient of x^j is called principal. After a regular one of degree d comes one of some degree
// e < d. Those between are zero, and subresultant e is a multiple of it. The textbook step finds the next one by a
// pseudo-division, and then divides by a large power of the principal coefficient. Ducos divides at each stage of that
// long division, so nothing much longer than the result is ever formed.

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
