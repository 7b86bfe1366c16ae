package linalg

import (
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// stepsPerPart relates the limit on the multiplications of one operation on matrices to the size limit.
const stepsPerPart = 100

// needSteps refuses an operation on matrices whose multiplications are the product of the factors.
func needSteps(e *eval.Evaluation, factors ...int) {
	steps := 1.0
	for _, factor := range factors {
		steps *= float64(factor)
	}
	if steps > stepsPerPart*float64(e.Limits.Size) {
		e.Refuse("the matrix would take %.1e multiplications, more than %d times the size limit of %d", steps, stepsPerPart, e.Limits.Size)
	}
}

func square(c *eval.Call, i int) [][]eval.Value { return needSquare(c.Evaluation, c.Rows(i)) }

func needSquare(e *eval.Evaluation, rows [][]eval.Value) [][]eval.Value {
	if len(rows) != eval.Width(rows) {
		e.Fail("the matrix must be square, not %d by %d", len(rows), eval.Width(rows))
	}
	return rows
}

func transposed(e *eval.Evaluation, rows [][]eval.Value) *eval.Compound {
	return e.NewMatrix(eval.Width(rows), len(rows), func(i, j int) eval.Value { return rows[j][i] })
}

// mapEntries changes each entry of a vector or a matrix.
func mapEntries(e *eval.Evaluation, v eval.Value, change func(eval.Value) eval.Value) eval.Value {
	if eval.HeadOf(v) != eval.MatrixSymbol {
		return e.Compound(eval.HeadOf(v), seq.Map(eval.ArgumentsOf(v), change)...)
	}
	rows := eval.RowsOf(v)
	return e.NewMatrix(len(rows), eval.Width(rows), func(i, j int) eval.Value { return change(rows[i][j]) })
}

// tensorArithmetic is that of vectors and matrices.
var tensorArithmetic = eval.Arithmetic{
	Layer:    eval.TensorLayer,
	Sum:      tensorSum,
	Product:  tensorProduct,
	Quotient: tensorQuotient,
	Power:    matrixPower,
}

func tensorQuotient(e *eval.Evaluation, u, v eval.Value) eval.Value {
	if eval.IsTensor(v) {
		return nil
	}
	return mapEntries(e, u, func(entry eval.Value) eval.Value { return e.Divide(entry, v) })
}

// tensorSum adds vectors or matrices, and the integer 0. It returns nil if an operand is undetermined.
func tensorSum(e *eval.Evaluation, vs []eval.Value) eval.Value {
	e.Enter()
	defer e.Leave()
	vs = slices.DeleteFunc(slices.Clone(vs), func(v eval.Value) bool { f, ok := v.(*expr.Expr); return ok && f.Is(0) })
	if slices.ContainsFunc(vs, e.IsUndetermined) {
		return nil
	}
	first := vs[slices.IndexFunc(vs, eval.IsTensor)]
	for _, v := range vs {
		if !eval.IsTensor(v) || (eval.HeadOf(v) == eval.MatrixSymbol) != (eval.HeadOf(first) == eval.MatrixSymbol) {
			e.Fail("%s cannot be added to %s", e.Describe(v), e.Describe(first))
		}
		if len(eval.ArgumentsOf(v)) != len(eval.ArgumentsOf(first)) {
			e.Fail("the operands differ in size: %d and %d", len(eval.ArgumentsOf(first)), len(eval.ArgumentsOf(v)))
		}
	}
	return e.Compound(eval.HeadOf(first), seq.Tabulate(len(eval.ArgumentsOf(first)), func(i int) eval.Value {
		return e.Plus(seq.Map(vs, func(v eval.Value) eval.Value { return eval.ArgumentsOf(v)[i] })...)
	})...)
}

// tensorProduct multiplies scalars, vectors and matrices in their order. A vector is a row on the left of a matrix
// and a column on its right. It returns nil if a factor is a call that may turn out to be a matrix.
func tensorProduct(e *eval.Evaluation, vs []eval.Value) eval.Value {
	e.Enter()
	defer e.Leave()
	var result eval.Value
	var scalars []eval.Value
	for _, v := range vs {
		switch _, isCall := v.(*eval.Compound); {
		case isCall && e.IsUndetermined(v) && !eval.IsExtended(v):
			return nil
		case !eval.IsTensor(v):
			scalars = append(scalars, v)
		case result == nil:
			result = v
		default:
			result = contract(e, result, v)
		}
	}
	if len(scalars) == 0 {
		return result
	}
	factor := e.Times(scalars...)
	return mapEntries(e, result, func(entry eval.Value) eval.Value { return e.Times(factor, entry) })
}

func contract(e *eval.Evaluation, u, v eval.Value) eval.Value {
	switch uIsMatrix, vIsMatrix := eval.HeadOf(u) == eval.MatrixSymbol, eval.HeadOf(v) == eval.MatrixSymbol; {
	case uIsMatrix && vIsMatrix:
		return matrixProduct(e, eval.RowsOf(u), eval.RowsOf(v))
	case uIsMatrix && eval.Width(eval.RowsOf(u)) == 1 && len(eval.ArgumentsOf(v)) != 1:
		return matrixProduct(e, eval.RowsOf(u), [][]eval.Value{eval.ArgumentsOf(v)})
	case uIsMatrix:
		return e.Compound(eval.VectorSymbol, seq.Map(eval.RowsOf(u), func(row []eval.Value) eval.Value { return dot(e, row, eval.ArgumentsOf(v)) })...)
	case vIsMatrix:
		return e.Compound(eval.VectorSymbol, eval.RowsOf(matrixProduct(e, [][]eval.Value{eval.ArgumentsOf(u)}, eval.RowsOf(v)))[0]...)
	}
	e.Fail("two vectors are multiplied by linalg1.scalarproduct, vectorproduct or outerproduct")
	return nil
}

func matrixProduct(e *eval.Evaluation, a, b [][]eval.Value) *eval.Compound {
	if eval.Width(a) != len(b) {
		e.Fail("a %d by %d matrix cannot be multiplied by a %d by %d one", len(a), eval.Width(a), len(b), eval.Width(b))
	}
	needSteps(e, len(a), len(b), eval.Width(b))
	foreseeGenericProduct(e, a, b)
	columns := eval.RowsOf(transposed(e, b))
	return e.NewMatrix(len(a), len(columns), func(i, j int) eval.Value { return dot(e, a[i], columns[j]) })
}

// foreseeGenericProduct refuses a product of matrices with about a variable for each entry, in which few terms are alike.
func foreseeGenericProduct(e *eval.Evaluation, a, b [][]eval.Value) {
	const partsPerTerm = 4
	terms := 0.0
	for k, row := range b {
		left, right := 0.0, 0.0
		for i := range a {
			left += termsOf(a[i][k])
		}
		for _, entry := range row {
			right += termsOf(entry)
		}
		terms += left * right
	}
	if partsPerTerm*terms > float64(e.Limits.Size) && len(b) > levelsToForecast && 2*len(e.AtomsIn(slices.Concat(b...)...)) >= len(b)*eval.Width(b) {
		e.NeedSize(partsPerTerm * terms)
	}
}

func dot(e *eval.Evaluation, us, vs []eval.Value) eval.Value {
	if len(us) != len(vs) {
		e.Fail("the operands differ in size: %d and %d", len(us), len(vs))
	}
	e.Spend(len(us))
	var numbers expr.Number
	var terms []eval.Value
	for i := range us {
		m, uIsNumber := eval.NumberOf(us[i])
		n, vIsNumber := eval.NumberOf(vs[i])
		if uIsNumber && vIsNumber && m.Words()+n.Words() == 0 {
			numbers = numbers.Add(m.Mul(n))
		} else {
			terms = append(terms, e.Times(us[i], vs[i]))
		}
	}
	return e.Plus(append(terms, expr.FromNumber(numbers))...)
}

func matrixPower(e *eval.Evaluation, m eval.Value, k *big.Int) eval.Value {
	if eval.HeadOf(m) != eval.MatrixSymbol {
		e.Fail("a vector has no powers")
	}
	base := needSquare(e, eval.RowsOf(m))
	if k.Sign() == 0 {
		return e.ScalarMatrix(len(base), expr.Integer(1), expr.Integer(0))
	}
	if k.Sign() < 0 {
		if base, k = inverse(e, base), new(big.Int).Neg(k); base == nil {
			return nil
		}
	}
	result := base
	for bit := k.BitLen() - 2; bit >= 0; bit-- {
		foreseePower(e, result, math.Exp2(float64(min(bit+1, 1000))))
		if result = eval.RowsOf(matrixProduct(e, result, result)); k.Bit(bit) == 1 {
			result = eval.RowsOf(matrixProduct(e, result, base))
		}
	}
	return e.Matrix(result)
}

// foreseePower refuses a power of a matrix that would pass a limit. The mean of the eigenvalues, which the trace
// gives, is a lower bound on the greatest of them.
func foreseePower(e *eval.Evaluation, rows [][]eval.Value, k float64) {
	n := len(rows)
	trace, ok := trace(e, rows).(*expr.Expr)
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
