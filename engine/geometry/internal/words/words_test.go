package words

import (
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func TestTerms(t *testing.T) {
	for term, want := range map[string]string{
		"foot(P, line_through(A, B1))":    "the foot from P on AB1",
		"line_through(Top, A)":            "(Top, A)",
		"line_through(midpoint(A, B), C)": "(the midpoint of AB, C)",
		"external_bisector(A, B, C)":      "the external bisector of angle ABC",
		"foot(P)":                         "foot(P)",
	} {
		if got := Of(modeltest.Term(term)); got != want {
			t.Errorf("%s: got %q, want %q", term, got, want)
		}
	}
}

func TestDenials(t *testing.T) {
	for statement, want := range map[string]string{
		"are_on_line(A, B, C)": "A, B, C are not collinear",
		"eq(A, B)":             "A and B are distinct",
		"parallel(line_through(A, B), line_through(C, D))": "AB is not parallel to CD",
		"incident(P, circle_through(A, B, C))":             "P is not on circle ABC",
	} {
		if got := Denial(modeltest.Term(statement)); got != want {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}
