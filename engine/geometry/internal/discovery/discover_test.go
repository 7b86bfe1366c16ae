package discovery

import (
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
	"github.com/omcas/omcas/engine/prover"
)

func TestFactsAreNewAndProved(t *testing.T) {
	const triangle = "A @ 0 0; B @ 7 0; C @ 2 5; "
	for text, want := range map[string][]string{
		triangle + "M: eq(M, midpoint(A, B))":                           nil,
		triangle + "M: eq(M, midpoint(A, B)); N: eq(N, midpoint(A, C))": {"parallel"},
		triangle + "L: eq(L, midpoint(B, C)); M: eq(M, midpoint(C, A)); N: eq(N, midpoint(A, B)); " +
			"F: eq(F, foot(C, line_through(A, B)))": {"concyclic", "concurrent", "equal_length"},
	} {
		d, err := Discover(t.Context(), modeltest.Assertion(text), Options{})
		if err != nil {
			t.Fatal(err)
		}
		var found []string
		for _, fact := range d.Facts {
			found = append(found, string(fact.Relation))
			if r := fact.Result; r.Verdict != prover.True || r.Evidence != prover.Certified {
				t.Errorf("%s: %s, %s", fact.Text, r.Verdict, r.Evidence)
			}
		}
		if want == nil && found != nil || slices.ContainsFunc(want, func(r string) bool { return !slices.Contains(found, r) }) {
			t.Errorf("%s: found %v, want %v", text, found, want)
		}
	}
}
