package phrasebook

func linalg2() []entry {
	return []entry{
		{name: "vector", takes: many(anything), arithmetic: &tensorArithmetic, at: vectorAt,
			doc: "A row vector. A list may stand wherever a vector is taken."},
		{name: "matrixrow", takes: many(anything), arithmetic: &tensorArithmetic, doc: "A row of a matrix."},
		{name: "matrix", takes: many(anything), arithmetic: &tensorArithmetic, apply: func(c *call) value { return c.matrix(c.lines("row")) },
			doc: "A matrix of rows of equal length. A list of lists may stand wherever a matrix is taken."},
	}
}

// lines returns the arguments of a constructor of matrices, which must be equally long.
func (c *call) lines(noun string) [][]value {
	lines := make([][]value, len(c.args))
	for i, arg := range c.args {
		entries, ok := match(arg, symbol{"linalg3", "matrixcolumn"})
		if v := c.asCollection(vector, arg); v != nil {
			entries = v.args
		} else if !ok {
			c.reject("argument %d must be a matrix %s, not %s", i+1, noun, c.describe(arg))
		}
		if lines[i] = entries; len(entries) != len(lines[0]) {
			c.reject("%s %d has length %d, but %s 1 has length %d", noun, i+1, len(entries), noun, len(lines[0]))
		}
	}
	return lines
}

// vectorAt applies a vector of functions.
func vectorAt(e *evaluation, functions, point []value) value {
	return e.compound(vectorSymbol, mapped(functions, func(f value) value { return e.applyTo(f, point...) })...)
}
