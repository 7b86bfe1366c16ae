package drawing

import (
	"math"
	"math/cmplx"
	"slices"
)

// Coefficients returns those of a circle or a conic, in the order of Form.
func (v *Value) Coefficients() [6]float64 {
	if v.Kind == Conic {
		return v.Form
	}
	x, y := real(v.Z), imag(v.Z)
	return [6]float64{1, 0, 1, -2 * x, -2 * y, x*x + y*y - v.Size*v.Size}
}

func formAt(f [6]float64, z complex128) float64 {
	x, y := real(z), imag(z)
	return f[0]*x*x + f[1]*x*y + f[2]*y*y + f[3]*x + f[4]*y + f[5]
}

// Polar returns the polar of a point in a circle or a conic. Either may be at infinity.
func (d *Drawing) Polar(p, conic *Value) *Value {
	s := d.scaleOf()
	l := s.position(Line, s.matrix(conic), p)
	if l.Kind == FarLine {
		d.relyOnDrawing()
		return l
	}
	l.term = d.apply("polarline", p, conic)
	return l
}

func polarAt(z complex128, f [6]float64) *Value {
	x, y := real(z), imag(z)
	return LineAt(2*f[0]*x+f[1]*y+f[3], f[1]*x+2*f[2]*y+f[4], f[3]*x+f[4]*y+2*f[5])
}

// Pole returns the pole of a line in a circle or a conic. Either may be at infinity.
func (d *Drawing) Pole(l, conic *Value) *Value {
	if l.Kind == FarLine {
		return d.Centre(conic)
	}
	s := d.scaleOf()
	if conic.Kind == Conic && s.matrix(conic).isSingular() {
		RefuseUndefined()
	}
	p := s.position(Point, s.matrix(conic).Cofactors(), l)
	switch {
	case p.Kind == FarPoint:
		d.relyOnDrawing()
		return d.PointAtInfinity(d.Polar(d.PointAtInfinity(l), conic))
	case conic.Kind == Circle:
		return d.Reflect(d.Foot(d.Centre(conic), l), conic)
	}
	return d.point(p.Z, "pole", l, conic)
}

// centreOfConic returns the pole of the line at infinity. That of a parabola is the far point of any diameter.
func (d *Drawing) centreOfConic(conic *Value) *Value {
	s := d.scaleOf()
	p := s.position(Point, s.matrix(conic).Cofactors(), LineAtInfinity())
	if p.Kind == Point {
		return d.point(p.Z, "center_of", conic)
	}
	d.relyOnDrawing()
	return d.PointAtInfinity(d.Polar(d.PointAtInfinity(d.freeLine(1i*p.Direction)), conic))
}

// Asymptotes returns those of a hyperbola.
func (d *Drawing) Asymptotes(conic *Value) Choice {
	centre, f := d.Centre(conic), conic.Coefficients()
	// In the direction θ the quadratic part is a mean, plus a swing times cos(2θ - phase).
	swing, phase := cmplx.Polar(complex(f[0]-f[2], f[1]))
	opening := math.Acos(-(f[0] + f[2]) / swing)
	if centre.Kind != Point || math.IsNaN(opening) {
		RefuseUndefined()
	}
	var positions []*Value
	for _, angle := range []float64{phase + opening, phase - opening} {
		positions = append(positions, &Value{Kind: Line, Z: centre.Z, Direction: cmplx.Rect(1, angle/2)})
	}
	own := slices.Clone(positions)
	return Choice{positions, func(at *Value) *Value {
		l := nearest(own, at)
		d.Confirm(l, at)
		return d.line(l.Z, l.Direction, []string{"asymptote", "other_asymptote"}[slices.Index(own, l)], conic).touching(centre)
	}}
}

// WithFoci returns the ellipse or the hyperbola with two foci and a major semi-axis.
func (d *Drawing) WithFoci(f, g, axis *Value) *Value {
	return d.focalConic("conic_with_foci", f, g, axis)
}

// Ellipse returns the one with two foci through a point.
func (d *Drawing) Ellipse(f, g, extent *Value) *Value { return d.focalConic("ellipse", f, g, extent) }

// Hyperbola returns the one with two foci through a point.
func (d *Drawing) Hyperbola(f, g, extent *Value) *Value {
	return d.focalConic("hyperbola", f, g, extent)
}

// Confocal returns the ellipse and the hyperbola with two foci through a point.
func (d *Drawing) Confocal(f, g, p *Value) Choice {
	return d.conics(2, func(i int) *Value { return d.focalConic([]string{"ellipse", "hyperbola"}[i], f, g, p) })
}

// focalConic has the equation ((x - m)·v)² - 4a²|x - m|² + 4a⁴ - a²|v|² = 0, where m is the centre, v is the vector
// between the foci and a is the semi-axis.
func (d *Drawing) focalConic(name string, f, g, extent *Value) *Value {
	conic, axis := &Value{Kind: Conic, centre: d.Midpoint(f, g)}, d.Measure(extent)
	if extent.Kind == Point {
		conic.term, conic.touches = d.apply(name, f, g, extent), []*Value{extent}
		span := d.Calculate(map[string]byte{"ellipse": '+', "hyperbola": '-'}[name], d.Distance(f, extent), d.Distance(g, extent))
		if axis = d.Calculate('/', span, Constant(rat(2))); name == "hyperbola" {
			axis = d.Abs(axis)
		}
	} else {
		conic.term = d.apply("conic_with_foci", f, g, axis)
	}
	conic.Points = []*Value{f, g, axis}
	a, m, v := axis.Size, conic.centre.Z, g.Z-f.Z
	if d.coincide(m+complex(a, 0), m) || math.Abs(2*math.Abs(a)-cmplx.Abs(v)) < negligible*cmplx.Abs(v) {
		RefuseUndefined()
	}
	conic.Form = squareLess(Triple{real(v), imag(v), -real(m * cmplx.Conj(v))}, 4*a*a, m)
	conic.Form[5] += a * a * (4*a*a - real(v*cmplx.Conj(v)))
	conic.moved = func(move func(*Value) *Value) *Value {
		p, q := move(f), move(g)
		if extent.Kind == Point {
			return d.focalConic(name, p, q, move(extent))
		}
		return d.focalConic(name, p, q, d.Calculate('*', axis, d.Calculate('/', d.Distance(p, q), d.Distance(f, g))))
	}
	return conic
}

// squareLess returns the square of a line's form, less a multiple of the squared distance from z.
func squareLess(l Triple, k float64, z complex128) [6]float64 {
	x, y := real(z), imag(z)
	return [6]float64{l[0]*l[0] - k, 2 * l[0] * l[1], l[1]*l[1] - k, 2 * (l[0]*l[2] + k*x), 2 * (l[1]*l[2] + k*y), l[2]*l[2] - k*(x*x+y*y)}
}

// Parabola returns the one with a focus and a directrix.
func (d *Drawing) Parabola(focus, directrix *Value) *Value {
	if d.coincide(project(focus.Z, directrix), focus.Z) {
		RefuseUndefined()
	}
	return &Value{
		Kind: Conic, Form: squareLess(directrix.Triple(), 1, focus.Z), term: d.apply("parabola", focus, directrix), Points: []*Value{focus, directrix},
		moved: func(move func(*Value) *Value) *Value { return d.Parabola(move(focus), move(directrix)) },
	}
}
