package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func list2() []entry {
	return []entry{
		{name: "nil", constant: func(e *evaluation) value { return e.list() }, doc: "The empty list."},
		{name: "list_selector", takes: exactly(integer, list), apply: selectItem, doc: "The item at a position, counted from 1."},
		{name: "first", takes: exactly(list), apply: func(c *call) value { return c.nonEmpty(c.items(0))[0] }, doc: "The first item."},
		{name: "rest", takes: exactly(list), apply: func(c *call) value { return c.list(c.nonEmpty(c.items(0))[1:]...) },
			doc: "The list without its first item."},
		{name: "cons", takes: exactly(anything, list), apply: func(c *call) value { return c.list(slices.Concat(c.args[:1], c.items(1))...) },
			doc: "The list with an item put in front."},
		{name: "append", takes: exactly(list, list).then(list), apply: func(c *call) value { return c.list(c.concatenation(c.args)...) },
			doc: "The lists joined."},
		{name: "reverse", takes: exactly(list), apply: reverse, doc: "The list backwards."},
		{name: "size", takes: exactly(list), apply: func(c *call) value { return expr.Integer(len(c.items(0))) }, doc: "The number of items."},
		{name: "in", takes: exactly(anything, list), apply: func(c *call) value { return c.containment(c.items(1))(c.args[0]).value() },
			doc: "Whether a value is an item."},
	}
}

func selectItem(c *call) value { return c.items(1)[c.position(c.args[0], len(c.items(1)))] }

func (e *evaluation) nonEmpty(items []value) []value {
	if len(items) == 0 {
		e.fail("the collection is empty")
	}
	return items
}

func (e *evaluation) concatenation(collections []value) []value {
	var items []value
	for _, c := range collections {
		e.NeedSize(float64(len(items) + len(argumentsOf(c))))
		items = append(items, argumentsOf(c)...)
	}
	return items
}

func reverse(c *call) value {
	items := slices.Clone(c.items(0))
	slices.Reverse(items)
	return c.list(items...)
}
