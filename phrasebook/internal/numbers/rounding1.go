package numbers

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func rounding1() []eval.Entry {
	return []eval.Entry{
		{Name: "floor", Takes: eval.Exactly(eval.Scalar),
			Apply: rounding(func(_ *eval.Call, _ *expr.Expr, _ expr.Number) eval.Verdict { return eval.No }),
			Doc:   "The greatest integer not above a real constant or a float."},
		{Name: "ceiling", Takes: eval.Exactly(eval.Scalar),
			Apply: rounding(func(_ *eval.Call, _ *expr.Expr, _ expr.Number) eval.Verdict { return eval.Yes }),
			Doc:   "The least integer not below it."},
		{Name: "trunc", Takes: eval.Exactly(eval.Scalar),
			Apply: rounding(func(_ *eval.Call, _ *expr.Expr, floor expr.Number) eval.Verdict {
				return eval.VerdictOf(floor.Sign() < 0)
			}),
			Doc: "The nearest integer towards 0."},
		{Name: "round", Takes: eval.Exactly(eval.Scalar), Apply: rounding(roundsUp),
			Doc: "The nearest integer; of two, the even one."},
	}
}

// rounding makes a function that picks one of the two integers around its argument.
func rounding(goesUp func(c *eval.Call, excess *expr.Expr, floor expr.Number) eval.Verdict) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		x := orderable(c.Evaluation, c.Args[0])
		if x == nil {
			c.Fail("%s cannot be rounded", c.Describe(c.Args[0]))
		}
		floor, known := c.Floor(x)
		if !known {
			return nil
		}
		below := expr.FromNumber(floor)
		excess := c.Sub(x, below)
		switch min(EqualScalars(c.Evaluation, excess, expr.Integer(0)).Not(), goesUp(c, excess, floor)) {
		case eval.Yes:
			return c.Add(below, expr.Integer(1))
		case eval.No:
			return below
		}
		return nil
	}
}

func roundsUp(c *eval.Call, excess *expr.Expr, floor expr.Number) eval.Verdict {
	return Less(c.Evaluation, expr.FromNumber(expr.Ratio(1, 2)), excess, floor.Num().Bit(0) == 1)
}
