package linalg

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Rounding must not decide whether a matrix is singular. A matrix with floats is therefore eliminated exactly, with
// each float taken for the decimal that is written. Elimination in floats has two uses beside that. It saves the work
// where a large matrix is far from singular. And if an entry is itself a rounded result, such as 0.3333333333333333,
// it tells whether the exact answer would survive a change of the last digits; if not, there is no answer.

const (
	// noiseLevel is the share of the terms that went into an entry below which it may be all rounding error.
	noiseLevel = 1e-12
	// safeLevel is the share above which a pivot leaves the result enough digits.
	safeLevel = 1e-6
	// largestExactOrder is the order up to which exact elimination is quick enough to be preferred.
	largestExactOrder = 12
)

// A floatMatrix is a matrix that has or had floats among its entries.
type floatMatrix struct {
	*eval.Evaluation
	decimals  [][]eval.Value // the entries without floats
	isRounded bool           // some float is too long to have been typed
	isPlain   bool           // all entries are numbers, real or complex
}

// floatMatrixOf returns nil if there are no floats, or if one is not finite.
func floatMatrixOf(e *eval.Evaluation, rows [][]eval.Value, hadFloats bool) *floatMatrix {
	m, isFinite := &floatMatrix{Evaluation: e, isPlain: true}, true
	m.decimals = seq.Map(rows, func(row []eval.Value) []eval.Value {
		return seq.Map(row, func(v eval.Value) eval.Value {
			f := e.AsScalar(v)
			if f == nil {
				m.isPlain = false
				return v
			}
			_, _, isNumber := e.Gaussian(f)
			m.isPlain = m.isPlain && isNumber
			if !f.HasFloat() {
				return v
			}
			exact, finite := e.Decimals(f)
			hadFloats, isFinite, m.isRounded = true, isFinite && finite, m.isRounded || f.HasRoundedFloat()
			return exact
		})
	})
	if !hadFloats || !isFinite {
		return nil
	}
	return m
}

func (m *floatMatrix) rank() eval.Value {
	r := m.reduce(0)
	if !m.isPlain && r.rank == min(len(m.decimals), eval.Width(m.decimals)) && r.margin > safeLevel {
		return expr.Integer(r.rank)
	}
	exact := exactRank(m.Evaluation, m.decimals)
	if rank, known := eval.SmallInteger(exact); known && m.isRounded && r.rank < rank {
		m.Fail("the rank depends on how the entries were rounded; give them as fractions, or as shorter decimals")
	}
	return exact
}

func (m *floatMatrix) determinant() eval.Value {
	if m.prefersFloats() {
		if r := m.reduce(0); r.isSafe() {
			return m.FromComplex(r.determinant)
		}
	}
	return m.rounded(exactDeterminant(m.Evaluation, m.decimals))
}

func (m *floatMatrix) inverse() [][]eval.Value {
	n := len(m.decimals)
	r := m.reduce(n)
	if m.prefersFloats() && r.isSafe() {
		return seq.Map(r.rows, func(row []complex128) []eval.Value { return eval.Values(seq.Map(row[n:], m.FromComplex)) })
	}
	exact := exactInverse(m.Evaluation, m.decimals)
	if m.isRounded && r.rows != nil && r.rank < n {
		m.Fail("the matrix is singular, as far as its rounded entries show")
	}
	return seq.Map(exact, func(row []eval.Value) []eval.Value { return seq.Map(row, m.rounded) })
}

// prefersFloats reports whether the entries are constants on which exact elimination would be slow.
func (m *floatMatrix) prefersFloats() bool {
	isConstant := func(v eval.Value) bool { f, ok := v.(*expr.Expr); return ok && m.IsConstant(f) }
	return (len(m.decimals) > largestExactOrder || !m.isPlain) &&
		!slices.ContainsFunc(slices.Concat(m.decimals...), func(v eval.Value) bool { return !isConstant(v) })
}

// rounded turns an exact result into floats again.
func (m *floatMatrix) rounded(v eval.Value) eval.Value {
	if f, ok := v.(*expr.Expr); ok {
		return m.Unwrap(m.Floats(f))
	}
	return v
}

// A reduction is the outcome of Gauss-Jordan elimination in floats.
type reduction struct {
	rows        [][]complex128 // nil if an entry has no numerical value
	rank        int            // counts the pivots that are clear of the noise
	margin      float64        // the least share of its terms that a pivot kept
	determinant complex128
}

func (r reduction) isSafe() bool {
	return r.rows != nil && r.rank == len(r.rows) && r.margin > safeLevel
}

// reduce eliminates the matrix, at the sample point if it has variables, with the identity of that order beside it.
//
// The pivoting is complete, so that the pivots reveal the rank (Golub and Van Loan, Matrix Computations, chapter 3).
// For each entry it adds up the magnitudes of the terms that went into it, which bounds its rounding error whatever
// the scale of its row or column, and an entry that falls below the noise level of that sum becomes 0.
func (m *floatMatrix) reduce(identity int) reduction {
	height, width := len(m.decimals), eval.Width(m.decimals)
	needSteps(m.Evaluation, height, width+identity, min(height, width)/3)
	r := reduction{rows: m.approximate(identity), margin: 1, determinant: 1}
	if r.rows == nil {
		return r
	}
	terms := seq.Map(r.rows, func(row []complex128) []float64 { return seq.Map(row[:width], magnitude) })
	origin := seq.Tabulate(width, func(j int) int { return j }) // of the columns, which are exchanged too
	for k := range min(height, width) {
		i, j := greatestEntry(r.rows, k, width)
		pivot := r.rows[i][j]
		if pivot == 0 {
			return r
		}
		r.rank, r.margin, r.determinant = k+1, min(r.margin, magnitude(pivot)/terms[i][j]), r.determinant*pivot
		if (i != k) != (j != k) {
			r.determinant = -r.determinant
		}
		exchange(r.rows, k, i, j)
		exchange(terms, k, i, j)
		origin[k], origin[j] = origin[j], origin[k]
		m.Spend(height * width)
		clearColumn(r.rows, terms, k)
	}
	if identity > 0 {
		inOrder := make([][]complex128, height)
		for k, row := range r.rows {
			inOrder[origin[k]] = row
		}
		r.rows = inOrder
	}
	return r
}

// approximate returns the entries as floats, or nil.
func (m *floatMatrix) approximate(identity int) [][]complex128 {
	rows := make([][]complex128, len(m.decimals))
	for i, row := range m.decimals {
		rows[i] = make([]complex128, len(row)+identity)
		for j, v := range row {
			f, ok := m.Sample(v).(*expr.Expr)
			if !ok || !m.IsConstant(f) {
				return nil
			}
			if !m.IsNegligible(f) {
				rows[i][j] = m.Approximate(f)
			}
			if cmplx.IsInf(rows[i][j]) || cmplx.IsNaN(rows[i][j]) {
				return nil
			}
		}
		if identity > 0 {
			rows[i][len(row)+i] = 1
		}
	}
	return rows
}

func magnitude(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// greatestEntry searches the rows and the columns from k on, up to the width.
func greatestEntry(rows [][]complex128, k, width int) (row, column int) {
	row, column = k, k
	for i := k; i < len(rows); i++ {
		for j := k; j < width; j++ {
			if magnitude(rows[i][j]) > magnitude(rows[row][column]) {
				row, column = i, j
			}
		}
	}
	return row, column
}

// exchange brings the entry in row i and column j to the place k on the diagonal.
func exchange[T any](rows [][]T, k, i, j int) {
	rows[k], rows[i] = rows[i], rows[k]
	for _, row := range rows {
		row[k], row[j] = row[j], row[k]
	}
}

// clearColumn scales row k to the pivot 1 and subtracts it from the others. The column itself is not stored.
func clearColumn(rows [][]complex128, terms [][]float64, k int) {
	top := rows[k]
	for j := k + 1; j < len(top); j++ {
		top[j] /= top[k]
	}
	for i, row := range rows {
		for j := k + 1; i != k && j < len(row); j++ {
			// The conversion rounds the product, which some processors would otherwise fuse with the subtraction.
			term := complex128(row[k] * top[j])
			row[j] -= term
			if i > k && j < len(terms[i]) {
				if terms[i][j] += magnitude(term); magnitude(row[j]) <= noiseLevel*terms[i][j] {
					row[j] = 0
				}
			}
		}
	}
}
