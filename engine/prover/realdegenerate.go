package prover

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
	"github.com/omcas/omcas/engine/triangular"
)

// A real figure is degenerate if the Jacobian of the equations in the variables drops rank there, and a border vanishes.
// The borders are polynomials in the parameters alone, so a condition that excludes one never loses a whole component.

// isSmooth reports whether the Jacobian has full row rank at rounded values of the variables. A mistake can only choose
// the weaker of two claims, either of which then needs its certificate.
func (j *job) isSmooth(values []float64) bool {
	const noise = 1e-9
	// Each entry has the size of the terms that were added up to it.
	type entry struct{ value, size float64 }
	var rows [][]entry
	var pivots []int
	for _, e := range polys(j.Given, cert.Equal) {
		row := make([]entry, len(values))
		for _, v := range e.Vars() {
			if !j.isParameter(v) {
				row[v].value, row[v].size = descent.NewPoly(e.Derivative(v)).At(values)
			}
		}
		for i, earlier := range rows {
			scale := row[pivots[i]].value / earlier[pivots[i]].value
			for v, a := range earlier {
				row[v] = entry{row[v].value - scale*a.value, row[v].size + math.Abs(scale)*a.size}
			}
		}
		pivot := slices.IndexFunc(row, func(a entry) bool { return math.Abs(a.value) > noise*a.size })
		if pivot < 0 {
			return false
		}
		rows, pivots = append(rows, row), append(pivots, pivot)
	}
	return true
}

// realParts splits the hypotheses into triangular sets. They have all figures at which none of the conditions vanishes.
func (j *job) realParts() (parts []*triangular.Part, conditions []*poly.Poly) {
	d := j.newHypotheses().decompose(nil)
	for _, c := range d.Conditions() {
		conditions = realroot.AppendFactors(conditions, c.In(j.Ring))
	}
	return d.Parts, conditions
}

// borders returns the polynomials in the parameters where the triangular sets fail, or have a multiple solution.
func (j *job) borders() []*poly.Poly {
	parts, borders := j.realParts()
	for _, part := range parts {
		set, solved := part.Equations()
		for i, p := range set {
			borders = appendNorms(borders, p.Derivative(solved[i]), set[:i+1], solved[:i+1])
		}
	}
	slices.SortStableFunc(borders, func(p, q *poly.Poly) int { return p.Len() - q.Len() })
	return slices.DeleteFunc(borders, func(p *poly.Poly) bool { return !j.inParameters(p) })
}

// noCoincidence says that no conclusion holds by chance: if its polynomial is zero, it is so on a whole component.
func (q *inquiry) noCoincidence() *reals.Formula {
	parts, conditions := q.realParts()
	either := reals.Either()
	for _, part := range parts {
		set, solved := part.Equations()
		norms := slices.Clone(conditions)
		for _, c := range q.Show {
			if c.Relation.Holds(0) {
				norms = appendNorms(norms, c.Poly, set, solved)
			}
		}
		onPart := reals.All(q.nonZero(norms)...)
		for _, p := range set {
			onPart.Parts = append(onPart.Parts, q.formula(Constraint{p.Primitive(), cert.Equal}))
		}
		either.Parts = append(either.Parts, onPart)
	}
	return either
}

func (j *job) inParameters(p *poly.Poly) bool {
	return !slices.ContainsFunc(p.Vars(), func(v int) bool { return !j.isParameter(v) })
}

// appendNorms appends irreducible polynomials without the solved variables. Where neither they nor the initials
// vanish, p is zero only on the components of the triangular set on which it is zero throughout.
func appendNorms(norms []*poly.Poly, p *poly.Poly, set []*poly.Poly, solved []int) []*poly.Poly {
	for _, f := range realroot.AppendFactors(nil, triangular.SuccessiveRemainder(p, set, solved)) {
		top := triangular.MainVariable(f, solved)
		if top < 0 {
			norms = realroot.AppendFactors(norms, f)
		} else if resultant := set[top].Resultant(f, solved[top]); vanishesSomewhere(resultant, set[:top], solved[:top]) {
			norms = realroot.AppendFactors(norms, productOfNonZeroValues(f, set, solved))
		} else {
			norms = appendNorms(norms, resultant, set[:top], solved[:top])
		}
	}
	return norms
}

// norm returns the product of p's values on a triangular set, times powers of the initials.
func norm(p *poly.Poly, set []*poly.Poly, solved []int) *poly.Poly {
	for i, x := range slices.Backward(solved) {
		if p.Degree(x) > 0 {
			p = set[i].In(p.Ring()).Resultant(p, x)
		}
	}
	return p
}

// vanishesSomewhere reports whether p is zero on a whole component of a triangular set. One point at which its norm is not zero says no.
func vanishesSomewhere(p *poly.Poly, set []*poly.Poly, solved []int) bool {
	point, random := map[int]*big.Rat{}, rand.New(rand.NewPCG(p.Hash(), 1))
	for x := range p.Ring().NumVars() {
		if !slices.Contains(solved, x) {
			point[x] = big.NewRat(1+random.Int64N(1<<20), 1)
		}
	}
	special := make([]*poly.Poly, len(set))
	for i, link := range set {
		if special[i] = link.Specialize(point); special[i].Degree(solved[i]) < link.Degree(solved[i]) {
			return true
		}
	}
	return norm(p.Specialize(point), special, solved).IsZero()
}

// productOfNonZeroValues is the lowest coefficient of the polynomial whose roots are p's values on a triangular set.
func productOfNonZeroValues(p *poly.Poly, set []*poly.Poly, solved []int) *poly.Poly {
	ring := p.Ring()
	wider, z := withSpare(ring)
	coefficients := norm(wider.Var(z).Sub(p.In(wider)), set, solved).CoeffsIn(z)
	return coefficients[slices.IndexFunc(coefficients, func(c *poly.Poly) bool { return !c.IsZero() })].In(ring)
}

// withSpare returns a ring with one more variable, and that variable.
func withSpare(ring *poly.Ring) (*poly.Ring, int) {
	name := "z"
	for slices.Contains(ring.Names(), name) {
		name += "z"
	}
	return ring.Derive(0, append(slices.Clone(ring.Names()), name)...), ring.NumVars()
}
