package figure_test

import (
	"os"
	"testing"
)

const (
	onThisFigure  = `true_on_parts\+`
	onOtherFigure = `true_on_parts-`
)

func TestGeoGebraFilesThatWereMisread(t *testing.T) {
	for file, want := range map[string]string{
		"ray_vector": "true", "line_midpoint_sum": "true", "polygon_slider": "true false", "angle_style": "true",
		"parallel_concurrent": "true", "arcs_equal": "false false false false",
	} {
		data, err := os.ReadFile("testdata/" + file + ".xml")
		if err != nil {
			t.Fatal(err)
		}
		expectVerdicts(t, data, map[string]string{"": want})
	}
}

func TestGeoGebraObjectsMustBeWhereTheFileHasThem(t *testing.T) {
	for lines, want := range map[string]string{
		"X = Midpoint: A; B @ 2 1":                                  `the point \(2, 1\), but its definition gives the point \(2, 0\)`,
		"X = Midpoint: A; B @ NaN NaN":                              "undefined",
		"X = Line: A; B @ 1 1 0":                                    "the line .*, but",
		"X = Line: A; B @ 1 1":                                      "the point .*, but its definition gives the line",
		"X = Point: Segment[A, B] @ 5 0":                            "but its definition gives",
		"X = Point: Semicircle[A, B] @ 2 -2":                        "but its definition gives",
		"X = Intersect: Circle[A, B]; Line[A, B]; 1 @ 3 0":          "not on both curves",
		"X = Intersect: Line[A, C]; Line[A, B] @ 3 0":               "but its definition gives",
		"X Y = AngularBisector: Line[A, B]; Line[A, C] @ 1 1 0":     "but its definition gives",
		"X = Distance: A; B\n" + valued("numeric", "X", "5", ""):    "the number 5, but its definition gives the number 4",
		"X = Angle: B; A; C\n" + valued("angle", "X", "1", ""):      "the angle 57.2958°, but",
		`<cascell caslabel="X"/>` + "\nX @ 1 1":                     "CAS view",
		`<element type="point3d" label="X"/>`:                       "in space",
		"X = Vector: A; B\n" + vector("X", "4", "1"):                `the vector \(4, 1\), but`,
		"X = Circle: A; B\n" + circle("X", `A2="-9" A4="0" A5="0"`): "the conic .*, but its definition gives the circle",
	} {
		expectVerdicts(t, ggb(t, ggbTriangle+lines), map[string]string{"same X A": "drawing: the goal depends on X, .*" + want + ".*"})
	}
	expectClaims(t, ggbTriangle+"k = Circle: B; A\n"+circle("k", `A2="0" A4="-4" A5="0"`), map[string]string{"A ∈ k": "true"})
}

func valued(kind, label, value, more string) string {
	return `<element type="` + kind + `" label="` + label + `">` + more + `<value val="` + value + `"/></element>` + "\n"
}

func styled(kind, label, style string) string {
	return `<element type="` + kind + `" label="` + label + `">` + style + "</element>\n"
}

func vector(label, x, y string) string {
	return styled("vector", label, `<coords x="`+x+`" y="`+y+`" z="0"/>`)
}

func circle(label, entries string) string {
	return styled("conic", label, `<matrix A0="1" A1="1" A3="0" `+entries+`/>`)
}

func TestGeoGebraPointsAndVectors(t *testing.T) {
	expectClaims(t, ggbTriangle+"u = Vector: A; B\nM = Midpoint: A; B\nD := B - A @ 4 0\n"+vector("w", "1", "1"), map[string]string{
		"M ∈ Line[C, (A + B) / 2]": "true", "Line[C, 2u] ∥ Line[A, B]": "true", "Line[C, A + u] ∥ Line[A, B]": "false",
		"Line[C, B - A] ∥ Line[A, B]": "false", "Line[C, Vector[B - A]] ∥ u": "true", "D ≟ B": "false", "A + D ≟ B": "true",
		"Line[A, w] ∥ Ray[B, w]": "true", "w ∥ u": "false", "Vector[A, M] ≟ u / 2": "true", "Vector[M, A] ≟ u / 2": "false",
		"OrthogonalLine[C, u, xOyPlane] ⊥ u": "true", "OrthogonalVector[u] u ≟ 0": "true", "Translate[A, B - A] ≟ B": "true",
		"Length[UnitVector[u]] ≟ 1": "true", "A + Distance[A, B] UnitVector[Line[A, B]] ≟ B": "true", "abs(B - A) ≟ 2Distance[A, M]": "true",
		"Rotate[B, 3.141592653589793, M] ≟ A": "true", "Dilate[B, 0.3333333333333333, A] ≟ A + u / 3": "true",
		"Rotate[A, 180°] ≟ Dilate[A, -1]": "true", "Dilate[B, 5.0E-1, A] ≟ M": "true",
		"Midpoint[u, A] ≟ M": `.*Midpoint\(a vector, a point\) is not known.*`, "Length[Direction[xAxis]] ≟ 1": ".*known sense.*",
	})
}

func TestGeoGebraMeasures(t *testing.T) {
	expectClaims(t, ggbTriangle+"t c a b = Polygon: A; B; C\nM = Midpoint: A; B\nN = Midpoint: A; C\nD := B + C - A", map[string]string{
		"2Distance[M, N] ≟ a ∧ M ∈ c": "true", "Line[M, N] ⊥ a": "false", "4Area[A, N, M] ≟ t": "true", "Area[A, B, D, C] ≟ 2t": "true",
		"Area[A, B, C, D] ≟ 0": "true", "c Distance[C, Line[A, B]] / 2 ≟ t": "true", "Area[A, M, N] ≟ t / 3": "false",
		"Perimeter[t] ≟ a + b + c": "true", "Segment[A, M] ≟ Segment[M, B]": "true", "AreEqual[Segment[A, M], Segment[M, B]]": "false",
		"AreEqual[c, Segment[B, A]]": "true", "AreCongruent[Segment[A, M], Segment[M, B]]": "true",
		"AreConcyclic[A, B, M, Midpoint[A, M]]": "true", "AreConcurrent[a, Line[M, N], Line[A, a]]": "true", "AreConcurrent[a, Line[M, N], b]": "false",
		"c Distance[C, c] ≟ 2t": "true", "ClosestPoint[c, C] ∈ c": "true", "Distance[D, c] ≟ 1": ".*at its end.*", "AreEqual[a, 2Distance[M, N]]": "true",
		"AreCongruent[t, Polygon[C, B, D]]": "true", "AreCongruent[t, Polygon[A, B, D]]": "false", "c ≟ Line[A, B]": `.*≟\(a segment, a line\).*`,
		"M": ".*a point is not a statement.*",
	})
}

func TestGeoGebraAngles(t *testing.T) {
	angles := func(style string) string {
		return "α = Angle: B; A; C\n" + styled("angle", "α", style) + "β = Angle: C; B; A\n" + styled("angle", "β", style) +
			"γ = Angle: A; C; B\n" + styled("angle", "γ", style) + "δ = Angle: C; A; B\n" + styled("angle", "δ", style)
	}
	for _, style := range []string{`<angleStyle val="1"/>`, `<allowReflexAngle val="false"/>`} {
		expectClaims(t, ggbTriangle+angles(style), map[string]string{
			"α ≟ δ": "true", "α + β + γ ≟ 180°": "true", "α + δ ≟ 360°": "false", "α ≟ β": "false", "α ≟ δ + 360°": "false",
		})
	}
	expectClaims(t, ggbTriangle+angles(`<angleStyle val="0"/>`), map[string]string{
		"α ≟ δ": "false", "α + δ ≟ 360°": "true", "α + δ ≟ 0°": "false", "α + β + γ ≟ 180°": onThisFigure,
		"Angle[Segment[A, B], Ray[A, C]] ≟ α": "true", "Angle[Line[B, A], Line[A, C]] ≟ α": "false",
	})
	expectClaims(t, ggbTriangle+angles(`<angleStyle val="2"/>`), map[string]string{"α ≟ δ": "true", "α + β + γ ≟ 900°": "true", "α + β + γ ≟ 180°": "false"})
	expectClaims(t, ggbTriangle+valued("angle", "φ", "4.71238898038469", `<angleStyle val="1"/>`),
		map[string]string{"Rotate[B, φ, A] ≟ Rotate[B, 90°, A]": "true"})

	mirrored := "Angle[B, A, C] ≟ Angle[C, A, B]"
	expectClaims(t, ggbTriangle, map[string]string{mirrored: "false"})
	expectClaims(t, ggbTriangle, map[string]string{mirrored: "true", "Angle[Rotate[B, 270°, A], A, B] ≟ 270°": "false"},
		"geogebra_defaults2d.xml", "<geogebra><defaults>"+styled("angle", "Angle", `<angleStyle val="1"/>`)+"</defaults></geogebra>")
	expectVerdicts(t, []byte(`<geogebra app="geometry">`+construction(ggbTriangle+"a = Prove: "+mirrored)+"</geogebra>"), map[string]string{"": "true"})
}

func TestGeoGebraPartsOfCurves(t *testing.T) {
	expectClaims(t, ggbTriangle+`d = CircumcircleArc: A; C; B
		P = Point: d @ 4 2
		e = Semicircle: A; B
		Q = Point: e @ 2 2
		R = Point: Mirror[e, Line[A, B]] @ 2 -2
		O = Center: d
		f = CircleArc: O; B; A
		S = Point: f @ 4 2
		T = Point: Mirror[Ray[A, B], A] @ -9 0`, map[string]string{
		"Angle[A, P, B] ≟ Angle[A, C, B]": "true", "Angle[A, Q, B] ≟ 90°": "true", "Angle[A, R, B] ≟ 270°": "true", "Angle[A, R, B] ≟ 90°": "false",
		"P ∈ d": "true", "R ∈ e": "false", "O ∈ d": "false", "Distance[T, A] + Distance[A, B] ≟ Distance[T, B]": "true",
		"e ≟ Semicircle[B, A]": "true", "AreEqual[e, Semicircle[B, A]]": "false", "e ≟ Circle[Midpoint[A, B], A]": `.*≟\(an arc, a circle\).*`,
		"S ∈ CircleSector[O, B, A]": ".*border of a sector.*", "Length[e] ≟ 1": `.*Length\(an arc\).*`,
	})
	for style, want := range map[string]string{"": "true", `<outlyingIntersections val="true"/>`: onThisFigure} {
		expectClaims(t, ggbTriangle+"D @ 2 -1\ns = Segment: A; B\n"+styled("segment", "s", style)+"X = Intersect: s; Line[C, D] @ 1.75 0",
			map[string]string{"Distance[A, X] + Distance[X, B] ≟ s": want})
	}
	for style, want := range map[string]string{"": "false", `<keepTypeOnTransform val="false"/>`: "true"} {
		expectClaims(t, ggbTriangle+"s = Segment: A; B\n"+styled("segment", "s", style), map[string]string{"B ∈ Mirror[s, A]": want})
	}
}

func TestGeoGebraIntersectionsKeepToTheirOwnParts(t *testing.T) {
	const (
		curves    = ggbTriangle + "D @ 6 8\nk = Circle: A; B\ns = Segment: A; D\n"
		onSegment = "X = Intersect: k; s; 1 @ 2.4 3.2\nY = Intersect: s; k; 1 @ 2.4 3.2\n"
		onLine    = "U V = Intersect: k; Line[A, D] @ 2.4 3.2 @ -2.4 -3.2\n"
	)
	for _, lines := range []string{onSegment + onLine, onLine + onSegment} {
		expectClaims(t, curves+lines, map[string]string{
			"U ∈ s": onThisFigure, "Mirror[V, A] ∈ s": onThisFigure, "X ∈ s": "true", "Y ∈ s": "true", "X ≟ Y": "true", "X ≟ U": "true",
			"Midpoint[X, V] ≟ A": "true", "X ≟ ClosestPoint[k, D]": "true",
		})
	}
	expectClaims(t, ggbTriangle+"M = Midpoint: A; B\nX = Intersect: Ray[M, A]; Line[B, C] @ 4 0", map[string]string{
		"Intersect[Ray[A, M], Line[B, C]] ≟ B": "true", "Intersect[Ray[M, A], Line[B, C]] ≟ B": ".*past the end.*", "X ≟ B": "true",
	})
}

func TestGeoGebraValuesThatCoincideOnlyInTheDrawing(t *testing.T) {
	expectClaims(t, `A @ 0 0
		B @ 2 0
		C @ 5 2
		D @ -3 2
		E @ 0 2
		k = Circle: A; B
		l = Line: C; D
		X = Intersect: k; l; 1 @ 0 2
		Y = Intersect: k; l; 2 @ 0 2
		U V = Intersect: k; l @ 0 2 @ 0 2
		T = Intersect: k; Tangent[B, k]; 2 @ 2 0
		f g = Tangent: E; k @ 0 1 -2 @ 0 1 -2`, map[string]string{
		"X ≟ Y": "false", "U ≟ X ∧ V ≟ Y": "true", "Midpoint[X, Y] ≟ ClosestPoint[l, A]": "true", "T ≟ B": "true",
		"Intersect[k, l, 1] ≟ Intersect[k, l, 2]": "false", "f ≟ g": "false", "Mirror[f, Line[A, E]] ≟ g": "true",
	})
}

func TestGeoGebraPointBeyondAnArc(t *testing.T) {
	expectClaims(t, ggbTriangle+"k = Circle: A; B\nP = Point: k @ 0 4\nQ = Point: k @ -4 0\nd = CircleArc: A; B; P\n"+
		"e = CircumcircleArc: A; C; B\nR = Point: Circle[A, C, B] @ 3 -1", map[string]string{
		"Q ∈ d": "false", "P ∈ CircleArc[A, B, Q]": onThisFigure, "R ∈ e": "false", "Q ∈ d ∨ Q ∈ CircleArc[A, P, B]": "true",
		"Q ∈ d ∨ Q ∈ CircleArc[A, Mirror[P, A], B]": onOtherFigure,
	})
}

func TestGeoGebraConicsByFoci(t *testing.T) {
	expectClaims(t, `F @ -3 0
		G @ 3 0
		C @ 0 4
		D @ 3 8
		e = Ellipse: F; G; C
		P = Point: e @ 3 3.2
		h = Hyperbola: F; G; D
		p = Parabola: C; Line[F, G]
		Q = Point: p @ 4 4`, map[string]string{
		"C ∈ e": "true", "D ∈ h": "true", "D ∈ e": "false", "Center[e] ≟ Center[h]": "true", "Mirror[P, Line[F, G]] ∈ e": "true",
		"Distance[Q, C] ≟ Distance[Q, Line[F, G]]": "true", "IsTangent[AngularBisector[F, D, G], h]": "true", "IsTangent[AngularBisector[F, C, G], e]": "false",
		"C ∈ Ellipse[F, G, 1]": ".*Ellipse.* is not known.*",
	})
}

func TestGeoGebraPathParameters(t *testing.T) {
	expectClaims(t, ggbTriangle+valued("numeric", "t", "0.3712345678", "")+`k = Circle: A; B
		P = Point: k; t
		Q = Point: k; t + 0.5
		R = Point: Circle[C, B]; t
		S = Point: k; 0.6180339887498949
		T = Point: k; 2t
		U = Point: k; 1 / 7
		V = Point: LineBisector[A, B]; 0.5 @ 2 0
		W = Point: LineBisector[A, B]; 0.5432198765432 @ 2 0.4`, map[string]string{
		"Point[Segment[A, B], 0.5] ≟ Midpoint[A, B]": "true", "Point[Line[A, B], 0.75] ≟ B": "true", "Point[Ray[A, B], 0.5] ≟ B": "true",
		"Point[Line[A, B], 0.25] ≟ Mirror[B, A]": "true", "Line[Point[Line[A, B], t], Point[Line[A, C], t]] ∥ Line[B, C]": "true",
		"Line[Point[k, 0.5], A] ∥ xAxis": "true", "Angle[Point[k, 0], A, Point[k, 0.25]] ≟ 90°": "true",
		"Midpoint[P, Q] ≟ A": "true", "Line[A, P] ∥ Line[C, R]": "true", "Line[P, S] ⊥ Line[Q, S]": "true", "AreCollinear[A, P, S]": "false",
		"Distance[W, A] ≟ Distance[W, B]": "true", "T ∈ k": ".*tied to that of another.*", "U ∈ k": ".*cannot be expressed.*",
		"V ≟ Midpoint[A, B]": ".*cannot be expressed.*", "Point[Segment[A, B], 2] ≟ B": ".*from 0 to 1.*",
	})
}

func TestGeoGebraNestedChoicesFollowWhatIsMadeOfThem(t *testing.T) {
	expectClaims(t, ggbTriangle+`k = Circle: A; B
		M = Midpoint: Intersect[k, Line[A, B], 1]; A @ -2 0
		N = Midpoint: Intersect[k, Line[A, B], 2]; A @ 2 0
		O = Midpoint: Intersect[k, Line[A, B], 2]; A @ 1 0
		l = Line: Intersect[k, Circle[B, A], 1]; Intersect[k, Circle[B, A], 2] @ 1 0 -2
		d = Distance: A; Intersect[k, Line[A, B], 2]
		`+valued("numeric", "d", "4", ""), map[string]string{
		"N ≟ Midpoint[A, B]": "true", "Midpoint[M, N] ≟ A": "true", "l ≟ LineBisector[A, B]": "true",
		"O ≟ N": ".*depends on O.*but its definition gives.*", "d ≟ 1": ".*two values.*", "Intersect[k, Line[A, C], 1] ∈ k": ".*two values.*",
	})
}

func macro(name, inputs, outputs, lines string) string {
	return `<macro cmdName="` + name + `"><macroInput ` + inputs + `/><macroOutput ` + outputs + `/>` + construction(lines) + "</macro>"
}

func TestGeoGebraMacros(t *testing.T) {
	macros := "<geogebra>" +
		macro("Foot", `a0="B" a1="g"`, `a0="A"`, "B @ 9 9\nf = OrthogonalLine: B; g @ 1 1 1\nA = Intersect: f; g @ 7 7") +
		macro("Feet", `a0="P" a1="Q" a2="R"`, `a0="X" a1="Y"`, "X = Foot: P; Line[Q, R]\nY = Foot: Q; Line[P, R]") +
		macro("Apex", `a0="P" a1="Q"`, `a0="Y"`, "X Y = Intersect: Circle[P, Q]; Circle[Q, P]") +
		macro("Centroid", `a0="P"`, `a0="X"`, valued("numeric", "n", "2", "")+"X = Dilate: P; n; P") +
		macro("Leak", `a0="P"`, `a0="X"`, "X = Midpoint: P; C") +
		macro("Loop", `a0="P"`, `a0="X"`, "X = Midpoint: Loop[P]; Loop[P]") + "</geogebra>"
	expectClaims(t, ggbTriangle+"D E = Feet: A; B; C\nF = Apex: A; B @ 2 -3.4641016151377544\nG = Foot: C; Line[A, B] @ 2 0", map[string]string{
		"AreConcyclic[A, B, D, E]": "true", "D ≟ E": "false", "Distance[F, A] ≟ Distance[F, B]": "true", "F ≟ Rotate[B, -60°, A]": onThisFigure,
		"F ≟ Rotate[B, 60°, A]": onOtherFigure, "Centroid[A] ≟ A": "true", "G ≟ A": ".*depends on G.*but its definition gives.*",
		"Leak[A] ≟ A": ".*C in the macro Leak does not come from its inputs.*", "Loop[A] ≟ A": ".*nested more than 200 deep.*",
		"Foot[A] ≟ A": ".*takes 2 objects.*",
	}, "geogebra_macro.xml", macros)
}

func TestGeoGebraGoalsBesideProve(t *testing.T) {
	text := styled("text", "t", "")
	for lines, want := range map[string]string{
		"p = AreParallel: f; g\nq := f ⊥ g\nr := 2 < 1":                                       "true false",
		"p = AreParallel: f; g\nq = ProveDetails: A ∈ f":                                      "false",
		`t := "Parallel, + ] " + (f ∥ g) + " " + Distance[A, B] + LaTeX[A ∈ g]` + "\n" + text: "true false",
		`t := "So " + Prove[f ∥ g] + (A ∈ g)` + "\n" + text:                                   "true",
		`t = If: AreCollinear[A, B, C]; "yes"; "no"` + "\n" + text:                            "false",
		"t = Relation: f; g": "true", "t = Relation: f; Line[A, B]": "false", "t = Relation: {A, M, B}": "true",
		"t = Relation: Segment[A, M]; Segment[M, B]":                             "true true",
		"t = Relation: Polygon[A, B, C]; A":                                      ".*Relation.* is not known.*",
		styled("button", "b", `<ggbscript val="ZoomIn(2)&#xa;Relation(g, M)"/>`): "true",
		"r := 2 < 1": ".*no thesis.*",
	} {
		data := ggb(t, ggbTriangle+"M = Midpoint: A; B\nf = Line: B; C\ng = Line: M; Midpoint[A, C]\n"+lines)
		expectVerdicts(t, data, map[string]string{"": want})
	}
}
