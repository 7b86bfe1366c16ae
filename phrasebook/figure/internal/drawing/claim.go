package drawing

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// Holds reports whether a claim is known to hold in the drawing.
func (v *Value) Holds() bool { return v.Size < 1e-8 }

// claim returns the statement that a symbol makes of some values. The defect is by what fraction it fails in the
// drawing, or NaN if that is not known.
func (d *Drawing) claim(defect float64, name string, values ...*Value) *Value {
	if !slices.ContainsFunc(values, func(v *Value) bool { return v.exact == nil }) {
		return Truth(defect == 0)
	}
	v := &Value{Kind: Claim, Size: math.Abs(defect), term: d.apply(name, values...)}
	for _, part := range values {
		v.isInequality = v.isInequality || part.isInequality
		for _, proviso := range part.provisos {
			if !slices.ContainsFunc(v.provisos, func(o openmath.Object) bool { return openmath.Equal(o, proviso) }) {
				v.provisos = append(v.provisos, proviso)
			}
		}
	}
	return v
}

func conjunction(terms []openmath.Object) openmath.Object {
	if len(terms) == 1 {
		return terms[0]
	}
	return call("and", terms...)
}

// And claims two things.
func (d *Drawing) And(a, b *Value) *Value { return d.claim(max(a.Size, b.Size), "and", a, b) }

// Or claims one of two things.
func (d *Drawing) Or(a, b *Value) *Value { return d.claim(min(a.Size, b.Size), "or", a, b) }

// scaled returns the positions of some points, with the first at 0 and the farthest at a distance of 1. Points that
// coincide in the drawing stay together.
func (d *Drawing) scaled(points []*Value) (z []complex128) {
	size := tolerance * d.sizeAt(points[0].Z)
	for _, p := range points {
		size = max(size, cmplx.Abs(p.Z-points[0].Z))
	}
	for _, p := range points {
		z = append(z, (p.Z-points[0].Z)/complex(size, 0))
	}
	return z
}

// Collinear claims that points are on a line.
func (d *Drawing) Collinear(points ...*Value) *Value {
	z, defect := d.scaled(points), 0.0
	far := farthest(z, cmplx.Abs)
	for _, w := range z {
		defect = max(defect, math.Abs(cross(far, w)))
	}
	return d.claim(defect, "are_on_line", points...)
}

func farthest(z []complex128, distance func(complex128) float64) (far complex128) {
	for _, w := range z {
		if distance(w) > distance(far) {
			far = w
		}
	}
	return far
}

// Concyclic claims that points are on a circle, or on a line if the drawing has them so.
func (d *Drawing) Concyclic(points ...*Value) *Value {
	z, defect := d.scaled(points), 0.0
	p := farthest(z, cmplx.Abs)
	q := farthest(z, func(w complex128) float64 { return math.Abs(cross(p, w)) })
	for _, w := range z {
		defect = max(defect, math.Abs(cross(q*(w-p), w*(q-p)))) // a cross ratio is real
	}
	onCircle := d.claim(defect, "are_on_circle", points...)
	if onLine := d.Collinear(points...); onLine.Size < tolerance {
		return d.Or(onLine, onCircle)
	}
	return onCircle
}

// Concurrent claims that three lines have a point in common, which may be at infinity if the drawing has it there.
func (d *Drawing) Concurrent(lines ...*Value) *Value {
	first, defect := lines[0], 0.0
	parallel, second := d.AreParallel(first, lines[1]), lines[1]
	for _, l := range lines[2:] {
		parallel = d.And(parallel, d.AreParallel(first, l))
		if math.Abs(cross(first.Direction, l.Direction)) > math.Abs(cross(first.Direction, second.Direction)) {
			second = l
		}
	}
	if parallel.Size < tolerance {
		return d.Or(parallel, d.claim(1, "are_concurrent", lines...))
	}
	common := d.Intersections(first, second).Positions[0].Z
	for _, l := range lines {
		defect = max(defect, cmplx.Abs(project(common, l)-common)/d.sizeAt(common))
	}
	return d.claim(defect, "are_concurrent", lines...)
}

// AreParallel claims that of two lines.
func (d *Drawing) AreParallel(l, m *Value) *Value {
	return d.claim(cross(l.Direction, m.Direction), "parallel", l, m)
}

// ArePerpendicular claims that of two lines.
func (d *Drawing) ArePerpendicular(l, m *Value) *Value {
	return d.claim(cross(l.Direction, 1i*m.Direction), "perpendicular", l, m)
}

// Touches claims that a line is tangent to a circle or a conic.
func (d *Drawing) Touches(l, conic *Value) *Value {
	a, b, c := restricted(conic.Coefficients(), l)
	size := a * d.sizeAt(l.Z-l.Direction*complex(b/(2*a), 0))
	return d.claim((b*b-4*a*c)/(size*size), "tangent", l, conic)
}

// LiesOn claims that a point is on a curve, or on a part of one. If it moves on the circle of an arc and is drawn on the
// rest of that circle, the claim is put for such figures, and so is false.
func (d *Drawing) LiesOn(p, path *Value) *Value {
	if refuseSector(path); isMarkOf(p, path) {
		path = path.Whole()
	}
	defect := cmplx.Abs(nearestOn(path, p.Z)-p.Z) / d.sizeAt(p.Z)
	on := d.incidence(path)(d.Term(p))
	claim := &Value{Kind: Claim, Size: defect, term: conjunction(on)}
	if path.arc != nil && defect > tolerance && isOn(p, path) {
		claim.asDrawn = []openmath.Object{call("not", on[len(on)-1])}
	}
	return claim
}

// Equal claims that two numbers, angles, vectors, points or whole curves are the same.
func (d *Drawing) Equal(a, b *Value) *Value {
	switch a.Kind {
	case Angle:
		return d.equalAngles(a, b)
	case Sum:
		base, tip := d.Arrow(combine('-', a, b))
		return d.Equal(tip, base)
	}
	if a.exact != nil && b.exact != nil {
		return Truth(a.exact.Cmp(b.exact) == 0)
	}
	claim := d.claim(d.gap(a, b), "eq", a, b)
	if a.Kind == Number {
		claim.opposite = func() *Value { return d.Compare("neq", a, b) }
	}
	return claim
}

// CongruentArcs claims that two arcs, or two sectors, have the same radius and the same angle.
func (d *Drawing) CongruentArcs(a, b *Value) *Value {
	if a.arc.isSector != b.arc.isSector {
		Refuse("an arc cannot be compared with a sector")
	}
	return d.And(d.Equal(d.Radius(a), d.Radius(b)), d.Equal(a.arc.extent, b.arc.extent))
}

// SameArc claims that two arcs, or two sectors, are one.
func (d *Drawing) SameArc(a, b *Value) *Value {
	if a.arc.via != nil || b.arc.via != nil {
		Refuse("an arc through three points has no fixed start: compare its points")
	}
	return d.And(d.And(d.Equal(a.arc.centre, b.arc.centre), d.Equal(a.arc.from, b.arc.from)), d.CongruentArcs(a, b))
}

// EquallyLongArcs claims that two arcs have the same length, or two sectors the same area. Radii are algebraic in a
// figure and angles are logarithms, so that can hold in general only if the radii keep a fixed ratio.
func (d *Drawing) EquallyLongArcs(a, b *Value) *Value {
	claim, ratio := d.CongruentArcs(a, b), a.Size/b.Size
	if a.arc.isSector {
		ratio *= ratio
	}
	if claim.Size = math.Abs(ratio*a.arc.extent.Size - b.arc.extent.Size); claim.Size < tolerance && math.Abs(ratio-1) > tolerance {
		Refuse("the measures of arcs with different radii cannot be compared")
	}
	return claim
}
