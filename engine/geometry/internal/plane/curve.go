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

// Precision is the number of bits in a long float.
const Precision = 1024

func long(x float64) *big.Float { return new(big.Float).SetPrec(Precision).SetFloat64(x) }

func short(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

// NewCurve rounds a polynomial. Its variables after x and y take the given values, and a coefficient is zero if rounding
// can account for it. The result is nil if all are.
func NewCurve(p *poly.Poly, values ...*big.Float) Curve {
	var sums, sizes Curve
	for i := range p.Len() {
		x, y, term := p.Exponent(i, 0), p.Exponent(i, 1), long(0).SetRat(p.Coeff(i))
		for len(sums) < monomials(x+y) {
			sums, sizes = append(sums, long(0)), append(sizes, long(0))
		}
		for v, value := range values {
			for range p.Exponent(i, 2+v) {
				term.Mul(term, value)
			}
		}
		k := index(x, y)
		sums[k].Add(sums[k], term)
		sizes[k].Add(sizes[k], term.Abs(term))
	}
	var c Curve
	for k, sum := range sums {
		if x, y := Monomial(k); sum.Sign() != 0 && sum.MantExp(nil) > sizes[k].MantExp(nil)-Precision*3/4 {
			c = sums[:monomials(x+y)]
		} else {
			sum.SetInt64(0)
		}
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

// MaxFitDegree bounds the degree of the curves that are fitted to points.
const MaxFitDegree = 8

// Piece returns the real factor on which a point lies, or the whole curve if that has a degree above the bound.
func (c Curve) Piece(z complex128, size float64, bound int, poll func()) Curve {
	piece := Fit(min(bound, MaxFitDegree), func(step float64) ([2]*big.Float, bool) {
		poll()
		return c.settle(z, step*size)
	})
	// Far out, an arc is so flat that many a curve fits it.
	if piece == nil || quotient(monic(c), monic(piece)) == nil {
		return c
	}
	return piece
}

// Fit returns the curve of least degree through an arc, or nil if that degree is above a bound. It is fitted to points that are
// small steps along the arc, and is accepted if the fit holds to hundreds of digits at one more.
func Fit(bound int, along func(step float64) (point [2]*big.Float, ok bool)) Curve {
	var points [][2]*big.Float
	for degree := 1; degree <= bound; degree++ {
		for len(points) < monomials(degree) {
			point, ok := along(1e-4 * float64(len(points)))
			if !ok {
				return nil
			}
			points = append(points, point)
		}
		if curve := fit(points); curve != nil {
			return curve
		}
	}
	return nil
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
		if value.Sign() == 0 || value.MantExp(nil) < -Precision*3/4 {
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
	if rest := columns[0][n-1]; rest.Sign() != 0 && rest.MantExp(nil) > -Precision*5/8 {
		return nil
	}
	piece := Curve(columns[0][n:])
	for _, k := range piece {
		if k.MantExp(nil) < -Precision/4 {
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
