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

// The segment between the midpoints of two sides is parallel to the third.
func ExampleDeduce() {
	apply := geometry.Apply
	a, b, c, m, n := geometry.Named("A"), geometry.Named("B"), geometry.Named("C"), geometry.Named("M"), geometry.Named("N")
	proof, err := geometry.Deduce(context.Background(), &geometry.Assertion{
		Objects: []geometry.Object{
			{Name: "A", Kind: geometry.Point},
			{Name: "B", Kind: geometry.Point},
			{Name: "C", Kind: geometry.Point},
			{Name: "M", Kind: geometry.Point, Given: []*geometry.Term{apply("eq", m, apply("midpoint", a, b))}},
			{Name: "N", Kind: geometry.Point, Given: []*geometry.Term{apply("eq", n, apply("midpoint", a, c))}},
		},
		Thesis: apply("parallel", apply("line_through", m, n), apply("line_through", b, c)),
	}, geometry.DeduceOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range proof.Steps {
		fmt.Println(step.Fact, "by", step.Rule, step.From)
	}
	// Output:
	// midp M A B by given []
	// midp N A C by given []
	// para M N B C by midline [1 2]
}
