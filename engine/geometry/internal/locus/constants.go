package locus

import (
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
)

// constantFactor returns a constant c for which a/c is a square, if there is one and the constants are real.
func (f *family) constantFactor(a exact) (exact, bool) {
	if f.unreal || slices.ContainsFunc(f.run.Extensions, func(e tower.Extension[factored.Value]) bool { return e.Degree == 3 }) {
		return a, false
	}
	for _, c := range f.constantFactors(a, len(f.levels)) {
		if _, found := f.run.Root(f.run.Mul(a, c), 2); found && !f.run.IsZero(c) {
			return c, true
		}
	}
	return a, false
}

// constantFactors lists what c may be, if a is c times a square at some level. If a = c·(u + v·r)², then the sum of its
// first part and a root of its norm is 2c·u².
func (f *family) constantFactors(a exact, level int) (factors []exact) {
	run := f.run
	switch {
	case level == f.constants:
		return []exact{f.leading(a)}
	case a.Level < level:
		return append(f.constantFactors(a, level-1), f.constantFactors(run.Mul(a, run.Extensions[level-1].Radicand), level-1)...)
	}
	if root, found := run.Root(run.Norm(a, level-1), 2); found && root.Level < level {
		for _, root := range run.Conjugates(root, 2) {
			factors = append(factors, f.constantFactors(run.Mul(run.Add(a.Parts[0], root), run.Rat(2, 1)), level-1)...)
		}
	}
	return factors
}

// leading returns the leading coefficient of a rational function of one parameter over the constants.
func (f *family) leading(a exact) exact {
	sum, highest := f.run.Zero, math.MinInt
	f.run.Terms(a, func(coefficient factored.Value, levels []int) {
		lead, degree := f.field.Rat(coefficient.Constant), 0
		for _, power := range coefficient.Powers {
			p := f.field.Poly(power.Factor)
			lead, degree = f.field.Mul(lead, f.field.Pow(f.field.Rat(p.Coeff(0)), power.Exponent)), degree+power.Exponent*p.Degree(0)
		}
		term := exact{Base: lead}
		for _, level := range levels {
			term = f.run.Mul(term, f.root(level))
		}
		if degree > highest {
			sum, highest = term, degree
		} else if degree == highest {
			sum = f.run.Add(sum, term)
		}
	})
	return sum
}

// parts returns the real and the imaginary part of an element, if every level after i is real.
func (f *family) parts(a exact) (re, im exact) {
	switch a.Level {
	case 0:
		return a, f.run.Zero
	case 1:
		return a.Parts[0], a.Parts[1]
	}
	root := f.root(a.Level)
	re, im = f.parts(a.Parts[0])
	x, y := f.parts(a.Parts[1])
	return f.run.Add(re, f.run.Mul(x, root)), f.run.Add(im, f.run.Mul(y, root))
}

// complexRoot returns a square root of a constant a, and adjoins only real numbers. With m the size of a, that is
// (a + m)/√(2·re(a) + 2·m).
func (f *family) complexRoot(a exact) exact {
	run := f.run
	re, im := f.parts(a)
	if run.IsZero(im) {
		if f.valueOf(re).re.Sign() > 0 {
			return f.realRoot(re)
		}
		return run.Mul(f.realRoot(run.Neg(re)), f.root(1))
	}
	size := f.realRoot(run.Add(run.Mul(re, re), run.Mul(im, im)))
	scale, _ := run.Inv(f.realRoot(run.Mul(run.Add(re, size), run.Rat(2, 1))))
	return run.Mul(run.Add(a, size), scale)
}

// realRoot returns the positive square root of a positive constant. A new radicand is freed of fractions and of squares.
func (f *family) realRoot(a exact) exact {
	if root, found := f.run.Root(a, 2); found {
		if f.valueOf(root).re.Sign() < 0 {
			return f.run.Neg(root)
		}
		return root
	}
	content := f.inRoots(f.rootRing(), a).Content()
	outside, _ := plane.SplitSquare(new(big.Int).Abs(new(big.Int).Mul(content.Num(), content.Denom())))
	scale := exact{Base: f.field.Rat(new(big.Rat).SetFrac(outside, content.Denom()))}
	inverse, _ := f.run.Inv(f.run.Mul(scale, scale))
	a = f.run.Mul(a, inverse)
	return f.run.Mul(scale, f.adjoin(a, 2, long{newFloat().Sqrt(f.valueOf(a).re), newFloat()}))
}
