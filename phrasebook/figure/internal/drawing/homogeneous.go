package drawing

import (
	"math"
	"math/cmplx"
)

// A Triple is the homogeneous coordinates of a point or a line.
type Triple [3]float64

// Dot returns the scalar product.
func (a Triple) Dot(b Triple) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Cross returns the join of two points, or the meet of two lines.
func (a Triple) Cross(b Triple) Triple {
	return Triple{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// Times returns a multiple.
func (a Triple) Times(x float64) Triple { return Triple{a[0] * x, a[1] * x, a[2] * x} }

// Plus returns the sum.
func (a Triple) Plus(b Triple) Triple { return Triple{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

func (a Triple) norm() float64 { return math.Sqrt(a.Dot(a)) }

// Bracket returns the determinant of three triples.
func Bracket(a, b, c Triple) float64 { return a.Dot(b.Cross(c)) }

// A Matrix is a list of rows.
type Matrix [3]Triple

// Apply multiplies a triple by the matrix.
func (m Matrix) Apply(a Triple) Triple { return Triple{m[0].Dot(a), m[1].Dot(a), m[2].Dot(a)} }

// Cofactors returns a multiple of the transposed inverse. That of a conic is its dual.
func (m Matrix) Cofactors() Matrix {
	return Matrix{m[1].Cross(m[2]), m[2].Cross(m[0]), m[0].Cross(m[1])}
}

func (m Matrix) norm() float64 { return Triple{m[0].norm(), m[1].norm(), m[2].norm()}.norm() }

// isSingular reports whether a conic with this matrix is a pair of lines, or a double one.
func (m Matrix) isSingular() bool {
	size := m.Cofactors().norm()
	return size < negligible/1000*m.norm()*m.norm() || math.Abs(Bracket(m[0], m[1], m[2])) < negligible/1000*m.norm()*size
}

// Triple returns the coordinates of a point or a line, which may be at infinity.
func (v *Value) Triple() Triple {
	switch v.Kind {
	case Line:
		return v.Equation()
	case FarPoint:
		return Triple{real(v.Direction), imag(v.Direction), 0}
	case FarLine:
		return Triple{0, 0, 1}
	}
	return Triple{real(v.Z), imag(v.Z), 1}
}

// Matrix returns that of a circle or a conic, which takes a point to its polar.
func (v *Value) Matrix() Matrix {
	f := v.Coefficients()
	return Matrix{{f[0], f[1] / 2, f[3] / 2}, {f[1] / 2, f[2], f[4] / 2}, {f[3] / 2, f[4] / 2, f[5]}}
}

// negligible is the fraction of its terms below which a sum is taken for zero.
const negligible = 1e-10

// A scale is a unit of length in which the drawing has about the size 1, so that coordinates can be compared.
type scale float64

func (d *Drawing) scaleOf() scale {
	if size := d.frame.radius + cmplx.Abs(d.frame.centre); size > 0 {
		return scale(size)
	}
	return 1
}

// triple returns coordinates of the size 1.
func (s scale) triple(v *Value) Triple {
	a := v.Triple()
	if v.Kind == Point {
		a[2] *= float64(s)
	} else {
		a[2] /= float64(s)
	}
	return a.Times(1 / a.norm())
}

func (s scale) matrix(conic *Value) Matrix {
	m := conic.Matrix()
	for i := range m {
		m[i][2] /= float64(s)
	}
	m[2] = m[2].Times(1 / float64(s))
	return m
}

// conic is the inverse of matrix.
func (s scale) conic(m Matrix) *Value {
	u, size := float64(s), m.norm()
	v := &Value{Kind: Conic, Form: [6]float64{m[0][0], 2 * m[0][1], m[1][1], 2 * m[0][2] * u, 2 * m[1][2] * u, m[2][2] * u * u}}
	for i := range v.Form {
		v.Form[i] /= size
	}
	return v
}

// position returns that of the point or the line to which a matrix takes a value, which may be at infinity.
func (s scale) position(kind Kind, m Matrix, v *Value) *Value {
	a := m.Apply(s.triple(v))
	planar := complex(a[0], a[1])
	switch size := a.norm(); {
	case !(size > negligible/1000*m.norm()):
		RefuseUndefined()
	case kind == Point && math.Abs(a[2]) < negligible*size:
		return &Value{Kind: FarPoint, Direction: unit(planar)}
	case kind == Line && cmplx.Abs(planar) < negligible*size:
		return LineAtInfinity()
	case kind == Point:
		return PointAt(planar * complex(float64(s)/a[2], 0))
	}
	return LineAt(a[0], a[1], a[2]*float64(s))
}
