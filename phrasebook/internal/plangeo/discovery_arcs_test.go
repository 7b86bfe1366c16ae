package plangeo_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
)

func TestAShortArcGivesItsPlace(t *testing.T) {
	// The bisector at p goes through the middle of the arc ab that p is not on.
	for width, want := range map[float64]string{0.05: "and at (0.025, 6.0001)", 0.001: "and at (0.0005, 6)"} {
		figure := fmt.Sprintf("a@0_0 b@%v_0 = segment; o@%v_3 = free; p@3_3 = on_circle o a; x = angle_bisector a p b, on_bline a b", width, width/2)
		checkLocus(t, figure, inquire(t, "discovery1", "locus", construction(t, figure)), "1", want)
	}
}

func TestAShortArcWithoutStillPointsDecidesAClaim(t *testing.T) {
	// The line uv cuts a chord of length 0.02 from the circle. op = ox + px outside it, and op = ox - px on it.
	for _, sign := range []string{"-1", "1"} {
		figure := "o@0_0 a@5_0 = segment; u@6_4.99999 v@9_4.99999 = segment; p@7_3 = free; x = on_line o p, on_circle o a " +
			"? coll p u v; lequation 1 o p -1 o x " + sign + " p x 0"
		if got := wordsOf(t, inquire(t, "directives1", "explore", unproved(construction(t, figure)))); !strings.Contains(got, "on a part of the line uv") {
			t.Errorf("%s\n got %s", figure, got)
		}
	}
}

func TestAnArcOnWhichTwoPointsCoincideCounts(t *testing.T) {
	// The incentres form a right triangle, whose right angle is at another of them on each of the three arcs.
	figure := "a@0_0 b@4_0 c@0_3 = triangle; p@4_3 = on_circum a b c; i = incenter p a b; j = incenter p b c; k = incenter p a c; m = orthocenter i j k"
	got := wordsOf(t, inquire(t, "discovery1", "locus", unproved(construction(t, figure))))
	for _, want := range []string{"through a, b", "through b, c", "through a, c"} {
		if !strings.Contains(got, want) {
			t.Errorf("got %s, without a circle %s", got, want)
		}
	}
}

func TestHiddenPointsDescribeNothing(t *testing.T) {
	figure := construction(t, "o@0_0 a@5_0 = segment; q@8_2 = free; p@3_4 = on_circle o a; m = midpoint p q")
	hiding := openmath.Attr(figure, openmath.Pair("drawing1", "hidden", openmath.Call("list1", "list", openmath.Var("o"))))
	checkLocus(t, "without o", inquire(t, "discovery1", "locus", hiding), "(x-4)^2+(y-1)^2-25/4", "the circle around (4, 1) with radius 2.5")
}
