package drawing

import (
	"math"
	"math/big"
	"math/cmplx"
	"strconv"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// Constant returns a number.
func Constant(q *big.Rat) *Value {
	if q.Num().BitLen()+q.Denom().BitLen() > 1000 {
		Refuse("a number has too many digits")
	}
	size, _ := q.Float64()
	return &Value{Kind: Number, Size: size, exact: q, term: symbol.Rational(q)}
}

// Decimal returns the number that a file has rounded to x: a small fraction, or the square root of one, or else the
// shortest decimal.
func Decimal(x float64) *Value {
	if q := smallFraction(x); q != nil {
		return Constant(q)
	}
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if q := smallFraction(x * x); q != nil && x > 0 && len(text) > 14 {
		return &Value{Kind: Number, Size: x, term: call("root", symbol.Rational(q), openmath.Int(2))}
	}
	q, ok := new(big.Rat).SetString(text)
	if !ok {
		Refuse("a number is undefined")
	}
	return Constant(q)
}

// smallFraction returns the one that x is but for its last digit, or nil.
func smallFraction(x float64) *big.Rat {
	for denominator := 1.0; denominator <= 1000 && math.Abs(x) < 1e4; denominator++ {
		if y := x * denominator; math.Abs(y-math.Round(y)) <= 1e-15*math.Abs(y) {
			return big.NewRat(int64(math.Round(y)), int64(denominator))
		}
	}
	return nil
}

// Fraction returns the value of a constant rational number, or nil.
func (v *Value) Fraction() *big.Rat {
	if v.Kind != Number {
		return nil
	}
	return v.exact
}

// Is reports whether v is a given constant.
func (v *Value) Is(n int64) bool { return v.Fraction() != nil && v.exact.Cmp(rat(n)) == 0 }

// Integer returns the value of a constant whole number.
func (v *Value) Integer() int {
	if v.Kind != Number || v.exact == nil || !v.exact.IsInt() || math.Abs(v.Size) > 1e6 {
		Refuse("expected a whole number")
	}
	return int(v.Size)
}

// Distance returns that from a point to a point, a whole line or a whole circle.
func (d *Drawing) Distance(p, to *Value) *Value {
	z := to.Z
	if to.Kind != Point {
		z = nearestOn(to.Whole(), p.Z)
	}
	return &Value{Kind: Number, Size: cmplx.Abs(z - p.Z), term: d.apply("distance", p, to)}
}

// Radius returns that of a circle.
func (d *Drawing) Radius(c *Value) *Value {
	return &Value{Kind: Number, Size: c.Size, term: d.apply("radius_of", c)}
}

// Measure returns the length of a segment, the area of a polygon, and any other value as it is.
func (d *Drawing) Measure(v *Value) *Value {
	switch {
	case v.IsSegment():
		return d.Distance(v.Points[0], v.Points[1])
	case v.Kind == Polygon:
		return d.area(v.Points)
	}
	return v
}

// area adds the signed areas of a fan of triangles, and drops the sign.
func (d *Drawing) area(vertices []*Value) *Value {
	twice := Constant(rat(0))
	for i := 2; i < len(vertices); i++ {
		twice = d.Calculate('+', twice, d.Cross(combine('-', vertices[i-1], vertices[0]), combine('-', vertices[i], vertices[0])))
	}
	return d.Abs(d.Calculate('/', twice, Constant(rat(2))))
}

// Abs returns the size of a number.
func (d *Drawing) Abs(v *Value) *Value {
	if v.exact != nil {
		return Constant(new(big.Rat).Abs(v.exact))
	}
	return &Value{Kind: Number, Size: math.Abs(v.Size), term: d.apply("abs", v)}
}

// Root returns the square root of a number.
func (d *Drawing) Root(v *Value) *Value {
	if v.exact != nil && v.exact.Sign() >= 0 {
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(v.exact.Num()), new(big.Int).Sqrt(v.exact.Denom()))
		if calculate('*', root, root).Cmp(v.exact) == 0 {
			return Constant(root)
		}
	}
	return &Value{Kind: Number, Size: math.Sqrt(v.Size), term: d.apply("root", v, Constant(big.NewRat(2, 1)))}
}

// Calculate applies one of + - * / ^ to numbers, lengths, angles, points or vectors.
func (d *Drawing) Calculate(operator byte, a, b *Value) *Value {
	a, b = d.Measure(a), d.Measure(b)
	if operator == '*' && a.Kind == Number {
		a, b = b, a
	}
	switch {
	case (a.Kind == Point || a.Kind == Sum) && b.Kind == Number && b.exact == nil && (operator == '*' || operator == '/'):
		return d.scale(a, d.Calculate(operator, Constant(rat(1)), b))
	case a.Kind == Point || a.Kind == Sum:
		return combine(operator, a, b)
	case a.Kind == Angle:
		return calculateAngle(operator, a, b)
	case a.Kind != Number || b.Kind != Number:
		Refuse("%c cannot be applied to %s and %s", operator, a.sort(), b.sort())
	case a.exact != nil && b.exact != nil && operator == '^':
		return constantPower(a, b.Integer())
	case a.exact != nil && b.exact != nil:
		return Constant(calculate(operator, a.exact, b.exact))
	case b.Is(0) && (operator == '+' || operator == '-'), b.Is(1) && operator != '+' && operator != '-', a.Is(0) && operator == '*':
		return a
	case a.Is(0) && operator == '+', (a.Is(1) || b.Is(0)) && operator == '*':
		return b
	}
	size := map[byte]float64{'+': a.Size + b.Size, '-': a.Size - b.Size, '*': a.Size * b.Size, '/': a.Size / b.Size, '^': math.Pow(a.Size, b.Size)}
	name := map[byte]string{'+': "plus", '-': "minus", '*': "times", '/': "divide", '^': "power"}
	return &Value{Kind: Number, Size: size[operator], term: d.apply(name[operator], a, b)}
}

func constantPower(base *Value, exponent int) *Value {
	const maxExponent = 1000
	if max(exponent, -exponent) > maxExponent {
		Refuse("a number has too many digits")
	}
	power, operator := Constant(rat(1)), map[bool]byte{true: '*', false: '/'}[exponent >= 0]
	for range max(exponent, -exponent) {
		power = Constant(calculate(operator, power.exact, base.exact))
	}
	return power
}

func calculate(operator byte, a, b *big.Rat) *big.Rat {
	switch operator {
	case '+':
		return new(big.Rat).Add(a, b)
	case '-':
		return new(big.Rat).Sub(a, b)
	case '*':
		return new(big.Rat).Mul(a, b)
	}
	if b.Sign() == 0 {
		Refuse("it divides by zero")
	}
	return new(big.Rat).Quo(a, b)
}
