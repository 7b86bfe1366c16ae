package figure_test

import "testing"

const ggbPolygon = ggbTriangle + "t c a b = Polygon: A; B; C\n"

// Each centre is checked against a construction that defines it.
func TestGeoGebraTriangleCentres(t *testing.T) {
	lines := ggbPolygon + "M = Midpoint: a\nD = ClosestPoint: Line[B, C]; TriangleCenter[A, B, C, 1]\n"
	for _, n := range []string{"1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16", "17", "18", "19", "20", "21", "22"} {
		lines += "X" + n + " = TriangleCenter: A; B; C; " + n + "\n"
	}
	expectClaims(t, lines+"U = Rotate: B; 60°; C\nV = Rotate: B; -60°; C\nk = Circle: A; B; C", map[string]string{
		"Mirror[M, Line[A, X1]] ∈ Line[A, X6]": "true", "D ∈ Line[A, X7]": "true", "Mirror[D, M] ∈ Line[A, X8]": "true",
		"X9 ≟ Dilate[X7, -0.5, X2]": "true", "X10 ≟ Midpoint[X1, X8]": "true", "Distance[X11, X1] ≟ Distance[D, X1] ∧ X11 ∈ Circle[X5, M]": "true",
		"CrossRatio[X1, X5, X11, X12] ≟ -1": "true", "X13 ∈ Line[A, U] ∧ X14 ∈ Line[A, V]": onThisFigure,
		"Distance[X15, A] a ≟ Distance[X15, B] b": "true", "Mirror[X15, k] ≟ X16": "true", "Mirror[X13, Line[A, X1]] ∈ Line[A, X15]": "true",
		"(B + C + U) / 3 ∈ Line[A, X17] ∧ (B + C + V) / 3 ∈ Line[A, X18]": onThisFigure, "AreCollinear[X4, X9, X10, X19]": "true",
		"X20 ≟ Mirror[X4, X3]": "true", "X21 ∈ Line[Centroid[Polygon[X1, B, C]], Center[Circle[X1, B, C]]]": "true",
		"AreCollinear[X22, X2, X3]": "true", "X6 ∈ Line[X2, X3]": "false", "TriangleCenter[A, B, C, 23] ≟ A": ".*known from 1 to 22.*",
		"Trilinear[A, B, C, 1, 1, 1] ≟ X1": "true", "Trilinear[A, B, C, a, b, c] ≟ X6": "true", "Barycenter[{A, B, C}, {a, b, c}] ≟ X1": "true",
		"Barycenter[{A, B}, {1, 3}] ≟ Dilate[B, 3/4, A]": "true",
	})
}

func TestGeoGebraPartsOfConics(t *testing.T) {
	expectClaims(t, `F @ -3 0
		G @ 3 0
		C @ 0 4
		e = Ellipse: F; G; C
		P = Point: e @ 3 3.2
		F1 F2 = Focus: e @ 3 0 @ -3 0
		V1 V2 V3 V4 = Vertex: e @ -5 0 @ 5 0 @ 0 -4 @ 0 4
		d1 d2 = Directrix: e @ 3 0 -25 @ 3 0 25
		u v = Axes: e @ 0 1 0 @ 1 0 0
		V @ 3 3.2
		h = Hyperbola: F; G; V
		s1 s2 = Asymptote: h @ 4 3 0 @ 4 -3 0
		p = Parabola: C; Line[F, G]`, map[string]string{
		"F1 ≟ G ∧ F2 ≟ F": "true", "V1 ∈ e ∧ V3 ∈ e": "true", "V2 ∈ u ∧ V4 ∈ v": "true", "V1 ∈ v": "false",
		"Distance[P, G] ≟ Eccentricity[e] Distance[P, d1]": "true", "Distance[P, F] ≟ Eccentricity[e] Distance[P, d1]": "false",
		"Distance[V3, V4] ≟ 2SecondAxisLength[e]": "true", "Distance[V4, F] ≟ SemiMajorAxisLength[e]": "true",
		"Distance[ClosestPoint[s1, F], Center[h]] ≟ FirstAxisLength[h]": "true", "2Excentricity[h] ≟ Distance[F, G]": "true", "MinorAxis[e] ≟ SecondAxis[h]": "true",
		"P ∈ Diameter[Tangent[P, e], e]": "true", "Vertex[p] ∈ p ∧ IsTangent[SecondAxis[p], p] ∧ Focus[p] ∈ FirstAxis[p]": "true",
		"Focus[Mirror[p, F]] ≟ Mirror[C, F]": "true", "Parameter[p] ≟ 2Distance[Vertex[p], Directrix[p]]": "true",
		"Focus[Conic[F, G, C, P, V3]] ≟ F": ".*Focus.a conic. is not known.*", "Focus[e] ≟ F": ".*two values.*",
	})
}

// Most values are from the examples in GeoGebra's manual.
func TestGeoGebraCoordinates(t *testing.T) {
	expectClaims(t, ggbTriangle+"f := f(x) = x² + x - 1\n"+styled("function", "f", "")+"g := g(x) = x(B) x + y(C)", map[string]string{
		"g(2) ≟ 2x(B) + y(C)":                      "true",
		"Directrix[x^2 - 3x + 3y = 9] ≟ (y = 4.5)": "true", "Parameter[y = x^2 - 3x + 5] ≟ 0.5": "true", "Tangent[(1, 0), x^2] ≟ (y = 2x - 1)": "true",
		"ConjugateDiameter[-4x + 5y = -2, x^2 + 4y^2 + 2x - 8y + 1 = 0] ≟ (5x + 16y = 11)": "true", "Vector[(1, 2)] ⊗ Vector[(4, 5)] ≟ -3": "true",
		"(1, 1) ∈ Conic[2, 3, -8, 4, 2, -3]": "true", "(1, 1) ∈ Conic[2, 3, -8, 4, 2, -2]": "false", "f(2) ≟ 5": "true", "(x(A), f(x(A))) ∈ f": "true",
		"(x(A), y(A)) ≟ A": "true", "(y(A), x(A)) ≟ A": "false", "x(B - A) Slope[Line[A, B]] ≟ y(B) - y(A)": "true", "Slope[2x + 4y = 1] ≟ -0.5": "true",
		"Length[C]² ≟ x(C)² + y(C)²": "true", "Angle[(0, 2)] ≟ 90°": "true", "A ∈ (y = 0)": "false", "Tangent[2, 1 / x] ≟ (x + 4y = 4)": "true",
	})
}

func TestGeoGebraRatiosAndTrigonometry(t *testing.T) {
	expectClaims(t, ggbPolygon+"M = Midpoint: A; B\nP = Point: Line[A, B] @ 1 0\nD @ 5 4\nα = Angle: B; A; C\n"+styled("angle", "α", `<angleStyle val="1"/>`), map[string]string{
		"AffineRatio[A, B, M] ≟ 0.5": "true", "AffineRatio[M, B, A] ≟ -1": "true", "AffineRatio[A, B, C] ≟ 1": ".*not collinear.*",
		"CrossRatio[A, B, P, Mirror[P, Circle[M, A]]] ≟ -1": "true", "a² ≟ b² + c² - 2b c cos(α)": "true", "t ≟ b c sin(α) / 2": "true",
		"t ≟ b c sin(Angle[B, A, C]) / 2": onThisFigure, "cos(2α) ≟ 1 - 2sin(α)²": "true", "tan(45°) ≟ 1": "true", "sin(α) ≟ cos(α)": "false",
		"Area[Circle[M, A]] ≟ π c² / 4": "true", "Circumference[Circle[A, B]] / c ≟ 2π": "true", "Area[Circle[A, 2]] ≟ 4π": "true",
		"Area[Circle[M, A]] ≟ c": ".*is not known.*", "Max[a, b] + Min[a, b] ≟ a + b": "true", "(a² + 2a b + b²)^(1 / 2) ≟ a + b": "true",
		"Centroid[Polygon[A, B, B + C - A, C]] ≟ Midpoint[B, C]": "true", "Centroid[Polygon[A, B, D, C]] ≟ (A + B + C + D) / 4": "false",
		"Stretch[C, c, -1] ≟ Mirror[C, c]": "true", "Distance[M, Circle[A, B]] ≟ c / 2": "true", "Arc[Circle[M, A], A, B] ≟ Semicircle[A, B]": "true",
	})
}

func TestGeoGebraListsAndConditions(t *testing.T) {
	expectClaims(t, ggbPolygon+valued("numeric", "n", "3", "")+valued("boolean", "on", "true", "")+
		"l := {A, B, (A + C) / 2}\nm = Sequence: Rotate[B, k 360° / n, A]; k; 1; n", map[string]string{
		"Element[l, 3] ≟ Midpoint[b]": "true", "l(2) ≟ B": "true", "2Polygon[l] ≟ t": "true", "Sum[m] / Length[m] ≟ A": "true", "m(n) ≟ B": "true",
		"Sum[Sequence[k a, k, 4, 2, -1]] ≟ 9a": "true", "Element[l, 4] ≟ A": ".*undefined.*", "Length[{Intersect[a, Circle[A, B]]}] ≟ 1": ".*all the values.*",
		"If[n < 3, A, on ∧ n ≠ 4, B, C] ≟ B": "true", "If[¬on, A, C] ≟ C": "true", "If[a < b, A, B] ≟ B": ".*depends on the figure.*",
		"Length[Sequence[k, k, 1, 999]] ≟ 1": ".*more than 200 items.*",
	})
}

func TestGeoGebraInequalities(t *testing.T) {
	angles := "α = Angle: B; A; C\n" + styled("angle", "α", `<angleStyle val="1"/>`) + "β = Angle: C; B; A\n" + styled("angle", "β", `<angleStyle val="1"/>`)
	expectClaims(t, ggbPolygon+angles+"D @ 9 9", map[string]string{
		"a < b + c": "true", "abs(b - c) < a < b + c": "true", "a > b + c": "false", "a ≥ b": onThisFigure, "¬(a ≥ b)": onOtherFigure, "a ≠ b + c": "true",
		"Distance[A, D] < c + Distance[B, D]": onThisFigure, "Distance[A, D] ≤ c + Distance[B, D]": "true", "a² + b² + c² ≥ 4sqrt(3) t": "true",
		"Radius[Circle[A, B, C]] ≥ 2Radius[Incircle[A, B, C]]": "true", "α + β < 180°": "true", "α > β → a > b": "true", "α > β → a < b": "false",
		"a ≟ b -> α ≟ β": "true", "IsInRegion[Midpoint[c], Circle[A, B, C]]": "true", "A ≠ Midpoint[a]": "true",
		"Angle[B, A, C] < 90°": ".*may be reflex.*", "¬(a ∥ b)": ".*only a comparison of numbers.*",
	})
}
