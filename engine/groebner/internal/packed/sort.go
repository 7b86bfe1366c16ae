package packed

import "slices"

// Below this many monomials a comparison sort beats the radix sort's fixed cost.
const radixThreshold = 200

// Descending returns the positions of the monomials in list, from the greatest monomial to the least.
func (l *Layout) Descending(list []uint64) []uint32 {
	ids := make([]uint32, len(list)/l.Words)
	for i := range ids {
		ids[i] = uint32(i)
	}
	if len(ids) < radixThreshold {
		slices.SortFunc(ids, func(a, b uint32) int { return l.Compare(l.At(list, int(b)), l.At(list, int(a))) })
		return ids
	}
	sorted, digits := make([]uint32, len(ids)), make([]uint8, len(ids))
	for w := l.Words - 1; w >= 0; w-- {
		var varying uint64
		for i := w; i < len(list); i += l.Words {
			varying |= list[i] ^ list[w]
		}
		for shift := 0; shift < 64; shift += 8 {
			if uint8(varying>>shift) == 0 {
				continue
			}
			for i := range digits {
				digits[i] = ^uint8((list[i*l.Words+w] ^ l.flip[w]) >> shift)
			}
			sortByDigit(sorted, ids, digits)
			ids, sorted = sorted, ids
		}
	}
	return ids
}

func sortByDigit(sorted, ids []uint32, digits []uint8) {
	var next [256]uint32
	for _, digit := range digits {
		next[digit]++
	}
	var start uint32
	for digit, count := range next {
		next[digit] = start
		start += count
	}
	for _, id := range ids {
		sorted[next[digits[id]]] = id
		next[digits[id]]++
	}
}
