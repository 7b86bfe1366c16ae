package plane

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// A Curve is a real polynomial with long floats as coefficients, in the order of Monomial. Near its zeros a polynomial
// cancels more digits than a float64 has.
type Curve []*big.Float

const precision = 1024

func long(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

func short(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

// NewCurve rounds a polynomial.
func NewCurve(p *poly.Poly) Curve {
	c := make(Curve, monomials(p.TotalDegree()))
	for i := range c {
		c[i] = long(0)
	}
	for i := range p.Len() {
		c[index(p.Exponent(i, 0), p.Exponent(i, 1))].SetRat(p.Coeff(i))
	}
	return c
}

// Degree returns the total degree.
func (c Curve) Degree() int {
	x, y := Monomial(len(c) - 1)
	return x + y
}

// Floats returns the coefficients, scaled so that the last large one of the highest degree is 1.
func (c Curve) Floats() []float64 {
	top := c[monomials(c.Degree()-1):]
	lead := top[0]
	for _, k := range top {
		if k.Sign() != 0 && (lead.Sign() == 0 || k.MantExp(nil) > lead.MantExp(nil)-10) {
			lead = k
		}
	}
	floats := make([]float64, len(c))
	for i, k := range c {
		floats[i] = short(long(0).Quo(k, lead)) + 0
	}
	return floats
}

// at returns the value and the gradient at a point, to its precision.
func (c Curve) at(point [2]*big.Float) (value *big.Float, gradient [2]*big.Float) {
	fresh := func() *big.Float { return new(big.Float).SetPrec(point[0].Prec()) }
	value, gradient = fresh(), [2]*big.Float{fresh(), fresh()}
	inner, slope, product := fresh(), fresh(), fresh()
	horner := func(sum, factor, term *big.Float) { sum.Add(product.Mul(sum, factor), term) }
	degree := c.Degree()
	for x := degree; x >= 0; x-- {
		inner.SetInt64(0)
		slope.SetInt64(0)
		for y := degree - x; y >= 0; y-- {
			horner(slope, point[1], inner)
			horner(inner, point[1], c[index(x, y)])
		}
		horner(gradient[0], point[0], value)
		horner(gradient[1], point[0], slope)
		horner(value, point[0], inner)
	}
	return value, gradient
}

// steepest returns the coordinate in which a gradient is the greater.
func steepest(gradient [2]*big.Float) int {
	if new(big.Float).Abs(gradient[0]).Cmp(new(big.Float).Abs(gradient[1])) > 0 {
		return 0
	}
	return 1
}

// Distance estimates how far a point that is near the curve is from it.
func (c Curve) Distance(z complex128) float64 {
	bits := uint(128 + 24*c.Degree())
	value, gradient := c.at([2]*big.Float{long(real(z)).SetPrec(bits), long(imag(z)).SetPrec(bits)})
	slope := gradient[steepest(gradient)]
	switch {
	case value.Sign() == 0:
		return 0
	case slope.Sign() == 0:
		return math.Inf(1)
	}
	return math.Abs(short(value.Quo(value, slope)))
}

// Crosses reports whether the polynomial changes its sign on a small circle around z, as it does not at an isolated zero.
func (c Curve) Crosses(z complex128, radius float64) bool {
	signs := map[int]bool{}
	for i := 0; i < 64 && len(signs) < 2; i++ {
		w := z + cmplx.Rect(radius, float64(i)*math.Pi*0.764)
		value, _ := c.at([2]*big.Float{long(real(w)), long(imag(w))})
		signs[value.Sign()] = true
	}
	return len(signs) > 1
}

// maxPieceDegree bounds the degree of the factors that Piece looks for.
const maxPieceDegree = 6

// Piece returns the real factor on which a point lies, of a curve that is irreducible over Q. Its factors are conjugate,
// so their degree divides the curve's. A factor is fitted to points of the curve that lie close together, within a
// small fraction of size, and is accepted if the fit holds to hundreds of digits at one more.
func (c Curve) Piece(z complex128, size float64, poll func()) Curve {
	var points [][2]*big.Float
	for degree := 1; degree <= min(c.Degree()/2, maxPieceDegree); degree++ {
		if c.Degree()%degree != 0 {
			continue
		}
		for len(points) < monomials(degree) {
			poll()
			point, ok := c.settle(z, 1e-4*size*float64(len(points)))
			if !ok {
				return c
			}
			points = append(points, point)
		}
		if piece := fit(points); piece != nil {
			return piece
		}
	}
	return c
}

// settle returns the point of the curve a step along from z, by Newton's method.
func (c Curve) settle(z complex128, step float64) (point [2]*big.Float, ok bool) {
	point = [2]*big.Float{long(real(z)), long(imag(z))}
	_, gradient := c.at(point)
	v := steepest(gradient)
	if gradient[v].Sign() == 0 {
		return point, false
	}
	point[1-v].Add(point[1-v], long(step))
	point[v].Sub(point[v], long(step*short(long(0).Quo(gradient[1-v], gradient[v]))))
	for range 14 {
		value, gradient := c.at(point)
		if gradient[v].Sign() == 0 {
			break
		}
		point[v].Sub(point[v], value.Quo(value, gradient[v]))
		if value.Sign() == 0 || value.MantExp(nil) < -precision*3/4 {
			return point, true
		}
	}
	return point, false
}

// fit returns the curve with as many terms as there are points that goes through them all, or nil if there is none.
func fit(points [][2]*big.Float) Curve {
	n := len(points)
	// Column i holds monomial i at each point, and then the combination of monomials that it has become.
	columns := make([][]*big.Float, n)
	for i := range columns {
		x, y := Monomial(i)
		for _, point := range points {
			product := long(1)
			for _, v := range slices.Concat(make([]int, x), slices.Repeat([]int{1}, y)) {
				product.Mul(product, point[v])
			}
			columns[i] = append(columns[i], product)
		}
		for range n {
			columns[i] = append(columns[i], long(0))
		}
		columns[i][n+i] = long(1)
	}
	for row := range n - 1 {
		slices.SortFunc(columns, func(a, b []*big.Float) int { return long(0).Abs(b[row]).Cmp(long(0).Abs(a[row])) })
		pivot := columns[0]
		if columns = columns[1:]; pivot[row].Sign() == 0 {
			return nil
		}
		for _, column := range columns {
			factor, product := long(0).Quo(column[row], pivot[row]), long(0)
			for j := row; j < 2*n; j++ {
				column[j].Sub(column[j], product.Mul(factor, pivot[j]))
			}
		}
	}
	if rest := columns[0][n-1]; rest.Sign() != 0 && rest.MantExp(nil) > -precision*5/8 {
		return nil
	}
	piece := Curve(columns[0][n:])
	for _, k := range piece {
		if k.MantExp(nil) < -precision/4 {
			k.SetInt64(0)
		}
	}
	if !slices.ContainsFunc(piece[monomials(piece.Degree()-1):], func(k *big.Float) bool { return k.Sign() != 0 }) {
		return nil
	}
	return piece
}

// Evaluate returns the value at z of the polynomial whose coefficients are in the order of Monomial.
func Evaluate(coefficients []float64, z complex128) (value float64) {
	a, b := Monomial(len(coefficients) - 1)
	for x := a + b; x >= 0; x-- {
		inner := 0.0
		for y := a + b - x; y >= 0; y-- {
			inner = inner*imag(z) + coefficients[index(x, y)]
		}
		value = value*real(z) + inner
	}
	return value
}
