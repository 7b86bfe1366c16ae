package sugar

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// A rank says when a pair or a polynomial has its turn: the least sugar first, and then the least monomial.
type rank struct {
	sugar int
	lead  packed.Monomial
}

// A schedule holds the elements found so far, and what is still to be reduced.
type schedule[T any] struct {
	layout   *packed.Layout
	elements []*element[T]
	leads    []f4.Shape
	pairs    *f4.PairQueue // with the next pair last
	waiting  []*element[T] // generators and postponed remainders, with the next last
	words    int64         // the memory of the elements and of those waiting
}

func (s *schedule[T]) left() int { return len(s.waiting) + len(s.pairs.Pending) }

func (s *schedule[T]) compare(a, b rank) int {
	if a.sugar != b.sugar {
		return a.sugar - b.sugar
	}
	return s.layout.Compare(a.lead, b.lead)
}

func (s *schedule[T]) rankOf(e *element[T]) rank {
	return rank{e.ecart + s.layout.Degree(e.Lead), e.Lead}
}

func (s *schedule[T]) rankOfPair(p *f4.Pair) rank {
	return rank{p.Degree + max(s.elements[p.First].ecart, s.elements[p.Second].ecart), p.LCM}
}

// peek returns the least rank of what is left, which must be something, and whether it is that of a pair.
func (s *schedule[T]) peek() (least rank, isPair bool) {
	if pairs := s.pairs.Pending; len(pairs) > 0 {
		least, isPair = s.rankOfPair(&pairs[len(pairs)-1]), true
	}
	if len(s.waiting) > 0 {
		if other := s.rankOf(s.waiting[len(s.waiting)-1]); !isPair || s.compare(other, least) <= 0 {
			return other, false
		}
	}
	return least, isPair
}

// take removes what has the least rank: a pair, or a polynomial and no second.
func (s *schedule[T]) take() (least rank, first, second *element[T]) {
	least, isPair := s.peek()
	if !isPair {
		first, s.waiting = s.waiting[len(s.waiting)-1], s.waiting[:len(s.waiting)-1]
		s.words -= first.words()
		return least, first, nil
	}
	last := len(s.pairs.Pending) - 1
	pair := s.pairs.Pending[last]
	s.pairs.Pending = s.pairs.Pending[:last]
	return least, s.elements[pair.First], s.elements[pair.Second]
}

// hasBefore reports whether something that is left has a lesser rank.
func (s *schedule[T]) hasBefore(own rank) bool {
	if s.left() == 0 {
		return false
	}
	least, _ := s.peek()
	return s.compare(least, own) < 0
}

func (s *schedule[T]) postpone(e *element[T]) {
	at, _ := slices.BinarySearchFunc(s.waiting, s.rankOf(e), func(other *element[T], own rank) int {
		return s.compare(own, s.rankOf(other))
	})
	s.words += e.words()
	s.waiting = slices.Insert(s.waiting, at, e)
}

// add puts an element in the basis, and its pairs in their places.
func (s *schedule[T]) add(e *element[T]) {
	if s.layout.Degree(e.Lead) == 0 {
		// The ideal holds 1, and nothing else matters.
		s.waiting, s.pairs = nil, f4.NewPairQueue(s.layout)
	}
	s.words += e.words()
	number := int32(len(s.elements))
	s.elements, s.leads = append(s.elements, e), append(s.leads, f4.Shape{Lead: e.Lead})
	s.pairs.Add(s.leads, number)

	pairs := s.pairs.Pending
	old := len(pairs)
	for old > 0 && pairs[old-1].Second == number {
		old--
	}
	later := func(a, b f4.Pair) int { return s.compare(s.rankOfPair(&b), s.rankOfPair(&a)) }
	for i, pair := range slices.Backward(slices.SortedFunc(slices.Values(pairs[old:]), later)) {
		at, _ := slices.BinarySearchFunc(pairs[:old], pair, later)
		copy(pairs[at+i+1:], pairs[at:old])
		pairs[at+i], old = pair, at
	}
}

// basis returns the numbers, from the given one on, of the elements of the minimal basis, by ascending leading monomial.
func (s *schedule[T]) basis(from int) []int32 {
	numbers := slices.DeleteFunc(s.pairs.Basis(), func(number int32) bool { return int(number) < from })
	slices.SortFunc(numbers, func(a, b int32) int { return s.layout.Compare(s.leads[a].Lead, s.leads[b].Lead) })
	return numbers
}
