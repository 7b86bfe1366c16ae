package closure

import (
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A system of linear equations is kept solved modulo a prime: each variable is free, or has a row that gives it in
// free ones. Beside that it keeps one random solution. An equation follows from the system if, and but for a chance of
// 2^-61 only if, that solution satisfies it, so a query costs a few additions.
//
// Constants are left out. If the linear part of an equation follows, then the measure is constant, and the figure has
// shown which constant it is. The verifier works the constants out.
//
// Rows and lists live in slices that only grow, so a system is copied by copying a few slices.
type system struct {
	value     []uint64
	variables []variable
	entries   []entry
	uses      []use
	sum, next []entry // scratch
}

type variable struct {
	start, end int32 // of its row in entries; a free variable's row is itself
	firstUse   int32 // in uses, or -1
	useCount   int32
}

type entry struct {
	variable int32
	times    uint64
}

// A use says that a row has, or once had, a free variable.
type use struct{ row, next int32 }

const prime = 1<<61 - 1

func add(a, b uint64) uint64 {
	if a += b; a >= prime {
		a -= prime
	}
	return a
}

func sub(a, b uint64) uint64 { return add(a, prime-b) }

func mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return add(high<<3|low>>61, low&prime)
}

func residue(n int64) uint64 {
	if n < 0 {
		return uint64(n + prime)
	}
	return uint64(n)
}

func inverse(a uint64) uint64 {
	switch {
	case a > prime/2:
		return prime - inverse(prime-a)
	case a&(a-1) == 0:
		return 1 << ((61 - bits.TrailingZeros64(a)) % 61)
	}
	x, y := int64(0), int64(1)
	for r, s := int64(prime), int64(a); s != 0; {
		q := r / s
		r, s, x, y = s, r-q*s, y, x-q*y
	}
	return residue(x)
}

// scramble is a fixed pseudo-random function.
func scramble(x uint64) uint64 {
	for range 3 {
		x = (x ^ x>>31 + 1) * 0x9e3779b97f4a7c15
	}
	return x ^ x>>29
}

func (s *system) copyFrom(t *system) {
	s.value, s.variables = append(s.value[:0], t.value...), append(s.variables[:0], t.variables...)
	s.entries, s.uses = append(s.entries[:0], t.entries...), append(s.uses[:0], t.uses...)
}

// grow adds free variables.
func (s *system) grow(count int) {
	for range count {
		v, at := int32(len(s.value)), int32(len(s.entries))
		s.value = append(s.value, scramble(uint64(v))%prime)
		s.variables, s.entries = append(s.variables, variable{at, at + 1, -1, 0}), append(s.entries, entry{v, 1})
	}
}

func (s *system) row(v int32) []entry { return s.entries[s.variables[v].start:s.variables[v].end] }

func evaluate(value []uint64, terms []fact.Term) (sum uint64) {
	for _, t := range terms {
		sum = add(sum, mul(residue(t.Times), value[t.Index()]))
	}
	return sum
}

// impose adds an equation, and reports whether it is new.
func (s *system) impose(terms []fact.Term) bool {
	excess := evaluate(s.value, terms)
	if excess == 0 {
		return false
	}
	s.sum = s.sum[:0]
	for _, t := range terms {
		s.sum, s.next = combine(s.next[:0], s.sum, s.row(int32(t.Index())), residue(t.Times)), s.sum
	}
	// The variable that is in the fewest rows is the cheapest to eliminate.
	pivot := s.sum[0]
	for _, e := range s.sum[1:] {
		if s.variables[e.variable].useCount <= s.variables[pivot.variable].useCount {
			pivot = e
		}
	}
	scale := prime - inverse(pivot.times)
	for i := range s.sum {
		s.sum[i].times = mul(s.sum[i].times, scale)
	}
	excess = mul(excess, scale)
	s.eliminate(pivot.variable, pivot.variable, excess)
	for u := s.variables[pivot.variable].firstUse; u >= 0; u = s.uses[u].next {
		s.eliminate(s.uses[u].row, pivot.variable, excess)
	}
	return true
}

// eliminate takes the pivot out of the row of v, by adding a multiple of s.sum, in which the pivot has the coefficient -1.
func (s *system) eliminate(v, pivot int32, excess uint64) {
	old := s.row(v)
	at := slices.IndexFunc(old, func(e entry) bool { return e.variable == pivot })
	if at < 0 {
		return
	}
	times, start := old[at].times, int32(len(s.entries))
	s.value[v] = add(s.value[v], mul(times, excess))
	s.entries = combine(s.entries, old, s.sum, times)
	s.variables[v].start, s.variables[v].end = start, int32(len(s.entries))
	for _, e := range s.sum {
		for len(old) > 0 && old[0].variable < e.variable {
			old = old[1:]
		}
		if len(old) == 0 || old[0].variable != e.variable {
			free := &s.variables[e.variable]
			s.uses = append(s.uses, use{v, free.firstUse})
			free.firstUse, free.useCount = int32(len(s.uses)-1), free.useCount+1
		}
	}
}

// combine appends a + times·b to a slice. Rows are sorted by variable.
func combine(to, a, b []entry, times uint64) []entry {
	for _, e := range b {
		for len(a) > 0 && a[0].variable < e.variable {
			to, a = append(to, a[0]), a[1:]
		}
		e.times = mul(e.times, times)
		if len(a) > 0 && a[0].variable == e.variable {
			e.times, a = add(e.times, a[0].times), a[1:]
		}
		if e.times != 0 {
			to = append(to, e)
		}
	}
	return append(to, a...)
}
