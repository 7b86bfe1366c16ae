package certify

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
	"github.com/omcas/omcas/engine/internal/steps"
)

const triangle = "A; B; C: not(are_on_line(A, B, C)); "

func writer(t *testing.T, text string) *Writer {
	return New(t.Context(), Pose(modeltest.Assertion(text)))
}

// places are the figure of a triangle, from which the other points are taken as near to the origin as they can be.
var places = map[string]construction.Shape{"B": {Z: 1}, "C": {Z: 0.3 + 0.8i}, "P": {Z: 0.4}}

func TestTheCheckerAcceptsWhatIsWritten(t *testing.T) {
	for _, test := range []struct {
		text    string
		ordered bool
		rule    string // that the proof must use
	}{
		{triangle + "G: eq(G, center_of_gravity(A, B, C)) ? are_on_line(A, G, midpoint(B, C))", false, "qed"},
		{triangle + "I: eq(I, incenter(A, B, C)) ? eq(distance(I, foot(I, line_through(A, B))), distance(I, foot(I, line_through(A, C))))", false, "; root "},
		{triangle + "H: eq(H, orthocenter(A, B, C)); O: eq(O, center_of(circle_through(A, B, C))) ? are_on_line(O, H, center_of_gravity(A, B, C))", false, " change "},
		{"A; B; P: incident(P, segment(A, B)) ? eq(plus(distance(A, P), distance(P, B)), distance(A, B))", true, " negative "},
	} {
		w := writer(t, test.text)
		var text []byte
		if err := Guard(func() {
			text, _ = w.Text("test", "true", 512, nil, w.All(AllHold, test.ordered, true), w.One(w.Follow(Exists, places, nil)))
		}); err != nil {
			t.Errorf("%s: %v", test.text, err)
		} else if _, err := certificate.Check(t.Context(), text); err != nil || !strings.Contains(string(text), test.rule) {
			t.Errorf("%v, or no %q in\n%s", err, test.rule, text)
		}
	}
}

func TestABranchWithRealFiguresStaysOpen(t *testing.T) {
	w := writer(t, "A; B; P: incident(P, halfline(A, B)) ? eq(plus(distance(A, P), distance(P, B)), distance(A, B))")
	for _, goal := range []Goal{AllHold, AllFail, NoFigure} {
		if err := Guard(func() { w.All(goal, true, true) }); !errors.Is(err, ErrOpen) {
			t.Errorf("%s: the error is %v", goal, err)
		}
	}
}

// Two medians of a triangle always cross, so that needs no condition of its own.
func TestImpliedConditionsAreSpared(t *testing.T) {
	w := writer(t, triangle+"D: eq(D, midpoint(B, C)); E: eq(E, midpoint(A, C)); G: are_on_line(A, D, G): are_on_line(B, E, G) ? "+
		"eq(G, center_of_gravity(A, B, C))")
	part := w.All(AllHold, false, true)
	isParallel := func(t *steps.Term) bool { return t.Op == "parallel" }
	if !slices.ContainsFunc(w.Conditions(), isParallel) || slices.ContainsFunc(part.Excluded, isParallel) {
		t.Errorf("the steps need %v, and the proof %v", w.Conditions(), part.Excluded)
	}
	if !slices.ContainsFunc(part.Explanation(), func(line string) bool { return strings.HasPrefix(line, "  G = ") }) {
		t.Errorf("the explanation is %q", part.Explanation())
	}
}
