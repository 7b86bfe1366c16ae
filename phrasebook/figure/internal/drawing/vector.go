package drawing

import (
	"math/big"
	"slices"
)

func (v *Value) asSum() *Value {
	if v.Kind == Point {
		return &Value{Kind: Sum, Z: v.Z, Points: []*Value{v}, weights: []*big.Rat{big.NewRat(1, 1)}}
	}
	return v
}

// Vector returns a sum as a vector, or the vector from the origin to a point.
func Vector(v *Value) *Value {
	vector := *v.asSum()
	vector.isVector = true
	return &vector
}

// combine adds points and vectors, or scales one by a constant. The result is a vector if no point goes into it.
func combine(operator byte, a, b *Value) *Value {
	const maxPoints = 100
	if a, b = a.asSum(), b.asSum(); len(a.Points) > maxPoints {
		Refuse("it adds more than %d points", maxPoints)
	}
	sum := &Value{Kind: Sum, Points: slices.Clone(a.Points), weights: slices.Clone(a.weights)}
	sum.isVector = a.isVector && (b.isVector || b.Kind != Sum)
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
		Refuse("points and vectors can only be added, and scaled by numbers")
	}
	for i, p := range sum.Points {
		weight, _ := sum.weights[i].Float64()
		sum.Z += p.Z * complex(weight, 0)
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
	if points := v.support(); len(points) == 1 && total.Cmp(rat(1)) == 0 {
		return points[0]
	}
	base := v.Points[0]
	if total.Cmp(big.NewRat(1, 1)) != 0 {
		base = d.Origin()
	}
	point := base
	for i, p := range v.Points {
		if p != base && v.weights[i].Sign() != 0 {
			if v.weights[i].Cmp(rat(1)) != 0 {
				p = d.Dilate(p, base, Constant(v.weights[i]))
			}
			if point != base {
				p = d.Translate(point, base, p)
			}
			point = p
		}
	}
	return point
}

// support returns the points that do not cancel out of a sum.
func (v *Value) support() (points []*Value) {
	for i, p := range v.Points {
		if v.weights[i].Sign() != 0 {
			points = append(points, p)
		}
	}
	return points
}

// Arrow returns two points whose difference is a sum.
func (d *Drawing) Arrow(v *Value) (base, tip *Value) {
	v = v.asSum()
	base = v.Points[max(0, slices.IndexFunc(v.weights, func(weight *big.Rat) bool { return weight.Sign() < 0 }))]
	return base, d.AsPoint(combine('+', base, v))
}

// scale multiplies a sum by a number that is not constant.
func (d *Drawing) scale(v, factor *Value) *Value {
	base, tip := d.Arrow(v)
	scaled := combine('-', d.Dilate(tip, base, factor), base)
	scaled.isVector = v.isVector
	return scaled
}

// Normal returns a vector turned anticlockwise by a right angle.
func (d *Drawing) Normal(v *Value) *Value {
	base, tip := d.Arrow(v)
	return Vector(combine('-', d.quarterTurn(tip, base), base))
}

// Cross returns the signed area of the parallelogram of two sums.
func (d *Drawing) Cross(u, v *Value) *Value { return d.Dot(d.Normal(u), v) }

// Dot returns the scalar product of two sums, by the law of cosines.
func (d *Drawing) Dot(u, v *Value) *Value {
	square := func(w *Value) *Value { return d.Calculate('^', d.Distance(d.Arrow(w)), Constant(rat(2))) }
	return d.Calculate('/', d.Calculate('-', d.Calculate('+', square(u), square(v)), square(combine('-', u, v))), Constant(rat(2)))
}
