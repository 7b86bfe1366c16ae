package extrema

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/internal/reals/realstest"
)

func TestRangesAreExactAndAccepted(t *testing.T) {
	const (
		triangle = realstest.Triangle
		radii    = triangle + "; 2*y*R - a*b = 0; r*(a+b+c) - c*y = 0"
	)
	isolation := regexp.MustCompile(` between \S+ and [-0-9/]+`)
	for _, c := range []struct{ name, given, definition, want string }{
		{"a constant", triangle + "; c-13 = 0; a-14 = 0; b-15 = 0", "2*m - c*y = 0", "[[84, 84]]"},
		{"two values", triangle + "; c-8 = 0; a-7 = 0; 2*x-b = 0", "m - b = 0", "[[3, 3] [5, 5]]"},
		{"no figure", triangle + "; c-8 = 0; a-3 = 0; b-4 = 0", "m - y = 0", "[]"},
		{"no bound", radii, "m*r - R = 0", "[[2, infinity)]"},
		{"the scale", triangle, "m + c = 0", "[(-infinity, 0)]"},
		{"limits", triangle, "m*c - a + b = 0", "[(-1, 1)]"},
		{"an irrational end", radii, "2*m*R^2 - c*y = 0", "[(0, root of 16*x^2-27]]"},
		{"an irrational figure", radii + "; b-c = 0", "m*c - r = 0", "[(0, root of x^4+11*x^2-1]]"},
		{"a limit on a curved bound", radii + "; x < 0", "m*r - R = 0", "[(root of x^2-2*x-1, infinity)]"},
		{"a gap", "x != 0", "m*x - x^2 - 1 = 0", "[(-infinity, -2] [2, infinity)]"},
		{"a hole", "x-1 != 0", "m - x = 0", "[(-infinity, 1) (1, infinity)]"},
		{"a point and an interval", "x^2*(x-1) >= 0", "m - x = 0", "[[0, 0] [1, infinity)]"},
		{"a limit that is also attained", "x >= 0", "m*(1+x^2) - x = 0", "[[0, 1/2]]"},
		{"a negative variable with a curved bound", "x < 0; y > 0; x^2+y^2-1 < 0", "m - x*y = 0", "[(-1/2, 0)]"},
		{"large values", "x > 0; x-1000 < 0", "m - x^3 = 0", "[(0, 1000000000)]"},
		{"small values", "x > 0", "1000000000*m*(1+x^2) - x = 0", "[(0, 1/2000000000]]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := realstest.Problem(c.given, c.definition)
			theorem := &reals.Theorem{Variables: p.Variables, Given: reals.All(p.Given, p.Wanted), Value: "m"}
			r, err := Range(t.Context(), theorem)
			if err != nil {
				t.Fatal(err)
			}
			if got := isolation.ReplaceAllString(fmt.Sprint(r.Intervals), ""); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			if err := proof.Refutation(t.Context(), theorem.Outside(r.Intervals), r.Refutation); err != nil {
				t.Errorf("the bounds: %v", err)
			}
			if err := proof.Reached(t.Context(), theorem, r.Intervals, r.Figures, r.Paths); err != nil && len(r.Intervals) > 0 {
				t.Errorf("the values between: %v", err)
			}
		})
	}
}
