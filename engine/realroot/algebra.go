package realroot

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/poly"
)

// maxDimension bounds an algebra, whose matrices hold its square of long numbers.
const maxDimension = 2048

// A vector has rational entries, as integers over one denominator.
type vector struct {
	nums []big.Int
	den  *big.Int
}

func newVector(n int) vector { return vector{make([]big.Int, n), big.NewInt(1)} }

// widen changes the denominator to a multiple of den, and returns that multiple over den.
func (v *vector) widen(den *big.Int) *big.Int {
	g := new(big.Int).GCD(nil, nil, v.den, den)
	factor := new(big.Int).Quo(den, g)
	g.Quo(v.den, g)
	if factor.BitLen() > 1 {
		for i := range v.nums {
			v.nums[i].Mul(&v.nums[i], factor)
		}
		v.den = factor.Mul(factor, v.den)
	}
	return g
}

func (v *vector) push(q *big.Rat) {
	factor := v.widen(q.Denom())
	v.nums = append(v.nums, *factor.Mul(factor, q.Num()))
}

func (v *vector) add(w vector) {
	factor, product := v.widen(w.den), new(big.Int)
	for i := range v.nums {
		v.nums[i].Add(&v.nums[i], product.Mul(factor, &w.nums[i]))
	}
}

func (v *vector) lowestTerms() {
	g, remainder := new(big.Int).Set(v.den), new(big.Int)
	for i := 0; i < len(v.nums) && g.BitLen() > 1; i++ {
		g.GCD(nil, nil, g, remainder.Rem(&v.nums[i], g))
	}
	for i := 0; i < len(v.nums) && g.BitLen() > 1; i++ {
		v.nums[i].Quo(&v.nums[i], g)
	}
	v.den = g.Quo(v.den, g)
}

// An element of an algebra is a sparse vector.
type element struct {
	places []int
	nums   []*big.Int
	den    *big.Int
}

// numeratorAt returns the value of a linear form on e, times both denominators.
func (v vector) numeratorAt(e element) *big.Int {
	var sum, product big.Int
	for k, i := range e.places {
		sum.Add(&sum, product.Mul(&v.nums[i], e.nums[k]))
	}
	return &sum
}

func (v vector) at(e element) *big.Rat {
	return new(big.Rat).SetFrac(v.numeratorAt(e), new(big.Int).Mul(v.den, e.den))
}

// An algebra is a polynomial ring modulo an ideal with finitely many zeros, as a vector space over Q.
type algebra struct {
	ring        *poly.Ring
	normalForms func([]*poly.Poly) []*poly.Poly
	// The basis is the monomials that are their own normal forms. Each but the first is its parent times a variable.
	basis            []*poly.Poly
	parents, factors []int
	places           map[string]int
	generators       []int // the variables of the basis
	trace            vector
}

func key(exponents []uint32) string { return fmt.Sprint(exponents) }

// newAlgebra takes the leading monomials of a Gröbner basis, which include a power of each of the variables.
func newAlgebra(ring *poly.Ring, variables []int, leading [][]uint32, normalForms func([]*poly.Poly) []*poly.Poly) *algebra {
	a := &algebra{ring: ring, normalForms: normalForms, basis: []*poly.Poly{ring.One()}, parents: []int{0}, factors: []int{0}}
	a.places = map[string]int{key(make([]uint32, ring.NumVars())): 0}
	for i := 0; i < len(a.basis); i++ {
		for _, v := range variables {
			exponents := a.basis[i].Exponents(0, nil)
			exponents[v]++
			if slices.ContainsFunc(leading, func(m []uint32) bool { return divides(m, exponents) }) || a.places[key(exponents)] != 0 {
				continue
			}
			if len(a.basis) == maxDimension {
				poly.Abort(fmt.Errorf("%w: the triangular set has more than %d complex solutions", poly.ErrTooLarge, maxDimension))
			}
			if a.places[key(exponents)] = len(a.basis); i == 0 {
				a.generators = append(a.generators, v)
			}
			a.basis, a.parents, a.factors = append(a.basis, a.basis[i].Mul(ring.Var(v))), append(a.parents, i), append(a.factors, v)
		}
	}
	a.findTrace()
	return a
}

func divides(a, b []uint32) bool {
	for v, e := range a {
		if e > b[v] {
			return false
		}
	}
	return true
}

func (a *algebra) elements(ps ...*poly.Poly) []element {
	elements := make([]element, len(ps))
	for k, p := range a.normalForms(ps) {
		e := element{den: p.Denominator()}
		for i := range p.Len() {
			e.places, e.nums = append(e.places, a.places[key(p.Exponents(i, nil))]), append(e.nums, p.Numerator(i))
		}
		elements[k] = e
	}
	return elements
}

// A multiplication lists the products of one polynomial with the basis.
type multiplication struct {
	ring     *poly.Ring
	products []element
	scales   vector // one over each product's denominator
}

func (a *algebra) multiplication(p *poly.Poly) *multiplication {
	products := make([]*poly.Poly, len(a.basis))
	for i, b := range a.basis {
		products[i] = b.Mul(p)
	}
	m := &multiplication{a.ring, a.elements(products...), newVector(0)}
	for _, e := range m.products {
		m.scales.push(new(big.Rat).SetFrac(big.NewInt(1), e.den))
	}
	return m
}

// before returns the linear form that multiplies and then applies the given one.
func (m *multiplication) before(form vector) vector {
	result := vector{make([]big.Int, len(m.products)), new(big.Int).Mul(form.den, m.scales.den)}
	for i, e := range m.products {
		isolate.Spend(m.ring, len(e.places)+4, form.nums[i].BitLen(), e.den.BitLen()+form.den.BitLen()/4)
		result.nums[i].Mul(form.numeratorAt(e), &m.scales.nums[i])
	}
	result.lowestTerms()
	return result
}

// findTrace computes the form that sums a polynomial over the zeros. It is the sum over the basis of "multiply by b and
// take the coefficient of b", which Horner's rule collects from the leaves to the root.
func (a *algebra) findTrace() {
	byVariable := map[int]*multiplication{}
	for _, v := range a.generators {
		byVariable[v] = a.multiplication(a.ring.Var(v))
	}
	sums := make([]vector, len(a.basis))
	for i := range sums {
		sums[i] = newVector(len(a.basis))
		sums[i].nums[i].SetInt64(1)
	}
	for i := len(sums) - 1; i > 0; i-- {
		sums[a.parents[i]].add(byVariable[a.factors[i]].before(sums[i]))
		sums[i] = vector{}
	}
	a.trace = sums[0]
	a.trace.lowestTerms()
}

// characteristic returns the polynomial, in the one variable of line, whose roots are the values of t at the zeros,
// and the forms "multiply by t^i and take the trace" for each i below its degree.
func (a *algebra) characteristic(t *poly.Poly, line *poly.Ring) (*poly.Poly, []vector) {
	n, byT, unit := len(a.basis), a.multiplication(t), a.elements(a.ring.One())[0]
	forms, powerSums, coefficients := []vector{a.trace}, newVector(0), newVector(0)
	coefficients.push(big.NewRat(1, 1))
	for k := 1; k <= n; k++ {
		forms = append(forms, byT.before(forms[k-1]))
		powerSums.push(forms[k].at(unit))
		// Newton's identity.
		var sum, product big.Int
		for j := range k {
			sum.Add(&sum, product.Mul(&coefficients.nums[j], &powerSums.nums[k-1-j]))
		}
		product.Mul(coefficients.den, powerSums.den).Mul(&product, big.NewInt(int64(-k)))
		coefficients.push(new(big.Rat).SetFrac(&sum, &product))
	}
	return coefficients.descending(line).Primitive(), forms[:n]
}

// descending returns the polynomial whose coefficients are the entries, from the highest power down.
func (v vector) descending(line *poly.Ring) *poly.Poly {
	b := line.NewBuilder()
	for i := range v.nums {
		b.AddInt(&v.nums[i], []uint32{uint32(len(v.nums) - 1 - i)})
	}
	return b.Poly().Scale(new(big.Rat).SetFrac(big.NewInt(1), v.den))
}
