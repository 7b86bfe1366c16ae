package phrasebook_test

import (
	"context"
	"fmt"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

func ExampleEvaluate() {
	x := openmath.Var("x")
	square := openmath.Call("arith1", "power", openmath.Call("arith1", "plus", x, openmath.Int(1)), openmath.Int(2))
	fmt.Println(popcorn.Readable(phrasebook.Evaluate(context.Background(), square)))
	// Output: x^2 + 2*x + 1
}

// A failure is a value too, so that it can go back over the link like any other.
func ExampleEvaluator() {
	modest := phrasebook.Evaluator{Limits: phrasebook.Limits{MaxDigits: 100}}
	result := modest.Evaluate(context.Background(), openmath.Call("integer1", "factorial", openmath.Int(1000)))
	if failure, ok := result.(*openmath.Error); ok {
		fmt.Println(failure.Symbol)
	}
	// Output: moreerrors.limitation
}

func ExampleEvaluator_Explain() {
	x, y := openmath.Var("x"), openmath.Var("y")
	list := func(items ...openmath.Object) openmath.Object { return openmath.Call("list1", "list", items...) }
	generators := list(openmath.Call("arith1", "plus", x, y), openmath.Call("arith1", "minus", x, y))
	result, account := phrasebook.Evaluator{}.Explain(context.Background(), openmath.Call("polygb2", "extended_in", list(x, y), generators, list(y)))
	fmt.Print(account, popcorn.Readable(result))
	// Output:
	// c1 = x+y
	// c2 = x-y
	// t1 = y
	// Every t lies in the ideal, by these identities, which have been multiplied out:
	//   t1 = (1/2)*c1 + (-1/2)*c2
	// true
}
