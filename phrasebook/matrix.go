package phrasebook

import (
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func isTensor(v value) bool {
	head := headOf(v)
	return head == vectorSymbol || head == matrixSymbol || head == matrixRowSymbol
}

// asMatrix converts a matrix, or a list of lists of equal length, or returns nil.
func (e *evaluation) asMatrix(v value) *compound {
	if _, ok := match(v, matrixSymbol); ok {
		return v.(*compound)
	}
	items, ok := match(v, listSymbol)
	if !ok {
		return nil
	}
	rows := make([][]value, len(items))
	for i, item := range items {
		row := e.asCollection(vector, item)
		if row == nil || i > 0 && len(row.args) != len(rows[0]) {
			return nil
		}
		rows[i] = row.args
	}
	return e.matrix(rows)
}

func (e *evaluation) matrix(rows [][]value) *compound {
	return e.compound(matrixSymbol, mapped(rows, func(row []value) value { return e.compound(matrixRowSymbol, row...) })...)
}

// newMatrix returns the matrix with those entries, if one of its size is within the limit.
func (e *evaluation) newMatrix(height, width int, entry func(i, j int) value) *compound {
	e.NeedSize(float64(height) * float64(width+2))
	size := 0
	return e.matrix(tabulate(height, func(i int) []value {
		return tabulate(width, func(j int) value {
			v := entry(i, j)
			size += sizeOf(v)
			e.NeedSize(float64(size))
			return v
		})
	}))
}

// stepsPerPart relates the limit on the multiplications of one operation on matrices to the size limit.
const stepsPerPart = 100

// needSteps refuses an operation on matrices whose multiplications are the product of the factors.
func (e *evaluation) needSteps(factors ...int) {
	steps := 1.0
	for _, factor := range factors {
		steps *= float64(factor)
	}
	if steps > stepsPerPart*float64(e.limits.Size) {
		e.refuse("the matrix would take %.1e multiplications, more than %d times the size limit of %d", steps, stepsPerPart, e.limits.Size)
	}
}

func rowsOf(m value) [][]value { return mapped(argumentsOf(m), argumentsOf) }

func width(rows [][]value) int {
	if len(rows) == 0 {
		return 0
	}
	return len(rows[0])
}

func (c *call) rows(i int) [][]value { return rowsOf(c.args[i]) }

func (c *call) square(i int) [][]value { return c.needSquare(c.rows(i)) }

func (e *evaluation) needSquare(rows [][]value) [][]value {
	if len(rows) != width(rows) {
		e.fail("the matrix must be square, not %d by %d", len(rows), width(rows))
	}
	return rows
}

func (e *evaluation) transposed(rows [][]value) *compound {
	return e.newMatrix(width(rows), len(rows), func(i, j int) value { return rows[j][i] })
}

func (e *evaluation) scalarMatrix(n int, diagonal, other value) *compound {
	return e.newMatrix(n, n, func(i, j int) value {
		if i == j {
			return diagonal
		}
		return other
	})
}

// mapEntries changes each entry of a vector or a matrix.
func (e *evaluation) mapEntries(v value, change func(value) value) value {
	if headOf(v) != matrixSymbol {
		return e.compound(headOf(v), mapped(argumentsOf(v), change)...)
	}
	rows := rowsOf(v)
	return e.newMatrix(len(rows), width(rows), func(i, j int) value { return change(rows[i][j]) })
}

// tensorArithmetic is that of vectors and matrices.
var tensorArithmetic = rules{
	layer:    tensorLayer,
	sum:      (*evaluation).tensorSum,
	product:  (*evaluation).tensorProduct,
	quotient: (*evaluation).tensorQuotient,
	power:    (*evaluation).matrixPower,
}

func (e *evaluation) tensorQuotient(u, v value) value {
	if isTensor(v) {
		return nil
	}
	return e.mapEntries(u, func(entry value) value { return e.quotient(entry, v) })
}

// tensorSum adds vectors or matrices, and the integer 0. It returns nil if an operand is undetermined.
func (e *evaluation) tensorSum(vs []value) value {
	e.enter()
	defer e.leave()
	vs = slices.DeleteFunc(slices.Clone(vs), func(v value) bool { f, ok := v.(*expr.Expr); return ok && f.Is(0) })
	if slices.ContainsFunc(vs, e.isUndetermined) {
		return nil
	}
	first := vs[slices.IndexFunc(vs, isTensor)]
	for _, v := range vs {
		if !isTensor(v) || (headOf(v) == matrixSymbol) != (headOf(first) == matrixSymbol) {
			e.fail("%s cannot be added to %s", e.describe(v), e.describe(first))
		}
		if len(argumentsOf(v)) != len(argumentsOf(first)) {
			e.fail("the operands differ in size: %d and %d", len(argumentsOf(first)), len(argumentsOf(v)))
		}
	}
	return e.compound(headOf(first), tabulate(len(argumentsOf(first)), func(i int) value {
		return e.sum(mapped(vs, func(v value) value { return argumentsOf(v)[i] })...)
	})...)
}

// tensorProduct multiplies scalars, vectors and matrices in their order. A vector is a row on the left of a matrix
// and a column on its right. It returns nil if a factor is a call that may turn out to be a matrix.
func (e *evaluation) tensorProduct(vs []value) value {
	e.enter()
	defer e.leave()
	var result value
	var scalars []value
	for _, v := range vs {
		switch _, isCall := v.(*compound); {
		case isCall && e.isUndetermined(v) && !isExtended(v):
			return nil
		case !isTensor(v):
			scalars = append(scalars, v)
		case result == nil:
			result = v
		default:
			result = e.contract(result, v)
		}
	}
	if len(scalars) == 0 {
		return result
	}
	factor := e.product(scalars...)
	return e.mapEntries(result, func(entry value) value { return e.product(factor, entry) })
}

func (e *evaluation) contract(u, v value) value {
	switch uIsMatrix, vIsMatrix := headOf(u) == matrixSymbol, headOf(v) == matrixSymbol; {
	case uIsMatrix && vIsMatrix:
		return e.matrixProduct(rowsOf(u), rowsOf(v))
	case uIsMatrix && width(rowsOf(u)) == 1 && len(argumentsOf(v)) != 1:
		return e.matrixProduct(rowsOf(u), [][]value{argumentsOf(v)})
	case uIsMatrix:
		return e.compound(vectorSymbol, mapped(rowsOf(u), func(row []value) value { return e.dot(row, argumentsOf(v)) })...)
	case vIsMatrix:
		return e.compound(vectorSymbol, rowsOf(e.matrixProduct([][]value{argumentsOf(u)}, rowsOf(v)))[0]...)
	}
	e.fail("two vectors are multiplied by linalg1.scalarproduct, vectorproduct or outerproduct")
	return nil
}

func (e *evaluation) matrixProduct(a, b [][]value) *compound {
	if width(a) != len(b) {
		e.fail("a %d by %d matrix cannot be multiplied by a %d by %d one", len(a), width(a), len(b), width(b))
	}
	e.needSteps(len(a), len(b), width(b))
	columns := rowsOf(e.transposed(b))
	return e.newMatrix(len(a), len(columns), func(i, j int) value { return e.dot(a[i], columns[j]) })
}

func (e *evaluation) dot(us, vs []value) value {
	if len(us) != len(vs) {
		e.fail("the operands differ in size: %d and %d", len(us), len(vs))
	}
	e.Spend(len(us))
	var numbers expr.Number
	var terms []value
	for i := range us {
		m, uIsNumber := number(us[i])
		n, vIsNumber := number(vs[i])
		if uIsNumber && vIsNumber && m.Words()+n.Words() == 0 {
			numbers = numbers.Add(m.Mul(n))
		} else {
			terms = append(terms, e.product(us[i], vs[i]))
		}
	}
	return e.sum(append(terms, expr.FromNumber(numbers))...)
}

func (e *evaluation) matrixPower(m value, k *big.Int) value {
	if headOf(m) != matrixSymbol {
		e.fail("a vector has no powers")
	}
	base := e.needSquare(rowsOf(m))
	if k.Sign() == 0 {
		return e.scalarMatrix(len(base), expr.Integer(1), expr.Integer(0))
	}
	if k.Sign() < 0 {
		base, k = e.inverse(base), new(big.Int).Neg(k)
	}
	result := base
	for bit := k.BitLen() - 2; bit >= 0; bit-- {
		e.foreseePower(result, math.Exp2(float64(min(bit+1, 1000))))
		if result = rowsOf(e.matrixProduct(result, result)); k.Bit(bit) == 1 {
			result = rowsOf(e.matrixProduct(result, base))
		}
	}
	return e.matrix(result)
}

// foreseePower refuses a power of a matrix that would pass a limit. The mean of the eigenvalues, which the trace
// gives, is a lower bound on the greatest of them.
func (e *evaluation) foreseePower(rows [][]value, k float64) {
	n := len(rows)
	trace, ok := e.sum(tabulate(n, func(i int) value { return rows[i][i] })...).(*expr.Expr)
	if !ok || trace.HasFloat() || trace.IsZero() {
		return
	}
	if t, ok := trace.Number(); ok {
		bits := k * max(expr.Log2(t.Num())-expr.Log2(t.Denom())-math.Log2(float64(n)), expr.Log2(t.Denom()))
		e.NeedBits(bits)
		e.NeedSize(float64(n) * bits / 64)
	} else if e.IsRational(trace) {
		e.NeedExponent(k)
	}
}
