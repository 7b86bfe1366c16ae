package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func linalg4() []entry {
	return []entry{
		{name: "size", takes: exactly(vector), apply: func(c *call) value { return expr.Integer(len(c.items(0))) }, doc: "The number of entries."},
		{name: "rowcount", takes: exactly(matrix), apply: func(c *call) value { return expr.Integer(len(c.items(0))) }, doc: "The number of rows."},
		{name: "columncount", takes: exactly(matrix), apply: func(c *call) value { return expr.Integer(width(c.rows(0))) }, doc: "The number of columns."},
		{name: "rank", takes: exactly(matrix), apply: func(c *call) value { return c.rank(c.rows(0)) }, structural: true,
			doc: "The rank; with variables, the rank over the rational functions in them."},
		{name: "characteristic_eqn", takes: exactly(matrix), apply: characteristicEquation, structural: true,
			doc: "The determinant of A - x·I, as a polynomial in x, or in x1 if A mentions x. It can be applied."},
	}
}

func characteristicEquation(c *call) value {
	x := c.variable(c.freshNames([]string{"x"}, c.args[0])[0], nil)
	sign := 1 - len(c.items(0))%2*2
	return c.product(expr.Integer(sign), c.characteristicPolynomial(c.square(0), x))
}

// polyalg1Matrices returns the symbol of polyalg1 that is about matrices.
func polyalg1Matrices() []entry {
	return []entry{
		{name: "characteristic_polynomial", takes: exactly(matrix, anything), structural: true,
			apply: func(c *call) value { return c.characteristicPolynomial(c.square(0), c.args[1]) },
			doc:   "For a matrix A and x: the determinant of x·I - A."},
	}
}
