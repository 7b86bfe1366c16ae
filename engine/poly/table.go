package poly

import (
	"cmp"
	"math/bits"
	"slices"
)

const hashMultiplier = 0x9e3779b97f4a7c15

// A table gives each distinct monomial a cell of an accumulator, in the order of their arrival.
type table struct {
	accumulator
	words int
	keys  []uint64
	slots []int32 // open addressing; a cell plus one, or zero
	shift uint
	cells []int32
}

func newTable(words, expected int) *table {
	t := &table{words: words, keys: make([]uint64, 0, expected*words)}
	t.sums = make([]wide, 0, expected)
	t.reserve(expected)
	return t
}

func (t *table) len() int { return len(t.sums) }

func (t *table) key(cell int32) []uint64 { return t.keys[int(cell)*t.words:][:t.words] }

func hashWord(h, word uint64) uint64 {
	hi, lo := bits.Mul64(h^word, hashMultiplier)
	return (hi ^ lo) * hashMultiplier
}

// reserve makes room for n more monomials.
func (t *table) reserve(n int) {
	if n += t.len(); 2*n < len(t.slots) {
		return
	}
	if n >= 1<<29 {
		Abort(ErrTooLarge)
	}
	size := bits.Len(uint(3*n) | 4)
	t.slots, t.shift = make([]int32, 1<<size), uint(64-size)
	for cell := range int32(t.len()) {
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
	count := t.len()
	t.keys = slices.Grow(t.keys, len(exps))
	if t.words == 1 {
		t.locateSingle(m[0], exps)
	} else {
		t.locateMultiple(m, exps)
	}
	added := len(t.keys)/t.words - count
	t.sums = slices.Grow(t.sums, added)[:count+added]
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
	t.keys = keys
}

func (t *table) locateMultiple(m, exps []uint64) {
	w, count := t.words, int32(t.len())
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
}

// drain appends the table's terms to p in descending order and empties the table.
func (t *table) drain(p *Poly) {
	p.exps, p.nums.small = slices.Grow(p.exps, len(t.keys)), slices.Grow(p.nums.small, t.len())
	for _, entry := range descending(t.keys, t.words) {
		p.push(t.key(entry.index), t.take(p.ring, int(entry.index)))
	}
	t.keys, t.sums = t.keys[:0], t.sums[:0]
	clear(t.slots)
}

// A ranked is the first word of a monomial and its place in a list.
type ranked struct {
	word  uint64
	index int32
}

// descending returns the places of the monomials from the greatest to the least.
func descending(exps []uint64, words int) []ranked {
	order := make([]ranked, len(exps)/words)
	for i := range order {
		order[i] = ranked{exps[i*words], int32(i)}
	}
	slices.SortFunc(order, func(a, b ranked) int {
		if a.word != b.word || words == 1 {
			return cmp.Compare(b.word, a.word)
		}
		return compareMonomials(exps[int(b.index)*words:][:words], exps[int(a.index)*words:][:words])
	})
	return order
}
