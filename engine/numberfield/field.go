// Package numberfield finds gcds and factors of polynomials whose coefficients are algebraic numbers.
//
// A field is a tower over Q: each generator is a root of an irreducible polynomial over the generators before it. The
// generators are the last variables of a ring of package poly, so a polynomial over the field is one over Q in its own
// variables and those. It is reduced if its degree in each generator is below that of the generator's polynomial.
// All functions take and return reduced polynomials, and abort as package poly describes.
package numberfield

import (
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// A Field is a number field. It remembers the primes that it has worked with, and so belongs to one goroutine.
type Field struct {
	ring    *poly.Ring
	minimal []*poly.Poly // of each generator, in the order in which they were adjoined
	primes  []*splitPrime
}

// Rationals returns Q, for the polynomials of a ring of characteristic 0.
func Rationals(r *poly.Ring) *Field {
	if r.Characteristic() != 0 {
		poly.Abort(errors.New("a number field has characteristic 0"))
	}
	return &Field{ring: r}
}

// generator returns the variable of generator j. They count down from the ring's last variable.
func (k *Field) generator(j int) int { return k.ring.NumVars() - 1 - j }

// NumVars returns how many of the ring's variables are not generators. They are the first ones.
func (k *Field) NumVars() int { return k.ring.NumVars() - len(k.minimal) }

// variables returns those of p that are not generators.
func (k *Field) variables(p *poly.Poly) []int {
	return slices.DeleteFunc(p.Vars(), func(v int) bool { return v >= k.NumVars() })
}

// Adjoin returns the field in which the last of k's variables has become a root of a polynomial in that variable.
// The caller vouches that the polynomial is irreducible over k.
func (k *Field) Adjoin(minimal *poly.Poly) *Field {
	if !slices.Equal(k.variables(minimal), []int{k.NumVars() - 1}) {
		poly.Abort(errors.New("a generator's polynomial must have the last free variable, and no other"))
	}
	return &Field{ring: k.ring, minimal: append(slices.Clip(k.minimal), k.Monic(minimal))}
}

// Degree returns the dimension of the field over Q.
func (k *Field) Degree() int {
	degree := 1
	for j, m := range k.minimal {
		degree *= m.Degree(k.generator(j))
	}
	return degree
}

// Reduce returns the reduced form of any polynomial of the ring.
func (k *Field) Reduce(p *poly.Poly) *poly.Poly {
	for j, m := range slices.Backward(k.minimal) {
		if v := k.generator(j); p.Degree(v) >= m.Degree(v) {
			_, p, _ = p.PseudoDivide(m, v)
		}
	}
	return p
}

// Mul returns p·q.
func (k *Field) Mul(p, q *poly.Poly) *poly.Poly { return k.Reduce(p.Mul(q)) }

// IsConstant reports whether p lies in the field.
func (k *Field) IsConstant(p *poly.Poly) bool { return len(k.variables(p)) == 0 }

// coefficient returns that of the monomial of term i, an element of the field.
func (k *Field) coefficient(p *poly.Poly, i int) *poly.Poly {
	n, b := k.NumVars(), k.ring.NewBuilder()
	monomial := p.Exponents(i, nil)[:n]
	for i > 0 && slices.Equal(p.Exponents(i-1, nil)[:n], monomial) {
		i--
	}
	for ; i < p.Len(); i++ {
		exponents := p.Exponents(i, nil)
		if !slices.Equal(exponents[:n], monomial) {
			break
		}
		clear(exponents[:n])
		b.AddRat(p.Coeff(i), exponents)
	}
	return b.Poly()
}

// Lead returns the first coefficient in lex order of a polynomial other than zero.
func (k *Field) Lead(p *poly.Poly) *poly.Poly { return k.coefficient(p, 0) }

// Inverse returns 1/c for an element of the field. It aborts if c is zero.
func (k *Field) Inverse(c *poly.Poly) *poly.Poly {
	if c.IsConstant() {
		return k.ring.One().Quo(c)
	}
	return k.rebuild([]*poly.Poly{c}, func(images []*poly.Poly) []*poly.Poly {
		return []*poly.Poly{images[0].Ring().One().Quo(images[0])}
	}, func(results []*poly.Poly) bool { return k.Mul(c, results[0]).IsOne() })[0]
}

// Monic returns p divided by its Lead. Zero stays zero.
func (k *Field) Monic(p *poly.Poly) *poly.Poly {
	if p.IsZero() {
		return p
	}
	return k.Mul(p, k.Inverse(k.Lead(p)))
}
