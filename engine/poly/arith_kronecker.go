package poly

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// Long dense polynomials modulo a word-size prime are multiplied and divided in one variable, where that takes nearly
// linear time. The exponents of a term become the digits of one exponent (Kronecker's substitution). That respects
// products as long as no digit overflows.

// A kronecker is such a substitution, for polynomials of one layout.
type kronecker struct {
	images[uint64]
	layout  *layout
	radices []int // for each field of the layout
}

// cellProducts is about how many products of terms take as long as one coefficient of a transformed product modulo a
// short prime.
const cellProducts = 60

const minKroneckerProducts = 1 << 18

// kroneckerFor returns the substitution for exponents up to top, or nil unless it beats so many products of terms.
func (r *Ring) kroneckerFor(l *layout, top []uint64, products int) *kronecker {
	if products < minKroneckerProducts || r.prime == 0 || r.prime >= 1<<32 {
		return nil
	}
	k, size := &kronecker{layout: l}, 1
	for _, f := range l.fields {
		radix := int(l.get(top, f)) + 1
		if radix > min(products/cellProducts, maxDenseDegree)/size {
			return nil
		}
		k.radices, size = append(k.radices, radix), size*radix
	}
	k.images = newImages[uint64](r, finite.NewPrime(r.field), 0)
	return k
}

func (k *kronecker) pack(p *Poly) []uint64 {
	var a []uint64
	for i, c := range p.nums.small {
		e := 0
		for j, f := range k.layout.fields {
			e = e*k.radices[j] + int(k.layout.get(p.monomial(i), f))
		}
		if a == nil {
			a = make([]uint64, e+1)
		}
		a[e] = uint64(c)
	}
	return a
}

func (k *kronecker) unpack(a []uint64) *Poly {
	p, m := k.ring.blank(k.layout, 0), make([]uint64, k.layout.words)
	for e, c := range slices.Backward(a) {
		if c == 0 {
			continue
		}
		clear(m)
		for j, f := range slices.Backward(k.layout.fields) {
			m[f.word], e = m[f.word]|uint64(e%k.radices[j])<<f.shift, e/k.radices[j]
		}
		p.push(m, residue(c))
	}
	k.ring.checkSize(p.Len())
	return p
}

func (k *kronecker) mul(p, q *Poly) *Poly { return k.unpack(k.Mul(k.pack(p), k.pack(q))) }

// divide returns p/q, and whether that is a polynomial with exponents up to limit.
func (k *kronecker) divide(p, q *Poly, limit []uint64) (*Poly, bool) {
	packed, remainder := k.DivMod(k.pack(p), k.pack(q))
	if len(remainder) > 0 {
		return nil, false
	}
	quotient := k.unpack(packed)
	return quotient, k.layout.divide(make([]uint64, len(limit)), limit, quotient.maxima())
}
