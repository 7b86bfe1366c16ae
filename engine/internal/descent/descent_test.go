package descent

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/poly"
)

func TestRoots(t *testing.T) {
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
	for _, c := range []struct{ coefficients, roots []float64 }{
		{[]float64{3, -2}, []float64{1.5}},
		{[]float64{6, -5, 1}, []float64{2, 3}},
		{[]float64{1, 0, 1}, nil},
		{[]float64{-8, 0, 0, 1}, []float64{2}},
		{[]float64{4, 0, -5, 0, 1}, []float64{-2, -1, 1, 2}},
		{[]float64{1, 1, 0}, nil},
		{[]float64{math.Inf(1), 1, math.Inf(1)}, nil},
	} {
		if roots, gap := Roots(c.coefficients); !slices.EqualFunc(roots, c.roots, near) || !(0 <= gap && gap <= 1) {
			t.Errorf("%v: the roots %v and the gap %v", c.coefficients, roots, gap)
		}
	}
}

func TestMinimizeFollowsACurvedValley(t *testing.T) {
	p := NewPoly(poly.MustRing(0, "x", "y").MustParse("100*(y-x^2)^2 + (3-x)^2 - 1/10^6"))
	point, height := Minimize(func(at []float64) float64 {
		value, _ := p.At(at)
		return value / (1 + math.Abs(value))
	}, 2, 1, rand.New(rand.NewPCG(1, 1)))
	if height >= 0 || math.Abs(point[1]-9) > 0.01 {
		t.Errorf("the height %g at %v", height, point)
	}
}
