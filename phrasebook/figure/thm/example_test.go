package thm_test

import (
	"fmt"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/figure/thm"
)

func ExampleRead() {
	statements := thm.Read("roots.thm", `
theorem square
given x = 2
show x^2 = 4
`, "")
	fmt.Println(popcorn.Readable(openmath.Strip(statements[0])))
	// Output: forall[x -> x = 2 ==> x^2 = 4]
}
