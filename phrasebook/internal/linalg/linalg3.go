package linalg

import "github.com/omcas/omcas/phrasebook/internal/eval"

func linalg3() []eval.Entry {
	return []eval.Entry{
		{Name: "vector", Takes: eval.Many(eval.Anything),
			Apply: func(c *eval.Call) eval.Value { return transposed(c.Evaluation, [][]eval.Value{c.Args}) },
			Doc:   "A column vector, which comes back as a linalg2.matrix of one column."},
		{Name: "matrixcolumn", Takes: eval.Many(eval.Anything), Doc: "A column of a matrix."},
		{Name: "matrix", Takes: eval.Many(eval.Anything),
			Apply: func(c *eval.Call) eval.Value { return transposed(c.Evaluation, lines(c, "column")) },
			Doc:   "A matrix by columns, which comes back as a linalg2.matrix."},
	}
}
