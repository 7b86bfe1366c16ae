package isolate

import (
	"math"
	"math/big"
	"math/bits"
)

// A Root is a root of a square-free polynomial. Its methods narrow it down, so it is not safe for concurrent use.
type Root struct {
	poly *Poly
	// clear has no other root inside it; for a real root, no other real one.
	clear Ball
	// size is about log2 of the polynomial's values near the edge of Ball.
	size float64

	// A real root is low = high, or lies strictly between them. They count 2^-scale.
	low, high *big.Int
	scale     int
	rising    bool
	stride    int     // how many bits the next step tries to gain
	ends      [2]Ball // the values at low and high, if they are known

	// A root that is not real lies in the disc.
	disc       Ball
	derivative *Poly
	// upper is the conjugate of a root below the axis, and is refined in its place.
	upper *Root
}

// endless is the precision of a root that is known exactly.
const endless = 1 << 30

// IsReal reports whether r is real.
func (r *Root) IsReal() bool { return r.low != nil }

// Ends returns those of a real root's interval.
func (r *Root) Ends() (low, high *big.Rat) {
	return scaledRat(r.low, -r.scale), scaledRat(r.high, -r.scale)
}

// Ball returns what is known of r so far.
func (r *Root) Ball() Ball {
	if !r.IsReal() {
		return r.disc
	}
	radius := exact
	if r.low.Cmp(r.high) != 0 {
		radius = float64(-r.Precision() - 1)
	}
	return Ball{new(big.Int).Add(r.low, r.high), zero, -r.scale - 1, radius}
}

// Precision returns the greatest k for which r's ball is no wider than 2^-k.
func (r *Root) Precision() int {
	if !r.IsReal() {
		return int(min(endless, math.Floor(-r.disc.Radius-1)))
	}
	width := new(big.Int).Sub(r.high, r.low)
	if width.Sign() == 0 {
		return endless
	}
	return r.scale - width.Sub(width, big.NewInt(1)).BitLen()
}

// Refine returns a ball around r that is no wider than 2^-bits.
func (r *Root) Refine(bits int) Ball {
	if r.upper != nil {
		r.disc, r.size = r.upper.Refine(bits).Conjugate(), r.upper.size
	}
	for missing := bits - r.Precision(); missing > 0; missing = bits - r.Precision() {
		if r.IsReal() {
			r.stride = min(r.stride, missing)
			r.step(missing - r.stride)
		} else {
			r.newton(bits)
		}
	}
	return r.Ball()
}

// Step narrows a real root by at least a bit.
func (r *Root) Step() {
	if r.low.Cmp(r.high) != 0 {
		r.step(0)
	}
}

// secantBits is how many bits the values at the ends need beyond the stride.
const secantBits = 8

// step cuts the cell into 2^stride pieces and tries the one where the secant crosses zero. Success doubles the stride
// and failure halves it, down to bisection (Abbott's quadratic interval refinement). The next steps are to gain so
// many more bits, for which it keeps the values that it computes.
func (r *Root) step(later int) {
	for ; ; r.stride /= 2 {
		width, scale := new(big.Int).Sub(r.high, r.low), r.scale+r.stride
		start, end := shifted(new(big.Int), r.low, r.stride), shifted(new(big.Int), r.high, r.stride)
		// side returns -1 before the root, 0 at it, and 1 after it.
		side := func(x *big.Int) (int, Ball) {
			if x.Cmp(start) == 0 {
				return -1, r.ends[0]
			} else if x.Cmp(end) == 0 {
				return 1, r.ends[1]
			}
			value, _ := r.poly.accurately(Ball{x, zero, -scale, exact}, min(later, 2*r.stride)+2*secantBits, r.size-float64(r.stride))
			if r.rising {
				return value.Re.Sign(), value
			}
			return -value.Re.Sign(), value
		}
		near := r.secant()
		near.Mul(near, width).Add(near, start)
		nearSide, nearValue := side(near)
		far := new(big.Int).Sub(near, new(big.Int).Mul(width, big.NewInt(int64(nearSide))))
		farSide, farValue := side(far)
		switch {
		case farSide == 0:
			r.low, r.high = far, far
		case farSide == nearSide:
			continue
		case nearSide < 0:
			r.low, r.high, r.ends = near, far, [2]Ball{nearValue, farValue}
		default:
			r.low, r.high, r.ends = far, near, [2]Ball{farValue, nearValue}
		}
		if r.scale, r.stride = scale, 2*r.stride; r.ends[0].Re != nil && r.ends[1].Re != nil {
			r.size = r.ends[0].Sub(r.ends[1]).Size()
		}
		return
	}
}

// secant returns the nearest of the cell's 2^stride+1 grid points to the zero of the secant.
func (r *Root) secant() *big.Int {
	if r.stride == 1 {
		return big.NewInt(1)
	}
	for i, x := range []*big.Int{r.low, r.high} {
		if end := r.ends[i]; end.Re == nil || end.Radius > r.size-float64(r.stride+secantBits) {
			r.ends[i], _ = r.poly.accurately(Ball{x, zero, -r.scale, exact}, r.stride+secantBits, r.size)
		}
	}
	exp := min(r.ends[0].Exp, r.ends[1].Exp)
	low, high := r.ends[0].rounded(exp).Re, r.ends[1].rounded(exp).Re
	total := high.Add(high.Abs(high), low.Abs(low))
	if total.Sign() == 0 {
		return total.SetBit(total, r.stride-1, 1)
	}
	low.Lsh(low, uint(r.stride+1)).Add(low, total)
	return low.Quo(low, total.Lsh(total, 1))
}

// newton takes a step towards a ball no wider than 2^-bits. Within n·|f/f'| of any point lies a root. The first disc
// is so far from the other roots that the steps converge, and stay in the clear.
func (r *Root) newton(goal int) {
	degreeBits := bits.Len(uint(r.poly.degree()))
	z, known := r.disc.point(), int(r.clear.Radius-r.disc.Radius)
	gain := min(known, goal-r.Precision()) + 2*degreeBits + 2*secantBits
	slopeSize := r.size - r.disc.Radius
	slope, _ := r.derivative.accurately(z, gain, slopeSize)
	exp := int(r.disc.Radius) - gain
	step := r.poly.at(z, exp+int(slope.Size())).quo(slope, exp)
	z = z.Sub(step).rounded(exp).point()
	// The derivative is needed again, as the bound on its change would be too coarse.
	slope, _ = r.derivative.accurately(z, 2, slope.Size())
	rest := r.poly.at(z, exp+int(slope.Size()))
	z.Radius = logSum(rest.Size(), rest.Radius) - slope.Size() + float64(degreeBits) + 1
	if !r.Isolates(z) {
		panic("isolate: Newton's method left the root's disc")
	}
	r.disc, r.size = z, slope.Size()+z.Radius
}

// Isolates reports true only if r is the only root that the ball can hold; for a real root, the only real one.
func (r *Root) Isolates(b Ball) bool {
	if r.IsReal() {
		// The root may be as near to an end as it likes, so logarithms will not do.
		low, high := b.Bounds()
		first, last := r.clear.Bounds()
		return first.Cmp(low) < 0 && high.Cmp(last) < 0
	}
	return logSum(b.point().Sub(r.clear.point()).Size(), b.Radius)+slack < r.clear.Radius
}

// Conjugate returns the conjugate of a result of Upper. Refining either refines r.
func (r *Root) Conjugate() *Root {
	return &Root{poly: r.poly, clear: r.clear.Conjugate(), size: r.size, disc: r.disc.Conjugate(), upper: r}
}

// Quotients returns balls no wider than 2^-bits around the values at r of each numerator over the denominator, which
// does not vanish there.
func (r *Root) Quotients(numerators []*Poly, denominator *Poly, bits int) []Ball {
	const headroom = 24 // for the size of the values
	size := r.sizeOf(denominator)
	for accuracy := max(bits, 0) + headroom; ; {
		// The units are such that each term's share of the error is below 2^-accuracy.
		unit := int(size) - accuracy
		unitOf := func(p *Poly) int { return unit + int(p.denominator.Size()-denominator.denominator.Size()) }
		modulus := logSum(r.Ball().Size(), r.Ball().Radius)
		needed := denominator.bound(1, modulus) - float64(unit)
		for _, p := range numerators {
			needed = max(needed, p.bound(1, modulus)-float64(unitOf(p)))
		}
		z := r.Refine(int(needed))
		below := denominator.at(z, unit)
		if below.Accuracy() < 2 {
			accuracy *= 2
			continue
		}
		values, excess := make([]Ball, len(numerators)), 0.0
		for i, p := range numerators {
			values[i] = p.at(z, unitOf(p)).Mul(denominator.denominator).quo(below.Mul(p.denominator), -accuracy)
			excess = max(excess, values[i].Radius+float64(bits+1))
		}
		if excess == 0 {
			return values
		}
		accuracy += int(excess) + headroom
	}
}

// sizeOf estimates log2 of a polynomial's numerator at r, where it does not vanish.
func (r *Root) sizeOf(p *Poly) float64 {
	const closer = 24
	for precision := closer - int(max(r.clear.Radius, -endless/2)); ; precision += closer {
		z := r.Refine(precision)
		if value, nonzero := p.accurately(z.point(), 2, r.size+float64(r.Precision())); nonzero {
			return value.Size()
		}
	}
}

// Sign returns the sign at a real root of a polynomial that does not vanish there.
func (r *Root) Sign(p *Poly) int {
	for z := r.Ball(); ; z = r.Refine(max(16, 2*r.Precision())) {
		value, nonzero := p.accurately(z.point(), 2, math.Inf(1))
		if nonzero && value.Size()-1 > z.Radius+p.bound(1, logSum(z.Size(), z.Radius)) {
			return value.Re.Sign()
		}
	}
}

// IsRootOf takes two polynomials of which exactly one vanishes at r, and reports whether that is the first.
func (r *Root) IsRootOf(p, other *Poly) bool {
	for precision := max(64, min(r.Precision(), 1<<12)); ; precision *= 2 {
		z := r.Refine(precision)
		for _, q := range []*Poly{p, other} {
			if q.at(z, int(q.bound(0, z.Size()))-precision).Accuracy() > 0 {
				return q == other
			}
		}
	}
}
