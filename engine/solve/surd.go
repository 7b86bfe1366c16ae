package solve

import (
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/isolate"
)

// A Surd is a rational number plus multiples of square roots.
type Surd struct {
	Rational *big.Rat
	Terms    []Term
}

// A Term is a coefficient times the square root of a positive real radicand, and times i if it is Imaginary.
type Term struct {
	Coefficient *big.Rat
	Radicand    *Surd
	Imaginary   bool
}

func surd(q *big.Rat) *Surd { return &Surd{Rational: q} }

// isReal relies on imaginary terms not cancelling, as they do not in the roots of an irreducible polynomial.
func (s *Surd) isReal() bool {
	return !slices.ContainsFunc(s.Terms, func(t Term) bool { return t.Imaginary })
}

func (s *Surd) add(other *Surd) *Surd {
	return &Surd{new(big.Rat).Add(s.Rational, other.Rational), slices.Concat(s.Terms, other.Terms)}
}

// scale takes a factor that is not zero.
func (s *Surd) scale(factor *big.Rat) *Surd {
	scaled := surd(new(big.Rat).Mul(s.Rational, factor))
	for _, t := range s.Terms {
		scaled.Terms = append(scaled.Terms, Term{new(big.Rat).Mul(t.Coefficient, factor), t.Radicand, t.Imaginary})
	}
	return scaled
}

func (s *Surd) times(factor int) *Surd { return s.scale(big.NewRat(int64(factor), 1)) }

// sign takes a real surd, which is rational or else not zero.
func (s *Surd) sign() int {
	if len(s.Terms) == 0 {
		return s.Rational.Sign()
	}
	return s.significant(0).Re.Sign()
}

// significant returns a ball without zero around a surd that is not zero, computed with at least so many bits.
func (s *Surd) significant(bits int) isolate.Ball {
	for bits = max(bits, 64); ; bits *= 2 {
		if ball := s.enclose(bits); ball.Accuracy() > 0 {
			return ball
		}
	}
}

// enclose returns a ball that shrinks to the surd as the bits grow.
func (s *Surd) enclose(bits int) isolate.Ball {
	sum := isolate.Around(s.Rational, bits)
	for _, t := range s.Terms {
		radicand := t.Radicand
		if t.Imaginary {
			radicand = radicand.times(-1)
		}
		sum = sum.Add(radicand.significant(bits).Sqrt().Mul(isolate.Around(t.Coefficient, bits)))
	}
	return sum
}

// sqrt returns the principal root of a real surd. The radicand gets whole coefficients without a small common square.
func (s *Surd) sqrt() *Surd {
	sign := s.sign()
	if sign == 0 {
		return s
	}
	common, denominator := new(big.Int).Abs(s.Rational.Num()), new(big.Int).Set(s.Rational.Denom())
	for _, t := range s.Terms {
		common.GCD(nil, nil, common, t.Coefficient.Num())
		shared := new(big.Int).GCD(nil, nil, denominator, t.Coefficient.Denom())
		denominator.Mul(denominator, shared.Quo(t.Coefficient.Denom(), shared))
	}
	below := squareDivisor(denominator)
	factor := new(big.Rat).SetFrac(squareDivisor(common), below.Quo(denominator, below))
	inverse := new(big.Rat).Inv(factor)
	radicand := s.scale(inverse).scale(inverse).times(sign)
	if sign > 0 && radicand.isOne() {
		return surd(factor)
	}
	return &Surd{new(big.Rat), []Term{{factor, radicand, sign < 0}}}
}

func (s *Surd) isOne() bool { return len(s.Terms) == 0 && s.Rational.Cmp(big.NewRat(1, 1)) == 0 }

// squareDivisor returns a number whose square divides the positive n. It is the root, if n is a square.
func squareDivisor(n *big.Int) *big.Int {
	const trialBound = 2000
	root, rest, quotient, remainder := big.NewInt(1), new(big.Int).Set(n), new(big.Int), new(big.Int)
	for d := big.NewInt(2); d.Int64() < trialBound && d.Cmp(rest) <= 0; d.SetInt64(d.Int64() + 1) {
		for count := 1; ; count++ {
			if quotient.QuoRem(rest, d, remainder); remainder.Sign() != 0 {
				break
			}
			if rest.Set(quotient); count%2 == 0 {
				root.Mul(root, d)
			}
		}
	}
	if quotient.Sqrt(rest); remainder.Mul(quotient, quotient).Cmp(rest) == 0 {
		root.Mul(root, quotient)
	}
	return root
}

// String returns s like 1/2-sqrt(3)*i/2.
func (s *Surd) String() string {
	var text string
	if s.Rational.Sign() != 0 || len(s.Terms) == 0 {
		text = s.Rational.RatString()
	}
	for _, t := range s.Terms {
		var factors []string
		if n := new(big.Int).Abs(t.Coefficient.Num()); n.BitLen() > 1 {
			factors = append(factors, n.String())
		}
		if !t.Radicand.isOne() {
			factors = append(factors, "sqrt("+t.Radicand.String()+")")
		}
		if t.Imaginary {
			factors = append(factors, "i")
		}
		if t.Coefficient.Sign() < 0 {
			text += "-"
		} else if text != "" {
			text += "+"
		}
		if text += strings.Join(factors, "*"); !t.Coefficient.IsInt() {
			text += "/" + t.Coefficient.Denom().String()
		}
	}
	return text
}
