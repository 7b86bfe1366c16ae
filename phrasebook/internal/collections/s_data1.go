package collections

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func sData1() []eval.Entry {
	oneOrMore := eval.Exactly(eval.Anything).Then(eval.Anything)
	return []eval.Entry{
		{Name: "mean", Takes: oneOrMore, Apply: statistic(0, mean), Doc: "The mean of the arguments, or of the items of one list."},
		{Name: "variance", Takes: oneOrMore, Apply: statistic(0, variance),
			Doc: "The mean squared deviation from the mean. As the dictionary says, the divisor is n, not n - 1."},
		{Name: "sdev", Takes: oneOrMore,
			Apply: statistic(0, standardDeviation),
			Doc:   "The square root of the variance."},
		{Name: "moment", Takes: eval.Exactly(eval.Scalar, eval.Scalar, eval.Anything).Then(eval.Anything),
			Apply: statistic(2, func(c *eval.Call, data []eval.Value) eval.Value { return moment(c, c.Args[0], c.Args[1], data) }),
			Doc:   "The moment of a degree about a point."},
		{Name: "median", Takes: oneOrMore, Apply: statistic(0, median), Doc: "The middle value, or the mean of the middle two."},
		{Name: "mode", Takes: oneOrMore, Apply: statistic(0, mode), Doc: "The most frequent value; of several, the first."},
	}
}

// statistic applies a function to the data, which begin at the given argument.
func statistic(start int, of func(c *eval.Call, data []eval.Value) eval.Value) func(c *eval.Call) eval.Value {
	return counting(func(c *eval.Call) eval.Value {
		if data, ok := data(c.Evaluation, c.Args[start:], nil); ok {
			return of(c, data)
		}
		return nil
	})
}

func mean(c *eval.Call, data []eval.Value) eval.Value {
	return c.Divide(c.Plus(slices.Clone(data)...), expr.Integer(len(data)))
}

func moment(c *eval.Call, degree, about eval.Value, data []eval.Value) eval.Value {
	return mean(c, seq.Map(data, func(x eval.Value) eval.Value { return c.Power(c.Minus(x, about), degree) }))
}

func variance(c *eval.Call, data []eval.Value) eval.Value {
	if len(data) < 2 {
		c.Reject("it takes at least 2 values, not %d", len(data))
	}
	return moment(c, expr.Integer(2), mean(c, data), data)
}

func standardDeviation(c *eval.Call, data []eval.Value) eval.Value {
	if square := variance(c, data); !c.IsFormal(square) {
		return c.Sqrt(c.Operand(square))
	}
	return nil
}

func median(c *eval.Call, data []eval.Value) eval.Value {
	if at := slices.IndexFunc(data, eval.IsNaN); at >= 0 {
		return data[at]
	}
	ordered := true
	data = slices.SortedFunc(slices.Values(data), func(u, v eval.Value) int {
		c.Spend(1)
		order, known := numbers.Compare(c.Evaluation, u, v)
		ordered = ordered && known
		return order
	})
	if !ordered {
		return nil
	}
	return mean(c, data[(len(data)-1)/2:len(data)/2+1])
}

func mode(c *eval.Call, data []eval.Value) eval.Value {
	distinct, counts, ok := tally(c.Evaluation, data)
	if !ok {
		return nil
	}
	best := 0
	for i := range counts {
		if counts[i][0] > counts[best][0] {
			best = i
		}
	}
	return distinct[best]
}
