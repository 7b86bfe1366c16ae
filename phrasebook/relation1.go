package phrasebook

import (
	"math/cmplx"
	"slices"
)

func relation1() []entry {
	pair := exactly(anything, anything)
	order := func(left int, orEqual bool) func(c *call) value {
		return func(c *call) value { return c.less(c.args[left], c.args[1-left], orEqual).value() }
	}
	return []entry{
		{name: "eq", takes: pair, apply: func(c *call) value { return c.equal(c.args[0], c.args[1]).value() },
			doc: "Equality. It is kept if it depends on a variable. A float counts as the fraction that it is."},
		{name: "neq", takes: pair, apply: func(c *call) value { return c.equal(c.args[0], c.args[1]).not().value() },
			doc: "The negation of eq."},
		{name: "lt", takes: pair, apply: order(0, false), doc: "Less than, for real values. It is kept if it depends on a variable."},
		{name: "leq", takes: pair, apply: order(0, true), doc: "Less than or equal."},
		{name: "gt", takes: pair, apply: order(1, false), doc: "Greater than."},
		{name: "geq", takes: pair, apply: order(1, true), doc: "Greater than or equal."},
		{name: "approx", takes: pair, apply: func(c *call) value { return c.approximately(c.args[0], c.args[1]).value() },
			doc: "Equality to one part in a thousand, or to within 1e-12."},
	}
}

// The relative tolerance is the one that the examples of nums1 need, such as 0.577 for gamma.
const (
	relativeTolerance = 1e-3
	absoluteTolerance = 1e-12
)

func (e *evaluation) approximately(u, v value) verdict {
	e.enter()
	defer e.leave()
	if name := containerName(u); name != "" && headOf(u) == headOf(v) {
		us, vs := u.(*compound).args, v.(*compound).args
		result := verdictOf(len(us) == len(vs))
		for i := 0; result != no && i < len(us); i++ {
			result = min(result, e.approximately(us[i], vs[i]))
		}
		return result
	}
	exactly := e.equal(u, v)
	f, g := e.asScalar(u), e.asScalar(v)
	if exactly == yes || f == nil || g == nil {
		return exactly
	}
	if !e.IsConstant(f) || !e.IsConstant(g) {
		return unsure
	}
	x, y := e.Approximate(f), e.Approximate(g)
	if slices.ContainsFunc([]complex128{x, y}, cmplx.IsInf) && !f.HasFloat() && !g.HasFloat() && !g.IsZero() {
		x, y = e.Approximate(e.Div(f, g)), 1 // too large for floats, but their ratio may not be
	}
	gap := cmplx.Abs(x - y)
	return verdictOf(gap <= absoluteTolerance || gap/max(cmplx.Abs(x), cmplx.Abs(y)) <= relativeTolerance)
}
