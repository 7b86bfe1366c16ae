package poly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// Where many products of long numerators meet in each term of the result, it is cheaper to work modulo several
// word-size primes, and to pay for long arithmetic once for each term, by the Chinese remainder theorem. See von zur
// Gathen and Gerhard, Modern Computer Algebra, chapter 5. The length of a product's numerators has a bound beforehand.
// That of a quotient's is guessed, and confirmed afterwards.

// residuesPay reports whether that is so for numerators of the given total length.
func residuesPay(products, terms, size int) bool {
	return products >= 12*terms && size < 40*products/terms+4000
}

// images returns compute's results modulo primes whose product is longer than size bits, or nil if one is nil, has
// other monomials than the first, or is declined by the test of the first.
func (r *Ring) images(size int, compute func(*Ring) *Poly, worthwhile func(*Poly) bool) []*Poly {
	var s sampler
	var images []*Poly
	for range size/primeBits + 1 {
		image := compute(r.modulo(s.field(r)))
		if image == nil || images == nil && !worthwhile(image) || images != nil && !slices.Equal(image.exps, images[0].exps) {
			return nil
		}
		images = append(images, image)
		image.exps = images[0].exps
	}
	return images
}

// mulByResidues is mulNumerators, or nil if that is better done directly.
func (r *Ring) mulByResidues(p, q *Poly) *Poly {
	size := p.CoeffBits() + q.CoeffBits() + bits.Len(uint(p.Len())) + 1
	if !residuesPay(p.Len()*q.Len(), p.Len()+q.Len(), size) || 8*min(p.CoeffBits(), q.CoeffBits()) < size-200 {
		return nil
	}
	images := r.images(size, func(field *Ring) *Poly {
		a, b := p.reduced(field), q.reduced(field)
		if a.Len() < p.Len() || b.Len() < q.Len() {
			return nil
		}
		return field.mulNumerators(a, b)
	}, func(first *Poly) bool { return residuesPay(p.Len()*q.Len(), first.Len(), size) })
	if images == nil {
		return nil
	}
	return r.fromImages(images)
}

// divideByResidues is divideNumerators, unless it leaves the division undecided.
func (r *Ring) divideByResidues(p, q *Poly) (quotient *Poly, divides, decided bool) {
	size := p.CoeffBits() + 2*bits.Len(uint(q.Len())) + 8
	if q.Len() < 24 {
		return nil, false, false
	}
	images := r.images(size, func(field *Ring) *Poly {
		a, b := p.reduced(field), q.reduced(field)
		if a.Len() < p.Len() || b.Len() < q.Len() {
			return nil
		}
		image, ok := field.divideNumerators(a, b.Primitive())
		if decided = !ok; decided {
			return nil
		}
		return image.scale(one, b.nums.at(0))
	}, func(first *Poly) bool { return residuesPay(first.Len()*q.Len(), p.Len(), size) })
	if images == nil {
		return nil, false, decided
	}
	// The product agrees with p modulo the primes, so they are equal if it is as short.
	quotient = r.fromImages(images)
	return quotient, true, quotient.CoeffBits()+q.CoeffBits()+bits.Len(uint(q.Len())) < primeBits*len(images)
}

// fromImages returns the polynomial with the least numerators that has the images, which share their monomials.
func (r *Ring) fromImages(images []*Poly) *Poly {
	modulus := big.NewInt(1)
	for _, image := range images {
		modulus.Mul(modulus, new(big.Int).SetUint64(image.ring.prime))
	}
	others, inverses, fields := make([]big.Int, len(images)), make([]uint64, len(images)), make([]modular.Field, len(images))
	for k, image := range images {
		fields[k] = image.ring.field
		inverses[k] = fields[k].Inv(fields[k].FromBig(others[k].Quo(modulus, new(big.Int).SetUint64(image.ring.prime))))
	}
	result := &Poly{r, images[0].layout, images[0].exps, integers{small: make([]int64, 0, images[0].Len())}, one}
	var sum, digit, product big.Int
	var store arena
	half := new(big.Int).Rsh(modulus, 1)
	for i := range images[0].Len() {
		r.Poll()
		sum.SetInt64(0)
		var turns float64
		for k, image := range images {
			d := fields[k].Mul(uint64(image.nums.small[i]), inverses[k])
			sum.Add(&sum, product.Mul(&others[k], digit.SetUint64(d)))
			turns += float64(int64(d)) / firstPrime
		}
		// turns is close to sum/modulus, so at most one more subtraction is needed.
		sum.Sub(&sum, product.Mul(modulus, digit.SetInt64(int64(turns))))
		for sum.Cmp(half) > 0 {
			sum.Sub(&sum, modulus)
		}
		result.nums.push(store.fromBig(&sum))
	}
	return result
}
