package logic

import (
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

func relation1() []eval.Entry {
	pair := eval.Exactly(eval.Anything, eval.Anything)
	order := func(left int, orEqual bool) func(c *eval.Call) eval.Value {
		return func(c *eval.Call) eval.Value {
			return numbers.Less(c.Evaluation, c.Args[left], c.Args[1-left], orEqual).Value()
		}
	}
	return []eval.Entry{
		{Name: "eq", Takes: pair,
			Apply: func(c *eval.Call) eval.Value { return collections.Equal(c.Evaluation, c.Args[0], c.Args[1]).Value() },
			Doc:   "Equality. It is kept if it depends on a variable. A float counts as the fraction that it is."},
		{Name: "neq", Takes: pair, Apply: func(c *eval.Call) eval.Value {
			return collections.Equal(c.Evaluation, c.Args[0], c.Args[1]).Not().Value()
		},
			Doc: "The negation of eq."},
		{Name: "lt", Takes: pair, Apply: order(0, false),
			Doc: "Less than, for real values. It is kept if it depends on a variable."},
		{Name: "leq", Takes: pair, Apply: order(0, true), Doc: "Less than or equal."},
		{Name: "gt", Takes: pair, Apply: order(1, false), Doc: "Greater than."},
		{Name: "geq", Takes: pair, Apply: order(1, true), Doc: "Greater than or equal."},
		{Name: "approx", Takes: pair,
			Apply: func(c *eval.Call) eval.Value { return approximately(c.Evaluation, c.Args[0], c.Args[1]).Value() },
			Doc:   "Equality to one part in a thousand, or to within 1e-12."},
	}
}

// The relative tolerance is the one that the examples of nums1 need, such as 0.577 for gamma.
const (
	relativeTolerance = 1e-3
	absoluteTolerance = 1e-12
)

func approximately(e *eval.Evaluation, u, v eval.Value) eval.Verdict {
	e.Enter()
	defer e.Leave()
	if name := eval.ContainerName(u); name != "" && eval.HeadOf(u) == eval.HeadOf(v) {
		us, vs := u.(*eval.Compound).Args, v.(*eval.Compound).Args
		result := eval.VerdictOf(len(us) == len(vs))
		for i := 0; result != eval.No && i < len(us); i++ {
			result = min(result, approximately(e, us[i], vs[i]))
		}
		return result
	}
	exactly := collections.Equal(e, u, v)
	f, g := e.AsScalar(u), e.AsScalar(v)
	if exactly == eval.Yes || f == nil || g == nil {
		return exactly
	}
	if !e.IsConstant(f) || !e.IsConstant(g) {
		return eval.Unsure
	}
	x, y := e.Approximate(f), e.Approximate(g)
	if slices.ContainsFunc([]complex128{x, y}, cmplx.IsInf) && !f.HasFloat() && !g.HasFloat() && !g.IsZero() {
		x, y = e.Approximate(e.Div(f, g)), 1 // too large for floats, but their ratio may not be
	}
	gap := cmplx.Abs(x - y)
	return eval.VerdictOf(gap <= absoluteTolerance || gap/max(cmplx.Abs(x), cmplx.Abs(y)) <= relativeTolerance)
}
