package linalg

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func linalg1() []eval.Entry {
	two := eval.Exactly(eval.Vector, eval.Vector)
	return []eval.Entry{
		{Name: "vector_selector", Takes: eval.Exactly(eval.Integer, eval.Anything), Apply: selectComponent,
			Doc: "The entry of a vector at a position, counted from 1. Of a matrix with several rows and columns it is the row."},
		{Name: "matrix_selector", Takes: eval.Exactly(eval.Integer, eval.Integer, eval.Matrix), Yields: eval.Scalar, Apply: selectEntry,
			Doc: "The entry in a row and a column, counted from 1."},
		{Name: "transpose", Takes: eval.Exactly(eval.Anything), Yields: eval.Matrix, Apply: transpose,
			Doc: "The transpose. That of a vector is a matrix of one column."},
		{Name: "determinant", Takes: eval.Exactly(eval.Matrix), Yields: eval.Scalar,
			Apply: determinant, ExactDecimals: true,
			Doc: "The determinant."},
		{Name: "scalarproduct", Takes: two, Yields: eval.Scalar,
			Apply: func(c *eval.Call) eval.Value { return dot(c.Evaluation, c.Items(0), c.Items(1)) },
			Doc:   "The sum of the products of the entries, none conjugated."},
		{Name: "vectorproduct", Takes: two, Yields: eval.Vector, Apply: crossProduct,
			Doc: "The cross product of two vectors of length 3."},
		{Name: "outerproduct", Takes: two, Yields: eval.Matrix, Apply: outerProduct,
			Doc: "The matrix of the products of the entries."},
	}
}

func selectComponent(c *eval.Call) eval.Value {
	items, isMatrix := eval.Match(c.Args[1], eval.MatrixSymbol)
	if v := c.AsCollection(eval.Vector, c.Args[1]); v != nil {
		items = v.Args
	} else if c.IsUndetermined(c.Args[1]) {
		return nil
	} else if !isMatrix {
		c.Reject("argument 2 must be a vector or a matrix, not %s", c.Describe(c.Args[1]))
	}
	return items[c.Position(c.Args[0], len(items))]
}

func selectEntry(c *eval.Call) eval.Value {
	rows := c.Items(2)
	row := eval.ArgumentsOf(rows[c.Position(c.Args[0], len(rows))])
	return row[c.Position(c.Args[1], len(row))]
}

func transpose(c *eval.Call) eval.Value {
	if m := c.AsMatrix(c.Args[0]); m != nil {
		return transposed(c.Evaluation, eval.RowsOf(m))
	}
	if v := c.AsCollection(eval.Vector, c.Args[0]); v != nil {
		return transposed(c.Evaluation, [][]eval.Value{v.Args})
	}
	if !c.IsUndetermined(c.Args[0]) {
		c.Reject("argument 1 must be a matrix or a vector, not %s", c.Describe(c.Args[0]))
	}
	return nil
}

func crossProduct(c *eval.Call) eval.Value {
	a, b := c.Items(0), c.Items(1)
	if len(a) != 3 || len(b) != 3 {
		c.Fail("the vectors must have 3 entries, not %d and %d", len(a), len(b))
	}
	return c.Compound(eval.VectorSymbol, seq.Tabulate(3, func(i int) eval.Value {
		j, k := (i+1)%3, (i+2)%3
		return c.Plus(c.Times(a[j], b[k]), c.Times(expr.Integer(-1), a[k], b[j]))
	})...)
}

func outerProduct(c *eval.Call) eval.Value {
	a, b := c.Items(0), c.Items(1)
	return c.NewMatrix(len(a), len(b), func(i, j int) eval.Value { return c.Times(a[i], b[j]) })
}
