package polynomials

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func polyd3() []eval.Entry {
	return []eval.Entry{
		{Name: "collect", Takes: eval.Exactly(eval.Anything, eval.List), Apply: ofElement(collect),
			Doc: "The DMP in the variables at the listed positions, whose coefficients are DMPs in the others."},
		{Name: "list_to_poly_d", Takes: eval.Exactly(eval.Anything, eval.List), Apply: listToPolynomial,
			Doc: "The DMP in one variable with those coefficients, the constant first."},
		{Name: "poly_d_to_arith", Takes: eval.Exactly(eval.Anything).Optionally(eval.List), Apply: ofElement(toArithmetic),
			Doc: "The expression with the listed objects for the ring's variables."},
		{Name: "poly_d_named_to_arith", Takes: eval.Exactly(eval.Anything), Apply: ofElement(toArithmetic),
			Doc: "The expression in the ring's own variables."},
	}
}

// ofElement makes a function whose first argument is a polynomial with a ring.
func ofElement(of func(c *eval.Call, f *RingElement) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		if f, ok := c.Args[0].(*RingElement); ok {
			return of(c, f)
		}
		if !c.IsUndetermined(c.Args[0]) {
			c.Reject("argument 1 must be a DMP, not %s", c.Describe(c.Args[0]))
		}
		return nil
	}
}

func toArithmetic(c *eval.Call, f *RingElement) eval.Value {
	variables := f.Ring.Variables
	if len(c.Args) == 1 {
		if slices.ContainsFunc(variables, func(x expr.Atom) bool { return c.Info(x).Kind == expr.Slot }) {
			c.Fail("the ring's variables have no names")
		}
		return f.Expr
	}
	if len(c.Items(1)) < len(variables) {
		c.Fail("the list has %s for %s", eval.Plural(len(c.Items(1)), "item"), eval.Plural(len(variables), "variable"))
	}
	return c.Substitute(f.Expr, variables, c.Items(1)[:len(variables)])
}

func listToPolynomial(c *eval.Call) eval.Value {
	terms := seq.Tabulate(len(c.Items(1)), func(i int) eval.Value { return term(c.Evaluation, "polyd1", c.Items(1)[i], []int{i}) })
	line := c.Compound(eval.Sym("polyd1", "poly_ring_d"), c.Args[0], expr.Integer(1))
	return c.Invoke("polyd1", "DMP", line, c.Compound(eval.Sym("polyd1", "SDMP"), terms...))
}

func collect(c *eval.Call, f *RingElement) eval.Value {
	all := f.Ring.Variables
	outer := distinctVariables(c.Evaluation, seq.Map(c.Items(1), func(v eval.Value) eval.Value { return expr.FromAtom(all[c.Position(v, len(all))]) }))
	inner := slices.DeleteFunc(slices.Clone(all), func(x expr.Atom) bool { return slices.Contains(outer, x) })
	ringIn := func(coefficients eval.Value, variables []expr.Atom) eval.Value {
		if f.Ring.isUnnamed() {
			return c.Compound(eval.Sym("polyd1", "poly_ring_d"), coefficients, expr.Integer(len(variables)))
		}
		names := eval.Values(seq.Map(variables, expr.FromAtom))
		return c.Compound(eval.Sym("polyd1", "poly_ring_d_named"), append([]eval.Value{coefficients}, names...)...)
	}
	build := func(r eval.Value, terms []ringTerm, coefficient func(*expr.Expr) eval.Value) eval.Value {
		written := seq.Map(terms, func(t ringTerm) eval.Value {
			return term(c.Evaluation, "polyd1", coefficient(t.coefficient), t.exponents)
		})
		return c.Compound(eval.Sym("polyd1", "DMP"), r, c.Compound(eval.Sym("polyd1", "SDMP"), written...))
	}
	innerRing := ringIn(f.Ring.written.Args[0], inner)
	return build(ringIn(innerRing, outer), termsIn(c.Evaluation, Convert(c.Evaluation, f, f.Ring).Expr, outer), func(g *expr.Expr) eval.Value {
		return build(innerRing, termsIn(c.Evaluation, g, inner), f.Ring.writtenCoefficient)
	})
}
