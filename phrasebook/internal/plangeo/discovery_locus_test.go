package plangeo_test

import (
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/testdata/testenv"
)

// curvesOf returns the factors of a locus.
func curvesOf(t *testing.T, locus openmath.Object) (curves []*poly.Poly) {
	t.Helper()
	for _, equation := range members(attribute(t, locus, "discovery1", "equations")) {
		curves = append(curves, poly.MustRing(0, "x", "y").MustParse(strings.TrimSuffix(equation.(*openmath.String).Value, " = 0")))
	}
	return curves
}

// checkLocus compares a locus with a textbook's equation and with its description, and wants its certificates.
func checkLocus(t *testing.T, figure string, locus openmath.Object, equation, words string) {
	t.Helper()
	ring := poly.MustRing(0, "x", "y")
	if got, want := ring.Product(curvesOf(t, locus)...).Primitive(), ring.MustParse(equation).Primitive(); !got.Equal(want) {
		t.Errorf("%s\n got %s\nwant %s", figure, got, want)
	}
	if got := wordsOf(t, locus); !strings.HasSuffix(got, words) {
		t.Errorf("%s\n got %s\nwant ... %s", figure, got, words)
	}
	if found := len(members(attribute(t, locus, "discovery1", "descriptions"))); found > 0 && len(certificatesOf(t, locus)) < found {
		t.Errorf("%s: no certificate: %s", figure, popcorn.Readable(attribute(t, locus, "prover1", "reason")))
	}
}

func placed(name string, x, y float64) string {
	return fmt.Sprintf("plangeo4.set_affine_coordinates(%s, linalg2.vector(%v, %v))", name, x, y)
}

func TestKnownLoci(t *testing.T) {
	for _, test := range []struct{ figure, equation, words string }{
		{"o@0_0 a@5_0 = segment; q@8_2 = free; p@3_4 = on_circle o a; m = midpoint p q",
			"(x-4)^2+(y-1)^2-25/4", "the circle around the midpoint of oq with radius 2.5"},
		{"a@0_0 b@4_0 = segment; f@0_2 = free; p@1_0 = on_line a b; x = on_tline p a b, on_bline p f", "x^2+(y-2)^2-y^2", "a parabola with focus f"},
		{"a@-3_0 b@7_0 = segment; f@3_0 = free; p@3_8 = on_circle a b; x = on_line a p, on_bline p f", "x^2/25+y^2/16-1", "an ellipse with foci a and f"},
		{"a@-5_0 b@1_0 = segment; f@5_0 = free; p@-1_4 = on_circle a b; x = on_line a p, on_bline p f", "x^2/9-y^2/16-1", "a hyperbola with foci a and f"},
		// The limaçon, the conchoid and the witch of Agnesi.
		{"o@2_0 a@3_0 = segment; q@0_0 = free; p@2_1 = on_circle o a; t = on_tline p p o, on_pline q o p", "(x^2+y^2-2*x)^2-x^2-y^2", "degree 4 through a, q"},
		{"a@0_1 b@2_1 = segment; o@0_0 = free; p@1_1 = on_line a b; x@2.4_2.4 = on_line o p, eqdistance p a b", "(y-1)^2*(x^2+y^2)-4*y^2", "degree 4 through o"},
		{"o@0_0 a@0_2 = segment; p@1_1 = on_dia o a; n = on_line o p, on_tline a o a; x = on_pline n o a, on_tline p o a", "y*(x^2+4)-8", "degree 3 through a"},
		// The drawing selects one of two circles, and a parallelogram linkage can fold over into a lemniscate.
		{"o@0_0 a@5_0 = segment; p@3_4 = on_circle o a; x@8_4 = on_pline p o a, eqdistance p o a", "(x-5)^2+y^2-25", "the circle around a through o"},
		{"a@-1_0 b@1_0 = segment; c@0_1 = free; p@-2_1 = on_circle a c; q@0_1 = eqdistance p a b, eqdistance b a c; m = midpoint p q",
			"(x^2+y^2-2)*((x^2+y^2)^2-2*(x^2-y^2))", "and on a curve of degree 4"},
		// Only the internal bisectors count, so the incentre's circles are those of radius 2√5 and 4√5.
		{"a@-4_0 b@4_0 c@0_8 = triangle; p@5_3 = on_circum a b c; i = incenter a b p", "(x^2+(y+2)^2-20)*(x^2+(y-8)^2-80)", "the circle around c through a, b"},
		{"a@-4_0 b@4_0 c@0_8 = triangle; p@5_3 = on_circum a b c; o = circumcenter a b p", "1", "stays at (0, 3)"},
		// A line turns about A, and a circle grows around B.
		{"plangeo1.configuration(plangeo1.point(A, " + placed("A", 0, 0) + "), plangeo1.point(B, " + placed("B", 4, 0) + "), " +
			"plangeo1.line(l, plangeo1.incident(A, l)), plangeo1.point(F, euclid1.foot(B, l)))", "(x-2)^2+y^2-4", "the circle on diameter AB"},
		{"plangeo1.configuration(plangeo1.point(A, " + placed("A", 0, 0) + "), plangeo1.point(B, " + placed("B", 4, 0) + "), " +
			"plangeo3.circle(k, plangeo3.center(k, B)), plangeo1.point(T, euclid1.intersection(k, plangeo3.polarline(A, k))))",
			"(x-2)^2+y^2-4", "the circle on diameter AB"},
		// The arc ab is short, and on it the bisector goes through the other end of the diameter.
		{"a@0_0 b@0.1_0 = segment; o@0.05_3 = free; p@3_3 = on_circle o a; x = angle_bisector a p b, on_bline a b", "1", "and at (0.05, 6.00042)"},
		// Peaucellier's cell turns a circle into a line.
		{"o@0_0 k@2_0 = segment; u@0_-9 v@5_-9 = segment; w@3_-9 = free; p@3.2_1.6 = on_circle k o; b@2.4_4.4 = eqdistance o u v, eqdistance p u w; " +
			"d@4.9_-0.8 = eqdistance o u v, eqdistance p u w; q@4_2 = eqdistance b u w, eqdistance d u w", "x-4", "the perpendicular bisector of vw"},
		// The ladder of length 3, whose upper end is one of two points.
		{"plangeo1.configuration(plangeo1.point(O, " + placed("O", 0, 0) + "), plangeo1.point(A, " + placed("A", 1, 0) + "), " +
			"plangeo1.line(l, euclid1.line_through(O, A)), plangeo1.point(P, plangeo1.incident(P, l), " + placed("P", 2, 0) + "), " +
			"plangeo1.point(Q, plangeo1.incident(Q, plangeo3.perpline(O, l)), plangeo3.distance(P, Q) = 3), " +
			"plangeo1.point(M, euclid1.dilation(Q, P, 1/3)))", "x^2/4+y^2-1", "an ellipse"},
	} {
		checkLocus(t, test.figure, inquire(t, "discovery1", "locus", construction(t, test.figure)), test.equation, test.words)
	}
}

const sidesFrom = "a@0_0 b@6_0 c@2_4 = triangle; "

func TestExplore(t *testing.T) {
	const pedal = sidesFrom + "p@3_1 = free; d = foot p b c; e = foot p c a; f = foot p a b"
	const centres = sidesFrom + "h = orthocenter a b c; o = circumcenter a b c"
	for _, test := range []struct{ figure, equation, words string }{
		{pedal + " ? coll d e f", "(x-3)^2+(y-1)^2-10", "if p is on the circle through a, b, c"},
		{pedal + " ? cong p e p f", "(2*x-y)^2-5*y^2", "the bisector of angle bac together with the external bisector of angle bac"},
		{sidesFrom + "? perp c a c b", "(x-3)^2+y^2-9", "the circle on diameter ab"},
		{sidesFrom + "? rconst c a c b 2/1", "(x-8)^2+y^2-16", "the circle around (8, 0) with radius 4"},
		{sidesFrom + "d = midpoint b c; e = midpoint a c ? perp a d b e", "(x-3)^2+y^2-81", "the midpoint of ab with radius 9"},
		{centres + " ? para o h a b", "(x-3)^2/9+y^2/27-1", "an ellipse through a, b"},
		// The line ab is degenerate, and Steiner and Lehmus's curve of the external bisectors is no part of the answer.
		{sidesFrom + "d = angle_bisector b a c, on_line b c; e = angle_bisector a b c, on_line a c ? cong a d b e", "x-3", "the perpendicular bisector of ab"},
		{centres + "; i = incenter a b c ? coll o h i", "(x-3)*(x^2+y^2-36)*((x-6)^2+y^2-36)", "the circle around b through a"},
		{centres + " ? same o h", "1", "at (3, -5.19615) or at (3, 5.19615)"},
		{sidesFrom + "p@1_1 = free; m = midpoint p a ? midp m b c", "1", "if p is at (8, 4)"},
		{centres + " ? perp a h b c", "1", "wherever c is"},
		{"a@0_0 b@0.02_0 = segment; c@2_4 = free; p@3_3 = free ? pa + pb = ab", "y", "on a part of the line ab"},
		{sidesFrom + "? coll a b c", "1", "for no position of c in which the figure is not degenerate"},
		{sidesFrom + "d = eq_triangle b c; e = eq_triangle c a ? cong a d b e", "1", "the choice of e between its two positions"},
		{"plangeo1.assertion(plangeo1.configuration(plangeo1.point(A, " + placed("A", -3, 0) + "), plangeo1.point(B, " + placed("B", 3, 0) +
			"), plangeo1.point(P)), plangeo3.distance(P, A) + plangeo3.distance(P, B) = 10)", "x^2/25+y^2/16-1", "if P is on an ellipse with foci A and B"},
		{"plangeo1.assertion(plangeo1.configuration(plangeo1.point(A, " + placed("A", -5, 0) + "), plangeo1.point(B, " + placed("B", 5, 0) +
			"), plangeo1.point(P)), plangeo3.distance(P, A) - plangeo3.distance(P, B) = 6)", "x^2/9-y^2/16-1", "on a part of a hyperbola with foci A and B"},
	} {
		checkLocus(t, test.figure, inquire(t, "directives1", "explore", construction(t, test.figure)), test.equation, test.words)
	}
	onDiameter := "o@0_0 a@5_0 = segment; b@3_0 = on_line o a; p@3_4 = on_circle o a ? coll p a b"
	checkLocus(t, onDiameter, inquire(t, "directives1", "explore", construction(t, onDiameter), "p"), "1", "at (-5, 0)")
}

func TestExactFactorOfALocus(t *testing.T) {
	locus := inquire(t, "directives1", "explore", construction(t, sidesFrom+"? aconst c a c b 60"))
	got := popcorn.Readable(attribute(t, locus, "discovery1", "exact_pieces"))
	// The chord 6 is seen under 60° from the circle around (3, √3).
	if want := "[[x^2 + y^2 - 6*x - root(3, 2)*(2*y)]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// distanceFrom estimates how far a point is from the nearest of some curves.
func distanceFrom(curves []*poly.Poly, at []*big.Rat) float64 {
	least := math.Inf(1)
	for _, f := range curves {
		slope := new(big.Rat).Abs(f.Derivative(0).Eval(at))
		distance, _ := slope.Quo(f.Eval(at), slope.Add(slope, new(big.Rat).Abs(f.Derivative(1).Eval(at)))).Float64()
		least = min(least, math.Abs(distance))
	}
	return least
}

// TestTracedFiguresMeetTheEquation draws the figure for many places of the moving point, which involves no algebra.
func TestTracedFiguresMeetTheEquation(t *testing.T) {
	for _, rest := range []string{
		"x = incenter p b c", "h = orthocenter p b c; i = incenter a b c; x = foot i p h", "d = reflect p b c; x = circumcenter a d c",
		"e = excenter p b c; x = on_line a e, on_bline p c", "t x = trisect p b c",
	} {
		figure := func(x, y float64) openmath.Object {
			return construction(t, fmt.Sprintf("%sp@%f_%f = on_circle a b; %s", sidesFrom, x, y, rest))
		}
		curves := curvesOf(t, inquire(t, "discovery1", "locus", unproved(figure(0, -6)), "x", "p"))
		for angle := 0.1; angle < 2*math.Pi; angle += 0.4 {
			objects := members(inquire(t, "euclid1", "draw", figure(6*math.Cos(angle), 6*math.Sin(angle))))
			var at []*big.Rat
			for _, coordinate := range members(objects[len(objects)-1])[1:] {
				at = append(at, new(big.Rat).SetFloat64(coordinate.(*openmath.Float).Value))
			}
			if least := distanceFrom(curves, at); least > 1e-8 {
				t.Errorf("%s: at the angle %.1f, x is %g from the locus", rest, angle, least)
			}
		}
	}
}

// TestLociAgainstElimination gives Singular the Cartesian equations, with p = (u, v) and q = (s, t).
func TestLociAgainstElimination(t *testing.T) {
	singular := testenv.Peer(t, "Singular")
	for _, test := range []struct{ figure, ideal string }{
		{"a@0_0 b@2_0 = segment; c@7_1 d@7_4 = segment; e@0_-3 f@6_-3 = segment; p@0_2 = on_circle a b; " +
			"q@6_4 = eqdistance p e f, on_circle c d; m = midpoint p q", "u2+v2-4, (s-7)^2+(t-1)^2-9, (s-u)^2+(t-v)^2-36, 2x-u-s, 2y-v-t"},
		{sidesFrom + "p@0_6 = on_circle a b; h = orthocenter p b c",
			"sat(ideal(u2+v2-36, (x-u)*4-(y-v)*4, (x-6)*(u-2)+y*(v-4)), ideal(u+v-6))[1]"},
		{sidesFrom + "p@0_6 = on_circle a b; q = foot c b p; x = reflect a p q",
			"sat(ideal(u2+v2-36, x*(u-6)+y*v, (x-12)*v-y*(u-6)), ideal(u-6, v))[1]"},
		{sidesFrom + "p@1_0 = on_line a b; q@2_1 = on_line c p, on_dia a b; x = mirror p q",
			"v, (s-2)*(v-4)-(t-4)*(u-2), s*(s-6)+t2, x+u-2s, y+v-2t"},
	} {
		got := poly.MustRing(0, "x", "y").Product(curvesOf(t, inquire(t, "discovery1", "locus", unproved(construction(t, test.figure))))...)
		cmd := exec.CommandContext(t.Context(), singular, "-q", "--no-rc")
		cmd.Stdin = strings.NewReader(`LIB "elim.lib"; ring r = 0, (u,v,s,t,x,y), dp; short = 0; ideal i = ` + test.ideal + "; eliminate(i, u*v*s*t)[1]; quit;")
		out, err := cmd.Output()
		if err != nil {
			t.Fatal(err)
		}
		if want, err := got.Ring().Parse(string(out)); err != nil || !want.Primitive().Equal(got.Primitive()) {
			t.Errorf("%s\n     got %s\nSingular %s", test.figure, got, out)
		}
	}
}

func TestLocusMistakes(t *testing.T) {
	tiny := construction(t, "a@0_0 b@5e-30_0 c@1e-30_2e-30 = triangle ? perp c a c b")
	if got := popcorn.Readable(inquire(t, "directives1", "explore", tiny)); !strings.Contains(got, "from 1e-6 to 1e12 across") {
		t.Errorf("a tiny drawing: %s", got)
	}
	configuration := construction(t, sidesFrom+"p = on_line a b; q = on_line a c; g = midpoint b c; m = midpoint p q")
	for names, want := range map[string]string{
		"m": "m: say which object moves it: p or q", "z": "z is not defined", "g": "g: it depends on no point that moves",
		"g p": "g: it does not depend on p", "m a": "a: it is free", "m g": "g: it cannot move by itself",
	} {
		if got := popcorn.Readable(inquire(t, "discovery1", "locus", configuration, strings.Fields(names)...)); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", names, got, want)
		}
	}
}
