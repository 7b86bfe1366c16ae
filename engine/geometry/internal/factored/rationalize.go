package factored

import (
	"math/big"
	"slices"
)

// A Change is a change of one variable that makes a root rational. It is birational between the field with the root
// adjoined and the field in the new variable, which takes the old one's number.
type Change struct {
	Variable int
	// Old and Root are the old variable and the root, in terms of the new variable.
	Old, Root Value
	// The new variable is Offset + Scale·root, in terms of the old one.
	Offset, Scale Value
}

// maxRadicand bounds the terms of a factor whose root it is worth making rational.
const maxRadicand = 60

// Changes returns ways to make the square or cube root of a radicand rational, the likeliest to be small first.
// Each is computed when it is called, and may fail.
func (f *Field) Changes(radicand Value, degree int) []func() (Change, bool) {
	for _, p := range f.Powers(radicand) {
		if p.Exponent%degree != 0 && f.Poly(p.Factor).Len() <= maxRadicand {
			f.Refine(p.Factor)
		}
	}
	// The radicand is outside^degree·inside, where the exponents inside are 1 or -1.
	outside, inside, terms := Value{Constant: one}, Value{Constant: radicand.Constant}, 0
	for _, p := range f.Powers(radicand) {
		e := p.Exponent % degree
		if e == 2 || e == -2 {
			e = -e / 2
		}
		if e != 0 {
			terms += f.Poly(p.Factor).Len()
		}
		outside, inside = f.Mul(outside, f.Power(p.Factor, (p.Exponent-e)/degree)), f.Mul(inside, f.Power(p.Factor, e))
	}
	if terms > 2*maxRadicand {
		return nil
	}
	type way struct {
		rank   int
		change func() (Change, bool)
	}
	var ways []way
	// A late variable has few values that depend on it yet.
	for v := f.Ring.NumVars() - 1; v >= 0; v-- {
		var moving []Power
		total, rank := 0, 0
		for _, p := range inside.Powers {
			if d := f.Poly(p.Factor).Degree(v); d > 0 {
				moving, total, rank = append(moving, p), total+d, rank+f.Poly(p.Factor).Len()
			}
		}
		switch {
		case total == 1 || total == 2 && len(moving) == 2 && (degree == 2 || moving[0].Exponent != moving[1].Exponent):
			ways = append(ways, way{rank, func() (Change, bool) { return f.byFraction(v, outside, inside, moving, degree), true }})
		case total == 2 && len(moving) == 1 && degree == 2:
			ways = append(ways, way{rank + 1000, func() (Change, bool) { return f.byConic(v, outside, inside, moving[0]) }})
		}
	}
	slices.SortStableFunc(ways, func(a, b way) int { return a.rank - b.rank })
	changes := make([]func() (Change, bool), len(ways))
	for i, w := range ways {
		changes[i] = w.change
	}
	return changes
}

// coefficients returns those of a factor in the variable v.
func (f *Field) coefficients(factor, v int) []Value {
	var values []Value
	for _, c := range f.Poly(factor).CoeffsIn(v) {
		values = append(values, f.FromPoly(c))
	}
	return values
}

func (f *Field) sub(a, b Value) Value { return f.Add(a, f.Neg(b)) }
func (f *Field) div(a, b Value) Value { return f.Mul(a, f.Inv(b)) }

// byFraction takes the root itself as the variable, where what is inside it is a fraction of polynomials linear in v.
func (f *Field) byFraction(v int, outside, inside Value, moving []Power, degree int) Change {
	if len(moving) == 2 && moving[0].Exponent == moving[1].Exponent {
		flipped := f.Power(moving[1].Factor, moving[1].Exponent)
		outside, inside = f.Mul(outside, flipped), f.Mul(inside, f.Pow(flipped, -2))
		moving = []Power{moving[0], {moving[1].Factor, -moving[1].Exponent}}
	}
	zero := Value{Constant: new(big.Rat)}
	above, below := []Value{{Constant: one}, zero}, []Value{{Constant: one}, zero}
	for _, p := range moving {
		inside = f.Mul(inside, f.Power(p.Factor, -p.Exponent))
		if p.Exponent > 0 {
			above = f.coefficients(p.Factor, v)
		} else {
			below = f.coefficients(p.Factor, v)
		}
	}
	// A square in the constant would only swell the coefficients.
	size := Value{Constant: new(big.Rat).Abs(inside.Constant)}
	if root, ok := f.Root(size, degree); ok {
		outside, inside = f.Mul(outside, root), f.div(inside, size)
	}
	ratio := f.div(f.Power(v, degree), inside)
	old := f.div(f.sub(f.Mul(ratio, below[0]), above[0]), f.sub(above[1], f.Mul(ratio, below[1])))
	root := f.Mul(f.Substitution(v, old)(outside), f.Var(v))
	return Change{Variable: v, Old: old, Root: root, Offset: zero, Scale: f.Inv(outside)}
}

// byConic parametrises y² = a·v² + b·v + c from a rational point. With w = v if that point is at infinity, and else
// w = 1/(v - v0), the equation reads Y² = (s·w + h)² - gap, and the new variable is a multiple of s·w + h + Y.
func (f *Field) byConic(v int, outside, inside Value, quadratic Power) (Change, bool) {
	if quadratic.Exponent < 0 {
		outside, inside = f.Mul(outside, f.Power(quadratic.Factor, -1)), f.Mul(inside, f.Power(quadratic.Factor, 2))
	}
	k := f.coefficients(quadratic.Factor, v)
	for i := range k {
		k[i] = f.Mul(k[i], f.Mul(inside, f.Power(quadratic.Factor, -1)))
	}
	half := f.Rat(big.NewRat(1, 2))
	for _, v0 := range f.specialValues(v) {
		a, b, c := k[2], k[1], k[0]
		if v0 != nil {
			slope := f.Add(f.Mul(a, *v0), b)
			a, b, c = f.Add(f.Mul(slope, *v0), c), f.Add(slope, f.Mul(a, *v0)), a
		}
		s, ok := f.Root(a, 2)
		if !ok || f.IsZero(s) {
			continue
		}
		h := f.div(f.Mul(b, half), s)
		gap := f.sub(f.Mul(h, h), c)
		unit := Value{one, merge(f.Powers(gap), nil, func(x, _ int) int { return x / 2 })}
		sum := f.Mul(unit, f.Var(v))
		difference := f.div(gap, sum)
		w := f.div(f.sub(f.Mul(f.Add(sum, difference), half), h), s)
		old, y := w, f.Mul(f.sub(sum, difference), half)
		oldW, scale := f.Var(v), f.Inv(f.Mul(outside, unit))
		if v0 != nil {
			old, y = f.Add(*v0, f.Inv(w)), f.div(y, w)
			oldW = f.Inv(f.sub(oldW, *v0))
			scale = f.Mul(scale, oldW)
		}
		root := f.Mul(f.Substitution(v, old)(outside), y)
		return Change{Variable: v, Old: old, Root: root, Offset: f.div(f.Add(f.Mul(s, oldW), h), unit), Scale: scale}, true
	}
	return Change{}, false
}

// specialValues returns infinity, as nil, and the values of v at which a short factor vanishes. There the figure
// degenerates, which is where a conic is likely to have a rational point.
func (f *Field) specialValues(v int) []*Value {
	values := []*Value{nil}
	for id, count := 0, len(f.factors); id < count && len(values) < 10; id++ {
		if p := f.Poly(id); f.factors[id].parts == nil && p.Len() <= 6 && p.Degree(v) == 1 {
			k := f.coefficients(id, v)
			root := f.Neg(f.div(k[0], k[1]))
			values = append(values, &root)
		}
	}
	return values
}

// Substitution returns the map that puts a value that is not constant in v in the place of v.
func (f *Field) Substitution(v int, value Value) func(Value) Value {
	images := map[int]Value{}
	return func(a Value) Value {
		product := Value{Constant: a.Constant}
		for _, p := range f.Powers(a) {
			image, found := images[p.Factor]
			if !found {
				image = f.substitute(p.Factor, v, value)
				images[p.Factor] = image
			}
			product = f.Mul(product, f.Pow(image, p.Exponent))
		}
		return product
	}
}

func (f *Field) substitute(factor, v int, value Value) Value {
	if f.Poly(factor).Degree(v) == 0 {
		return f.Power(factor, 1)
	}
	sum := Value{Constant: new(big.Rat)}
	for _, c := range slices.Backward(f.coefficients(factor, v)) {
		sum = f.Add(f.Mul(sum, value), c)
	}
	return sum
}
