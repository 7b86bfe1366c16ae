// Package realroot computes exactly with real algebraic numbers: it isolates the real roots of polynomials over Q,
// finds signs at them, solves systems with finitely many solutions, and samples the regions that polynomials cut out.
//
// Functions without an error result abort, in the sense of poly.Guard, when their polynomials' context is done.
package realroot

import (
	"errors"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// An Interval is closed.
type Interval struct{ Low, High *big.Rat }

// A Root is a real root of an irreducible polynomial. Its methods narrow its interval, so it is not safe for concurrent use.
type Root struct {
	minimal *poly.Poly
	exact   *big.Rat // if it is rational; otherwise it lies strictly within cell
	dense   dense
	cell    span
	rising  bool // the polynomial is negative at the cell's low end
	stride  uint // how many bits the next step of refinement tries to gain
}

// Isolate returns the distinct real roots of the polynomials in ascending order, with disjoint intervals. The polynomials
// are over Q and in the same single variable. It aborts if they are not, or if one is zero.
func Isolate(ps ...*poly.Poly) []*Root {
	var roots []*Root
	var seen []*poly.Poly
	for _, p := range ps {
		if p.IsZero() {
			poly.Abort(errors.New("every number is a root of the zero polynomial"))
		}
		vars := p.Vars()
		if len(vars) > 1 || p.Ring().Characteristic() != 0 || len(vars) == 1 && len(seen) > 0 && seen[0].Degree(vars[0]) == 0 {
			poly.Abort(errors.New("real roots are those of a polynomial over Q in one variable"))
		}
		checkDegree(p.TotalDegree())
		_, factors := p.Factor()
		for _, f := range factors {
			if !slices.ContainsFunc(seen, f.Poly.Equal) {
				seen, roots = append(seen, f.Poly), append(roots, rootsOfIrreducible(f.Poly)...)
			}
		}
	}
	for separated := false; !separated; {
		slices.SortFunc(roots, func(a, b *Root) int { return a.Interval().Low.Cmp(b.Interval().Low) })
		separated = true
		for i := 1; i < len(roots); i++ {
			if roots[i-1].Interval().High.Cmp(roots[i].Interval().Low) >= 0 {
				roots[i-1].step()
				roots[i].step()
				separated = false
			}
		}
	}
	return roots
}

func rootsOfIrreducible(p *poly.Poly) []*Root {
	a := denseOf(p)
	if len(a) == 2 {
		return []*Root{{minimal: p, exact: new(big.Rat).SetFrac(new(big.Int).Neg(a[0]), a[1])}}
	}
	var roots []*Root
	for _, cell := range isolatingCells(p.Ring(), a) {
		roots = append(roots, &Root{minimal: p, dense: a, cell: cell, rising: a.nonZeroAt(p.Ring(), cell.low, cell.scale).low.Sign() < 0, stride: 1})
	}
	return roots
}

// Minimal returns the Primitive irreducible polynomial of which r is a root.
func (r *Root) Minimal() *poly.Poly { return r.minimal }

// Interval returns an interval that holds r and no other root of its minimal polynomial. It is a point if r is rational.
func (r *Root) Interval() Interval {
	if r.exact != nil {
		return Interval{new(big.Rat).Set(r.exact), new(big.Rat).Set(r.exact)}
	}
	return r.cell.interval()
}

// Refine narrows the interval to a width of at most 2^-bits and returns it.
func (r *Root) Refine(bits int) Interval {
	for r.exact == nil && r.precision() < bits {
		r.stride = min(r.stride, uint(bits-r.precision()))
		r.step()
	}
	return r.Interval()
}

// precision returns the greatest k for which the width of the cell is at most 2^-k.
func (r *Root) precision() int {
	width := new(big.Int).Sub(r.cell.high, r.cell.low)
	return int(r.cell.scale) - width.Sub(width, big.NewInt(1)).BitLen()
}

// step cuts the cell into 2^stride pieces and tries the one where the secant crosses zero. Success doubles the stride
// and failure halves it, down to bisection (Abbott's quadratic interval refinement).
func (r *Root) step() {
	if r.exact != nil {
		return
	}
	ring, c := r.minimal.Ring(), r.cell
	width, scale := new(big.Int).Sub(c.high, c.low), c.scale+r.stride
	point := func(i *big.Int) *big.Int {
		x := new(big.Int).Mul(i, width)
		return x.Add(x, new(big.Int).Lsh(c.low, scale-c.scale))
	}
	before := func(x *big.Int) bool { return r.dense.nonZeroAt(ring, x, scale).low.Sign() < 0 == r.rising }
	guess := big.NewInt(1)
	if r.stride > 1 {
		guess = r.secant()
	}
	low, high := point(guess), point(new(big.Int).Add(guess, big.NewInt(1)))
	found := before(low)
	if found {
		found = !before(high)
	} else {
		low, high = point(new(big.Int).Sub(guess, big.NewInt(1))), low
		found = before(low)
	}
	if found {
		r.cell, r.stride = span{low, high, scale}, 2*r.stride
		return
	}
	r.stride /= 2
	r.step()
}

// secant returns the nearest of the cell's 2^stride+1 grid points to the zero of the secant.
func (r *Root) secant() *big.Int {
	c, fraction := r.cell, 2*(r.cell.scale+r.stride)+64
	low := r.dense.over(span{c.low, c.low, c.scale}, fraction).low
	high := r.dense.over(span{c.high, c.high, c.scale}, fraction).low
	total := high.Add(high.Abs(high), low.Abs(low))
	if total.Sign() == 0 {
		return total
	}
	low.Lsh(low, r.stride+1).Add(low, total)
	return low.Quo(low, total.Lsh(total, 1))
}

// Sign returns the sign at r of a polynomial in the variable of its minimal polynomial.
func (r *Root) Sign(q *poly.Poly) int {
	if q.IsConstant() {
		return q.Sign()
	}
	if _, divides := q.Divide(r.minimal); divides {
		return 0
	}
	for {
		if value := r.enclose(q); value.Low.Sign() == value.High.Sign() && value.Low.Sign() != 0 {
			return value.Low.Sign()
		}
		r.Refine(max(16, 2*r.precision()))
	}
}

// enclose returns an interval around the value of q at r, which shrinks to a point as r is refined.
func (r *Root) enclose(q *poly.Poly) Interval {
	if r.exact != nil {
		value := q.Eval(slices.Repeat([]*big.Rat{r.exact}, q.Ring().NumVars()))
		return Interval{value, value}
	}
	spend(q.Ring(), 2*q.TotalDegree()+8, q.CoeffBits()+2*int(r.cell.scale), int(r.cell.scale))
	value := denseOf(q).over(r.cell, 2*r.cell.scale+64).interval()
	denominator := new(big.Rat).SetInt(q.Denominator())
	return Interval{value.Low.Quo(value.Low, denominator), value.High.Quo(value.High, denominator)}
}
