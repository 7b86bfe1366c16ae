package collections

import "github.com/omcas/omcas/phrasebook/internal/eval"

// arith1Folds returns the symbols of arith1 that range over a collection.
func arith1Folds() []eval.Entry {
	over := eval.Exactly(eval.List, eval.Function)
	return []eval.Entry{
		{Name: "sum", Takes: over, Form: foreseen, Apply: counting(sum), Doc: "The sum of a function over a finite interval, set or list."},
		{Name: "product", Takes: over, Form: foreseen, Apply: counting(product), Doc: "The product of a function over a finite interval, set or list."},
	}
}

func sum(c *eval.Call) eval.Value { return c.Plus(c.MapItems(c.Args[1], c.Items(0))...) }

func product(c *eval.Call) eval.Value { return c.Times(c.MapItems(c.Args[1], c.Items(0))...) }
