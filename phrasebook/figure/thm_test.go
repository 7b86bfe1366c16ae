package figure_test

import (
	"testing"

	"github.com/omcas/omcas/phrasebook/figure"
)

// A statement in words is proved both as polynomials and as an assertion, which must not disagree on points of a line.
func TestCyclicHoldsOnALine(t *testing.T) {
	const flat = "given line A B C\ngiven line A B D\n"
	const simson = "given cyclic A B C P\ngiven line B C D\ngiven perp P D B C\ngiven line C A E\ngiven perp P E C A\n" +
		"given line A B F\ngiven perp P F A B\ngiven mid M D E\n"
	for text, want := range map[string]string{
		flat + "show cyclic A B C D":                         "true",
		simson + "show cyclic D E F M":                       "true",
		flat + "given not cyclic A B C D\nshow perp A B C D": "contradictory",
		"given line A B C\nshow cyclic A B C D":              "false",
		"perp A C B C\nperp A D B D\ncyclic A B C D":         "true",
	} {
		statements, err := figure.Read("words.thm", []byte(text), "")
		if err != nil {
			t.Fatal(err)
		}
		if got := verdictOn(t, statements[0]); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
