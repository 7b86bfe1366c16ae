package groebner

import (
	"math/bits"
	"math/rand/v2"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/fglm"
	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/groebner/internal/lift"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// Substitute returns the polynomial in t that is g times Poly' to the power of g's total degree at each solution.
func (p *Parametrisation) Substitute(g *poly.Poly) *poly.Poly {
	line, derivative := p.Poly.Ring(), p.Poly.Derivative(0)
	powers := map[int]*poly.Poly{}
	var horner func(g *poly.Poly, degree int) *poly.Poly
	horner = func(g *poly.Poly, degree int) *poly.Poly {
		var terms []*poly.Poly
		for _, v := range g.Vars() {
			rest := g.CoeffIn(v, 0)
			if multiple := g.Sub(rest); !multiple.IsZero() {
				least := multiple.Exponent(multiple.Len()-1, v)
				terms = append(terms, p.Numerators[v].Pow(least).Mul(horner(multiple.Quo(g.Ring().VarPow(v, least)), degree-least)))
			}
			g = rest
		}
		if !g.IsZero() {
			if powers[degree] == nil {
				powers[degree] = derivative.Pow(degree)
			}
			terms = append(terms, powers[degree].Scale(g.ConstantTerm()))
		}
		return line.Sum(terms...)
	}
	return horner(g, g.TotalDegree())
}

// Numerator returns the polynomial in t, of lower degree than Poly, whose quotient by Poly' is g at each solution.
func (p *Parametrisation) Numerator(g *poly.Poly) *poly.Poly {
	derivative := p.Poly.Derivative(0)
	if value, constant := g.Constant(); constant {
		return derivative.Scale(value)
	}
	if g.TotalDegree() == 1 {
		return p.Substitute(g)
	}
	return p.quotients([]*poly.Poly{p.Substitute(g)}, derivative.Pow(g.TotalDegree()-1), p.Poly.Ring().One(), p.Poly)[0]
}

// Restrict returns the parametrisation of the solutions at the roots of a Primitive divisor of Poly.
func (p *Parametrisation) Restrict(divisor *poly.Poly) *Parametrisation {
	if divisor.Equal(p.Poly) {
		return p
	}
	numerators := p.quotients(p.Numerators, p.Poly.Derivative(0), divisor.Derivative(0), divisor)
	return &Parametrisation{Poly: divisor, Numerators: numerators, certified: p.certified}
}

// quotients returns each dividend times factor over divisor, modulo a polynomial that is prime to the divisor.
func (p *Parametrisation) quotients(dividends []*poly.Poly, divisor, factor, modulus *poly.Poly) []*poly.Poly {
	line, results := modulus.Ring(), make([]*poly.Poly, len(dividends))
	for {
		tails := liftImages(line, func(l fglm.Line) [][]uint32 {
			scale, m := quotientModulo(l, factor, divisor, modulus)
			images := make([][]uint32, len(dividends))
			for i, dividend := range dividends {
				image, ok := imageOf(l, dividend)
				if !ok || m == nil {
					return nil
				}
				images[i] = make([]uint32, len(m)-1)
				copy(images[i], l.MulMod(l.Rem(image, m), scale, m))
			}
			return images
		})
		good := true
		for i, tail := range tails {
			results[i] = univariateOf(line, tail)
			good = good && (!p.certified || divides(modulus, results[i].Mul(divisor).Sub(dividends[i].Mul(factor))))
		}
		if good {
			return results
		}
	}
}

// MinimalPolynomial returns the Primitive one of a variable, as a polynomial in t, or nil if its degree is past the
// bound. Poly must be irreducible.
func (p *Parametrisation) MinimalPolynomial(v, bound int) *poly.Poly {
	line, derivative := p.Poly.Ring(), p.Poly.Derivative(0)
	value := func(l fglm.Line) (a, m fglm.Poly) { return quotientModulo(l, p.Numerators[v], derivative, p.Poly) }
	for bound = min(bound, p.Poly.Degree(0)); ; {
		tails := liftImages(line, func(l fglm.Line) [][]uint32 {
			a, m := value(l)
			if m == nil {
				return nil
			}
			minimal, err := l.MinimalPolynomial(line.Context(), a, m, bound)
			if err != nil {
				poly.Abort(err)
			}
			if len(minimal)-1 > bound {
				return [][]uint32{}
			}
			return [][]uint32{minimal[:len(minimal)-1]}
		})
		if len(tails) == 0 {
			return nil
		}
		if minimal := monicOf(line, tails[0]).Primitive(); !p.certified || p.annihilates(minimal, p.Numerators[v], value) {
			return minimal
		}
	}
}

// annihilates reports whether g vanishes at numerator/Poly', whose images the function gives. With its denominator
// cleared, g's value is an integer polynomial in t. Each prime modulo which it vanishes divides its resultant with Poly
// once for each root, so enough of them make the resultant zero.
func (p *Parametrisation) annihilates(g, numerator *poly.Poly, value func(fglm.Line) (a, m fglm.Poly)) bool {
	const primeBits = 30
	norm := func(f *poly.Poly) int { return f.CoeffBits() + bits.Len(uint(f.Len())) }
	base := max(norm(numerator), numerator.Denominator().BitLen()+norm(p.Poly.Derivative(0)))
	prime := uint64(MaxCharacteristic + 1)
	for missing := norm(g) + g.Degree(0)*(base+norm(p.Poly)); missing > 0; {
		g.Ring().Poll()
		prime = modular.PrimeBelow(prime)
		l := fglm.NewLine(uint32(prime))
		if a, m := value(l); m != nil {
			if image, _ := imageOf(l, g); !l.Annihilates(image, a, m) {
				return false
			}
			missing -= primeBits
		}
	}
	return true
}

func imageOf(l fglm.Line, f *poly.Poly) (_ fglm.Poly, ok bool) {
	image, denominator := make(fglm.Poly, f.Degree(0)+1), l.FromBig(f.Denominator())
	for i := range f.Len() {
		image[f.Exponent(i, 0)] = uint32(f.NumeratorMod(i, l.Field.Field))
	}
	return l.Scale(image, l.Inv(denominator)), denominator != 0
}

// quotientModulo returns the images of the quotient and of the modulus. The latter is nil if the prime will not do.
func quotientModulo(l fglm.Line, dividend, divisor, modulus *poly.Poly) (quotient, m fglm.Poly) {
	a, okA := imageOf(l, dividend)
	b, okB := imageOf(l, divisor)
	if m, _ = imageOf(l, modulus); !okA || !okB || len(m) <= modulus.Degree(0) {
		return nil, nil
	}
	inverse, ok := l.InvMod(b, m)
	if !ok {
		return nil, nil
	}
	return l.MulMod(l.Rem(a, m), inverse, m), m
}

// liftImages recovers lists of fractions from their images modulo random primes. The function returns nil for a prime
// that will not do, and no lists to give up. Of first lists with different lengths, the longest are right.
func liftImages(ring *poly.Ring, imagesAt func(fglm.Line) [][]uint32) []f4.Exact {
	var lifter *lift.Lifter
	length, prime := -1, 3<<29+rand.Uint64N(1<<29)
	for due := 0; ; {
		var image *f4.Image
		for lane := 0; lane < kernel.Lanes; {
			ring.Poll()
			prime = modular.PrimeBelow(prime)
			tails := imagesAt(fglm.NewLine(uint32(prime)))
			switch {
			case tails != nil && len(tails) == 0:
				return nil
			case tails == nil || len(tails[0]) < length:
				continue
			case len(tails[0]) > length:
				length, lifter, lane = len(tails[0]), lift.New(len(tails)), 0
			}
			if lane == 0 {
				image = f4.NewImage(len(tails), length)
			}
			image.Primes[lane] = uint32(prime)
			image.SetLane(lane, tails)
			lane++
		}
		// Recovery is tried whenever the primes have grown by about an eighth.
		if lifter.Add(image); lifter.Primes() < due {
			continue
		}
		due = lifter.Primes() + lifter.Primes()/8
		if err := lifter.Advance(ring.Context(), 1); err != nil {
			poly.Abort(err)
		}
		if lifter.Pending() == 0 {
			return lifter.Tails
		}
	}
}
