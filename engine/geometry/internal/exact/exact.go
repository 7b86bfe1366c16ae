// Package exact guesses algebraic numbers from their decimals, and writes them for a reader.
package exact

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/internal/rational"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
)

// A Number is written like 3*sqrt(3)/4, and rounded.
type Number struct {
	Exact   string
	Decimal float64
}

func ofFraction(q *big.Rat) Number {
	x, _ := q.Float64()
	return Number{q.RatString(), x}
}

// valueOf returns an irrational end. It aborts if the context is done.
func valueOf(ctx context.Context, e *reals.End) *solve.Value {
	p := poly.MustRing(0, "x").WithContext(ctx).MustParse(e.Polynomial)
	return solve.RootIn(p, solve.Box{Re: solve.Interval{Low: e.Low, High: e.High}, Im: solve.Interval{Low: new(big.Rat), High: new(big.Rat)}})
}

// Of returns an end in square roots if it can, and else as the root of a polynomial in t between two decimals.
func Of(ctx context.Context, e *reals.End) Number {
	if e.Polynomial == "" {
		return ofFraction(e.Low)
	}
	v := valueOf(ctx, e)
	if v.Rational() != nil {
		return ofFraction(v.Rational())
	}
	near, _ := v.Approximate(64)
	x, _ := near.Float64()
	if v.Surd() != nil {
		return Number{v.Surd().String(), x}
	}
	decimal := func(q *big.Rat) string { places, _ := q.FloatPrec(); return q.FloatString(places) }
	return Number{fmt.Sprintf("root(%s, %s, %s)", v.Root(), decimal(v.Box().Re.Low), decimal(v.Box().Re.High)), x}
}

// accuracy is the fraction by which a decimal that is guessed from may be off.
const accuracy = 1e-10

// fractionNear returns one with a denominator up to a bound, or nil.
func fractionNear(x float64, bound int64) *big.Rat {
	slack := accuracy * max(math.Abs(x), 1)
	if !(math.Abs(x) < 1/accuracy) {
		return nil
	}
	q := rational.Simplest(new(big.Rat).SetFloat64(x-slack), new(big.Rat).SetFloat64(x+slack))
	if q.Denom().Cmp(big.NewInt(bound)) > 0 {
		return nil
	}
	return q
}

// Guess returns a number that is very near x and is short: a fraction, a quadratic number, or the square root of one.
// The term is nil if there is none.
func Guess(ctx context.Context, x float64) (Number, *model.Term) {
	if q := fractionNear(x, maxDenominator); q != nil {
		return ofFraction(q), model.Number(q)
	}
	for _, e := range []int{1, 2} {
		a, b, c := quadraticNear(math.Pow(x, float64(e)))
		if a == nil {
			continue
		}
		// The bounds are far enough from x to hold the root, and the polynomial is too short to have another as near.
		end := &reals.End{
			Polynomial: fmt.Sprintf("%d*x^%d+(%d)*x^%d+(%d)", a, 2*e, b, e, c),
			Low:        new(big.Rat).SetFloat64(x - 1e-7*math.Abs(x)), High: new(big.Rat).SetFloat64(x + 1e-7*math.Abs(x)),
		}
		var surd *solve.Surd
		if attempt(func() { surd = valueOf(ctx, end).Surd() }) == nil && surd != nil {
			return Of(ctx, end), termOf(surd)
		}
	}
	return Number{}, nil
}

func attempt(f func()) (err error) {
	defer poly.Guard(&err)
	f()
	return nil
}

const maxDenominator = 5000

// quadraticNear returns small whole numbers for which a*x² + b*x + c is very near 0, or nil.
func quadraticNear(x float64) (a, b, c *big.Int) {
	const maxLeading, maxLinear = 36, 200
	if square := fractionNear(x*x, maxDenominator); square != nil {
		return square.Denom(), new(big.Int), new(big.Int).Neg(square.Num())
	}
	for leading := 1.0; leading <= maxLeading; leading++ {
		for linear := -maxLinear * 1.0; linear <= maxLinear; linear++ {
			if rest := (leading*x + linear) * x; math.Abs(rest-math.Round(rest)) < 100*accuracy && math.Abs(rest) < 1e6 {
				return big.NewInt(int64(leading)), big.NewInt(int64(linear)), big.NewInt(-int64(math.Round(rest)))
			}
		}
	}
	return nil, nil, nil
}

func termOf(s *solve.Surd) *model.Term {
	sum := model.Number(s.Rational)
	for _, t := range s.Terms {
		root := model.Apply("times", model.Number(t.Coefficient), model.Apply("root", termOf(t.Radicand), model.Number(big.NewRat(2, 1))))
		if sum.Number != nil && sum.Number.Sign() == 0 {
			sum = root
		} else {
			sum = model.Apply("plus", sum, root)
		}
	}
	return sum
}

// maxDivision bounds the n of an angle that is recognised as a multiple of π/n.
const maxDivision = 1800

func degrees(halfTurns *big.Rat) *big.Rat { return new(big.Rat).Mul(halfTurns, big.NewRat(180, 1)) }

// GuessAngle returns the degrees of a simple multiple of π that is very near x. The term is nil if there is none.
func GuessAngle(_ context.Context, x float64) (Number, *model.Term) {
	halfTurns := fractionNear(x/math.Pi, maxDivision)
	if halfTurns == nil {
		return Number{}, nil
	}
	return ofFraction(degrees(halfTurns)), model.Apply("times", model.Number(halfTurns), model.Apply("pi"))
}

// OfAngle returns times*θ + halfTurns*π in degrees, for the θ between 0 and π that has a cosine.
func OfAngle(ctx context.Context, cosine *reals.End, times, halfTurns *big.Rat) Number {
	c := Of(ctx, cosine)
	theta := math.Acos(max(-1, min(c.Decimal, 1)))
	if q := fractionNear(theta/math.Pi, maxDivision); q != nil && isCosineOfMultiple(ctx, cosine, q) {
		return ofFraction(degrees(q.Add(q.Mul(q, times), halfTurns)))
	}
	scale, offset := ofFraction(degrees(times)), ofFraction(degrees(halfTurns))
	text := fmt.Sprintf("%s+%s*arccos(%s)/pi", offset.Exact, scale.Exact, c.Exact)
	return Number{strings.TrimPrefix(strings.Replace(text, "+-", "-", 1), "0+"), offset.Decimal + scale.Decimal*theta/math.Pi}
}

// isCosineOfMultiple reports whether an end is the cosine of a multiple of π/n, where n is the denominator of q. Those are
// the points where Chebyshev's polynomial of degree n is 1 or -1, and they are far enough apart for decimals to tell.
func isCosineOfMultiple(ctx context.Context, cosine *reals.End, q *big.Rat) bool {
	if cosine.Polynomial == "" {
		return new(big.Rat).Add(cosine.Low, cosine.Low).IsInt()
	}
	minimal := valueOf(ctx, cosine).Root()
	ring := minimal.Ring()
	before, chebyshev := ring.Var(0), ring.One()
	for range q.Denom().Int64() {
		before, chebyshev = chebyshev, ring.Var(0).Mul(chebyshev).Scale(big.NewRat(2, 1)).Sub(before)
	}
	return !minimal.GCD(chebyshev.Mul(chebyshev).Sub(ring.One())).IsConstant()
}
