package formula

import (
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

func newScope(t testing.TB) *Scope {
	s := &Scope{Points: []string{"A", "B", "C", "A1", "B'", "P", "PP", "m", "n"}, Triangles: [][3]string{{"A", "B", "C"}}}
	for _, clause := range []string{"a = BC", "b = CA", "R = circumradius(A,B,C)", "r = inradius(A,B,C)"} {
		if mistake := s.Let(clause); mistake != nil {
			t.Fatal(mistake)
		}
	}
	return s
}

func TestTextbookFormsMeanWhatThePlainOnesDo(t *testing.T) {
	for typed, plain := range map[string]string{
		"R ≥ 2r":                      "circumradius(A,B,C) >= 2*inradius(A,B,C)",
		"4Rr² ≠ 0":                    "4*(R*r^2) != 0",
		"a² + b² − 2ab·cos C ⩽ 1":     "a^2 + b^2 - 2*(a*b)*cos(angle(A,C,B)) <= 1",
		"[ABC] < 3√3/4":               "area(A,B,C) < 3*sqrt(3)/4",
		"√3 a = a(b + 1)":             "sqrt(3)*a = a*(b + 1)",
		"∠ABC = 60deg":                "angle(A,B,C) = 60°",
		"∠B = ∠(A, B, C)":             "angle(C,B,A) = angle(A,B,C)",
		"sin²A + sin 2B = sin(C/2)":   "sin(∠BAC)^2 + sin(2*∠CBA) = sin(∠ACB/2)",
		"|AB| == ||a| - b|":           "abs(dist(A,B)) = abs(abs(a) - b)",
		"A1B′ > MN":                   "dist(A1,B') > dist(m,n)",
		"dist(a, b) > 0.125":          "AB > 1/8",
		"-a^2 = 2^3^2":                "-(a^2) = 512",
		"a^(3/2) <> a**-1":            "sqrt(a)^3 != a^(-1)",
		"acute A B C":                 "acute(A,B,C)",
		"inside(P, A, B, C)":          "inside(p,a,b,c)",
		"perimeter ABC > area(ABCm)":  "perimeter(A,B,C) > area(A,B,C,m)",
		"angle(A,B,C) - ∠BAC/2 > 0":   "∠ABC - ∠BAC/2 > 0",
		"∠ABC/∠BAC = 2":               "angle(A,B,C)/angle(B,A,C) = 2",
		"tan(π/4 - ∠ABC) = cot(1.5°)": "tan(pi/4 - ∠ABC) = cot(1.5deg)",
	} {
		got, mistake := newScope(t).Statement(typed)
		want, other := newScope(t).Statement(plain)
		if mistake != nil || other != nil {
			t.Errorf("%s: %v, %v", typed, mistake, other)
		} else if !openmath.Equal(got, want) {
			t.Errorf("%s\n got %s\nwant %s", typed, popcorn.Readable(got), popcorn.Readable(want))
		}
	}
}

func TestFormulasUseStandardSymbols(t *testing.T) {
	got, mistake := newScope(t).Statement("1 < sqrt(AB)/cos(60°) <= 2")
	const middle = "root(distance(A,B),2)/cos(1/3*pi)"
	if text := regexp.MustCompile(`\s|plangeo3\.`).ReplaceAllString(popcorn.Readable(got), ""); mistake != nil || text != "1<"+middle+"and"+middle+"<=2" {
		t.Errorf("got %s, %v", text, mistake)
	}
}

// The bar marks the place of the mistake.
func TestMistakesHaveTheirPlace(t *testing.T) {
	for marked, want := range map[string]string{
		"AB + ¦AX > 0":         "the point X is not defined",
		"angle(A,¦X,C) > 0":    "the point X is not defined",
		"¦PPP > 0":             "splits in two ways",
		"AB ¦< ∠ABC":           "compared with an angle",
		"∠ABC ¦= 60":           "write degrees like 60°",
		"∠ABC ¦+ AB > 0":       "in a sum with an angle",
		"AB¦*∠ABC > 0":         "only by a rational number",
		"¦sin(AB) > 0":         "takes an angle",
		"¦A > 0":               "is a point",
		"¦ac > 0":              "no let clause defines it",
		"ab/4¦R > 0":           "not clear what divides",
		"1¦/ab > 0":            "not clear what divides",
		"√¦ab > 0":             "under the root",
		"sin A¦/2 > 0":         "not clear what is divided",
		"AB¦/(1 - 1) > 0":      "division by zero",
		"AB¦^AB > 0":           "an exponent must be",
		"¦area(A,B) > 0":       "takes 3 or more points",
		"¦perimter(A,B,C) > 0": "did you mean perimeter?",
		"(AB + 1 ¦> 0":         `expected ")"`,
		"AB + BC¦":             "begin with find",
		"AB > ¦":               "expected a quantity",
		"AB > 2 ¦3":            "unexpected",
		"AB > ¦1.2.3":          "is not a number",
		"1 + ¦acute(A,B,C)":    "is a statement",
	} {
		before, after, _ := strings.Cut(marked, "¦")
		if _, mistake := newScope(t).Statement(before + after); mistake == nil || mistake.At != len([]rune(before)) || !strings.Contains(mistake.Reason, want) {
			t.Errorf("%s: got %#v, want %q", marked, mistake, want)
		}
	}
}

func TestNamedQuantitiesCannotGrowWithoutBound(t *testing.T) {
	s, name := newScope(t), "a"
	for range 20 {
		if s.Let(name+"x = "+name+" + "+name) != nil {
			return
		}
		name += "x"
	}
	t.Error("a formula of a million symbols was accepted")
}

func FuzzStatement(f *testing.F) {
	f.Add("1 < sin²A + |[ABC]/√(2Rr)|^(1/3) ≤ ∠A1B'P/60°")
	f.Add("between(P, A, B)")
	f.Fuzz(func(t *testing.T, text string) {
		if o, mistake := newScope(t).Statement(text); (o == nil) == (mistake == nil) || mistake != nil && mistake.At > len([]rune(text)) {
			t.Errorf("%q: %v, %#v", text, o, mistake)
		}
	})
}
