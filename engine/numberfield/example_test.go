package numberfield_test

import (
	"fmt"

	"github.com/omcas/omcas/engine/numberfield"
	"github.com/omcas/omcas/engine/poly"
)

func Example() {
	r := poly.MustRing(0, "x", "y", "s", "i")
	k := numberfield.Rationals(r).Adjoin(r.MustParse("i^2+1")).Adjoin(r.MustParse("s^2-2"))
	for _, f := range k.Factor(r.MustParse("x^2+2*y^2")) {
		fmt.Println(f.Poly)
	}
	g, _, _ := k.GCDCofactors(r.MustParse("x^2-2"), r.MustParse("s*x-2"))
	fmt.Println(g)
	// Output:
	// x-y*s*i
	// x+y*s*i
	// x-s
}
