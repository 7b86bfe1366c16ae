package collections

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func list2() []eval.Entry {
	return []eval.Entry{
		{Name: "nil", Constant: func(e *eval.Evaluation) eval.Value { return e.List() }, Doc: "The empty list."},
		{Name: "list_selector", Takes: eval.Exactly(eval.Integer, eval.List), Apply: selectItem,
			Doc: "The item at a position, counted from 1."},
		{Name: "first", Takes: eval.Exactly(eval.List), Apply: func(c *eval.Call) eval.Value { return c.NonEmpty(c.Items(0))[0] },
			Doc: "The first item."},
		{Name: "rest", Takes: eval.Exactly(eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.List(c.NonEmpty(c.Items(0))[1:]...) },
			Doc:   "The list without its first item."},
		{Name: "cons", Takes: eval.Exactly(eval.Anything, eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.List(slices.Concat(c.Args[:1], c.Items(1))...) },
			Doc:   "The list with an item put in front."},
		{Name: "append", Takes: eval.Exactly(eval.List, eval.List).Then(eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.List(c.Concatenation(c.Args)...) },
			Doc:   "The lists joined."},
		{Name: "reverse", Takes: eval.Exactly(eval.List), Apply: reverse, Doc: "The list backwards."},
		{Name: "size", Takes: eval.Exactly(eval.List), Yields: eval.Scalar,
			Apply: counting(itemCount),
			Doc:   "The number of items."},
		{Name: "in", Takes: eval.Exactly(eval.Anything, eval.List),
			Apply: func(c *eval.Call) eval.Value { return containment(c.Evaluation, c.Items(1))(c.Args[0]).Value() },
			Doc:   "Whether a value is an item."},
	}
}

func itemCount(c *eval.Call) eval.Value { return expr.Integer(len(c.Items(0))) }

func selectItem(c *eval.Call) eval.Value { return c.Items(1)[c.Position(c.Args[0], len(c.Items(1)))] }

func reverse(c *eval.Call) eval.Value {
	items := slices.Clone(c.Items(0))
	slices.Reverse(items)
	return c.List(items...)
}
