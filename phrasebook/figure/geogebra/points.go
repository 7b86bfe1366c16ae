package geogebra

import (
	"math/big"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

func (c invocation) point() *value {
	switch a := c.args; {
	case c.is("Point", "pv"):
		return c.shifted(a[0], a[1])
	case c.is("Midpoint", "pp"):
		return c.Midpoint(a[0], a[1])
	case c.is("Midpoint", "s"), c.is("Center", "s"):
		return c.Midpoint(a[0].Points[0], a[0].Points[1])
	case c.is("Midpoint", "q"), c.is("Center", "q"):
		return c.Centre(a[0])
	case c.is("Centroid", "g"):
		return c.centroid(a[0].Points)
	case c.is("Trilinear", "pppmmm"):
		return c.trilinear(a[:3], a[3:])
	case c.is("Stretch", "plm"):
		return c.Dilate(a[0], c.Foot(a[0], a[1]), c.Measure(a[2]))
	case (c.is("Vertex", "gn") || c.is("Vertex", "sn")) && a[1].Integer() >= 1 && a[1].Integer() <= len(a[0].Points):
		return a[0].Points[a[1].Integer()-1]
	case c.is("ClosestPoint", "lp"):
		return c.closestPoint(a[0], a[1])
	case c.is("ClosestPoint", "cp") && !a[0].IsPart():
		return c.Radial(a[1], a[0])
	case c.is("TriangleCenter", "pppn"):
		return c.triangleCentre(a[0], a[1], a[2], a[3].Integer())
	case c.is("Polar", "lq"):
		return c.Pole(a[0], a[1])
	}
	return nil
}

// closestPoint returns the foot on a line. On a segment or a ray that is right only while it is between the ends.
func (r *reader) closestPoint(l, p *value) *value {
	foot, part := r.Foot(p, l), *l
	if !l.IsPart() {
		return foot
	}
	if part.Prolonged = false; r.IsBeyond(foot, &part) {
		drawing.Refuse("the nearest point of a segment or a ray is at its end: use the whole line")
	}
	foot.Note = "is the nearest point of a segment or a ray, and is taken to stay between its ends."
	return r.Within(foot, &part)
}

func (r *reader) shifted(p, vector *value) *value { return r.AsPoint(r.Calculate('+', p, vector)) }

// intersections are undefined past the end of a segment, a ray or an arc, unless the file has one there.
func (r *reader) intersections(a, b *value, number int) outcome {
	meet := r.Intersections(a, b)
	within := r.chosen(drawing.Choice{Positions: meet.Positions, Pick: func(at *value) *value { return r.Within(meet.Pick(at), a, b) }}, number)
	return func(i int, at *value) *value {
		p := within(i, at)
		if isBeyond := r.IsBeyond(p, a) || r.IsBeyond(p, b); isBeyond && at == nil {
			drawing.Refuse("an intersection is undefined in the drawing: it lies past the end of a segment, a ray or an arc")
		} else if isBeyond && !p.IsNamed() {
			p.Note = "is taken on the whole curves, since the file has it past an end."
		}
		return p
	}
}

func placeOf(at *value) complex128 {
	if at == nil || at.Kind != drawing.Point {
		drawing.Refuse("the file does not say where a point on an object is: give it a name")
	}
	return at.Z
}

// pointAtParameter follows the manual's page on PathParameter.
func (r *reader) pointAtParameter(path, parameter, at *value) *value {
	t := parameter.Fraction()
	isMoved := path.IsSegment() && parameter == r.slid
	if t == nil && !isMoved || parameter.Size < 0 || parameter.Size > 1 {
		drawing.Refuse("its parameter is not a constant from 0 to 1")
	}
	// The way from the first point to the second, x, has the parameter x / (1 + |x|) on a ray.
	of := r.where("t", parameter)
	switch {
	case path.IsSegment():
		return r.Along(path, parameter)
	case path.Kind == drawing.Line && path.IsPart():
		return r.Along(path, of("t/(1 - t)"))
	case path.Kind == drawing.Line && path.Points != nil:
		return r.Along(path, of("(2t - 1)/(1 - abs(2t - 1))"))
	case path.Kind == drawing.Circle && !path.IsPart():
		return r.Around(path, new(big.Rat).Sub(t, big.NewRat(1, 2)))
	}
	return r.Anywhere(path, placeOf(at), parameter.Size)
}
