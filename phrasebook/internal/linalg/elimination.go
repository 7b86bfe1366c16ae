package linalg

import (
	"math/big"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/polynomials"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// An echelon is the outcome of fraction-free Gaussian elimination, in which every entry is a minor of the matrix.
type echelon struct {
	rows  [][]eval.Value
	rank  int
	pivot eval.Value // the last one
	odd   bool       // whether rows were exchanged an odd number of times
	// doubtful tells that a pivot such as sin(x) was taken not to be zero.
	doubtful bool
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
		m.doubtful = m.doubtful || isDoubtful(e, top[column])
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

func isDoubtful(e *eval.Evaluation, v eval.Value) bool {
	if f, ok := v.(*expr.Expr); ok {
		return !e.IsRational(f) && !e.IsNonZero(f)
	}
	return e.IsUndetermined(v)
}

// choosePivot returns the row with the greatest float in the column, or else with the shortest entry; -1 if all are 0.
func choosePivot(e *eval.Evaluation, rows [][]eval.Value, column int) int {
	best, bestCost := -1, 0.0
	for i, row := range rows {
		if eval.IsZero(row[column]) {
			continue
		}
		cost := float64(eval.SizeOf(row[column]))
		if f, ok := row[column].(*expr.Expr); ok && f.HasFloat() && e.IsConstant(f) {
			cost = -cmplx.Abs(e.Approximate(f))
		} else if ok && !e.IsConstant(f) {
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

// Expansion by minors has exponentially many steps, but none divides, and none is larger than its result. With
// several variables that beats elimination, whose products swell before they are divided.
const (
	largestExpansion     = 14
	variablesToExpansion = 3
)

// expandByMinors finds the minors of the first k rows for each set of k columns, which is a bit mask.
func expandByMinors(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	minors := make([]eval.Value, 1<<len(rows))
	minors[0] = expr.Integer(1)
	size := 0
	for mask := uint(1); mask < uint(len(minors)); mask++ {
		row := rows[bits.OnesCount(mask)-1]
		var terms []eval.Value
		for j, entry := range row {
			if mask>>j&1 == 1 {
				sign := 1 - bits.OnesCount(mask>>(j+1))%2*2
				terms = append(terms, e.Times(e.Times(expr.Integer(sign), entry), minors[mask&^(1<<j)]))
			}
		}
		minors[mask] = e.Plus(terms...)
		size += eval.SizeOf(minors[mask])
		e.NeedSize(float64(size))
	}
	return minors[len(minors)-1]
}

func determinant(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	if len(rows) <= largestExpansion && len(e.AtomsIn(slices.Concat(rows...)...)) >= variablesToExpansion {
		return expandByMinors(e, rows)
	}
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

func inverse(e *eval.Evaluation, rows [][]eval.Value) [][]eval.Value {
	rows, one := lifted(e, rows)
	n := len(rows)
	identity := eval.RowsOf(e.ScalarMatrix(n, expr.Integer(1), expr.Integer(0)))
	m := eliminate(e, seq.Tabulate(n, func(i int) []eval.Value { return slices.Concat(rows[i], identity[i]) }), n, true)
	if m.rank < n {
		e.Fail("division by zero: the matrix is singular")
	}
	return eval.RowsOf(e.NewMatrix(n, n, func(i, j int) eval.Value { return e.Times(e.Divide(m.rows[i][n+j], m.pivot), one) }))
}

// rank returns the rank over the field of rational functions, or nil if it rests on a doubtful pivot.
func rank(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	rows, one := lifted(e, rows)
	if r, ok := one.(*numbers.Residue); ok {
		polynomials.Characteristic(e, polynomials.Domain{Modulus: r.Modulus})
	}
	exact := seq.Map(rows, func(row []eval.Value) []eval.Value {
		return seq.Map(row, func(v eval.Value) eval.Value {
			v, finite := numbers.Exact(e, v)
			if !finite {
				e.Fail("an entry is not a finite number")
			}
			return v
		})
	})
	m := eliminate(e, exact, eval.Width(rows), false)
	if m.doubtful {
		return nil
	}
	return expr.Integer(m.rank)
}

// characteristicPolynomial returns det(x·I - A) by Berkowitz's method, which needs no division.
func characteristicPolynomial(e *eval.Evaluation, a [][]eval.Value, x eval.Value) eval.Value {
	needSteps(e, len(a), len(a), len(a), len(a)/4)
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
