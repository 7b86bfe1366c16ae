package jgex_test

import (
	"fmt"
	"math/cmplx"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
	"github.com/omcas/omcas/testdata/testenv"
)

// brief returns a certified verdict, or the values that were found, or else all of an answer.
func (a answer) brief() string {
	if a.text("evidence") != "certified" {
		return a.String()
	}
	intervals, _ := openmath.Match(a.get("values"), "list1", "list")
	var texts []string
	for _, interval := range intervals {
		call := interval.(*openmath.Application)
		low, high := answer{object: call.Args[0]}.text("text"), answer{object: call.Args[1]}.text("text")
		if ends := strings.TrimPrefix(call.Head.(*openmath.Symbol).Name, "interval_"); low != high {
			low = map[byte]string{'c': "[", 'o': "("}[ends[0]] + low + ", " + high + map[byte]string{'c': "]", 'o': ")"}[ends[1]]
		}
		texts = append(texts, low)
	}
	if texts == nil {
		return a.verdict
	}
	return strings.Join(texts, " or ")
}

func TestFormulasAreDecided(t *testing.T) {
	const (
		triangle = "A B C = triangle"
		radii    = triangle + "; let R = circumradius(A,B,C), r = inradius(A,B,C)"
		square   = "A B = segment; C D = square A B"
	)
	for text, want := range map[string]string{
		radii + " ? R >= 2r":     "true",
		radii + " ? R > 2r":      "true_on_parts",
		radii + " ? R >= 2.001r": "true_on_parts",
		radii + " ? R < 2r":      "false",
		radii + " ? find R/r":    "[2, )",

		triangle + " ? AB + BC != AC":                                                        "true",
		triangle + " ? sin(A/2) sin(B/2) sin(C/2) ≤ 1/8":                                     "true",
		triangle + " ? cot A + cot B + cot C >= √3":                                          "true",
		triangle + " ? sin 2A + sin 2B + sin 2C = 4 sin A sin B sin C":                       "true",
		triangle + " ? sin A = sin B":                                                        "false",
		triangle + " ? sin(A/3) < 7/8":                                                       "true",
		triangle + "; given BC >= AB, BC >= AC ? ∠A > 59°":                                   "true",
		triangle + "; given BC >= AB, BC >= AC ? ∠A > 60°":                                   "true_on_parts",
		triangle + "; given BC >= AB, BC >= AC ? find 90° - ∠A/2":                            "(0, 60]",
		triangle + "; given AB = 3, AC = 5 ? BC = ?":                                         "(2, 8)",
		triangle + "; given ∠A = 30°, AB = 8, BC = 5 ? find AC":                              "-3+4*sqrt(3) or 3+4*sqrt(3)",
		triangle + "; given ∠A = 30°, AB = 8, BC = 5 ? AC = 3 + 4√3":                         "true_on_parts",
		triangle + "; given acute A B C; O = circle A B C ? find ∠BOC/∠BAC":                  "2",
		triangle + "; O = circle A B C ? ∠BOC = 2∠BAC":                                       "true_on_parts",
		triangle + "; D E = trisect A B C ? ∠ABD = ∠ABC/3":                                   "true",
		triangle + "; J = excenter A B C ? ∠BJC = 90° - ∠A/2":                                "true",
		"A B C = r_triangle; given AB = 3, AC = 4 ? find ∠ABC":                               "180*arccos(3/5)/pi",
		square + "; E = eq_triangle A B ? find ∠DEC":                                         "30 or 150",
		square + "; E = eq_triangle A B; given inside(E,A,B,C,D) ? ∠DEC = ?":                 "150",
		square + " ? find AC/AB":                                                             "sqrt(2)",
		triangle + " ? 0° = 360°":                                                            "false",
		"A B C D = quadrangle; given cyclic A B C D, convex A B C D ? AC*BD = AB*CD + AD*BC": "true",
		// The special figure is not left out: P may be A.
		"O A = segment; P = on_circle O A ? PA > 0": "true_on_parts",

		square + "; E = on_line B C; given between(E,B,C); F = angle_bisector E A D, on_line C D ? AE = BE + DF":             "true",
		triangle + "; E = angle_bisector A B C, on_line A C; F = angle_bisector A C B, on_line A B; given BE = CF ? AB = AC": "true",

		triangle + "; given AB = 1, BC = 1, CA = 5 ? perp A B B C": "contradictory",
		triangle + "; given AB + BC = AC ? AB = BC":                "contradictory",
		triangle + "; given coll A B C ? AB = BC":                  "contradictory",
		triangle + "; given AB > AC, ∠B > ∠C ? find AB/AC":         "contradictory",

		triangle + "; given AB = AC ? BC/(AB - AC) > 0": "the goal is defined in no figure",
		triangle + "; let s = AB; let s = AC ? s > 0":   "test:1:35: s is defined twice",
		triangle + "; given AB > AD; D = free ? AB > 0": "test:1:30: AD is not a length: the point D is not defined",
		triangle + "; AB > AC":                          `test:1:19: a goal begins with`,
	} {
		got := prove(t.Context(), jgex.Read("test", []byte(text), "")[0], "").brief()
		if got != want && (len(want) <= 25 || !strings.Contains(got, want)) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestFormulasMayTakeSeveralLines(t *testing.T) {
	const lines = "first\nA B C = triangle\nlet s = AB +\n  BC\ngiven acute(A,B,C)\n? s > AC\ns < 9AC\nEuler: R > r\nA B C = triangle; AB/AC = ?\n" +
		"third\nA B C = triangle\nfind AB"
	want := []string{
		"A B C = triangle; given acute(A,B,C) ? AB + BC > AC; AB + BC < 9*AC", "A B C = triangle ? find AB/AC", "A B C = triangle ? find AB",
	}
	got := jgex.Read("test", []byte(lines), "")
	for i, text := range want {
		if len(got) != len(want) || !openmath.Equal(openmath.Strip(got[i]), openmath.Strip(jgex.Read("test", []byte(text), "")[0])) {
			t.Fatalf("got %d problems, and not %s", len(got), text)
		}
	}
}

// The table over the reals and the compiler of constructions have separate formulas. A figure that the first gives must
// be where the second draws it.
func TestRealFiguresFollowTheirConstructions(t *testing.T) {
	for _, clause := range []string{
		"x = foot c a b", "x = reflect c a b", "x = orthocenter a b c", "x = circle a b c", "x = incenter a b c", "x = excenter a b c",
		"x = nsquare a c", "x = shift a b c", "x = on_circum a b c", "x = on_dia b c, on_line a b", "x = on_bline a c, on_pline c a b",
		"x = eqdistance a b c, on_tline a b c", "x = s_angle a b 50, s_angle b a -20", "x = angle_mirror a b c, on_line a c",
		"x = on_aline a b a c b, on_line b c", "x = on_opline c a, on_circle c b", "x = intersection_cc a b c", "x = intersection_lc b a c",
		"x y = trisect a b c", "x y = tangent c a b", "x y = cc_tangent0 a b c b", "o = circle a b c; x y z i = 2l1c a b c o",
	} {
		failing := placesIn(prove(t.Context(), jgex.Read("test", []byte("a b c = triangle; given ac > ab; "+clause+" ? ax < 0"), "")[0], "").get("failing_figure"))
		placed := regexp.MustCompile(`(^|; )[a-z ]+ =`).ReplaceAllStringFunc("a b c = triangle; "+clause, func(names string) string {
			return regexp.MustCompile(`[a-z]`).ReplaceAllStringFunc(names, func(name string) string {
				return fmt.Sprintf("%s@%v_%v", name, real(failing[name]), imag(failing[name]))
			})
		})
		drawn := placesIn(prove(t.Context(), jgex.Read("test", []byte(placed+" ? true"), "")[0], "random").get("figure"))
		for name, at := range failing {
			if !(cmplx.Abs(drawn[name]-at) < 1e-6) {
				t.Errorf("%s: %s is at %v, and is drawn at %v", placed, name, at, drawn[name])
			}
		}
		if len(failing) < 4 {
			t.Errorf("%s: there is no counterexample", clause)
		}
	}
}

func placesIn(figure object) map[string]complex128 {
	places := map[string]complex128{}
	rows, _ := openmath.Match(figure, "list1", "list")
	for _, row := range rows {
		if items, _ := openmath.Match(row, "list1", "list"); len(items) == 3 {
			places[items[0].(*openmath.Variable).Name] = complex(items[1].(*openmath.Float).Value, items[2].(*openmath.Float).Value)
		}
	}
	return places
}

func TestFormulasOfTheCorpus(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes some seconds")
	}
	folder := testenv.Corpus(t, "constructions")
	problems, err := os.ReadFile(filepath.Join(folder, "formulas.txt"))
	table, missing := os.ReadFile(filepath.Join(folder, "formulas.tsv"))
	if err != nil || missing != nil {
		t.Fatal(err, missing)
	}
	spelling := strings.NewReplacer("inf", "", "(1+sqrt(5))/2", "1/2+sqrt(5)/2")
	for _, problem := range jgex.Read("formulas.txt", problems, "") {
		a := prove(t.Context(), problem, "")
		got := strings.NewReplacer("true_on_parts", "not_true", "false", "not_true").Replace(a.brief())
		if !strings.Contains(spelling.Replace(string(table)), "\n"+a.name+"\t"+got+"\n") {
			t.Errorf("%s: %s", a.name, got)
		}
	}
}
