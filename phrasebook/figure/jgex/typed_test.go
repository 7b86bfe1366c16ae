package jgex_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

// outline returns each problem of a text as Popcorn, or as the message of its mistake.
func outline(text, goal string) (problems []string) {
	for _, problem := range jgex.Read("f", []byte(text), goal) {
		if mistake, ok := openmath.Strip(problem).(*openmath.Error); ok {
			problems = append(problems, mistake.Args[0].(*openmath.String).Value)
		} else {
			problems = append(problems, popcorn.Readable(openmath.Strip(problem)))
		}
	}
	return problems
}

func TestTypedProblemsAreTheCleanOnes(t *testing.T) {
	const triangle, halves = "A B C = triangle; ", "A B C = triangle; M = midpoint A B; N = midpoint A C "
	for clean, typed := range map[string][]string{
		halves + "? para M N B C": {
			"\ufeffA, B, C = Triangle\r\nM = Midpoint(A, B);\r\n\tN = MIDPOINT( a, c )\r\n? para MN BC;",
			"ABC = triangle(); M = Midpoint[AB]; N = midpoint A, C ? Parallel(M, N, B, C)",
			"Triangle(A, B, C)\nM = Midpoint(Segment(A, B))\nN = mid A C\nshow MN ∥ BC",
			"Let ABC = triangle\nlet M = Midpoint(A, B)\n\ns = Segment(A, C)\nlet N = Center(s)\nprove para(MN, BC)",
			halves + "? MN||BC", halves + "? mn // bc", halves + "? para M, N, B, C", halves + "? MN parallel BC",
			halves + "? Prove(AreParallel(Line(M, N), Line(B, C)))", halves + "| X = on_line M C ? para M N B C",
		},
		halves + "? coll A M B; perp A B B C; midp N A C": {
			halves + "? coll AMB\nAB ⊥ BC\nMidpoint(N, A, C)", halves + "? Collinear A, MB, AB _|_ BC, N = Midpoint(A, C)",
		},
		triangle + "D = foot A B C; E = reflect A B C; F = mirror A B ? true": {
			triangle + "l = Line(B, C); D = Foot(A, l); E = Reflect(A, BC); F = Reflect(A, B) ? true",
		},
		triangle + "O = circle A B C; P = on_circum A B C, on_tline A B C; Q = on_circle O A ? true": {
			triangle + "O = Circle(A, B, C); P = Intersect(O, Perpendicular(A, BC)); Q = Point(Circle(O, A)) ? true",
			triangle + "k = Circumcircle(ABC); O = Center(k); P = Intersect(k, Altitude(A, Line(B, C))); Q = OnCircle(O, A) ? true",
		},
		"A@1_-2 = free; B = free; C = s_angle A B -30 ? true": {"A = (1, −2); B = Point; C = SAngle(A, B, −30°) ? true"},
		// The exact name comes first.
		"A B = segment; a = free; AB = midpoint a B ? coll a AB A": {"A B = segment; a = free; AB = Midpoint(a, b) ? Collinear(a, AB, A)"},
		// Auxiliary clauses are kept as far as the goal needs them.
		triangle + "M = midpoint A B; N = midpoint A C ? AN = NC": {triangle + "| M = midpoint A B; N = midpoint A C; X = on_dia M N, on_line B C ? AN = NC"},
		triangle + "given |AB| > |AC| ? AB > 0":                   {triangle + "given |AB| > |AC| | M = midpoint A B ? AB > 0"},
	} {
		want := outline(clean, "")
		for _, text := range typed {
			if got := outline(text, ""); !jgex.Recognise([]byte(text)) || len(got) != 1 || got[0] != want[0] || strings.HasPrefix(got[0], "f:") {
				t.Errorf("%q\n got %q\nwant %q", text, got, want)
			}
		}
	}
}

func TestWhatHasTwoReadingsIsRefused(t *testing.T) {
	const triangle = "A B C = triangle; "
	for text, want := range map[string]string{
		triangle + "D = Foot(BC, A) ? true":                              "f:1:23: it is not clear which points belong together",
		triangle + "? para A BC A":                                       "f:1:21: it is not clear which points belong together",
		triangle + "? A ⊥ B C A":                                         "f:1:23: ⊥ needs two points on each side",
		triangle + "AB = free; BC = free ? coll ABC":                     "f:1:47: ABC splits in two ways",
		triangle + "I = incenter ABC ? coll B C IA":                      "f:1:47: the point IA is not defined",
		triangle + "D = midpoint a B; a = free ? true":                   "f:1:32: the point a is not defined",
		triangle + "? rconst A B A C 1,5":                                "f:1:21: rconst is written like",
		triangle + "D = rconst D A B C 2 ? true":                         "f:1:30: the point D is not defined",
		triangle + "D = Foot(A, Circle(B, C)) ? true":                    "f:1:31: Foot takes points, or lines through two points",
		triangle + "D = Midpoint(A, Midpoint(B, C)) ? true":              "f:1:35: Midpoint cannot be an argument",
		triangle + "D = Midpoint(A, B ? true":                            "f:1:31: this bracket is not closed",
		triangle + "given lcompute A B ? true":                           "f:1:25: lcompute asks for a value",
		triangle + "? aequation 1/2 A B A C 0o":                          "f:1:31: aequation takes whole factors only",
		triangle + "? angeq A B A C 1 1 0":                               "f:1:21: the factors of angeq must add up to 0",
		triangle + "? lequation 1 A B A C 0":                             "f:1:21: lequation is written like",
		triangle + "? lequation A B 1 0":                                 "f:1:21: lequation is written like",
		triangle + "| D = midpoint A X ? true":                           "f:1:36: the point X is not defined",
		triangle + "? coll" + strings.Repeat(" A", 300):                  "f:1:426: there are more than 200 arguments",
		triangle + "D = Point" + strings.Repeat("(", 50) + "AB ? true":   "f:1:49: there are more than 200 arguments, or 20 brackets",
		triangle + strings.Repeat("given AB > 0; ", 3000) + "? AB > 0.5": "f:1:28005: the problem has more than 2000 clauses",
	} {
		if got := outline(text, ""); len(got) != 1 || !strings.HasPrefix(got[0], want) {
			t.Errorf("%.80q\n got %.200q\nwant %q", text, got, want)
		}
	}
	if got := outline(triangle, "AB > AC; find AB"); got[0] != "<goal>:1:10: find must be the only goal" {
		t.Errorf("got %q", got)
	}
}

func TestAProblemThatBreaksOffSparesTheNext(t *testing.T) {
	const next = "c a s e = quadrangle ? coll a s e"
	for _, end := range []string{";", " ?", ",", "; x =", "; x = midpoint(a", " ? coll a", " ? coll a b (", " ? ab +"} {
		for _, title := range []string{"\nsecond\n", "\n\nCyclic case\n"} {
			text := "first\nc a s e = quadrangle" + end + title + next
			problems := jgex.Read("f", []byte(text), "")
			if got := outline(text, ""); len(got) != 2 || !strings.HasPrefix(got[0], "f:2:") || got[1] != outline(next, "")[0] ||
				(answer{object: problems[1]}).text("name") != strings.TrimSpace(title) {
				t.Errorf("%q reads as %q", text, got)
			}
		}
	}
}

// FuzzTyped is the reader alone, which is far quicker than FuzzRead.
func FuzzTyped(f *testing.F) {
	f.Add("n\nTriangle(A, B, C)\nk = Circle(ABC); l = Line(A, BC)\nX = Intersect(k, l), AX ⊥ BC | M = Midpoint[A, X]\nshow M = Midpoint(AX)", "not coll MAB")
	f.Add("a@0_0 = ; b@1_0 =\nc@0_1 = distseq a b a c 1 -1, angeq a b a c 1 -1 90, cyclic_with_centers a b c 1 ? distmeq b c a b 2 -2 1/2", "AB || Line(A, C)")
	f.Add("A = (1, 2); B = Point; C = Point(Ray(A, B)); let s = |AB|; given s > 1 ? lequation 1 a b * a b -1 a c 0; acompute AB AC", "aequation 2 a b a c pi/2")
	f.Fuzz(func(t *testing.T, text, goal string) {
		jgex.Recognise([]byte(text))
		_, _ = jgex.GoalAbout(goal, []string{"A", "B", "C"}) // only a panic is a fault
		for _, problem := range jgex.Read("f", []byte(text), strings.ToValidUTF8(goal, "?")) {
			mistake, failed := openmath.Strip(problem).(*openmath.Error)
			if failed && !hasPlace.MatchString(mistake.Args[0].(*openmath.String).Value) {
				t.Error(popcorn.Readable(mistake))
			}
		}
	})
}

var hasPlace = regexp.MustCompile(`^(f|<goal>):[1-9]\d*:[1-9]\d*: `)
