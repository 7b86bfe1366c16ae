package linalg

import (
	"math"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Expansion by minors has exponentially many steps, but none divides, and none is larger than its result. With
// several variables that beats elimination, whose products swell before they are divided. The minors of the first k
// rows, one for each set of k columns, come from those of one row less (Gentleman and Johnson, ACM Transactions on
// Mathematical Software 2, 1976).
//
// The first few levels are cheap, and show how fast the minors grow. So they also serve to refuse a determinant of n!
// terms, or an inverse or a characteristic polynomial that contains one, before the work is done.
const (
	largestExpansion     = 14
	variablesToExpansion = 3
	levelsToForecast     = 4
)

// An expansion holds the minors of the first rows, by the bit masks of their columns.
type expansion struct {
	*eval.Evaluation
	rows   [][]eval.Value
	minors []eval.Value
	// terms has the mean number of terms of a minor that is not 0, for each level so far, and size their sum in all.
	terms []float64
	size  int
}

func hasManyVariables(e *eval.Evaluation, rows [][]eval.Value) bool {
	return len(e.AtomsIn(slices.Concat(rows...)...)) >= variablesToExpansion
}

func newExpansion(e *eval.Evaluation, rows [][]eval.Value) *expansion {
	x := &expansion{Evaluation: e, rows: rows, minors: make([]eval.Value, 1<<len(rows)), terms: []float64{1}}
	x.minors[0] = expr.Integer(1)
	return x
}

func expandByMinors(e *eval.Evaluation, rows [][]eval.Value) eval.Value {
	x := newExpansion(e, rows)
	for level := range rows {
		if level >= levelsToForecast {
			x.foresee(1)
		}
		x.addRow()
	}
	return x.minors[len(x.minors)-1]
}

// foreseeMinors refuses a result that has so many copies of a largest minor of a matrix, if that is too large.
func foreseeMinors(e *eval.Evaluation, rows [][]eval.Value, copies int) {
	n := min(len(rows), eval.Width(rows), largestExpansion)
	corner := seq.Map(rows[:n], func(row []eval.Value) []eval.Value { return row[:n] })
	if n > levelsToForecast && hasManyVariables(e, corner) {
		x := newExpansion(e, corner)
		for range levelsToForecast {
			x.addRow()
		}
		x.foresee(copies)
	}
}

func (x *expansion) addRow() {
	level := len(x.terms)
	size, count := 0, 0
	for mask := range uint(len(x.minors)) {
		if bits.OnesCount(mask) != level {
			continue
		}
		var terms []eval.Value
		for j, entry := range x.rows[level-1] {
			if mask>>j&1 == 1 {
				laterColumns := bits.OnesCount(mask >> (j + 1))
				terms = append(terms, x.Times(x.Times(minusOneTo(laterColumns), entry), x.minors[mask&^(1<<j)]))
			}
		}
		if x.minors[mask] = x.Plus(terms...); !eval.IsZero(x.minors[mask]) {
			size, count = size+eval.SizeOf(x.minors[mask]), count+1
		}
		x.NeedSize(float64(x.size + size))
	}
	x.size, x.terms = x.size+size, append(x.terms, float64(size)/float64(max(count, 1)))
}

// foresee refuses a determinant that would pass the size limit. Each of three counts is about a bound on its terms:
// the products of terms that the expansion would form, the monomials that the rows' degrees allow, and the growth of
// the last level carried on as that of a factorial.
func (x *expansion) foresee(copies int) {
	level, n := len(x.terms)-1, len(x.rows)
	growth := x.terms[level] / max(x.terms[level-1], 1)
	carried := x.terms[level]
	for k := level + 1; k <= n; k++ {
		carried *= 1 + max(growth-1, 0)*float64(k-1)/float64(level-1)
	}
	monomials, factors := x.monomials()
	x.NeedSize(float64(copies) * min(x.products(), monomials, carried) * (2 + factors))
}

// products returns the terms that the determinant would have if none were collected from here on.
func (x *expansion) products() float64 {
	counts := make([]float64, len(x.minors))
	for mask := range uint(len(counts)) {
		if minor := x.minors[mask]; minor != nil {
			counts[mask] = termsOf(minor)
			continue
		}
		for j, entry := range x.rows[bits.OnesCount(mask)-1] {
			if mask>>j&1 == 1 {
				counts[mask] += termsOf(entry) * counts[mask&^(1<<j)]
			}
		}
	}
	return counts[len(counts)-1]
}

func termsOf(v eval.Value) float64 {
	if eval.IsZero(v) {
		return 0
	}
	return float64(eval.SizeOf(v))
}

// monomials bounds the number of monomials of the determinant, and returns about how many factors one has.
func (x *expansion) monomials() (count, factors float64) {
	choices, degree := 1.0, 0.0
	for _, row := range x.rows {
		distinct, highest := map[string]bool{}, int64(0)
		for _, entry := range row {
			f := x.AsScalar(entry)
			if f == nil || !f.IsPolynomial() {
				return math.Inf(1), 0
			}
			for _, t := range f.Terms() {
				distinct[x.Key(expr.FromTerm(expr.Term{Coef: expr.Int(1), Factors: t.Factors}))] = true
				highest = max(highest, t.Degree())
			}
		}
		choices, degree = choices*float64(len(distinct)), degree+float64(highest)
	}
	variables := float64(len(x.AtomsIn(slices.Concat(x.rows...)...)))
	return min(choices, expr.Binomial(degree+variables, variables)), min(degree, variables)
}
