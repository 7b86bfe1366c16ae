package poly

import (
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// This is the lifting of factor_hensel.go with y-base in the place of the prime. The factors are power series in y-base,
// and each round finds their next terms from the partial fractions of the excess. Since their leading coefficients in x
// are given, the series are the true factors, and end.

// A bivariateHensel factors a polynomial in x and y, given the factors at y = base and their leading coefficients in x.
type bivariateHensel struct {
	dense modular.PolyRing
	base  uint64
	// degrees of the factors in y. The first image of a stage shows them, and the others are lifted no further.
	degrees []int
}

// A series lists the coefficients of the powers of y-base, which are polynomials in x.
type series []modular.Poly

// solve takes the image of the product, and then those of the leading coefficients.
func (h *bivariateHensel) solve(given []*bivariate, known []modular.Poly) [][]modular.Poly {
	precision := given[0].degreeY + 1
	if h.degrees != nil {
		precision = slices.Max(h.degrees) + 1
	}
	factors := make([]series, len(known))
	for i, image := range known {
		if image[len(image)-1] == 0 {
			return nil
		}
		factors[i] = make(series, precision)
		for k, lead := range h.expand(given[i+1], precision) {
			factors[i][k] = make(modular.Poly, len(image))
			factors[i][k][len(image)-1] = lead[0]
		}
		copy(factors[i][0], image)
	}
	if !h.lift(h.expand(given[0], precision), factors) || h.degrees == nil && !h.learnDegrees(factors, precision-1) {
		return nil
	}
	solution := make([][]modular.Poly, len(factors))
	for i, factor := range factors {
		for x := range known[i] {
			coefficient := make(modular.Poly, h.degrees[i]+1)
			for k := range coefficient {
				coefficient[k] = factor[k][x]
			}
			shift(h.dense.Field, coefficient.Trim(), h.dense.Field.Neg(h.base), len(coefficient))
			solution[i] = append(solution[i], coefficient)
		}
	}
	return solution
}

// learnDegrees reports whether the degrees of the lifted factors add up to the product's, which makes them exact.
func (h *bivariateHensel) learnDegrees(factors []series, total int) bool {
	for _, factor := range factors {
		degree := len(factor) - 1
		for factor[degree].Degree() < 0 {
			degree--
		}
		h.degrees, total = append(h.degrees, degree), total-degree
	}
	return total == 0
}

// shift makes the first count coefficients of a(y) those of a(y+by).
func shift(f modular.Field, a modular.Poly, by uint64, count int) {
	for k := range min(count, len(a)) {
		for i := len(a) - 2; i >= k; i-- {
			a[i] = f.Add(a[i], f.Mul(by, a[i+1]))
		}
	}
}

// expand returns the first terms of a bivariate's series.
func (h *bivariateHensel) expand(a *bivariate, precision int) series {
	checkDenseDegree(precision * (a.degreeX + 1))
	terms, all := make(series, precision), make(modular.Poly, precision*(a.degreeX+1))
	for k := range terms {
		terms[k] = all[k*(a.degreeX+1):][:a.degreeX+1]
	}
	row := make(modular.Poly, a.degreeY+1)
	for i := 0; i < len(a.cells); {
		h.dense.Poll()
		x := a.cells[i].x
		for clear(row); i < len(a.cells) && a.cells[i].x == x; i++ {
			row[a.cells[i].y] = a.values[i]
		}
		shift(h.dense.Field, row.Trim(), h.base, precision)
		for k, c := range row[:min(precision, len(row))] {
			terms[k][x] = c
		}
	}
	return terms
}

// lift completes the factors, which have their first term and their leading coefficients, one power of y-base at a time.
func (h *bivariateHensel) lift(product series, factors []series) bool {
	dense, last := h.dense, len(factors)-1
	monic := make([]modular.Poly, len(factors))
	// partial[i] is the product of the factors up to number i.
	partial := []series{factors[0]}
	for i, factor := range factors {
		if monic[i] = dense.Monic(factor[0]); i > 0 {
			partial = append(partial, make(series, len(product)))
			partial[i][0] = dense.Mul(partial[i-1][0], factor[0])
		}
	}
	weights := partialFractions(dense, product[0], monic)
	if weights == nil {
		return false
	}
	for i, factor := range factors {
		weights[i] = dense.Scale(weights[i], factor[0][len(factor[0])-1])
	}
	for k := 1; k < len(product); k++ {
		dense.Poll()
		for i := 1; i <= last; i++ {
			partial[i][k] = productTerm(dense.Field, partial[i-1], factors[i], k)
		}
		excess := dense.Sub(product[k], partial[last][k])
		var change modular.Poly // of partial[i][k]
		for i, factor := range factors {
			var digit modular.Poly
			if h.degrees == nil || k <= h.degrees[i] {
				digit = dense.MulMod(dense.Rem(excess, monic[i]), weights[i], monic[i])
			}
			copy(factor[k], digit)
			if i == 0 {
				change = digit
			} else if i < last {
				change = dense.Add(dense.Mul(change, factor[0]), dense.Mul(partial[i-1][0], digit))
				partial[i][k] = dense.Add(partial[i][k], change)
			}
		}
	}
	return true
}

// productTerm returns term k of the product of two series, whose first terms are the longest.
func productTerm(f modular.Field, a, b series, k int) modular.Poly {
	sums := make([]wide, len(a[0])+len(b[0])-1)
	for j := range k + 1 {
		short, long := a[j].Trim(), b[k-j].Trim()
		if len(short) > len(long) {
			short, long = long, short
		}
		for x, c := range short {
			row := sums[x:][:len(long)]
			for i, d := range long {
				row[i] = row[i].plusProduct(c, d)
			}
		}
	}
	term := make(modular.Poly, len(sums))
	for x, sum := range sums {
		term[x] = sum.mod(f)
	}
	return term
}
