package eval

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A rank or a degree jumps when a number passes through 0, so the least rounding can change it: in floats
// 0.1 + 0.2 - 0.3 is not 0. A symbol that sets [Entry.ExactDecimals] therefore has its arguments evaluated a second
// time if they hold a float, now with each float read as the decimal that was written.

// evalFloat returns a float, or during such a second evaluation its decimal.
func (e *Evaluation) evalFloat(x float64) Value {
	e.floatsMet++
	n := expr.Float(x)
	if e.exactDecimals && !n.IsRounded() {
		n = n.Decimal()
	}
	return expr.FromNumber(n)
}

// evalDecimalArguments sets c.Args to the values with exact decimals, and c.Given to the usual ones.
func (c *Call) evalDecimalArguments(args []openmath.Object) {
	before := c.floatsMet
	c.Args = c.evalAll(args, c.Scope)
	if c.floatsMet == before || c.exactDecimals {
		return
	}
	c.Given, c.HadFloats, c.exactDecimals = c.Args, true, true
	// The exact values may be too large, as 1.0001^1000000000 is. Then the floats stand, and count as rounded.
	c.Attempt(func() { c.Args = c.evalAll(args, c.Scope) })
	c.exactDecimals = false
}

// A calculation with floats is expected to be quick, so its exact twin gets little room.
const (
	twinDigits = 2000
	twinSize   = 20_000
)

// EvalBothWays returns the value of o, and if it has floats also its value with their decimals. Either is nil where
// it cannot be had, but not both.
func (e *Evaluation) EvalBothWays(o openmath.Object, s *Scope) (rounded, exact Value) {
	before := e.floatsMet
	setback := e.Attempt(func() { rounded = e.EvalAsWhole(o, s) })
	if e.floatsMet > before && !e.exactDecimals {
		e.exactDecimals = true
		restore := e.Tighten(twinDigits, twinSize)
		exactSetback := e.Attempt(func() { exact = e.EvalAsWhole(o, s) })
		restore()
		e.exactDecimals = false
		if exactSetback != nil && !exactSetback.IsLimit() && setback == nil {
			exactSetback.Raise()
		}
	}
	if rounded == nil && exact == nil {
		setback.Raise()
	}
	return rounded, exact
}
