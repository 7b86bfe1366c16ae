package functions

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/logic"
)

func fns2() []eval.Entry {
	return []eval.Entry{
		{Name: "apply_to_list", Takes: eval.Exactly(eval.Function, eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.ApplyTo(c.Args[0], c.Concatenation(c.Args[1:])...) },
			Doc:   "The function applied to the items as its arguments."},
		{Name: "predicate_on_list", Takes: eval.Exactly(eval.Function, eval.List), Apply: predicateOnList,
			Doc: "Whether the predicate holds for each item and the next."},
		{Name: "right_compose", Takes: eval.Exactly(eval.Function, eval.Function), At: rightCompositionAt,
			Doc: "The function g(f(x)), which can be applied."},
		{Name: "kernel", Takes: eval.Exactly(eval.Function), Apply: kernel,
			Doc: "The points at which a restriction to a finite set is 0."},
	}
}

func predicateOnList(c *eval.Call) eval.Value {
	items := c.Items(1)
	return logic.Junction(c.Evaluation, logic.And, max(len(items)-1, 0), func(i int) eval.Value { return c.ApplyTo(c.Args[0], items[i], items[i+1]) })
}

func kernel(c *eval.Call) eval.Value {
	if points, ok := preimage(c.Evaluation, c.Args[0], expr.Integer(0)); ok {
		return c.SetOf(points)
	}
	return nil
}

func rightCompositionAt(e *eval.Evaluation, fs, point []eval.Value) eval.Value {
	return e.ApplyTo(fs[1], e.ApplyTo(fs[0], point...))
}
