package premises

import (
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

// rightTriangle has its right angle at A, and the sides 3, 4 and 5.
const rightTriangle = "A @ 0 0; B @ 4 0; C @ 0 3; "

func keys(facts []fact.Fact) (set []fact.Key) {
	for _, f := range facts {
		set = append(set, f.Key())
	}
	return set
}

func TestRead(t *testing.T) {
	for _, c := range []struct{ text, givens, goals string }{
		{"D @ 1.44 1.92: eq(D, foot(A, line_through(B, C))) ? similar(D, B, A, A, B, C)", "coll dbc, perp ad bc", "simtrir dba abc"},
		{"D @ 2 1.5: eq(D, center_of(circle_through(A, B, C))) ? is_midpoint(D, B, C)", "cong da db, cong da dc", "midp dbc"},
		{"D @ 4 3: incident(D, circle_on_diameter(B, C)) ? incident(D, circle_through(A, B, C))", "perp db dc", "cyclic abcd"},
		{"D @ 1 1: incident(D, bisector(B, A, C)) ? eq(plus(power(distance(A, B), 2), power(distance(A, C), 2)), power(distance(B, C), 2))",
			"eqangle ab ad ad ac", "squares ab ac bc aa"},
		// The midpoint of BC becomes a fifth point.
		{"D @ 4 3: eq(D, reflection(A, midpoint(B, C))) ? parallel(line_through(A, B), line_through(C, D))", "midp ebc, midp ead", "para ab cd"},
	} {
		a, letters := modeltest.Assertion(rightTriangle+c.text), fact.Letters("abcde")
		r, err := Read(a, a.Objects)
		if err != nil {
			t.Fatalf("%s: %v", c.text, err)
		}
		givens, wanted := keys(r.Givens), keys(letters.Facts(c.givens))
		if len(givens) != len(wanted) || slices.ContainsFunc(wanted, func(k fact.Key) bool { return !slices.Contains(givens, k) }) ||
			!slices.Equal(keys(r.Goals), keys(letters.Facts(c.goals))) {
			t.Errorf("%s is read as %v, with the goals %v", c.text, r.Givens, r.Goals)
		}
	}
}

// Each thesis is true of the figure, and says more than any of our facts.
func TestReadRefusesAThesisThatItWouldWeaken(t *testing.T) {
	for _, text := range []string{
		"D @ 1 1 ? incident(D, bisector(B, A, C))",
		"D @ 1 1 ? eq(D, incenter(A, B, C))",
		"D @ 2 0 ? incident(D, segment(A, B))",
		"D @ 2 0 ? is_between(D, A, B)",
		"D @ 2 0 ? eq(distance(A, D), 2)",
		"D @ 2 0 ? and(are_on_line(A, B, D), lt(distance(A, D), distance(A, B)))",
	} {
		a := modeltest.Assertion(rightTriangle + text)
		if _, err := Read(a, a.Objects); err == nil {
			t.Errorf("%s is posed", text)
		}
	}
}
