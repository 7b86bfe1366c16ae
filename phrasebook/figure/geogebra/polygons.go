package geogebra

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

func (r *reader) sides(vertices []*value) (sides []*value) {
	for i, vertex := range vertices {
		sides = append(sides, r.Segment(vertex, vertices[(i+1)%len(vertices)]))
	}
	return sides
}

// regularPolygon has as outputs the polygon, its sides, and then its new vertices. It keeps as many of each as it ever
// had, and those that are left over are undefined.
func (c invocation) regularPolygon(p, q *value, n int) outcome {
	if n < 3 || n > 12 {
		drawing.Refuse("a regular polygon must have from 3 to 12 sides")
	}
	vertices, inner := []*value{p, q}, drawing.HalfTurns(big.NewRat(int64(2-n), int64(n)))
	for i := 2; i < n; i++ {
		vertices = append(vertices, c.Rotate(vertices[i-2], vertices[i-1], inner))
	}
	if c.count > 1 && (c.count < 2*n-1 || c.count%2 == 0) {
		drawing.Refuse("a regular polygon with %d sides cannot have %d results", n, c.count)
	}
	spare := make([]*value, max(0, (c.count+1)/2-n))
	return outputs(slices.Concat([]*value{{Kind: drawing.Polygon, Points: vertices}}, c.sides(vertices), spare, vertices[2:], spare)...)
}

func (c invocation) angleOfPolygon(vertices []*value, i int) *value {
	n := len(vertices)
	if i >= n {
		drawing.Refuse("it is undefined in the drawing")
	}
	angle := c.Corner(vertices[(i+1)%n], vertices[i], vertices[(i+n-1)%n])
	if c.name == "InteriorAngles" {
		return c.InRange(angle, drawing.NotReflex)
	}
	return angle
}
