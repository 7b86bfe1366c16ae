// Package integerideal answers questions about ideals of polynomials over the integers, where x is not a multiple
// of 2·x. Its polynomials are those of a ring over Q that have integer coefficients.
//
// It is Buchberger's algorithm for strong Gröbner bases, and is far slower than package groebner, to which it
// leaves every question that can be settled over a field.
package integerideal

import (
	"context"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// An element is a polynomial with its leading term, and perhaps its cofactors for the generators.
type element struct {
	*poly.Poly
	coefficient *big.Int
	exponents   []uint32
	cofactors   []*poly.Poly
}

type pair struct {
	f, g *element
	lcm  []uint32
}

type computation struct {
	ring     *poly.Ring
	order    monomial.Order
	elements []*element
	pairs    []pair
}

func newComputation(ctx context.Context, ring *poly.Ring, order monomial.Order) *computation {
	return &computation{ring: ring.WithContext(ctx), order: order}
}

func (c *computation) element(p *poly.Poly, cofactors []*poly.Poly) *element {
	e := &element{Poly: p, cofactors: cofactors}
	if lead := p.Leading(c.order); lead >= 0 {
		e.coefficient, e.exponents = p.Numerator(lead), p.Exponents(lead, nil)
	}
	return e
}

// multiplier returns the term with that coefficient that takes the monomial from to the monomial to.
func (c *computation) multiplier(coefficient *big.Int, from, to []uint32) *poly.Poly {
	exponents := slices.Clone(to)
	for v := range exponents {
		exponents[v] -= from[v]
	}
	b := c.ring.NewBuilder()
	b.AddInt(coefficient, exponents)
	return b.Poly()
}

// combine returns s·f + t·g.
func (c *computation) combine(s *poly.Poly, f *element, t *poly.Poly, g *element) *element {
	c.ring.Poll()
	cofactors := make([]*poly.Poly, len(f.cofactors))
	for i := range cofactors {
		cofactors[i] = s.Mul(f.cofactors[i]).Add(t.Mul(g.cofactors[i]))
	}
	return c.element(s.Mul(f.Poly).Add(t.Mul(g.Poly)), cofactors)
}

func (c *computation) positive(f *element) *element {
	if f.IsZero() || f.coefficient.Sign() > 0 {
		return f
	}
	return c.combine(c.ring.Int(-1), f, c.ring.Zero(), f)
}

func dividesMonomial(a, b []uint32) bool {
	for v := range a {
		if a[v] > b[v] {
			return false
		}
	}
	return true
}

func dividesInteger(a, b *big.Int) bool { return new(big.Int).Rem(b, a).Sign() == 0 }

func (f *element) dividesLead(g *element) bool {
	return dividesMonomial(f.exponents, g.exponents) && dividesInteger(f.coefficient, g.coefficient)
}

// reduce divides each coefficient of f, with remainder, by the least leading coefficient among the divisors whose
// leading monomials divide its monomial. The remainders are not negative.
func (c *computation) reduce(f *element, divisors []*element) *element {
	done := c.ring.Zero()
	for !f.IsZero() {
		var best *element
		for _, g := range divisors {
			if dividesMonomial(g.exponents, f.exponents) && (best == nil || g.coefficient.CmpAbs(best.coefficient) < 0) {
				best = g
			}
		}
		quotient := new(big.Int)
		if best != nil {
			quotient.Div(f.coefficient, best.coefficient)
		}
		if quotient.Sign() != 0 {
			f = c.combine(c.ring.One(), f, c.multiplier(quotient.Neg(quotient), best.exponents, f.exponents), best)
		} else {
			lead := f.Term(f.Leading(c.order))
			done, f = done.Add(lead), c.element(f.Sub(lead), f.cofactors)
		}
	}
	return c.element(done, f.cofactors)
}

// insert adds the remainder of f to the basis. An element whose leading term that divides is reduced in its turn,
// and only the pairs of those that stay are needed.
func (c *computation) insert(f *element) {
	for waiting := []*element{f}; len(waiting) > 0; {
		f, waiting = c.positive(c.reduce(waiting[0], c.elements)), waiting[1:]
		if f.IsZero() {
			continue
		}
		for _, g := range c.elements {
			if f.dividesLead(g) {
				waiting = append(waiting, g)
			}
		}
		c.elements = slices.DeleteFunc(c.elements, f.dividesLead)
		c.pairs = slices.DeleteFunc(c.pairs, func(p pair) bool { return f.dividesLead(p.f) || f.dividesLead(p.g) })
		for _, g := range c.elements {
			lcm := slices.Clone(f.exponents)
			for v := range lcm {
				lcm[v] = max(lcm[v], g.exponents[v])
			}
			c.pairs = append(c.pairs, pair{f, g, lcm})
		}
		c.elements = append(c.elements, f)
	}
}

// step treats the pair with the least common multiple. It adds the combination whose leading coefficient is the gcd
// of the two, and the one in which the leading terms cancel.
func (c *computation) step() {
	at := 0
	for i, p := range c.pairs {
		if c.order.Compare(p.lcm, c.pairs[at].lcm) < 0 {
			at = i
		}
	}
	p := c.pairs[at]
	c.pairs = slices.Delete(c.pairs, at, at+1)
	with := func(s, t *big.Int) *element {
		return c.combine(c.multiplier(s, p.f.exponents, p.lcm), p.f, c.multiplier(t, p.g.exponents, p.lcm), p.g)
	}
	a, b, s, t := p.f.coefficient, p.g.coefficient, new(big.Int), new(big.Int)
	gcd := new(big.Int).GCD(s, t, a, b)
	if gcd.Cmp(a) != 0 && gcd.Cmp(b) != 0 {
		c.insert(with(s, t))
	}
	if gcd.BitLen() > 1 || monomial.Degree(p.lcm) < monomial.Degree(p.f.exponents)+monomial.Degree(p.g.exponents) {
		c.insert(with(s.Quo(b, gcd), t.Neg(t.Quo(a, gcd))))
	}
}

// Basis returns the reduced strong Gröbner basis: the leading term of every member of the ideal is a multiple of one
// of its leading terms. These are positive and ascend.
func Basis(ctx context.Context, ring *poly.Ring, generators []*poly.Poly, order monomial.Order) (_ []*poly.Poly, err error) {
	defer poly.Guard(&err)
	c := newComputation(ctx, ring, order)
	for _, p := range generators {
		c.insert(c.element(p.In(c.ring), nil))
	}
	for len(c.pairs) > 0 {
		c.step()
	}
	slices.SortFunc(c.elements, func(f, g *element) int { return order.Compare(f.exponents, g.exponents) })
	basis := make([]*poly.Poly, len(c.elements))
	for i, f := range c.elements {
		lead := f.Term(f.Leading(order))
		basis[i] = lead.Add(c.reduce(c.element(f.Sub(lead), nil), c.elements).Poly)
	}
	return basis, nil
}

// Reduce returns a remainder of f on division by the divisors. A term is left only if its coefficient is smaller
// than the leading coefficient of each divisor whose leading monomial divides it.
func Reduce(ctx context.Context, f *poly.Poly, divisors []*poly.Poly, order monomial.Order) (_ *poly.Poly, err error) {
	defer poly.Guard(&err)
	c := newComputation(ctx, f.Ring(), order)
	for _, p := range divisors {
		if !p.IsZero() {
			c.elements = append(c.elements, c.element(p.In(c.ring), nil))
		}
	}
	return c.reduce(c.element(f.In(c.ring), nil), c.elements).Poly, nil
}
