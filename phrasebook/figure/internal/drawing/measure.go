package drawing

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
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

// Decimal returns the number with the shortest decimal that rounds to x.
func Decimal(x float64) *Value {
	q, ok := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	if !ok {
		Refuse("a number is undefined")
	}
	return Constant(q)
}

// HalfTurns returns a constant angle.
func HalfTurns(q *big.Rat) *Value {
	v := Constant(q)
	return &Value{Kind: Angle, Size: v.Size * math.Pi, exact: q, term: call("times", v.term, openmath.Sym("nums1", "pi"))}
}

// Radians returns the multiple of half a degree that a file has rounded to x.
func Radians(x float64) *Value {
	steps := x / math.Pi * 360
	if !(math.Abs(steps-math.Round(steps)) < 1e-6 && math.Abs(steps) < 1e6) {
		Refuse("the angle is not a multiple of half a degree")
	}
	return HalfTurns(big.NewRat(int64(math.Round(steps)), 360))
}

// Integer returns the value of a constant whole number.
func (v *Value) Integer() int {
	if v.Kind != Number || v.exact == nil || !v.exact.IsInt() || math.Abs(v.Size) > 1e6 {
		Refuse("expected a whole number")
	}
	return int(v.Size)
}

// Distance returns that from a point to a point or a line.
func (d *Drawing) Distance(p, to *Value) *Value {
	z := to.Z
	if to.Kind == Line {
		z = project(p.Z, to)
	}
	return &Value{Kind: Number, Size: cmplx.Abs(z - p.Z), term: d.apply("distance", p, to)}
}

// Radius returns that of a circle.
func (d *Drawing) Radius(c *Value) *Value {
	return &Value{Kind: Number, Size: c.Size, term: d.apply("radius_of", c)}
}

// Measure returns the length of a segment, and any other value as it is.
func (d *Drawing) Measure(v *Value) *Value {
	if v.IsSegment() {
		return d.Distance(v.Points[0], v.Points[1])
	}
	return v
}

// Corner returns the anticlockwise angle at q from p to r.
func (d *Drawing) Corner(p, q, r *Value) *Value {
	return &Value{Kind: Angle, Size: cmplx.Phase((r.Z - q.Z) / (p.Z - q.Z)), term: call("angle", d.apply("corner", p, q, r))}
}

// Root returns the square root of a number.
func (d *Drawing) Root(v *Value) *Value {
	return &Value{Kind: Number, Size: math.Sqrt(v.Size), term: d.apply("root", v, Constant(big.NewRat(2, 1)))}
}

// Calculate applies one of + - * / ^ to numbers, lengths, angles, points or vectors.
func (d *Drawing) Calculate(operator byte, a, b *Value) *Value {
	a, b = d.Measure(a), d.Measure(b)
	if operator == '*' && a.Kind == Number {
		a, b = b, a
	}
	adds := operator == '+' || operator == '-'
	switch pair := []*Value{a, b}; {
	case a.Kind == Point || a.Kind == Sum:
		return combine(operator, a, b)
	case Match("nn", pair), adds && Match("aa", pair):
	case Match("an", pair) && operator != '^' && !adds && b.exact != nil && (a.exact != nil || operator == '*' && b.exact.IsInt()):
	default:
		Refuse("%c cannot be applied to %s and %s", operator, a.Kind, b.Kind)
	}
	if a.exact != nil && b.exact != nil && operator != '^' {
		if a.Kind == Angle {
			return HalfTurns(calculate(operator, a.exact, b.exact))
		}
		return Constant(calculate(operator, a.exact, b.exact))
	}
	size := map[byte]float64{'+': a.Size + b.Size, '-': a.Size - b.Size, '*': a.Size * b.Size, '/': a.Size / b.Size, '^': math.Pow(a.Size, b.Size)}
	name := map[byte]string{'+': "plus", '-': "minus", '*': "times", '/': "divide", '^': "power"}
	return &Value{Kind: a.Kind, Size: size[operator], term: d.apply(name[operator], a, b)}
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

func (v *Value) asSum() *Value {
	if v.Kind == Point {
		return &Value{Kind: Sum, Points: []*Value{v}, weights: []*big.Rat{big.NewRat(1, 1)}}
	}
	return v
}

// combine adds points and vectors, or scales one by a constant.
func combine(operator byte, a, b *Value) *Value {
	a, b = a.asSum(), b.asSum()
	sum := &Value{Kind: Sum, Points: slices.Clone(a.Points), weights: slices.Clone(a.weights)}
	switch {
	case b.Kind == Sum && (operator == '+' || operator == '-'):
		for i, p := range b.Points {
			at := slices.Index(sum.Points, p)
			if at < 0 {
				at, sum.Points, sum.weights = len(sum.Points), append(sum.Points, p), append(sum.weights, new(big.Rat))
			}
			sum.weights[at] = Constant(calculate(operator, sum.weights[at], b.weights[i])).exact
		}
	case b.Kind == Number && b.exact != nil && (operator == '*' || operator == '/'):
		for i, weight := range sum.weights {
			sum.weights[i] = Constant(calculate(operator, weight, b.exact)).exact
		}
	default:
		Refuse("points and vectors can only be added, and scaled by constants")
	}
	return sum
}

// AsPoint returns the point that a sum stands for. Unless its weights add up to 1, that involves the origin.
func (d *Drawing) AsPoint(v *Value) *Value {
	if v.Kind != Sum {
		return v
	}
	total := new(big.Rat)
	for _, weight := range v.weights {
		total.Add(total, weight)
	}
	base := v.Points[0]
	if total.Cmp(big.NewRat(1, 1)) != 0 {
		base = d.Origin()
	}
	point := base
	for i, p := range v.Points {
		if p != base && v.weights[i].Sign() != 0 {
			point = d.Translate(point, base, d.Dilate(p, base, Constant(v.weights[i])))
		}
	}
	return point
}

// Claim returns the statement that a symbol makes of some values.
func (d *Drawing) Claim(name string, values ...*Value) *Value {
	return &Value{Kind: Claim, term: d.apply(name, values...)}
}
