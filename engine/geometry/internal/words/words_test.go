package words

import (
	"fmt"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func TestTerms(t *testing.T) {
	for term, want := range map[string]string{
		"foot(P, line_through(A, B1))":    "the foot from P on AB1",
		"line_through(Top, A)":            "(Top, A)",
		"line_through(midpoint(A, B), C)": "(the midpoint of AB, C)",
		"external_bisector(A, B, C)":      "the external bisector of angle ABC",
		"foot(P)":                         "foot(P)",
	} {
		if got := Of(modeltest.Term(term)); got != want {
			t.Errorf("%s: got %q, want %q", term, got, want)
		}
	}
}

func TestOnlyABisectorIsCalledOne(t *testing.T) {
	for lines, want := range map[string]string{
		"BA BX BX BC": "the bisector of angle ABC through X",
		"XB AB CB BX": "the bisector of angle ABC through X",
		"BA BX BC BX": "the locus of X on which the angle from BA to BX equals the angle from BC to BX",
		"BA BX CX CB": "the locus of X on which the angle from BA to BX equals the angle from CX to CB",
		"XA XB XB XC": "the locus of X on which the angle from XA to XB equals the angle from XB to XC",
		"DA BX BX BC": "the locus of X on which the angle from DA to BX equals the angle from BX to BC",
	} {
		var args []any
		for l := range strings.FieldsSeq(lines) {
			args = append(args, "line_through("+l[:1]+", "+l[1:]+")")
		}
		if got := Of(modeltest.Term(fmt.Sprintf("locus(X, eq(line_angle(%s, %s), line_angle(%s, %s)))", args...))); got != want {
			t.Errorf("%s: got %q, want %q", lines, got, want)
		}
	}
}

func TestDenials(t *testing.T) {
	for statement, want := range map[string]string{
		"are_on_line(A, B, C)": "A, B, C are not collinear",
		"eq(A, B)":             "A and B are distinct",
		"parallel(line_through(A, B), line_through(C, D))": "AB is not parallel to CD",
		"incident(P, circle_through(A, B, C))":             "P is not on circle ABC",
	} {
		if got := Denial(modeltest.Term(statement)); got != want {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}
