package triangular

import (
	"cmp"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/blocks"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/poly"
)

type role uint8

const (
	unsolved role = iota
	solved
	free // treated like a parameter, except that a polynomial in it needs a case of its own to be zero
	parameter
)

// A branch is one case of the search. Its chain, equations and non-zero polynomials together are equivalent to the
// hypotheses and the assumptions of the case.
//
// The chain grows from the bottom. The smallest solvable block of the waiting equations becomes the work. There,
// variables are eliminated until an equation has one unknown, and what defines an eliminated variable is parked until
// the rest of the block is solved.
type branch struct {
	*search
	roles                 []role
	chain                 chain
	work, parked, waiting []equation
	eliminating           int // a variable, or -1
	nonZero               []derive.Fact
	unchecked             []derive.Fact // the non-zero polynomials not yet seen to be units modulo the chain
	proofs                []cert.Line   // of the goals
	assuming              bool          // its lines may rest on more than the hypotheses
	violated              bool          // a goal that should not be zero is
}

type equation struct {
	derive.Fact
	given       bool // a hypothesis, which is factored as it was written: reducing it may hide its factors
	irreducible bool // and rid of the factors that are not zero
}

func (b *branch) clone() *branch {
	c := *b
	c.roles, c.chain, c.proofs = slices.Clone(b.roles), slices.Clone(b.chain), slices.Clone(b.proofs)
	c.work, c.parked, c.waiting = slices.Clone(b.work), slices.Clone(b.parked), slices.Clone(b.waiting)
	c.nonZero, c.unchecked = slices.Clone(b.nonZero), slices.Clone(b.unchecked)
	return &c
}

func (b *branch) having(r role, p *poly.Poly) []int {
	return slices.DeleteFunc(slices.Clone(p.Vars()), func(v int) bool { return b.roles[v] != r })
}

// solve takes steps until one of them ends the branch or splits it. A step that does neither returns nil.
func (b *branch) solve() *node {
	for {
		b.ring.Poll()
		for _, step := range []func() *node{b.checkNonZero, b.simplify, b.advance} {
			if n := step(); n != nil {
				return n
			}
		}
	}
}

func (b *branch) advance() *node {
	switch {
	case len(b.work) > 0:
	case len(b.parked) > 0:
		last := len(b.parked) - 1
		b.work, b.parked = append(b.work, b.parked[last]), b.parked[:last]
		return nil
	case len(b.waiting) > 0:
		b.takeBlock()
		return nil
	default:
		return b.finish()
	}
	rank := func(e equation) (unknowns, degree int) {
		variables := b.having(unsolved, e.Poly)
		if len(variables) == 1 {
			degree = e.Poly.Degree(variables[0])
		}
		return len(variables), degree
	}
	slices.SortStableFunc(b.work, func(e, f equation) int {
		m, d := rank(e)
		n, k := rank(f)
		return cmp.Or(m-n, d-k, e.Poly.Len()-f.Poly.Len())
	})
	switch unknowns := b.having(unsolved, b.work[0].Poly); {
	case len(unknowns) == 0:
		return b.constrain()
	case len(unknowns) == 1:
		return b.adjoin(unknowns[0])
	case len(b.work) > 1:
		return b.eliminate()
	case len(b.waiting) > 0:
		b.waiting, b.work, b.parked = slices.Concat(b.work, b.parked, b.waiting), nil, nil
	default:
		main := b.simplestVariable(b.work[0].Poly, unknowns)
		for _, v := range unknowns {
			b.roles[v] = free
		}
		b.roles[main] = unsolved
	}
	return nil
}

func (b *branch) simplestVariable(p *poly.Poly, variables []int) int {
	return slices.MinFunc(variables, func(v, w int) int {
		return cmp.Or(p.Degree(v)-p.Degree(w), p.LeadIn(v).Len()-p.LeadIn(w).Len(), w-v)
	})
}

func (b *branch) takeBlock() {
	mentions := make([][]int, len(b.waiting))
	for i, e := range b.waiting {
		mentions[i] = b.having(unsolved, e.Poly)
	}
	for _, i := range slices.Backward(blocks.First(mentions).Equations) {
		b.work = append(b.work, b.waiting[i])
		b.waiting = slices.Delete(b.waiting, i, i+1)
	}
	b.eliminating = -1
}

// simplify makes each equation of the work reduced and irreducible.
func (b *branch) simplify() *node {
	for i := 0; i < len(b.work); i++ {
		e := &b.work[i]
		if e.given && !e.Poly.IsZero() {
			if n := b.factor(i); n != nil {
				return n
			}
		}
		if r := b.chain.reduce(e.Poly); r.Rest != e.Poly {
			*e = equation{Fact: r.Forward(b.log, e.Line)}
		}
		if e.Poly.IsZero() {
			b.work = slices.Delete(b.work, i, i+1)
			i--
		} else if !e.irreducible {
			if n := b.factor(i); n != nil {
				return n
			}
		}
	}
	return nil
}

func (b *branch) factor(i int) *node {
	e := b.log.Cancel(b.work[i].Fact, b.nonZero)
	if e.Poly.IsOne() {
		return &node{absurd: e.Line}
	}
	_, factors := e.Poly.Factor()
	f, k := factors[0].Poly, factors[0].Multiplicity
	if len(factors) > 1 {
		b.work = slices.Delete(b.work, i, i+1)
		return b.splitProduct(e.Line, f, k, e.Poly.Quo(f.Pow(k)))
	}
	if k > 1 {
		e = derive.Fact{Poly: f, Line: b.log.Zero(cert.Poly(f), cert.Step{From: e.Line, Root: k})}
	}
	b.work[i] = equation{Fact: e, irreducible: true}
	return nil
}

// split searches the cases f = 0 and f != 0. Each of the two functions, if not nil, makes what other changes its case
// needs.
func (b *branch) split(f *poly.Poly, as cert.Expr, ifZero, ifNot func(*branch, derive.Fact)) *node {
	n := &node{}
	n.assumptions[0], n.assumptions[1] = b.log.Assume(as)
	isZero, isNot := derive.Fact{Poly: f, Line: n.assumptions[0]}, derive.Fact{Poly: f, Line: n.assumptions[1]}
	zero := b.clone()
	if ifZero != nil {
		ifZero(zero, isZero)
	}
	zero.work, zero.assuming = append(zero.work, equation{Fact: isZero}), true
	n.cases[0] = zero.solve()
	absurd := n.cases[0].absurd
	if absurd != 0 {
		isNot.Line = b.log.Cases(isNot.Line, cert.NotEqual, isZero.Line, absurd, isNot.Line, isNot.Line)
	}
	if ifNot != nil {
		ifNot(b, isNot)
	}
	if b.addNonZeroFactors(isNot); absurd != 0 {
		return b.solve()
	}
	b.assuming = true
	n.cases[1] = b.solve()
	return n
}

// splitProduct splits on a line that states f^k·rest = 0.
func (b *branch) splitProduct(product cert.Line, f *poly.Poly, k int, rest *poly.Poly) *node {
	return b.split(f, cert.Poly(f), nil, func(b *branch, isNot derive.Fact) {
		line := b.log.Zero(cert.Poly(rest), cert.Step{From: product, Cancel: cert.Power(isNot.Line, k)})
		b.work = append(b.work, equation{Fact: derive.Fact{Poly: rest, Line: line}})
	})
}

// splitLink takes the chain down to a reducible link and splits on its factor.
func (b *branch) splitLink(d *divisor) *node {
	l := b.chain[d.height]
	quotient, _, _ := l.Poly.PseudoDivide(d.poly, l.variable)
	cofactor := b.primitive(b.chain[:d.height].reduce(quotient).Rest)
	product := b.chain.reduce(d.poly.Mul(cofactor)).Backward(b.log, cert.Product(cert.Poly(d.poly), cert.Poly(cofactor)), 1)
	b.reopen(d.height)
	return b.splitProduct(product, d.poly, 1, cofactor)
}

// reopen parks the links from a height up, to be solved again in the same order.
func (b *branch) reopen(height int) {
	b.parked = append(b.parked, b.work...)
	b.work = nil
	for _, l := range slices.Backward(b.chain[height:]) {
		b.roles[l.variable] = unsolved
		b.parked = append(b.parked, equation{Fact: l.Fact, irreducible: true})
	}
	b.chain = b.chain[:height]
}

// addNonZeroFactors notes that a polynomial is not zero, and so none of its factors is.
func (b *branch) addNonZeroFactors(f derive.Fact) {
	if f.Poly.IsZero() {
		b.unchecked = append(b.unchecked, f)
		return
	}
	_, factors := f.Poly.Factor()
	for _, factor := range factors {
		if b.log.Generic(factor.Poly) {
			continue
		}
		known := f
		if !factor.Poly.Equal(f.Poly) {
			known = derive.Fact{Poly: factor.Poly, Line: b.log.Divides(cert.Poly(factor.Poly), cert.Poly(f.Poly.Quo(factor.Poly)), f.Line, nil)}
		}
		b.nonZero, b.unchecked = append(b.nonZero, known), append(b.unchecked, known)
	}
}

// checkNonZero removes the solutions of the chain at which a non-zero polynomial vanishes.
func (b *branch) checkNonZero() *node {
	for i, f := range slices.Backward(b.unchecked) {
		if len(b.having(unsolved, f.Poly)) > 0 {
			continue
		}
		if !b.isUnit(f.Poly) {
			r := b.chain.reduce(f.Poly)
			if r.Rest.IsZero() {
				return &node{absurd: b.log.Zero(cert.Int(1), cert.Step{From: r.Backward(b.log, f.Line, 1), Cancel: f.Line})}
			}
			if d := b.zeroDivisor(r.Rest); d != nil {
				return b.splitLink(d)
			}
		}
		b.unchecked = slices.Delete(b.unchecked, i, i+1)
	}
	return nil
}

// finish makes the chain square-free and tries the goals on it.
func (b *branch) finish() *node {
	for v, r := range b.roles[:b.spare] {
		if r == unsolved {
			b.roles[v] = free
		}
	}
	if n := b.checkNonZero(); n != nil {
		return n
	}
	for _, l := range b.chain {
		if l.degree == 1 {
			continue
		}
		if d := b.zeroDivisor(l.Poly.Derivative(l.variable)); d != nil {
			return b.splitLink(d)
		}
	}
	for i, goal := range b.system.Goals {
		if b.proofs[i] != 0 || b.violated {
			continue
		}
		g := goal.Poly.In(b.ring)
		if goal.NonZero {
			return b.split(g, goal.Line,
				func(b *branch, _ derive.Fact) { b.violated = true },
				func(b *branch, isNot derive.Fact) { b.proofs[i] = isNot.Line })
		}
		if b.isUnit(g) {
			return &node{part: &Part{false, b}}
		}
		r := b.chain.reduce(g)
		if r.Rest.IsZero() {
			b.proofs[i] = r.Backward(b.log, goal.Line, 1)
		} else if d := b.zeroDivisor(r.Rest); d != nil {
			return b.splitLink(d)
		} else {
			return &node{part: &Part{false, b}}
		}
	}
	return &node{part: &Part{!b.violated, b}}
}
