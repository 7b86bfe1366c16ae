package finite

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/omcas/omcas/engine/modular"
)

// Long products modulo a prime are found over the integers, from number-theoretic transforms modulo up to four special
// primes. A transform splits the remainder modulo x^2n - w² into those modulo x^n - w and x^n + w, down to n = 1, where
// products are those of numbers. Residues are held in floats, whose exact products a vector unit finds four at a time:
// van der Hoeven, Lecerf and Quintin, "Modular SIMD arithmetic in Mathemagix" (2016).

// A transformer works modulo a prime just below 2^50 that has roots of unity of order 2^32.
type transformer struct {
	modular.Field
	floats floatPrime
	root   uint64 // of order 2^32
	mutex  sync.Mutex
	// Entry j is the w of block j, whatever the level, or its inverse.
	roots, inverses []float64
}

// transformBits is the least that each transformer's prime adds to the length of a modulus.
const transformBits = 49

var transformers = sync.OnceValue(func() (all []*transformer) {
	for p := uint64(1<<50 - 1<<32 + 1); len(all) < 4; p -= 1 << 32 {
		if !modular.IsPrime(p) {
			continue
		}
		t := &transformer{Field: modular.NewField(p), floats: floatPrime{float64(p), 1 / float64(p)}, roots: []float64{1}, inverses: []float64{1}}
		for g := uint64(2); t.Pow(t.root, 1<<31) != p-1; g++ {
			t.root = t.Pow(g, p>>32)
		}
		all = append(all, t)
	}
	return all
})

// tables returns the roots and their inverses for transforms of the given size.
func (t *transformer) tables(size int) (roots, inverses []float64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for n, m := len(t.roots), &t.floats; n < size/2; n *= 2 {
		w := t.Pow(t.root, 1<<30/uint64(n))
		root, inverse := float64(w), float64(t.Inv(w))
		for j := range n {
			t.roots, t.inverses = append(t.roots, m.reduce(m.mul(t.roots[j], root))), append(t.inverses, m.reduce(m.mul(t.inverses[j], inverse)))
		}
	}
	return t.roots, t.inverses
}

// transform puts in values those of a, which has no more coefficients than that.
func (t *transformer) transform(values []float64, a []uint64) {
	p := t.Prime()
	for i, c := range a {
		if c >= p {
			c = t.Reduce(0, c)
		}
		values[i] = float64(int64(c))
	}
	clear(values[len(a):])
	roots, _ := t.tables(len(values))
	forward(values, roots, &t.floats)
}

// factors returns the transforms of the bs, divided by the size to make up for the backward transform of a product.
func (t *transformer) factors(bs [][]uint64, scratch []float64) [][]float64 {
	scale := t.floats.reduce(float64(t.Prime() - t.Prime()/uint64(len(scratch))))
	for i := range scratch {
		scratch[i] = scale
	}
	factors := make([][]float64, len(bs))
	for i, b := range bs {
		factors[i] = make([]float64, len(scratch))
		t.transform(factors[i], b)
		mulEach(factors[i], scratch, &t.floats)
	}
	return factors
}

// product puts in digits the coefficients, from the given one on, of a sum of cyclic products. scratch has room for
// the transform of each a.
func (t *transformer) product(digits []uint64, from int, as [][]uint64, factors [][]float64, scratch []float64) {
	size := len(factors[0])
	values := scratch[:size]
	for i, a := range as {
		term := scratch[i*size:][:size]
		t.transform(term, a)
		mulEach(term, factors[i], &t.floats)
		for k := 0; i > 0 && k < size; k++ {
			values[k] += term[k]
		}
	}
	_, inverses := t.tables(size)
	backward(values, inverses, &t.floats)
	p := t.Prime()
	for i, x := range values[from:][:len(digits)] {
		digits[i] = below(uint64(int64(x))+p, p)
	}
}

// transformsFor returns how many primes a sum of so many products of residues needs.
func (f *Prime) transformsFor(terms int) int {
	return (2*f.size.BitLen()+bits.Len(uint(terms-1))-1)/transformBits + 1
}

func (f *Prime) longProducts() int {
	if f.batch > 0 {
		return 200 + 120*f.transformsFor(1<<10)
	}
	return 32 * f.transformsFor(1<<10)
}

func (f *Prime) cyclic(size int, bs ...[]uint64) cyclicProduct[uint64] {
	ts, scratch := transformers()[:f.transformsFor(len(bs)*size)], make([]float64, len(bs)*size)
	factors, digits := make([][][]float64, len(ts)), make([][]uint64, len(ts))
	for i, t := range ts {
		factors[i] = t.factors(bs, scratch[:size])
	}
	return func(from, to int, as ...[]uint64) []uint64 {
		// The digits of the coefficients in the mixed radix of the primes follow one from another (Garner).
		sum, place := make([]uint64, to-from), uint64(1)
		for i, t := range ts {
			digit, p := slices.Grow(digits[i][:0], len(sum))[:len(sum)], t.Prime()
			t.product(digit, from, as, factors[i], scratch)
			for j, earlier := range digits[:i] {
				inverse := newMultiplier(t.Inv(ts[j].Prime()-p), p)
				for k, x := range digit {
					digit[k] = below(inverse.times(x+2*p-earlier[k], p), p)
				}
			}
			f.addWords(sum, digit, place)
			digits[i], place = digit, f.Mul(place, f.Element(p))
		}
		return sum
	}
}
