package geogebra_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/geogebra"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

// The drawing has M as the midpoint of A and B. Is it equally far from both?
func ExampleRead() {
	goal, err := jgex.Goal("cong M A M B")
	if err != nil {
		log.Fatal(err)
	}
	// This is the geogebra.xml from inside a .ggb file, which Read takes as well.
	statements, err := geogebra.Read([]byte(`<geogebra><construction>
		<element type="point" label="A"><coords x="0" y="0" z="1"/></element>
		<element type="point" label="B"><coords x="4" y="2" z="1"/></element>
		<command name="Midpoint"><input a0="A" a1="B"/><output a0="M"/></command>
		<element type="point" label="M"><coords x="2" y="1" z="1"/></element>
	</construction></geogebra>`), goal)
	if err != nil {
		log.Fatal(err)
	}
	answer := phrasebook.Evaluate(context.Background(), openmath.Call("directives1", "decide", statements[0]))
	fmt.Println(popcorn.Readable(answer))
	// Output: true
}
