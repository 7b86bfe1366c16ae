package collections

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func set1() []eval.Entry {
	pair := eval.Exactly(eval.Anything, eval.Anything)
	isIn := func(c *eval.Call) eval.Verdict { return Membership(c.Evaluation, c.Args[1])(c.Args[0]) }
	isSubset := func(c *eval.Call) eval.Verdict { return subset(c.Evaluation, c.Args[0], c.Args[1]) }
	isProperSubset := func(c *eval.Call) eval.Verdict {
		return min(isSubset(c), subset(c.Evaluation, c.Args[1], c.Args[0]).Not())
	}
	return []eval.Entry{
		{Name: "set", Takes: eval.Many(eval.Anything), Apply: func(c *eval.Call) eval.Value { return c.SetOf(c.Args) },
			Doc: "The set, without repeats and with its numbers in ascending order."},
		{Name: "emptyset", Constant: func(e *eval.Evaluation) eval.Value { return e.SetOf(nil) },
			Doc: "The empty set, which also serves as an empty list."},
		{Name: "size", Takes: eval.Exactly(eval.Anything), Yields: eval.Scalar, Apply: orOfMultisets(setSize),
			Doc: "The number of members, if it is known which are equal. " +
				"Given a multiset, this and the other operations of set1 are those of multiset1."},
		{Name: "in", Takes: pair, Yields: eval.Truth, Apply: eval.Affirm(isIn),
			Doc: "Membership of a finite set, an interval or a named set of numbers."},
		{Name: "notin", Takes: pair, Yields: eval.Truth, Apply: eval.Deny(isIn), Doc: "The negation of in."},
		{Name: "subset", Takes: pair, Yields: eval.Truth, Apply: orOfMultisets(eval.Affirm(isSubset)), Doc: "Inclusion."},
		{Name: "notsubset", Takes: pair, Yields: eval.Truth, Apply: orOfMultisets(eval.Deny(isSubset)), Doc: "The negation of subset."},
		{Name: "prsubset", Takes: pair, Yields: eval.Truth, Apply: orOfMultisets(eval.Affirm(isProperSubset)),
			Doc: "Proper inclusion."},
		{Name: "notprsubset", Takes: pair, Yields: eval.Truth, Apply: orOfMultisets(eval.Deny(isProperSubset)),
			Doc: "The negation of prsubset."},
		{Name: "union", Takes: eval.Many(eval.Anything), Apply: orOfMultisets(setUnion), Doc: "The union of finite sets."},
		{Name: "intersect", Takes: eval.Exactly(eval.Anything).Then(eval.Anything), Apply: orOfMultisets(setIntersection),
			Doc: "The intersection, if one of the sets is finite."},
		{Name: "setdiff", Takes: eval.Exactly(eval.Set, eval.Anything), Apply: orOfMultisets(setDifference),
			Doc: "The members of a finite set that another set lacks."},
		{Name: "cartesian_product", Takes: eval.Many(eval.Set),
			Apply: orOfMultisets(func(c *eval.Call) eval.Value { return c.SetOf(tuples(c.Evaluation, c.Args)) }),
			Doc:   "The set of tuples, each a list."},
		{Name: "map", Takes: eval.Exactly(eval.Function, eval.Set),
			Apply: func(c *eval.Call) eval.Value { return c.SetOf(c.MapItems(c.Args[0], c.Items(1))) },
			Doc:   "The set of a function's values."},
		{Name: "suchthat", Takes: eval.Exactly(eval.Anything, eval.Function), Apply: setSuchThat,
			Doc: "The members that satisfy a predicate: of a finite set, or integers between bounds that the predicate states."},
	}
}

// orOfMultisets hands a call with a multiset to the symbol of the same name in multiset1. MathML has one element
// for both, and taking the multiset for a set would lose its multiplicities.
func orOfMultisets(apply func(c *eval.Call) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		if slices.ContainsFunc(c.Given, func(v eval.Value) bool { return eval.HeadOf(v).CD == "multiset1" }) {
			return c.Invoke("multiset1", c.Entry.Name, c.Given...)
		}
		return apply(c)
	}
}

// NeedSet rejects what cannot be a set.
func NeedSet(e *eval.Evaluation, v eval.Value) {
	if eval.ContainerName(v) == "" && !e.IsUndetermined(v) {
		e.Reject("a set is needed, not %s", e.Describe(v))
	}
}

func setSize(c *eval.Call) eval.Value {
	if low, high, ok := integerBounds(c.Args[0]); ok {
		return expr.FromNumber(intervalLength(low, high))
	}
	if rank := SetRank(c.Args[0]); rank >= SetRank(RealsSymbol) {
		return nil // infinity would be equal to the size of Z
	} else if rank > 0 {
		return eval.InfinitySymbol
	}
	NeedSet(c.Evaluation, c.Args[0])
	if s := c.AsCollection(eval.List, c.Args[0]); s != nil {
		distinct, _, ok := tally(c.Evaluation, s.Args)
		if ok && len(distinct) < len(s.Args) {
			c.Fail("%s with repeats is not a set; list2.size counts its items", c.Describe(c.Args[0]))
		} else if ok {
			return expr.Integer(len(distinct))
		}
	}
	return nil
}

// isCountable reports whether the items of a collection can be counted. Those of the set {x, y} cannot: if x = y
// there is only one.
func isCountable(e *eval.Evaluation, v eval.Value) bool {
	members, isSet := eval.Match(v, eval.SetSymbol)
	if !isSet {
		return true
	}
	_, _, areDistinct := tally(e, members)
	return areDistinct
}

// counting keeps a call whose value depends on how many items a collection has, unless they can be counted.
func counting(apply func(c *eval.Call) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		if slices.ContainsFunc(c.Given, func(v eval.Value) bool { return !isCountable(c.Evaluation, v) }) {
			return nil
		}
		return apply(c)
	}
}

// Membership returns the test for being a member of s. It does not write out an interval.
func Membership(e *eval.Evaluation, s eval.Value) func(eval.Value) eval.Verdict {
	e.Enter()
	defer e.Leave()
	NeedSet(e, s)
	if SetRank(s) > 0 {
		return func(v eval.Value) eval.Verdict { return isInNumberSet(e, v, s.(eval.Symbol)) }
	}
	if c, ok := s.(*eval.Compound); ok && eval.HeadOf(c).CD == "interval1" {
		return func(v eval.Value) eval.Verdict { return isInInterval(e, v, c) }
	}
	if items := e.AsCollection(eval.List, s); items != nil {
		return containment(e, items.Args)
	}
	if c, ok := s.(*eval.Compound); ok && eval.HeadOf(c).CD == "set1" {
		return compositeMembership(e, eval.HeadOf(c).Name, c.Args)
	}
	return func(eval.Value) eval.Verdict { return eval.Unsure }
}

// compositeMembership is membership for an operation on sets that could not be carried out.
func compositeMembership(e *eval.Evaluation, operation string, args []eval.Value) func(eval.Value) eval.Verdict {
	type test = func(eval.Value) eval.Verdict
	switch operation {
	case "union":
		tests := seq.Map(args, func(s eval.Value) func(eval.Value) eval.Verdict { return Membership(e, s) })
		return func(v eval.Value) eval.Verdict { return eval.Some(tests, func(t test) eval.Verdict { return t(v) }) }
	case "intersect":
		tests := seq.Map(args, func(s eval.Value) func(eval.Value) eval.Verdict { return Membership(e, s) })
		return func(v eval.Value) eval.Verdict { return eval.Every(tests, func(t test) eval.Verdict { return t(v) }) }
	case "setdiff":
		tests := seq.Map(args, func(s eval.Value) func(eval.Value) eval.Verdict { return Membership(e, s) })
		return func(v eval.Value) eval.Verdict { return min(tests[0](v), tests[1](v).Not()) }
	case "suchthat":
		inDomain := Membership(e, args[0])
		return func(v eval.Value) eval.Verdict {
			if inside := inDomain(v); inside != eval.No {
				return min(inside, eval.VerdictFrom(e.ApplyTo(args[1], v)))
			}
			return eval.No
		}
	}
	return func(eval.Value) eval.Verdict { return eval.Unsure }
}

func subset(e *eval.Evaluation, a, b eval.Value) eval.Verdict {
	isInB := Membership(e, b)
	if low, high, ok := integerBounds(a); ok && low.Cmp(high) <= 0 && (eval.HeadOf(b).CD == "interval1" || SetRank(b) >= SetRank(naturalsSymbol)) {
		return min(isInB(expr.FromNumber(low)), isInB(expr.FromNumber(high)))
	}
	if items := e.AsCollection(eval.List, a); items != nil {
		return eval.Every(items.Args, isInB)
	}
	NeedSet(e, a)
	_, _, isBounded := integerBounds(b)
	switch {
	case SetRank(a) > 0 && SetRank(b) > 0:
		return eval.VerdictOf(SetRank(a) <= SetRank(b))
	case SetRank(a) > 0 && (eval.ContainerName(b) != "" || isBounded):
		return eval.No
	case e.Key(a) == e.Key(b):
		return eval.Yes
	case isRealInterval(a) && (isRealInterval(b) || SetRank(b) > 0 || eval.ContainerName(b) != ""):
		return intervalSubset(e, a.(*eval.Compound), b)
	}
	return eval.Unsure
}

func isEmptyCollection(v eval.Value) bool {
	return eval.ContainerName(v) != "" && len(v.(*eval.Compound).Args) == 0
}

func setUnion(c *eval.Call) eval.Value {
	operands := slices.DeleteFunc(slices.Clone(c.Args), isEmptyCollection)
	var items []eval.Value
	finite := true
	for _, s := range operands {
		NeedSet(c.Evaluation, s)
		if part := c.AsCollection(eval.List, s); part != nil {
			c.NeedSize(float64(len(items) + len(part.Args)))
			items = append(items, part.Args...)
		} else {
			finite = false
		}
	}
	switch {
	case finite:
		return c.SetOf(items)
	case len(operands) == 1:
		return operands[0]
	}
	return nil
}

func setIntersection(c *eval.Call) eval.Value {
	first := max(slices.IndexFunc(c.Args, func(s eval.Value) bool { return eval.ContainerName(s) != "" }), 0)
	isInAll := compositeMembership(c.Evaluation, "intersect", c.Args)
	for _, s := range append([]eval.Value{c.Args[first]}, c.Args...) {
		if items := c.AsCollection(eval.List, s); items != nil {
			if common, ok := eval.Filter(items.Args, isInAll); ok {
				return c.SetOf(common)
			}
		}
	}
	return nil
}

func setDifference(c *eval.Call) eval.Value {
	isExcluded := Membership(c.Evaluation, c.Args[1])
	if rest, ok := eval.Filter(c.Items(0), func(v eval.Value) eval.Verdict { return isExcluded(v).Not() }); ok {
		return c.Compound(eval.SetSymbol, rest...)
	}
	return nil
}

func setSuchThat(c *eval.Call) eval.Value {
	if items, ok := satisfying(c.Evaluation, c.Args[0], c.Args[1]); ok {
		return c.SetOf(items)
	}
	return nil
}

// tuples returns the Cartesian product of collections, as lists.
func tuples(e *eval.Evaluation, collections []eval.Value) []eval.Value {
	count := 1.0
	for _, c := range collections {
		count *= float64(len(c.(*eval.Compound).Args))
	}
	if count == 0 {
		return nil
	}
	e.NeedSize(count * float64(2+len(collections)))
	product := make([]eval.Value, int(count))
	for n := range product {
		tuple := make([]eval.Value, len(collections))
		for i, rest := len(tuple)-1, n; i >= 0; i-- {
			items := collections[i].(*eval.Compound).Args
			tuple[i], rest = items[rest%len(items)], rest/len(items)
		}
		product[n] = e.List(tuple...)
	}
	return product
}
