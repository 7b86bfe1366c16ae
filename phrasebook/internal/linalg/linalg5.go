package linalg

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func linalg5() []eval.Entry {
	zero := func() eval.Value { return expr.Integer(0) }
	return []eval.Entry{
		{Name: "identity", Takes: eval.Exactly(eval.Integer),
			Apply: func(c *eval.Call) eval.Value { return c.ScalarMatrix(dimension(c, 0), expr.Integer(1), zero()) },
			Doc:   "The identity matrix of that size."},
		{Name: "scalar", Takes: eval.Exactly(eval.Integer, eval.Anything),
			Apply: func(c *eval.Call) eval.Value { return c.ScalarMatrix(dimension(c, 0), c.Args[1], zero()) },
			Doc:   "A multiple of the identity matrix."},
		{Name: "constant", Takes: eval.Exactly(eval.Integer, eval.Anything),
			Apply: func(c *eval.Call) eval.Value { return c.ScalarMatrix(dimension(c, 0), c.Args[1], c.Args[1]) },
			Doc:   "The square matrix with all entries equal."},
		{Name: "zero", Takes: eval.Exactly(eval.Integer, eval.Integer), Apply: zeroMatrix,
			Doc: "The zero matrix with that many rows and columns."},
		{Name: "diagonal_matrix", Takes: eval.Many(eval.Anything), Apply: diagonalMatrix, Doc: "The matrix with that diagonal."},
	}
}

func dimension(c *eval.Call, i int) int {
	size, n := c.Natural(i)
	c.NeedSize(size)
	return n
}

func zeroMatrix(c *eval.Call) eval.Value {
	zero := expr.Integer(0)
	return c.NewMatrix(dimension(c, 0), dimension(c, 1), func(int, int) eval.Value { return zero })
}

func diagonalMatrix(c *eval.Call) eval.Value {
	zero := expr.Integer(0)
	return c.NewMatrix(len(c.Args), len(c.Args), func(i, j int) eval.Value {
		if i == j {
			return c.Args[i]
		}
		return zero
	})
}
