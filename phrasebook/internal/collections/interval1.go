package collections

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

func interval1() []eval.Entry {
	ends := eval.Exactly(eval.Anything, eval.Anything)
	realInterval := func(name, doc string) eval.Entry {
		return eval.Entry{Name: name, Takes: ends, Doc: doc + " It serves set1.in and calculus1.defint."}
	}
	return []eval.Entry{
		{Name: "integer_interval", Takes: eval.Exactly(eval.Integer, eval.Integer), Members: intervalMembers,
			Doc: "The integers from one to the other, both included. It is written out where a list or a set is taken."},
		realInterval("interval", "A real interval whose ends may or may not belong to it."),
		realInterval("oriented_interval", "A real interval with its ends in either order."),
		realInterval("interval_cc", "A closed interval."),
		realInterval("interval_oo", "An open interval."),
		realInterval("interval_oc", "An interval with its upper end only."),
		realInterval("interval_co", "An interval with its lower end only."),
	}
}

func isRealInterval(v eval.Value) bool {
	head := eval.HeadOf(v)
	return head.CD == "interval1" && head != eval.IntervalSymbol && head.Name != "oriented_interval"
}

// The ends of an interval, by their places among its arguments and in the suffix of a name like interval_oc.
const (
	lowerEnd = iota
	upperEnd
)

// hasEnd tells whether an end belongs to a real interval.
func hasEnd(interval eval.Value, end int) eval.Verdict {
	name := eval.HeadOf(interval).Name
	if name == "interval" {
		return eval.Unsure
	}
	return eval.VerdictOf(name[len("interval_")+end] == 'c')
}

// intervalSubset tells whether a real interval lies in another, or in a finite or a named set.
func intervalSubset(e *eval.Evaluation, a *eval.Compound, b eval.Value) eval.Verdict {
	if eval.IsExtended(a.Args[0]) || eval.IsExtended(a.Args[1]) || numbers.Less(e, a.Args[0], a.Args[1], false) != eval.Yes {
		return eval.Unsure
	}
	if !isRealInterval(b) {
		isReal := min(isInNumberSet(e, a.Args[0], RealsSymbol), isInNumberSet(e, a.Args[1], RealsSymbol))
		return min(eval.VerdictOf(SetRank(b) >= SetRank(RealsSymbol)), isReal)
	}
	fits := func(end int, lower, upper eval.Value) eval.Verdict {
		return max(numbers.Less(e, lower, upper, false), min(numbers.Less(e, lower, upper, true), max(hasEnd(a, end).Not(), hasEnd(b, end))))
	}
	return min(fits(lowerEnd, eval.ArgumentsOf(b)[0], a.Args[0]), fits(upperEnd, a.Args[1], eval.ArgumentsOf(b)[1]))
}

func isInInterval(e *eval.Evaluation, v eval.Value, interval *eval.Compound) eval.Verdict {
	head := eval.HeadOf(interval)
	named := RealsSymbol
	if head == eval.IntervalSymbol {
		named = IntegersSymbol
	}
	isNumber := isInNumberSet(e, v, named)
	if isNumber == eval.No {
		return eval.No
	}
	low, high := interval.Args[0], interval.Args[1]
	between := func(low, high eval.Value, withLow, withHigh bool) eval.Verdict {
		return min(isNumber, numbers.Less(e, low, v, withLow), numbers.Less(e, v, high, withHigh))
	}
	switch head.Name {
	case "interval_oo", "interval_oc", "interval_co":
		return between(low, high, head.Name == "interval_co", head.Name == "interval_oc")
	case "interval":
		return max(between(low, high, false, false), min(between(low, high, true, true), eval.Unsure))
	case "oriented_interval":
		touches := max(between(low, high, true, true), between(high, low, true, true))
		return max(between(low, high, false, false), between(high, low, false, false), min(touches, eval.Unsure))
	}
	return between(low, high, true, true)
}

func intervalMembers(e *eval.Evaluation, ends []eval.Value) (_ []eval.Value, finite bool) {
	low, lowOK := eval.NumberOf(ends[0])
	high, highOK := eval.NumberOf(ends[1])
	if !lowOK || !highOK {
		return nil, false
	}
	return integersBetween(e, low, high), true
}

func integerBounds(v eval.Value) (low, high expr.Number, ok bool) {
	args, ok := eval.Match(v, eval.IntervalSymbol)
	if !ok {
		return low, high, false
	}
	low, lowOK := eval.NumberOf(args[0])
	high, highOK := eval.NumberOf(args[1])
	return low, high, lowOK && highOK
}

func intervalLength(low, high expr.Number) expr.Number {
	if low.Cmp(high) > 0 {
		return expr.Int(0)
	}
	return high.Add(low.Neg()).Add(expr.Int(1))
}

func integersBetween(e *eval.Evaluation, low, high expr.Number) []eval.Value {
	length := intervalLength(low, high).Float()
	e.NeedSize(1 + length*float64(1+low.Words()))
	items := make([]eval.Value, int(length))
	for i := range items {
		e.Spend(1)
		items[i] = expr.FromNumber(low.Add(expr.Int(int64(i))))
	}
	return items
}
