package polynomials

import (
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/galois"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// finfield1Polynomials returns the symbols of finfield1 that are about polynomials.
func finfield1Polynomials() []eval.Entry {
	return []eval.Entry{
		{Name: "conway_polynomial", Takes: eval.Exactly(eval.Integer, eval.Integer), Apply: conwayPolynomial,
			Doc: "The Conway polynomial, for p^n below 2^63."},
		{Name: "is_primitive_poly", Takes: eval.Exactly(eval.Integer, eval.Polynomial),
			Apply: isPrimitivePolynomial, Structural: true,
			Doc: "Whether a root of the polynomial generates the multiplicative group of its field."},
	}
}

func conwayPolynomial(c *eval.Call) eval.Value {
	p := numbers.Prime(c, 0)
	c.Positive(1)
	size, degree := c.Natural(1)
	numbers.NeedWordField(c.Evaluation, p, size)
	coefficients := seq.Map(galois.Conway(c.Ctx, p.Uint64(), degree), func(n uint64) eval.Value { return expr.FromNumber(expr.Int(int64(n))) })
	return c.Invoke("polyd3", "list_to_poly_d", c.Invoke("setname2", "GFp", c.Args[0]), c.List(coefficients...))
}

func isPrimitivePolynomial(c *eval.Call) eval.Value {
	p := numbers.Prime(c, 0)
	w, ps := newWorkspaceOver(c.Evaluation, &Domain{Modulus: p}, c.Args[1:], nil)
	variables := ps[0].Vars()
	if len(variables) != 1 {
		c.Fail("the polynomial must have 1 variable, not %d", len(variables))
	}
	degree := ps[0].Degree(variables[0])
	numbers.NeedWordField(c.Evaluation, p, float64(degree))
	q := galois.NewQuotient(c.Ctx, p.Uint64(), degree)
	f, _ := ps[0].UnivariateMod(q.Field, make([]uint64, w.NumVars()), variables[0])
	return q.IsPrimitive(q.Monic(modular.Poly(f)))
}
