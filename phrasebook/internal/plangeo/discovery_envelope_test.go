package plangeo_test

import (
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

func envelope(t *testing.T, figure, curve string) openmath.Object {
	t.Helper()
	term, err := encoding.Text.Decode([]byte(curve), openmath.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return phrasebook.Evaluate(t.Context(), openmath.Call("discovery1", "envelope", construction(t, figure), term))
}

const (
	onLine   = "a@0_0 b@4_0 = segment; f@0_2 = free; g@0_3 = free; p@1_0 = on_line a b"
	onCircle = "o@0_0 a@4_0 = segment; b@0_4 = free; f@1_0 = free; p@2.4_3.2 = on_circle o a"
)

func TestKnownEnvelopes(t *testing.T) {
	for _, test := range []struct{ figure, curve, equation, words string }{
		// The astroid, by a rectangle and by a ladder, which takes a root.
		{onCircle + "; u = foot p o a; v = foot p o b", "uv", "(x^2+y^2-16)^3+27*16*x^2*y^2", "the line uv touches a curve of degree 6 through a, b"},
		{"o@0_0 a@5_0 = segment; u@3_0 = on_line o a; v@0_4 = on_tline o o a, eqdistance u o a", "uv", "(x^2+y^2-25)^3+27*25*x^2*y^2", "degree 6 through a"},
		// Steiner's deltoid has its centre at that of the nine-point circle, and here a cusp at (3, 0).
		{"o@0_0 a@2_0 = segment; k@-1_0 = free; b@-1_1.7 = on_circle o a, on_tline k o a; c = mirror b k; p@0_2 = on_circle o a; u = foot p b c; v = foot p a b",
			"uv", "(x^2+y^2)^2+18*(x^2+y^2)-27-8*(x^3-3*x*y^2)", "a curve of degree 4 through k"},
		// The nephroid is the caustic of parallel rays in a circle.
		{onCircle + "; q = on_pline p o a, on_circle o a; r = reflect q o p", "pr", "(x^2+y^2-4)^3-108*y^2", "a curve of degree 6 through b"},
		{onLine, "plangeo3.perpbisector(p, f)", "x^2-4*y+4", "the perpendicular bisector of pf touches a parabola with focus f"},
		{onCircle, "plangeo3.perpbisector(p, f)", "(x-1/2)^2/4+y^2/(4-1/4)-1", "an ellipse with foci o and f"},
		{onCircle, "euclid1.circle_around(p, a)", "((x-4)^2+y^2+8*(x-4))^2-64*((x-4)^2+y^2)", "the circle around p through a touches a curve of degree 4 through a"},
		// Both sides of a circle count, also where its speed is constant.
		{onCircle, "euclid1.circle_around(p, 1)", "(x^2+y^2-9)*(x^2+y^2-25)", "with radius 5 and the circle around o with radius 3"},
		{onLine, "euclid1.circle_around(p, plangeo3.distance(f, g))", "y^2-1", "the perpendicular bisector of af"},
		{onCircle, "pf", "1", "the line pf always passes through f"},
		{onLine, "euclid1.circle_around(p, f)", "1", "always passes through (0, -2) and f"},
		{onLine, "plangeo3.perpline(p, euclid1.line_through(a, b))", "1", "keeps its direction, and has no envelope"},
		{onLine, "euclid1.circle_around(f, p)", "1", "keeps its centre, and has no envelope"},
		{onLine, "euclid1.circle_around(p, 2*plangeo3.distance(a, p))", "1", "has no real envelope"},
	} {
		checkLocus(t, test.figure+": "+test.curve, envelope(t, test.figure, test.curve), test.equation, test.words)
	}
}

func TestEnvelopeMistakes(t *testing.T) {
	for curve, want := range map[string]string{
		"p": "p: it is a point", "z": "z is not defined", "af": "it depends on no point that moves", "euclid1.line_through(p, z)": "z is not defined",
		"plangeo3.midpoint(p, f)": "line", "euclid1.parabola(p, euclid1.line_through(f, g))": "line", "3": "a line or a circle",
	} {
		answer, failed := envelope(t, onLine, curve).(*openmath.Error)
		if !failed || !strings.Contains(popcorn.Readable(answer), want) {
			t.Errorf("%s: got %v, want %s", curve, answer, want)
		}
	}
}
