package omjson_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/omjson"
)

// An integer that a double would round is written as a string of digits.
func Example() {
	objects, err := omjson.Decode([]byte(`{"kind": "OMI", "integer": 9007199254740993}`), openmath.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	text, err := omjson.Append(nil, objects[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output: {"kind":"OMOBJ","openmath":"2.0","object":{"kind":"OMI","decimal":"9007199254740993"}}
}
