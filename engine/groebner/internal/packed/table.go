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
	one        Monomial
	read       uint32 // keeps the compiler from dropping the reads ahead
}

const (
	firstSlots    = 128
	blockProducts = 32
	// A table stays under a quarter full, since a collision costs a mispredicted branch.
	slotsPerMonomial = 4
	hashFactor       = 0x9e3779b97f4a7c15
)

// NewTable returns an empty table.
func NewTable(layout *Layout) *Table {
	t := &Table{layout: layout, one: layout.New()}
	t.resize(firstSlots)
	return t
}

// Reset empties the table and keeps its memory.
func (t *Table) Reset() {
	size := len(t.slots)
	if size > 8*slotsPerMonomial*max(t.count, firstSlots) {
		size /= 4
	}
	t.words, t.count = t.words[:0], 0
	t.resize(size)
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

// hashFactors holds an odd number for each word of a monomial, and is used round and round.
var hashFactors = [8]uint64{
	hashFactor, 0xc2b2ae3d27d4eb4f, 0xd6e8feb86659fd93, 0xa0761d6478bd642f,
	0xe7037ed1a0b428db, 0x8ebc6af09c88c6e3, 0x589965cc75374cc3, 0x1d8e4e27c47d124f,
}

// mix returns a word's part of a hash. The parts are added up, so that no product waits for another.
func mix(position int, word uint64) uint64 {
	hi, lo := bits.Mul64(word, hashFactors[position&7]+uint64(position&^7)<<32)
	return hi ^ lo
}

func (t *Table) home(m Monomial) int {
	var hash uint64
	for w, word := range m {
		hash += mix(w, word)
	}
	return int(hash * hashFactor >> (t.shift & 63))
}

// Intern returns the number of m.
func (t *Table) Intern(m Monomial) uint32 {
	var id [1]uint32
	t.internProducts(id[:], t.one, m)
	return id[0]
}

// InternProducts sets ids[i] to the number of factor times the i-th monomial of list.
func (t *Table) InternProducts(ids []uint32, factor Monomial, list []uint64) {
	if len(factor) > 2 {
		t.internProducts(ids, factor, list)
		return
	}
	for i := 0; i < len(ids); i++ {
		if i += t.findShortProducts(ids[i:], factor[0], factor[1], list[2*i:]); i < len(ids) {
			t.internProducts(ids[i:i+1], factor, list[2*i:])
		}
	}
}

// internProducts reads the slots of a block of products before it compares any, so that their cache misses overlap.
func (t *Table) internProducts(ids []uint32, factor Monomial, list []uint64) {
	for n := len(factor); len(ids) > 0; {
		block := ids[:min(len(ids), blockProducts)]
		t.reserve(len(block))
		slots, shift, read := t.slots, t.shift&63, uint32(0)
		for i := range block {
			var hash uint64
			for w, word := range list[i*n:][:n] {
				hash += mix(w, word+factor[w])
			}
			block[i] = uint32(hash * hashFactor >> shift)
		}
		for _, slot := range block {
			read |= slots[slot]
		}
		t.read = read
		for i, slot := range block {
			block[i] = t.internAt(int(slot), factor, list[i*n:][:n])
		}
		ids, list = ids[len(block):], list[len(block)*n:]
	}
}

// internAt returns the number of a·b, whose home is the given slot and for which there is room.
func (t *Table) internAt(slot int, a, b Monomial) uint32 {
	n := len(a)
	for b = b[:n]; t.slots[slot] != 0; slot = (slot + 1) & (len(t.slots) - 1) {
		id := t.slots[slot] - 1
		var difference uint64
		for w, word := range t.words[int(id)*n:][:n] {
			difference |= word ^ (a[w] + b[w])
		}
		if difference == 0 {
			return id
		}
	}
	t.words = t.words[:len(t.words)+n]
	product := t.words[len(t.words)-n:]
	Mul(product, a, b)
	t.overflowed = t.overflowed || t.layout.Overflowed(product)
	t.count++
	t.slots[slot] = uint32(t.count)
	return uint32(t.count - 1)
}

// reserve makes room for so many new monomials.
func (t *Table) reserve(count int) {
	if room := count * t.layout.Words; cap(t.words)-len(t.words) < room {
		t.words = slices.Grow(t.words, max(room, len(t.words)))
	}
	for (t.count+count)*slotsPerMonomial > len(t.slots) {
		t.resize(2 * len(t.slots))
	}
}

// findShortProducts is the hot loop for two-word monomials. It returns the position of the first new product.
func (t *Table) findShortProducts(ids []uint32, f0, f1 uint64, list []uint64) int {
	slots, words, shift := t.slots, t.words, t.shift&63
	for i := range ids {
		w0, w1 := f0+list[2*i], f1+list[2*i+1]
		for slot := int((mix(0, w0) + mix(1, w1)) * hashFactor >> shift); ; slot = (slot + 1) & (len(slots) - 1) {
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
	t.slots = slices.Grow(t.slots[:0], size)[:size]
	clear(t.slots)
	t.shift = uint(64 - bits.TrailingZeros(uint(size)))
	for id := range uint32(t.count) {
		slot := t.home(t.At(id))
		for t.slots[slot] != 0 {
			slot = (slot + 1) & (size - 1)
		}
		t.slots[slot] = id + 1
	}
}
