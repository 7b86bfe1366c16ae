package jgex_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

func TestSpellingsOfOneProblem(t *testing.T) {
	want := jgex.Read("f", []byte("it\na b c = triangle a b c; d = parallelogram a b c d; e = s_angle a b e 30 ? para a b c d\n"), "")
	for _, text := range []string{
		"it\na b c = triangle; d = parallelogram a b c; e = s_angle a b 30 ? para a b c d",
		"\ufeffit\r\n\r\na b c=triangle;d=parallelogram d a b c;\te = s_angle a b e 1pi/6;?para a b c d\r\n",
		"# a comment\n  it  \na, b, c = triangle;\n  d = parallelogram a b c; # more\n  e = s_angle a b e 30°\n  ? para\u00a0a b c d",
		"it\na b c = triangle\nd = parallelogram a b c\n\ne = s_angle a b 30\n? para a b c d",
		"it\na b c = triangle; d = parallelogram a b c\n# next\ne = s_angle a b 30 ?\npara a b c d;\n",
	} {
		if got := jgex.Read("f", []byte(text), ""); !jgex.Recognise([]byte(text)) || len(got) != 1 || !openmath.Equal(got[0], want[0]) {
			t.Errorf("%q reads as %s", text, popcorn.Readable(got[0]))
		}
	}
}

// A line break neither splits a problem, nor joins two, nor turns a goal into the name of the next problem.
func TestLinesOfProblems(t *testing.T) {
	const first, second = "a b = segment; m = midpoint a b", "a b c = triangle ? coll a b c"
	for text, want := range map[string]string{
		"a b = segment\nc = free\nm = midpoint a c ? coll a m c":    "a b = segment; c = free; m = midpoint a c ? coll a m c",
		first + " ? coll a m b\ncong a b a m\n" + second:            first + " ? coll a m b; cong a b a m\n" + second,
		first + " ? coll a m b;\n" + second:                         first + " ? coll a m b\n" + second,
		first + " ? coll a m b;\nnext\n" + second:                   first + " ? coll a m b\nnext\n" + second,
		first + "\n" + second:                                       first + " ? true\n" + second,
		first + "\n\nx y = segment ? true":                          first + " ? true\nx y = segment ? true",
		first + "\nn = on_line a b\n  , on_bline a b ? same m n":    first + "; n = on_line a b, on_bline a b ? same m n",
		first + "; n = on_line a b,\n  on_bline a b ? same m n":     first + "; n = on_line a b, on_bline a b ? same m n",
		first + " ? coll a m b\ncircle theorem\n" + second + "\n\n": first + " ? coll a m b\n\ncircle theorem\n" + second,
	} {
		goal := map[bool]string{true: "true"}[strings.Contains(want, "? true")]
		got, wanted := jgex.Read("f", []byte(text), goal), jgex.Read("f", []byte(want), goal)
		if !slices.EqualFunc(got, wanted, openmath.Equal) || strings.Contains(popcorn.Readable(got[0]), "moreerrors") {
			t.Errorf("%q reads as %d problems, the first %s", text, len(got), popcorn.Readable(got[0]))
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"a b = segment; m = midpiont a b ? coll a b m":           `f:1:20: unknown construction "midpiont"; did you mean midpoint?`,
		"a b = segment; m = midpoint a x ? coll a b m":           "f:1:31: the point x is not defined",
		"a b = segment ? coll a b m":                             "f:1:26: the point m is not defined",
		"a b = segment; a = free ? coll a b a":                   "f:1:16: the point a is defined twice",
		"a b = segment; m n = midpoint a b ? coll a b m":         "f:1:22: midpoint makes 1 point(s), and the clause names 2",
		"a b = segment; m = midpoint a ? coll a b m":             "f:1:20: midpoint takes 3 arguments",
		"a b = segment; m = midpoint a m b ? coll a b m":         "f:1:29: expected a new point",
		"a b = segment; m = on_line m m a ? coll a b m":          "f:1:30: the point m is not defined",
		"a b = segment; m = s_angle a b m 1e9 ? coll a b m":      `f:1:34: "1e9" is not a number`,
		"a b = segment; m = s_angle m a b 30 ? coll a b m":       "f:1:28: the point m is not defined",
		"a b = segment\nm = free\nm = midpoint a b ? coll a b m": "f:3:1: the point m is defined twice",
		"a b = segment\nm = midpoint a b\ncoll a b m":            `f:3:1: a goal begins with "?"`,
		"a@1 b = segment ? coll a b a":                           "f:1:1: the coordinates of a are not two numbers",
		"a@1_NaN b = segment ? coll a b a":                       "f:1:1: the coordinates of a are not two numbers",
		"a b = segment; midpoint a b ? coll a b a":               "f:1:16: expected a clause",
		"a b = segment":                                        "f:1:7: the problem has no goal",
		"a b = segment ? cog a b a b":                          `f:1:17: unknown goal "cog"; did you mean cong?`,
		"a b = segment ? perp a b a":                           `f:1:17: perp is written like "perp a b c d"`,
		"a b = segment ? rconst a b a b 1/0":                   `f:1:32: "1/0" is not a number`,
		"a b = segment ? rconst a b a b -1":                    "f:1:32: a ratio must be positive",
		"lonely\nnext\na b = segment ? cong a b b a":           `f:1:1: no construction follows the name "lonely"`,
		"first\na b = segment ? cong a b b a\nx y ; z ? coll ": "f:3:1: no construction follows",
	} {
		var got string
		for _, problem := range jgex.Read("f", []byte(text), "") {
			if mistake, ok := openmath.Strip(problem).(*openmath.Error); ok {
				got += mistake.Args[0].(*openmath.String).Value
			}
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q\n got %q\nwant %q", text, got, want)
		}
	}
}

func TestRecognise(t *testing.T) {
	for text, want := range map[string]bool{
		"a b c = triangle":                        true,
		"name\np = fre p ? coll p p p":            true,
		"theorem t\ngiven x = circle\nshow x = 1": false,
		"x = y + 1\ny = x - 1":                    false,
		"M = Midpoint(A, B)\nshow line A M B":     false,
		"a@0_0 = ; b@1_0 = diff a b":              true,
		"# a b c = triangle\nx = 1":               false,
		"":                                        false,
	} {
		if jgex.Recognise([]byte(text)) != want {
			t.Errorf("Recognise(%q) is not %v", text, want)
		}
	}
}

// FuzzRead checks that any text gives assertions or errors, and that the prover answers those without a fault of its own.
func FuzzRead(f *testing.F) {
	f.Add("n\na@0_1 b c = triangle; x y z i = incenter2 a b c; d = s_angle a b d 1pi/3, on_circle i x ? cyclic x y z d", "")
	f.Add("o a w b = quadrangle; x y z i = cc_tangent o a w b; p q = trisect o a w ? rconst x y z i 1 1", "aconst x y o x 90o")
	f.Add("Triangle(A, B, C); k = Circle(ABC); l = Line(A, BC); X = Intersect(k, l) | M = Midpoint[A, X] ? MA ⊥ Line(k, M), not coll MAB", "AX || BC")
	f.Add("a@0_0 = ; b@1_0 =\nc@0_1 = distseq a b a c 1 -1, angeq a b a c 1 -1 90, cyclic_with_centers a b c 1 ? distmeq b c a b 2 -2 1/2", "")
	f.Add("a b c = acute_triangle ? lequation 1 a b * a b -1 a c 0; aequation 2 a b a c 1pi/2; sameclock a b c b c a; acompute a b a c", "")
	for _, c := range jgex.Constructions() {
		names := strings.NewReplacer("degrees", "45", "ratio", "2", "length", "2", "A", "p", "B", "q", "C", "r", "D", "s", "E", "t").Replace(c.Parameters)
		made := strings.Join(strings.FieldsFunc(c.Parameters, func(r rune) bool { return r > 'Z' || r == ' ' }), " ")
		made = strings.NewReplacer("A", "p", "B", "q", "C", "r", "D", "s", "E", "t").Replace(made)
		f.Add("a b c d e = pentagon; f m n o w = pentagon; "+made+" = "+c.Name+" "+names+" ? cong a b c "+made[:1], "")
	}
	f.Fuzz(func(t *testing.T, text, goal string) {
		jgex.Recognise([]byte(text))
		for _, problem := range jgex.Read("f", []byte(text), goal) {
			ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
			a := prove(ctx, problem, "auto")
			cancel()
			if s := a.String(); strings.Contains(s, "moreerrors.unexpected") || strings.HasPrefix(a.text("reason"), "the checker refused") {
				t.Fatal(s)
			}
		}
	})
}
