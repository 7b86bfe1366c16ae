package arithmetic

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// An arc is the figures near a given one in which an equation holds.
type arc struct {
	*Algebra[Fraction]
	fractions *Fractions
	figure    *Figure
	// norm is zero on the arc.
	norm Fraction
}

// VanishesAlong reports whether a node is zero in the figures near a given one in which an equation holds.
func VanishesAlong(a *Algebra[Fraction], figure *Figure, equation, n *steps.Node) bool {
	c, x := &arc{Algebra: a, fractions: a.field.(*Fractions), figure: figure}, a.value(equation)
	for x.level > 0 {
		steps.Require(len(x.parts) == 2, "the equation has a cube root")
		other := c.conjugate(x)
		c.ballOf(other) // which has to be finite
		x = a.multiply(x, other)
	}
	c.norm = x.base
	return !a.isZero(x) && c.vanishes(a.value(n))
}

// conjugate changes the sign of the last square root.
func (c *arc) conjugate(x *element[Fraction]) *element[Fraction] {
	return &element[Fraction]{level: x.level, parts: []*element[Fraction]{x.parts[0], c.multiply(x.parts[1], c.minusOne)}}
}

// vanishes holds of a multiple of the norm that is finite in the figure. It holds of x if it does of x times a conjugate
// that is not zero there, or of all its parts.
func (c *arc) vanishes(x *element[Fraction]) bool {
	switch {
	case c.isZero(x):
		return true
	case x.level == 0:
		return !slices.ContainsFunc(combine(x.base.powers, c.norm.powers, minus), func(p power) bool {
			return p.exponent < 0 && !c.ballOfPolynomial(c.fractions.factors[p.factor].polynomial).isNonZero()
		})
	case len(x.parts) == 2 && c.ballOf(c.conjugate(x)).isNonZero():
		return c.vanishes(c.multiply(x, c.conjugate(x)))
	}
	return !slices.ContainsFunc(x.parts, func(part *element[Fraction]) bool { return !c.vanishes(part) })
}

func (c *arc) ballOf(x *element[Fraction]) ball {
	f := c.figure
	if x.level > 0 {
		sum := exactly(0)
		for _, part := range slices.Backward(x.parts) {
			sum = f.add(f.multiply(sum, f.value(c.roots[x.level-1])), c.ballOf(part))
		}
		return sum
	}
	product := f.rational(x.base.constant)
	for _, p := range x.base.powers {
		factor := c.ballOfPolynomial(c.fractions.factors[p.factor].polynomial)
		if p.exponent < 0 {
			factor = f.invert(factor)
		}
		product = f.multiply(product, f.power(factor, max(p.exponent, -p.exponent)))
	}
	return product
}

// ballOfPolynomial adds by halves, since each addition costs bits.
func (c *arc) ballOfPolynomial(p polynomial) ball {
	f, r := c.figure, c.fractions.ring
	if half := len(p) / 2; half > 0 {
		f.poll()
		return f.add(c.ballOfPolynomial(p[:half]), c.ballOfPolynomial(p[half:]))
	}
	product := f.rational(new(big.Rat).SetInt(p[0].coefficient.big()))
	for v, parameter := range c.Parameters {
		if e := p[0].monomial[v/r.perWord] >> (r.width * (v % r.perWord)) & (1<<r.width - 1); e > 0 {
			product = f.multiply(product, f.power(f.value(parameter), int(e))) //nolint:gosec // A field has at most 16 bits.
		}
	}
	return product
}

// power takes an exponent that is positive.
func (f *Figure) power(a ball, e int) ball {
	if e == 1 {
		return a
	} else if e%2 == 1 {
		return f.multiply(a, f.power(a, e-1))
	}
	half := f.power(a, e/2)
	return f.multiply(half, half)
}
