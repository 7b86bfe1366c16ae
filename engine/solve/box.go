package solve

import (
	"errors"
	"math"
	"math/big"

	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/poly"
)

// An Interval is closed.
type Interval struct{ Low, High *big.Rat }

// A Box holds the complex numbers whose parts lie in two intervals.
type Box struct{ Re, Im Interval }

// Box returns a box around a Root that holds no other root of its polynomial. Its corners are short decimals, and
// for a real root its imaginary parts are 0.
func (v *Value) Box() Box {
	for places := 3; ; places += 1 + places/4 {
		bits := int(float64(places) * math.Log2(10))
		ball := v.root.Refine(bits + 8)
		if math.IsInf(ball.Radius, -1) {
			x, y := ball.Centre()
			return Box{Interval{x, x}, Interval{y, y}}
		}
		re, im := ball.Parts()
		// The box reaches less than a unit of the last place beyond the ball.
		if ball.Radius = float64(1 - bits); !v.root.Isolates(ball) {
			continue
		}
		box := Box{decimalsAround(re, places), Interval{new(big.Rat), new(big.Rat)}}
		if !v.root.IsReal() {
			box.Im = decimalsAround(im, places)
		}
		return box
	}
}

func decimalsAround(b isolate.Ball, places int) Interval {
	low, high := b.OnGrid(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil))
	return Interval{low, high}
}

// holds takes a Rational or an irreducible Root.
func (box Box) holds(v *Value) bool {
	// Only a number that is not real can have a rational part, and then no precision tells it from an edge.
	const maxBits = 1 << 14
	zero := new(big.Rat)
	for bits := 0; v.isReal() || bits <= maxBits; bits = 2*bits + 32 {
		around := Box{Interval{v.rational, v.rational}, Interval{zero, zero}}
		if v.rational == nil {
			re, im := v.enclose(bits).Parts()
			if around.Re.Low, around.Re.High = re.Bounds(); v.isImaginary() {
				around.Re = Interval{zero, zero}
			}
			if !v.isReal() {
				around.Im.Low, around.Im.High = im.Bounds()
			}
		}
		if !box.Re.meets(around.Re) || !box.Im.meets(around.Im) {
			return false
		}
		if box.Re.covers(around.Re) && box.Im.covers(around.Im) {
			return true
		}
	}
	poly.Abort(errors.New("a root of the polynomial lies on or very near an edge of the box"))
	return false
}

func (a Interval) meets(b Interval) bool {
	return a.Low.Cmp(a.High) <= 0 && a.Low.Cmp(b.High) <= 0 && b.Low.Cmp(a.High) <= 0
}

func (a Interval) covers(b Interval) bool { return a.Low.Cmp(b.Low) <= 0 && b.High.Cmp(a.High) <= 0 }

// Equal reports whether two Roots with irreducible polynomials are the same number.
func (v *Value) Equal(other *Value) bool {
	return v.poly.Equal(other.poly) && v.isReal() == other.isReal() && v.Box().holds(other)
}
