package linalg

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func linalg2() []eval.Entry {
	return []eval.Entry{
		{Name: "vector", Takes: eval.Many(eval.Anything), Arithmetic: &tensorArithmetic, At: vectorAt,
			Doc: "A row vector. A list may stand wherever a vector is taken."},
		{Name: "matrixrow", Takes: eval.Many(eval.Anything), Arithmetic: &tensorArithmetic, Doc: "A row of a matrix."},
		{Name: "matrix", Takes: eval.Many(eval.Anything), Arithmetic: &tensorArithmetic,
			Apply: func(c *eval.Call) eval.Value { return c.Matrix(lines(c, "row")) },
			Doc:   "A matrix of rows of equal length. A list of lists may stand wherever a matrix is taken."},
	}
}

// lines returns the arguments of a constructor of matrices, which must be equally long.
func lines(c *eval.Call, noun string) [][]eval.Value {
	lines := make([][]eval.Value, len(c.Args))
	for i, arg := range c.Args {
		entries, ok := eval.Match(arg, eval.Sym("linalg3", "matrixcolumn"))
		if v := c.AsCollection(eval.Vector, arg); v != nil {
			entries = v.Args
		} else if !ok {
			c.Reject("argument %d must be a matrix %s, not %s", i+1, noun, c.Describe(arg))
		}
		if lines[i] = entries; len(entries) != len(lines[0]) {
			c.Reject("%s %d has length %d, but %s 1 has length %d", noun, i+1, len(entries), noun, len(lines[0]))
		}
	}
	return lines
}

// vectorAt applies a vector of functions.
func vectorAt(e *eval.Evaluation, functions, point []eval.Value) eval.Value {
	return e.Compound(eval.VectorSymbol, seq.Map(functions, func(f eval.Value) eval.Value { return e.ApplyTo(f, point...) })...)
}
