package locus

import (
	"math/big"

	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// A long is a complex number in long floats.
type long struct{ re, im *big.Float }

func newFloat() *big.Float { return new(big.Float).SetPrec(plane.Precision) }

func longOf(z complex128) long {
	return long{newFloat().SetFloat64(real(z)), newFloat().SetFloat64(imag(z))}
}

func longRat(q *big.Rat) long { return long{newFloat().SetRat(q), newFloat()} }

func (a long) short() complex128 {
	x, _ := a.re.Float64()
	y, _ := a.im.Float64()
	return complex(x, y)
}

func (a long) plus(b long) long  { return long{newFloat().Add(a.re, b.re), newFloat().Add(a.im, b.im)} }
func (a long) minus(b long) long { return long{newFloat().Sub(a.re, b.re), newFloat().Sub(a.im, b.im)} }

func (a long) times(b long) long {
	re, im := newFloat().Mul(a.re, b.re), newFloat().Mul(a.re, b.im)
	return long{re.Sub(re, newFloat().Mul(a.im, b.im)), im.Add(im, newFloat().Mul(a.im, b.re))}
}

// norm returns the square of the size.
func (a long) norm() *big.Float {
	sum := newFloat().Mul(a.re, a.re)
	return sum.Add(sum, newFloat().Mul(a.im, a.im))
}

// inverse returns 1/a, or zero for zero.
func (a long) inverse() long {
	norm := a.norm()
	if norm.Sign() == 0 {
		return a
	}
	return long{newFloat().Quo(a.re, norm), newFloat().Quo(a.im, norm.Neg(norm))}
}

// root returns the square or cube root to which Newton's method leads from a guess.
func (a long) root(degree int, guess complex128) long {
	r, share := longOf(guess), longRat(big.NewRat(1, int64(degree)))
	for range 8 {
		below := r
		if degree == 3 {
			below = r.times(r)
		}
		r = r.plus(a.times(below.inverse()).minus(r).times(share))
	}
	return r
}

// precisely computes some nodes again in long floats. The operands of each must be among them. The parameters and the
// roots are those of a figure in short floats.
func (m *motion) precisely(nodes []node, figure []program.Approx) []long {
	values := make([]long, len(figure))
	for _, n := range nodes {
		m.Poll()
		in := &m.code.Code[n]
		switch a, b := values[in.A], values[in.B]; in.Op {
		case program.Const:
			values[n] = longRat(in.Value)
		case program.Free:
			values[n] = longOf(figure[n].Value)
		case program.Add:
			values[n] = a.plus(b)
		case program.Sub:
			values[n] = a.minus(b)
		case program.Mul:
			values[n] = a.times(b)
		case program.Inv:
			values[n] = a.inverse()
		default:
			values[n] = a.root(in.Degree, figure[n].Value)
		}
	}
	return values
}
