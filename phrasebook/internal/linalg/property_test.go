package linalg_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

func TestMatrixIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 150 {
		n := 1 + random.IntN(4)
		entries := evaltest.Pick(random, []string{"0", "0", "1", "-2", "3/2"}, []string{"0", "1", "x", "y", "x - 1"}, []string{"0", "x", "y", "z"}, []string{"0", "1", "i", "root(2, 2)"},
			[]string{"integer2.class(0, 5)", "integer2.class(2, 5)", "integer2.class(4, 5)"},
			[]string{"finfield1.primitive_element(9)", "finfield1.primitive_element(3)", "0*finfield1.primitive_element(3)"})
		matrix := func() string {
			rows := make([]string, n)
			for i := range rows {
				rows[i] = evaltest.Pick(random, entries...)
				for range n - 1 {
					rows[i] += ", " + evaltest.Pick(random, entries...)
				}
			}
			return "matrix(matrixrow(" + strings.Join(rows, "), matrixrow(") + "))"
		}
		check := fmt.Sprintf(`lambda[A, B, n -> determinant(A*B) = determinant(A)*determinant(transpose(B)) and
			polyalg1.characteristic_polynomial(A, 7) = determinant(7*A^0 - A) and
			((rank(A) < n and determinant(A) = 0) or (rank(A) = n and A*A^(-1) = A^0))](%s, %s, %d)`, matrix(), matrix(), n)
		if got := evaltest.Evaluate(t, check); !evaltest.IsTruth(got, true) {
			t.Fatalf("%s\ngives %s", check, popcorn.Readable(got))
		}
	}
}

// tenths returns a random matrix twice: with decimals, and with the same numbers as fractions.
func tenths(random *rand.Rand, height, width int) (decimals, fractions string) {
	var rows [2][]string
	for range height {
		var entries [2][]string
		for range width {
			n := random.IntN(199) - 99
			entries[0], entries[1] = append(entries[0], fmt.Sprintf("%.1f", float64(n)/10)), append(entries[1], fmt.Sprint(n, "/10"))
		}
		for i := range rows {
			rows[i] = append(rows[i], "matrixrow("+strings.Join(entries[i], ", ")+")")
		}
	}
	return "matrix(" + strings.Join(rows[0], ", ") + ")", "matrix(" + strings.Join(rows[1], ", ") + ")"
}

// The orders lie on both sides of the one at which elimination changes from exact numbers to floats.
func TestDecimalsAgreeWithFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 12 {
		n := 2 + random.IntN(15)
		a, exactA := tenths(random, n, n)
		left, exactLeft := tenths(random, n, n-1)
		right, exactRight := tenths(random, n-1, n)
		singular := left + "*" + right
		for _, check := range []string{
			fmt.Sprintf("determinant(%s) ~ determinant(%s) and %[1]s^(-1) ~ %[2]s^(-1)", a, exactA),
			fmt.Sprintf("rank(%s) = rank(%s*%s) and determinant(%[1]s) = 0", singular, exactLeft, exactRight),
		} {
			if got := evaltest.Evaluate(t, check); !evaltest.IsTruth(got, true) {
				t.Fatalf("%s\ngives %s", check, popcorn.Readable(got))
			}
		}
		evaltest.WantError(t, evaltest.Evaluate(t, "("+singular+")^(-1)"), "algorithm", "singular")
	}
}
