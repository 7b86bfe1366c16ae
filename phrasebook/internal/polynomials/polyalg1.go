package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// polyalg1 is our own dictionary, defined in cd/ocd/polyalg1.ocd.
func polyalg1() []eval.Entry {
	twoInVariable := eval.Exactly(eval.Polynomial, eval.Polynomial, eval.Polynomial)
	return []eval.Entry{
		{Name: "pseudo_quotient", Takes: twoInVariable, Structural: true,
			Apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) eval.Value {
				q, _ := pseudoDivide(ps[0], ps[1], v)
				return w.value(q)
			}),
			Doc: "For f, g and x: the q in c^k·f = q·g + r, where c leads g in x and k is one more than the difference of the degrees."},
		{Name: "pseudo_remainder", Takes: twoInVariable, Structural: true,
			Apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) eval.Value {
				_, r := pseudoDivide(ps[0], ps[1], v)
				return w.value(r)
			}),
			Doc: "The r of that identity, whose degree in x is below that of g."},
		{Name: "subresultants", Takes: twoInVariable, Structural: true,
			Apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) eval.Value { return w.list(ps[0].Subresultants(ps[1], v)) }),
			Doc:   "For f, g and x: the list of subresultants, from the resultant up to the one just below both degrees."},
		{Name: "numerator", Takes: eval.Exactly(eval.Fraction),
			Apply: func(c *eval.Call) eval.Value { num, _ := fractionParts(c.Evaluation, c.Args[0]); return num }, Structural: true,
			Doc: "The numerator in lowest terms, with integer coefficients."},
		{Name: "denominator", Takes: eval.Exactly(eval.Fraction),
			Apply: func(c *eval.Call) eval.Value { _, den := fractionParts(c.Evaluation, c.Args[0]); return den }, Structural: true,
			Doc: "The denominator that goes with it."},
		{Name: "factor_over", Takes: eval.Exactly(eval.AlgebraicFraction, eval.Anything), Apply: factorInField, Structural: true,
			Doc: "As poly.factor, with an algebraic number or a list of them adjoined, or over a prime field such as setname2.GFp(7)."},
		{Name: "substitute", Takes: eval.Exactly(eval.Anything, eval.Anything, eval.Anything), Apply: substitute, Structural: true,
			Doc: "For an object, a variable or a list of them, and as many values: the object with the values put in, all at once."},
		{Name: "eliminate", Takes: eval.Exactly(eval.List, eval.List), Apply: eliminate, Structural: true,
			Doc: "For variables and polynomials: the reduced grevlex basis of the ideal's members that are free of those variables."},
		{Name: "saturate", Takes: eval.Exactly(eval.List, eval.List, eval.Polynomial), Apply: saturate, Structural: true,
			Doc: "For variables, polynomials and f: the reduced grevlex basis of what some power of f multiplies into the ideal."},
		{Name: "dimension", Takes: eval.Exactly(eval.List, eval.List), Structural: true,
			Apply: ofLeadingIdeal(func(w *workspace, b *groebner.Basis) eval.Value { return expr.Integer(expr.Must(b.Dimension(w.e.Ctx))) }),
			Doc:   "For variables and polynomials: the dimension of their common zeros, or -1 if there are none."},
		{Name: "independent_set", Takes: eval.Exactly(eval.List, eval.List), Structural: true,
			Apply: ofLeadingIdeal(func(w *workspace, b *groebner.Basis) eval.Value {
				return w.variableList(expr.Must(b.IndependentSet(w.e.Ctx)))
			}),
			Doc: "For variables and polynomials: a largest list of variables between which the ideal holds no relation."},
		{Name: "parametric_groebner", Takes: eval.Exactly(eval.List, eval.Anything, eval.List), Apply: parametricBasis, Structural: true,
			Doc: "As polygb1.groebner, with the variables that are not listed as parameters: a list of the basis and of what was assumed not to vanish."},
		{Name: "assumed_nonzero", Doc: "An attribute of a basis with parameters: the polynomials in them that were assumed not to vanish."},
	}
}

// pseudoDivide is the textbook pseudo-division, whose multiplier depends on the degrees alone.
func pseudoDivide(f, g *poly.Poly, v int) (quotient, remainder *poly.Poly) {
	quotient, remainder, steps := f.PseudoDivide(g, v)
	rest := g.LeadIn(v).Pow(max(f.Degree(v)-g.Degree(v)+1, 0) - steps)
	return quotient.Mul(rest), remainder.Mul(rest)
}

func substitute(c *eval.Call) eval.Value {
	variables, replacements := c.OneOrList(c.Args[1]), []eval.Value{c.Args[2]}
	if _, isOne := asVariable(c.Evaluation, c.Args[1]); !isOne {
		replacements = c.Listed(c.Args[2])
	}
	if len(variables) != len(replacements) {
		c.Fail("there are %s for %s", eval.Plural(len(replacements), "value"), eval.Plural(len(variables), "variable"))
	}
	return substituteWithin(c.Evaluation, c.Args[0], variables, replacements)
}

// substituteWithin is substitute that keeps a polynomial in its ring.
func substituteWithin(e *eval.Evaluation, v eval.Value, variables, replacements []eval.Value) eval.Value {
	e.Enter()
	defer e.Leave()
	if eval.ContainerName(v) != "" {
		return e.ApplyTo(eval.HeadOf(v), seq.Map(eval.ArgumentsOf(v), func(item eval.Value) eval.Value { return substituteWithin(e, item, variables, replacements) })...)
	}
	f, hasRing := e.Expanded(v).(*RingElement)
	if !hasRing {
		return e.Substitute(v, distinctVariables(e, variables), replacements)
	}
	r, fs := inCommonRing(e, slices.Concat([]eval.Value{f}, variables, replacements))
	needOwnVariables(e, r, variables, f)
	return InRing(e, r, e.Operand(e.Substitute(f.Expr, distinctVariables(e, variables), eval.Values(fs[1+len(variables):]))))
}
