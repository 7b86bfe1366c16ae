package realroot

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// maxDegree bounds the polynomials whose roots are isolated, as the work and the memory grow with its square.
const maxDegree = 1 << 14

func checkDegree(degree int) {
	if degree > maxDegree {
		poly.Abort(fmt.Errorf("%w: real roots are isolated up to degree %d, not %d", poly.ErrTooLarge, maxDegree, degree))
	}
}

// spend counts the work of so many products of numbers with the given bit lengths. It aborts if the ring's context is
// done or its budget used up.
func spend(r *poly.Ring, products, bits, otherBits int) {
	r.Poll()
	each := 20 + work.Units(1+bits/64)*work.Units(1+otherBits/64)
	if err := work.From(r.Context()).Spend(work.Units(products) * each); err != nil {
		poly.Abort(err)
	}
}

// A dense lists the integer coefficients of a polynomial in one variable, from the constant up.
type dense []*big.Int

// denseOf returns the numerators of p.
func denseOf(p *poly.Poly) dense {
	degree, vars := p.TotalDegree(), append(p.Vars(), 0)
	checkDegree(degree)
	a := slices.Repeat(dense{new(big.Int)}, degree+1)
	for i := range p.Len() {
		a[p.Exponent(i, vars[0])] = p.Numerator(i)
	}
	return a
}

// A span is the interval from low/2^scale to high/2^scale. Its integers do not change.
type span struct {
	low, high *big.Int
	scale     uint
}

func (s span) interval() Interval {
	unit := new(big.Int).Lsh(big.NewInt(1), s.scale)
	return Interval{new(big.Rat).SetFrac(s.low, unit), new(big.Rat).SetFrac(s.high, unit)}
}

// over encloses the values of a on x, which does not straddle zero. It is Horner's rule in fixed point, rounding outwards.
func (a dense) over(x span, fraction uint) span {
	low, high, term, unit := new(big.Int), new(big.Int), new(big.Int), big.NewInt(1)
	for _, c := range slices.Backward(a) {
		if x.low.Sign() < 0 {
			low, high = high, low
		}
		forLow, forHigh := x.low, x.high
		if low.Sign() < 0 {
			forLow = x.high
		}
		if high.Sign() < 0 {
			forHigh = x.low
		}
		term.Lsh(c, fraction)
		low.Mul(low, forLow).Rsh(low, x.scale).Add(low, term)
		high.Mul(high, forHigh).Rsh(high, x.scale).Add(high, unit).Add(high, term)
	}
	return span{low, high, fraction}
}

// nonZeroAt encloses the value at x/2^scale, which is not zero, closely enough to show its sign.
func (a dense) nonZeroAt(r *poly.Ring, x *big.Int, scale uint) span {
	for fraction := scale + 64; ; fraction *= 2 {
		spend(r, 2*len(a), int(fraction)+a[0].BitLen(), x.BitLen())
		if value := a.over(span{x, x, scale}, fraction); value.low.Sign()*value.high.Sign() > 0 {
			return value
		}
	}
}

// stretched returns a(2^k·x), times a power of two that leaves integers with no common factor 2.
func (a dense) stretched(k int) dense {
	least := -1 << 62
	for i, c := range a {
		if c.Sign() != 0 {
			least = max(least, -k*i-int(c.TrailingZeroBits()))
		}
	}
	b := make(dense, len(a))
	for i, c := range a {
		if shift := k*i + least; shift >= 0 {
			b[i] = new(big.Int).Lsh(c, uint(shift))
		} else {
			b[i] = new(big.Int).Rsh(c, uint(-shift))
		}
	}
	return b
}

// shift replaces a(x) by a(x+1). Coefficient i is final after round i, when done may end the work.
func (a dense) shift(r *poly.Ring, done func(c *big.Int) bool) {
	for i := range a {
		spend(r, len(a)-i, a[i].BitLen(), 0)
		for j := len(a) - 2; j >= i; j-- {
			a[j].Add(a[j], a[j+1])
		}
		if done(a[i]) {
			return
		}
	}
}

// variations is Descartes's bound, up to 2, on the roots between 0 and 1. A bound of 0 or 1 is their number.
func (a dense) variations(r *poly.Ring) int {
	reversed := a.stretched(0)
	slices.Reverse(reversed)
	count, last := 0, 0
	reversed.shift(r, func(c *big.Int) bool {
		if c.Sign()*last < 0 {
			count++
		}
		if c.Sign() != 0 {
			last = c.Sign()
		}
		return count == 2
	})
	return count
}

// positiveBound returns k such that every positive root is below 2^k (Kioustelidis), or false if there is none.
func (a dense) positiveBound() (k int, some bool) {
	n := len(a) - 1
	for i, c := range a {
		if c.Sign() == -a[n].Sign() {
			k, some = max(k, 1+(c.BitLen()-a[n].BitLen()+n-i)/(n-i)), true
		}
	}
	return k, some
}

// isolatingCells returns an interval for each real root of a, which is square-free and has no rational root.
func isolatingCells(r *poly.Ring, a dense) []span {
	cells := positiveCells(r, a)
	mirrored := slices.Clone(a)
	for i := 1; i < len(a); i += 2 {
		mirrored[i] = new(big.Int).Neg(a[i])
	}
	for _, c := range positiveCells(r, mirrored) {
		cells = append(cells, span{new(big.Int).Neg(c.high), new(big.Int).Neg(c.low), c.scale})
	}
	return cells
}

// positiveCells bisects until Descartes's rule shows one root or none.
func positiveCells(r *poly.Ring, a dense) (cells []span) {
	bound, some := a.positiveBound()
	if !some {
		return nil
	}
	// A piece's polynomial has on the unit interval the roots that a has between index·2^size and (index+1)·2^size.
	type piece struct {
		poly  dense
		index *big.Int
		size  int
	}
	for stack := []piece{{a.stretched(bound), new(big.Int), bound}}; len(stack) > 0; {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch p.poly.variations(r) {
		case 1:
			up, high := uint(max(0, p.size)), new(big.Int).Add(p.index, big.NewInt(1))
			cells = append(cells, span{new(big.Int).Lsh(p.index, up), high.Lsh(high, up), uint(max(0, -p.size))})
		case 2:
			left, right, index := p.poly.stretched(-1), p.poly.stretched(-1), new(big.Int).Lsh(p.index, 1)
			right.shift(r, func(*big.Int) bool { return false })
			stack = append(stack, piece{left, index, p.size - 1}, piece{right, new(big.Int).SetBit(index, 0, 1), p.size - 1})
		}
	}
	return cells
}
