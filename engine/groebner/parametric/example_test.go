package parametric_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/parametric"
	"github.com/omcas/omcas/engine/poly"
)

func ExampleCompute() {
	ring := poly.MustRing(0, "x", "y", "a", "b")
	lines := []*poly.Poly{ring.MustParse("a*x+y-1"), ring.MustParse("x+b*y")}
	basis, err := parametric.Compute(context.Background(), ring, 2, lines, groebner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := basis.Print(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.Conditions())
	// Output:
	// y+1/(a*b-1)
	// x-b/(a*b-1)
	// [a*b-1]
}
