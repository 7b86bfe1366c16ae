package closure

// Directions and logarithms of lengths are words that wrap around: a half turn is 2^64, and a factor of e is 2^58. Two
// are near if they differ by no more than rounding, and then they are as a rule in the same cell.
const (
	quarterTurn = 1 << 63
	logUnit     = 1 << 58
	tolerance   = 1 << 30
	cellBits    = 44
)

func near(difference uint64) bool { return difference+tolerance < 2*tolerance }

// nearAngle allows for the finer unit of directions.
func nearAngle(difference uint64) bool { return difference+16*tolerance < 32*tolerance }

// cell shifts by an odd amount first, so that round values are not on a border.
func cell(x uint64) uint64 { return (x + 0x5bd1e995_3c6ef372) >> cellBits }

// A table is a hash table with chains, in two slices.
type table[T any] struct {
	heads []int32 // the number of an item, counted from 1
	items []item[T]
}

type item[T any] struct {
	value T
	next  int32
	key   uint32
}

func shortKey(key uint64) uint32 { return uint32(key * 0x9e3779b97f4a7c15 >> 32) }

func (t *table[T]) copyFrom(u *table[T]) {
	t.heads, t.items = append(t.heads[:0], u.heads...), append(t.items[:0], u.items...)
}

func (t *table[T]) reset() {
	clear(t.heads)
	t.items = t.items[:0]
}

func (t *table[T]) insert(key uint64, value T) {
	if 2*len(t.items) >= len(t.heads) {
		t.heads = append(t.heads[:0], make([]int32, max(128, 4*len(t.heads)))...)
		for i := range t.items {
			t.link(i)
		}
	}
	t.items = append(t.items, item[T]{value: value, key: shortKey(key)})
	t.link(len(t.items) - 1)
}

func (t *table[T]) link(i int) {
	head := &t.heads[int(t.items[i].key)&(len(t.heads)-1)]
	t.items[i].next, *head = *head, int32(i+1)
}

// with yields the values that were inserted with a key, and perhaps a few others.
func (t *table[T]) with(key uint64) func(yield func(T) bool) {
	return func(yield func(T) bool) {
		if len(t.heads) == 0 {
			return
		}
		short := shortKey(key)
		for i := t.heads[int(short)&(len(t.heads)-1)]; i != 0; i = t.items[i-1].next {
			if t.items[i-1].key == short && !yield(t.items[i-1].value) {
				return
			}
		}
	}
}
