package construction

import (
	"errors"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func TestThesisVanishesWhereItHolds(t *testing.T) {
	const simson = ";D: eq(D, foot(P, line_through(B, C))); E: eq(E, foot(P, line_through(C, A))); " +
		"F: eq(F, foot(P, line_through(A, B))) ? are_on_line(D, E, F)"
	const twoCircles = "A; B; C; P: incident(P, circle_around(A, C)): incident(P, circle_around(B, C))"
	for _, c := range []struct {
		text              string
		sometimes, always bool
	}{
		{"A; B; C; P: incident(P, circle_through(A, B, C))" + simson, true, true},
		{"A; B; C; P" + simson, false, false},
		// The second intersection is not the point that exists already.
		{twoCircles + "? eq(P, reflection(C, line_through(A, B)))", true, true},
		{twoCircles + "? eq(P, C)", false, false},
		// Pascal's theorem.
		{"A; B; C; D; E; F: incident(F, conic_through(A, B, C, D, E)) ? are_on_line(intersection(line_through(A, B), line_through(D, E)), " +
			"intersection(line_through(B, C), line_through(E, F)), intersection(line_through(C, D), line_through(F, A)))", true, true},
	} {
		compiled, err := Compile(t.Context(), modeltest.Assertion(c.text))
		if err != nil {
			t.Fatal(err)
		}
		if m := compiled.Modular; m.Sometimes(compiled.Thesis...) != c.sometimes || m.Always(compiled.Thesis...) != c.always {
			t.Errorf("%s: want sometimes %v and always %v", c.text, c.sometimes, c.always)
		}
	}
}

func TestFaultsNameTheirObject(t *testing.T) {
	for _, text := range []string{"A; M: eq(M, midpoint(A, Z))", "A; B; M: eq(M, foot(A, B))"} {
		_, err := Compile(t.Context(), modeltest.Assertion(text))
		if fault, ok := errors.AsType[*model.Error](err); !ok || fault.Object != "M" {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
