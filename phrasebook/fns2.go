package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func fns2() []entry {
	return []entry{
		{name: "apply_to_list", takes: exactly(function, list), apply: func(c *call) value { return c.applyTo(c.args[0], c.concatenation(c.args[1:])...) },
			doc: "The function applied to the items as its arguments."},
		{name: "predicate_on_list", takes: exactly(function, list), apply: predicateOnList,
			doc: "Whether the predicate holds for each item and the next."},
		{name: "right_compose", takes: exactly(function, function), at: rightCompositionAt, doc: "The function g(f(x)), which can be applied."},
		{name: "kernel", takes: exactly(function), apply: kernel, doc: "The points at which a restriction to a finite set is 0."},
	}
}

func predicateOnList(c *call) value {
	items := c.items(1)
	return c.junction(false, max(len(items)-1, 0), func(i int) value { return c.applyTo(c.args[0], items[i], items[i+1]) })
}

func kernel(c *call) value {
	if points, ok := c.preimage(c.args[0], expr.Integer(0)); ok {
		return c.set(points)
	}
	return nil
}

func rightCompositionAt(e *evaluation, fs, point []value) value {
	return e.applyTo(fs[1], e.applyTo(fs[0], point...))
}
