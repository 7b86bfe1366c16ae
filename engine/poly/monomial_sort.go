package poly

import (
	"math/bits"
	"slices"
)

// A ranked is one word of a monomial and the monomial's place in a list.
type ranked struct {
	word  uint64
	index int32
}

// A sorter is a radix sort of monomials, most significant digit first, that keeps its buffers.
type sorter struct {
	order, spare []ranked
	exps         []uint64
	words        int
}

// descending returns the places of the monomials from the greatest to the least, valid until the next call.
func (s *sorter) descending(exps []uint64, words int) []ranked {
	n := len(exps) / words
	s.order, s.exps, s.words = slices.Grow(s.order[:0], n)[:n], exps, words
	for i := range s.order {
		s.order[i] = ranked{exps[i*words], int32(i)}
	}
	s.sort(s.order, 0)
	s.exps = nil
	return s.order
}

// sort orders monomials that agree before word w, which they hold.
func (s *sorter) sort(items []ranked, w int) {
	if len(items) <= 20 {
		s.insertionSort(items, w)
		return
	}
	var differing uint64
	for _, item := range items {
		differing |= item.word ^ items[0].word
	}
	if differing == 0 {
		s.sortByNextWord(items, w)
		return
	}
	shift := uint(max(0, bits.Len64(differing)-8)) & 63
	var places [256]int32
	var used [4]uint64
	for _, item := range items {
		digit := ^uint8(item.word >> shift)
		places[digit]++
		used[digit>>6] |= 1 << (digit & 63)
	}
	// Exponents seldom fill their fields, so few digits occur.
	var digits [256]uint8
	count, next := 0, int32(0)
	for k, set := range used {
		for ; set != 0; set &= set - 1 {
			digit := uint8(k<<6 + bits.TrailingZeros64(set))
			digits[count], count = digit, count+1
			places[digit], next = next, next+places[digit]
		}
	}
	s.spare = append(s.spare[:0], items...)
	for _, item := range s.spare {
		digit := ^uint8(item.word >> shift)
		items[places[digit]] = item
		places[digit]++
	}
	start := int32(0)
	for _, digit := range digits[:count] {
		if end := places[digit]; end-start > 1 {
			s.sort(items[start:end], w)
		}
		start = places[digit]
	}
}

func (s *sorter) insertionSort(items []ranked, w int) {
	for i := 1; i < len(items); i++ {
		item, j := items[i], i
		for ; j > 0 && items[j-1].word < item.word; j-- {
			items[j] = items[j-1]
		}
		items[j] = item
	}
	for start, end := 0, 0; w+1 < s.words && start < len(items); start = end {
		for end < len(items) && items[end].word == items[start].word {
			end++
		}
		s.sortByNextWord(items[start:end], w)
	}
}

func (s *sorter) sortByNextWord(items []ranked, w int) {
	if w++; w < s.words && len(items) > 1 {
		for i, item := range items {
			items[i].word = s.exps[int(item.index)*s.words+w]
		}
		s.sort(items, w)
	}
}
