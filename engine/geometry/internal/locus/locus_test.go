package locus

import (
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func equations(t *testing.T, l *Locus, err error) (texts []string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range l.Curves {
		texts = append(texts, c.Equation.String())
	}
	return texts
}

func TestTrace(t *testing.T) {
	const circle = "O @ 0 0; A @ 2 0; P @ 0 2: incident(P, circle_around(O, A)); "
	for definition, want := range map[string]string{
		"midpoint(A, P)":                           "x^2-2*x+y^2",
		"foot(P, line_through(O, A))":              "y",
		"midpoint(P, foot(P, line_through(O, A)))": "x^2+4*y^2-4",
	} {
		l, err := Trace(t.Context(), modeltest.Assertion(circle+"X: eq(X, "+definition+")"), "X", "P")
		if got := equations(t, l, err); !slices.Equal(got, []string{want}) {
			t.Errorf("%s: got %v, want %s", definition, got, want)
		}
	}
}

func TestExploreFindsTheConverseOfSimsonsTheorem(t *testing.T) {
	l, err := Explore(t.Context(), modeltest.Assertion("A @ 0 0; B @ 4 0; C @ 0 2; P @ 1 3 ? are_on_line("+
		"foot(P, line_through(A, B)), foot(P, line_through(B, C)), foot(P, line_through(C, A)))"), "P")
	if got := equations(t, l, err); !slices.Equal(got, []string{"x^2-4*x+y^2-2*y"}) || l.Anywhere || l.Region {
		t.Errorf("got %v: %s", got, l.Text)
	}
}
