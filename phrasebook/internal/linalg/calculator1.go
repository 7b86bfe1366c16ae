package linalg

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// calculator1Matrices returns the symbols of calculator1 that are about matrices.
func calculator1Matrices() []eval.Entry {
	ofMatrix := func(name string, apply func(c *eval.Call) eval.Value, doc string) eval.Entry {
		return eval.Entry{Name: name, Takes: eval.Exactly(eval.Matrix), Yields: eval.Matrix, Structural: true, ExactDecimals: true, Apply: apply, Doc: doc}
	}
	return []eval.Entry{
		{Name: "trace", Takes: eval.Exactly(eval.Matrix), Yields: eval.Scalar,
			Apply: func(c *eval.Call) eval.Value { return trace(c.Evaluation, square(c, 0)) }, Doc: "The sum of the diagonal."},
		ofMatrix("row_reduce", rowReduce, "The reduced row echelon form. Variables have general values."),
		ofMatrix("null_space", func(c *eval.Call) eval.Value { return nullSpace(c, c.Rows(0)) }, "A list of vectors that is a basis of the solutions of A·x = 0."),
		ofMatrix("eigenvalues", eigenvalues, "The list of the roots of the characteristic polynomial, each as often as it is one."),
		ofMatrix("eigenvectors", eigenvectors, "For each eigenvalue, the list of it and a basis of its eigenvectors."),
	}
}

func trace(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	return e.Plus(seq.Tabulate(len(rows), func(i int) eval.Value { return rows[i][i] })...)
}

// reducedEchelon is Gauss-Jordan elimination. It returns the columns of the pivots too, or nil rows if one is doubtful.
func reducedEchelon(c *eval.Call, rows [][]eval.Value) (_ [][]eval.Value, pivots []int) {
	isInexact := func(v eval.Value) bool { f := c.AsScalar(v); return f == nil || f.HasFloat() }
	if slices.ContainsFunc(slices.Concat(rows...), isInexact) {
		c.Keep("the entries must be exact numbers, short decimals or formulas")
		return nil, nil
	}
	needSteps(c.Evaluation, len(rows), eval.Width(rows), len(rows))
	foreseeMinors(c.Evaluation, rows, len(rows))
	rows = seq.Map(rows, slices.Clone)
	for column := range eval.Width(rows) {
		top := len(pivots)
		at := choosePivot(c.Evaluation, rows[top:], column)
		if at < 0 {
			continue
		}
		rows[top], rows[top+at] = rows[top+at], rows[top]
		pivot := rows[top][column]
		if isDoubtful(c.Evaluation, pivot) {
			c.Keep("a pivot cannot be told from 0")
			return nil, nil
		} else if len(c.VariableNames(pivot)) > 0 {
			c.Remark("the elimination holds for general values of %s, not for those that make a pivot 0", c.VariableNames(pivot)[0])
		}
		rows[top] = seq.Map(rows[top], func(v eval.Value) eval.Value { return c.Divide(v, pivot) })
		for i, row := range rows {
			if multiple := row[column]; i != top && !eval.IsZero(multiple) {
				rows[i] = seq.Tabulate(len(row), func(j int) eval.Value { return c.Minus(row[j], c.Times(multiple, rows[top][j])) })
			}
		}
		pivots = append(pivots, column)
	}
	return rows, pivots
}

func rowReduce(c *eval.Call) eval.Value {
	if rows, _ := reducedEchelon(c, c.Rows(0)); rows != nil {
		return c.Matrix(rows)
	}
	return nil
}

func nullSpace(c *eval.Call, rows [][]eval.Value) eval.Value {
	rows, pivots := reducedEchelon(c, rows)
	if rows == nil {
		return nil
	}
	var basis []eval.Value
	width := eval.Width(rows)
	c.NeedSize(float64(width) * float64(width-len(pivots)))
	for free := range width {
		if slices.Contains(pivots, free) {
			continue
		}
		v := slices.Repeat([]eval.Value{expr.Integer(0)}, width)
		v[free] = expr.Integer(1)
		for i, column := range pivots {
			v[column] = c.Negative(rows[i][free])
		}
		basis = append(basis, c.Compound(eval.VectorSymbol, v...))
	}
	return c.List(basis...)
}

// spectrum returns each eigenvalue as often as it is one, or false.
func spectrum(c *eval.Call) (values []eval.Value, found bool) {
	x := c.Variable(c.FreshNames([]string{"x"}, c.Args[0])[0])
	monic, _ := characteristicPolynomial(c.Evaluation, square(c, 0), x).(*expr.Expr)
	if monic == nil || !c.IsRational(monic) {
		c.Keep("the characteristic polynomial must have rational coefficients")
		return nil, false
	}
	for _, power := range eval.ArgumentsOf(c.Invoke("poly", "factor", monic.Numerator())) {
		factor := eval.ArgumentsOf(power)[0]
		if atom, _ := x.Atom(); !c.AtomsIn(factor)[atom] {
			continue
		}
		solutions, isList := eval.Match(c.Invoke("solve1", "solve", factor, x), eval.ListSymbol)
		if !isList {
			c.Keep("the characteristic polynomial cannot be solved")
			return nil, false
		}
		multiplicity, _ := eval.SmallInteger(eval.ArgumentsOf(power)[1])
		for _, solution := range solutions {
			equation := eval.ArgumentsOf(solution)[0]
			values = append(values, slices.Repeat(eval.ArgumentsOf(equation)[1:], multiplicity)...)
		}
	}
	return values, true
}

func eigenvalues(c *eval.Call) eval.Value {
	if values, found := spectrum(c); found {
		return c.List(values...)
	}
	return nil
}

func eigenvectors(c *eval.Call) eval.Value {
	values, found := spectrum(c)
	if !found {
		return nil
	}
	var pairs []eval.Value
	for _, value := range slices.CompactFunc(values, func(u, v eval.Value) bool { return c.Key(u) == c.Key(v) }) {
		shifted := c.Minus(c.Args[0], c.ScalarMatrix(len(c.Items(0)), value, expr.Integer(0)))
		basis := nullSpace(c, eval.RowsOf(shifted))
		if basis == nil || len(eval.ArgumentsOf(basis)) == 0 {
			return c.Keep("an eigenvalue is not written with square roots")
		}
		pairs = append(pairs, c.List(value, basis))
	}
	c.Remark("each item is an eigenvalue and a basis of its eigenvectors")
	return c.List(pairs...)
}
