package eval

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Whether an expression in elementary functions is 0 cannot be decided in general (Richardson, 1968), and its form
// does not show it: sin(x)^2 + cos(x)^2 - 1 has three terms. But one point at which it is not 0 settles the question.

// Sample returns the value of v with a fraction for each free variable, or nil if it has none there. The fractions
// lie between 1/3 and 5/6, where most functions are real, and are the same throughout the evaluation.
func (e *Evaluation) Sample(v Value) (sample Value) {
	var variables []expr.Atom
	for x := range e.AtomsIn(v) {
		if kind := e.Info(x).Kind; kind == expr.Variable || kind == expr.Slot {
			variables = append(variables, x)
		}
	}
	if variables == nil {
		return v
	}
	point := seq.Map(variables, func(x expr.Atom) Value {
		k := int64(x) + 7
		return expr.FromNumber(expr.Ratio(673+k*k%1009*k*431%1009, 2017))
	})
	e.Attempt(func() { sample = e.Substitute(v, variables, point) })
	return sample
}

// IsIdenticallyZero tells whether f is 0 for all values of its variables.
func (e *Evaluation) IsIdenticallyZero(f *expr.Expr) Verdict {
	if f.IsZero() || e.IsRational(f) {
		return VerdictOf(f.IsZero())
	}
	if sample, ok := e.Sample(f).(*expr.Expr); ok && e.IsNonZero(sample) {
		return No
	}
	return Unsure
}

// LooksZero reports whether f is 0 at the sample point, as far as its digits show.
func (e *Evaluation) LooksZero(f *expr.Expr) bool {
	if f.IsZero() || e.Every(f, func(x *expr.AtomInfo) bool { return x.Args == nil && !x.IsConstant }) {
		return f.IsZero()
	}
	factors := []*expr.Expr{f}
	if len(f.Terms()) == 1 {
		factors = seq.Map(e.AtomsOf(f.Numerator()), expr.FromAtom) // which spares the sample of a high power
	}
	return slices.ContainsFunc(factors, func(factor *expr.Expr) bool {
		sample, ok := e.Sample(factor).(*expr.Expr)
		return ok && e.IsNegligible(sample)
	})
}
