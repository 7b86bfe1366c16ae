package arithmetic

import (
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A ball stands for a complex number that is within 2^radius of its centre.
type ball struct {
	re, im *big.Float
	radius int
}

// nothing is the exponent of a bound on 0. All other exponents are far greater.
const nothing = -1 << 29

// size returns an e for which the centre's size is less than 2^e and, unless it is 0, at least 2^(e-2).
func (b ball) size() int {
	size := nothing
	for _, x := range []*big.Float{b.re, b.im} {
		if x.Sign() != 0 {
			e := x.MantExp(nil)
			steps.Require(max(e, -e) < 1<<26, "a number of the figure is too large or too small")
			size = max(size, e+1)
		}
	}
	return size
}

// isNonZero reports whether the centre is at least twice the radius from 0.
func (b ball) isNonZero() bool { return b.size() > nothing && b.radius <= b.size()-3 }

func (b ball) conjugate() ball { return ball{b.re, new(big.Float).Neg(b.im), b.radius} }
func (b ball) negated() ball {
	return ball{new(big.Float).Neg(b.re), new(big.Float).Neg(b.im), b.radius}
}

// A Figure is one exact real figure, known to some precision. Each operation rounds its result to that many bits, and
// bounds the sum of up to four errors by four times the greatest.
type Figure struct {
	precision int
	values    map[*steps.Node]ball
	poll      func()
	// rules give the inputs and the roots their values, and answers has each test that the figure has passed. With them,
	// it can be moved and tested again.
	rules   map[*steps.Node]func() ball
	answers []func() bool
	// shifts are added to the guesses of some inputs, so that the equations in tied are met.
	shifts map[*steps.Node]ball
	tied   []*steps.Node
}

// NewFigure returns a figure in which no input and no root has a value yet. It calls poll often, which may unwind.
func NewFigure(precision int, poll func()) *Figure {
	return &Figure{
		precision: precision, values: map[*steps.Node]ball{}, poll: poll, rules: map[*steps.Node]func() ball{}, shifts: map[*steps.Node]ball{},
	}
}

func (f *Figure) float() *big.Float { return new(big.Float).SetPrec(uint(f.precision)) }

func exactly(z complex128) ball { return ball{big.NewFloat(real(z)), big.NewFloat(imag(z)), nothing} }

func (f *Figure) rational(q *big.Rat) ball {
	b := ball{re: f.float().SetRat(q), im: new(big.Float)}
	b.radius = max(b.size()-f.precision, nothing)
	return b
}

func (f *Figure) add(a, b ball) ball {
	sum := ball{re: f.float().Add(a.re, b.re), im: f.float().Add(a.im, b.im)}
	sum.radius = max(a.radius, b.radius, sum.size()-f.precision) + 2
	return sum
}

func (f *Figure) multiply(a, b ball) ball {
	re, im, other := f.float().Mul(a.re, b.re), f.float().Mul(a.re, b.im), f.float()
	re.Sub(re, other.Mul(a.im, b.im))
	im.Add(im, other.Mul(a.im, b.re))
	x, y := a.size(), b.size()
	radius := max(a.radius+y, b.radius+x, a.radius+b.radius, x+y+3-f.precision, nothing) + 2
	steps.Require(radius < 1<<27, "rounding is too great in the figure")
	return ball{re, im, radius}
}

// invert uses that 1/z moves by at most 2r/|z|² if z moves by r ≤ |z|/2.
func (f *Figure) invert(a ball) ball {
	steps.Require(a.isNonZero(), "a divisor may be zero in the figure")
	norm := f.float().Mul(a.re, a.re)
	norm.Quo(big.NewFloat(1), norm.Add(norm, f.float().Mul(a.im, a.im)))
	least := a.size() - 2
	return ball{f.float().Mul(a.re, norm), f.float().Mul(a.conjugate().im, norm), max(a.radius+1-2*least, 4-least-f.precision) + 1}
}

// root finds a root of a by Newton's method. A polynomial p of degree n has a root within n·|p(r)/p'(r)| of any r.
func (f *Figure) root(a ball, degree int, guess complex128) ball {
	r := exactly(guess)
	for range 4 + 2*bits.Len(uint(f.precision)) {
		below := r
		if degree == 3 {
			below = f.multiply(r, r)
		}
		miss := f.add(f.multiply(a, f.invert(below)), r.negated())
		if !miss.isNonZero() {
			r.radius = max(miss.size(), miss.radius) + 1
			return r
		}
		r = ball{f.float().Quo(miss.re, big.NewFloat(float64(degree))), f.float().Quo(miss.im, big.NewFloat(float64(degree))), 0}.plus(r)
	}
	steps.Require(false, "there is no root near %v", guess)
	return r
}

// plus moves the centre of b, and takes the result for exact.
func (b ball) plus(c ball) ball { return ball{b.re.Add(b.re, c.re), b.im.Add(b.im, c.im), nothing} }

func (f *Figure) value(n *steps.Node) ball {
	b, known := f.values[n]
	if known {
		return b
	}
	f.poll()
	switch n.Op {
	case steps.Constant:
		b = f.rational(n.Value)
	case steps.Add, steps.Sum:
		b = f.value(n.Operands()[0])
		for _, t := range n.Operands()[1:] {
			b = f.add(b, f.value(t))
		}
	case steps.Subtract:
		b = f.add(f.value(n.A), f.value(n.B).negated())
	case steps.Multiply:
		b = f.multiply(f.value(n.A), f.value(n.B))
	case steps.Invert:
		b = f.invert(f.value(n.A))
	default:
		if rule := f.rules[n]; rule != nil {
			b = rule()
			break
		}
		steps.Require(n.Fixed, "the figure does not give a point or a root")
		b = f.root(f.value(n.A), n.Degree, n.Near)
	}
	f.values[n] = b
	return b
}

func (f *Figure) set(n *steps.Node, rule func() ball) {
	steps.Require(f.rules[n] == nil && f.values[n].re == nil, "a value is given twice")
	f.values[n], f.rules[n] = rule(), rule
	f.Compute(n)
}

// Define gives an input or a root the value of a formula.
func (f *Figure) Define(n, formula *steps.Node) { f.set(n, func() ball { return f.value(formula) }) }

// Choose makes a root the one to which a guess leads. In a figure that moves it must be near the guess, and so cannot jump.
func (f *Figure) Choose(n *steps.Node, guess complex128) {
	f.set(n, func() ball {
		r := f.root(f.value(n.A), n.Degree, guess)
		miss := f.add(r, exactly(-guess))
		steps.Require(len(f.shifts) == 0 || max(miss.size(), miss.radius) <= exactly(guess).size()-4, "a root is far from its guess in the figure")
		return r
	})
}

// Place makes an input the point of a line or a circle that is nearest to a guess. With no curve, it is the guess.
func (f *Figure) Place(n, conjugate *steps.Node, on *steps.Shape, guess complex128) {
	f.set(n, func() ball {
		if shift, moved := f.shifts[n]; moved {
			return f.project(f.add(exactly(guess), shift), on)
		}
		return f.project(exactly(guess), on)
	})
	if on == nil {
		f.set(conjugate, func() ball { return f.value(n).conjugate() })
	}
}

func (f *Figure) project(x ball, on *steps.Shape) ball {
	if on == nil {
		return x
	}
	v := f.add(x, f.value(on.At).negated())
	if on.Kind == steps.Line {
		v = f.multiply(exactly(0.5), f.add(v, f.multiply(f.value(on.K), v.conjugate())))
	} else {
		v = f.multiply(v, f.root(f.multiply(f.value(on.Square), f.invert(f.multiply(v, v.conjugate()))), 2, 1))
	}
	return f.add(f.value(on.At), v)
}

// passes makes a test, and notes it if it is passed.
func (f *Figure) passes(test func() bool) bool {
	if !test() {
		return false
	}
	f.answers = append(f.answers, test)
	return true
}

// Compute requires that a node is defined.
func (f *Figure) Compute(n *steps.Node) { f.passes(func() bool { return f.value(n).re != nil }) }

// IsNonZero reports whether a node is certainly not zero.
func (f *Figure) IsNonZero(n *steps.Node) bool {
	return f.passes(func() bool { return f.value(n).isNonZero() })
}

// IsPositive reports whether the real part of a node is certainly positive.
func (f *Figure) IsPositive(n *steps.Node) bool {
	return f.passes(func() bool { return f.value(n).sign() > 0 })
}

// sign returns that of the real part, or 0 if it is not certain.
func (b ball) sign() int {
	if !(ball{b.re, new(big.Float), b.radius}).isNonZero() {
		return 0
	}
	return b.re.Sign()
}

// About returns roughly what a node is.
func (f *Figure) About(n *steps.Node) complex128 {
	b := f.value(n)
	part := func(x *big.Float) (short float64) {
		if (ball{x, x, b.radius}).sign() != 0 {
			short, _ = x.Float64()
		}
		return short
	}
	return complex(part(b.re), part(b.im))
}
