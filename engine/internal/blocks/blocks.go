// Package blocks finds the order in which a system of equations can be solved, from which unknowns each one mentions.
package blocks

import "slices"

// A Block is a set of equations, and the unknowns that they mention and no earlier block does.
type Block struct{ Equations, Unknowns []int }

// A Matching pairs equations with distinct unknowns that they mention.
type Matching struct {
	mentions  [][]int
	equations map[int][]int // that mention each unknown
	unknown   []int         // of each equation, or -1
	equation  map[int]int   // of each matched unknown
}

// NewMatching returns the empty matching of equations that mention the listed unknowns.
func NewMatching(mentions [][]int) *Matching {
	m := &Matching{mentions: mentions, equations: map[int][]int{}, unknown: slices.Repeat([]int{-1}, len(mentions)), equation: map[int]int{}}
	for e, unknowns := range mentions {
		for _, v := range unknowns {
			m.equations[v] = append(m.equations[v], e)
		}
	}
	return m
}

// Add finds an equation for one more unknown, moving others if need be, and reports whether there is one.
func (m *Matching) Add(unknown int) bool { return m.augment(unknown, make([]bool, len(m.mentions))) }

func (m *Matching) augment(v int, seen []bool) bool {
	for _, moving := range []bool{false, true} {
		for _, e := range m.equations[v] {
			if seen[e] || (m.unknown[e] >= 0) != moving {
				continue
			}
			if seen[e] = true; !moving || m.augment(m.unknown[e], seen) {
				m.unknown[e], m.equation[v] = v, e
				return true
			}
		}
	}
	return false
}

// closure returns the smallest block that holds equation e and has an equation for each of its unknowns, or false.
// It gives up at the size limit.
func (m *Matching) closure(e, limit int) (Block, bool) {
	b := Block{Equations: []int{e}}
	for i := 0; i < len(b.Equations); i++ {
		for _, v := range m.mentions[b.Equations[i]] {
			if slices.Contains(b.Unknowns, v) {
				continue
			}
			other, matched := m.equation[v]
			if b.Unknowns = append(b.Unknowns, v); !matched || len(b.Unknowns) >= limit {
				return b, false
			}
			if other != e {
				b.Equations = append(b.Equations, other)
			}
		}
	}
	return b, true
}

// First returns a block with the fewest unknowns that has at least as many equations, with every equation that
// mentions only those unknowns. If there is none, it returns the whole system.
func First(mentions [][]int) Block {
	var all []int
	for _, unknowns := range mentions {
		all = append(all, unknowns...)
	}
	slices.Sort(all)
	best := slices.Compact(all)
	if e := slices.IndexFunc(mentions, func(unknowns []int) bool { return len(unknowns) <= 1 }); e >= 0 {
		best = mentions[e]
	} else {
		m := NewMatching(mentions)
		for _, v := range best {
			m.Add(v)
		}
		for e := range mentions {
			if b, closed := m.closure(e, len(best)); closed {
				best = b.Unknowns
			}
		}
	}
	b := Block{Unknowns: slices.Sorted(slices.Values(best))}
	for e, unknowns := range mentions {
		if !slices.ContainsFunc(unknowns, func(v int) bool { return !slices.Contains(best, v) }) {
			b.Equations = append(b.Equations, e)
		}
	}
	return b
}

// All splits a system into blocks, to be solved in turn.
func All(mentions [][]int) (blocks []Block) {
	var numbers []int
	var rest [][]int
	for e, unknowns := range mentions {
		numbers, rest = append(numbers, e), append(rest, slices.Clone(unknowns))
	}
	for len(rest) > 0 {
		b := First(rest)
		for i, e := range slices.Backward(b.Equations) {
			b.Equations[i] = numbers[e]
			numbers, rest = slices.Delete(numbers, e, e+1), slices.Delete(rest, e, e+1)
		}
		for e := range rest {
			rest[e] = slices.DeleteFunc(rest[e], func(v int) bool { return slices.Contains(b.Unknowns, v) })
		}
		blocks = append(blocks, b)
	}
	return blocks
}
