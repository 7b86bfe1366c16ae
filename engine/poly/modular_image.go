package poly

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/omcas/omcas/engine/modular"
)

// An image of a polynomial is what is left when its coefficients are taken modulo a prime, or numbers are put for some
// variables. Gcds and factors are found for images, where coefficients cannot swell, and rebuilt from them. A prime or
// a point is unlucky if the image behaves unlike the polynomial, as when coprime polynomials get a common factor. That
// is rare and never trusted: a rebuilt answer is verified by division or multiplication, and a failure draws again.

const (
	firstPrime = 1<<62 - 57 // the greatest prime below 2^62
	primeBits  = 61         // the least that each of a sampler's primes adds to the length of a modulus

	// A coefficient that is settledBits shorter than the modulus is probably the true one.
	settledBits = 10
	// spareBits lets a modulus grow some primes past the bound on the coefficients, so that they can settle.
	spareBits = 200
)

var knownPrimes struct {
	sync.Mutex
	below map[uint64]uint64
}

// primeBelow remembers its answers, because finding a prime takes longer than a small gcd.
func primeBelow(n uint64) uint64 {
	knownPrimes.Lock()
	defer knownPrimes.Unlock()
	p, ok := knownPrimes.below[n]
	if !ok {
		if knownPrimes.below == nil {
			knownPrimes.below = map[uint64]uint64{}
		}
		p = modular.PrimeBelow(n)
		knownPrimes.below[n] = p
	}
	return p
}

// A sampler supplies the fields and points at which a modular algorithm looks at polynomials.
// Its choices are the same on every run, and affect only the running time.
type sampler struct {
	source rand.PCG
	prime  uint64
}

func (s *sampler) below(n uint64) uint64 {
	if s.source == (rand.PCG{}) {
		s.source.Seed(hashMultiplier, 1)
	}
	return s.source.Uint64() % n
}

// field returns r's own field, or a new one each time if r is over Q.
func (s *sampler) field(r *Ring) modular.Field {
	switch {
	case r.prime != 0:
		return r.field
	case s.prime == 0:
		s.prime = firstPrime
	default:
		s.prime = primeBelow(s.prime)
	}
	return modular.NewField(s.prime)
}

// hasPlainImages reports whether the sampler's fields have word-size elements, and enough of them that one point is
// seldom unlucky. Such images are taken from the packed terms, which is quicker than through an imageField.
func (r *Ring) hasPlainImages() bool { return r.prime == 0 || r.large == nil && r.prime > 1<<6 }

// point returns n residues other than zero.
func (s *sampler) point(f modular.Field, n int) []uint64 {
	point := make([]uint64, n)
	for v := range point {
		point[v] = 1 + s.below(f.Prime()-1)
	}
	return point
}

// modulo returns r with coefficients in f.
func (r *Ring) modulo(f modular.Field) *Ring {
	if r.prime == f.Prime() {
		return r
	}
	return &Ring{&structure{domain{prime: f.Prime(), field: f}, r.names, r.index, r.whole}, r.ctx, r.meter, r.maxTerms}
}

func (r *Ring) dense(f modular.Field) modular.PolyRing {
	return modular.PolyRing{Field: f, Poll: r.Poll}
}

// reduced returns the image of p's numerator in r, which is p's ring modulo a prime. It keeps the layout.
func (p *Poly) reduced(r *Ring) *Poly {
	if p.ring.prime == r.prime {
		return p
	}
	residues := make([]int64, p.Len())
	for i, c := range p.nums.residues(r.field) {
		residues[i] = int64(c)
	}
	if !slices.Contains(residues, 0) {
		return &Poly{r, p.layout, p.exps, integers{small: residues}, one}
	}
	image := r.blank(p.layout, p.Len())
	for i, c := range residues {
		image.push(p.monomial(i), integer{small: c})
	}
	return image
}

// alongAxis returns the polynomial in t that p becomes when variable v is scaled by t, from the values of its terms
// at a point. The result has degree+1 entries.
func (p *Poly) alongAxis(f modular.Field, values []uint64, v, degree int) modular.Poly {
	checkDenseDegree(degree)
	l, image := p.layout, make(modular.Poly, degree+1)
	field, _ := l.find(v)
	for i, value := range values {
		e := p.exps[i*l.words+int(field.word)] >> (field.shift & 63) & l.mask
		image[e] = f.Add(image[e], value)
	}
	return image
}

// fromDense returns a as a polynomial in variable v of r, which is over a's field.
func (r *Ring) fromDense(l *layout, v int, a modular.Poly) *Poly {
	p, m := r.blank(l, len(a)), make([]uint64, l.words)
	f, _ := l.find(v)
	for e, c := range slices.Backward(a) {
		m[f.word] = uint64(e) << f.shift
		p.push(m, residue(c))
	}
	return p
}

// toDense is the inverse of fromDense.
func (p *Poly) toDense(v int) modular.Poly {
	a, _ := p.UnivariateMod(p.ring.field, make([]uint64, len(p.ring.names)), v)
	return a
}

// balanced returns the polynomial of r, a ring over Q, with the least integer coefficients that reduce to p's.
func (p *Poly) balanced(r *Ring) *Poly {
	prime := int64(p.ring.prime)
	return &Poly{r, p.layout, p.exps, p.nums.mapped(func(c integer) integer {
		if c.small > prime/2 {
			c.small -= prime
		}
		return c
	}), one}
}

// chineseRemainders rebuilds polynomials with integer coefficients from their images modulo several primes.
type chineseRemainders struct {
	polys   []*Poly
	modulus integer
}

// add takes in one more prime as the next digit of a mixed-radix number (Garner's method).
func (c *chineseRemainders) add(r *Ring, images []*Poly) {
	if c.polys == nil {
		c.polys, c.modulus = slices.Repeat([]*Poly{r.Zero()}, len(images)), one
	}
	for i, image := range images {
		digit := image.Sub(c.polys[i].reduced(image.ring)).scale(one, c.modulus)
		c.polys[i] = c.polys[i].Add(digit.balanced(r).scale(c.modulus, one))
	}
	c.modulus = c.modulus.mul(residue(images[0].ring.prime))
}

// settled reports whether the coefficients are so far below the modulus that they are likely to be the true ones.
func (c *chineseRemainders) settled() bool {
	return !slices.ContainsFunc(c.polys, func(p *Poly) bool { return p.CoeffBits()+settledBits > c.modulus.bitLen() })
}

// A permutation renames some variables to 0, 1, 2 and so on, in the order in which it lists them.
type permutation []int

func (order permutation) apply(p *Poly) *Poly {
	target := make([]int, len(p.ring.names))
	for place, v := range order {
		target[v] = place
	}
	return p.Rename(p.ring, target)
}

func (order permutation) undo(p *Poly) *Poly { return p.Rename(p.ring, order) }
