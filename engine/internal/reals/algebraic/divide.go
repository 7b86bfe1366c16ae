package algebraic

import (
	"math/big"
	"slices"
)

// Divide returns p/d, if that is a polynomial over the integers. d is not 0.
func (r *Ring) Divide(p, d Poly) (_ Poly, exact bool) {
	if p.IsZero() || p.Level() < d.Level() {
		return Poly{}, p.IsZero()
	}
	if p.c == nil {
		r.Spend(32 + len(p.n.Bits())*len(d.n.Bits()))
		quotient, rest := new(big.Int).QuoRem(p.n, d.n, new(big.Int))
		return Integer(quotient), rest.Sign() == 0
	}
	by := d.Coefficients(p.level)
	n := len(by) - 1
	if len(p.c) <= n {
		return Poly{}, false
	}
	// Each coefficient of p, from the top, gives one of the quotient, until the last n must be met as they are.
	quotient, opposite := make([]Poly, len(p.c)-n), r.Neg(Collect(p.level, by[:n])).Coefficients(p.level)
	for k, rest := range slices.Backward(p.c) {
		if n > 0 {
			pairs := []Poly{rest, one}
			for j := max(0, k-len(quotient)+1); j <= k && j < len(opposite); j++ {
				pairs = append(pairs, opposite[j], quotient[k-j])
			}
			rest = r.Combine(pairs...)
		}
		if exact = rest.IsZero(); k >= n {
			quotient[k-n], exact = r.Divide(rest, by[n])
		}
		if !exact {
			return Poly{}, false
		}
	}
	return Collect(p.level, quotient), true
}

func (r *Ring) quotient(p, d Poly) Poly {
	q, exact := r.Divide(p, d)
	r.Require(exact, "a division is not exact")
	return q
}

// Remainder returns that of l^k·p by d in the highest variable of d, where l is the leading coefficient of d and k is
// one more than the difference of the degrees. p may have higher variables.
func (r *Ring) Remainder(p, d Poly) Poly {
	n, degree := len(d.c)-1, p.Degree(d.level)
	if degree < n {
		return p
	}
	powers := []Poly{one}
	for k := range degree - n + 1 {
		powers = append(powers, r.Combine(powers[k], d.Lead()))
	}
	tail, x := r.Neg(Collect(d.level, d.c[:n])), Variable(d.level)
	lead := r.Combine(d.Lead(), x)
	return p.below(d.level, func(p Poly) Poly {
		// Horner's rule, in which each step multiplies by l·x and replaces l·x^n by the tail.
		c := p.Coefficients(d.level)
		steps := max(0, len(c)-n)
		rest := Collect(d.level, c[steps:])
		for k := 1; k <= steps; k++ {
			var top Poly
			if own := rest.Coefficients(d.level); len(own) == n {
				top, rest = own[n-1], Collect(d.level, own[:n-1])
			}
			rest = r.Combine(rest, lead, top, tail, c[steps-k], powers[k])
		}
		if missing := len(powers) - 1 - steps; missing > 0 {
			return r.Combine(rest, powers[missing])
		}
		return rest
	})
}

// pseudoQuotient returns the quotient that goes with Remainder. p has the level of d, and at least its degree.
func (r *Ring) pseudoQuotient(p, d Poly) Poly {
	return r.quotient(r.Combine(p, r.Power(d.Lead(), len(p.c)-len(d.c)+1), r.Remainder(p, d), minusOne), d)
}

// subresultants returns, up to sign and by falling degree, the one of p and q that has the lower degree, and then each
// subresultant S_j that has the degree j. p and q have the same level.
//
// Where the leading coefficients of p and q do not vanish, their gcd is the last of the list whose own does not.
func (r *Ring) subresultants(p, q Poly) []Poly {
	if len(p.c) < len(q.c) {
		p, q = q, p
	}
	level, chain := p.level, []Poly{q}
	s := r.Power(q.Lead(), len(p.c)-len(q.c))
	for a, b := q, r.Remainder(p, q); !b.IsZero(); s = a.Lead() {
		c := b.Coefficients(level)
		gap, regular := len(a.c)-len(c), b
		for range gap - 1 {
			regular = r.quotient(r.Combine(regular, c[len(c)-1]), s)
		}
		if chain = append(chain, regular); len(c) == 1 {
			break
		}
		a, b = regular, r.quotient(r.Remainder(a, b), r.Combine(r.Power(s, gap), a.Lead()))
	}
	return chain
}

// Resultant returns, up to sign, that of two polynomials of the same level in their highest variable.
func (r *Ring) Resultant(p, q Poly) Poly {
	chain := r.subresultants(p, q)
	if last := chain[len(chain)-1]; last.Level() < p.level {
		return last
	}
	return Poly{}
}

// Discriminant returns, up to sign, that of a polynomial in its highest variable.
func (r *Ring) Discriminant(p Poly) Poly {
	if len(p.c) == 2 {
		return one
	}
	return r.quotient(r.Resultant(p, r.Derivative(p, p.level)), p.Lead())
}
