package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func polyd3() []entry {
	return []entry{
		{name: "collect", takes: exactly(anything, list), apply: ofElement(collect),
			doc: "The DMP in the variables at the listed positions, whose coefficients are DMPs in the others."},
		{name: "list_to_poly_d", takes: exactly(anything, list), apply: listToPolynomial,
			doc: "The DMP in one variable with those coefficients, the constant first."},
		{name: "poly_d_to_arith", takes: exactly(anything).optionally(list), apply: ofElement(toArithmetic),
			doc: "The expression with the listed objects for the ring's variables."},
		{name: "poly_d_named_to_arith", takes: exactly(anything), apply: ofElement(toArithmetic), doc: "The expression in the ring's own variables."},
	}
}

// ofElement makes a function whose first argument is a polynomial with a ring.
func ofElement(of func(c *call, f *ringElement) value) func(c *call) value {
	return func(c *call) value {
		if f, ok := c.args[0].(*ringElement); ok {
			return of(c, f)
		}
		if !c.isUndetermined(c.args[0]) {
			c.reject("argument 1 must be a DMP, not %s", c.describe(c.args[0]))
		}
		return nil
	}
}

func toArithmetic(c *call, f *ringElement) value {
	variables := f.ring.variables
	if len(c.args) == 1 {
		if slices.ContainsFunc(variables, func(x expr.Atom) bool { return c.Info(x).Kind == expr.Slot }) {
			c.fail("the ring's variables have no names")
		}
		return f.Expr
	}
	if len(c.items(1)) < len(variables) {
		c.fail("the list has %s for %s", plural(len(c.items(1)), "item"), plural(len(variables), "variable"))
	}
	return c.substitute(f.Expr, variables, c.items(1)[:len(variables)])
}

func listToPolynomial(c *call) value {
	terms := tabulate(len(c.items(1)), func(i int) value { return c.term("polyd1", c.items(1)[i], []int{i}) })
	line := c.compound(symbol{"polyd1", "poly_ring_d"}, c.args[0], expr.Integer(1))
	return c.invoke("polyd1", "DMP", line, c.compound(symbol{"polyd1", "SDMP"}, terms...))
}

func collect(c *call, f *ringElement) value {
	all := f.ring.variables
	outer := c.distinctVariables(mapped(c.items(1), func(v value) value { return expr.FromAtom(all[c.position(v, len(all))]) }))
	inner := slices.DeleteFunc(slices.Clone(all), func(x expr.Atom) bool { return slices.Contains(outer, x) })
	ringIn := func(coefficients value, variables []expr.Atom) value {
		if f.ring.isUnnamed() {
			return c.compound(symbol{"polyd1", "poly_ring_d"}, coefficients, expr.Integer(len(variables)))
		}
		names := values(mapped(variables, expr.FromAtom))
		return c.compound(symbol{"polyd1", "poly_ring_d_named"}, append([]value{coefficients}, names...)...)
	}
	build := func(r value, terms []ringTerm, coefficient func(*expr.Expr) value) value {
		written := mapped(terms, func(t ringTerm) value { return c.term("polyd1", coefficient(t.coefficient), t.exponents) })
		return c.compound(symbol{"polyd1", "DMP"}, r, c.compound(symbol{"polyd1", "SDMP"}, written...))
	}
	innerRing := ringIn(f.ring.written.args[0], inner)
	return build(ringIn(innerRing, outer), c.termsIn(c.convert(f, f.ring).Expr, outer), func(g *expr.Expr) value {
		return build(innerRing, c.termsIn(g, inner), f.ring.writtenCoefficient)
	})
}
