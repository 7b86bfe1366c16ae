package realroot_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

func ExampleIsolate() {
	r := poly.MustRing(0, "x")
	for _, root := range realroot.Isolate(r.MustParse("(x^2 - 2)*(x^2 + 1)")) {
		// The decimals are rounded, and the sign is exact.
		fmt.Println(root.Refine(40).Low.FloatString(6), root.Minimal(), root.Sign(r.MustParse("x^3 - 2*x")))
	}
	// Output:
	// -1.414214 x^2-2 0
	// 1.414214 x^2-2 0
}

// A circle meets a parabola in four points, of which two are real.
func ExampleSolve() {
	r := poly.MustRing(0, "x", "y")
	solutions, err := realroot.Solve(context.Background(), r, []*poly.Poly{r.MustParse("x^2 + y^2 - 2"), r.MustParse("y - x^2")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solutions.Poly.Degree(0), "solutions; the signs of y at the real ones:", solutions.Signs(r.MustParse("y")))
	// Output: 4 solutions; the signs of y at the real ones: [1 1]
}
