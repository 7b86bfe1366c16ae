package phrasebook

import (
	"math/big"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// An echelon is the outcome of fraction-free Gaussian elimination, in which every entry is a minor of the matrix.
type echelon struct {
	rows  [][]value
	rank  int
	pivot value // the last one
	odd   bool  // whether rows were exchanged an odd number of times
	// doubtful tells that a pivot such as sin(x) was taken not to be zero.
	doubtful bool
}

// eliminate clears the first columns below their pivots, and if complete above them too.
func (e *evaluation) eliminate(rows [][]value, columns int, complete bool) echelon {
	e.needSteps(len(rows), width(rows), min(len(rows), columns)/3)
	m := echelon{rows: mapped(rows, slices.Clone), pivot: expr.Integer(1)}
	for column := 0; column < columns && m.rank < len(rows); column++ {
		at := e.choosePivot(m.rows[m.rank:], column)
		if at < 0 {
			continue
		}
		m.odd = m.odd != (at > 0)
		m.rows[m.rank], m.rows[m.rank+at] = m.rows[m.rank+at], m.rows[m.rank]
		top := m.rows[m.rank]
		m.doubtful = m.doubtful || e.isDoubtful(top[column])
		for i, row := range m.rows {
			if i > m.rank || complete && i < m.rank {
				e.clearRow(row[column:], top[column:], m.pivot)
			}
		}
		m.pivot = top[column]
		m.rank++
	}
	return m
}

// clearRow replaces the row by its combination with the pivot's row that begins with 0. The first entry is not stored.
func (e *evaluation) clearRow(row, top []value, previous value) {
	if isZero(row[0]) && e.key(top[0]) == e.key(previous) {
		return
	}
	e.Spend(len(row))
	size := 0
	for j := 1; j < len(row); j++ {
		row[j] = e.quotient(e.difference(e.product(top[0], row[j]), e.product(row[0], top[j])), previous)
		size += sizeOf(row[j])
	}
	e.NeedSize(float64(size))
}

func (e *evaluation) isDoubtful(v value) bool {
	if f, ok := v.(*expr.Expr); ok {
		return !e.IsRational(f) && !e.IsNonZero(f)
	}
	return e.isUndetermined(v)
}

// choosePivot returns the row with the greatest float in the column, or else with the shortest entry; -1 if all are 0.
func (e *evaluation) choosePivot(rows [][]value, column int) int {
	best, bestCost := -1, 0.0
	for i, row := range rows {
		if isZero(row[column]) {
			continue
		}
		cost := float64(sizeOf(row[column]))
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
func (e *evaluation) lifted(rows [][]value) (_ [][]value, one value) {
	entries := slices.Concat(rows...)
	at := slices.IndexFunc(entries, func(v value) bool { _, ok := v.(*residue); return ok })
	if at < 0 {
		return rows, expr.Integer(1)
	}
	like := entries[at].(*residue)
	one = newResidue(big.NewInt(1), like.modulus, like.notation)
	isField := e.isPrime(expr.BigInt(like.modulus))
	return mapped(rows, func(row []value) []value {
		return mapped(row, func(v value) value {
			v = e.product(v, one)
			if r, ok := v.(*residue); ok && !isField {
				return expr.FromBig(r.n)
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
func (e *evaluation) expandByMinors(rows [][]value) value {
	minors := make([]value, 1<<len(rows))
	minors[0] = expr.Integer(1)
	size := 0
	for mask := uint(1); mask < uint(len(minors)); mask++ {
		row := rows[bits.OnesCount(mask)-1]
		var terms []value
		for j, entry := range row {
			if mask>>j&1 == 1 {
				sign := 1 - bits.OnesCount(mask>>(j+1))%2*2
				terms = append(terms, e.product(e.product(expr.Integer(sign), entry), minors[mask&^(1<<j)]))
			}
		}
		minors[mask] = e.sum(terms...)
		size += sizeOf(minors[mask])
		e.NeedSize(float64(size))
	}
	return minors[len(minors)-1]
}

func (e *evaluation) determinant(rows [][]value) value {
	if len(rows) <= largestExpansion && len(e.atomsIn(slices.Concat(rows...)...)) >= variablesToExpansion {
		return e.expandByMinors(rows)
	}
	rows, one := e.lifted(rows)
	m := e.eliminate(rows, len(rows), false)
	switch {
	case m.rank < len(rows):
		return e.product(e.zeroLike(rows), one)
	case m.odd:
		return e.product(expr.Integer(-1), m.pivot, one)
	}
	return e.product(m.pivot, one)
}

// zeroLike returns the 0 of the entries: a float if one of them is, a polynomial with a ring if one is.
func (e *evaluation) zeroLike(rows [][]value) value {
	return e.sum(mapped(slices.Concat(rows...), func(v value) value {
		if f, ok := v.(*expr.Expr); ok && f.HasFloat() {
			return expr.FromNumber(expr.Float(0))
		}
		return e.product(expr.Integer(0), v)
	})...)
}

func (e *evaluation) inverse(rows [][]value) [][]value {
	rows, one := e.lifted(rows)
	n := len(rows)
	identity := rowsOf(e.scalarMatrix(n, expr.Integer(1), expr.Integer(0)))
	m := e.eliminate(tabulate(n, func(i int) []value { return slices.Concat(rows[i], identity[i]) }), n, true)
	if m.rank < n {
		e.fail("division by zero: the matrix is singular")
	}
	return rowsOf(e.newMatrix(n, n, func(i, j int) value { return e.product(e.quotient(m.rows[i][n+j], m.pivot), one) }))
}

// rank returns the rank over the field of rational functions, or nil if it rests on a doubtful pivot.
func (e *evaluation) rank(rows [][]value) value {
	rows, one := e.lifted(rows)
	if r, ok := one.(*residue); ok {
		e.characteristic(domainSpec{modulus: r.modulus})
	}
	exact := mapped(rows, func(row []value) []value {
		return mapped(row, func(v value) value {
			v, finite := e.exact(v)
			if !finite {
				e.fail("an entry is not a finite number")
			}
			return v
		})
	})
	m := e.eliminate(exact, width(rows), false)
	if m.doubtful {
		return nil
	}
	return expr.Integer(m.rank)
}

// characteristicPolynomial returns det(x·I - A) by Berkowitz's method, which needs no division.
func (e *evaluation) characteristicPolynomial(a [][]value, x value) value {
	e.needSteps(len(a), len(a), len(a), len(a)/4)
	coefficients := []value{expr.Integer(1)} // of the leading k by k block, the highest first
	for k := range a {
		toeplitz := []value{expr.Integer(1), e.negative(a[k][k])}
		column := tabulate(k, func(i int) value { return a[i][k] })
		for range k {
			toeplitz = append(toeplitz, e.negative(e.dot(a[k][:k], column)))
			column = tabulate(k, func(i int) value { return e.dot(a[i][:k], column) })
		}
		slices.Reverse(toeplitz)
		coefficients = tabulate(k+2, func(i int) value {
			count := min(i+1, k+1)
			return e.dot(toeplitz[k+1-i:][:count], coefficients[:count])
		})
	}
	if at := slices.IndexFunc(coefficients, func(v value) bool { _, ok := v.(*residue); return ok }); at >= 0 {
		if _, isBare := e.as(polynomial, x).(*expr.Expr); isBare && e.isUndetermined(x) {
			field := e.compound(symbol{"setname2", "Zm"}, expr.FromBig(coefficients[at].(*residue).modulus))
			x = e.convert(x, e.ringOf(e.compound(symbol{"polyd1", "poly_ring_d_named"}, field, x)))
		}
	}
	return e.dot(coefficients, tabulate(len(coefficients), func(i int) value { return e.power(x, expr.Integer(len(a)-i)) }))
}
