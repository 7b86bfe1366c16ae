package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
)

func ExampleSolve() {
	ring := poly.MustRing(0, "x", "y")
	system := solve.System{Ring: ring, Equations: []*poly.Poly{ring.MustParse("x^2+y^2-1"), ring.MustParse("2*y-1")}}
	result, err := solve.Solve(context.Background(), system, solve.Options{Domain: solve.Real, Certify: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, solution := range result.Solutions {
		x, _ := solution[0].Approximate(80)
		fmt.Println(solution[0].Surd(), x.Text('g', 20), solution[1].Rational())
	}
	// Output:
	// -sqrt(3)/2 -0.86602540378443864676 1/2
	// sqrt(3)/2 0.86602540378443864676 1/2
}
