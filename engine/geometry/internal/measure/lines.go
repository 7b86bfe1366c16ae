package measure

import (
	"math"
	"math/cmplx"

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
