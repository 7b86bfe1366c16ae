package groebner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// In lex order, the basis for a circle and a line begins with an equation in the last variable alone.
func ExampleCompute() {
	r := poly.MustRing(0, "x", "y")
	equations := []*poly.Poly{r.MustParse("x^2 + y^2 - 1"), r.MustParse("x - 2*y")}
	basis, err := groebner.Compute(context.Background(), r, equations, groebner.Options{Order: monomial.Lex})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.Polys())
	// Output: [y^2-1/5 x-2*y]
}

// The cofactors show that y = -1·(x + y) + 1·(x + 2y).
func ExampleLift() {
	r := poly.MustRing(0, "x", "y")
	generators := []*poly.Poly{r.MustParse("x + y"), r.MustParse("x + 2*y")}
	answer, err := groebner.Lift(context.Background(), r, generators, []*poly.Poly{r.MustParse("y")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Holds, answer.Cofactors[0])
	// Output: true [-1 1]
}
