package directives

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/polynomials"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Transient is the dictionary that GAP calls by default.
const Transient = "scscp_transient_1"

// Procedures offers the main procedures under that dictionary.
// Where a procedure answers with a constructor that such clients cannot read, this one answers with a list.
func Procedures(known *eval.Table) eval.Family {
	rows := []eval.Entry{
		{Name: "groebner", Takes: eval.Exactly(eval.List, eval.Anything, eval.List), Structural: true,
			Doc:   "The basis of polygb1.groebner, as a list.",
			Apply: func(c *eval.Call) eval.Value { return c.AsCollection(eval.List, polynomials.GroebnerBasis(c)) }},
		{Name: "factor", Takes: eval.Exactly(eval.AlgebraicFraction), Structural: true,
			Doc:   "The result of poly.factor, as a list of pairs of a factor and its exponent.",
			Apply: func(c *eval.Call) eval.Value { return pairs(c.Evaluation, polynomials.Factor(c)) }},
		{Name: "squarefree", Takes: eval.Exactly(eval.AlgebraicFraction), Structural: true,
			Doc:   "The result of poly.squarefree, as a list of such pairs.",
			Apply: func(c *eval.Call) eval.Value { return pairs(c.Evaluation, polynomials.SquareFree(c)) }},
	}
	for cd, names := range map[string][]string{
		"arith1":      {"gcd", "lcm"},
		"directives1": {"decide", "evaluate", "prove"},
		"linalg1":     {"determinant"},
		"linalg4":     {"rank"},
		"poly":        {"discriminant", "resultant"},
		"polyalg1": {"characteristic_polynomial", "dimension", "eliminate", "independent_set", "pseudo_quotient", "pseudo_remainder",
			"saturate", "subresultants", "substitute"},
		"polygb1": {"reduce"},
		"polygb2": {"extended_in", "in", "in_radical", "minimal_groebner_element"},
	} {
		for _, name := range names {
			rows = append(rows, alias(known.Find(eval.Sym(cd, name))))
		}
	}
	return eval.Family{Dictionaries: map[string][]eval.Entry{Transient: rows}}
}

func alias(target *eval.Entry) eval.Entry {
	return eval.Entry{Name: target.Name, Takes: target.Takes, Doc: "The same as " + target.Symbol().String() + ".",
		Form: func(c *eval.Call, args []openmath.Object) eval.Value {
			return c.Eval(openmath.Call(target.CD, target.Name, args...), c.Scope)
		}}
}

func pairs(e *eval.Evaluation, factorization eval.Value) eval.Value {
	return e.List(seq.Map(eval.ArgumentsOf(factorization), func(power eval.Value) eval.Value { return e.List(eval.ArgumentsOf(power)...) })...)
}
