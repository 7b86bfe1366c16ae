package triangular_test

import (
	"fmt"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

// Wu's method shows that the diagonals of a parallelogram bisect each other. Its corners are (0, 0), (a, 0), (a+b, c) and
// (b, c), and (x, y) lies on both diagonals.
func Example() {
	r := poly.MustRing(0, "a", "b", "c", "x", "y")
	hypotheses := []*poly.Poly{r.MustParse("c*x - (a + b)*y"), r.MustParse("c*(x - a) - (b - a)*y")}
	unknowns := []int{3, 4}
	set := triangular.Triangulate(hypotheses, unknowns)

	// A remainder of zero proves the conclusion, wherever the set's leading coefficients do not vanish.
	for _, conclusion := range []string{"2*y - c", "3*y - c"} {
		fmt.Println(conclusion, triangular.SuccessiveRemainder(r.MustParse(conclusion), set, unknowns).IsZero())
	}
	// Output:
	// 2*y - c true
	// 3*y - c false
}
