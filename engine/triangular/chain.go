package triangular

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/poly"
)

// A link solves for one variable. It is reduced by the links before it, so no later link mentions the variable of a link
// of degree 1. Its initial is a unit modulo the links before it, and above degree 1 has none of their variables.
type link struct {
	derive.Divisor
	variable, degree int
}

type chain []*link

func (c chain) reduce(p *poly.Poly) *derive.Reduction {
	r := &derive.Reduction{Rest: p}
	divide := func(l *link) {
		for d := r.Rest.Degree(l.variable); d >= l.degree; d = r.Rest.Degree(l.variable) {
			r.Subtract(&l.Divisor, r.Rest.LeadIn(l.variable).Mul(p.Ring().VarPow(l.variable, d-l.degree)))
		}
	}
	// Each substitution raises the degrees in the algebraic variables, which are best brought down at once.
	algebraic := slices.DeleteFunc(slices.Clone(c), func(l *link) bool { return l.degree == 1 })
	for _, l := range slices.Backward(c) {
		if l.degree == 1 && r.Rest.Degree(l.variable) <= 0 {
			continue
		}
		divide(l)
		for _, a := range slices.Backward(algebraic) {
			divide(a)
		}
	}
	return r
}

// neededFor returns the links that p depends on.
func (c chain) neededFor(p *poly.Poly) (needed chain) {
	used := slices.Clone(p.Vars())
	for _, l := range slices.Backward(c) {
		if slices.Contains(used, l.variable) {
			needed, used = append(needed, l), append(used, l.Poly.Vars()...)
		}
	}
	slices.Reverse(needed)
	return needed
}

// isUnit tells at a random point whether p, which has no unsolved variable, is non-zero at every solution of the chain.
// A wrong answer could make the search miss a proof, but no line rests on it.
func (b *branch) isUnit(p *poly.Poly) bool {
	var equations []*poly.Poly
	var unknowns []int
	for _, l := range b.chain.neededFor(p) {
		equations, unknowns = append(equations, l.Poly), append(unknowns, l.variable)
	}
	if len(equations) == 0 {
		return !p.IsZero()
	}
	ideal := buchberger.New(b.ring, b.point, func(v int) bool { return !slices.Contains(unknowns, v) }, equations, buchberger.Layout{})
	return ideal.And(ideal.Reduce(p)).Empty()
}

// A divisor is a proper factor of the link at some height, modulo the links below it.
type divisor struct {
	height int
	poly   *poly.Poly
}

// invert returns a multiplier that turns p, which is reduced and not zero, into a non-zero polynomial without solved
// variables. If p is a zero divisor it returns the factor of a link that shows so instead.
func (b *branch) invert(p *poly.Poly) (*poly.Poly, *divisor) {
	height := len(b.chain) - 1
	for height >= 0 && p.Degree(b.chain[height].variable) <= 0 {
		height--
	}
	if height < 0 {
		return b.ring.One(), nil
	}
	// Euclid's algorithm on rows r + spare·s with s·p = r, so that both halves are scaled alike.
	v, below := b.chain[height].variable, b.chain[:height]
	r0, s0, r1, s1 := b.chain[height].Poly, b.ring.Zero(), p, b.ring.One()
	for r1.Degree(v) > 0 {
		lead := r1.LeadIn(v)
		if d := b.zeroDivisor(lead); d != nil {
			return nil, d
		}
		quotient, r, k := r0.PseudoDivide(r1, v)
		s := lead.Pow(k).Mul(s0).Sub(quotient.Mul(s1))
		row := b.primitive(below.reduce(r.Add(s.Mul(b.ring.Var(b.spare)))).Rest)
		if r = row.CoeffIn(b.spare, 0); r.IsZero() {
			return nil, &divisor{height, r1.Quo(r1.ContentIn(v)).Primitive()}
		}
		r0, s0, r1, s1 = r1, s1, r, row.CoeffIn(b.spare, 1)
	}
	lower, d := b.invert(b.primitive(r1))
	if d != nil {
		return nil, d
	}
	return b.primitive(b.chain.reduce(lower.Mul(s1)).Rest), nil
}

// zeroDivisor returns the factor of a link if p, which is reduced and not zero, is not a unit.
func (b *branch) zeroDivisor(p *poly.Poly) *divisor {
	if b.isUnit(p) {
		return nil
	}
	_, d := b.invert(b.primitive(p))
	return d
}

// primitive divides p by its content in the parameters and the free variables.
func (b *branch) primitive(p *poly.Poly) *poly.Poly {
	return p.Quo(derive.Content(p, func(v int) bool { return b.roles[v] == parameter || b.roles[v] == free })).Primitive()
}
