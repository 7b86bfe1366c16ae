package figure_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
)

// Read recognises the kind of file, and gives statements that the phrasebook decides.
func ExampleRead() {
	problem := "A B C = triangle; D = midpoint A B; E = midpoint A C ? para D E B C"
	statements, err := figure.Read("midline.txt", []byte(problem), "")
	if err != nil {
		log.Fatal(err)
	}
	for _, statement := range statements {
		answer := phrasebook.Evaluate(context.Background(), openmath.Call("directives1", "decide", statement))
		fmt.Println(figure.Name(statement), popcorn.Readable(answer))
	}
	// Output: midline true
}
