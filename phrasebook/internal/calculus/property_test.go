package calculus_test

import (
	"fmt"
	"testing"

	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

func TestDerivativesMatchDifferenceQuotients(t *testing.T) {
	for _, s := range phrasebook.Symbols() {
		if s.CD != "transc1" || s.MinArgs != 1 {
			continue
		}
		for _, x := range []string{"0.4", "1.7", "(0.3 + 0.6*i)", "(-1.2 - 0.5*i)"} {
			check := fmt.Sprintf("diff(%[1]s)(%[2]s) ~ (%[1]s(%[2]s + 1e-6) - %[1]s(%[2]s - 1e-6))/2e-6", s.Name, x)
			if got := evaltest.Evaluate(t, check); !evaltest.IsTruth(got, true) {
				t.Errorf("%s gives %s", check, popcorn.Readable(got))
			}
		}
	}
}
