package plangeo_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
)

// construction reads a figure in the notation of JGEX, or in Popcorn.
func construction(t testing.TB, text string) openmath.Object {
	t.Helper()
	goal := "true"
	if strings.Contains(text, "?") || strings.Contains(text, "assertion") {
		goal = ""
	}
	figures, err := figure.Read("test", []byte(text), goal)
	if err != nil {
		t.Fatal(err)
	}
	return figures[0]
}

func inquire(t testing.TB, cd, name string, configuration openmath.Object, names ...string) openmath.Object {
	args := []openmath.Object{configuration}
	for _, name := range names {
		args = append(args, openmath.Var(name))
	}
	return phrasebook.Evaluator{}.Evaluate(t.Context(), openmath.Call(cd, name, args...))
}

func attribute(t testing.TB, o openmath.Object, cd, key string) openmath.Object {
	t.Helper()
	a, ok := o.(*openmath.Attribution)
	if !ok {
		t.Fatalf("the answer is %s", popcorn.Readable(o))
	}
	return a.Get(cd, key)
}

func members(o openmath.Object) []openmath.Object {
	items, _ := openmath.Match(openmath.Strip(o), "list1", "list")
	return items
}

func wordsOf(t testing.TB, o openmath.Object) string {
	t.Helper()
	return attribute(t, o, "discovery1", "words").(*openmath.String).Value
}

func factsOf(t testing.TB, answer openmath.Object) (words []string) {
	t.Helper()
	attribute(t, answer, "discovery1", "omitted")
	for _, fact := range members(answer) {
		words = append(words, wordsOf(t, fact))
	}
	return words
}

func unproved(o openmath.Object) openmath.Object {
	return openmath.Attr(o, openmath.Pair("prover1", "method", openmath.Str("random")))
}

const drawnTriangle = "plangeo1.configuration(plangeo1.point(A), plangeo1.point(B), plangeo1.point(C), "

func TestDiscoverFindsAndProves(t *testing.T) {
	for _, test := range []struct{ figure, facts string }{
		{"a b c = triangle; h = on_tline a b c, on_tline b c a", "ab ⊥ ch"},
		{"a b = segment; o = midpoint a b; c = on_circle o a", "ac ⊥ bc"},
		{"a b c d = quadrangle; p = midpoint a b; q = midpoint b c; r = midpoint c d; s = midpoint d a",
			"ac ∥ pq ∥ rs; bd ∥ qr ∥ ps; pq = rs; ps = qr; ac = 2*pq; bd = 2*ps"},
		{"a b c = triangle; m = midpoint b c; n = midpoint c a; g = on_line a m, on_line b n", "ab ∥ mn; ag = 2*mg; bg = 2*ng; ab = 2*mn"},
		{"a b c = ieq_triangle; p = on_circum a b c", "ap and bp meet at 60°; ap and cp meet at 60°"},
		{"a b c = ieq_triangle; p = on_circum a b c; given convex(a, b, p, c) ? find ∠bpc", "∠apb = 60°; ∠apc = 60°"},
		{"a b c = triangle; p = on_circum a b c; d = foot p b c; e = foot p c a; f = foot p a b",
			"d, e, f are collinear; b, p, d, f are concyclic; c, p, d, e are concyclic; a, p, e, f are concyclic"},
		{"a b c = triangle; i = incenter a b c; d = on_line a i, on_circum a b c", "bd = cd = id"},
		{"a b = segment; c = on_line a b; d e = segment; f = on_line d e; x = intersection_ll a e b d; y = intersection_ll a f c d",
			"ce, bf, xy are concurrent"},
		{"a b c = triangle; o = circumcenter a b c; p = on_bline a b, on_bline a c", "o, p are the same point"},
		// The goal selects the triangles that point the same way.
		{"a b c = triangle; d = eq_triangle b c; e = eq_triangle c a; f = eq_triangle a b ? cong a d b e; cong a d c f",
			"ad, be, cf are concurrent; ad = be = cf"},
		{drawnTriangle + "plangeo1.line(u, euclid1.bisector(B, A, C)), plangeo1.line(v, euclid1.bisector(A, B, C)), " +
			"plangeo1.line(w, euclid1.bisector(A, C, B)))", "u, v, w are concurrent"},
		{drawnTriangle + "plangeo1.line(u, plangeo3.perpbisector(A, B)), plangeo1.line(v, plangeo3.perpbisector(B, C)), " +
			"plangeo1.line(w, plangeo3.perpbisector(A, C)), plangeo1.point(O, euclid1.intersection(u, v)))", "u, v, w are concurrent at O"},
		{drawnTriangle + "plangeo3.circle(k, euclid1.circle_on_diameter(A, B)), plangeo1.point(F, euclid1.foot(A, euclid1.line_through(B, C))))",
			"F is on k"},
	} {
		answer := inquire(t, "discovery1", "discover", construction(t, test.figure))
		got, want := slices.Sorted(slices.Values(factsOf(t, answer))), slices.Sorted(strings.SplitSeq(test.facts, "; "))
		if !slices.Equal(got, want) {
			t.Errorf("%s\n got %q\nwant %q", test.figure, got, want)
		}
		for _, fact := range members(answer) {
			proof, ok := attribute(t, attribute(t, fact, "discovery1", "result"), "prover1", "certificate").(*openmath.String)
			if !ok {
				t.Errorf("%s: %s has no certificate", test.figure, wordsOf(t, fact))
			} else if _, err := certificate.Check(t.Context(), []byte(proof.Value)); err != nil {
				t.Errorf("%s: %s: %v", test.figure, wordsOf(t, fact), err)
			}
		}
	}
}

func TestDiscoverRestatesNothing(t *testing.T) {
	for _, clause := range []string{
		"x = midpoint a b; y = on_line a b", "x = foot c a b", "x = reflect c a b", "x = mirror a b", "x = orthocenter a b c",
		"x = circumcenter a b c", "x = on_pline c a b; y = on_pline c a b", "x = on_tline c a b", "x = on_bline a b", "x = on_dia a b",
		"x = on_circle a b; y = on_circle a b; z = on_circle a b", "x = on_circum a b c; y = on_circum a b c", "x = eqdistance a b c",
		"x = parallelogram a b c", "x = psquare a b", "x = eq_triangle a b", "x = lc_tangent a b", "x = intersection_lc c a b",
	} {
		if facts := factsOf(t, inquire(t, "discovery1", "discover", unproved(construction(t, "a b c = triangle; "+clause)))); facts != nil {
			t.Errorf("%s: %q", clause, facts)
		}
	}
	mirrored := drawnTriangle + "plangeo1.line(l, euclid1.reflection(euclid1.line_through(A, B), euclid1.line_through(A, C))))"
	if facts := factsOf(t, inquire(t, "discovery1", "discover", construction(t, mirrored))); facts != nil {
		t.Errorf("a line reflected in another: %q", facts)
	}
	// What holds for the coordinates of a drawing only is no fact.
	square := "a@0_0 b@1_0 c@1_1 d@0_1 = quadrangle; m@0.5_0.5 = on_line a c"
	if facts := factsOf(t, inquire(t, "discovery1", "discover", construction(t, square))); facts != nil {
		t.Errorf("a quadrangle drawn as a square: %q", facts)
	}
}

const fifteenPoints = "a b c = triangle; d = foot a b c; e = foot b c a; f = foot c a b; h = on_line a d, on_line b e; " +
	"k = midpoint b c; l = midpoint c a; m = midpoint a b; p = midpoint a h; q = midpoint b h; r = midpoint c h; " +
	"o = circumcenter a b c; n = midpoint o h"

func TestDiscoverGroupsAndHoldsBack(t *testing.T) {
	configuration := unproved(construction(t, fifteenPoints))
	answer := inquire(t, "discovery1", "discover", configuration)
	facts := factsOf(t, answer)
	for _, want := range []string{"d, e, f, k, l, m, p, q, r are concyclic", "c, f, h, r are collinear", "ak, bl, cm, ho are concurrent"} {
		if !slices.Contains(facts, want) {
			t.Errorf("%q is not among %q", want, facts)
		}
	}
	all := factsOf(t, inquire(t, "discovery1", "discover", openmath.Attr(configuration, openmath.Pair("discovery1", "all", openmath.Sym("logic1", "true")))))
	if omitted := popcorn.Readable(attribute(t, answer, "discovery1", "omitted")); len(facts) > 36 || omitted != fmt.Sprint(len(all)-len(facts)) {
		t.Errorf("%d facts of %d, and %s are said to be left out", len(facts), len(all), omitted)
	}
}

func BenchmarkDiscover(b *testing.B) {
	for _, test := range []struct{ name, figure string }{
		{"nine_point_circle", fifteenPoints},
		{"tritangent_circles", "a b c = triangle; d e f i = incenter2 a b c; k l m j = excenter2 a b c; o = circumcenter a b c; " +
			"p = on_line a i, on_circle o a; x = on_line a i, on_circle i d; y = on_line c j, on_circle j k"},
	} {
		configuration := unproved(construction(b, test.figure))
		b.Run(test.name, func(b *testing.B) {
			for b.Loop() {
				factsOf(b, inquire(b, "discovery1", "discover", configuration))
			}
		})
	}
}
