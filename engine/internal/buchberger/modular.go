package buchberger

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// A polynomial lists its terms from the greatest down.
type polynomial struct {
	monomials    []uint64
	coefficients []uint64
}

func (p polynomial) len() int { return len(p.coefficients) }

func (p polynomial) monomial(i int) monomial {
	w := len(p.monomials) / len(p.coefficients)
	return p.monomials[i*w : (i+1)*w]
}

func (p *polynomial) push(m monomial, c uint64) {
	p.monomials, p.coefficients = append(p.monomials, m...), append(p.coefficients, c)
}

// specialise returns p modulo the prime, with the known values in place of their variables.
func (s *Ideal) specialise(p *poly.Poly) polynomial {
	var terms polynomial
	m, variables := s.order.one(), p.Vars()
	s.spend(p.Len() * (60 + 4*len(s.place)))
	var exponents []uint32
	for i := range p.Len() {
		exponents = p.Exponents(i, exponents)
		c := p.NumeratorMod(i, s.field)
		clear(m)
		for _, v := range variables {
			switch e := exponents[v]; {
			case e == 0:
			case !s.known[v]:
				s.order.raise(m, s.place[v], int(e))
			case e == 1:
				c = s.field.Mul(c, s.values[v])
			default:
				c = s.field.Mul(c, s.field.Pow(s.values[v], uint64(e)))
			}
		}
		terms.push(m, c)
	}
	return s.collect(terms)
}

// collect sorts terms and adds up those with one monomial.
func (s *Ideal) collect(terms polynomial) (sum polynomial) {
	sorted := make([]int, terms.len())
	for i := range sorted {
		sorted[i] = i
	}
	slices.SortFunc(sorted, func(i, j int) int { return slices.Compare(terms.monomial(j), terms.monomial(i)) })
	for k := 0; k < len(sorted); {
		m, c := terms.monomial(sorted[k]), uint64(0)
		for ; k < len(sorted) && slices.Equal(m, terms.monomial(sorted[k])); k++ {
			c = s.field.Add(c, terms.coefficients[sorted[k]])
		}
		if c != 0 {
			sum.push(m, c)
		}
	}
	return sum
}

// addMultiple returns p, from its term number from, plus c·m·q. It builds the result in the room of into.
func (s *Ideal) addMultiple(into, p polynomial, from int, c uint64, m monomial, q polynomial) polynomial {
	s.spend(100 + 2*len(s.basis) + (p.len()-from+3*q.len())*(4+len(m)/2))
	sum := polynomial{into.monomials[:0], into.coefficients[:0]}
	w, product := len(m), s.product
	for j, b := range q.coefficients {
		product.setProduct(m, q.monomials[j*w:][:w])
		start, relation := from, -1
		for ; from < p.len(); from++ {
			if relation = slices.Compare(p.monomials[from*w:][:w], product); relation <= 0 {
				break
			}
		}
		sum.monomials = append(sum.monomials, p.monomials[start*w:from*w]...)
		sum.coefficients = append(sum.coefficients, p.coefficients[start:from]...)
		coefficient := s.field.Mul(c, b)
		if relation == 0 {
			coefficient = s.field.Add(coefficient, p.coefficients[from])
			from++
		}
		if coefficient != 0 {
			sum.push(product, coefficient)
		}
	}
	sum.monomials = append(sum.monomials, p.monomials[from*w:]...)
	sum.coefficients = append(sum.coefficients, p.coefficients[from:]...)
	return sum
}

// reduce returns the remainder of p, whose first keep terms are left as they are.
func (s *Ideal) reduce(p polynomial, keep int) (remainder polynomial) {
	buffers := &s.buffers
	quotient := s.order.one()
	for i := 0; i < p.len(); {
		m := p.monomial(i)
		// The least divisor keeps the terms that a step brings in low.
		k := slices.IndexFunc(s.basis, func(e *element) bool { return e.lead.divides(m) })
		if k < 0 || remainder.len() < keep {
			remainder.push(m, p.coefficients[i])
			i++
			continue
		}
		by := s.basis[k]
		p = s.addMultiple(buffers[0], p, i, s.field.Neg(p.coefficients[i]), quotient.setQuotient(m, by.lead), by.polynomial)
		buffers[0], buffers[1], i = buffers[1], p, 0
	}
	return remainder
}

func (s *Ideal) sPolynomial(p pair) polynomial {
	quotient := s.order.one()
	first := s.addMultiple(polynomial{}, polynomial{}, 0, 1, quotient.setQuotient(p.lcm, p.a.lead), p.a.polynomial)
	return s.addMultiple(polynomial{}, first, 0, s.field.Neg(1), quotient.setQuotient(p.lcm, p.b.lead), p.b.polynomial)
}
