package polynomials

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

func polyr() []eval.Entry {
	return append(recursiveForm("r"),
		eval.Entry{Name: "polynomial_ring_r", Takes: eval.Exactly(eval.Anything, eval.Anything).Then(eval.Anything),
			Doc: "The ring with those coefficients and variables."})
}

// recursiveForm returns the constructors that polyr and polyu have under names that differ in one letter.
func recursiveForm(letter string) []eval.Entry {
	return []eval.Entry{
		{Name: "term", Takes: eval.Exactly(eval.Integer, eval.Anything), Doc: "An exponent and its coefficient."},
		{Name: "poly_" + letter + "_rep", Takes: eval.Exactly(eval.Anything).Then(eval.Anything), Apply: recursiveTerms,
			Doc: "A variable and its terms. Outside a ring it comes back as an expression."},
		{Name: "polynomial_" + letter, Takes: eval.Exactly(eval.Anything, eval.Anything), Apply: recursivePolynomial,
			Doc: "A polynomial of a ring. Functions of polynomials accept it, and answer in the same form."},
	}
}

func recursiveTerms(c *eval.Call) eval.Value {
	x := []expr.Atom{variableOf(c.Evaluation, c.Args[0])}
	var products []eval.Value
	for _, term := range c.Args[1:] {
		args, ok := eval.Match(term, eval.Sym(c.Entry.CD, "term"))
		if !ok {
			c.Reject("the variable is followed by terms, not by %s", c.Describe(term))
		}
		if c.IsUndetermined(args[0]) {
			return nil
		}
		coefficient := args[1]
		if r, ok := coefficient.(*numbers.Residue); ok {
			coefficient = expr.FromBig(r.N)
		}
		products = append(products, c.Times(coefficient, powerProduct(c.Evaluation, x, args[:1])))
	}
	return c.Plus(products...)
}

func recursivePolynomial(c *eval.Call) eval.Value {
	if r := RingOf(c.Evaluation, c.Args[0]); r != nil {
		return Convert(c.Evaluation, c.Args[1], r)
	}
	return nil
}
