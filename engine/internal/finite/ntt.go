package finite

import (
	"math/bits"
	"sync"

	"github.com/omcas/omcas/engine/modular"
)

// Long products modulo a prime are found over the integers, from number-theoretic transforms modulo up to three
// special primes. A transform splits the remainder modulo x^2n - w² into those modulo x^n - w and x^n + w, down to
// n = 1, where products are those of numbers. Values are reduced only partly on the way: Harvey, "Faster arithmetic
// for number-theoretic transforms" (2014).

// A transformer works modulo a prime just below 2^62 that has roots of unity of order 2^32.
type transformer struct {
	modular.Field
	root    uint64 // of order 2^32
	inverse uint64 // of the prime, modulo 2^64
	mutex   sync.Mutex
	// Entry j is the w of block j, whatever the level, or its inverse.
	forward, backward []multiplier
}

var transformers = sync.OnceValue(func() (all []*transformer) {
	for p := uint64(1<<62 - 1<<32 + 1); len(all) < 3; p -= 1 << 32 {
		if !modular.IsPrime(p) {
			continue
		}
		one := newMultiplier(1, p)
		t := &transformer{Field: modular.NewField(p), inverse: 2 - p, forward: []multiplier{one}, backward: []multiplier{one}}
		for g := uint64(2); t.Pow(t.root, 1<<31) != p-1; g++ {
			t.root = t.Pow(g, p>>32)
		}
		all = append(all, t)
	}
	return all
})

// roots returns the tables for transforms of the given size.
func (t *transformer) roots(size int) (forward, backward []multiplier) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for n := len(t.forward); n < size/2; n *= 2 {
		w := t.Pow(t.root, 1<<30/uint64(n))
		inverse := t.Inv(w)
		for j := range n {
			t.forward = append(t.forward, newMultiplier(t.Mul(t.forward[j].value, w), t.Prime()))
			t.backward = append(t.backward, newMultiplier(t.Mul(t.backward[j].value, inverse), t.Prime()))
		}
	}
	return t.forward, t.backward
}

// transform returns the values of a, which has at most size coefficients. They are below four times the prime.
func (t *transformer) transform(a []uint64, size int) []uint64 {
	values, p := make([]uint64, size), t.Prime()
	copy(values, a)
	roots, _ := t.roots(size)
	for half := size / 2; half > 0; half /= 2 {
		for j, w := range roots[:size/2/half] {
			low := values[2*j*half:][:half]
			high := values[2*j*half+half:][:len(low)]
			for i, x := range low {
				x, y := below(x, 2*p), w.times(high[i], p)
				low[i], high[i] = x+y, x-y+2*p
			}
		}
	}
	return values
}

// restore undoes a transform but for a factor of its size. It takes values below twice the prime.
func (t *transformer) restore(values []uint64) {
	size, p := len(values), t.Prime()
	_, roots := t.roots(size)
	for half := 1; half < size; half *= 2 {
		for j, w := range roots[:size/2/half] {
			low := values[2*j*half:][:half]
			high := values[2*j*half+half:][:len(low)]
			for i, x := range low {
				y := high[i]
				low[i], high[i] = below(x+y, 2*p), w.times(x-y+2*p, p)
			}
		}
	}
	for i, x := range values {
		values[i] = below(x, p)
	}
}

// cyclic returns the multiplication by b modulo x^size - 1 and t's prime.
func (t *transformer) cyclic(b []uint64, size int) func(a []uint64) []uint64 {
	// The factor 2^64/size makes up for restore, and for Montgomery's reduction of the products.
	p := t.Prime()
	factor, scale := t.transform(b, size), newMultiplier(t.Reduce(0, 1<<(64-bits.TrailingZeros(uint(size)))), p)
	for i, x := range factor {
		factor[i] = below(scale.times(x, p), p)
	}
	return func(a []uint64) []uint64 {
		values := t.transform(a, size)
		for i, x := range values {
			hi, lo := bits.Mul64(x, factor[i])
			excess, _ := bits.Mul64(lo*t.inverse, p)
			values[i] = hi - excess + p
		}
		t.restore(values)
		return values
	}
}

func (f *Prime) transformsFor(size int) int {
	return (2*f.size.BitLen()+bits.Len(uint(size-1))-1)/61 + 1
}

func (f *Prime) longProducts() int { return 64 * f.transformsFor(1<<10) }

func (f *Prime) cyclic(b []uint64, size int) func(a []uint64) []uint64 {
	ts := transformers()[:f.transformsFor(size)]
	products := make([]func([]uint64) []uint64, len(ts))
	for i, t := range ts {
		products[i] = t.cyclic(b, size)
	}
	return func(a []uint64) []uint64 {
		// The digits of the coefficients in the mixed radix of the primes follow one from another (Garner).
		sum, place := make([]uint64, size), uint64(1)
		var digits [][]uint64
		for i, t := range ts {
			digit, p := products[i](a), t.Prime()
			for j, earlier := range digits {
				inverse := newMultiplier(t.Inv(ts[j].Prime()-p), p)
				for k, x := range digit {
					digit[k] = below(inverse.times(x+2*p-earlier[k], p), p)
				}
			}
			f.addWords(sum, digit, place)
			digits, place = append(digits, digit), f.Mul(place, f.Element(p))
		}
		return sum
	}
}
