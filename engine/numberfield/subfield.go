package numberfield

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// The field that some elements generate is built by linear algebra over Q. An element that is not in the span of the
// subfield's basis becomes its next generator. The basis is extended by the multiples of its powers, until one lies in the
// span of the earlier ones, which gives its minimal polynomial.

// FactorOver is Factor over the subfield that the coefficients of p and the given elements generate.
func (k *Field) FactorOver(p *poly.Poly, elements ...*poly.Poly) []poly.Factor {
	monomials, coefficients := k.terms(p)
	s := k.subfield(slices.Concat(elements, coefficients))
	if s.Degree() == k.Degree() {
		return k.Factor(p)
	}
	terms := make([]*poly.Poly, len(monomials))
	for i, monomial := range monomials {
		_, inside := s.reduce(coefficients[i], s.ring.Zero())
		terms[i] = inside.Neg().Mul(monomial.In(s.ring))
	}
	factors := s.Factor(s.ring.Sum(terms...))
	for i, f := range factors {
		factors[i].Poly = s.outside(f.Poly, 0)
	}
	return factors
}

// Coefficients returns those of p over the field, in lex order.
func (k *Field) Coefficients(p *poly.Poly) []*poly.Poly {
	_, coefficients := k.terms(p)
	return coefficients
}

// terms returns the monomials of p over the field, and their coefficients.
func (k *Field) terms(p *poly.Poly) (monomials, coefficients []*poly.Poly) {
	for i := 0; i < p.Len(); i += coefficients[len(coefficients)-1].Len() {
		b := k.ring.NewBuilder()
		b.AddInt64(1, p.Exponents(i, nil)[:k.NumVars()])
		monomials, coefficients = append(monomials, b.Poly()), append(coefficients, k.coefficient(p, i))
	}
	return monomials, coefficients
}

// A subfield is a tower of its own, in a ring with the same first variables.
type subfield struct {
	*Field
	whole  *Field
	values []*poly.Poly // of its generators, in the whole field
	basis  []element    // whose first monomials in the whole field differ
}

// An element is written both in the whole field and in a subfield.
type element struct{ outside, inside *poly.Poly }

func (k *Field) subfield(elements []*poly.Poly) *subfield {
	// Each generator at least doubles the degree.
	names := k.ring.Names()[:k.NumVars()]
	for size := 2; size <= k.Degree(); size *= 2 {
		names = append(names, fmt.Sprint("generator ", size))
	}
	r := k.ring.Derive(0, names...)
	s := &subfield{Field: Rationals(r), whole: k, basis: []element{{k.ring.One(), r.One()}}}
	slices.SortStableFunc(elements, func(a, b *poly.Poly) int { return a.Len() - b.Len() })
	for _, c := range elements {
		if len(s.basis) == k.Degree() {
			break
		}
		if rest, _ := s.reduce(c, r.Zero()); !rest.IsZero() {
			s.adjoin(rest.Primitive())
		}
	}
	return s
}

// reduce subtracts from both forms of an element the multiples of the basis that cancel its first terms outside.
func (s *subfield) reduce(outside, inside *poly.Poly) (_, _ *poly.Poly) {
	for !outside.IsZero() {
		first := outside.Exponents(0, nil)
		i := slices.IndexFunc(s.basis, func(b element) bool { return slices.Equal(b.outside.Exponents(0, nil), first) })
		if i < 0 {
			break
		}
		c := outside.Coeff(0)
		c.Quo(c, s.basis[i].outside.Coeff(0))
		outside, inside = outside.Sub(s.basis[i].outside.Scale(c)), inside.Sub(s.basis[i].inside.Scale(c))
	}
	return outside, inside
}

func (s *subfield) adjoin(value *poly.Poly) {
	generator, powers := s.ring.Var(s.NumVars()-1), slices.Clone(s.basis)
	for {
		for i, b := range powers {
			powers[i] = element{s.whole.Mul(b.outside, value), b.inside.Mul(generator)}
			outside, inside := s.reduce(powers[i].outside, powers[i].inside)
			if outside.IsZero() {
				s.Field, s.values = s.Adjoin(inside), append(s.values, value)
				return
			}
			s.basis = append(s.basis, element{outside, inside})
		}
	}
}

// outside returns a polynomial in the generators from number j on as one over the whole field.
func (s *subfield) outside(p *poly.Poly, j int) *poly.Poly {
	if j == len(s.values) {
		return p.In(s.whole.ring)
	}
	sum := s.whole.ring.Zero()
	for _, c := range slices.Backward(p.CoeffsIn(s.generator(j))) {
		sum = s.whole.Mul(sum, s.values[j]).Add(s.outside(c, j+1))
	}
	return sum
}
