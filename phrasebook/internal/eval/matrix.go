package eval

import "github.com/omcas/omcas/phrasebook/internal/seq"

// IsTensor reports whether v is a vector, a matrix or a row of one.
func IsTensor(v Value) bool {
	head := HeadOf(v)
	return head == VectorSymbol || head == MatrixSymbol || head == MatrixRowSymbol
}

// AsMatrix converts a matrix, or a list of lists of equal length, or returns nil.
func (e *Evaluation) AsMatrix(v Value) *Compound {
	if _, ok := Match(v, MatrixSymbol); ok {
		return v.(*Compound)
	}
	items, ok := Match(v, ListSymbol)
	if !ok {
		return nil
	}
	rows := make([][]Value, len(items))
	for i, item := range items {
		row := e.AsCollection(Vector, item)
		if row == nil || i > 0 && len(row.Args) != len(rows[0]) {
			return nil
		}
		rows[i] = row.Args
	}
	return e.Matrix(rows)
}

func (e *Evaluation) Matrix(rows [][]Value) *Compound {
	return e.Compound(MatrixSymbol, seq.Map(rows, func(row []Value) Value { return e.Compound(MatrixRowSymbol, row...) })...)
}

// NewMatrix returns the matrix with those entries, if one of its size is within the limit.
func (e *Evaluation) NewMatrix(height, width int, entry func(i, j int) Value) *Compound {
	e.NeedSize(float64(height) * float64(width+2))
	size := 0
	return e.Matrix(seq.Tabulate(height, func(i int) []Value {
		return seq.Tabulate(width, func(j int) Value {
			v := entry(i, j)
			size += SizeOf(v)
			e.NeedSize(float64(size))
			return v
		})
	}))
}

// RowsOf returns the entries of a matrix. They must not be changed.
func RowsOf(m Value) [][]Value { return seq.Map(ArgumentsOf(m), ArgumentsOf) }

func Width(rows [][]Value) int {
	if len(rows) == 0 {
		return 0
	}
	return len(rows[0])
}

func (c *Call) Rows(i int) [][]Value { return RowsOf(c.Args[i]) }

// ScalarMatrix returns the square matrix with one value on the diagonal and another elsewhere.
func (e *Evaluation) ScalarMatrix(n int, diagonal, other Value) *Compound {
	return e.NewMatrix(n, n, func(i, j int) Value {
		if i == j {
			return diagonal
		}
		return other
	})
}
