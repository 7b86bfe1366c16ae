package collections

import "github.com/omcas/omcas/phrasebook/internal/eval"

func list1() []eval.Entry {
	return []eval.Entry{
		{Name: "list", Takes: eval.Many(eval.Anything),
			Doc: "A list. A finite set, an integer interval, a vector or a matrix may stand wherever a list is taken."},
		{Name: "map", Takes: eval.Exactly(eval.Function, eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.List(c.MapItems(c.Args[0], c.Items(1))...) },
			Doc:   "The list of a function's values."},
		{Name: "suchthat", Takes: eval.Exactly(eval.Anything, eval.Function), Apply: listSuchThat,
			Doc: "The list of the members that satisfy a predicate: of a finite collection, or integers between bounds that the predicate states."},
	}
}

func listSuchThat(c *eval.Call) eval.Value {
	if items, ok := satisfying(c.Evaluation, c.Discrete(c.Args[0]), c.Args[1]); ok {
		return c.List(items...)
	}
	return nil
}
