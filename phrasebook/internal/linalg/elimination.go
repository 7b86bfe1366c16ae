package linalg

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/polynomials"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Elimination is fraction-free (Bareiss, Mathematics of Computation 22, 1968). A row is cleared by cross-multiplying
// it with the pivot's row and dividing by the pivot before. By Sylvester's identity that division is exact and leaves
// a minor of the matrix, so polynomials stay polynomials, and the last pivot is the determinant up to its sign.

// An echelon is the outcome of elimination.
type echelon struct {
	rows  [][]eval.Value
	rank  int
	pivot eval.Value // the last one
	odd   bool       // whether rows were exchanged an odd number of times
}

// eliminate clears the first columns below their pivots, and if complete above them too.
func eliminate(e *eval.Evaluation, rows [][]eval.Value, columns int, complete bool) echelon {
	needSteps(e, len(rows), eval.Width(rows), min(len(rows), columns)/3)
	m := echelon{rows: seq.Map(rows, slices.Clone), pivot: expr.Integer(1)}
	for column := 0; column < columns && m.rank < len(rows); column++ {
		at := choosePivot(e, m.rows[m.rank:], column)
		if at < 0 {
			continue
		}
		m.odd = m.odd != (at > 0)
		m.rows[m.rank], m.rows[m.rank+at] = m.rows[m.rank+at], m.rows[m.rank]
		top := m.rows[m.rank]
		for i, row := range m.rows {
			if i > m.rank || complete && i < m.rank {
				clearRow(e, row[column:], top[column:], m.pivot)
			}
		}
		m.pivot = top[column]
		m.rank++
	}
	return m
}

// clearRow replaces the row by its combination with the pivot's row that begins with 0. The first entry is not stored.
func clearRow(e *eval.Evaluation, row, top []eval.Value, previous eval.Value) {
	if eval.IsZero(row[0]) && e.Key(top[0]) == e.Key(previous) {
		return
	}
	e.Spend(len(row))
	size := 0
	for j := 1; j < len(row); j++ {
		row[j] = e.Divide(e.Minus(e.Times(top[0], row[j]), e.Times(row[0], top[j])), previous)
		size += eval.SizeOf(row[j])
	}
	e.NeedSize(float64(size))
}

// isDoubtful reports whether a pivot may be 0 although it is not written so, as sin(x)^2 + cos(x)^2 - 1 is.
func isDoubtful(e *eval.Evaluation, v eval.Value) bool {
	if f, ok := v.(*expr.Expr); ok {
		return e.IsIdenticallyZero(f) != eval.No
	}
	return e.IsUndetermined(v)
}

// choosePivot returns the row with the shortest entry in the column, or -1 if all are 0.
func choosePivot(e *eval.Evaluation, rows [][]eval.Value, column int) int {
	best, bestCost := -1, 0.0
	for i, row := range rows {
		if eval.IsZero(row[column]) {
			continue
		}
		cost := float64(eval.SizeOf(row[column]))
		if f, ok := row[column].(*expr.Expr); ok && !e.IsConstant(f) {
			cost++
		}
		if best < 0 || cost < bestCost {
			best, bestCost = i, cost
		}
	}
	return best
}

// lifted returns a matrix modulo a composite number as one of integers, since elimination cannot divide by its
// zero divisors, and the ring's 1. For any other matrix that is the integer 1.
func lifted(e *eval.Evaluation, rows [][]eval.Value) (_ [][]eval.Value, one eval.Value) {
	entries := slices.Concat(rows...)
	at := slices.IndexFunc(entries, func(v eval.Value) bool { _, ok := v.(*numbers.Residue); return ok })
	if at < 0 {
		return rows, expr.Integer(1)
	}
	like := entries[at].(*numbers.Residue)
	one = numbers.NewResidue(big.NewInt(1), like.Modulus, like.Notation)
	isField := numbers.IsPrime(e, expr.BigInt(like.Modulus))
	return seq.Map(rows, func(row []eval.Value) []eval.Value {
		return seq.Map(row, func(v eval.Value) eval.Value {
			v = e.Times(v, one)
			if r, ok := v.(*numbers.Residue); ok && !isField {
				return expr.FromBig(r.N)
			}
			return v
		})
	}), one
}

func minusOneTo(k int) *expr.Expr { return expr.Integer(1 - 2*(k%2)) }

// commutes reports whether all the entries do. If not, the matrix has no determinant, and elimination is unsound.
func commutes(e *eval.Evaluation, rows [][]eval.Value) bool {
	return !slices.ContainsFunc(slices.Concat(rows...), func(v eval.Value) bool { return e.IsFormal(v) || eval.IsTensor(v) })
}

func determinant(c *eval.Call) eval.Value {
	rows := square(c, 0)
	if !commutes(c.Evaluation, rows) {
		return nil
	}
	if m := floatMatrixOf(c.Evaluation, rows, c.HadFloats); m != nil {
		return m.determinant()
	}
	return exactDeterminant(c.Evaluation, rows)
}

func exactDeterminant(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	if len(rows) <= largestExpansion && hasManyVariables(e, rows) {
		return expandByMinors(e, rows)
	}
	foreseeMinors(e, rows, 1)
	rows, one := lifted(e, rows)
	m := eliminate(e, rows, len(rows), false)
	switch {
	case m.rank < len(rows):
		return e.Times(zeroLike(e, rows), one)
	case m.odd:
		return e.Times(expr.Integer(-1), m.pivot, one)
	}
	return e.Times(m.pivot, one)
}

// zeroLike returns the 0 of the entries: a float if one of them is, a polynomial with a ring if one is.
func zeroLike(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	return e.Plus(seq.Map(slices.Concat(rows...), func(v eval.Value) eval.Value {
		if f, ok := v.(*expr.Expr); ok && f.HasFloat() {
			return expr.FromNumber(expr.Float(0))
		}
		return e.Times(expr.Integer(0), v)
	})...)
}

// inverse returns nil if the entries do not commute.
func inverse(e *eval.Evaluation, rows [][]eval.Value) [][]eval.Value {
	if !commutes(e, rows) {
		return nil
	}
	if m := floatMatrixOf(e, rows, false); m != nil {
		return m.inverse()
	}
	return exactInverse(e, rows)
}

// exactInverse is Gauss-Jordan elimination beside the identity, which leaves the adjugate there up to its sign.
func exactInverse(e *eval.Evaluation, rows [][]eval.Value) [][]eval.Value {
	rows, one := lifted(e, rows)
	n := len(rows)
	foreseeMinors(e, rows, n*n)
	identity := eval.RowsOf(e.ScalarMatrix(n, expr.Integer(1), expr.Integer(0)))
	m := eliminate(e, seq.Tabulate(n, func(i int) []eval.Value { return slices.Concat(rows[i], identity[i]) }), n, true)
	if m.rank < n {
		e.Fail("division by zero: the matrix is singular")
	}
	if f, ok := m.pivot.(*expr.Expr); ok && e.LooksZero(f) {
		e.Fail("the matrix may be singular: its determinant cannot be told from 0")
	}
	return eval.RowsOf(e.NewMatrix(n, n, func(i, j int) eval.Value { return e.Times(e.Divide(m.rows[i][n+j], m.pivot), one) }))
}

func rank(c *eval.Call) eval.Value {
	rows := c.Rows(0)
	if !commutes(c.Evaluation, rows) {
		return nil
	}
	if m := floatMatrixOf(c.Evaluation, rows, c.HadFloats); m != nil {
		return m.rank()
	}
	return exactRank(c.Evaluation, rows)
}

// exactRank returns the rank over the field of rational functions, or nil if it rests on a doubtful pivot. Only the
// last pivot matters: it is a minor of that order, and all larger ones that contain it came out as 0.
func exactRank(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	rows, one := lifted(e, rows)
	if r, ok := one.(*numbers.Residue); ok {
		polynomials.Characteristic(e, polynomials.Domain{Modulus: r.Modulus})
	}
	if slices.ContainsFunc(slices.Concat(rows...), func(v eval.Value) bool { _, finite := numbers.Exact(e, v); return !finite }) {
		e.Fail("an entry is not a finite number")
	}
	if hasFullRankAtSample(e, rows) {
		return expr.Integer(min(len(rows), eval.Width(rows)))
	}
	m := eliminate(e, rows, eval.Width(rows), false)
	if isDoubtful(e, m.pivot) {
		return nil
	}
	return expr.Integer(m.rank)
}

// hasFullRankAtSample spares a matrix with many variables its elimination: the rank at a point is a lower bound.
func hasFullRankAtSample(e *eval.Evaluation, rows [][]eval.Value) bool {
	isRational := func(v eval.Value) bool { f, ok := v.(*expr.Expr); return ok && e.IsRational(f) }
	if slices.ContainsFunc(slices.Concat(rows...), func(v eval.Value) bool { return !isRational(v) }) || !hasManyVariables(e, rows) {
		return false
	}
	sample := e.Sample(e.Matrix(rows))
	return sample != nil && eliminate(e, eval.RowsOf(sample), eval.Width(rows), false).rank == min(len(rows), eval.Width(rows))
}

// characteristicPolynomial returns det(x·I - A), or nil if the entries do not commute.
//
// The method is Berkowitz's (Information Processing Letters 18, 1984), which needs no division. If a block has the
// corner a below the column C and beside the row R of the block M before it, its coefficients are those of M times
// the Toeplitz matrix with the first column 1, -a, -RC, -RMC, -RM²C and so on.
func characteristicPolynomial(e *eval.Evaluation, a [][]eval.Value, x eval.Value) eval.Value {
	if !commutes(e, a) {
		return nil
	}
	needSteps(e, len(a), len(a), len(a), len(a)/4)
	foreseeMinors(e, a, 3)                        // its other coefficients have about twice the terms of the determinant
	coefficients := []eval.Value{expr.Integer(1)} // of the leading k by k block, the highest first
	for k := range a {
		toeplitz := []eval.Value{expr.Integer(1), e.Negative(a[k][k])}
		column := seq.Tabulate(k, func(i int) eval.Value { return a[i][k] })
		for range k {
			toeplitz = append(toeplitz, e.Negative(dot(e, a[k][:k], column)))
			column = seq.Tabulate(k, func(i int) eval.Value { return dot(e, a[i][:k], column) })
		}
		slices.Reverse(toeplitz)
		coefficients = seq.Tabulate(k+2, func(i int) eval.Value {
			count := min(i+1, k+1)
			return dot(e, toeplitz[k+1-i:][:count], coefficients[:count])
		})
	}
	if at := slices.IndexFunc(coefficients, func(v eval.Value) bool { _, ok := v.(*numbers.Residue); return ok }); at >= 0 {
		if _, isBare := e.As(eval.Polynomial, x).(*expr.Expr); isBare && e.IsUndetermined(x) {
			field := e.Compound(eval.Sym("setname2", "Zm"), expr.FromBig(coefficients[at].(*numbers.Residue).Modulus))
			x = polynomials.Convert(e, x, polynomials.RingOf(e, e.Compound(eval.Sym("polyd1", "poly_ring_d_named"), field, x)))
		}
	}
	return dot(e, coefficients, seq.Tabulate(len(coefficients), func(i int) eval.Value { return e.Power(x, expr.Integer(len(a)-i)) }))
}
