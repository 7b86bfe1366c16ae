package ordering

import (
	"fmt"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func TestOrders(t *testing.T) {
	a := modeltest.Assertion("A @ 0 0; B @ 2 0; C; P: incident(P, line_through(A, B)): perpendicular(line_through(C, P), line_through(A, B)): " +
		"eq(distance(P, A), distance(P, C)) ? eq(A, B)")
	s := certify.Pose(a)
	orders := slices.Collect(Orders(s))
	if want := "[A B line_through(A, B) P line_through(C, P) C]"; len(orders) == 0 || fmt.Sprint(orders[0]) != want {
		t.Fatalf("the orders are %v, want %s first", orders, want)
	}
	s.Order = orders[0]
	if line := Apply(a, s).Objects[2]; !slices.Equal(line.At, []float64{0, 2, 0}) {
		t.Errorf("the line is drawn at %v", line.At)
	}
}

func TestNoOrderWhereNoneOrThePosedOneCountsRight(t *testing.T) {
	for _, text := range []string{
		"A; B; P: is_midpoint(P, A, B): eq(distance(P, A), distance(A, B)) ? eq(A, B)",
		"A; B; C; P: are_on_line(A, B, P): are_on_line(A, C, P) ? eq(A, P)",
	} {
		if orders := slices.Collect(Orders(certify.Pose(modeltest.Assertion(text)))); orders != nil {
			t.Errorf("%s has the orders %v", text, orders)
		}
	}
}
