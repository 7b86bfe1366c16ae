package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func linalg5() []entry {
	zero := func() value { return expr.Integer(0) }
	return []entry{
		{name: "identity", takes: exactly(integer), apply: func(c *call) value { return c.scalarMatrix(c.dimension(0), expr.Integer(1), zero()) },
			doc: "The identity matrix of that size."},
		{name: "scalar", takes: exactly(integer, anything), apply: func(c *call) value { return c.scalarMatrix(c.dimension(0), c.args[1], zero()) },
			doc: "A multiple of the identity matrix."},
		{name: "constant", takes: exactly(integer, anything), apply: func(c *call) value { return c.scalarMatrix(c.dimension(0), c.args[1], c.args[1]) },
			doc: "The square matrix with all entries equal."},
		{name: "zero", takes: exactly(integer, integer), apply: zeroMatrix, doc: "The zero matrix with that many rows and columns."},
		{name: "diagonal_matrix", takes: many(anything), apply: diagonalMatrix, doc: "The matrix with that diagonal."},
	}
}

func (c *call) dimension(i int) int {
	size, n := c.natural(i)
	c.NeedSize(size)
	return n
}

func zeroMatrix(c *call) value {
	zero := expr.Integer(0)
	return c.newMatrix(c.dimension(0), c.dimension(1), func(int, int) value { return zero })
}

func diagonalMatrix(c *call) value {
	zero := expr.Integer(0)
	return c.newMatrix(len(c.args), len(c.args), func(i, j int) value {
		if i == j {
			return c.args[i]
		}
		return zero
	})
}
