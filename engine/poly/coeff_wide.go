package poly

import (
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/modular"
)

// A wide is a signed integer of three words in two's complement. It holds any sum of products of word-size numerators.
type wide struct{ lo, mid, hi uint64 }

func (s wide) isZero() bool { return s.lo|s.mid|s.hi == 0 }

func (s wide) plus(t wide) wide {
	lo, carry := bits.Add64(s.lo, t.lo, 0)
	mid, carry := bits.Add64(s.mid, t.mid, carry)
	hi, _ := bits.Add64(s.hi, t.hi, carry)
	return wide{lo, mid, hi}
}

func (s wide) neg() wide { return wide{^s.lo, ^s.mid, ^s.hi}.plus(wide{lo: 1}) }

func (s wide) plusProduct(a, b uint64) wide {
	hi, lo := bits.Mul64(a, b)
	return s.plus(wide{lo, hi, 0})
}

func signedProduct(a, b int64) wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	hi -= uint64(a>>63&b) + uint64(b>>63&a)
	return wide{lo, hi, uint64(int64(hi) >> 63)}
}

// maxWideBits is the length of the longest integer that a wide takes in.
const maxWideBits = 180

// toWide returns a, and whether it is short enough to leave room for sums.
func (a integer) toWide() (wide, bool) {
	if a.large == nil {
		return wide{uint64(a.small), uint64(a.small >> 63), uint64(a.small >> 63)}, true
	}
	if a.large.BitLen() > maxWideBits {
		return wide{}, false
	}
	var words [3]uint64
	for i, word := range a.large.Bits() {
		words[i*bits.UintSize/64] |= uint64(word) << (i * bits.UintSize % 64)
	}
	s := wide{words[0], words[1], words[2]}
	if a.large.Sign() < 0 {
		s = s.neg()
	}
	return s, true
}

// mod returns the residue of s, which is not negative.
func (s wide) mod(f modular.Field) uint64 {
	if s.hi != 0 || s.mid >= f.Prime() {
		if s.hi >= f.Prime() {
			s.hi %= f.Prime()
		}
		s.mid = f.Reduce(s.hi, s.mid)
	}
	return f.Reduce(s.mid, s.lo)
}

// An arena allocates the large numerators of one polynomial in growing blocks.
type arena struct {
	ints  []big.Int
	words []big.Word
	block int
}

// store returns a copy of the magnitude with the sign. It is past a word.
func (a *arena) store(magnitude []big.Word, negative bool) integer {
	if len(a.ints) == 0 {
		a.block = min(2*a.block+2, 512)
		a.ints = make([]big.Int, a.block)
	}
	if len(a.words) < len(magnitude) {
		a.words = make([]big.Word, max(len(magnitude), min(len(a.ints)*len(magnitude), 4096)))
	}
	n := &a.ints[0]
	n.SetBits(a.words[:copy(a.words, magnitude):len(magnitude)])
	if a.ints, a.words = a.ints[1:], a.words[len(magnitude):]; negative {
		n.Neg(n)
	}
	return integer{large: n}
}

func (a *arena) fromBig(n *big.Int) integer {
	if n.BitLen() < 64 {
		return integer{small: n.Int64()}
	}
	return a.store(n.Bits(), n.Sign() < 0)
}

func (a *arena) fromWide(s wide) integer {
	if sign := uint64(int64(s.lo) >> 63); s.mid == sign && s.hi == sign {
		return fromInt64(int64(s.lo))
	}
	negative := int64(s.hi) < 0
	if negative {
		s = s.neg()
	}
	var words [192 / bits.UintSize]big.Word
	parts, length := [3]uint64{s.lo, s.mid, s.hi}, 0
	for i := range words {
		if words[i] = big.Word(parts[i*bits.UintSize/64] >> (i * bits.UintSize % 64)); words[i] != 0 {
			length = i + 1
		}
	}
	return a.store(words[:length], negative)
}
