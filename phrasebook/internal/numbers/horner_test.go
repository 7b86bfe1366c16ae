package numbers_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

func TestDeepNestsKeepTheirValue(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 20 {
		text := "y"
		for range 120 {
			text = fmt.Sprintf(evaltest.Pick(random, "(%s)*x + %d", "%[2]d - x*(%[1]s)", "-(%s)*x - %d*y", "(%s)/%d + x", "(%s) - %d", "(%s)*(%d - 2)*x + 1"), text, 1+random.IntN(5))
		}
		point := evaltest.RandomPoint(random.Uint64())
		if got, want := point.Value(evaltest.Evaluate(t, text)), point.Value(evaltest.Parse(t, text)); got.Cmp(want) != 0 {
			t.Errorf("%s has the value %v at a point, not %v", text, got, want)
		}
	}
}
