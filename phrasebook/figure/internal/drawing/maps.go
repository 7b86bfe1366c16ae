package drawing

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
)

func (d *Drawing) imageTerm(v *Value, name string, from, to []*Value) openmath.Object {
	return bounded(call("image", d.Term(v.Whole()), d.apply(name, slices.Concat(from, to)...)))
}

// basis returns three points as rows, with the weights that make them add up to the fourth, if there is one.
func (s scale) basis(points []*Value) (m Matrix) {
	for i := range m {
		m[i] = s.triple(points[i])
	}
	weights := Triple{1 / m[0][2], 1 / m[1][2], 1 / m[2][2]}
	if len(points) == 4 {
		weights = m.Cofactors().Apply(s.triple(points[3]))
	}
	for _, size := range append(weights[:], Bracket(m[0], m[1], m[2])) {
		if !(math.Abs(size) > negligible/1000) {
			RefuseUndefined()
		}
	}
	return Matrix{m[0].Times(weights[0]), m[1].Times(weights[1]), m[2].Times(weights[2])}
}

// Project returns v under the collineation that takes four points to four others, or the affine map for three. The
// former makes a whole line of a segment, since the image may pass through infinity.
func (d *Drawing) Project(v *Value, from, to []*Value) *Value {
	again := func(part *Value) *Value { return d.Project(part, from, to) }
	s, name := d.scaleOf(), map[int]string{3: "affine_map", 4: "projective_map"}[len(from)]
	var forward Matrix
	for i, side := range s.basis(from).Cofactors() {
		for j, x := range s.basis(to)[i] {
			forward[j] = forward[j].Plus(side.Times(x))
		}
	}
	var image *Value
	switch dual := forward.Cofactors(); {
	case v.IsSegment() && len(from) == 3:
		return d.Segment(again(v.Points[0]), again(v.Points[1]))
	case v.Kind == Polygon:
		return &Value{Kind: Polygon, Points: each(again, v.Points)}
	case v.Kind == Point || v.Kind == FarPoint:
		image = s.position(Point, forward, v)
	case v.Kind == Line || v.Kind == FarLine:
		image = s.position(Line, dual, v)
	case v.Kind == Circle || v.Kind == Conic:
		var m Matrix
		for i, row := range dual {
			m[i] = dual.Apply(s.matrix(v).Apply(row))
		}
		image = s.conic(m)
		image.moved = func(move func(*Value) *Value) *Value { return d.Project(v, from, each(move, to)) }
	default:
		Refuse("%s cannot be transformed", v.Kind)
	}
	if image.Kind != FarPoint && image.Kind != FarLine {
		image.term = d.imageTerm(v, name, from, to)
		return image
	}
	if d.relyOnDrawing(); image.Kind == FarLine {
		return image
	}
	// A line through the point that has a finite point of the image is its heading.
	return d.PointAtInfinity(again(d.Span(v, from[slices.IndexFunc(to, func(p *Value) bool { return p.Kind == Point })])))
}

// onSphere returns a point as a ratio of complex numbers. Every point at infinity is 1 : 0.
func (s scale) onSphere(p *Value) [2]complex128 {
	if p.Kind == FarPoint {
		return [2]complex128{1, 0}
	}
	return [2]complex128{p.Z, complex(float64(s), 0)}
}

// moebius returns where the map that takes three points to three others takes a point. Cross ratios are kept.
func (s scale) moebius(x *Value, from, to []*Value) *Value {
	gap := func(p, q *Value) complex128 {
		a, b := s.onSphere(p), s.onSphere(q)
		return (a[0]*b[1] - a[1]*b[0]) / complex(math.Hypot(cmplx.Abs(a[0]), cmplx.Abs(a[1])), 0)
	}
	for i := range 3 {
		if min(cmplx.Abs(gap(from[i], from[(i+1)%3])), cmplx.Abs(gap(to[i], to[(i+1)%3]))) < negligible*min(1, float64(s)) {
			RefuseUndefined()
		}
	}
	u, v := gap(x, from[0])*gap(from[2], from[1])*gap(to[2], to[0]), gap(x, from[1])*gap(from[2], from[0])*gap(to[2], to[1])
	a, b := s.onSphere(to[0]), s.onSphere(to[1])
	above, below := u*b[0]-v*a[0], u*b[1]-v*a[1]
	if cmplx.Abs(below) < negligible*cmplx.Abs(above) {
		return &Value{Kind: FarPoint}
	}
	return PointAt(above / below * complex(float64(s), 0))
}

// Moebius returns v under the Möbius map that takes three points to three others.
func (d *Drawing) Moebius(v *Value, from, to []*Value) *Value {
	s := d.scaleOf()
	again := func(part *Value) *Value { return d.Moebius(part, from, to) }
	var image *Value
	switch pole := s.moebius(&Value{Kind: FarPoint}, to, from); {
	case v.IsPart():
		return d.bend(v, again)
	case v.Kind == Point || v.Kind == FarPoint:
		if image = s.moebius(v, from, to); image.Kind != Point {
			RefuseUndefined()
		}
	case v.Kind != Line && v.Kind != Circle:
		Refuse("%s has no image under a Möbius map", v.Kind)
	case pole.Kind == FarPoint && v.Kind == Line || pole.Kind == Point && d.passesThrough(v, pole):
		d.relyOnDrawing()
		known := slices.DeleteFunc(slices.Clone(v.touches), func(p *Value) bool { return s.moebius(p, from, to).Kind != Point })
		if len(known) < 2 {
			Refuse("the image is a line, of which no two points are known")
		}
		return d.Span(again(known[0]), again(known[1]))
	default:
		var places [3]complex128
		for i := range places {
			z := v.Z + v.Direction*complex(float64(s)*float64(i-1), 0) + cmplx.Rect(v.Size, 2*float64(i))
			places[i] = s.moebius(PointAt(z), from, to).Z
		}
		centre := circumcentre(places[0], places[1], places[2])
		image = &Value{Kind: Circle, Z: centre, Size: cmplx.Abs(places[0] - centre)}
	}
	image.term = d.imageTerm(v, "moebius_map", from, to)
	return image
}

// bend returns the arc to which a map of circles takes a segment or an arc.
func (d *Drawing) bend(part *Value, image func(*Value) *Value) *Value {
	marks := part.Points
	if part.IsSegment() {
		marks = []*Value{marks[0], d.Midpoint(marks[0], marks[1]), marks[1]}
	}
	if len(marks) != 3 {
		Refuse("the image of %s is not known", part.sort())
	}
	p := each(image, marks)
	if !d.passesThrough(d.Span(p[0], p[2]), p[1]) {
		return d.ArcThrough(p[0], p[1], p[2])
	}
	// This may be a segment or the rest of its line, as the figure has it.
	return d.Span(p[0], p[2])
}

// invert returns a line, a circle or a point at infinity inverted in a circle.
func (d *Drawing) invert(v, mirror *Value) *Value {
	centre := d.Centre(mirror)
	switch {
	case v.Kind == FarPoint:
		return centre
	case v.IsPart():
		return d.bend(v, func(p *Value) *Value { return d.Reflect(p, mirror) })
	case v.Kind != Line && v.Kind != Circle:
		Refuse("%s cannot be reflected in %s", v.Kind, mirror.Kind)
	case !d.passesThrough(v, centre):
	case v.Kind == Line:
		return v
	default:
		axis := RadicalAxis(v, mirror)
		return d.line(axis.Z, axis.Direction, "radical_axis", v, mirror)
	}
	if v.Kind == Line {
		return d.CircleOnDiameter(centre, d.Reflect(d.Foot(centre, v), mirror))
	}
	square := func(length *Value) *Value { return d.Calculate('^', length, Constant(rat(2))) }
	power := d.Calculate('-', square(d.Distance(centre, d.Centre(v))), square(d.Radius(v)))
	return d.Dilate(v, centre, d.Calculate('/', square(d.Radius(mirror)), power))
}
