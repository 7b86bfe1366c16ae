package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// An Incircle is drawn around a centre, to touch the line through two points.
type Incircle struct{ Centre, From, To *Point }

// sketch notes what a picture shows of a term: the curve that it is, or the strokes that explain a point or a length.
func (c *Construction) sketch(t *model.Term, value any) {
	var points []*Point
	for _, arg := range t.Args {
		if p, ok := c.Share(arg).Value.(*Point); ok {
			points = append(points, p)
		}
	}
	switch made := value.(type) {
	case Curve, *Part:
		c.Sketched = append(c.Sketched, made)
	case *Measure:
		if t.Op == "distance" && len(points) == 2 {
			c.sketchSegments(points...)
		}
	case *Point:
		switch {
		case t.Op == "midpoint" && len(points) == 2:
			c.sketchSegments(points...)
		case t.Op == "foot" || t.Op == "orthocenter" || t.Op == "reflection" && len(points) == 2:
			for _, p := range points {
				c.sketchSegments(p, made)
			}
		case (t.Op == "incenter" || t.Op == "excenter") && len(points) == 3:
			c.Sketched = append(c.Sketched, Incircle{made, points[0], points[1]})
		}
	}
}

// sketchSegments draws a segment, or a polygon.
func (c *Construction) sketchSegments(points ...*Point) {
	for i, p := range points {
		c.Sketched = append(c.Sketched, &Part{Op: "segment", From: p, To: points[(i+1)%len(points)]})
	}
}

// HasDrawing reports whether any object has coordinates.
func (c *Construction) HasDrawing() bool {
	return slices.ContainsFunc(c.Assertion.Objects, func(o model.Object) bool { return o.At != nil })
}
