package phrasebook

func list1() []entry {
	return []entry{
		{name: "list", takes: many(anything), doc: "A list. A finite set, an integer interval, a vector or a matrix may stand wherever a list is taken."},
		{name: "map", takes: exactly(function, list), apply: func(c *call) value { return c.list(c.mapItems(c.args[0], c.items(1))...) },
			doc: "The list of a function's values."},
		{name: "suchthat", takes: exactly(anything, function), apply: listSuchThat,
			doc: "The list of the members that satisfy a predicate: of a finite collection, or integers between bounds that the predicate states."},
	}
}

func listSuchThat(c *call) value {
	if items, ok := c.satisfying(c.discrete(c.args[0]), c.args[1]); ok {
		return c.list(items...)
	}
	return nil
}
