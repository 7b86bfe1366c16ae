package geometry_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/geometry"
)

// The altitudes of a triangle meet in a point.
func ExampleProve() {
	apply := geometry.Apply
	a, b, c, h := geometry.Named("A"), geometry.Named("B"), geometry.Named("C"), geometry.Named("H")
	altitude := func(vertex, p, q *geometry.Term) *geometry.Term {
		return apply("perpendicular", apply("line_through", vertex, h), apply("line_through", p, q))
	}
	r, err := geometry.Prove(context.Background(), &geometry.Assertion{
		Objects: []geometry.Object{
			{Name: "A", Kind: geometry.Point},
			{Name: "B", Kind: geometry.Point},
			{Name: "C", Kind: geometry.Point},
			{Name: "H", Kind: geometry.Point, Given: []*geometry.Term{altitude(a, b, c), altitude(b, c, a)}},
		},
		Thesis: altitude(c, a, b),
	}, geometry.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Verdict, r.Evidence)
	// Output: true certified
}
