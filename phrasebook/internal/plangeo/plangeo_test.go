package plangeo_test

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

// geometric reads Popcorn in which the symbols of geometry go without their dictionaries, and A@(1, 2) draws A there.
func geometric(t *testing.T, text string) openmath.Object {
	t.Helper()
	text = regexp.MustCompile(`(\w+)@(\([^)]*\))`).ReplaceAllString(text, "$1, set_affine_coordinates($1, linalg2.vector$2)")
	text = regexp.MustCompile(`[\w.]+\(`).ReplaceAllStringFunc(text, func(call string) string {
		for _, cd := range []string{"plangeo1", "plangeo2", "plangeo3", "plangeo4", "plangeo5", "plangeo6", "euclid1"} {
			if _, found := phrasebook.Lookup(cd, strings.TrimSuffix(call, "(")); found {
				return cd + "." + call
			}
		}
		return call
	})
	return evaltest.Parse(t, text)
}

func attributeOf(result openmath.Object, key string) openmath.Object {
	if a, ok := result.(*openmath.Attribution); ok {
		return a.Get("prover1", key)
	}
	return nil
}

// summary gives a result's verdict, and what else is unusual about it.
func summary(result openmath.Object) string {
	if failure, ok := result.(*openmath.Error); ok {
		return popcorn.Readable(failure)
	}
	text := openmath.Strip(result).(*openmath.Symbol).Name
	for _, key := range []string{"evidence", "on_figure", "reason"} {
		if o := attributeOf(result, key); o != nil && !openmath.Equal(o, openmath.Str("certified")) {
			text += " " + key + "=" + popcorn.Readable(o)
		}
	}
	if !openmath.Equal(attributeOf(result, "method"), openmath.Str("construction")) {
		text += " as polynomials"
	}
	return text
}

func TestGeometricAssertions(t *testing.T) {
	const (
		ab       = "point(A), point(B), "
		triangle = ab + "point(C, not are_on_line(A, B, C)), "
		round    = triangle + "circle(k, incident(A, k), incident(k, B), incident(C, k)), "
		circles  = "point(O), point(P), circle(k, center(k, O)), circle(m, center(m, P)), "
		five     = triangle + "point(D), point(E), conic(q, incident(q, A), incident(q, B), incident(q, C), incident(q, D), incident(q, E)), "
		meet     = "intersection(line_through("
	)
	for _, test := range []struct{ configuration, thesis, want string }{
		// Lines as objects, with incidence in either order, and declared in any order.
		{triangle + "line(a, incident(B, a), incident(a, C)), line(b, incident(b, A), incident(C, b)), line(g, incident(A, g), perpendicular(g, a)), " +
			"line(h, incident(B, h), perpendicular(b, h)), point(H, incident(H, g), incident(h, H))", "perpendicular(segment(C, H), halfline(A, B))", "true"},
		{"point(X, incident(X, l), incident(X, m)), line(l), line(m, perpendicular(l, m)), configuration(point(A, incident(A, l)), point(B, incident(B, m)))",
			"distance(A, X)^2 + distance(B, X)^2 = distance(A, B)^2", "true"},
		{triangle + "point(G, center_of_gravity(A, B, C)), point(M, is_midpoint(M, B, C))", "distance(A, G)/distance(G, M) = 2 and incident(G, segment(A, M))", "true"},
		{triangle + "point(M, midpoint(segment(B, C))), point(D, is_midpoint(M, A, D))", "parallel(segment(A, B), segment(C, D))", "true"},
		{triangle + "point(D)", "are_concurrent(perpbisector(A, B), perpbisector(B, C), perpbisector(segment(C, A)))", "true"},
		{triangle + "point(D)", "are_concurrent(perpbisector(A, B), perpbisector(B, C), perpbisector(C, D))", "false"},
		{triangle + "line(s, altitude(A, line_through(B, C)))", "incident(orthocenter(A, B, C), s)", "true_on_parts on_figure=true"},
		{triangle + "line(s, perpline(A, line_through(B, C)))", "incident(orthocenter(A, B, C), s)", "true"},
		{triangle + "point(I, incenter(A, B, C))", "distance(I, line_through(A, B)) = distance(line_through(A, C), I)", "true"},
		{triangle + "point(D, incident(D, bisector(corner(B, A, C))), incident(D, segment(B, C)))", "distance(B, D)*distance(A, C) = distance(D, C)*distance(A, B)", "true"},
		{triangle + "line(l, incident(C, l), parallel(l, segment(A, B)))", "distance(l, line_through(A, B)) = distance(A, l)", "true"},

		// Circles.
		{round + "point(D, incident(D, k))", "are_on_circle(A, B, C, D) and distance(center_of(k), D) = radius_of(k)", "true"},
		{round + "line(l, incident(A, l), tangent(l, k))", "line_angle(l, segment(A, B)) = line_angle(segment(C, A), segment(C, B))", "true"},
		{round + "point(P), line(l, incident(P, l), tangent(l, k)), point(T, incident(T, l), incident(T, k))", "incident(T, polarline(P, k))", "true"},
		{round + "point(P), line(l, incident(P, l), tangent(l, k)), line(m, incident(P, m), tangent(m, k), not (l = m))",
			"reflection(l, line_through(P, center_of(k))) = m", "true"},
		{round + "point(P), point(Q, incident(Q, polarline(P, k)))", "incident(P, polarline(Q, k))", "true"},
		{round + "line(l, incident(l, C)), point(D, other_intersection(k, l, C))", "are_on_circle(A, B, C, D) and incident(D, l)", "true"},
		{round + "point(P)", "incident(reflection(P, k), polarline(P, k))", "true"},
		{round + "line(l, tangent(l, k)), line(m, tangent(m, k), parallel(l, m), not (l = m))", "distance(l, m) = 2*radius_of(k)", "true"},
		{round + "point(D, incident(D, k))", "angle(corner(A, C, B)) = angle(corner(A, D, B))", "true_on_parts on_figure=true"},
		{ab + "circle(k, incident(A, k), incident(B, k)), point(C, incident(C, arc(k, A, B))), point(D, incident(D, arc(k, A, B)))",
			"angle(corner(A, C, B)) = angle(corner(halfline(D, A), halfline(D, B)))", "true"},
		{round + "point(O, center(k, O))", "angle(corner(A, O, B)) = 2*angle(corner(A, C, B))", "true"},
		{triangle + "point(D)", "angle(corner(B, A, C)) + angle(corner(C, B, A)) + angle(corner(A, C, B)) = pi", "true"},
		{round + "point(D, incident(D, k))", "distance(A, C)*distance(B, D) = distance(A, B)*distance(C, D) + distance(B, C)*distance(D, A)", "true_on_parts on_figure=true"},
		{triangle + "circle(k, tangent(line_through(A, B), k), tangent(line_through(B, C), k), tangent(line_through(C, A), k))",
			"tangent(k, circle_through(midpoint(A, B), midpoint(B, C), midpoint(C, A)))", "true"},
		{circles + "point(Q), circle(n, center(n, Q))", "are_concurrent(radical_axis(k, m), radical_axis(m, n), radical_axis(n, k))", "true"},
		{circles + "line(l, tangent(l, k), tangent(l, m))", "distance(O, l)/distance(P, l) = radius_of(k)/radius_of(m)", "true"},
		{circles + "line(l, inner_tangent(k, m))", "incident(intersection(l, line_through(O, P)), segment(O, P))", "true"},
		{circles + "line(l, outer_tangent(k, m))", "incident(intersection(l, line_through(O, P)), segment(O, P))", "false"},
		{ab + "circle(k, center(k, A)), circle(m, center(m, B), tangent(m, k))", "distance(A, B) = radius_of(k) + radius_of(m)", "true_on_parts on_figure=true"},
		{ab + "point(X, distance(X, A) = 2*distance(X, B))", "perpendicular(segment(X, dilation(B, A, 2)), segment(X, dilation(B, A, 2/3)))", "true"},
		{triangle + "point(D, rotation(B, A, angle(corner(B, A, C))))", "incident(D, halfline(A, C))", "true"},
		{round + "circle(m, translation(k, A, B))", "incident(B, m) and radius_of(m) = radius_of(k)", "true"},

		// Lengths with a unit.
		{"point(O), circle(k, center(k, O), radius(k, 1)), point(A, incident(A, k)), point(B, reflection(A, O))", "distance(A, B) = 2", "true"},
		{ab + "point(M, midpoint(A, B))", "distance(A, B) = (2 + 1/10^30)*distance(A, M)", "false"},
		{ab + "point(C)", "distance(A, B) = 1", "false"},
		{"point(A), point(B, distance(A, B) = 3), point(C, distance(A, C) = 4, perpendicular(segment(A, B), segment(A, C)))", "distance(B, C) = 5", "true"},
		{"point(A), point(B, distance(A, B) = 0.1), point(C, rotation(B, A, pi/2))", "distance(B, C) = root(2, 2)/10", "true"},

		// Conics.
		{five + "point(F, incident(F, q))", "are_on_line(" + meet + "A, B), line_through(D, E)), " + meet + "B, C), line_through(E, F)), " + meet + "C, D), line_through(F, A)))", "true"},
		{five + "point(F, set1.in(F, q))", "are_on_conic(F, E, D, C, B, A)", "true"},
		{five + "point(F)", "are_on_conic(A, B, C, D, E, F)", "false"},
		{five + "point(P), point(Q, incident(Q, polarline(P, q)))", "incident(P, polarline(Q, q)) and tangent(polarline(A, q), q)", "true"},
		{five + "line(l), point(X, incident(X, l), incident(X, q)), point(Y, incident(Y, l), incident(Y, q))", "are_on_conic(A, B, C, D, X, Y)", "true"},

		// The drawing selects a branch, for a line too.
		{"point(A@(0, 0)), point(B@(4, 0)), point(C@(6, 1), incident(C, line_through(A, B)))", "distance(A, B) + distance(B, C) = distance(A, C)", "true_on_parts on_figure=true"},
		{"point(A@(0, 0)), point(B@(4, 0)), point(C@(2, 1), incident(C, line_through(A, B)))", "distance(A, B) + distance(B, C) = distance(A, C)", "true_on_parts on_figure=false"},
		{"point(O@(0, 0)), point(P@(9, 0)), circle(k@(0, 0, 2), center(k, O)), circle(m@(9, 0, 1), center(m, P)), line(l@(0, 1, -2), tangent(l, k), tangent(l, m))",
			"incident(intersection(l, line_through(O, P)), segment(O, P))", "true_on_parts on_figure=false"},

		// What is a construction in another order, or in none.
		{triangle + "perpendicular(segment(A, B), segment(A, C)), point(M, midpoint(B, C))", "distance(M, A) = distance(M, B)", "true"},
		{triangle + "point(M, midpoint(B, C), distance(M, A) = distance(M, B))", "perpendicular(segment(A, B), segment(A, C))", "true"},
		{triangle + "point(M, midpoint(B, C), distance(M, A) = distance(M, B))", "distance(A, B) = distance(A, C)", "false"},
		{triangle + "distance(A, midpoint(B, C)) = distance(B, midpoint(A, C))", "distance(C, A) = distance(C, B)", "true as polynomials"},
		{triangle + "distance(A, midpoint(B, C)) = distance(B, midpoint(A, C))", "distance(A, B) = distance(A, C)", "false as polynomials"},
		{"point(A@(0, 0)), point(B@(u, 0)), point(C@(0, v))", "perpendicular(segment(A, B), segment(A, C))", "true as polynomials"},

		{ab + "line(l, incident(A, l), incident(Z, l))", "incident(B, l)", "l: Z is not defined"},
		{ab + "point(C)", "distance(A, B) = (((3^64)^64)^64)^64", "a constant has more than"},
		{ab + "point(A)", "A = B", "A is declared twice"},
		{ab + "point(M, midpoint(A, line_through(A, B)))", "A = M", "M: line_through(A, B) is not a point"},
		{ab + "point(C)", "not (A = B)", "true_on_parts on_figure=true as polynomials"},
		{ab + "point(C)", "distance(A, B) < transc1.exp(1)", "transc1.exp cannot be used"},
		{ab + "point(C)", "distance(A, B) + distance(B, C) >= distance(A, C)", "true as polynomials"},
		{ab + "point(C)", "logic1.implies(is_acute(A, B, C), area(A, B, C) > 0)", "true as polynomials"},
		{ab + "point(C)", "angle(corner(A, B, C)) = 1", "1 is not an angle"},
		{ab + "point(C)", "midpoint(A, B)", "is not a statement"},
		{ab + "point(C, euclid1.middle(A, B))", "A = C", "unexpected_symbol"},
		{ab + "point(C@(1, 2, 0))", "A = C", "points at infinity"},
	} {
		text := "assertion(configuration(" + test.configuration + "), " + test.thesis + ")"
		got := summary(phrasebook.Evaluator{}.Prove(t.Context(), geometric(t, text), nil))
		wantedError := strings.Contains(got, "error") && strings.Contains(got, test.want) && len(test.want) > 12
		if got != test.want && !wantedError {
			t.Errorf("%s\n got %s\nwant %s", text, got, test.want)
		}
	}
}

// The conditions, as objects, can be put back into the configuration.
func TestConditionsAsObjects(t *testing.T) {
	const points = "point(A), point(B), point(C), point(D), point(X, incident(X, line_through(A, C)), incident(X, line_through(B, D)))"
	result := phrasebook.Evaluator{}.Prove(t.Context(), geometric(t, "assertion(configuration("+points+"), are_on_line(X, midpoint(A, C), A))"), nil)
	words, objects := popcorn.Readable(attributeOf(result, "conditions")), popcorn.Readable(attributeOf(result, "nondegenerate"))
	if words != `["AC is not parallel to BD"]` || !openmath.Equal(evaltest.Parse(t, objects), geometric(t, "[not parallel(line_through(A, C), line_through(B, D))]")) {
		t.Errorf("the conditions are %s, and as objects %s", words, objects)
	}
}

func TestDrawFollowsTheDrawing(t *testing.T) {
	figure := phrasebook.Evaluate(t.Context(), geometric(t, "draw(configuration(point(A@(1, 1)), point(B@(4, 5)), circle(k, center(k, A), incident(B, k)), "+
		"point(P@(1, -7), incident(P, k)), line(l, line_through(A, P)), point(Q@(0, 9), incident(Q, k), incident(Q, l))))"))
	rows, _ := openmath.Match(figure, "list1", "list")
	want := [][]float64{{1, 1}, {4, 5}, {1, 1, 5}, {1, -4}, {1, 0, -1}, {1, 6}}
	if len(rows) != len(want) {
		t.Fatal(popcorn.Readable(figure))
	}
	for i, row := range rows {
		items, _ := openmath.Match(row, "list1", "list")
		for j, x := range want[i] {
			if got := items[j+1].(*openmath.Float).Value; math.Abs(got-x) > 1e-9 && (i != 4 || math.Abs(got+x) > 1e-9) {
				t.Errorf("%s, want %v", popcorn.Readable(row), want[i])
			}
		}
	}
}

func TestPictureKeepsNamesAsText(t *testing.T) {
	const name = `</text><script>&`
	assertion := geometric(t, "assertion(configuration(point(A), point(B), point(M, midpoint(A, B))), distance(A, M) = distance(M, B))")
	var rename func(o openmath.Object) openmath.Object
	rename = func(o openmath.Object) openmath.Object {
		if openmath.Equal(o, openmath.Var("M")) {
			return openmath.Var(name)
		}
		return openmath.Map(o, rename)
	}
	result := phrasebook.Evaluator{}.Prove(t.Context(), openmath.Attr(rename(assertion),
		openmath.Pair("prover1", "draw", openmath.Sym("logic1", "true")), openmath.Pair("prover1", "name", openmath.Str(name+"\nclaim false"))), nil)
	if got := summary(result); got != "true" {
		t.Fatal(got)
	}
	decoder, labels := xml.NewDecoder(strings.NewReader(attributeOf(result, "svg").(*openmath.String).Value)), 0
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && string(text) == name {
			labels++
		}
	}
	if labels != 1 {
		t.Errorf("%d labels read %q, want 1", labels, name)
	}
}
