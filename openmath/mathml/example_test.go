package mathml_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/mathml"
)

// Ordinary Content MathML is read, and the Strict form is written.
func Example() {
	objects, err := mathml.Decode([]byte(`<math><apply><sin/><ci>x</ci></apply></math>`), openmath.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	strict, err := mathml.Append(nil, objects[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(strict))
	// Output: <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><csymbol cd="transc1">sin</csymbol><ci>x</ci></apply></math>
}
