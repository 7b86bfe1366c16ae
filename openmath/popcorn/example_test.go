package popcorn_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

func Example() {
	objects, err := popcorn.Decode([]byte("arith1.plus(arith1.power(x, 2), transc1.sin(y))"), openmath.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	exact, err := popcorn.Append(nil, objects[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(exact))
	fmt.Println(popcorn.Readable(objects[0]))
	// Output:
	// $x^2 + sin($y)
	// x^2 + sin(y)
}
