package realfigure

import (
	"math/cmplx"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func samplerOf(t *testing.T, text string) *Sampler {
	t.Helper()
	c, err := construction.Compile(t.Context(), modeltest.Assertion(text))
	if err != nil {
		t.Fatal(err)
	}
	return NewSampler(c)
}

func TestPointsKeepToTheirSegmentAndFiguresRepeat(t *testing.T) {
	const text = "A; B; C; P: incident(P, segment(B, C))"
	s, again, drawn := samplerOf(t, text), samplerOf(t, text), 0
	for i := range 100 {
		f, same := s.Draw(nil, i%2 == 0), again.Draw(nil, i%2 == 0)
		if f == nil {
			continue
		}
		drawn++
		if same == nil || !slices.Equal(f.Given, same.Given) {
			t.Fatal("two samplers drew different figures")
		}
		values := s.AllValues(f)
		b, c, p := values[s.Points[1].Z].Value, values[s.Points[2].Z].Value, values[s.Points[3].Z].Value
		if cmplx.Abs(p-b)+cmplx.Abs(p-c) > cmplx.Abs(b-c)*(1+1e-9) {
			t.Errorf("%v is not between %v and %v", p, b, c)
		}
	}
	if drawn < 50 {
		t.Errorf("only %d of 100 figures were drawn", drawn)
	}
}

func TestDrawingSelectsTheBranch(t *testing.T) {
	for place, want := range map[string]bool{"1 1.7": true, "1 -1.7": false} {
		s := samplerOf(t, "A @ 0 0; B @ 2 0; C @ "+place+": incident(C, circle_around(A, B)): incident(C, circle_around(B, A))"+
			"? eq(C, rotation(B, A, divide(pi(), 3)))")
		if f := s.DrawAsDrawn(1e-3); f == nil || f.Holds != want {
			t.Errorf("with C at %s: got %+v", place, f)
		}
	}
}
