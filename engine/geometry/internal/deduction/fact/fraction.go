package fact

import (
	"math"
	"math/big"
)

// A Fraction is in lowest terms, with a positive denominator.
type Fraction struct{ Num, Den int32 }

// FractionOf converts a rational number, if it is small enough.
func FractionOf(q *big.Rat) (Fraction, bool) {
	if q.Num().BitLen() > 24 || q.Denom().BitLen() > 24 {
		return Fraction{}, false
	}
	return Fraction{int32(q.Num().Int64()), int32(q.Denom().Int64())}, true
}

// Recognise returns the fraction with a denominator up to a limit that x is, but for rounding. It tries the convergents
// of the continued fraction.
func Recognise(x float64, limit int32) (Fraction, bool) {
	num, den, lastNum, lastDen := 1.0, 0.0, 0.0, 1.0
	for rest := x; ; {
		whole := math.Floor(rest)
		num, den, lastNum, lastDen = whole*num+lastNum, whole*den+lastDen, num, den
		if !(den <= float64(limit) && math.Abs(num) < 1<<24) {
			return Fraction{}, false
		}
		if math.Abs(x*den-num) < Tolerance*den {
			return Fraction{int32(num), int32(den)}, true
		}
		rest = 1 / (rest - whole)
	}
}

// Rat returns the fraction as a big number.
func (q Fraction) Rat() *big.Rat { return big.NewRat(int64(q.Num), int64(q.Den)) }

// Float returns the nearest float.
func (q Fraction) Float() float64 { return float64(q.Num) / float64(q.Den) }

// Reduced returns the fraction modulo 1.
func (q Fraction) Reduced() Fraction { return Fraction{(q.Num%q.Den + q.Den) % q.Den, q.Den} }

// Root returns the square root, if that is a fraction.
func (q Fraction) Root() (Fraction, bool) {
	r := Fraction{int32(math.Sqrt(float64(q.Num))), int32(math.Sqrt(float64(q.Den)))}
	return r, r.Num*r.Num == q.Num && r.Den*r.Den == q.Den
}

// Power returns a power of a number that is not zero.
func Power(q *big.Rat, exponent int64) *big.Rat {
	if exponent < 0 {
		return Power(new(big.Rat).Inv(q), -exponent)
	}
	n := big.NewInt(exponent)
	return new(big.Rat).SetFrac(new(big.Int).Exp(q.Num(), n, nil), new(big.Int).Exp(q.Denom(), n, nil))
}

// Root returns the square root of a positive number, or nil if that is not rational.
func Root(q *big.Rat) *big.Rat {
	if root := new(big.Rat).SetFrac(new(big.Int).Sqrt(q.Num()), new(big.Int).Sqrt(q.Denom())); Power(root, 2).Cmp(q) == 0 {
		return root
	}
	return nil
}
