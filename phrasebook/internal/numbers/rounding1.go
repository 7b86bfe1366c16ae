package numbers

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func rounding1() []eval.Entry {
	one := eval.Exactly(eval.Scalar)
	return []eval.Entry{
		{Name: "floor", Takes: one, Apply: rounding(down), Doc: "The greatest integer not above a real constant or a float."},
		{Name: "ceiling", Takes: one, Apply: rounding(up), Doc: "The least integer not below it."},
		{Name: "trunc", Takes: one, Apply: rounding(towardsZero), Doc: "The nearest integer towards 0."},
		{Name: "round", Takes: one, Apply: rounding(toNearestEven), Doc: "The nearest integer; of two, the even one."},
	}
}

// A direction tells whether floor + excess, with an excess between 0 and 1, is rounded up.
type direction func(c *eval.Call, excess *expr.Expr, floor expr.Number) eval.Verdict

func down(*eval.Call, *expr.Expr, expr.Number) eval.Verdict { return eval.No }

func up(*eval.Call, *expr.Expr, expr.Number) eval.Verdict { return eval.Yes }

func towardsZero(_ *eval.Call, _ *expr.Expr, floor expr.Number) eval.Verdict {
	return eval.VerdictOf(floor.Sign() < 0)
}

func toNearestEven(c *eval.Call, excess *expr.Expr, floor expr.Number) eval.Verdict {
	floorIsOdd := floor.Num().Bit(0) == 1
	half := expr.FromNumber(expr.Ratio(1, 2))
	if excess.Equal(half) && floorIsOdd == (floor.Sign() < 0) {
		c.Remark("round takes a half to the even neighbour")
	}
	return Less(c.Evaluation, half, excess, floorIsOdd)
}

// rounding makes a function that picks one of the two integers around its argument.
func rounding(goesUp direction) func(c *eval.Call) eval.Value {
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
