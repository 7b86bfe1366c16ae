package certificate_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
)

func TestALocusIsPutInWords(t *testing.T) {
	for name, want := range map[string]string{
		"ellipse":  "point a: a = (-3, 0)",
		"astroid":  "show the point where line(x, y) touches its envelope is on the curve x^6+3*x^4*y^2+3*x^2*y^4+y^6-48*x^4+336*x^2*y^2-48*y^4+768*x^2+768*y^2-4096 = 0",
		"cardioid": "its figure has about o = (0, 0), a = (2, 0), p = (1.80803, -0.855)",
		"foci":     "point p: p is on the curve 16*x^2+25*y^2-400 = 0",
		"sixty":    "c = (0.491451, 4.12102)",
	} {
		report, err := certificate.Check(t.Context(), readSample(t, "loci/"+name))
		if err != nil || report.Locus() == nil || !strings.Contains(strings.Join(report.Statement, "\n"), want) {
			t.Errorf("%s: %v, in %+v", name, err, report)
		}
	}
}

func wantRefused(t *testing.T, what, text string) {
	t.Helper()
	if _, err := certificate.Check(t.Context(), []byte(text)); !errors.As(err, new(*certificate.Error)) {
		t.Errorf("%s: got %v", what, err)
	}
}

// TestALocusWithAnotherNumberIsRefused changes each coefficient and exponent, and each place that matters.
func TestALocusWithAnotherNumberIsRefused(t *testing.T) {
	group, number := regexp.MustCompile(`(term|point_at)\([^)]*\)`), regexp.MustCompile(`[0-9]+`)
	for _, name := range []string{"ellipse", "astroid", "cardioid", "foci", "sixty"} {
		text := string(readSample(t, "loci/"+name))
		for _, span := range group.FindAllStringIndex(text, -1) {
			for i, at := range number.FindAllStringIndex(text[span[0]:span[1]], -1) {
				// The astroid's b gives just the direction of an axis.
				if end := span[0] + at[1]; text[span[0]:span[1]] != "point_at(0, 4)" || i == 0 {
					wantRefused(t, name+": "+text[span[0]:end]+"1", text[:end]+"1"+text[end:])
				}
			}
		}
	}
}

func TestALocusWithAnotherArgumentIsRefused(t *testing.T) {
	for _, test := range []struct{ name, what, old, new string }{
		{"foci", "a length that is negative", "#7 at (5.", "#7 at (-5."},
		{"foci", "the other sign of a distance", "plus(distance", "minus(distance"},
		{"foci", "a figure far from the curve", "#4 at (0.", "#4 at (10."},
		{"foci", "a figure that is not put on the curve", "#5 at (3.952407157805+0i)\n", ""},
		{"foci", "a claim about all figures", "claim true_on_figure\n\none figure: holds\nprecision 512", "claim true\n\nall figures: holds"},
		{"foci", "a counterexample", "claim true_on_figure\n\none figure: holds", "claim not_true\n\none figure: fails"},
		{"sixty", "a figure on the conjugate circle", "#4 at (4.", "#4 at (-4."},
		{"cardioid", "a point that is not the contact", "cases -2*", "cases -3*"},
		{"cardioid", "a second freedom", "point p; incident(p, circle_around(o, a))", "point p"},
		{"ellipse", "a still point that is free", "point f; eq(f, point_at(3, 0))", "point f"},
		{"ellipse", "a coordinate that is not real", "point_at(3, 0)", "point_at(3, root(-1, 2))"},
		{"ellipse", "a coordinate that is no constant", "point_at(3, 0)", "point_at(3, distance(a, b))"},
	} {
		text := string(readSample(t, "loci/"+test.name))
		if !strings.Contains(text, test.old) {
			t.Fatalf("%s has no %q", test.name, test.old)
		}
		wantRefused(t, test.what, strings.Replace(text, test.old, test.new, 1))
	}
}
