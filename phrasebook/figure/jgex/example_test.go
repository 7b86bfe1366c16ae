package jgex_test

import (
	"context"
	"fmt"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

func ExampleRead() {
	problems := jgex.Read("problems.txt", []byte(`
midline
A B C = triangle; D = midpoint A B; E = midpoint A C ? para D E B C
median_is_altitude
A B C = triangle; M = midpoint B C ? perp A M B C
`), "")
	for _, problem := range problems {
		answer := phrasebook.Evaluate(context.Background(), openmath.Call("directives1", "decide", problem))
		fmt.Println(popcorn.Readable(answer))
	}
	// Output:
	// true
	// false
}
