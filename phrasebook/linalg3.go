package phrasebook

func linalg3() []entry {
	return []entry{
		{name: "vector", takes: many(anything), apply: func(c *call) value { return c.transposed([][]value{c.args}) },
			doc: "A column vector, which comes back as a linalg2.matrix of one column."},
		{name: "matrixcolumn", takes: many(anything), doc: "A column of a matrix."},
		{name: "matrix", takes: many(anything), apply: func(c *call) value { return c.transposed(c.lines("column")) },
			doc: "A matrix by columns, which comes back as a linalg2.matrix."},
	}
}
