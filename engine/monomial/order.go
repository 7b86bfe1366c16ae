// Package monomial defines the orders on monomials, which are given as exponent vectors.
package monomial

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// MaxWeight bounds the entries of weight vectors and matrices, so that weighted degrees fit a word.
const MaxWeight = 1 << 20

type tieBreak uint8

const (
	byGrevLex tieBreak = iota
	byGrLex
	byLex
)

// An Order compares monomials by a list of weight vectors in turn, and breaks a tie by grevlex, grlex or lex.
// Earlier variables are greater. The zero value is grevlex.
type Order struct {
	weights [][]int
	tie     tieBreak
}

// The orders that suit any number of variables.
var (
	GrevLex = Order{}
	GrLex   = Order{tie: byGrLex}
	Lex     = Order{tie: byLex}
)

// Weighted compares by the weighted degree, then by the order then. Missing weights are zero.
func Weighted(weights []int, then Order) Order {
	return Order{weights: append([][]int{slices.Clone(weights)}, then.weights...), tie: then.tie}
}

// Matrix compares by each row's weighted degree in turn. The rows must have full column rank.
func Matrix(rows [][]int) (Order, error) {
	order := Order{tie: byLex}
	for _, row := range rows {
		if len(row) != len(rows[0]) {
			return Order{}, errors.New("the rows of the order's matrix differ in length")
		}
		order.weights = append(order.weights, slices.Clone(row))
	}
	if len(rows) > 0 && rank(rows) < len(rows[0]) {
		return Order{}, errors.New("the order's matrix is singular, so it does not tell all monomials apart")
	}
	return order, nil
}

// Block compares the first k variables by first, and on a tie the others by rest. It eliminates the first k.
func Block(k int, first Order, n int, rest Order) Order {
	order := Order{weights: first.Rows(k), tie: byLex}
	if rest.IsGrevLex() {
		// With the first block tied, grevlex on all variables is grevlex on the others.
		order.tie = byGrevLex
		return order
	}
	for _, row := range rest.Rows(n - k) {
		order.weights = append(order.weights, append(make([]int, k), row...))
	}
	return order
}

// IsGrevLex reports whether o is plain grevlex.
func (o Order) IsGrevLex() bool { return len(o.weights) == 0 && o.tie == byGrevLex }

// IsLex reports whether o is plain lex.
func (o Order) IsLex() bool { return len(o.weights) == 0 && o.tie == byLex }

// IsGraded reports whether o is plain grevlex or grlex, which compare the total degree first.
func (o Order) IsGraded() bool { return len(o.weights) == 0 && o.tie != byLex }

// Parts returns the weight vectors of o, which the caller must not change, and the order that breaks their ties.
func (o Order) Parts() (weights [][]int, tie Order) { return o.weights, Order{tie: o.tie} }

// Validate reports why o is not a well-order on the monomials in n variables, if it is not.
func (o Order) Validate(n int) error {
	decided := make([]bool, n)
	for _, row := range o.weights {
		if len(row) > n {
			return fmt.Errorf("the order has %d weights for %d variables", len(row), n)
		}
		for v, w := range row {
			if w > MaxWeight || w < -MaxWeight {
				return fmt.Errorf("the weight %d is past the limit of %d", w, MaxWeight)
			}
			if w < 0 && !decided[v] {
				return fmt.Errorf("the first weight of variable %d is negative, so the order is not a well-order", v+1)
			}
			decided[v] = decided[v] || w != 0
		}
	}
	return nil
}

// Rows returns a matrix with n columns that defines o. It may have more than n rows.
func (o Order) Rows(n int) [][]int {
	var rows [][]int
	for _, weights := range o.weights {
		row := make([]int, n)
		copy(row, weights)
		rows = append(rows, row)
	}
	if o.tie != byLex {
		rows = append(rows, slices.Repeat([]int{1}, n))
	}
	for v := range n {
		row := make([]int, n)
		if o.tie == byGrevLex {
			row[n-1-v] = -1
		} else {
			row[v] = 1
		}
		rows = append(rows, row)
	}
	return rows
}

// Compare returns -1, 0 or 1 as the monomial a is less than, equal to or greater than b.
func (o Order) Compare(a, b []uint32) int {
	for _, row := range o.weights {
		var difference int64
		for v, w := range row {
			difference += int64(w) * (int64(a[v]) - int64(b[v]))
		}
		if difference != 0 {
			return cmp.Compare(difference, 0)
		}
	}
	if o.tie != byLex {
		if c := cmp.Compare(Degree(a), Degree(b)); c != 0 {
			return c
		}
	}
	if o.tie != byGrevLex {
		return slices.Compare(a, b)
	}
	for v := len(a) - 1; v >= 0; v-- {
		if a[v] != b[v] {
			return cmp.Compare(b[v], a[v])
		}
	}
	return 0
}

// Degree returns the sum of the exponents.
func Degree(exponents []uint32) int64 {
	var sum int64
	for _, e := range exponents {
		sum += int64(e)
	}
	return sum
}

func rank(rows [][]int) int {
	pivots := map[int][]big.Rat{}
	for _, entries := range rows {
		row := make([]big.Rat, len(entries))
		for j, entry := range entries {
			row[j].SetInt64(int64(entry))
		}
		for j := range row {
			if row[j].Sign() == 0 {
				continue
			}
			pivot, found := pivots[j]
			if !found {
				pivots[j] = row
				break
			}
			factor := new(big.Rat).Quo(&row[j], &pivot[j])
			for k := j; k < len(row); k++ {
				row[k].Sub(&row[k], new(big.Rat).Mul(factor, &pivot[k]))
			}
		}
	}
	return len(pivots)
}
