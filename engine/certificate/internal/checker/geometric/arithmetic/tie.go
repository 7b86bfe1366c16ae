package arithmetic

import (
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/internal/steps"
)

// Tie moves the guess of an input along a direction, to where a number is zero. That must be phase times its conjugate in all
// real figures. Earlier ties stay as they are, and so do the answers that the figure has given.
//
// The secant method finds a short path on which the real part of c'*n changes its sign. That part is n'*(c'*phase + c)/2, so
// if the bracket is nowhere zero, n is zero somewhere on the path. From then on, the balls hold all figures of the path.
func (f *Figure) Tie(input *steps.Node, direction complex128, n, phase *steps.Node) {
	clear(f.values)
	for _, earlier := range f.tied {
		f.value(earlier)
	}
	steps.Require(f.rules[input] != nil && f.values[input].re == nil, "the freedom is not placed, or an earlier tie depends on it")
	at := func(s ball) ball {
		clear(f.values)
		f.shifts[input] = f.multiply(s, exactly(direction))
		return f.value(n)
	}
	before, s := exactly(0), exactly(0x1p-40)
	c := f.add(at(s), at(before).negated())
	c.radius = nothing
	height := func(s ball) ball {
		h := f.multiply(c.conjugate(), at(s))
		return ball{h.re, new(big.Float), h.radius}
	}
	// Each tie needs far less doubt about those before it than it leaves.
	width := -max(8, f.precision>>(len(f.tied)+1))
	low := height(before)
	for i := 0; f.add(s, before.negated()).size() > width-8; i++ {
		steps.Require(i < 4*bits.Len(uint(f.precision)), "the tie is not met near its place in the figure")
		high := height(s)
		step := f.multiply(f.multiply(high, f.add(before, s.negated())), f.invert(f.add(high, low.negated())))
		before, low, s = s, high, step.plus(s)
	}
	half := ball{new(big.Float).SetMantExp(big.NewFloat(1), width), new(big.Float), nothing}
	steps.Require(height(f.add(s, half)).sign()*height(f.add(s, half.negated())).sign() < 0, "the tie does not change its sign in the figure")
	// The ends were rounded, by less than this allows for.
	steps.Require(s.size() <= 0, "the tie is not met near its place in the figure")
	at(ball{s.re, s.im, width + 2})
	steps.Require(f.add(f.multiply(c.conjugate(), f.value(phase)), c).isNonZero(), "the tie may change its sign without being zero in the figure")
	for _, answer := range f.answers {
		steps.Require(answer(), "what has been tested is not so in the figure once it meets the tie")
	}
	f.tied = append(f.tied, n)
}
