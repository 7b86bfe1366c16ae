package phrasebook

func interval1() []entry {
	ends := exactly(anything, anything)
	realInterval := func(name, doc string) entry {
		return entry{name: name, takes: ends, doc: doc + " It serves set1.in and calculus1.defint."}
	}
	return []entry{
		{name: "integer_interval", takes: exactly(integer, integer), members: intervalMembers,
			doc: "The integers from one to the other, both included. It is written out where a list or a set is taken."},
		realInterval("interval", "A real interval whose ends may or may not belong to it."),
		realInterval("oriented_interval", "A real interval with its ends in either order."),
		realInterval("interval_cc", "A closed interval."),
		realInterval("interval_oo", "An open interval."),
		realInterval("interval_oc", "An interval with its upper end only."),
		realInterval("interval_co", "An interval with its lower end only."),
	}
}

// discrete reads interval1.interval between two integers as the integers in it. That is how Popcorn's 1..10 comes,
// and it can mean nothing else where a list is taken.
func (e *evaluation) discrete(v value) value {
	if ends, ok := match(v, symbol{"interval1", "interval"}); ok && e.as(integer, ends[0]) != nil && e.as(integer, ends[1]) != nil {
		return e.compound(intervalSymbol, ends...)
	}
	return v
}

func isRealInterval(v value) bool {
	head := headOf(v)
	return head.cd == "interval1" && head != intervalSymbol && head.name != "oriented_interval"
}

// hasEnd tells whether the lower (0) or the upper (1) end belongs to a real interval.
func hasEnd(interval value, end int) verdict {
	name := headOf(interval).name
	if name == "interval" {
		return unsure
	}
	return verdictOf(name[len("interval_")+end] == 'c')
}

// intervalSubset tells whether a real interval lies in another, or in a finite or a named set.
func (e *evaluation) intervalSubset(a *compound, b value) verdict {
	if isExtended(a.args[0]) || isExtended(a.args[1]) || e.less(a.args[0], a.args[1], false) != yes {
		return unsure
	}
	if !isRealInterval(b) {
		isReal := min(e.isInNumberSet(a.args[0], realsSymbol), e.isInNumberSet(a.args[1], realsSymbol))
		return min(verdictOf(setRank(b) >= setRank(realsSymbol)), isReal)
	}
	fits := func(end int, lower, upper value) verdict {
		return max(e.less(lower, upper, false), min(e.less(lower, upper, true), max(hasEnd(a, end).not(), hasEnd(b, end))))
	}
	return min(fits(0, argumentsOf(b)[0], a.args[0]), fits(1, a.args[1], argumentsOf(b)[1]))
}

func (e *evaluation) isInInterval(v value, interval *compound) verdict {
	head := headOf(interval)
	named := realsSymbol
	if head == intervalSymbol {
		named = integersSymbol
	}
	isNumber := e.isInNumberSet(v, named)
	if isNumber == no {
		return no
	}
	low, high := interval.args[0], interval.args[1]
	between := func(low, high value, withLow, withHigh bool) verdict {
		return min(isNumber, e.less(low, v, withLow), e.less(v, high, withHigh))
	}
	switch head.name {
	case "interval_oo", "interval_oc", "interval_co":
		return between(low, high, head.name == "interval_co", head.name == "interval_oc")
	case "interval":
		return max(between(low, high, false, false), min(between(low, high, true, true), unsure))
	case "oriented_interval":
		touches := max(between(low, high, true, true), between(high, low, true, true))
		return max(between(low, high, false, false), between(high, low, false, false), min(touches, unsure))
	}
	return between(low, high, true, true)
}

func intervalMembers(e *evaluation, ends []value) (_ []value, finite bool) {
	low, lowOK := number(ends[0])
	high, highOK := number(ends[1])
	if !lowOK || !highOK {
		return nil, false
	}
	return e.integersBetween(low, high), true
}
