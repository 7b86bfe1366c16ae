package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// polyalg1 is our own dictionary, defined in cd/ocd/polyalg1.ocd.
func polyalg1() []entry {
	twoInVariable := exactly(polynomial, polynomial, polynomial)
	return []entry{
		{name: "pseudo_quotient", takes: twoInVariable, structural: true,
			apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) value {
				q, _ := pseudoDivide(ps[0], ps[1], v)
				return w.value(q)
			}),
			doc: "For f, g and x: the q in c^k·f = q·g + r, where c leads g in x and k is one more than the difference of the degrees."},
		{name: "pseudo_remainder", takes: twoInVariable, structural: true,
			apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) value {
				_, r := pseudoDivide(ps[0], ps[1], v)
				return w.value(r)
			}),
			doc: "The r of that identity, whose degree in x is below that of g."},
		{name: "subresultants", takes: twoInVariable, structural: true,
			apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) value { return w.list(ps[0].Subresultants(ps[1], v)) }),
			doc:   "For f, g and x: the list of subresultants, from the resultant up to the one just below both degrees."},
		{name: "numerator", takes: exactly(fraction), apply: func(c *call) value { num, _ := c.fractionParts(c.args[0]); return num }, structural: true,
			doc: "The numerator in lowest terms, with integer coefficients."},
		{name: "denominator", takes: exactly(fraction), apply: func(c *call) value { _, den := c.fractionParts(c.args[0]); return den }, structural: true,
			doc: "The denominator that goes with it."},
		{name: "substitute", takes: exactly(anything, anything, anything), apply: substitute, structural: true,
			doc: "For an object, a variable or a list of them, and as many values: the object with the values put in, all at once."},
		{name: "eliminate", takes: exactly(list, list), apply: eliminate, structural: true,
			doc: "For variables and polynomials: the reduced grevlex basis of the ideal's members that are free of those variables."},
		{name: "saturate", takes: exactly(list, list, polynomial), apply: saturate, structural: true,
			doc: "For variables, polynomials and f: the reduced grevlex basis of what some power of f multiplies into the ideal."},
		{name: "dimension", takes: exactly(list, list), structural: true,
			apply: ofBasis(func(w *workspace, b *groebner.Basis) value { return expr.Integer(must(b.Dimension(w.e.ctx))) }),
			doc:   "For variables and polynomials: the dimension of their common zeros, or -1 if there are none."},
		{name: "independent_set", takes: exactly(list, list), structural: true,
			apply: ofBasis(func(w *workspace, b *groebner.Basis) value { return w.variableList(must(b.IndependentSet(w.e.ctx))) }),
			doc:   "For variables and polynomials: a largest list of variables between which the ideal holds no relation."},
	}
}

// pseudoDivide is the textbook pseudo-division, whose multiplier depends on the degrees alone.
func pseudoDivide(f, g *poly.Poly, v int) (quotient, remainder *poly.Poly) {
	quotient, remainder, steps := f.PseudoDivide(g, v)
	rest := g.LeadIn(v).Pow(max(f.Degree(v)-g.Degree(v)+1, 0) - steps)
	return quotient.Mul(rest), remainder.Mul(rest)
}

func substitute(c *call) value {
	variables, replacements := c.oneOrList(c.args[1]), []value{c.args[2]}
	if _, isOne := c.asVariable(c.args[1]); !isOne {
		replacements = c.listed(c.args[2])
	}
	if len(variables) != len(replacements) {
		c.fail("there are %s for %s", plural(len(replacements), "value"), plural(len(variables), "variable"))
	}
	return c.substituteWithin(c.args[0], variables, replacements)
}

// substituteWithin is substitute that keeps a polynomial in its ring.
func (e *evaluation) substituteWithin(v value, variables, replacements []value) value {
	e.enter()
	defer e.leave()
	if containerName(v) != "" {
		return e.applyTo(headOf(v), mapped(argumentsOf(v), func(item value) value { return e.substituteWithin(item, variables, replacements) })...)
	}
	f, hasRing := e.expanded(v).(*ringElement)
	if !hasRing {
		return e.substitute(v, e.distinctVariables(variables), replacements)
	}
	r, fs := e.inCommonRing(slices.Concat([]value{f}, variables, replacements))
	e.needOwnVariables(r, variables, f)
	return e.element(r, e.operand(e.substitute(f.Expr, e.distinctVariables(variables), values(fs[1+len(variables):]))))
}

// fieldWorkspace is workspace for a question that has a meaning only over a field.
func (e *evaluation) fieldWorkspace(polynomials, variables []value) (*workspace, []*poly.Poly) {
	w, ps := e.workspace(polynomials, variables)
	if w.integral {
		e.fail("the coefficients must lie in a field, not in Z; poly.convert takes a polynomial to a ring over Q")
	}
	return w, ps
}

func eliminate(c *call) value {
	count := len(c.items(1))
	w, ps := c.fieldWorkspace(slices.Concat(c.items(1), c.items(0)), nil)
	c.needOwnVariables(w.ring, c.items(0), c.items(1)...)
	return w.list(must(groebner.Eliminate(c.ctx, w.Ring.Ring, ps[:count], mapped(c.items(0), w.index), groebner.Options{})))
}

func saturate(c *call) value {
	w, ps := c.fieldWorkspace(slices.Concat(c.args[2:], c.items(1)), c.items(0))
	return w.list(must(groebner.Saturate(c.ctx, ps[1:], ps[0], groebner.Options{})))
}

func ofBasis(of func(w *workspace, b *groebner.Basis) value) func(c *call) value {
	return func(c *call) value {
		w, generators := c.fieldWorkspace(c.items(1), c.items(0))
		return of(w, must(groebner.Compute(c.ctx, w.Ring.Ring, generators, groebner.Options{})))
	}
}
