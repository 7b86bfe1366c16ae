package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func minmax1() []entry {
	return []entry{
		{name: "min", takes: exactly(anything).then(anything), apply: extreme(-1), doc: "The least member of a finite set or an interval, or the least argument."},
		{name: "max", takes: exactly(anything).then(anything), apply: extreme(1), doc: "The greatest member of a finite set or an interval, or the greatest argument."},
	}
}

func extreme(direction int) func(c *call) value {
	return func(c *call) value {
		if end := (direction + 1) / 2; len(c.args) == 1 && isRealInterval(c.args[0]) && hasEnd(c.args[0], end) == yes {
			if ends := argumentsOf(c.args[0]); c.less(ends[0], ends[1], false) == yes && !isExtended(ends[end]) {
				return ends[end]
			}
		}
		items, ok := c.data(c.args, func(low, high expr.Number) []value { return []value{expr.FromNumber(low), expr.FromNumber(high)} })
		if !ok {
			return nil
		}
		if at := slices.IndexFunc(items, isNaN); at >= 0 {
			return items[at]
		}
		best := items[0]
		for _, item := range items {
			c.Spend(1)
			order, known := c.compare(item, best)
			if !known {
				return nil
			}
			if order == direction {
				best = item
			}
		}
		return best
	}
}

// data returns the items of a lone collection, or else the arguments themselves. A lone undetermined argument may
// be a collection, so it gives no data. If set, abridge stands in for the members of an integer interval.
func (e *evaluation) data(args []value, abridge func(low, high expr.Number) []value) (_ []value, ok bool) {
	if len(args) > 1 {
		return args, true
	}
	if low, high, ok := integerBounds(args[0]); ok && abridge != nil && low.Cmp(high) <= 0 {
		return abridge(low, high), true
	}
	if items := e.asCollection(list, args[0]); items != nil {
		return e.nonEmpty(items.args), true
	}
	return args, !e.isUndetermined(args[0])
}
