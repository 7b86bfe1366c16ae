package figure_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
)

// answersTo returns those to the questions of a file.
func answersTo(t *testing.T, data []byte) (answers []openmath.Object) {
	t.Helper()
	statements, err := figure.Loci("drawing", data)
	if err != nil {
		t.Fatal(err)
	}
	for _, statement := range statements {
		names, explore := figure.Question(statement)
		head, args := openmath.Sym("discovery1", "locus"), []openmath.Object{statement}
		if explore {
			head = openmath.Sym("directives1", "explore")
		}
		for _, name := range names {
			args = append(args, openmath.Var(name))
		}
		if names != nil {
			statement = phrasebook.Evaluate(t.Context(), openmath.App(head, args...))
		}
		answers = append(answers, statement)
	}
	return answers
}

func findings(answer openmath.Object, key string) []openmath.Object {
	attributed, ok := answer.(*openmath.Attribution)
	if !ok {
		return nil
	}
	items, _ := openmath.Match(attributed.Get("discovery1", key), "list1", "list")
	return items
}

// curvesIn returns the left sides of the equations that a file asks for, sorted, or the whole answer if it has none.
func curvesIn(t *testing.T, data []byte) string {
	t.Helper()
	var texts []string
	for _, answer := range answersTo(t, data) {
		for _, equation := range findings(answer, "equations") {
			texts = append(texts, strings.TrimSuffix(equation.(*openmath.String).Value, " = 0"))
		}
		if len(findings(answer, "equations")) == 0 {
			text, _ := encoding.Text.Encode(answer)
			texts = append(texts, string(text))
		}
	}
	slices.Sort(texts)
	return strings.Join(texts, " ")
}

// expectCurves adds each key to a figure. Its value is the curves or, after "!", a part of the reason why there are none.
func expectCurves(t *testing.T, figure string, curves map[string]string) {
	t.Helper()
	for lines, want := range curves {
		got := curvesIn(t, ggb(t, figure+"\n"+lines))
		if reason, refused := strings.CutPrefix(want, "!"); got != want && (!refused || !strings.Contains(got, reason)) {
			t.Errorf("%s: got %s, want %s", lines, got, want)
		}
	}
}

func TestGeoGebraLoci(t *testing.T) {
	expectCurves(t, "A @ 0 0\nB @ 4 0\nF @ 2 0\nk = Circle: A; B\nP = Point: k @ 0 4\nM = Midpoint: P; F\nC @ 1 3", map[string]string{
		"l = Locus: M; P\ne = LocusEquation: l\nf = LocusEquation: M; P":            "x^2+y^2-2*x-3",
		"e = LocusEquation: Locus[M, P]":                                            "x^2+y^2-2*x-3",
		"e = LocusEquation: (P + B) / 2; P":                                         "x^2+y^2-4*x",
		"b := Distance[C, A] ≟ 2Distance[C, F]\ne = LocusEquation: b; C":            "3*x^2+3*y^2-16*x+16",
		"e = LocusEquation: Area[A, B, C] ≟ 6; C":                                   "y+3 y-3",
		"e = LocusEquation: Angle[A, C, B] ≟ 90°; C":                                "x^2+y^2-4*x",
		"e = LocusEquation: x(C) y(C) ≟ 1; C":                                       "x*y-1",
		"X = Intersect: Segment[A, P]; LineBisector[P, F] @ 0 1.5\ne = Locus: X; P": "3*x^2+4*y^2-6*x-9",
		"e = Locus: M; M": "!what moves must be",
		"l = Locus: M; P\nQ = Point: l @ 1 2\ne = Locus: Q; P": "!l is a locus",
	})
}

func TestGeoGebraLociWithEquations(t *testing.T) {
	const midpoint = "\nl = LocusEquation: Midpoint[P, A]; P"
	function := styled("function", "c", "")
	expectCurves(t, "A @ 2 0", map[string]string{
		"P = Point: yAxis @ 0 3" + midpoint:                                                                                                         "x-1",
		"c := 2x + 3y = 7\nP = Point: c @ 2 1" + midpoint:                                                                                           "4*x+6*y-11",
		"c @ 2 3 -7\nP = Point: c @ 2 1" + midpoint:                                                                                                 "4*x+6*y-11",
		"c := y = x^(2)\nP = Point: c @ 1 1" + midpoint:                                                                                             "2*x^2-4*x-y+2",
		`<expression label="c" exp="c: x² + y² = 2"/>` + "\nP = Point: c @ 1 1" + midpoint:                                                          "2*x^2+2*y^2-4*x+1",
		circle("c", `A2="-4" A4="0" A5="0"`) + "P = Point: c @ 0 2" + midpoint:                                                                      "x^2+y^2-2*x",
		"c := x²/9 + y²/4 = 1\nP = Point: c @ 0 2" + midpoint:                                                                                       "4*x^2+9*y^2-8*x-5",
		"c := x² - 2y² = 1\nP = Point: c @ 3 2" + midpoint:                                                                                          "4*x^2-8*y^2-8*x+3",
		"c := x² - x y + 2y² = 2\nP = Point: c @ 1 1" + midpoint:                                                                                    "2*x^2-2*x*y+4*y^2-4*x+2*y+1",
		"c := (x + y)² = x - y\nP = Point: c @ 1 0" + midpoint:                                                                                      "2*x^2+4*x*y+2*y^2-5*x-3*y+3",
		"c := c(x) = 1 / x\n" + function + "P = Point: c @ 1 1" + midpoint:                                                                          "4*x*y-4*y-1",
		`<expression label="c" exp="c: y = x²"/>` + "\n" + function + "P = Point: c @ 1 1" + midpoint:                                               "2*x^2-4*x-y+2",
		"c := c(t) = t³\n" + function + "P = Point: c @ 1 1" + midpoint:                                                                             "4*x^3-12*x^2+12*x-y-4",
		"c := x³ + y³ = 2\nP = Point: c @ 1 1" + midpoint:                                                                                           "!has the degree 3",
		"c := x² = y²\nP = Point: c @ 1 1" + midpoint:                                                                                               "!pair of lines",
		"c := y = x²\nP = Point: c @ 1 1\nl = Locus: ClosestPoint[Tangent[P, c], (0, 0)]; P":                                                        "4*x^2*y+4*y^3+x^2",
		"c := c(x) = x²\n" + function + "P = Point: c @ 1 1\nl = Locus: ClosestPoint[Tangent[P, c], (0, 0.25)]; P":                                  "y",
		"c := x²/9 + y²/4 = 1\nP = Point: c @ 0 2\nF G = Focus: c @ 2.2360679775 0 @ -2.2360679775 0\nl = Locus: ClosestPoint[Tangent[P, c], F]; P": "x^2+y^2-9",
	})
}

func TestGeoGebraSlidersThatMove(t *testing.T) {
	slider := func(kind, label, value, high string) string {
		return valued(kind, label, value, `<slider min="0" max="`+high+`"/>`)
	}
	expectCurves(t, "A @ 0 0\nB @ 4 0\nC @ 2 4\n"+slider("numeric", "t", "0.5", "1")+slider("numeric", "r", "3", "9")+slider("angle", "α", "1", "6.28"), map[string]string{
		"P := (t, r t²) @ 0.5 0.75\nl = Locus: P; t": "3*x^2-y",
		"P := (t, r t²) @ 0.5 0.75\nl = Locus: P; r": "2*x-1",
		"l = Locus: (2cos(t), sin(t)); t":            "x^2+4*y^2-4",
		"l = Locus: (cos(α), sin(2α)); α":            "4*x^4-4*x^2+y^2",
		"l = Locus: Rotate[C, α, B]; α":              "x^2+y^2-8*x-4",
		"P := (1 + cos(α); α)\nl = Locus: P; α":      "x^4+2*x^2*y^2+y^4-2*x^3-2*x*y^2-y^2",
		"l = Locus: A + t (C - A); t":                "2*x-y",
		"P = Point: Segment[A, C]; t\nQ = Point: Segment[C, B]; t\nl = Locus: Point[Segment[P, Q], t]; t": "x^2-4*x+2*y",
		"P = Intersect: Circle[A, r]; Circle[B, 8 - r]; 1 @ 0 3\nl = Locus: P; r":                         "3*x^2+4*y^2-12*x-36",
		"l = Locus: (t, sin(t)); t":                "!cannot be taken as an angle",
		"l = LocusEquation: Distance[A, B] ≟ r; r": "!what moves must be a point",
	})
}

func TestLociOfASavedDrawing(t *testing.T) {
	data, err := os.ReadFile("../../testdata/drawings/version1.om")
	if err != nil {
		t.Fatal(err)
	}
	if got := curvesIn(t, data); got != "2*y-1 x" {
		t.Errorf("got %s", got)
	}
}

func TestGeoGebraClassicalCurves(t *testing.T) {
	expectCurves(t, "O = Intersect: xAxis; yAxis\nA @ 0 2\nB @ 2 0", map[string]string{
		// The witch of Agnesi, a conchoid, a cissoid and a lemniscate.
		"P = Point: Circle[Midpoint[O, A], A] @ 1 1\nl = Locus: Intersect[Line[P, xAxis], Line[Intersect[Line[O, P], Line[A, xAxis]], yAxis]]; P": "x^2*y+4*y-8",
		"P = Point: Line[A, xAxis] @ 1.5 2\nQ = Intersect: Circle[P, 1]; Line[O, P]; 1 @ 2.1 2.8\nl = Locus: Q; P":                                "x^2*y^2+y^4-4*x^2*y-4*y^3+4*x^2+3*y^2",
		"P = Point: Circle[Midpoint[O, B], B] @ 1 1\nl = Locus: Intersect[Line[O, P], x = 2] - P; P":                                              "x^3+x*y^2-2*y^2",
		"C @ 1 1\nl = LocusEquation: Distance[C, B] Distance[C, -B] ≟ 4; C":                                                                       "x^4+2*x^2*y^2+y^4-8*x^2+8*y^2",
		// A line that is parallel to the axis meets a parabola once.
		"T = Point: xAxis @ 1 0\nP = Intersect: y = x²; OrthogonalLine[T, xAxis]; 1 @ 1 1\nl = Locus: Midpoint[P, T]; T": "x^2-2*y",
	})
}

func TestGeoGebraLociOfStatements(t *testing.T) {
	for _, style := range []string{"0", "1"} {
		angle := func(label, points string) string {
			return label + " = Angle: " + points + "\n" + styled("angle", label, `<angleStyle val="`+style+`"/>`)
		}
		expectCurves(t, ggbTriangle+angle("α", "B; A; C")+angle("β", "C; B; A")+angle("γ", "A; C; B"), map[string]string{
			"l = LocusEquation: α ≟ β; C":              "x-2 y", // on AB the angles may be 0
			"l = LocusEquation: α ≟ 2β; C":             "3*x^2-y^2-16*x+16",
			"l = LocusEquation: AreCongruent[β, γ]; C": "x^2+y^2-16 y",
			"l = LocusEquation: γ ≟ 90°; C":            "x^2+y^2-4*x",
		})
	}
	expectCurves(t, ggbTriangle+"t c a b = Polygon: A; B; C\nP @ 2 1\nD = Intersect: OrthogonalLine[P, a]; a\n"+
		"E = Intersect: OrthogonalLine[P, b]; b\nF = Intersect: OrthogonalLine[P, c]; c", map[string]string{
		"l = LocusEquation: AreCollinear[D, E, F]; P":    "x^2+y^2-4*x-2*y",
		"l = LocusEquation: AreConcyclic[A, B, C, P]; P": "x^2+y^2-4*x-2*y",
		"l = LocusEquation: Polygon[A, P, C] ≟ t; P":     "3*x-y+12 3*x-y-12",
		"l = LocusEquation: Distance[C, c] ≟ 1; C":       "y+1 y-1",
		"l = LocusEquation: 2a ≟ b; C":                   "3*x^2+3*y^2-32*x+64",
		"l = LocusEquation: a < b; C":                    "!not with inequalities",
	})
}

func TestGeoGebraEnvelopes(t *testing.T) {
	expectCurves(t, "O @ 0 0\nF @ 0 1\n"+valued("numeric", "t", "0", `<slider min="0" max="1"/>`), map[string]string{
		// An astroid, a parabola, a nephroid, Tschirnhausen's cubic and a ring.
		"P = Point: xAxis @ 0.6 0\nQ = Intersect: Circle[P, 1]; yAxis; 1 @ 0 0.8\ns = Segment: P; Q\ne = Envelope: s; P": "x^6+3*x^4*y^2+3*x^2*y^4+y^6-3*x^4+21*x^2*y^2-3*y^4+3*x^2+3*y^2-1",
		"e = Envelope: y = 2t x - t²; t": "x^2-y",
		"P = Point: x² + y² = 4 @ 1.2 1.6\ne = Envelope: Mirror[Line[P, xAxis], Line[O, P]]; P":   "4*x^6+12*x^4*y^2+12*x^2*y^4+4*y^6-12*x^4-24*x^2*y^2-12*y^4+12*x^2-15*y^2-4",
		"c := x = y²\nP = Point: c @ 1 1\ne = Envelope: Mirror[Line[P, yAxis], Tangent[P, c]]; P": "16*x^3-72*x^2-108*y^2+81*x",
		"P = Point: Circle[O, 5] @ 3 4\ne = Envelope: Circle[P, 1]; P":                            "x^2+y^2-16 x^2+y^2-36",
	})
}
