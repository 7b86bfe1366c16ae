package packed

import (
	"math/bits"
	"slices"
)

// A Table numbers monomials from 0 in the order in which it first meets them.
type Table struct {
	layout     *Layout
	words      []uint64
	slots      []uint32 // a monomial's number plus one, or zero
	shift      uint
	count      int
	overflowed bool
	product    Monomial
}

const (
	firstSlots = 128
	// A table stays under a quarter full, since a collision costs a mispredicted branch.
	slotsPerMonomial = 4
	hashFactor       = 0x9e3779b97f4a7c15
)

// NewTable returns an empty table.
func NewTable(layout *Layout) *Table {
	t := &Table{layout: layout, product: layout.New()}
	t.resize(firstSlots)
	return t
}

// Reset empties the table and keeps its memory.
func (t *Table) Reset() {
	if len(t.slots) > 16*slotsPerMonomial*max(t.count, firstSlots) {
		t.count = 0
		t.resize(len(t.slots) / 4)
	}
	clear(t.slots)
	t.words, t.count = t.words[:0], 0
}

// Len returns the number of monomials.
func (t *Table) Len() int { return t.count }

// At returns the monomial with the given number.
func (t *Table) At(id uint32) Monomial { return t.layout.At(t.words, int(id)) }

// All returns the monomials one after another. They are valid until Reset.
func (t *Table) All() []uint64 { return t.words }

// Err returns ErrOverflow if a monomial in the table is too large for the layout.
func (t *Table) Err() error {
	if t.overflowed {
		return ErrOverflow
	}
	return nil
}

func mix(hash, word uint64) uint64 {
	hi, lo := bits.Mul64(hash^word, hashFactor)
	return hi ^ lo
}

func (t *Table) home(m Monomial) int {
	var hash uint64
	for _, word := range m[:len(m)-1] {
		hash = mix(hash, word)
	}
	return int(mix(hash, m[len(m)-1]) * hashFactor >> (t.shift & 63))
}

// Intern returns the number of m.
func (t *Table) Intern(m Monomial) uint32 {
	slot := t.home(m)
	for ; t.slots[slot] != 0; slot = (slot + 1) & (len(t.slots) - 1) {
		if id := t.slots[slot] - 1; slices.Equal(t.At(id), m) {
			return id
		}
	}
	t.overflowed = t.overflowed || t.layout.Overflowed(m)
	t.words = append(t.words, m...)
	t.count++
	t.slots[slot] = uint32(t.count)
	if t.count*slotsPerMonomial > len(t.slots) {
		t.resize(2 * len(t.slots))
	}
	return uint32(t.count - 1)
}

// InternProducts sets ids[i] to the number of factor times the i-th monomial of list.
func (t *Table) InternProducts(ids []uint32, factor Monomial, list []uint64) {
	for i := 0; i < len(ids); i++ {
		if len(factor) == 2 {
			if i += t.findShortProducts(ids[i:], factor[0], factor[1], list[2*i:]); i == len(ids) {
				return
			}
		}
		Mul(t.product, factor, t.layout.At(list, i))
		ids[i] = t.Intern(t.product)
	}
}

// findShortProducts is the hot loop for two-word monomials. It returns the position of the first new product.
func (t *Table) findShortProducts(ids []uint32, f0, f1 uint64, list []uint64) int {
	slots, words, shift := t.slots, t.words, t.shift&63
	for i := range ids {
		w0, w1 := f0+list[2*i], f1+list[2*i+1]
		for slot := int(mix(mix(0, w0), w1) * hashFactor >> shift); ; slot = (slot + 1) & (len(slots) - 1) {
			id := int(slots[slot]) - 1
			if id < 0 {
				return i
			}
			if (words[2*id+1]^w1)|(words[2*id]^w0) == 0 {
				ids[i] = uint32(id)
				break
			}
		}
	}
	return len(ids)
}

func (t *Table) resize(size int) {
	t.slots = make([]uint32, size)
	t.shift = uint(64 - bits.TrailingZeros(uint(size)))
	for id := range uint32(t.count) {
		slot := t.home(t.At(id))
		for t.slots[slot] != 0 {
			slot = (slot + 1) & (size - 1)
		}
		t.slots[slot] = id + 1
	}
}
