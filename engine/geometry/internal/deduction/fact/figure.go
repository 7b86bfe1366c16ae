package fact

import (
	"math"
	"math/cmplx"
)

// A Figure has a place for each point. It is of about unit size.
type Figure []complex128

// Tolerance is the relative error up to which a fact holds. What is Clear of zero is beyond doubt not zero.
const (
	Tolerance = 1e-8
	Clear     = 1e-6
)

// Norm returns the squared length of a vector.
func Norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Turn returns u·conj(v) for vectors v and u. Its real part is their dot product, and its imaginary part is positive if
// the shorter way from v to u is anticlockwise.
func Turn(v, u complex128) complex128 { return u * cmplx.Conj(v) }

// Corner returns the Turn at b from a to c.
func (fig Figure) Corner(a, b, c Point) complex128 { return Turn(fig[a]-fig[b], fig[c]-fig[b]) }

// Square returns the squared distance of two points.
func (fig Figure) Square(a, b Point) float64 { return Norm(fig[a] - fig[b]) }

// Coincide reports whether two points are in the same place.
func (fig Figure) Coincide(a, b Point) bool { return fig.Square(a, b) < Tolerance*Tolerance }

// IsReal reports whether a number is real, but for rounding.
func IsReal(z complex128) bool { return math.Abs(imag(z)) <= Tolerance*math.Abs(real(z)) }

// IsTriangle reports whether three points are clearly not collinear.
func (fig Figure) IsTriangle(a, b, c Point) bool {
	z := fig.Corner(a, b, c)
	return fig.distinct(a, b, c) && math.Abs(imag(z)) > Clear*math.Abs(real(z))
}

func (fig Figure) distinct(points ...Point) bool {
	for i, p := range points {
		for _, q := range points[:i] {
			if fig.Coincide(p, q) {
				return false
			}
		}
	}
	return true
}

// Holds reports whether a fact is true of the figure. A fact is not if it needs two points to be distinct and they are
// in the same place, or three to be a triangle and they are collinear.
func (fig Figure) Holds(f *Fact) bool {
	p := &f.P
	switch f.Kind {
	case Collinear:
		return IsReal(fig.Corner(p[0], p[1], p[2])) && fig.distinct(p[:3]...)
	case Concyclic:
		return IsReal(Turn(fig.Corner(p[0], p[2], p[1]), fig.Corner(p[0], p[3], p[1]))) && fig.distinct(p[:4]...) && fig.IsTriangle(p[0], p[1], p[2])
	case Midpoint:
		return Norm(fig[p[1]]+fig[p[2]]-2*fig[p[0]]) < Tolerance*Tolerance && fig.distinct(p[:3]...)
	case Same:
		return p[0] != p[1] && fig.Coincide(p[0], p[1])
	case Similar, SimilarReversed, Congruent, CongruentReversed:
		shape, other := (fig[p[2]]-fig[p[0]])/(fig[p[1]]-fig[p[0]]), (fig[p[5]]-fig[p[3]])/(fig[p[4]]-fig[p[3]])
		if f.Kind.IsReversed() {
			other = cmplx.Conj(other)
		}
		return Norm(shape/other-1) < Tolerance*Tolerance && fig.IsTriangle(p[0], p[1], p[2]) && fig.IsTriangle(p[3], p[4], p[5]) &&
			(!f.Kind.IsCongruence() || math.Abs(fig.Square(p[0], p[1])/fig.Square(p[3], p[4])-1) < Tolerance)
	}
	for i := 0; i < len(f.Points()); i += 2 {
		if fig.Coincide(p[i], p[i+1]) && f.Kind != SquareSums && (f.Kind != AngleSum || i < 8 || p[8] != p[9] || p[10] != p[11]) {
			return false
		}
	}
	e, _ := f.Equation(f.System())
	return fig.satisfies(&e)
}

func (fig Figure) satisfies(e *Equation) bool {
	switch e.System {
	case Angles:
		product := complex(1, 0)
		if e.Constant.Num != 0 {
			product = cmplx.Rect(1, -math.Pi*e.Constant.Float())
		}
		for _, t := range e.Terms() {
			v := fig[t.Segment[0]] - fig[t.Segment[1]]
			product *= complex(real(v), float64(t.Times)*imag(v))
		}
		return IsReal(product)
	case Ratios:
		product := e.Constant.Float()
		for _, t := range e.Terms() {
			if square := fig.Square(t.Segment[0], t.Segment[1]); t.Times > 0 {
				product /= square
			} else {
				product *= square
			}
		}
		return math.Abs(product-1) < 2*Tolerance
	}
	var sum, size float64
	for _, t := range e.Terms() {
		x := fig.Square(t.Segment[0], t.Segment[1])
		if e.System == Lengths {
			x = math.Sqrt(x)
		}
		sum, size = sum+float64(t.Times)*x, size+x
	}
	return math.Abs(sum) <= Tolerance*size
}
