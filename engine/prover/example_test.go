package prover_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// A point (x, y) that is as far from (0, 0) as from (u, 0) lies above their midpoint, unless the two coincide.
func ExampleDecide() {
	r := poly.MustRing(0, "u", "y", "x")
	isZero := func(text string) []prover.Constraint {
		return []prover.Constraint{{Poly: r.MustParse(text), Relation: certificate.Equal}}
	}
	result, err := prover.Decide(context.Background(), &prover.Statement{
		Name:       "bisector",
		Ring:       r,
		Parameters: []int{0, 1},
		Given:      isZero("x^2 + y^2 - ((x - u)^2 + y^2)"),
		Show:       isZero("2*x - u"),
	}, prover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Evidence)
	for _, condition := range result.Conditions {
		fmt.Println("provided", condition.Text)
	}
	// Output:
	// true certified
	// provided u != 0
}
