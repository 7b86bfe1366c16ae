package isolate

import (
	"math"
	"math/big"
)

// A Ball holds the complex numbers within 2^Radius of (Re + Im·i)·2^Exp. Its integers do not change.
type Ball struct {
	Re, Im *big.Int
	Exp    int
	Radius float64
}

// slack is added to logarithms, to outweigh the rounding in them.
const slack = 1.0 / 4096

var (
	zero  = new(big.Int)
	exact = math.Inf(-1)
)

// logSum returns a bound on log2(2^a + 2^b).
func logSum(a, b float64) float64 {
	if a, b = max(a, b), min(a, b); math.IsInf(b, -1) || math.IsInf(a, 1) {
		return a
	}
	return a + math.Log2(1+math.Exp2(b-a)) + slack
}

// shifted sets dst to x·2^k, rounded down.
func shifted(dst, x *big.Int, k int) *big.Int {
	if k >= 0 {
		return dst.Lsh(x, uint(k))
	}
	return dst.Rsh(x, uint(-k))
}

func scaledRat(x *big.Int, exp int) *big.Rat {
	return new(big.Rat).SetFrac(shifted(new(big.Int), x, max(0, exp)), shifted(new(big.Int), big.NewInt(1), max(0, -exp)))
}

// Around returns a ball around q, with a radius of at most 2^-bits.
func Around(q *big.Rat, bits int) Ball {
	bits = max(bits, 0)
	centre := new(big.Int).Lsh(q.Num(), uint(bits))
	return Ball{centre.Quo(centre, q.Denom()), zero, -bits, float64(-bits)}
}

// Centre returns the parts of the centre.
func (b Ball) Centre() (re, im *big.Rat) { return scaledRat(b.Re, b.Exp), scaledRat(b.Im, b.Exp) }

// Size returns log2 of the centre's modulus, with an error far below the slack.
func (b Ball) Size() float64 { return b.wide().size() }

// Accuracy returns how many bits of the centre are right. If that is positive, the ball does not hold zero.
func (b Ball) Accuracy() float64 {
	if b.Re.Sign() == 0 && b.Im.Sign() == 0 {
		return math.Inf(-1)
	}
	return b.Size() - slack - b.Radius
}

// Parts returns real balls around the real and the imaginary part.
func (b Ball) Parts() (re, im Ball) {
	return Ball{b.Re, zero, b.Exp, b.Radius}, Ball{b.Im, zero, b.Exp, b.Radius}
}

func (b Ball) point() Ball { return Ball{b.Re, b.Im, b.Exp, exact} }

func (b Ball) neg() Ball {
	return Ball{new(big.Int).Neg(b.Re), new(big.Int).Neg(b.Im), b.Exp, b.Radius}
}

// Conjugate returns the mirror image in the real axis.
func (b Ball) Conjugate() Ball { return Ball{b.Re, new(big.Int).Neg(b.Im), b.Exp, b.Radius} }

// rounded returns the ball with the given exponent.
func (b Ball) rounded(exp int) Ball {
	if exp > b.Exp {
		b.Radius = logSum(b.Radius, float64(exp+1))
	}
	return Ball{shifted(new(big.Int), b.Re, b.Exp-exp), shifted(new(big.Int), b.Im, b.Exp-exp), exp, b.Radius}
}

// Add returns b + c.
func (b Ball) Add(c Ball) Ball {
	exp := min(b.Exp, c.Exp)
	b, c = b.rounded(exp), c.rounded(exp)
	return Ball{b.Re.Add(b.Re, c.Re), b.Im.Add(b.Im, c.Im), exp, logSum(b.Radius, c.Radius)}
}

// Sub returns b - c.
func (b Ball) Sub(c Ball) Ball { return b.Add(c.neg()) }

// Meets reports false only if the balls are disjoint.
func (b Ball) Meets(c Ball) bool { return b.Sub(c).Accuracy() <= 0 }

// Mul returns b·c.
func (b Ball) Mul(c Ball) Ball {
	re, im, product := new(big.Int).Mul(b.Re, c.Re), new(big.Int).Mul(b.Re, c.Im), new(big.Int)
	re.Sub(re, product.Mul(b.Im, c.Im))
	im.Add(im, product.Mul(b.Im, c.Re))
	return Ball{re, im, b.Exp + c.Exp, slack + logSum(b.Size()+c.Radius, b.Radius+logSum(c.Size(), c.Radius))}
}

// quo returns b/c, rounded to a multiple of 2^exp. The accuracy of c is at least 1.
func (b Ball) quo(c Ball, exp int) Ball {
	const guard = 32
	size := b.Size() - c.Size()
	// Digits that cannot reach the result are not worth dividing.
	b = b.rounded(max(b.Exp, exp+int(c.Size())-guard))
	c = c.rounded(max(c.Exp, int(c.Size()-max(0, size-float64(exp)))-guard))
	top, bottom := b.point().Mul(c.point().Conjugate()), c.point().Mul(c.point().Conjugate())
	top = top.rounded(exp + bottom.Exp)
	spread := logSum(b.Radius, b.Size()-c.Size()+c.Radius) - c.Size() + 2
	return Ball{top.Re.Quo(top.Re, bottom.Re), top.Im.Quo(top.Im, bottom.Re), exp, logSum(spread, float64(exp+2))}
}

// Sqrt returns the principal root of a real ball, whose accuracy is positive.
func (b Ball) Sqrt() Ball {
	exp := min(b.Exp, 0)
	root := shifted(new(big.Int), b.Re, b.Exp-2*exp)
	root.Sqrt(root.Abs(root))
	radius := logSum(b.Radius-b.Size()/2+slack, float64(exp))
	if b.Re.Sign() < 0 {
		return Ball{zero, root, exp, radius}
	}
	return Ball{root, zero, exp, radius}
}

// Bounds returns the ends of an interval around a real ball.
func (b Ball) Bounds() (low, high *big.Rat) {
	low, radius := scaledRat(b.Re, b.Exp), new(big.Rat)
	if !math.IsInf(b.Radius, -1) {
		radius = scaledRat(big.NewInt(1), int(math.Ceil(b.Radius)))
	}
	high = new(big.Rat).Add(low, radius)
	return low.Sub(low, radius), high
}

// OnGrid is Bounds, widened to multiples of 1/unit.
func (b Ball) OnGrid(unit *big.Int) (low, high *big.Rat) {
	floor := func(q *big.Rat) *big.Rat {
		scaled := new(big.Int).Mul(q.Num(), unit)
		return q.SetFrac(scaled.Div(scaled, q.Denom()), unit)
	}
	low, high = b.Bounds()
	return floor(low), high.Neg(floor(high.Neg(high)))
}
