package poly

import (
	"cmp"
	"math/big"
	"slices"
)

// Factoring takes the cheap steps first, and each that succeeds leaves smaller problems:
//
//  1. Remove monomials, and the content in each variable. What is then linear in a variable is irreducible.
//  2. What is quadratic in a variable splits just if its discriminant is a square.
//  3. What is homogeneous under some weights loses a variable.
//  4. Separate repeated factors, in factor_squarefree.go.
//
// What is left goes to factor_finite.go if it is over GF(p), to factor_zassenhaus.go if it has one variable, and to
// factor_wang.go if it has several.

// A Factor is a Primitive polynomial that is not constant, and how often it divides another.
type Factor struct {
	Poly         *Poly
	Multiplicity int
}

// Factor returns p as unit times powers of distinct irreducible factors, ordered by total degree and then by their terms.
// Zero has the unit 0 and no factors.
func (p *Poly) Factor() (unit *big.Rat, factors []Factor) {
	if p.IsConstant() {
		return p.Content(), nil
	}
	primitive := p.Primitive()
	m := primitive.monomialContent()
	for _, v := range m.Vars() {
		factors = append(factors, Factor{p.ring.Var(v), m.Degree(v)})
	}
	factors = appendFactors(factors, primitive.overMonomial(m), 1)
	slices.SortFunc(factors, func(a, b Factor) int { return compareFactors(a.Poly, b.Poly) })
	return p.Content(), factors
}

func compareFactors(a, b *Poly) int {
	if c := cmp.Compare(a.TotalDegree(), b.TotalDegree()); c != 0 {
		return c
	}
	l := a.ring.commonLayout(false, a, b)
	c := cmp.Or(slices.Compare(b.packed(l)[:l.words], a.packed(l)[:l.words]), cmp.Compare(a.Len(), b.Len()), slices.Compare(b.packed(l), a.packed(l)))
	for i := 0; c == 0 && i < a.Len(); i++ {
		c = a.nums.at(i).add(b.nums.at(i).neg()).sign()
	}
	return c
}

// appendFactors appends the factors of a power of p, which is Primitive and has no variable as a factor.
func appendFactors(factors []Factor, p *Poly, multiplicity int) []Factor {
	if p.IsConstant() {
		return factors
	}
	vars, degrees := p.support()
	if len(vars) == 1 && degrees[0] <= maxShortDegree && p.ring.hasWordPrime() {
		return p.appendShortFactors(factors, vars[0], multiplicity)
	}
	for i, v := range vars {
		if p.termsWith(v, int(degrees[i])) > 1 && p.termsWith(v, 0) > 1 {
			if content := p.ContentIn(v); !content.IsConstant() {
				return appendFactors(appendFactors(factors, content, multiplicity), p.Quo(content), multiplicity)
			}
		}
		if degrees[i] == 1 {
			return append(factors, Factor{p, multiplicity})
		}
	}
	// Every factor now has every variable.
	if i := slices.Index(degrees, 2); i >= 0 && p.ring.prime != 2 {
		if halves, decided := p.splitQuadratic(vars[i]); decided {
			return appendHalves(factors, halves, multiplicity)
		}
	}
	if g := findGrading(p); g != nil {
		for _, f := range appendFactors(nil, g.flatten(p), multiplicity) {
			factors = append(factors, Factor{g.restore(f.Poly), f.Multiplicity})
		}
		return factors
	}
	order := p.factoringOrder(vars, degrees)
	parts := []Factor{{p, 1}}
	if !p.looksSquareFreeIn(order[0]) {
		parts = p.squareFreeParts()
	}
	for _, part := range parts {
		if part.Multiplicity > 1 || len(parts) > 1 {
			factors = appendFactors(factors, part.Poly, multiplicity*part.Multiplicity)
			continue
		}
		for _, f := range p.irreducibles(order) {
			factors = append(factors, Factor{f, multiplicity})
		}
	}
	return factors
}

// maxDiscriminantTerms bounds the quadratics that are split by a square root, which takes quadratic time.
const maxDiscriminantTerms = 60

// splitQuadratic returns the one or two factors of a polynomial of degree 2 in v that has no factor free of v.
func (p *Poly) splitQuadratic(v int) (factors []*Poly, decided bool) {
	var s sampler
	for try := 0; try < 3 && p.ring.large == nil; try++ {
		f := s.field(p.ring)
		c := p.alongAxis(f, p.termValues(f, s.point(f, len(p.ring.names)), v), v, 2)
		half := f.Mul(c[1], f.Prime()/2) // up to its sign
		if isNonSquare(f, f.Sub(f.Mul(half, half), f.Mul(c[0], c[2]))) {
			return []*Poly{p}, true
		}
	}
	if p.Len() > maxDiscriminantTerms {
		return nil, false
	}
	c := p.CoeffsIn(v)
	root, ok := c[1].Mul(c[1]).Sub(c[0].Mul(c[2].ScaleInt(4))).Sqrt()
	if !ok {
		return []*Poly{p}, true
	}
	first := p.Derivative(v).Add(root).primitiveIn(v)
	return []*Poly{first, p.Quo(first)}, true
}

func appendHalves(factors []Factor, halves []*Poly, multiplicity int) []Factor {
	if len(halves) == 2 && halves[0].Equal(halves[1]) {
		return append(factors, Factor{halves[0], 2 * multiplicity})
	}
	for _, half := range halves {
		factors = append(factors, Factor{half, multiplicity})
	}
	return factors
}

// factoringOrder starts with a variable of low degree whose leading coefficient is short.
func (p *Poly) factoringOrder(vars []int, degrees []uint64) permutation {
	leads, degree := map[int]int{}, map[int]int{}
	for i, v := range vars {
		leads[v], degree[v] = p.termsWith(v, int(degrees[i])), int(degrees[i])
	}
	order := permutation(slices.Clone(vars))
	slices.SortStableFunc(order, func(v, w int) int { return cmp.Or(leads[v]-leads[w], degree[v]-degree[w]) })
	slices.SortStableFunc(order[1:], func(v, w int) int { return degree[v] - degree[w] })
	return order
}

// looksSquareFreeIn reports true only if no repeated factor of p has variable v.
func (p *Poly) looksSquareFreeIn(v int) bool {
	switch r := p.ring; {
	case r.prime != 0 && len(p.Vars()) == 1:
		return r.ownField().looksSquareFreeIn(p, v)
	case !r.hasPlainImages():
		return r.fieldFor(p.Degrees(), p.Len(), 0).looksSquareFreeIn(p, v)
	}
	var s sampler
	f, degree := s.field(p.ring), p.Degree(v)
	dense := p.ring.dense(f)
	image := p.alongAxis(f, p.termValues(f, s.point(f, len(p.ring.names)), v), v, degree)
	return image[degree] != 0 && dense.ScaledGCD(dense.Derivative(image), image).Degree() == 0
}

// irreducibles factors a square-free polynomial whose factors all have every variable of order.
func (p *Poly) irreducibles(order permutation) []*Poly {
	switch {
	case p.ring.prime != 0:
		return p.factorFinite(order)
	case len(order) == 1:
		return factorInPowers(p, order[0])
	}
	factors := factorMultivariate(order.apply(p), len(order))
	return coefficients(factors).mapped(func(f *Poly) *Poly { return order.undo(f).Primitive() })
}
