package plane

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Surd writes a real factor of f, of half its degree, as a + √d·b with integer coefficients. The other factor is its
// conjugate, so their mean is rational: that is read off the floats, and a² - d·b² = f is then solved exactly.
// It reports false if the floats are too short for that.
func Surd(f *poly.Poly, piece Curve) (a, b *poly.Poly, d *big.Int, ok bool) {
	whole := NewCurve(f)
	piece = monic(piece)
	other := quotient(monic(whole), piece)
	if len(other) != len(piece) {
		return nil, nil, nil, false
	}
	var sum []*big.Rat
	for i, k := range piece {
		sum = append(sum, nearestFraction(long(0).Add(k, other[i])))
	}
	a = Polynomial(f.Ring(), sum).Scale(big.NewRat(1, 2))
	square := a.Mul(a).Sub(f.Monic(monomial.GrLex))
	if square.Sign() <= 0 {
		return nil, nil, nil, false
	}
	if b, ok = square.Primitive().Sqrt(); !ok {
		return nil, nil, nil, false
	}
	content := square.Content()
	outside, d := SplitSquare(new(big.Int).Mul(content.Num(), content.Denom()))
	b = b.Scale(new(big.Rat).SetFrac(outside, content.Denom()))
	irrational := NewCurve(b)
	if i := leading(irrational); long(0).Sub(piece[i], other[i]).Sign() != irrational[i].Sign() {
		b = b.Neg()
	}
	common := new(big.Rat).SetInt(new(big.Int).Mul(a.Denominator(), new(big.Rat).SetFrac(b.Denominator(), a.Denominator()).Num()))
	return a.Scale(common), b.Scale(common), d, true
}

// Fraction returns the short fraction that a long float is but for rounding, or nil.
func Fraction(x *big.Float) *big.Rat {
	if q := nearestFraction(x); q.Denom().BitLen() <= Precision/5 {
		return q
	}
	return nil
}

// Rational returns a curve's equation if its coefficients are short fractions, and otherwise nil.
func (c Curve) Rational(ring *poly.Ring) *poly.Poly {
	var fractions []*big.Rat
	for _, k := range monic(c) {
		if fractions = append(fractions, Fraction(k)); fractions[len(fractions)-1] == nil {
			return nil
		}
	}
	return Polynomial(ring, fractions).Primitive()
}

// Rounded returns a curve's equation with its coefficients rounded to fractions, which are far better than short floats.
func (c Curve) Rounded(ring *poly.Ring) *poly.Poly {
	var fractions []*big.Rat
	for _, k := range monic(c) {
		q, _ := new(big.Float).SetPrec(uint(128 + 8*c.Degree())).Set(k).Rat(nil)
		fractions = append(fractions, q)
	}
	return Polynomial(ring, fractions).Primitive()
}

// Polynomial returns the one whose coefficients are in the order of Monomial.
func Polynomial(ring *poly.Ring, coefficients []*big.Rat) *poly.Poly {
	sum, exponents := ring.NewBuilder(), make([]uint32, ring.NumVars())
	for i, q := range coefficients {
		x, y := Monomial(i)
		exponents[0], exponents[1] = uint32(x), uint32(y)
		sum.AddRat(q, exponents)
	}
	return sum.Poly()
}

// leading returns the place of the last coefficient that is not zero.
func leading(c Curve) int {
	i := len(c) - 1
	for i > 0 && c[i].Sign() == 0 {
		i--
	}
	return i
}

// monic returns a polynomial scaled to end in 1.
func monic(c Curve) Curve {
	scaled := make(Curve, leading(c)+1)
	for i := range scaled {
		scaled[i] = long(0).Quo(c[i], c[len(scaled)-1])
	}
	return scaled
}

// quotient divides a polynomial, which it uses up, by a monic factor. It returns nil if more than rounding is left.
func quotient(whole, factor Curve) Curve {
	x, y := Monomial(len(factor) - 1)
	a, b := Monomial(len(whole) - 1)
	if a < x || b < y {
		return nil
	}
	size := 0
	for _, k := range whole {
		size = max(size, k.MantExp(nil))
	}
	result := make(Curve, index(a-x, b-y)+1)
	for i := range slices.Backward(result) {
		a, b := Monomial(i)
		result[i] = long(0).Set(whole[index(a+x, b+y)])
		for j, k := range factor {
			c, d := Monomial(j)
			term := whole[index(a+c, b+d)]
			term.Sub(term, long(0).Mul(result[i], k))
		}
	}
	if slices.ContainsFunc(whole, func(k *big.Float) bool { return k.Sign() != 0 && k.MantExp(nil) > size-Precision/8 }) {
		return nil
	}
	return result
}

// nearestFraction returns the first convergent that agrees with x as far as a fitted coefficient can be trusted.
func nearestFraction(x *big.Float) *big.Rat {
	rest, _ := x.Rat(nil)
	p, q, oldP, oldQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for {
		whole := new(big.Int).Div(rest.Num(), rest.Denom())
		p, oldP = oldP.Add(oldP, new(big.Int).Mul(whole, p)), p
		q, oldQ = oldQ.Add(oldQ, new(big.Int).Mul(whole, q)), q
		convergent := new(big.Rat).SetFrac(p, q)
		if miss := long(0).Sub(x, long(0).SetRat(convergent)); miss.Sign() == 0 || miss.MantExp(nil) < -Precision*5/8 {
			return convergent
		}
		rest.Inv(rest.Sub(rest, new(big.Rat).SetInt(whole)))
	}
}

// SplitSquare returns n as outside²·inside, taking out the squares of small primes, and a last factor that is a square.
func SplitSquare(n *big.Int) (outside, inside *big.Int) {
	outside, inside = big.NewInt(1), big.NewInt(1)
	quotient, remainder := new(big.Int), new(big.Int)
	for p := big.NewInt(2); p.BitLen() <= 13 && n.BitLen() > 1; p.Add(p, big.NewInt(1)) {
		for odd := false; ; odd = !odd {
			if quotient.QuoRem(n, p, remainder); remainder.Sign() != 0 {
				break
			}
			if n.Set(quotient); odd {
				inside.Quo(inside, p)
				outside.Mul(outside, p)
			} else {
				inside.Mul(inside, p)
			}
		}
	}
	if root := new(big.Int).Sqrt(n); quotient.Mul(root, root).Cmp(n) == 0 {
		return outside.Mul(outside, root), inside
	}
	return outside, inside.Mul(inside, n)
}
