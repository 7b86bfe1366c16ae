package newton

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func system(t *testing.T, a *model.Assertion) *System {
	t.Helper()
	s, err := New(t.Context(), a, a.Hypotheses())
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestGradientsMatchDifferenceQuotients(t *testing.T) {
	a := modeltest.Assertion("A; B; l: incident(A, l): perpendicular(l, line_through(A, B)); k: tangent(l, k): incident(B, k); " +
		"P: eq(plus(distance(P, A), distance(P, B)), times(3, radius_of(k))): eq(line_angle(l, line_through(P, A)), divide(pi(), 3))")
	a.Objects[2].Kind, a.Objects[3].Kind = model.Line, model.Circle
	s := system(t, a)
	f := s.General()
	if f == nil {
		t.Fatal("there is no figure")
	}
	for j := range f {
		moved := slices.Clone(f)
		moved[j] += 1e-7
		after := s.equations(moved)
		for i, e := range s.equations(f) {
			if quotient := (after[i].Value - e.Value) / 1e-7; math.Abs(quotient-e.Gradient[j]) > 1e-4 {
				t.Errorf("equation %d has the slope %g by coordinate %d, and not %g", i, quotient, j, e.Gradient[j])
			}
		}
	}
	if back := s.Read(s.Drawing(f)); !s.Coincide(slices.Concat(back[:2], f[:2], back[4:]), 0, 1) || s.Solve(back) == nil {
		t.Errorf("%v is read back as %v", f, back)
	}
}

func TestARoughDrawingIsMadeExact(t *testing.T) {
	s := system(t, modeltest.Assertion("A @ 0 0; B @ 2 0; C @ 1 -1.7: eq(distance(C, A), distance(A, B)): eq(distance(C, B), distance(A, B))"))
	f := s.Solve(s.Read(s.Objects))
	a, b, c := s.Shape(f, 0).Z, s.Shape(f, 1).Z, s.Shape(f, 2).Z
	if cmplx.Abs((c-a)/(b-a)-cmplx.Rect(1, -math.Pi/3)) > 1e-12 || math.Abs(cmplx.Abs(b-a)-2) > 0.05 {
		t.Errorf("the triangle is %v, %v, %v", a, b, c)
	}
}

func TestSecondIntersectionsAreNotTheFirst(t *testing.T) {
	text := "O; A; P"
	for _, x := range []string{"BAO", "CAP", "DBP", "ECO", "FDO", "GEP"} {
		text += "; " + x[:1] + ": are_on_line(" + x[:1] + ", " + x[1:2] + ", " + x[2:] + "): eq(distance(O, " + x[:1] + "), distance(O, A))"
	}
	s := system(t, modeltest.Assertion(text))
	if f := s.General(); f == nil || s.HasTwins(f) {
		t.Errorf("the figure is %v", f)
	}
}

func TestNoFigure(t *testing.T) {
	for _, text := range []string{
		"A; B: eq(distance(A, B), 1): eq(distance(A, B), 2)",
		"A; B; C: is_midpoint(C, A, B): not(are_on_line(A, B, C))",
		"A; B; O: is_midpoint(O, A, B); X: eq(X, other_intersection(line_through(A, B), circle_around(A, B), O)) ",
		"A; B; O: perpendicular(line_through(A, O), line_through(A, B)): eq(distance(O, A), distance(O, B))",
		"A; B; C: is_midpoint(B, A, C): incident(C, segment(A, B))",
	} {
		if f := system(t, modeltest.Assertion(text)).General(); f != nil {
			t.Errorf("%s has the figure %v", text, f)
		}
	}
}
