package algebraic

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/rational"
)

// A Point has a real algebraic number for each of the first few variables. It is a point with one coordinate less, its
// base, and a simple root of a polynomial above that. These polynomials, the tower, need not be irreducible.
//
// Intervals decide every sign that is not zero. To show that a value is zero, the polynomial is reduced by the tower, and
// if something is left, its gcd with the polynomial of its highest variable is found at the base.
type Point struct {
	*Ring
	base  *Point
	tower []*Point // the point at each level, up to this one
	// poly is reduced by the tower of the base, and its leading coefficient is positive there.
	poly Poly
	// around has the root strictly inside it, and no other root of poly. A linear poly has none until one is needed.
	around interval
	scale  int
	rising bool // poly is negative to the left of the root
	guard  int  // how many bits are lost in evaluating poly
}

// Origin returns the point with no coordinates.
func (r *Ring) Origin() *Point { return &Point{Ring: r} }

// Dimension returns the number of coordinates, which is the level of the next.
func (a *Point) Dimension() int { return len(a.tower) }

// extend returns a point above a for a reduced polynomial whose leading coefficient is positive.
func (a *Point) extend(p Poly) *Point {
	b := &Point{Ring: a.Ring, base: a, poly: p, guard: 16}
	b.tower = append(slices.Clip(a.tower), b)
	return b
}

// Extend returns the point above a whose next coordinate is a fraction.
func (a *Point) Extend(x *big.Rat) *Point { return a.extend(vanishingAt(a.Dimension(), x)) }

func vanishingAt(level int, x *big.Rat) Poly {
	return Collect(level, []Poly{Integer(new(big.Int).Neg(x.Num())), Integer(new(big.Int).Set(x.Denom()))})
}

// Reduce returns a short polynomial that at the point is a positive multiple of p, which may have higher variables.
func (a *Point) Reduce(p Poly) Poly {
	for _, b := range slices.Backward(a.tower) {
		p = a.Remainder(p, b.poly)
	}
	return a.primitive(p)
}

// above returns p, which may have the next variable, with the degree that it has at the point and a positive leading
// coefficient. It is 0 if p vanishes on the whole line above the point.
func (a *Point) above(p Poly) Poly {
	level := a.Dimension()
	c := a.Reduce(p).Coefficients(level)
	for ; len(c) > 0; c = c[:len(c)-1] {
		switch a.Sign(c[len(c)-1]) {
		case 1:
			return Collect(level, c)
		case -1:
			return a.Neg(Collect(level, c))
		}
	}
	return Poly{}
}

// Sign returns that of p at the point: -1, 0 or 1.
func (a *Point) Sign(p Poly) int {
	if p.c == nil {
		return p.Int().Sign()
	}
	if a = a.tower[p.level]; a.isIrrational() {
		if sign := a.enclose(p, 64).sign(); sign != 0 {
			return sign
		}
	}
	if p = a.Reduce(p); p.c == nil {
		return p.Int().Sign()
	}
	// The test for zero costs much more than a few hundred bits do.
	a = a.tower[p.level]
	patience := 256 + 16*len(a.poly.c)
	for scale, tested := 128, false; ; scale *= 2 {
		if sign := a.enclose(p, scale).sign(); sign != 0 {
			return sign
		}
		if scale >= patience && !tested {
			if tested = true; a.isRootOf(p) {
				return 0
			}
		}
	}
}

func (a *Point) isIrrational() bool {
	return slices.ContainsFunc(a.tower, func(b *Point) bool { return len(b.poly.c) > 2 })
}

// isRootOf reports whether p vanishes at the point. If it does, their gcd becomes the point's polynomial.
func (a *Point) isRootOf(p Poly) bool {
	if p = a.base.above(p); p.Level() < a.poly.level {
		return p.IsZero()
	}
	g := a.base.gcd(a.poly, p)
	if g.Level() < a.poly.level || len(a.poly.c) == 2 {
		return g.Level() == a.poly.level
	}
	low, high := a.bounds()
	left, right := a.base.Extend(low).Sign(g), a.base.Extend(high).Sign(g)
	if left != right {
		a.poly, a.rising = g, left < 0
	}
	return left != right
}

// gcd returns that at the point of two polynomials in the next variable, whose leading coefficients do not vanish.
func (a *Point) gcd(p, q Poly) Poly {
	chain := a.subresultants(p, q)
	for _, s := range slices.Backward(chain[1:]) {
		if c := s.Coefficients(p.level); a.Sign(c[len(c)-1]) != 0 {
			return a.above(s)
		}
	}
	return a.above(chain[0])
}

func (a *Point) bounds() (low, high *big.Rat) {
	denominator := new(big.Int).Lsh(unit, uint(a.scale))
	return new(big.Rat).SetFrac(a.around.low, denominator), new(big.Rat).SetFrac(a.around.high, denominator)
}

// enclose returns an interval around the value of p, which shrinks to it as the scale grows.
func (a *Point) enclose(p Poly, scale int) interval {
	if p.c == nil {
		n := new(big.Int).Lsh(p.Int(), uint(scale))
		return interval{n, n}
	}
	return a.horner(a.encloseAll(p.c, scale), a.tower[p.level].last(scale), scale)
}

func (a *Point) encloseAll(ps []Poly, scale int) []interval {
	a.Require(scale*len(ps) < 64*maxWords && scale <= algebra.MaxBits, "two numbers are too close")
	values := make([]interval, len(ps))
	for i, p := range ps {
		values[i] = a.enclose(p, scale)
	}
	return values
}

// accuracy returns an n for which the interval is shorter than 2^-n.
func (a *Point) accuracy() int { return a.scale - a.around.width().BitLen() }

// last returns an interval of a few units around the last coordinate.
func (a *Point) last(scale int) interval {
	for a.around.low == nil || a.accuracy() < scale {
		if len(a.poly.c) > 2 {
			a.narrow(scale)
			continue
		}
		working := scale + a.guard
		if c := a.base.encloseAll(a.poly.c, working); c[1].sign() != 0 {
			a.around, a.scale = a.over(c[0].opposite(), c[1], working), working
		}
		if a.around.low == nil || a.accuracy() < scale {
			a.guard *= 2
		}
	}
	return a.around.shifted(scale - a.scale)
}

// narrow takes a step towards an accuracy: one of Newton's method in intervals, and one of bisection.
func (a *Point) narrow(goal int) {
	scale := max(a.scale, min(goal, 2*max(a.accuracy(), 0)+32)+a.guard)
	x, c := a.around.shifted(scale-a.scale), a.base.encloseAll(a.poly.c, scale)
	// The cut is a little off the middle, by an amount that changes if it should hit the root.
	before := x.width()
	cut := new(big.Int).Rsh(before, 1)
	cut.Add(cut, x.low).Add(cut, new(big.Int).Quo(before, big.NewInt(int64(a.guard))))
	value := a.horner(c, interval{cut, cut}, scale)
	if slope := a.horner(slopes(c), x, scale); slope.sign() != 0 {
		newton := a.over(value.opposite(), slope, scale).plus(interval{cut, cut})
		if newton.low.Cmp(x.low) > 0 {
			x.low = newton.low
		}
		if newton.high.Cmp(x.high) < 0 {
			x.high = newton.high
		}
	}
	switch inside := x.low.Cmp(cut) < 0 && cut.Cmp(x.high) < 0; {
	case inside && value.sign() == 0:
		if x.width().BitLen() >= before.BitLen()-1 {
			a.guard *= 2
		}
	case inside && value.sign() < 0 == a.rising:
		x.low = cut
	case inside:
		x.high = cut
	}
	a.around, a.scale = x, scale
}

// Compare orders two points above the same base by their last coordinates.
func (a *Point) Compare(b *Point) int {
	if a == b {
		return 0
	}
	if len(a.poly.c) < len(b.poly.c) {
		return -b.Compare(a)
	}
	if len(b.poly.c) == 2 {
		return a.Sign(b.poly)
	}
	for scale := 8; ; scale *= 2 {
		if sign := a.last(scale).plus(b.last(scale).opposite()).sign(); sign != 0 {
			return sign
		}
		if scale == 64 && a.Sign(b.poly) == 0 {
			if low, high := b.bounds(); a.Compare(a.base.Extend(low)) > 0 && a.Compare(a.base.Extend(high)) < 0 {
				return 0
			}
		}
	}
}

// Bounds returns fractions on both sides of the last coordinate, and about 2^-bits from it.
func (a *Point) Bounds(bits int) (low, high *big.Rat) {
	x := Point{around: a.last(bits), scale: bits}
	return x.bounds()
}

// Between returns a short fraction strictly between the last coordinates of two points, the lower first. One
// of them may be nil for infinity.
func Between(low, high *Point) *big.Rat {
	for bits := 8; ; bits *= 2 {
		if low == nil {
			below, _ := high.Bounds(bits)
			x := rational.Simplest(below.Neg(below), nil)
			return x.Neg(x)
		}
		_, from := low.Bounds(bits)
		if high == nil {
			return rational.Simplest(from, nil)
		}
		if to, _ := high.Bounds(bits); from.Cmp(to) < 0 {
			return rational.Simplest(from, to)
		}
	}
}

// Float returns the value of a coordinate, rounded.
func (a *Point) Float(level int) float64 {
	if a.Sign(Variable(level)) == 0 {
		return 0
	}
	for scale := 64; ; scale *= 2 {
		if x := a.tower[level].last(scale); x.low.BitLen() > 60 {
			value, _ := new(big.Float).SetMantExp(new(big.Float).SetInt(x.low), -scale).Float64()
			return value
		}
	}
}
