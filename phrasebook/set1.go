package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func set1() []entry {
	pair := exactly(anything, anything)
	isIn := func(c *call) verdict { return c.membership(c.args[1])(c.args[0]) }
	isSubset := func(c *call) verdict { return c.subset(c.args[0], c.args[1]) }
	isProperSubset := func(c *call) verdict { return min(isSubset(c), c.subset(c.args[1], c.args[0]).not()) }
	return []entry{
		{name: "set", takes: many(anything), apply: func(c *call) value { return c.set(c.args) },
			doc: "The set, without repeats and with its numbers in ascending order."},
		{name: "emptyset", constant: func(e *evaluation) value { return e.set(nil) }, doc: "The empty set, which also serves as an empty list."},
		{name: "size", takes: exactly(anything), apply: setSize, doc: "The number of members, if it is known which are equal."},
		{name: "in", takes: pair, apply: affirm(isIn), doc: "Membership of a finite set, an interval or a named set of numbers."},
		{name: "notin", takes: pair, apply: deny(isIn), doc: "The negation of in."},
		{name: "subset", takes: pair, apply: affirm(isSubset), doc: "Inclusion."},
		{name: "notsubset", takes: pair, apply: deny(isSubset), doc: "The negation of subset."},
		{name: "prsubset", takes: pair, apply: affirm(isProperSubset), doc: "Proper inclusion."},
		{name: "notprsubset", takes: pair, apply: deny(isProperSubset), doc: "The negation of prsubset."},
		{name: "union", takes: many(anything), apply: setUnion, doc: "The union of finite sets."},
		{name: "intersect", takes: exactly(anything).then(anything), apply: setIntersection, doc: "The intersection, if one of the sets is finite."},
		{name: "setdiff", takes: exactly(set, anything), apply: setDifference, doc: "The members of a finite set that another set lacks."},
		{name: "cartesian_product", takes: many(set), apply: func(c *call) value { return c.set(c.tuples(c.args)) },
			doc: "The set of tuples, each a list."},
		{name: "map", takes: exactly(function, set), apply: func(c *call) value { return c.set(c.mapItems(c.args[0], c.items(1))) },
			doc: "The set of a function's values."},
		{name: "suchthat", takes: exactly(anything, function), apply: setSuchThat,
			doc: "The members that satisfy a predicate: of a finite set, or integers between bounds that the predicate states."},
	}
}

func affirm(test func(c *call) verdict) func(c *call) value {
	return func(c *call) value { return test(c).value() }
}

func deny(test func(c *call) verdict) func(c *call) value {
	return func(c *call) value { return test(c).not().value() }
}

func (e *evaluation) needSet(v value) {
	if containerName(v) == "" && !e.isUndetermined(v) {
		e.reject("a set is needed, not %s", e.describe(v))
	}
}

func setSize(c *call) value {
	if low, high, ok := integerBounds(c.args[0]); ok {
		return expr.FromNumber(intervalLength(low, high))
	}
	if setRank(c.args[0]) > 0 {
		return infinitySymbol
	}
	c.needSet(c.args[0])
	if s := c.asCollection(list, c.args[0]); s != nil {
		if distinct, _, ok := c.tally(s.args); ok {
			return expr.Integer(len(distinct))
		}
	}
	return nil
}

// membership returns the test for being a member of s. It does not write out an interval.
func (e *evaluation) membership(s value) func(value) verdict {
	e.enter()
	defer e.leave()
	e.needSet(s)
	if setRank(s) > 0 {
		return func(v value) verdict { return e.isInNumberSet(v, s.(symbol)) }
	}
	if c, ok := s.(*compound); ok && headOf(c).cd == "interval1" {
		return func(v value) verdict { return e.isInInterval(v, c) }
	}
	if items := e.asCollection(list, s); items != nil {
		return e.containment(items.args)
	}
	if c, ok := s.(*compound); ok && headOf(c).cd == "set1" {
		return e.compositeMembership(headOf(c).name, c.args)
	}
	return func(value) verdict { return unsure }
}

// compositeMembership is membership for an operation on sets that could not be carried out.
func (e *evaluation) compositeMembership(operation string, args []value) func(value) verdict {
	type test = func(value) verdict
	switch operation {
	case "union":
		tests := mapped(args, e.membership)
		return func(v value) verdict { return some(tests, func(t test) verdict { return t(v) }) }
	case "intersect":
		tests := mapped(args, e.membership)
		return func(v value) verdict { return every(tests, func(t test) verdict { return t(v) }) }
	case "setdiff":
		tests := mapped(args, e.membership)
		return func(v value) verdict { return min(tests[0](v), tests[1](v).not()) }
	case "suchthat":
		inDomain := e.membership(args[0])
		return func(v value) verdict {
			if inside := inDomain(v); inside != no {
				return min(inside, verdictFrom(e.applyTo(args[1], v)))
			}
			return no
		}
	}
	return func(value) verdict { return unsure }
}

func (e *evaluation) subset(a, b value) verdict {
	isInB := e.membership(b)
	if low, high, ok := integerBounds(a); ok && low.Cmp(high) <= 0 && (headOf(b).cd == "interval1" || setRank(b) > 1) {
		return min(isInB(expr.FromNumber(low)), isInB(expr.FromNumber(high)))
	}
	if items := e.asCollection(list, a); items != nil {
		return every(items.args, isInB)
	}
	e.needSet(a)
	_, _, isBounded := integerBounds(b)
	switch {
	case setRank(a) > 0 && setRank(b) > 0:
		return verdictOf(setRank(a) <= setRank(b))
	case setRank(a) > 0 && (containerName(b) != "" || isBounded):
		return no
	case e.key(a) == e.key(b):
		return yes
	case isRealInterval(a) && (isRealInterval(b) || setRank(b) > 0 || containerName(b) != ""):
		return e.intervalSubset(a.(*compound), b)
	}
	return unsure
}

func isEmptyCollection(v value) bool { return containerName(v) != "" && len(v.(*compound).args) == 0 }

func setUnion(c *call) value {
	operands := slices.DeleteFunc(slices.Clone(c.args), isEmptyCollection)
	var items []value
	finite := true
	for _, s := range operands {
		c.needSet(s)
		if part := c.asCollection(list, s); part != nil {
			c.NeedSize(float64(len(items) + len(part.args)))
			items = append(items, part.args...)
		} else {
			finite = false
		}
	}
	switch {
	case finite:
		return c.set(items)
	case len(operands) == 1:
		return operands[0]
	}
	return nil
}

func setIntersection(c *call) value {
	first := max(slices.IndexFunc(c.args, func(s value) bool { return containerName(s) != "" }), 0)
	isInAll := c.compositeMembership("intersect", c.args)
	for _, s := range append([]value{c.args[first]}, c.args...) {
		if items := c.asCollection(list, s); items != nil {
			if common, ok := filter(items.args, isInAll); ok {
				return c.set(common)
			}
		}
	}
	return nil
}

func setDifference(c *call) value {
	isExcluded := c.membership(c.args[1])
	if rest, ok := filter(c.items(0), func(v value) verdict { return isExcluded(v).not() }); ok {
		return c.compound(setSymbol, rest...)
	}
	return nil
}

func setSuchThat(c *call) value {
	if items, ok := c.satisfying(c.args[0], c.args[1]); ok {
		return c.set(items)
	}
	return nil
}
