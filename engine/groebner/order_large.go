package groebner

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// isFinite reports whether there are finitely many solutions: each variable has a power among the leading monomials.
func (b *Basis) isFinite() bool {
	powers := 0
	for i := range b.shapes {
		if lead := b.Leading(i); int64(slices.Max(lead)) == monomial.Degree(lead) {
			powers++
		}
	}
	return powers == b.layout.Variables
}

// A congruence is a polynomial and its normal form.
type congruence struct{ polynomial, remainder *poly.Poly }

// An echelonForm holds congruences by the first monomial of their remainders, which are monic.
type echelonForm map[string]congruence

// add reduces a congruence by those held. If a remainder is left it is added, and otherwise the polynomial is returned.
func (form echelonForm) add(c congruence) (member *poly.Poly) {
	for !c.remainder.IsZero() {
		key, factor := fmt.Sprint(c.remainder.Exponents(0, nil)), c.remainder.Coeff(0)
		pivot, found := form[key]
		if !found {
			inverse := new(big.Rat).Inv(factor)
			form[key] = congruence{c.polynomial.Scale(inverse), c.remainder.Scale(inverse)}
			return nil
		}
		c = congruence{c.polynomial.Sub(pivot.polynomial.Scale(factor)), c.remainder.Sub(pivot.remainder.Scale(factor))}
	}
	return c.polynomial
}

// convertExactly is FGLM in plain polynomial arithmetic, for a prime that is too large for the kernels. It takes the
// monomials in ascending order. One whose normal form depends on those before it leads a polynomial of the new basis.
func (e engine) convertExactly(ring *poly.Ring, graded []*poly.Poly, order monomial.Order) (*Basis, error) {
	var basis []*poly.Poly
	var leads [][]uint32
	// A candidate's remainder is not reduced until its turn. The least candidate is last.
	candidates, form := []congruence{{ring.One(), ring.One()}}, echelonForm{}
	for len(candidates) > 0 {
		next := candidates[len(candidates)-1]
		candidates = candidates[:len(candidates)-1]
		exponents := next.polynomial.Exponents(0, nil)
		if slices.ContainsFunc(leads, func(lead []uint32) bool { return dividesMonomial(lead, exponents) }) {
			continue
		}
		e.Progress(Progress{Stage: Converting, Left: len(candidates)})
		_, remainders, err := e.divide(ring, []*poly.Poly{next.remainder}, graded, monomial.GrevLex, false)
		if err != nil {
			return nil, err
		}
		if member := form.add(congruence{next.polynomial, remainders[0]}); member != nil {
			basis, leads = append(basis, member), append(leads, exponents)
			continue
		}
		for v := range ring.NumVars() {
			m := next.polynomial.Mul(ring.Var(v))
			at, found := slices.BinarySearchFunc(candidates, m.Exponents(0, nil), func(c congruence, own []uint32) int {
				return order.Compare(own, c.polynomial.Exponents(0, nil))
			})
			if !found {
				candidates = slices.Insert(candidates, at, congruence{m, remainders[0].Mul(ring.Var(v))})
			}
		}
	}
	return withSystem(ring, order, basis, basisOf)
}

func dividesMonomial(a, b []uint32) bool {
	for v := range a {
		if a[v] > b[v] {
			return false
		}
	}
	return true
}
