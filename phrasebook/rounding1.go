package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func rounding1() []entry {
	return []entry{
		{name: "floor", takes: exactly(scalar), apply: rounding(func(_ *call, _ *expr.Expr, _ expr.Number) verdict { return no }),
			doc: "The greatest integer not above a real constant or a float."},
		{name: "ceiling", takes: exactly(scalar), apply: rounding(func(_ *call, _ *expr.Expr, _ expr.Number) verdict { return yes }),
			doc: "The least integer not below it."},
		{name: "trunc", takes: exactly(scalar), apply: rounding(func(_ *call, _ *expr.Expr, floor expr.Number) verdict { return verdictOf(floor.Sign() < 0) }),
			doc: "The nearest integer towards 0."},
		{name: "round", takes: exactly(scalar), apply: rounding(roundsUp), doc: "The nearest integer; of two, the even one."},
	}
}

// rounding makes a function that picks one of the two integers around its argument.
func rounding(goesUp func(c *call, excess *expr.Expr, floor expr.Number) verdict) func(c *call) value {
	return func(c *call) value {
		x := c.orderable(c.args[0])
		if x == nil {
			c.fail("%s cannot be rounded", c.describe(c.args[0]))
		}
		floor, known := c.Floor(x)
		if !known {
			return nil
		}
		below := expr.FromNumber(floor)
		excess := c.Sub(x, below)
		switch min(c.equalScalars(excess, expr.Integer(0)).not(), goesUp(c, excess, floor)) {
		case yes:
			return c.Add(below, expr.Integer(1))
		case no:
			return below
		}
		return nil
	}
}

func roundsUp(c *call, excess *expr.Expr, floor expr.Number) verdict {
	return c.less(expr.FromNumber(expr.Ratio(1, 2)), excess, floor.Num().Bit(0) == 1)
}
