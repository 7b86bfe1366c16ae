// Package tags makes a Gröbner basis computation keep its cofactors, over any coefficients.
//
// Generator f_i becomes m·f_i - e_i, with new variables m, the mark, and e_i, its tag. Every combination is then
// m·g - Σ c_i·e_i with g = Σ c_i·f_i, so a remainder of m·t that is free of the mark holds the cofactors of t.
package tags

import (
	"errors"
	"fmt"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A Tagging is some generators with their tags.
type Tagging struct {
	// Ring has the mark, the tags, and then the variables of the generators.
	Ring *poly.Ring
	// Order puts the terms with the mark first.
	Order      monomial.Order
	Generators []*poly.Poly
	plain      *poly.Ring
}

// New tags the generators.
func New(ring *poly.Ring, generators []*poly.Poly) *Tagging {
	names := make([]string, 1+len(generators)+ring.NumVars())
	for v := range names {
		names[v] = fmt.Sprint("v", v)
	}
	t := &Tagging{Ring: ring.Derive(ring.Characteristic(), names...), Order: monomial.Weighted([]int{1}, monomial.GrevLex), plain: ring}
	t.Generators = t.Mark(generators)
	for i, marked := range t.Generators {
		t.Generators[i] = marked.Sub(t.Ring.Var(1 + i))
	}
	return t
}

// shifted returns, for each of so many variables, its number plus an offset.
func shifted(count, offset int) []int {
	numbers := make([]int, count)
	for v := range numbers {
		numbers[v] = v + offset
	}
	return numbers
}

// Mark returns the polynomials times the mark.
func (t *Tagging) Mark(polys []*poly.Poly) (marked []*poly.Poly) {
	target := shifted(t.plain.NumVars(), t.Ring.NumVars()-t.plain.NumVars())
	for _, p := range polys {
		marked = append(marked, p.Rename(t.Ring, target).Mul(t.Ring.Var(0)))
	}
	return marked
}

// Plain returns a polynomial without mark or tags to the ring of the generators.
func (t *Tagging) Plain(p *poly.Poly) *poly.Poly {
	return p.Rename(t.plain, shifted(t.Ring.NumVars(), t.plain.NumVars()-t.Ring.NumVars()))
}

// Cofactors returns the coefficient of each tag in a remainder.
func (t *Tagging) Cofactors(remainder *poly.Poly) (cofactors []*poly.Poly) {
	for i := range t.Generators {
		cofactors = append(cofactors, t.Plain(remainder.CoeffIn(1+i, 1)))
	}
	return cofactors
}

// Check multiplies cofactors out, however they were found.
func Check(cofactors, generators []*poly.Poly, target *poly.Poly) error {
	products := make([]*poly.Poly, len(cofactors))
	for i, cofactor := range cofactors {
		products[i] = cofactor.Mul(generators[i])
	}
	if !target.Ring().Sum(products...).Equal(target) {
		return errors.New("internal error: the cofactors do not multiply out to the target")
	}
	return nil
}
