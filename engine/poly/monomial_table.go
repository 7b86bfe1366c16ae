package poly

import (
	"math/bits"
	"slices"
)

const hashMultiplier = 0x9e3779b97f4a7c15

// A table numbers distinct monomials in the order of their arrival. Their numbers are cells of an accumulator.
type table struct {
	words int
	count int
	keys  []uint64
	slots []int32 // open addressing; a cell plus one, or zero
	shift uint
	cells []int32
}

// reset empties the table, for monomials of the given number of words.
func (t *table) reset(words, expected int) {
	t.words, t.keys, t.slots, t.count = words, t.keys[:0], t.slots[:0], 0
	t.reserve(expected)
}

func (t *table) key(cell int32) []uint64 { return t.keys[int(cell)*t.words:][:t.words] }

func hashWord(h, word uint64) uint64 {
	hi, lo := bits.Mul64(h^word, hashMultiplier)
	return (hi ^ lo) * hashMultiplier
}

// reserve makes room for n more monomials.
func (t *table) reserve(n int) {
	if n += t.count; 3*n < len(t.slots) {
		return
	}
	if n >= 1<<28 {
		Abort(ErrTooLarge)
	}
	size := bits.Len(uint(4*n) | 4)
	t.slots, t.shift = slices.Grow(t.slots[:0], 1<<size)[:1<<size], uint(64-size)
	clear(t.slots)
	for cell := range int32(t.count) {
		var h uint64
		for _, word := range t.key(cell) {
			h = hashWord(h, word)
		}
		i := int(h >> t.shift)
		for t.slots[i] != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = cell + 1
	}
}

// locate returns the cells of m times each of the monomials exps. The result is valid until the next call.
func (t *table) locate(m, exps []uint64) []int32 {
	n := len(exps) / t.words
	t.reserve(n)
	t.cells = slices.Grow(t.cells[:0], n)[:n]
	t.keys = slices.Grow(t.keys, len(exps))
	if t.words == 1 {
		t.locateSingle(m[0], exps)
	} else {
		t.locateMultiple(m, exps)
	}
	return t.cells
}

func (t *table) locateSingle(m uint64, exps []uint64) {
	slots, keys, cells, shift := t.slots, t.keys, t.cells[:len(exps)], t.shift&63
	for j, e := range exps {
		key := m + e
		for i := int(hashWord(0, key) >> shift); ; i = (i + 1) & (len(slots) - 1) {
			slot := slots[i]
			if slot == 0 {
				keys = append(keys, key)
				slot = int32(len(keys))
				slots[i] = slot
			} else if keys[slot-1] != key {
				continue
			}
			cells[j] = slot - 1
			break
		}
	}
	t.keys, t.count = keys, len(keys)
}

func (t *table) locateMultiple(m, exps []uint64) {
	w, count := t.words, int32(t.count)
	for j := range t.cells {
		// The product is written where it will stay if it is new.
		key := t.keys[len(t.keys) : len(t.keys)+w]
		var h uint64
		for k, e := range exps[j*w : (j+1)*w] {
			key[k] = m[k] + e
			h = hashWord(h, key[k])
		}
		for i := int(h >> t.shift); ; i = (i + 1) & (len(t.slots) - 1) {
			slot := t.slots[i]
			if slot == 0 {
				t.keys = t.keys[:len(t.keys)+w]
				count++
				slot, t.slots[i] = count, count
			} else if !slices.Equal(t.key(slot-1), key) {
				continue
			}
			t.cells[j] = slot - 1
			break
		}
	}
	t.count = int(count)
}
