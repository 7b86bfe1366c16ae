package phrasebook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/integerideal"
	"github.com/omcas/omcas/engine/poly"
)

func polygb2() []entry {
	question := exactly(polynomial, list, anything, list).optionally(anything)
	return []entry{
		{name: "extended_in", takes: exactly(list, list, list).optionally(integer), apply: extendedIn, structural: true,
			doc: "For variables, C and T: whether every t of T lies in the ideal of C. " +
				"With a fourth argument 1 a true case gives, for each t, the list of f with t = f1·c1 + ... + fn·cn."},
		{name: "in", takes: question, apply: inIdeal, structural: true,
			doc: "For p, variables, an ordering, B and optionally a ring: whether p lies in the ideal of B."},
		{name: "in_radical", takes: question, apply: inRadical, structural: true, doc: "Whether a power of p lies in the ideal of B."},
		{name: "minimal_groebner_element", takes: exactly(list, anything, list).optionally(anything), apply: minimalElement, structural: true,
			doc: "The member of the reduced Gröbner basis with the least leading monomial."},
	}
}

func extendedIn(c *call) value {
	wantsCofactors := len(c.args) == 4 && c.number(3).Is(1)
	if len(c.args) == 4 && !wantsCofactors && !c.number(3).Is(0) {
		c.fail("argument 4 must be 0 or 1, not %v", c.number(3))
	}
	count := len(c.items(1))
	w, ps := c.workspace(slices.Concat(c.items(1), c.items(2)), c.items(0))
	membership := w.membership(ps[:count], ps[count:], wantsCofactors)
	if !membership.Holds || !wantsCofactors {
		return membership.Holds
	}
	return c.list(mapped(membership.Cofactors, w.list)...)
}

// membership decides whether the targets lie in the ideal, and explains why.
func (w *workspace) membership(generators, targets []*poly.Poly, wantsCofactors bool) groebner.Membership {
	decide := groebner.Member
	if w.integral {
		decide = integerideal.Lift
	} else if wantsCofactors || w.e.account != nil {
		decide = groebner.Lift
	}
	membership := must(decide(w.e.ctx, w.Ring.Ring, generators, targets))
	if w.e.account != nil {
		w.explainMembership(generators, targets, membership)
	}
	return membership
}

func (w *workspace) explainMembership(generators, targets []*poly.Poly, membership groebner.Membership) {
	w.explainList("c", generators)
	w.explainList("t", targets)
	if !membership.Holds {
		w.e.explain("Not every t lies in the ideal. The remainders on division by its Gröbner basis are:")
		for i, remainder := range membership.Remainders {
			w.e.explain("  t%d: %s", i+1, w.text(remainder))
		}
		return
	}
	w.e.explain("Every t lies in the ideal, by these identities, which have been multiplied out:")
	for i, cofactors := range membership.Cofactors {
		w.e.explain("  t%d = %s", i+1, w.combination("c", cofactors))
	}
}

func (w *workspace) explainList(name string, ps []*poly.Poly) {
	for i, p := range ps {
		w.e.explain("%s%d = %s", name, i+1, w.text(p))
	}
}

// combination writes the sum of the multipliers times name1, name2 and so on.
func (w *workspace) combination(name string, multipliers []*poly.Poly) string {
	var terms []string
	for i, p := range multipliers {
		if !p.IsZero() {
			terms = append(terms, fmt.Sprintf("(%s)*%s%d", w.text(p), name, i+1))
		}
	}
	if len(terms) == 0 {
		return "0"
	}
	return strings.Join(terms, " + ")
}

// optionalDomain reads the coefficients from argument i, if there is one: a polynomial ring, or a ring of coefficients.
func (c *call) optionalDomain(i int) *domainSpec {
	if i >= len(c.args) {
		return nil
	}
	if d, known := c.domainOf(c.args[i]); known {
		return &d
	}
	r := c.ringOf(c.args[i])
	if r == nil {
		c.fail("argument %d must be a polynomial ring over Q, Z or a prime field", i+1)
	}
	return &r.domainSpec
}

// question reads the arguments of in and in_radical. The answers do not depend on the ordering, which is only checked.
func (c *call) question() (w *workspace, p *poly.Poly, generators []*poly.Poly) {
	w, ps := c.workspaceOver(c.optionalDomain(4), slices.Concat(c.args[:1], c.items(3)), c.items(1))
	c.order(c.args[2], w.NumVars())
	return w, ps[0], ps[1:]
}

func inIdeal(c *call) value {
	w, p, generators := c.question()
	return w.membership(generators, []*poly.Poly{p}, false).Holds
}

func inRadical(c *call) value {
	w, p, generators := c.question()
	if w.integral {
		return must(integerideal.InRadical(c.ctx, generators, p))
	}
	return must(groebner.InRadical(c.ctx, generators, p))
}

func minimalElement(c *call) value {
	w, generators := c.workspaceOver(c.optionalDomain(3), c.items(2), c.items(0))
	basis := w.basis(generators, c.order(c.args[1], w.NumVars()))
	if len(basis) == 0 {
		return w.value(w.Zero())
	}
	return w.value(basis[0])
}
