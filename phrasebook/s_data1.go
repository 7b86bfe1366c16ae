package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func sData1() []entry {
	oneOrMore := exactly(anything).then(anything)
	return []entry{
		{name: "mean", takes: oneOrMore, apply: statistic(0, (*call).mean), doc: "The mean of the arguments, or of the items of one list."},
		{name: "variance", takes: oneOrMore, apply: statistic(0, (*call).variance),
			doc: "The mean squared deviation from the mean. As the dictionary says, the divisor is n, not n - 1."},
		{name: "sdev", takes: oneOrMore, apply: statistic(0, func(c *call, data []value) value { return c.Sqrt(c.operand(c.variance(data))) }),
			doc: "The square root of the variance."},
		{name: "moment", takes: exactly(scalar, scalar, anything).then(anything),
			apply: statistic(2, func(c *call, data []value) value { return c.moment(c.args[0], c.args[1], data) }),
			doc:   "The moment of a degree about a point."},
		{name: "median", takes: oneOrMore, apply: statistic(0, (*call).median), doc: "The middle value, or the mean of the middle two."},
		{name: "mode", takes: oneOrMore, apply: statistic(0, (*call).mode), doc: "The most frequent value; of several, the first."},
	}
}

// statistic applies a function to the data, which begin at the given argument.
func statistic(start int, of func(c *call, data []value) value) func(c *call) value {
	return func(c *call) value {
		if data, ok := c.data(c.args[start:], nil); ok {
			return of(c, data)
		}
		return nil
	}
}

func (c *call) mean(data []value) value {
	return c.quotient(c.sum(slices.Clone(data)...), expr.Integer(len(data)))
}

func (c *call) moment(degree, about value, data []value) value {
	return c.mean(mapped(data, func(x value) value { return c.power(c.difference(x, about), degree) }))
}

func (c *call) variance(data []value) value {
	if len(data) < 2 {
		c.reject("it takes at least 2 values, not %d", len(data))
	}
	return c.moment(expr.Integer(2), c.mean(data), data)
}

func (c *call) median(data []value) value {
	if at := slices.IndexFunc(data, isNaN); at >= 0 {
		return data[at]
	}
	ordered := true
	data = slices.SortedFunc(slices.Values(data), func(u, v value) int {
		c.Spend(1)
		order, known := c.compare(u, v)
		ordered = ordered && known
		return order
	})
	if !ordered {
		return nil
	}
	return c.mean(data[(len(data)-1)/2 : len(data)/2+1])
}

func (c *call) mode(data []value) value {
	distinct, counts, ok := c.tally(data)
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
