package poly

import (
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/modular"
)

// A wide is a signed integer of three words in two's complement, least significant first.
// It holds any sum of products of word-size numerators.
type wide struct{ lo, mid, hi uint64 }

func (s *wide) addProduct(a, b int64) {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	hi -= uint64(a>>63&b) + uint64(b>>63&a)
	var carry uint64
	s.lo, carry = bits.Add64(s.lo, lo, 0)
	s.mid, carry = bits.Add64(s.mid, hi, carry)
	s.hi, _ = bits.Add64(s.hi, uint64(int64(hi)>>63), carry)
}

func (s *wide) addUnsigned(a, b uint64) {
	hi, lo := bits.Mul64(a, b)
	var carry uint64
	s.lo, carry = bits.Add64(s.lo, lo, 0)
	s.mid, carry = bits.Add64(s.mid, hi, carry)
	s.hi, _ = bits.Add64(s.hi, 0, carry)
}

func (s wide) integer() integer {
	sign := uint64(int64(s.lo) >> 63)
	if s.mid == sign && s.hi == sign {
		return fromInt64(int64(s.lo))
	}
	negative := int64(s.hi) < 0
	if negative {
		var borrow uint64
		s.lo, borrow = bits.Sub64(0, s.lo, 0)
		s.mid, borrow = bits.Sub64(0, s.mid, borrow)
		s.hi, _ = bits.Sub64(0, s.hi, borrow)
	}
	// One allocation holds the number and its words.
	n := new(struct {
		big.Int
		words [192 / bits.UintSize]big.Word
	})
	for i := range n.words {
		n.words[i] = big.Word([3]uint64{s.lo, s.mid, s.hi}[i*bits.UintSize/64] >> (i * bits.UintSize % 64))
	}
	if n.SetBits(n.words[:]); negative {
		n.Neg(&n.Int)
	}
	return integer{large: &n.Int}
}

// numerator returns s as a numerator of the ring. Over GF(p) it must not be negative.
func (r *structure) numerator(s wide) integer {
	if r.prime == 0 {
		return s.integer()
	}
	return residue(s.mod(r.field))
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

// An accumulator is a row of cells, each a sum of products of numerators.
type accumulator struct {
	sums []wide
	// large holds the products that have a factor past a word. It is empty until there is one.
	large         []big.Int
	x, y, product big.Int
}

// addRow adds c times the numerators from number first on to the cells offset+cells[0], offset+cells[1] and so on.
func (a *accumulator) addRow(offset int, cells []int32, c integer, nums *integers, first int) {
	if c.large == nil {
		sums, small := a.sums[offset:], nums.small[first:][:len(cells)]
		for j, cell := range cells {
			sums[cell].addProduct(c.small, small[j])
		}
		if len(nums.large) == 0 {
			return
		}
	}
	if missing := len(a.sums) - len(a.large); missing > 0 {
		a.large = append(a.large, make([]big.Int, missing)...)
	}
	x := c.view(&a.x)
	for j, cell := range cells {
		if d := nums.at(first + j); d.large != nil || c.large != nil {
			sum := &a.large[offset+int(cell)]
			sum.Add(sum, a.product.Mul(x, d.view(&a.y)))
		}
	}
}

// take empties a cell and returns what it held.
func (a *accumulator) take(r *Ring, cell int) integer {
	c := r.numerator(a.sums[cell])
	a.sums[cell] = wide{}
	if cell < len(a.large) && a.large[cell].Sign() != 0 {
		sum := &a.large[cell]
		c = fromBig(sum.Add(sum, c.view(&a.x)))
		sum.SetInt64(0)
	}
	return c
}
