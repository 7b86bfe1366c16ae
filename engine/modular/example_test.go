package modular_test

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

func Example() {
	f := modular.NewField(13)
	fmt.Println("1/5 =", f.Inv(5))

	// Coefficients are listed from the constant term up, so this is x^2 + 1.
	roots := modular.PolyRing{Field: f}.Roots(modular.Poly{1, 0, 1})
	slices.Sort(roots)
	fmt.Println("the square roots of -1 are", roots)
	// Output:
	// 1/5 = 8
	// the square roots of -1 are [5 8]
}
