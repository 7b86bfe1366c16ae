package cartesian

import (
	"math/big"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
	"github.com/omcas/omcas/engine/poly"
)

func translate(t *testing.T, text string) *System {
	t.Helper()
	placed, _ := WithAxes(modeltest.Assertion(text))
	s, err := Polynomials(t.Context(), placed)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestPolynomialsVanishInAFigure(t *testing.T) {
	s := translate(t, "A; B; C: not(are_on_line(A, B, C)); F: eq(F, foot(A, line_through(B, C))) ? incident(F, circle_on_diameter(A, B))")
	vanish := func(polys []*poly.Poly, fy int64) bool {
		var point []*big.Rat
		for _, name := range s.Ring.Names() {
			point = append(point, big.NewRat(map[string]int64{"B_x": 100, "C_y": 75, "F_x": 36, "F_y": fy}[name], 1))
		}
		return !slices.ContainsFunc(polys, func(p *poly.Poly) bool { return p.Eval(point).Sign() != 0 })
	}
	if !vanish(s.Zero, 48) || !vanish(s.Thesis, 48) || vanish(s.NotAllZero[0], 48) {
		t.Errorf("the foot of the altitude does not meet %v, %v and %v", s.Zero, s.NotAllZero, s.Thesis)
	}
	if vanish(s.Zero, -48) || vanish(s.Thesis, 47) {
		t.Errorf("another point meets %v or %v", s.Zero, s.Thesis)
	}
}

func TestOrderIsKeptOverTheRealsAlone(t *testing.T) {
	s := translate(t, "A; B; P: incident(P, segment(A, B)) ? are_on_line(A, B, P)")
	if !LosesOrder(s, false) || LosesOrder(s, true) || len(Statement(s, true).Given) <= len(Statement(s, false).Given) {
		t.Errorf("over the reals the hypotheses are %v", Statement(s, true).Given)
	}
	if LosesOrder(translate(t, "A; B; P: incident(P, line_through(A, B)) ? are_on_line(A, B, P)"), false) {
		t.Error("a line is taken to have an order")
	}
}
