package linalg_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// banded returns a matrix with its own variable in each entry up to a distance from the diagonal, and 0 elsewhere.
func banded(n, distance int) string {
	return "[" + strings.Join(seq.Tabulate(n, func(i int) string {
		return "[" + strings.Join(seq.Tabulate(n, func(j int) string {
			if max(i-j, j-i) > distance {
				return "0"
			}
			return fmt.Sprintf("a%d_%d", i, j)
		}), ", ") + "]"
	}), ", ") + "]"
}

func TestGenericMatricesAreRefusedFromTheirFirstMinors(t *testing.T) {
	for _, form := range []string{"determinant(%s)", "%s^-1", "characteristic_polynomial(%s, x)", "calculator1.row_reduce(%s)"} {
		for _, n := range []int{14, 20} {
			evaltest.WantError(t, evaltest.Evaluate(t, fmt.Sprintf(form, banded(n, n))), "limitation", "would have about")
		}
	}
}

func TestWhatIsSmallInManyVariablesIsAnswered(t *testing.T) {
	if got := popcorn.Readable(evaltest.Evaluate(t, "rank("+banded(14, 14)+")")); got != "14" {
		t.Errorf("the rank is %s", got)
	}
	// A tridiagonal determinant has a Fibonacci number of terms.
	determinant := popcorn.Readable(evaltest.Evaluate(t, "determinant("+banded(14, 1)+")"))
	if terms := 1 + strings.Count(determinant, " ")/2; terms != 610 {
		t.Errorf("the determinant has %d terms: %.100s", terms, determinant)
	}
}
