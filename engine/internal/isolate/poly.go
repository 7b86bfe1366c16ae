// Package isolate finds the real and the complex roots of square-free integer polynomials in one variable, and the
// values of other polynomials at them. It computes with no more bits than it needs, and bounds every rounding error.
//
// Its functions abort, in the sense of poly.Guard, when their polynomials' context is done.
package isolate

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// Spend counts the work of so many products of numbers with the given bit lengths. It aborts if the ring's context is
// done or its budget used up.
func Spend(r *poly.Ring, products, bits, otherBits int) {
	r.Poll()
	each := 20 + work.Units(1+bits/64)*work.Units(1+otherBits/64)
	if err := work.From(r.Context()).Spend(work.Units(products) * each); err != nil {
		poly.Abort(err)
	}
}

// A Poly is a dense polynomial over Q in one variable. It does not change.
type Poly struct {
	ring        *poly.Ring
	numerators  []*big.Int // from the constant up
	denominator Ball
}

// Dense converts a polynomial in which at most one variable occurs.
func Dense(p *poly.Poly) *Poly {
	v, numerators := append(p.Vars(), -1)[0], slices.Repeat([]*big.Int{zero}, max(1, p.TotalDegree()+1))
	for i := range p.Len() {
		if v < 0 {
			numerators[0] = p.Numerator(i)
		} else {
			numerators[p.Exponent(i, v)] = p.Numerator(i)
		}
	}
	return &Poly{p.Ring(), numerators, Ball{p.Denominator(), zero, 0, exact}}
}

func (p *Poly) degree() int { return len(p.numerators) - 1 }

func (p *Poly) with(numerators []*big.Int) *Poly { return &Poly{p.ring, numerators, p.denominator} }

func (p *Poly) derivative() *Poly {
	numerators := make([]*big.Int, p.degree())
	for k := range numerators {
		numerators[k] = new(big.Int).Mul(p.numerators[k+1], big.NewInt(int64(k+1)))
	}
	return p.with(numerators)
}

// mirrored returns p(-x).
func (p *Poly) mirrored() *Poly {
	numerators := slices.Clone(p.numerators)
	for k := 1; k < len(numerators); k += 2 {
		numerators[k] = new(big.Int).Neg(numerators[k])
	}
	return p.with(numerators)
}

// The methods below are about the polynomial of the numerators.

// bound returns log2 of a bound on the given derivative, at numbers with a modulus of at most 2^size.
func (p *Poly) bound(derivative int, size float64) float64 {
	greatest, size := 0.0, max(size, -1<<40)
	for k, found := derivative, false; k < len(p.numerators); k++ {
		if length := p.numerators[k].BitLen(); length > 0 {
			if term := float64(length) + float64(k-derivative)*size; !found || term > greatest {
				greatest, found = term, true
			}
		}
	}
	return greatest + float64((derivative+1)*bits.Len(uint(len(p.numerators))))
}

// A shifter moves numbers by whole words. Downwards that needs no copy.
type shifter struct{ view, longer big.Int }

// drop returns x over so many words, rounded towards zero. The result is valid until x changes, or the next call.
func (s *shifter) drop(x *big.Int, words int) *big.Int {
	if words < 0 {
		return s.longer.Lsh(x, uint(-words*bits.UintSize))
	}
	if s.view.SetBits(x.Bits()[min(words, len(x.Bits())):]); x.Sign() < 0 {
		s.view.Neg(&s.view)
	}
	return &s.view
}

func floorWords(exp float64) int { return int(math.Floor(exp / bits.UintSize)) }

// at encloses the values on z, with a rounding error below 2^unit. It is Horner's rule, in which step k keeps only
// the words that still count after k more products by z.
func (p *Poly) at(z Ball, unit int) Ball {
	size := z.Size() + slack
	spread := z.Radius + p.bound(1, logSum(size, z.Radius))
	if math.IsInf(size, -1) {
		return Ball{p.numerators[0], zero, 0, spread}
	}
	Spend(p.ring, len(p.numerators), max(0, int(p.bound(0, size))-unit), z.Re.BitLen()+3*z.Im.BitLen())
	scale, finest := floorWords(float64(z.Exp)), float64(unit-2-bits.Len(uint(len(p.numerators))))
	z = z.rounded(scale * bits.UintSize)
	var re, im, nextRe, nextIm, product big.Int
	var sums, coefficients shifter
	words := floorWords(finest - float64(len(p.numerators))*size)
	for k, c := range slices.Backward(p.numerators) {
		if k%pollInterval == 0 {
			p.ring.Poll()
		}
		before := words
		words = floorWords(finest - float64(k)*size)
		if nextRe.Mul(&re, z.Re); z.Im.Sign() != 0 {
			nextRe.Sub(&nextRe, product.Mul(&im, z.Im))
			nextIm.Mul(&re, z.Im).Add(&nextIm, product.Mul(&im, z.Re))
			im.Set(sums.drop(&nextIm, words-before-scale))
		}
		re.Add(sums.drop(&nextRe, words-before-scale), coefficients.drop(c, words))
	}
	return Ball{&re, &im, words * bits.UintSize, logSum(float64(unit), spread)}
}

// pollInterval is how many products pass between two looks at the context.
const pollInterval = 64

// accurately returns the value at a point to so many bits, or false if it is zero. It expects a size of about 2^guess.
func (p *Poly) accurately(z Ball, accuracy int, guess float64) (Ball, bool) {
	const margin = 16
	bound := p.bound(0, z.Size())
	for unit, tested := int(min(guess, bound))-accuracy-margin, false; ; {
		value := p.at(z, unit)
		switch {
		case value.Accuracy() >= float64(accuracy):
			return value, true
		case value.Accuracy() > 1:
			unit = int(value.Size()) - accuracy - margin
		case !tested && p.vanishes(z):
			return Ball{zero, zero, 0, exact}, false
		default:
			unit, tested = unit-(int(bound)-unit)/2-bits.UintSize, true
		}
	}
}

// vanishes is exact. A prime shows most values not to be zero.
func (p *Poly) vanishes(z Ball) bool {
	// This prime is one more than the square of a word, so that word is an image of i.
	const i = 1<<30 + 2
	f := modular.NewField(i*i + 1)
	two := f.Pow(2, uint64(max(z.Exp, -z.Exp)))
	if z.Exp < 0 {
		two = f.Inv(two)
	}
	x, residue := f.Mul(two, f.Add(f.FromBig(z.Re), f.Mul(i, f.FromBig(z.Im)))), uint64(0)
	for _, c := range slices.Backward(p.numerators) {
		residue = f.Add(f.Mul(residue, x), f.FromBig(c))
	}
	value := Ball{zero, zero, 0, exact}
	for k := p.degree(); k >= 0 && residue == 0; k-- {
		p.ring.Poll()
		value = value.Mul(z).Add(Ball{p.numerators[k], zero, 0, exact})
	}
	return residue == 0 && value.Re.Sign() == 0 && value.Im.Sign() == 0
}
