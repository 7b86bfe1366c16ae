package sparse

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// A series lists the coefficients of the powers of y-base, which are polynomials in x of one length.
type series[E comparable] [][]E

// expand returns the first terms of a bivariate's series.
func (a *bivariate[E]) expand(r *finite.Ring[E], base E, precision int) series[E] {
	s := series[E](r.Table(max(precision, a.degreeY+1), a.degreeX+1))
	for i, c := range a.values {
		s[a.ys[i]][a.xs[i]] = c
	}
	s[:a.degreeY+1].shift(r, base, precision)
	return s[:precision]
}

// shift makes the first count terms of s(y) those of s(y+by).
func (s series[E]) shift(r *finite.Ring[E], by E, count int) {
	if finite.IsZero(by) {
		return
	}
	// Only the powers of x up to the greatest in the terms from i on can take part.
	widths := make([]int, len(s)+1)
	for i := len(s) - 1; i >= 0; i-- {
		widths[i] = max(widths[i+1], len(finite.Trim(s[i])))
	}
	for k := range min(count, len(s)) {
		r.Spend((len(s) - k) * widths[k])
		for i := len(s) - 1; i > k; i-- {
			r.Field.AddMultiple(s[i-1], s[i][:widths[i]], by)
		}
	}
}

// rows returns the coefficient of each power of x as a polynomial in y. It overwrites s.
func (s series[E]) rows(r *finite.Ring[E], base E) [][]E {
	s.shift(r, finite.Neg(r.Field, base), len(s))
	rows := s.columns(r)
	slices.Reverse(rows)
	return rows
}

// columns returns the series beside each power of x, from the highest down.
func (s series[E]) columns(r *finite.Ring[E]) [][]E {
	columns := r.Table(len(s[0]), len(s))
	for k, term := range s {
		for x, c := range term {
			columns[len(term)-1-x][k] = c
		}
	}
	return columns
}

// column returns the series beside one power of x.
func (s series[E]) column(x int) []E {
	column := make([]E, len(s))
	for k, term := range s {
		column[k] = term[x]
	}
	return finite.Trim(column)
}

// lead returns the series beside the highest power of x.
func (s series[E]) lead() []E { return s.column(len(s[0]) - 1) }

// times returns the first terms of the product with a series that is free of x.
func (s series[E]) times(r *finite.Ring[E], a []E, precision int) series[E] {
	product := series[E](r.Table(precision, len(s[0])))
	for k, term := range product {
		r.Spend(len(a) * len(term))
		for j, c := range a[:min(len(a), k+1)] {
			r.Field.AddMultiple(term, s[k-j], c)
		}
	}
	return product
}

// monic returns s divided by its lead, which starts with a unit.
func (s series[E]) monic(r *finite.Ring[E]) series[E] {
	lead := s.lead()
	inverse := r.Field.Inv(lead[0])
	lead = r.Scale(lead, finite.Neg(r.Field, inverse))
	quotient := s.times(r, []E{inverse}, len(s))
	for k, term := range quotient {
		r.Spend(len(lead) * len(term))
		for j := 1; j < min(len(lead), k+1); j++ {
			r.Field.AddMultiple(term, quotient[k-j], lead[j])
		}
	}
	return quotient
}

// degree returns the number of the last term that is not zero.
func (s series[E]) degree() int {
	k := len(s) - 1
	for k > 0 && len(finite.Trim(s[k])) == 0 {
		k--
	}
	return k
}
