package calculator_test

import (
	"fmt"
	"testing"

	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

// The digits come from our own series, and the floats from package math.
func TestDigitsMatchFloats(t *testing.T) {
	for _, s := range phrasebook.Symbols() {
		if s.CD != "transc1" || s.MinArgs != 1 {
			continue
		}
		for _, x := range []string{"3/7", "19/8", "-31/2"} {
			check := fmt.Sprintf("abs(calculator1.decimal(%[1]s(%[2]s))/%[1]s(1.0*%[2]s) - 1) < 1e-13", s.Name, x)
			if got := evaltest.Evaluate(t, check); !evaltest.IsTruth(got, true) {
				t.Errorf("%s gives %s", check, popcorn.Readable(got))
			}
		}
	}
}

func TestManyDigitsSatisfyIdentities(t *testing.T) {
	for _, sides := range [][2]string{
		{"pi", "16*arctan(1/5) - 4*arctan(1/239)"}, {"ln(2)", "2*arctanh(1/3)"}, {"sin(2)", "2*sin(1)*cos(1)"}, {"exp(-3/2)", "1/root(e, 2)^3"},
	} {
		digits := func(constant string) string {
			return popcorn.Textbook(evaltest.Evaluate(t, "calculator1.decimal("+constant+", 500)"))
		}
		if left, right := digits(sides[0]), digits(sides[1]); left != right || len(left) < 500 {
			t.Errorf("%s is %s, but %s is %s", sides[0], left, sides[1], right)
		}
	}
}
