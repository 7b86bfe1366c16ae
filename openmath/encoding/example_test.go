package encoding_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

func Example() {
	o, format, err := encoding.Decode([]byte(`<math><apply><sin/><ci>x</ci></apply></math>`), openmath.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	text, err := encoding.Text.Encode(o)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, from %v\n", text, format)
	// Output: sin($x), from mathml
}
