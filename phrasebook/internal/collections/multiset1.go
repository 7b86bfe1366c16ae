package collections

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func multiset1() []eval.Entry {
	pair := eval.Exactly(eval.Multiset, eval.Multiset)
	isIn := func(c *eval.Call) eval.Verdict { return containment(c.Evaluation, c.Items(1))(c.Args[0]) }
	isSubset := func(c *eval.Call) eval.Verdict { return submultiset(c.Evaluation, c.Items(0), c.Items(1)) }
	isProperSubset := func(c *eval.Call) eval.Verdict {
		return min(eval.VerdictOf(len(c.Items(0)) < len(c.Items(1))), isSubset(c))
	}
	rows := []eval.Entry{
		{Name: "multiset", Takes: eval.Many(eval.Anything), Apply: func(c *eval.Call) eval.Value { return c.MultisetOf(c.Args) },
			Doc: "The multiset, with its numbers in ascending order."},
		{Name: "emptyset", Constant: func(e *eval.Evaluation) eval.Value { return e.MultisetOf(nil) }, Doc: "The empty multiset."},
		{Name: "size", Takes: eval.Exactly(eval.Multiset), Yields: eval.Scalar, Apply: itemCount,
			Doc: "The number of members, with their multiplicities."},
		{Name: "in", Takes: eval.Exactly(eval.Anything, eval.Multiset), Apply: eval.Affirm(isIn), Doc: "Membership."},
		{Name: "notin", Takes: eval.Exactly(eval.Anything, eval.Multiset), Apply: eval.Deny(isIn), Doc: "The negation of in."},
		{Name: "subset", Takes: pair, Apply: eval.Affirm(isSubset),
			Doc: "Whether no multiplicity in the first is greater than in the second."},
		{Name: "notsubset", Takes: pair, Apply: eval.Deny(isSubset), Doc: "The negation of subset."},
		{Name: "prsubset", Takes: pair, Apply: eval.Affirm(isProperSubset), Doc: "Proper inclusion."},
		{Name: "notprsubset", Takes: pair, Apply: eval.Deny(isProperSubset), Doc: "The negation of prsubset."},
		{Name: "union", Takes: eval.Many(eval.Multiset),
			Apply: func(c *eval.Call) eval.Value { return c.MultisetOf(c.Concatenation(c.Args)) },
			Doc:   "The multiset with the sums of the multiplicities."},
		{Name: "intersect", Takes: eval.Exactly(eval.Multiset).Then(eval.Multiset), Apply: withMultiplicities(slices.Min[[]int]),
			Doc: "The multiset with the least multiplicities."},
		{Name: "setdiff", Takes: pair, Apply: withMultiplicities(func(counts []int) int { return counts[0] - counts[1] }),
			Doc: "The multiset with the differences of the multiplicities."},
		{Name: "cartesian_product", Takes: eval.Many(eval.Multiset),
			Apply: func(c *eval.Call) eval.Value { return c.MultisetOf(tuples(c.Evaluation, c.Args)) },
			Doc:   "The multiset of tuples, each a list."},
	}
	for i, row := range rows {
		if row.Takes.Has(eval.Multiset) && row.Name != "in" && row.Name != "notin" {
			rows[i].Apply = counting(row.Apply)
		}
	}
	return rows
}

func withMultiplicities(combine func(counts []int) int) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		distinct, counts, ok := tally(c.Evaluation, seq.Map(c.Args, eval.ArgumentsOf)...)
		if !ok {
			return nil
		}
		var items []eval.Value
		for i, item := range distinct {
			items = append(items, slices.Repeat([]eval.Value{item}, max(combine(counts[i]), 0))...)
		}
		return c.MultisetOf(items)
	}
}

func submultiset(e *eval.Evaluation, a, b []eval.Value) eval.Verdict {
	spare := map[string]int{}
	for _, item := range b {
		spare[e.Key(item)]++
	}
	isWrittenIn := eval.Every(a, func(item eval.Value) eval.Verdict {
		spare[e.Key(item)]--
		return eval.VerdictOf(spare[e.Key(item)] >= 0)
	})
	if isWrittenIn == eval.Yes || len(a) > len(b) {
		return isWrittenIn
	}
	if _, _, ok := tally(e, a, b); ok {
		return eval.No
	}
	return eval.Unsure
}
