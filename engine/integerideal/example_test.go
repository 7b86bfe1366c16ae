package integerideal_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/integerideal"
	"github.com/omcas/omcas/engine/poly"
)

// With integer multipliers, 4x and 6x give 2x, but not x.
func ExampleLift() {
	r := poly.MustRing(0, "x")
	generators := []*poly.Poly{r.MustParse("4*x"), r.MustParse("6*x")}
	for _, target := range []string{"2*x", "x"} {
		answer, err := integerideal.Lift(context.Background(), r, generators, []*poly.Poly{r.MustParse(target)})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(target, answer.Holds)
	}
	// Output:
	// 2*x true
	// x false
}
