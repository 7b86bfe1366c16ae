package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func multiset1() []entry {
	pair := exactly(multiset, multiset)
	isIn := func(c *call) verdict { return c.containment(c.items(1))(c.args[0]) }
	isSubset := func(c *call) verdict { return c.submultiset(c.items(0), c.items(1)) }
	isProperSubset := func(c *call) verdict { return min(verdictOf(len(c.items(0)) < len(c.items(1))), isSubset(c)) }
	return []entry{
		{name: "multiset", takes: many(anything), apply: func(c *call) value { return c.multiset(c.args) },
			doc: "The multiset, with its numbers in ascending order."},
		{name: "emptyset", constant: func(e *evaluation) value { return e.multiset(nil) }, doc: "The empty multiset."},
		{name: "size", takes: exactly(multiset), apply: func(c *call) value { return expr.Integer(len(c.items(0))) },
			doc: "The number of members, with their multiplicities."},
		{name: "in", takes: exactly(anything, multiset), apply: affirm(isIn), doc: "Membership."},
		{name: "notin", takes: exactly(anything, multiset), apply: deny(isIn), doc: "The negation of in."},
		{name: "subset", takes: pair, apply: affirm(isSubset), doc: "Whether no multiplicity in the first is greater than in the second."},
		{name: "notsubset", takes: pair, apply: deny(isSubset), doc: "The negation of subset."},
		{name: "prsubset", takes: pair, apply: affirm(isProperSubset), doc: "Proper inclusion."},
		{name: "notprsubset", takes: pair, apply: deny(isProperSubset), doc: "The negation of prsubset."},
		{name: "union", takes: many(multiset), apply: func(c *call) value { return c.multiset(c.concatenation(c.args)) },
			doc: "The multiset with the sums of the multiplicities."},
		{name: "intersect", takes: exactly(multiset).then(multiset), apply: withMultiplicities(slices.Min[[]int]),
			doc: "The multiset with the least multiplicities."},
		{name: "setdiff", takes: pair, apply: withMultiplicities(func(counts []int) int { return counts[0] - counts[1] }),
			doc: "The multiset with the differences of the multiplicities."},
		{name: "cartesian_product", takes: many(multiset), apply: func(c *call) value { return c.multiset(c.tuples(c.args)) },
			doc: "The multiset of tuples, each a list."},
	}
}

func argumentsOf(v value) []value { return v.(*compound).args }

func withMultiplicities(combine func(counts []int) int) func(c *call) value {
	return func(c *call) value {
		distinct, counts, ok := c.tally(mapped(c.args, argumentsOf)...)
		if !ok {
			return nil
		}
		var items []value
		for i, item := range distinct {
			items = append(items, slices.Repeat([]value{item}, max(combine(counts[i]), 0))...)
		}
		return c.multiset(items)
	}
}

func (e *evaluation) submultiset(a, b []value) verdict {
	spare := map[string]int{}
	for _, item := range b {
		spare[e.key(item)]++
	}
	isWrittenIn := every(a, func(item value) verdict {
		spare[e.key(item)]--
		return verdictOf(spare[e.key(item)] >= 0)
	})
	if isWrittenIn == yes || len(a) > len(b) {
		return isWrittenIn
	}
	if _, _, ok := e.tally(a, b); ok {
		return no
	}
	return unsure
}
