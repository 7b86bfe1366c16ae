package msfile_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/groebner/msfile"
)

func ExampleParse() {
	ring, polys, err := msfile.Parse(context.Background(), "x, y\n7\nx^2 - 1,\nx*y + 9\n")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ring.Names(), ring.Characteristic(), polys)
	// Output: [x y] 7 [x^2+6 x*y+2]
}
