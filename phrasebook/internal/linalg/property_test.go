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
