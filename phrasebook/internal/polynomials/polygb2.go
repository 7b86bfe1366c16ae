package polynomials

import (
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/parametric"
	"github.com/omcas/omcas/engine/integerideal"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func polygb2() []eval.Entry {
	question := eval.Exactly(eval.Anything, eval.List, eval.Anything, eval.List).Optionally(eval.Anything)
	return []eval.Entry{
		{Name: "extended_in", Takes: eval.Exactly(eval.List, eval.List, eval.List).Optionally(eval.Integer),
			Apply: extendedIn, Structural: true,
			Doc: "For variables, C and T: whether every t of T lies in the ideal of C. " +
				"With a fourth argument 1 a true case gives, for each t, the list of f with t = f1·c1 + ... + fn·cn."},
		{Name: "in", Takes: question, Apply: ofQuestion(inIdeal), Structural: true,
			Doc: "For p, variables, an ordering, B and optionally a ring: whether p lies in the ideal of B."},
		{Name: "in_radical", Takes: question, Apply: ofQuestion(inRadical), Structural: true,
			Doc: "Whether a power of p lies in the ideal of B."},
		{Name: "minimal_groebner_element", Takes: eval.Exactly(eval.List, eval.Anything, eval.List).Optionally(eval.Anything),
			Apply: minimalElement, Structural: true,
			Doc: "The member of the reduced Gröbner basis with the least leading monomial."},
	}
}

func extendedIn(c *eval.Call) eval.Value {
	wantsCofactors := len(c.Args) == 4 && c.Number(3).Is(1)
	if len(c.Args) == 4 && !wantsCofactors && !c.Number(3).Is(0) {
		c.Fail("argument 4 must be 0 or 1, not %v", c.Number(3))
	}
	count := len(c.Items(1))
	w, ps := idealWorkspace(c.Evaluation, nil, slices.Concat(c.Items(1), c.Items(2)), c.Items(0))
	if len(w.parameters) > 0 {
		return w.parametricMembership(ps[:count], ps[count:], wantsCofactors)
	}
	membership := w.membership(ps[:count], ps[count:], wantsCofactors)
	if !membership.Holds || !wantsCofactors {
		return membership.Holds
	}
	return c.List(seq.Map(membership.Cofactors, w.list)...)
}

// membership decides whether the targets lie in the ideal, and explains why.
func (w *workspace) membership(generators, targets []*poly.Poly, wantsCofactors bool) groebner.Membership {
	decide := groebner.Member
	if w.integral {
		decide = integerideal.Lift
	} else if wantsCofactors || w.e.Account != nil {
		decide = groebner.Lift
	}
	membership := expr.Must(decide(w.e.Ctx, w.Ring.Ring, generators, targets))
	if w.e.Account != nil {
		w.explainMembership(generators, targets, membership.Holds, asFractions(membership.Remainders), seq.Map(membership.Cofactors, asFractions))
	}
	return membership
}

func asFractions(ps []*poly.Poly) []poly.Fraction { return seq.Map(ps, (*poly.Poly).Fraction) }

func (w *workspace) fractionText(f poly.Fraction) string {
	if f.Den().IsOne() {
		return w.text(f.Num())
	}
	return fmt.Sprintf("(%s)/(%s)", w.text(f.Num()), w.text(f.Den()))
}

func (w *workspace) explainMembership(generators, targets []*poly.Poly, holds bool, remainders []poly.Fraction, allCofactors [][]poly.Fraction) {
	w.explainList("c", generators)
	w.explainList("t", targets)
	if !holds {
		w.e.Explain("Not every t lies in the ideal. The remainders on division by its Gröbner basis are:")
		for i, remainder := range remainders {
			w.e.Explain("  t%d: %s", i+1, w.fractionText(remainder))
		}
		return
	}
	w.e.Explain("Every t lies in the ideal, by these identities, which have been multiplied out:")
	for i, cofactors := range allCofactors {
		w.e.Explain("  t%d = %s", i+1, w.combination("c", cofactors))
	}
}

func (w *workspace) explainList(name string, ps []*poly.Poly) {
	for i, p := range ps {
		w.e.Explain("%s%d = %s", name, i+1, w.text(p))
	}
}

// combination writes the sum of the multipliers times name1, name2 and so on.
func (w *workspace) combination(name string, multipliers []poly.Fraction) string {
	var terms []string
	for i, p := range multipliers {
		if !p.IsZero() {
			terms = append(terms, fmt.Sprintf("(%s)*%s%d", w.fractionText(p), name, i+1))
		}
	}
	if len(terms) == 0 {
		return "0"
	}
	return strings.Join(terms, " + ")
}

// optionalDomain reads the coefficients from argument i, if there is one: a polynomial ring, or a ring of coefficients.
func optionalDomain(c *eval.Call, i int) *Domain {
	if i >= len(c.Args) {
		return nil
	}
	if d, known := domainOf(c.Evaluation, c.Args[i]); known {
		return &d
	}
	r := RingOf(c.Evaluation, c.Args[i])
	if r == nil {
		c.Fail("argument %d must be a polynomial ring over Q, Z or a prime field", i+1)
	}
	return &r.Domain
}

// ofQuestion reads the arguments of in and in_radical. The answers do not depend on the ordering, which is only checked.
func ofQuestion(answer func(w *workspace, p *poly.Poly, generators []*poly.Poly) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		if p := c.Args[0]; !isEquation(p) && c.As(eval.Polynomial, p) == nil && c.IsUndetermined(p) {
			return nil
		}
		w, ps := idealWorkspace(c.Evaluation, optionalDomain(c, 4), slices.Concat(c.Items(3), c.Args[:1]), c.Items(1))
		readOrder(c.Evaluation, c.Args[2], w.unknowns())
		return answer(w, ps[len(ps)-1], ps[:len(ps)-1])
	}
}

func inIdeal(w *workspace, p *poly.Poly, generators []*poly.Poly) eval.Value {
	if len(w.parameters) > 0 {
		return w.parametricMembership(generators, []*poly.Poly{p}, false)
	}
	return w.membership(generators, []*poly.Poly{p}, false).Holds
}

func inRadical(w *workspace, p *poly.Poly, generators []*poly.Poly) eval.Value {
	if len(w.parameters) > 0 {
		basis := expr.Must(parametric.Saturate(w.e.Ctx, len(w.parameters), generators, p, groebner.Options{Certify: true}))
		return len(basis) == 1 && basis[0].Num().IsConstant()
	}
	if w.integral {
		return expr.Must(integerideal.InRadical(w.e.Ctx, generators, p))
	}
	return expr.Must(groebner.InRadical(w.e.Ctx, generators, p))
}

func minimalElement(c *eval.Call) eval.Value {
	w, generators := idealWorkspace(c.Evaluation, optionalDomain(c, 3), c.Items(2), c.Items(0))
	basis, _ := w.basis(generators, c.Args[1])
	if len(basis) == 0 {
		return w.value(w.Zero())
	}
	return basis[0]
}
