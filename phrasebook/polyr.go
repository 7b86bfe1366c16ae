package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func polyr() []entry {
	return append(recursiveForm("r"),
		entry{name: "polynomial_ring_r", takes: exactly(anything, anything).then(anything), doc: "The ring with those coefficients and variables."})
}

// recursiveForm returns the constructors that polyr and polyu have under names that differ in one letter.
func recursiveForm(letter string) []entry {
	return []entry{
		{name: "term", takes: exactly(integer, anything), doc: "An exponent and its coefficient."},
		{name: "poly_" + letter + "_rep", takes: exactly(anything).then(anything), apply: recursiveTerms,
			doc: "A variable and its terms. Outside a ring it comes back as an expression."},
		{name: "polynomial_" + letter, takes: exactly(anything, anything), apply: recursivePolynomial,
			doc: "A polynomial of a ring. Functions of polynomials accept it, and answer in the same form."},
	}
}

func recursiveTerms(c *call) value {
	x := []expr.Atom{c.variableOf(c.args[0])}
	var products []value
	for _, term := range c.args[1:] {
		args, ok := match(term, symbol{c.entry.cd, "term"})
		if !ok {
			c.reject("the variable is followed by terms, not by %s", c.describe(term))
		}
		if c.isUndetermined(args[0]) {
			return nil
		}
		coefficient := args[1]
		if r, ok := coefficient.(*residue); ok {
			coefficient = expr.FromBig(r.n)
		}
		products = append(products, c.product(coefficient, c.monomial(x, args[:1])))
	}
	return c.sum(products...)
}

func recursivePolynomial(c *call) value {
	if r := c.ringOf(c.args[0]); r != nil {
		return c.convert(c.args[1], r)
	}
	return nil
}
