package drawing

import "math/big"

// ConicThrough returns the conic through five points.
func (d *Drawing) ConicThrough(p ...*Value) *Value {
	// Two pairs of lines through the first four points span the conics through them.
	pair := func(a, b, c, e int) [6]float64 {
		l, m := d.Join(p[a], p[b]).Equation(), d.Join(p[c], p[e]).Equation()
		return [6]float64{l[0] * m[0], l[0]*m[1] + l[1]*m[0], l[1] * m[1], l[0]*m[2] + l[2]*m[0], l[1]*m[2] + l[2]*m[1], l[2] * m[2]}
	}
	first, second := pair(0, 1, 2, 3), pair(0, 2, 1, 3)
	conic := &Value{Kind: Conic, term: d.apply("conic_through", p...), touches: p}
	for i := range conic.Form {
		conic.Form[i] = first[i]*formAt(second, p[4].Z) - second[i]*formAt(first, p[4].Z)
	}
	return conic
}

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

// Polar returns the polar of a point in a circle or a conic.
func (d *Drawing) Polar(p, conic *Value) *Value {
	at := polarAt(p.Z, conic.Coefficients())
	return d.line(at.Z, at.Direction, "polarline", p, conic)
}

func polarAt(z complex128, f [6]float64) *Value {
	x, y := real(z), imag(z)
	return LineAt(2*f[0]*x+f[1]*y+f[3], f[1]*x+2*f[2]*y+f[4], f[3]*x+f[4]*y+2*f[5])
}

// Pole returns the pole of a line in a circle.
func (d *Drawing) Pole(l, circle *Value) *Value {
	if circle.Kind != Circle {
		Refuse("a pole is known only in a circle")
	}
	return d.Reflect(d.Foot(d.Centre(circle), l), circle)
}

// Ellipse returns the one with two foci, through a point or with a major semi-axis.
func (d *Drawing) Ellipse(f, g, extent *Value) *Value { return d.focalConic('+', f, g, extent) }

// Hyperbola returns the one with two foci, through a point or with a major semi-axis.
func (d *Drawing) Hyperbola(f, g, extent *Value) *Value { return d.focalConic('-', f, g, extent) }

// focalConic goes through a vertex and the ends of the chords at right angles to the axis through the foci. With c half
// the distance of the foci and k·c the semi-axis, those ends are (k - 1/k)·c from a focus.
func (d *Drawing) focalConic(operator byte, f, g, extent *Value) *Value {
	axis := d.Measure(extent)
	if extent.Kind == Point {
		axis = d.Calculate(operator, d.Distance(extent, f), d.Distance(extent, g))
	} else {
		axis = d.Calculate('*', axis, Constant(rat(2)))
	}
	k, centre := d.Calculate('/', axis, d.Distance(f, g)), d.Midpoint(f, g)
	end := d.Dilate(d.quarterTurn(centre, f), f, d.Calculate('-', k, d.Calculate('/', Constant(rat(1)), k)))
	other := d.Reflect(end, f)
	conic := d.ConicThrough(end, other, d.Reflect(end, centre), d.Reflect(other, centre), d.Dilate(f, centre, k))
	if conic.centre = centre; extent.Kind == Point {
		conic.touches = append(conic.touches, extent)
	}
	return conic
}

// Parabola returns the one with a focus and a directrix. With p the distance between them, it is p from the axis at the
// focus, and 2p from it at a distance of 2p from the vertex.
func (d *Drawing) Parabola(focus, directrix *Value) *Value {
	foot := d.Foot(focus, directrix)
	vertex, near := d.Midpoint(focus, foot), d.quarterTurn(foot, focus)
	level := d.Dilate(focus, foot, Constant(big.NewRat(5, 2)))
	far := d.quarterTurn(vertex, level)
	return d.ConicThrough(vertex, near, d.Reflect(near, focus), far, d.Reflect(far, level))
}
