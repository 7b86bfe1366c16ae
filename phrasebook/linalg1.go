package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func linalg1() []entry {
	two := exactly(vector, vector)
	return []entry{
		{name: "vector_selector", takes: exactly(integer, vector), apply: selectItem, doc: "The entry at a position, counted from 1."},
		{name: "matrix_selector", takes: exactly(integer, integer, matrix), apply: selectEntry, doc: "The entry in a row and a column, counted from 1."},
		{name: "transpose", takes: exactly(anything), apply: transpose, doc: "The transpose. That of a vector is a matrix of one column."},
		{name: "determinant", takes: exactly(matrix), apply: func(c *call) value { return c.determinant(c.square(0)) }, doc: "The determinant."},
		{name: "scalarproduct", takes: two, apply: func(c *call) value { return c.dot(c.items(0), c.items(1)) },
			doc: "The sum of the products of the entries, none conjugated."},
		{name: "vectorproduct", takes: two, apply: crossProduct, doc: "The cross product of two vectors of length 3."},
		{name: "outerproduct", takes: two, apply: outerProduct, doc: "The matrix of the products of the entries."},
	}
}

func selectEntry(c *call) value {
	rows := c.items(2)
	row := argumentsOf(rows[c.position(c.args[0], len(rows))])
	return row[c.position(c.args[1], len(row))]
}

func transpose(c *call) value {
	if m := c.asMatrix(c.args[0]); m != nil {
		return c.transposed(rowsOf(m))
	}
	if v := c.asCollection(vector, c.args[0]); v != nil {
		return c.transposed([][]value{v.args})
	}
	if !c.isUndetermined(c.args[0]) {
		c.reject("argument 1 must be a matrix or a vector, not %s", c.describe(c.args[0]))
	}
	return nil
}

func crossProduct(c *call) value {
	a, b := c.items(0), c.items(1)
	if len(a) != 3 || len(b) != 3 {
		c.fail("the vectors must have 3 entries, not %d and %d", len(a), len(b))
	}
	return c.compound(vectorSymbol, tabulate(3, func(i int) value {
		j, k := (i+1)%3, (i+2)%3
		return c.sum(c.product(a[j], b[k]), c.product(expr.Integer(-1), a[k], b[j]))
	})...)
}

func outerProduct(c *call) value {
	a, b := c.items(0), c.items(1)
	return c.newMatrix(len(a), len(b), func(i, j int) value { return c.product(a[i], b[j]) })
}
