package latex_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/latex"
)

func ExampleAppend() {
	square := openmath.Call("arith1", "power", openmath.Var("x"), openmath.Int(2))
	text, err := latex.Append(nil, openmath.Call("arith1", "divide", square, openmath.Sym("nums1", "pi")))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output: \frac{x^{2}}{\pi}
}
