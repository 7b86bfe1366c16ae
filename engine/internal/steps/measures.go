package steps

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
)

const maxExponent = 64

// length returns the measure with a given square. It stays a square as long as it can, which saves a root.
func length(square *Node) *Shape { return &Shape{Kind: measure, Square: square} }

func number(value *Node, signed bool) *Shape { return &Shape{Kind: measure, At: value, signed: signed} }

// isZero is the statement that a measure is zero.
func isZero(m *Shape) *Term {
	if m.ends != nil {
		return about("eq", m.ends...)
	}
	return Apply("eq", m.Term, fraction(0, 1))
}

func (d *Derivation) valueOf(m *Shape) *Node {
	if m.At == nil {
		return d.sqrt(m.Square, isZero(m))
	}
	return m.At
}

func (d *Derivation) squareOf(m *Shape) *Node {
	if m.Square == nil {
		return d.multiply(m.At, m.At)
	}
	return m.Square
}

// nonZero needs that a measure is not zero.
func (d *Derivation) nonZero(m *Shape) {
	if m.At != nil {
		d.emit(Need, m.At, isZero(m))
	} else {
		d.emit(Need, m.Square, isZero(m))
	}
}

// unsigned records that a measure is not negative, since a term or a constraint has no meaning otherwise.
func (d *Derivation) unsigned(m *Shape) {
	if m.signed {
		d.notNegative(m.At, isZero(m))
	}
}

func (d *Derivation) squareOfRadius(m *Shape) *Node {
	if m.signed {
		// The condition must say as much as the sign takes for granted.
		unless := d.specially(m.At, "is_not_positive", m)
		d.emit(Need, m.At, unless)
		d.emit(Sign, m.At, unless)
	} else {
		d.nonZero(m)
	}
	return d.squareOf(m)
}

// difference returns a number that is zero exactly if two measures are equal.
func (d *Derivation) difference(a, b *Shape) *Node {
	if !a.signed && !b.signed && (a.At == nil || b.At == nil) {
		return d.subtract(d.squareOf(a), d.squareOf(b))
	}
	return d.subtract(d.valueOf(a), d.valueOf(b))
}

// rational returns the value of a term that is a rational number, or nil.
func (d *Derivation) rational(t *Term) *big.Rat {
	if len(t.Mentions()) > 0 || isAngle(t) || d.value(t).At == nil {
		return nil
	}
	return d.value(t).At.Value
}

func (d *Derivation) exponent(t *Term) int {
	q := d.rational(t)
	Require(q != nil && q.IsInt() && q.Num().CmpAbs(big.NewInt(maxExponent)) <= 0, "%s is not a small integer", t)
	return int(q.Num().Int64())
}

// measureOf is the table of lengths and numbers.
func (d *Derivation) measureOf(t *Term) *Shape {
	if t.Number != nil {
		return number(d.Constant(t.Number), t.Number.Sign() < 0)
	}
	if n := len(t.Args); (t.Op == "plus" || t.Op == "times") && n != 2 {
		if Require(n > 0, "%s has no arguments", t); n == 1 {
			return d.as(t.Args[0], measure)
		}
		return d.value(Apply(t.Op, Apply(t.Op, t.Args[:n/2]...), Apply(t.Op, t.Args[n/2:]...)))
	}
	switch t.Op {
	case "distance":
		Require(len(t.Args) == 2, "%s needs two arguments", t)
		return d.distance(d.value(t.Args[0]), d.value(t.Args[1]))
	case "radius_of":
		return length(d.arguments(t, Circle)[0].Square)
	case "plus":
		a := d.arguments(t, measure, measure)
		return number(d.add(d.valueOf(a[0]), d.valueOf(a[1])), a[0].signed || a[1].signed)
	case "minus":
		a := d.arguments(t, measure, measure)
		return number(d.subtract(d.valueOf(a[0]), d.valueOf(a[1])), true)
	case "unary_minus":
		return number(d.f("x: -x", d.valueOf(d.arguments(t, measure)[0])), true)
	case "times":
		a := d.arguments(t, measure, measure)
		if signed := a[0].signed || a[1].signed; signed || a[0].At != nil && a[1].At != nil {
			return number(d.multiply(d.valueOf(a[0]), d.valueOf(a[1])), signed)
		}
		return length(d.multiply(d.squareOf(a[0]), d.squareOf(a[1])))
	case "divide":
		d.arguments(t, measure, measure)
		return d.value(Apply("times", t.Args[0], Apply("power", t.Args[1], fraction(-1, 1))))
	case "power":
		m, e := d.arguments(t, measure, measure)[0], d.exponent(t.Args[1])
		if e < 0 {
			d.nonZero(m)
		}
		switch {
		case m.At != nil:
			return number(d.Power(m.At, e), m.signed && e%2 != 0)
		case e%2 == 0:
			return number(d.Power(m.Square, e/2), false)
		}
		return length(d.Power(m.Square, e))
	case "abs":
		return length(d.squareOf(d.arguments(t, measure)[0]))
	case "root":
		m := d.arguments(t, measure, measure)[0]
		Require(d.exponent(t.Args[1]) == 2, "%s is not a square root", t)
		d.unsigned(m)
		return length(d.valueOf(m))
	}
	Require(false, "%s is not a declared object, a point, a curve or a length", t)
	return nil
}

func (d *Derivation) distance(p, s *Shape) *Shape {
	if p.Kind != Point || s.Kind == Point && earlier(p, s) == s {
		p, s = s, p
	}
	switch [2]string{p.Kind, s.Kind} {
	case [2]string{Point, Point}:
		m := length(d.f("p q: N(q - p)", p.At, s.At))
		m.ends = []*Shape{p, s}
		return m
	case [2]string{Line, Line}:
		if !d.vanish(d.subtract(p.K, s.K)) {
			d.crossing(p, s)
			return number(d.Zero, false)
		}
		fallthrough
	case [2]string{Point, Line}:
		return length(d.f("s: N(s)/4", d.side(p.At, s)))
	case [2]string{Point, Circle}:
		return d.value(Apply("abs", Apply("minus", about("distance", p, s.centre), about("radius_of", s))))
	}
	Require(false, "there is no distance between a %s and a %s", p.Kind, s.Kind)
	return nil
}

// An angle is a sum of whole multiples of the directions of lines, plus a constant. It counts modulo π if it is ofLines.
// If not, its arms are half-lines and it counts modulo 2π.
type angle struct {
	arms      []arm
	halfTurns *big.Rat
	ofLines   bool
}

type arm struct {
	line  *Term
	times int
}

func isAngle(t *Term) bool {
	switch t.Op {
	case "angle", "line_angle", "pi":
		return true
	case "plus", "minus", "unary_minus", "times", "divide":
		return slices.ContainsFunc(t.Args, isAngle)
	}
	return false
}

// angleEquation returns the angle that a statement says is zero, or nil.
func (d *Derivation) angleEquation(t *Term) *angle {
	switch {
	case t.Op == "parallel":
		return d.angleOf(Apply("line_angle", t.Args...))
	case t.Op == "perpendicular":
		return d.angleOf(Apply("plus", Apply("line_angle", t.Args...), Apply("times", fraction(1, 2), Apply("pi"))))
	case t.Op == "eq" && slices.ContainsFunc(t.Args, isAngle):
		return d.angleOf(Apply("minus", t.Args...))
	}
	return nil
}

func (d *Derivation) angleOf(t *Term) *angle {
	a := &angle{halfTurns: new(big.Rat)}
	d.addAngle(a, t, big.NewRat(1, 1))
	return a
}

func (d *Derivation) addAngle(a *angle, t *Term, scale *big.Rat) {
	switch n := len(t.Args); {
	case t.Op == "pi":
		a.halfTurns.Add(a.halfTurns, scale)
	case t.Op == "line_angle" && n == 2:
		times := d.exponent(Number(scale))
		a.arms, a.ofLines = append(a.arms, arm{t.Args[0], -times}, arm{t.Args[1], times}), true
	case t.Op == "angle" && n == 1 && t.Args[0].Op == "corner":
		p, times := t.Args[0].Args, d.exponent(Number(scale))
		if len(p) != 3 {
			p = about("corner", d.pointsOf(t, 3)...).Args
		}
		a.arms = append(a.arms, arm{Apply("halfline", p[1], p[0]), -times}, arm{Apply("halfline", p[1], p[2]), times})
	case t.Op == "plus":
		for _, arg := range t.Args {
			d.addAngle(a, arg, scale)
		}
	case t.Op == "minus" && n == 2:
		d.addAngle(a, t.Args[0], scale)
		fallthrough
	case t.Op == "unary_minus" && n == 1:
		d.addAngle(a, t.Args[n-1], new(big.Rat).Neg(scale))
	case t.Op == "divide" && n == 2 && isAngle(t):
		d.addAngle(a, Apply("times", t.Args[0], Apply("divide", fraction(1, 1), t.Args[1])), scale)
	case t.Op == "times" && isAngle(t):
		at := slices.IndexFunc(t.Args, isAngle)
		factor := d.rational(Apply("times", append(slices.Delete(slices.Clone(t.Args), at, at+1), Number(scale))...))
		Require(factor != nil, "%s is not a multiple of an angle", t)
		d.addAngle(a, t.Args[at], factor)
	default:
		q := d.rational(t)
		Require(q != nil && q.Sign() == 0, "%s is not an angle", t)
	}
}

// doubled returns e^(2iθ) for an angle θ, as a fraction.
func (d *Derivation) doubled(a *angle) (above, below *Node) {
	var directions []*Node
	exponents := map[*Node]int{}
	for _, arm := range a.arms {
		k := d.as(arm.line, Line).K
		if !slices.Contains(directions, k) {
			directions = append(directions, k)
		}
		exponents[k] += arm.times
	}
	above, below = d.unity(a.halfTurns), d.One
	for _, k := range directions {
		above, below = d.multiply(above, d.Power(k, max(exponents[k], 0))), d.multiply(below, d.Power(k, max(-exponents[k], 0)))
	}
	return above, below
}

// rotor returns a positive multiple of e^(iθ) for an angle θ that counts modulo 2π.
func (d *Derivation) rotor(a *angle) *Node {
	r := d.unity(new(big.Rat).Mul(a.halfTurns, big.NewRat(1, 2)))
	for _, arm := range a.arms {
		p := d.endsOf(arm.line, "halfline")
		r = d.multiply(r, d.Power(d.apart(p[0], p[1]), arm.times))
	}
	return r
}

// unity returns e^(2πi*turns), for a multiple of half a degree, as a product of roots of unity of prime power order.
func (d *Derivation) unity(turns *big.Rat) *Node {
	const order = 16 * 9 * 5
	scaled := new(big.Rat).Mul(turns, big.NewRat(order, 1))
	Require(scaled.IsInt(), "a constant angle is not a multiple of half a degree")
	k, product := int(new(big.Int).Mod(scaled.Num(), big.NewInt(order)).Int64()), d.One
	for _, part := range [][2]int{{16, 2}, {9, 3}, {5, 5}} {
		n, prime, e := part[0], part[1], 0
		for e*(order/n)%n != k%n {
			e++
		}
		for ; e > 0 && e%prime == 0; e /= prime {
			n /= prime
		}
		if e > 0 {
			product = d.multiply(product, d.Power(d.primitive(n), e))
		}
	}
	return product
}

// primitive returns e^(2πi/n).
func (d *Derivation) primitive(n int) *Node {
	fixed := func(a *Node, degree int, near complex128, conjugate string) *Node {
		key := rootKey{Constant, a}
		if d.roots[key] == nil {
			r := d.push(Node{Op: Root, A: a, Degree: degree, Near: near, Fixed: true})
			d.roots[key], d.Constants = d.Pair(r, d.f("r: "+conjugate, r)), append(d.Constants, r)
		}
		return d.roots[key]
	}
	near, trace := cmplx.Rect(1, 2*math.Pi/float64(n)), d.minusOne
	switch n {
	case 2:
		return d.minusOne
	case 9:
		return fixed(d.primitive(3), 3, near, "1/r")
	case 5:
		trace = d.f("r: (r - 1)/2", fixed(d.f(": 5"), 2, complex(math.Sqrt(5), 0), "r"))
		fallthrough
	case 3:
		return d.f("t r: (t + r)/2", trace, fixed(d.f("t: t^2 - 4", trace), 2, complex(0, 2*imag(near)), "-r"))
	}
	return fixed(d.primitive(n/2), 2, near, "1/r")
}
