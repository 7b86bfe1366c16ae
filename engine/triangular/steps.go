package triangular

import (
	"cmp"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/poly"
)

// times derives that the remainder of a multiple of an equation is zero.
func (b *branch) times(multiplier *poly.Poly, e derive.Fact) derive.Fact {
	line := b.log.Zero(cert.Product(cert.Poly(multiplier), e.Line), cert.Step{From: cert.Product(cert.Poly(multiplier), e.Line)})
	return b.chain.reduce(multiplier.Mul(e.Poly)).Forward(b.log, line)
}

// doubtfulFactor returns an irreducible factor of p that is neither in the parameters alone nor known to be non-zero.
func (b *branch) doubtfulFactor(p *poly.Poly) *poly.Poly {
	if _, p = derive.Strip(p, b.nonZero); b.log.Generic(p) {
		return nil
	}
	_, factors := p.Quo(derive.Content(p, b.log.IsParameter)).Factor()
	return factors[0].Poly
}

// constrain deals with the first equation of the work, which has no unknown.
func (b *branch) constrain() *node {
	e := b.work[0]
	if len(b.having(solved, e.Poly)) == 0 {
		// It ties a free variable down, so everything above that has to be solved again.
		v := b.simplestVariable(e.Poly, b.having(free, e.Poly))
		b.work = b.work[1:]
		b.reopen(0)
		b.roles[v], b.work, b.unchecked = unsolved, []equation{e}, slices.Clone(b.nonZero)
		return nil
	}
	multiplier, d := b.invert(e.Poly)
	if d != nil {
		return b.splitLink(d)
	}
	b.parked, b.work = append(b.parked, b.work...), []equation{{Fact: b.times(multiplier, e.Fact)}}
	return nil
}

// adjoin makes the first equation of the work, whose one unknown is v, the next link.
func (b *branch) adjoin(v int) *node {
	e := b.work[0].Fact
	initial := e.Poly.LeadIn(v)
	if b.system.KeepInitials && e.Poly.Degree(v) == 1 && b.keepInitial(initial) {
		b.addLink(e, v)
		return nil
	}
	multiplier, d := b.invert(b.primitive(initial))
	if d != nil {
		return b.splitLink(d)
	}
	if slices.Contains(b.roles, free) {
		if f := b.doubtfulFactor(b.chain.reduce(multiplier.Mul(initial)).Rest); f != nil {
			return b.split(f, cert.Poly(f), nil, nil)
		}
	}
	if !multiplier.IsConstant() {
		// With the new initial the equation may factor.
		b.work[0] = equation{Fact: b.times(multiplier, e)}
		return nil
	}
	b.addLink(e, v)
	return nil
}

// keepInitial makes conditions of an initial's factors as they are, if they are units whose norms would be large.
func (b *branch) keepInitial(initial *poly.Poly) bool {
	var tower []cert.Equation
	degree := 1
	for _, l := range b.chain.neededFor(initial) {
		tower, degree = append(tower, cert.Equation{Line: l.Line, Poly: l.Poly}), min(degree*l.degree, 1<<20)
	}
	if b.assuming || len(b.system.Parameters) == 0 || slices.Contains(b.roles, free) || degree < LargeDegree || !b.isUnit(initial) {
		return false
	}
	for f := b.doubtfulFactor(initial); f != nil; f = b.doubtfulFactor(initial) {
		line, ok := b.log.Invertible(f, tower)
		if !ok {
			return false
		}
		b.nonZero = append(b.nonZero, derive.Fact{Poly: f, Line: line})
	}
	return true
}

// addLink moves the first equation of the work to the chain.
func (b *branch) addLink(e derive.Fact, v int) {
	known, generic := derive.Strip(e.Poly.LeadIn(v), b.nonZero)
	known.Powers = append(known.Powers, b.log.Require(generic).Powers...)
	b.chain = append(b.chain, &link{derive.Divisor{Fact: e, Initial: known}, v, e.Poly.Degree(v)})
	b.roles[v], b.work = solved, b.work[1:]
}

// eliminate takes one step of Euclid's algorithm on the work, where every equation has several unknowns.
func (b *branch) eliminate() *node {
	if b.cramer() {
		return nil
	}
	if b.eliminating < 0 || b.roles[b.eliminating] != unsolved || b.occurrences(b.eliminating) == 0 {
		b.eliminating = b.chooseVariable()
	}
	v := b.eliminating
	i := b.pivot(v)
	pivot := b.work[i].Fact
	if b.occurrences(v) == 1 {
		b.parked, b.work = append(b.parked, b.work[i]), slices.Delete(b.work, i, i+1)
		return nil
	}
	initial := pivot.Poly.LeadIn(v)
	if len(b.having(unsolved, initial))+len(b.having(free, initial)) == 0 {
		if d := b.zeroDivisor(initial); d != nil {
			return b.splitLink(d)
		}
	} else if f := b.doubtfulFactor(initial); f != nil {
		return b.split(f, cert.Poly(f), func(zero *branch, isZero derive.Fact) {
			top := initial.Quo(f).Mul(b.ring.VarPow(v, pivot.Poly.Degree(v)))
			zero.work[i] = equation{Fact: b.log.Combine(b.ring.One(), pivot, top.Neg(), isZero)}
		}, nil)
	}
	for j, e := range b.work {
		if j != i && e.Poly.Degree(v) > 0 {
			quotient, _, k := e.Poly.PseudoDivide(pivot.Poly, v)
			b.work[j] = equation{Fact: b.log.Combine(initial.Pow(k), e.Fact, quotient.Neg(), pivot)}
		}
	}
	return nil
}

// cramer solves two linear equations in two unknowns by their determinant. Elimination would also divide by one of
// the coefficients, and so bring in a condition that the statement does not need.
func (b *branch) cramer() bool {
	if len(b.work) != 2 || slices.Contains(b.roles, free) {
		return false
	}
	e, f := b.work[0].Fact, b.work[1].Fact
	unknowns := b.having(unsolved, e.Poly)
	if len(unknowns) != 2 || !slices.Equal(unknowns, b.having(unsolved, f.Poly)) {
		return false
	}
	var matrix []*poly.Poly
	for _, v := range unknowns {
		for _, p := range []*poly.Poly{e.Poly, f.Poly} {
			if matrix = append(matrix, p.LeadIn(v)); p.Degree(v) > 1 || len(b.having(unsolved, p.LeadIn(v))) > 0 {
				return false
			}
		}
	}
	if !b.isUnit(matrix[0].Mul(matrix[3]).Sub(matrix[1].Mul(matrix[2]))) {
		return false
	}
	for i := range b.work {
		_, first, second := matrix[2*i].GCDCofactors(matrix[2*i+1])
		b.work[i] = equation{Fact: b.log.Combine(second, e, first.Neg(), f)}
	}
	return true
}

func (b *branch) occurrences(v int) (n int) {
	for _, e := range b.work {
		if e.Poly.Degree(v) > 0 {
			n++
		}
	}
	return n
}

// cost ranks p as a divisor in v: by degree, then by how likely its initial is to force a split, then by size.
func (b *branch) cost(p *poly.Poly, v int) []int {
	initial := p.LeadIn(v)
	return []int{p.Degree(v), len(b.having(unsolved, initial)), initial.Len(), p.Len()}
}

func (b *branch) pivot(v int) int {
	best := -1
	for i, e := range b.work {
		if e.Poly.Degree(v) > 0 && (best < 0 || slices.Compare(b.cost(e.Poly, v), b.cost(b.work[best].Poly, v)) < 0) {
			best = i
		}
	}
	return best
}

// chooseVariable returns the unknown of the work that is cheapest to eliminate.
func (b *branch) chooseVariable() int {
	costs := map[int][]int{}
	var unknowns []int
	for v, r := range b.roles {
		if n := b.occurrences(v); r == unsolved && n > 0 {
			cost := b.cost(b.work[b.pivot(v)].Poly, v)
			costs[v], unknowns = []int{min(n, 2), cost[0], cost[1], n, cost[2], cost[3]}, append(unknowns, v)
		}
	}
	return slices.MinFunc(unknowns, func(v, w int) int { return cmp.Or(slices.Compare(costs[v], costs[w]), w-v) })
}
