package measure

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// lineAngle returns the angle from one line to another, from 0 to below π. It is NaN unless each joins declared points.
func (p Points) lineAngle(from, to *model.Term) float64 {
	u, v := p.arguments(from), p.arguments(to)
	if !model.IsJoin(from) || !model.IsJoin(to) || len(u) != 2 || len(v) != 2 {
		return math.NaN()
	}
	theta := math.Mod(cmplx.Phase((v[1]-v[0])/(u[1]-u[0]))+math.Pi, math.Pi)
	if math.Sin(theta) < tolerance {
		return 0
	}
	return theta
}

// incidence is Holds for lines that are parallel or perpendicular, and for the points z being collinear or equal.
func (p Points) incidence(t *model.Term, z []complex128) (holds, known bool) {
	switch {
	case t.Op == "are_on_line":
		return !slices.ContainsFunc(z, func(u complex128) bool {
			return slices.ContainsFunc(z, func(v complex128) bool { return Compare(area(z[0], u, v), 0) != 0 })
		}), z != nil
	case len(t.Args) != 2:
		return false, false
	case t.Op == "eq":
		return Compare(cmplx.Abs(z[0]-z[1]), 0) == 0, true
	}
	theta := p.lineAngle(t.Args[0], t.Args[1])
	return theta == 0 && t.Op == "parallel" || Compare(theta, math.Pi/2) == 0 && t.Op == "perpendicular", !math.IsNaN(theta)
}
