package ombinary_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/ombinary"
)

func Example() {
	data, err := ombinary.Append(nil, openmath.Int(16))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% x\n", data) // the start tag, the tag of a short integer, its value, and the end tag

	objects, err := ombinary.Decode(data, openmath.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(openmath.Equal(objects[0], openmath.Int(16)))
	// Output:
	// 18 01 10 19
	// true
}
