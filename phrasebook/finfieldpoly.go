package phrasebook

import (
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/galois"
)

// finfield1Polynomials returns the symbols of finfield1 that are about polynomials.
func finfield1Polynomials() []entry {
	return []entry{
		{name: "conway_polynomial", takes: exactly(integer, integer), apply: conwayPolynomial, doc: "The Conway polynomial, for p^n below 2^63."},
		{name: "is_primitive_poly", takes: exactly(integer, polynomial), apply: isPrimitivePolynomial, structural: true,
			doc: "Whether a root of the polynomial generates the multiplicative group of its field."},
	}
}

func conwayPolynomial(c *call) value {
	p := c.prime(0)
	c.positive(1)
	size, degree := c.natural(1)
	c.needWordField(p, size)
	coefficients := mapped(galois.Conway(c.ctx, p.Uint64(), degree), func(n uint64) value { return expr.FromNumber(expr.Int(int64(n))) })
	return c.invoke("polyd3", "list_to_poly_d", c.invoke("setname2", "GFp", c.args[0]), c.list(coefficients...))
}

func isPrimitivePolynomial(c *call) value {
	p := c.prime(0)
	w, ps := c.workspaceOver(&domainSpec{modulus: p}, c.args[1:], nil)
	variables := ps[0].Vars()
	if len(variables) != 1 {
		c.fail("the polynomial must have 1 variable, not %d", len(variables))
	}
	degree := ps[0].Degree(variables[0])
	c.needWordField(p, float64(degree))
	q := galois.NewQuotient(c.ctx, p.Uint64(), degree)
	f, _ := ps[0].UnivariateMod(q.Field, make([]uint64, w.NumVars()), variables[0])
	return q.IsPrimitive(q.Monic(modular.Poly(f)))
}
