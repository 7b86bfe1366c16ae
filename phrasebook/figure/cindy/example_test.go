package cindy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/cindy"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

// The drawing has M as the midpoint of A and B. Is it equally far from both?
func ExampleRead() {
	goal, err := jgex.Goal("cong M A M B")
	if err != nil {
		log.Fatal(err)
	}
	statements, err := cindy.Read([]byte(`[
		{name: "A", type: "Free", pos: [0, 0]},
		{name: "B", type: "Free", pos: [4, 2]},
		{name: "M", type: "Mid", args: ["A", "B"]},
	]`), goal)
	if err != nil {
		log.Fatal(err)
	}
	answer := phrasebook.Evaluate(context.Background(), openmath.Call("directives1", "decide", statements[0]))
	fmt.Println(popcorn.Readable(answer))
	// Output: true
}
