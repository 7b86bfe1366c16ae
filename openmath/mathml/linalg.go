package mathml

import (
	"slices"

	"github.com/omcas/omcas/openmath"
)

// A vector of MathML is a column, and one of linalg2 is a row, though it also serves as a column to the right of a
// matrix. So the shape of each expression is followed, and a vector is transposed where the difference shows.
type shape int

const (
	unknown shape = iota
	column
	oneRow // a matrix of one row
	matrix
)

func (d *decoder) shapeOf(o openmath.Object) shape {
	switch head := headOf(openmath.Strip(o)); {
	case head.Is("linalg2", "vector") || head.Is("linalg1", "vectorproduct") || hasType(o, "vector"):
		return column
	case head.Is("linalg2", "matrix") && len(openmath.Strip(o).(*openmath.Application).Args) == 1:
		return oneRow
	case head.Is("linalg2", "matrix") || head.Is("linalg1", "outerproduct") || hasType(o, "matrix"):
		return matrix
	}
	return d.shapes[openmath.Strip(o)]
}

func (d *decoder) shaped(o openmath.Object, s shape) openmath.Object {
	if s != unknown {
		d.shapes[o] = s
	}
	return o
}

func transposed(o openmath.Object) openmath.Object { return openmath.Call("linalg1", "transpose", o) }

func (d *decoder) transpose(o openmath.Object) openmath.Object {
	switch d.shapeOf(o) {
	case unknown:
		return transposed(o)
	case column:
		return d.shaped(transposed(transposed(o)), oneRow)
	case oneRow:
		if once, ok := openmath.Match(o, "linalg1", "transpose"); ok && openmath.ID(o) == "" {
			return once[0].(*openmath.Application).Args[0]
		}
	}
	return d.shaped(transposed(o), matrix)
}

// align gives one shape to the arguments of an operator such as plus or eq, and returns it.
func (d *decoder) align(args []openmath.Object) shape {
	widest := unknown
	for _, arg := range args {
		widest = max(widest, d.shapeOf(arg))
	}
	for i, arg := range args {
		if widest > column && d.shapeOf(arg) == column {
			args[i] = transposed(arg)
		} else if entries, ok := openmath.Match(arg, "linalg2", "matrixrow"); ok && openmath.ID(arg) == "" {
			args[i] = openmath.Call("linalg2", "vector", entries...)
		}
	}
	return widest
}

func (d *decoder) product(head openmath.Object, factors []openmath.Object) openmath.Object {
	if d.isBilinearForm(factors) {
		return openmath.Call("linalg1", "vector_selector", openmath.Int(1), openmath.App(head, factors...))
	}
	result, next := unknown, unknown
	for i, factor := range slices.Backward(factors) {
		s := d.shapeOf(factor)
		if s == column && next == oneRow {
			factors[i], s = transposed(factor), matrix
		}
		switch {
		case s == unknown:
			continue
		case result == unknown || result != column && s != column:
			result = s
		case result != column:
			// A vector to the left of a matrix can only be meant as a row.
			return openmath.App(head, factors...)
		}
		next = s
	}
	return d.shaped(openmath.App(head, factors...), result)
}

// isBilinearForm reports whether a product is a transposed vector, any matrices and a vector, which make a number.
func (d *decoder) isBilinearForm(factors []openmath.Object) bool {
	last := len(factors) - 1
	return last > 0 && headOf(factors[0]).Is("linalg1", "transpose") && d.shapeOf(factors[0]) == oneRow && d.shapeOf(factors[last]) == column &&
		!slices.ContainsFunc(factors[1:last], func(o openmath.Object) bool { return d.shapeOf(o) <= column })
}

func (d *decoder) selector(element *node, args []openmath.Object) openmath.Object {
	switch {
	case len(args) == 3:
		return openmath.Call("linalg1", "matrix_selector", args[1], args[2], args[0])
	case len(args) != 2:
		d.Failf(element.offset, "selector is read with one index or two")
	case d.shapeOf(args[0]) > column:
		// vector_selector would take a matrix of one row for a vector.
		return openmath.Call("fns2", "apply_to_list", openmath.Sym("linalg2", "vector"), openmath.Call("list2", "list_selector", args[1], args[0]))
	}
	return openmath.Call("linalg1", "vector_selector", args[1], args[0])
}
