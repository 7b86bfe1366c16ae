package drawing

import (
	"math/cmplx"

	"github.com/omcas/omcas/openmath"
)

// PointAt returns a free point.
func PointAt(z complex128) *Value { return &Value{Kind: Point, Z: z} }

func (d *Drawing) point(z complex128, name string, args ...*Value) *Value {
	return &Value{Kind: Point, Z: z, term: d.apply(name, args...)}
}

func (d *Drawing) line(z, direction complex128, name string, args ...*Value) *Value {
	return &Value{Kind: Line, Z: z, Direction: unit(direction), term: d.apply(name, args...)}
}

func (d *Drawing) circle(centre complex128, radius float64, name string, args ...*Value) *Value {
	return &Value{Kind: Circle, Z: centre, Size: radius, term: d.apply(name, args...)}
}

func (v *Value) touching(others ...*Value) *Value {
	v.touches = others
	return v
}

// Join returns the line through two points.
func (d *Drawing) Join(p, q *Value) *Value {
	l := d.line(p.Z, q.Z-p.Z, "line_through", p, q).touching(p, q)
	l.Points = []*Value{p, q}
	return l
}

// Unmarked drops the two points of a new line, where they give it no sense and no unit of length.
func (v *Value) Unmarked() *Value {
	v.Points = nil
	return v
}

// Ray returns the half-line from p through q.
func (d *Drawing) Ray(p, q *Value) *Value {
	l := d.Join(p, q)
	l.carrier, l.term, l.isRay = l.term, d.apply("halfline", p, q), true
	return l
}

// Segment returns the segment between two points.
func (d *Drawing) Segment(p, q *Value) *Value {
	l := d.Join(p, q)
	l.carrier, l.term = l.term, d.apply("segment", p, q)
	return l
}

// Parallel returns the parallel through a point to a line.
func (d *Drawing) Parallel(p, l *Value) *Value {
	return d.line(p.Z, l.Direction, "parallel_line", p, l).touching(p)
}

// Perpendicular returns the perpendicular through a point to a line.
func (d *Drawing) Perpendicular(p, l *Value) *Value {
	return d.line(p.Z, 1i*l.Direction, "perpline", p, l).touching(p)
}

// PerpendicularBisector returns that of two points.
func (d *Drawing) PerpendicularBisector(p, q *Value) *Value {
	return d.line((p.Z+q.Z)/2, 1i*(q.Z-p.Z), "perpbisector", p, q)
}

// Bisector returns the internal bisector of the angle at q.
func (d *Drawing) Bisector(p, q, r *Value) *Value {
	arm := unit(p.Z - q.Z)
	return d.line(q.Z, arm*cmplx.Sqrt(unit(r.Z-q.Z)/arm), "bisector", p, q, r).touching(q)
}

// Midpoint returns that of two points.
func (d *Drawing) Midpoint(p, q *Value) *Value { return d.point((p.Z+q.Z)/2, "midpoint", p, q) }

// Centroid returns the mean of some points.
func (d *Drawing) Centroid(points ...*Value) *Value {
	var sum complex128
	for _, p := range points {
		sum += p.Z
	}
	return d.point(sum/complex(float64(len(points)), 0), "center_of_gravity", points...)
}

// Foot returns the foot of the perpendicular from a point to a line.
func (d *Drawing) Foot(p, l *Value) *Value { return d.point(project(p.Z, l), "foot", p, l).touching(l) }

func project(z complex128, l *Value) complex128 {
	return l.Z + l.Direction*complex(real((z-l.Z)/l.Direction), 0)
}

// Orthocentre returns that of a triangle.
func (d *Drawing) Orthocentre(p, q, r *Value) *Value {
	return d.point(p.Z+q.Z+r.Z-2*circumcentre(p.Z, q.Z, r.Z), "orthocenter", p, q, r)
}

// Incentre returns that of a triangle.
func (d *Drawing) Incentre(p, q, r *Value) *Value {
	side := func(from, to *Value) complex128 { return complex(cmplx.Abs(to.Z-from.Z), 0) }
	a, b, c := side(q, r), side(r, p), side(p, q)
	return d.point((a*p.Z+b*q.Z+c*r.Z)/(a+b+c), "incenter", p, q, r)
}

// Centre returns that of a circle or a conic.
func (d *Drawing) Centre(c *Value) *Value {
	if c.centre != nil {
		return c.centre
	} else if c.Kind != Circle {
		return d.centreOfConic(c)
	}
	return d.point(c.Z, "center_of", c)
}

// CircleAround returns the circle with a centre, through a point or with a radius.
func (d *Drawing) CircleAround(centre, extent *Value) *Value {
	if extent.Kind == Point {
		return d.circle(centre.Z, cmplx.Abs(extent.Z-centre.Z), "circle_around", centre, extent).touching(extent)
	}
	radius := d.Measure(extent)
	return d.circle(centre.Z, radius.Size, "circle_around", centre, radius)
}

// FreeCircle returns a circle with a centre and any radius, which is drawn as given.
func (d *Drawing) FreeCircle(centre *Value, radius float64) *Value {
	return &Value{Kind: Circle, Z: centre.Z, Size: radius, constraints: d.constrain("center", centre)}
}

// CircleThrough returns the circle through three points.
func (d *Drawing) CircleThrough(p, q, r *Value) *Value {
	centre := circumcentre(p.Z, q.Z, r.Z)
	return d.circle(centre, cmplx.Abs(p.Z-centre), "circle_through", p, q, r).touching(p, q, r)
}

func circumcentre(p, q, r complex128) complex128 {
	u, v := q-p, r-p
	return p + u*v*cmplx.Conj(u-v)/complex(0, 2*cross(u, v))
}

// CircleOnDiameter returns the circle with two points as a diameter.
func (d *Drawing) CircleOnDiameter(p, q *Value) *Value {
	return d.circle((p.Z+q.Z)/2, cmplx.Abs(q.Z-p.Z)/2, "circle_on_diameter", p, q).touching(p, q)
}

// constrain returns the constraint that a symbol holds of an object and another.
func (d *Drawing) constrain(name string, others ...*Value) func(openmath.Object) []openmath.Object {
	terms := make([]openmath.Object, len(others))
	for i, other := range others {
		terms[i] = d.Term(other)
	}
	return func(self openmath.Object) (constraints []openmath.Object) {
		for _, term := range terms {
			constraints = append(constraints, call(name, self, term))
		}
		return constraints
	}
}

// LineThrough returns a line that turns about a point, drawn in the given direction.
func (d *Drawing) LineThrough(p *Value, direction complex128) *Value {
	return &Value{Kind: Line, Z: p.Z, Direction: unit(direction), constraints: d.constrain("incident", p), touches: []*Value{p}}
}

// FreeParallel returns any parallel to a line, drawn through z.
func (d *Drawing) FreeParallel(l *Value, z complex128) *Value {
	return &Value{Kind: Line, Z: z, Direction: l.Direction, constraints: d.constrain("parallel", l)}
}
