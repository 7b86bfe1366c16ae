package coordinates

import (
	"maps"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// Place returns where a solution has a declared object, in floating point: x, y of a point; a, b, c of the line
// ax + by + c = 0; x, y and the radius of a circle. No claim rests on it.
func (t *Translation) Place(name string, values map[string]float64) []float64 {
	at := func(p polynomial) (sum float64) {
		for _, m := range slices.Sorted(maps.Keys(p)) {
			term, _ := p[m].Float64()
			for _, v := range []byte(m) {
				term *= values[t.names[v]]
			}
			sum += term
		}
		return sum
	}
	s := t.shapes[steps.Name(name).String()]
	x, y := at(s.at.x), at(s.at.y)
	switch s.kind {
	case steps.Point:
		return []float64{x, y}
	case steps.Circle:
		return []float64{x, y, math.Sqrt(at(s.square))}
	}
	a, b := -at(s.direction.y), at(s.direction.x)
	size := math.Hypot(a, b)
	return []float64{a / size, b / size, -(a*x + b*y) / size}
}
