package plangeo_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
)

func certificatesOf(t *testing.T, locus openmath.Object) (texts []string) {
	t.Helper()
	for _, text := range members(attribute(t, locus, "discovery1", "certificates")) {
		texts = append(texts, text.(*openmath.String).Value)
	}
	return texts
}

func TestLocusCertificatesAreAboutTheirFigures(t *testing.T) {
	const apex = "a@0_0 b@4_0 = segment; c@2_3.5 = eq_triangle a b; p@0_4 = on_circle a b; "
	for _, test := range []struct {
		figure, names, says string
		// other has changes to the figure after which the certificate is not about it.
		other []string
	}{
		{apex + "m = midpoint p c", "m", "point c: c = (2, (2 * root(3, 2)))", []string{"c@2_3.5", "c@2_-3.5", "b@4_0", "b@5_0", "midpoint p c", "midpoint p b"}},
		{apex + "q@1_3 = on_line p b; r@4_2 = on_circle q a; m = midpoint r c", "m p", "r = rotation(of a about q", []string{"q@1_3", "q@2_2"}},
		{apex + "q@1_3 = on_tline p a p; r@3_3 = eqdistance q a b; m = midpoint r c", "m p", "q = foot(of (", []string{"q@1_3", "q@2_3"}},
		{apex + "q = foot p a b", "qc", "show (2, (2 * root(3, 2))) is incident with line(q, c)", []string{"foot p a b", "foot p a c"}},
		{sidesFrom + "? perp c a c b", "", "c is on the curve x^2+y^2-6*x = 0", []string{"perp c a c b", "perp c a a b", "b@6_0", "b@7_0"}},
	} {
		cd, symbol := "discovery1", "locus"
		if test.names == "" {
			cd, symbol = "directives1", "explore"
		}
		texts := certificatesOf(t, inquire(t, cd, symbol, construction(t, test.figure), strings.Fields(test.names)...))
		if len(texts) == 0 {
			t.Fatalf("%s has no certificate", test.figure)
		}
		report, err := certificate.Check(t.Context(), []byte(texts[0]))
		if err != nil || !strings.Contains(strings.Join(report.Statement, "\n"), test.says) {
			t.Fatalf("%s: %v, in %+v", test.figure, err, report)
		}
		if err := (phrasebook.Evaluator{}).Match(t.Context(), report, construction(t, test.figure)); err != nil {
			t.Errorf("%s: %v", test.figure, err)
		}
		for i := 0; i < len(test.other); i += 2 {
			other := construction(t, strings.Replace(test.figure, test.other[i], test.other[i+1], 1))
			if err := (phrasebook.Evaluator{}).Match(t.Context(), report, other); !errors.As(err, new(*certificate.Mismatch)) {
				t.Errorf("%s with %s: got %v", test.figure, test.other[i+1], err)
			}
		}
	}
}

func TestTheRandomMethodGivesNoCertificate(t *testing.T) {
	locus := inquire(t, "discovery1", "locus", unproved(construction(t, onCircle+"; m = midpoint p f")))
	if evidence := attribute(t, locus, "prover1", "evidence"); !openmath.Equal(evidence, openmath.Str("probable")) || certificatesOf(t, locus) != nil {
		t.Errorf("the evidence is %v", evidence)
	}
}
