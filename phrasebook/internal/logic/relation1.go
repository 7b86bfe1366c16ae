package logic

import (
	"math/cmplx"

	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

func relation1() []eval.Entry {
	pair := eval.Exactly(eval.Anything, eval.Anything)
	return []eval.Entry{
		{Name: "eq", Takes: pair, Apply: eval.Affirm(isEqual),
			Doc: "Equality. It is kept if it depends on a variable. A float counts as the fraction that it is."},
		{Name: "neq", Takes: pair, Apply: eval.Deny(isEqual), Doc: "The negation of eq."},
		{Name: "lt", Takes: pair, Apply: eval.Affirm(isLess),
			Doc: "Less than, for real values. It is kept if it depends on a variable."},
		{Name: "leq", Takes: pair, Apply: eval.Affirm(isAtMost), Doc: "Less than or equal."},
		{Name: "gt", Takes: pair, Apply: eval.Affirm(isGreater), Doc: "Greater than."},
		{Name: "geq", Takes: pair, Apply: eval.Affirm(isAtLeast), Doc: "Greater than or equal."},
		{Name: "approx", Takes: pair,
			Apply: func(c *eval.Call) eval.Value { return approximately(c.Evaluation, c.Args[0], c.Args[1]).Value() },
			Doc:   "Equality to one part in a thousand, or to within 1e-12."},
	}
}

func isEqual(c *eval.Call) eval.Verdict { return collections.Equal(c.Evaluation, c.Args[0], c.Args[1]) }

func isLess(c *eval.Call) eval.Verdict {
	return numbers.Less(c.Evaluation, c.Args[0], c.Args[1], false)
}

func isAtMost(c *eval.Call) eval.Verdict {
	return numbers.Less(c.Evaluation, c.Args[0], c.Args[1], true)
}

func isGreater(c *eval.Call) eval.Verdict {
	return numbers.Less(c.Evaluation, c.Args[1], c.Args[0], false)
}

func isAtLeast(c *eval.Call) eval.Verdict {
	return numbers.Less(c.Evaluation, c.Args[1], c.Args[0], true)
}

// The relative tolerance is the one that the examples of nums1 need, such as 0.577 for gamma.
const (
	relativeTolerance = 1e-3
	absoluteTolerance = 1e-12
)

func approximately(e *eval.Evaluation, u, v eval.Value) eval.Verdict {
	e.Enter()
	defer e.Leave()
	exactly := collections.Equal(e, u, v)
	if exactly == eval.Yes {
		return exactly
	}
	if eval.ContainerName(u) != "" && eval.ContainerName(v) != "" {
		return approximateContainers(e, u, v)
	}
	f, g := e.AsScalar(u), e.AsScalar(v)
	if f == nil || g == nil || eval.IsNaN(f) || eval.IsNaN(g) {
		return exactly
	}
	if !e.IsConstant(f) || !e.IsConstant(g) {
		return eval.Unsure
	}
	x, xSlack := e.Estimate(f)
	y, ySlack := e.Estimate(g)
	if (cmplx.IsInf(x) || cmplx.IsInf(y)) && !f.HasFloat() && !g.HasFloat() && !g.IsZero() {
		x, xSlack = e.Estimate(e.Div(f, g)) // too large for floats, but their ratio may not be
		y, ySlack = 1, 0
	}
	if cmplx.IsInf(x) || cmplx.IsInf(y) {
		return eval.No
	}
	gap, slack := cmplx.Abs(x-y), xSlack+ySlack
	switch tolerance := max(absoluteTolerance, relativeTolerance*max(cmplx.Abs(x), cmplx.Abs(y))); {
	case gap+slack <= tolerance:
		return eval.Yes
	case gap-slack > tolerance:
		return eval.No
	}
	return eval.Unsure
}

// approximateContainers compares the items in order. Close members of sets need not stand in the same places, so
// there a difference proves nothing.
func approximateContainers(e *eval.Evaluation, u, v eval.Value) eval.Verdict {
	us, vs := eval.ArgumentsOf(u), eval.ArgumentsOf(v)
	result := eval.VerdictOf(len(us) == len(vs))
	for i := 0; result != eval.No && i < len(us); i++ {
		result = min(result, approximately(e, us[i], vs[i]))
	}
	isUnordered := func(v eval.Value) bool {
		return eval.HeadOf(v) == eval.SetSymbol || eval.HeadOf(v) == eval.MultisetSymbol
	}
	if isUnordered(u) || isUnordered(v) {
		return max(result, eval.Unsure)
	}
	return result
}
