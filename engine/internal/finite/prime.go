package finite

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/modular"
)

// A Prime is the field of residues modulo a prime below 2^63.
type Prime struct {
	modular.Field
	size *big.Int
	// A vector unit sums up to batch products, which is 0 if there is none or the prime is not narrow.
	batch  int
	narrow narrowPrime
}

// NewPrime returns f as a [Field].
func NewPrime(f modular.Field) *Prime {
	p := f.Prime()
	field := &Prime{Field: f, size: new(big.Int).SetUint64(p)}
	if hasVectors && p < maxNarrow {
		field.batch, field.narrow = int(min(math.MaxUint64/(p*p)-1, math.MaxInt32)), newNarrowPrime(p)
	}
	return field
}

func (f *Prime) Size() *big.Int                  { return f.size }
func (f *Prime) Element(n uint64) uint64         { return f.Reduce(0, n) }
func (f *Prime) Embed(residue uint64) uint64     { return residue }
func (f *Prime) Residue(a uint64) (uint64, bool) { return a, true }
func (f *Prime) One() uint64                     { return 1 }

// A multiplier is a residue c with c·2^64/p, by which its products are reduced without a division (Shoup's method).
type multiplier struct{ value, scaled uint64 }

func newMultiplier(c, p uint64) multiplier {
	scaled, _ := bits.Div64(c, 0, p)
	return multiplier{c, scaled}
}

// times returns a number below 2p that is congruent to the product with any word.
func (m multiplier) times(a, p uint64) uint64 {
	quotient, _ := bits.Mul64(a, m.scaled)
	return a*m.value - quotient*p
}

// below brings a number from below twice the bound to below it.
func below(a, bound uint64) uint64 { return min(a, a-bound) }

func (f *Prime) AddMultiple(sum, a []uint64, c uint64) {
	if f.batch > 0 && len(a) > 4 {
		weight := [1]uint64{c}
		combine(sum[:len(a)], 1, weight[:], a, 0, 0, &f.narrow)
	} else {
		f.addWords(sum, a, c)
	}
}

// addWords is AddMultiple for entries of a that need not be reduced.
func (f *Prime) addWords(sum, a []uint64, c uint64) {
	p := f.Prime()
	m := newMultiplier(c, p)
	sum = sum[:len(a)]
	for i, x := range a {
		sum[i] = below(sum[i]+below(m.times(x, p), p), p)
	}
}

func (f *Prime) MulEach(a, b []uint64) {
	field := f.Field
	b = b[:len(a)]
	for i, x := range a {
		a[i] = field.Mul(x, b[i])
	}
}

func (f *Prime) Deflate(quotient, a []uint64, x uint64) (value uint64) {
	p := f.Prime()
	m := newMultiplier(x, p)
	for k := len(a) - 1; k >= 0; k-- {
		if k < len(quotient) {
			quotient[k] = value
		}
		value = below(below(m.times(value, p), p)+a[k], p)
	}
	return value
}

// A progression is a value, which stays below twice the prime, and its ratio.
type progression struct {
	value uint64
	ratio multiplier
}

func (f *Prime) Progressions(values, ratios []uint64) func(ends []int32, sums []uint64) {
	all := make([]progression, len(values))
	for i, value := range values {
		all[i] = progression{value, newMultiplier(ratios[i], f.Prime())}
	}
	return func(ends []int32, sums []uint64) {
		start := int32(0)
		for k, end := range ends {
			hi, lo := advance(all[start:end], f.Prime())
			sums[k], start = f.Reduce(hi, lo), end
		}
	}
}

func advance(terms []progression, p uint64) (hi, lo uint64) {
	for i := range terms {
		t := &terms[i]
		t.value = t.ratio.times(t.value, p)
		var carry uint64
		lo, carry = bits.Add64(lo, t.value, 0)
		hi, _ = bits.Add64(hi, 0, carry)
	}
	return hi, lo
}

// euclid spares the inversions, which cost as much as a hundred products.
func (f *Prime) euclid(a, b []uint64) []uint64 {
	if f.batch > 0 && len(b) > 16 {
		return f.narrowEuclid(a, b)
	}
	return f.Polys().ScaledGCD(a, b)
}
