package collections

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

func minmax1() []eval.Entry {
	return []eval.Entry{
		{Name: "min", Takes: eval.Exactly(eval.Anything).Then(eval.Anything), Apply: extreme(lowerEnd),
			Doc: "The least member of a finite set or an interval, or the least argument."},
		{Name: "max", Takes: eval.Exactly(eval.Anything).Then(eval.Anything), Apply: extreme(upperEnd),
			Doc: "The greatest member of a finite set or an interval, or the greatest argument."},
	}
}

// extreme makes the function for the least or the greatest member.
func extreme(end int) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		if len(c.Args) == 1 && isRealInterval(c.Args[0]) && hasEnd(c.Args[0], end) == eval.Yes {
			if ends := eval.ArgumentsOf(c.Args[0]); numbers.Less(c.Evaluation, ends[0], ends[1], false) == eval.Yes && !eval.IsExtended(ends[end]) {
				return ends[end]
			}
		}
		items, ok := data(c.Evaluation, c.Args, func(low, high expr.Number) []eval.Value {
			return []eval.Value{expr.FromNumber(low), expr.FromNumber(high)}
		})
		if !ok {
			return nil
		}
		if at := slices.IndexFunc(items, eval.IsNaN); at >= 0 {
			return items[at]
		}
		best := items[0]
		for _, item := range items {
			c.Spend(1)
			order, known := numbers.Compare(c.Evaluation, item, best)
			if !known {
				return nil
			}
			if end == lowerEnd && order < 0 || end == upperEnd && order > 0 {
				best = item
			}
		}
		return best
	}
}

// data returns the items of a lone collection, or else the arguments themselves. A lone undetermined argument may
// be a collection, so it gives no data. If set, abridge stands in for the members of an integer interval.
func data(e *eval.Evaluation, args []eval.Value, abridge func(low, high expr.Number) []eval.Value) (_ []eval.Value, ok bool) {
	if len(args) > 1 {
		return args, true
	}
	if low, high, ok := integerBounds(args[0]); ok && abridge != nil && low.Cmp(high) <= 0 {
		return abridge(low, high), true
	}
	if items := e.AsCollection(eval.List, args[0]); items != nil {
		return e.NonEmpty(items.Args), true
	}
	return args, !e.IsUndetermined(args[0])
}
