package poly

import (
	"math/bits"
	"slices"
)

// A monomial is a few words that hold its exponents side by side, as in Monagan and Pearce, "Polynomial division using
// dynamic arrays, heaps, and packed exponent vectors" (2007). With fields of 4 bits, x^3·y·z^2 is 0x312. To multiply
// monomials is then to add words, and to compare them is to compare words. Each polynomial has its own layout, and an
// operation first repacks its operands into one that will hold the result, so an exponent never wraps.

// maxWholeVariables is the most variables for which all polynomials of low degree share one layout.
const maxWholeVariables = 12

// The narrowest field is one bit of exponent and its guard.
const maxFieldsPerWord = 32

// A layout packs the exponents of some of a ring's variables into words, the first variable in the highest field,
// so that comparing words compares monomials in lex order. The top bit of every field is kept clear: a sum of two
// monomials cannot carry into a neighbour, and a failed subtraction shows.
type layout struct {
	vars   []int // ascending
	fields []field
	words  int
	width  uint
	mask   uint64 // one field
	guard  uint64 // the top bit of each field of a word
}

type field struct {
	word  uint32
	shift uint8
}

// newLayout spreads vars over the given number of words, in fields as wide as will fit.
func newLayout(vars []int, words int) *layout {
	perWord := max(2, (len(vars)+words-1)/words)
	width := uint(64 / perWord)
	l := &layout{vars: vars, fields: make([]field, len(vars)), words: words, width: width, mask: 1<<width - 1}
	for i := range perWord {
		l.guard |= 1 << (uint(i+1)*width - 1)
	}
	for i := range vars {
		l.fields[i] = field{uint32(i / perWord), uint8(uint(perWord-1-i%perWord) * width)}
	}
	return l
}

// layoutFor returns a layout of few words that holds vars with exponents up to degree.
func (r *Ring) layoutFor(vars []int, degree uint64) *layout {
	if degree > MaxExponent {
		Abort(ErrExponent)
	}
	if r.whole != nil && degree <= r.whole.capacity() {
		return r.whole
	}
	perWord := 64 / (bits.Len64(degree|1) + 1)
	return newLayout(vars, max(1, (len(vars)+perWord-1)/perWord))
}

// capacity returns the greatest exponent that fits.
func (l *layout) capacity() uint64 { return l.mask >> 1 }

func (l *layout) equal(m *layout) bool {
	return l == m || l.words == m.words && slices.Equal(l.vars, m.vars)
}

// find returns the field of variable v.
func (l *layout) find(v int) (field, bool) {
	if v < len(l.vars) && l.vars[v] == v {
		return l.fields[v], true
	}
	if i, ok := slices.BinarySearch(l.vars, v); ok {
		return l.fields[i], true
	}
	return field{}, false
}

func (l *layout) get(m []uint64, f field) uint64 { return m[f.word] >> (f.shift & 63) & l.mask }

// covers reports whether every monomial of layout m fits l.
func (l *layout) covers(m *layout) bool {
	for _, v := range m.vars {
		if _, ok := l.find(v); !ok {
			return false
		}
	}
	return l.width >= m.width
}

// support returns the variables that occur in p and their degrees.
func (p *Poly) support() (vars []int, degrees []uint64) {
	l := p.layout
	top := p.maxima()
	vars, degrees = make([]int, 0, len(l.vars)), make([]uint64, 0, len(l.vars))
	for i, f := range l.fields {
		if d := l.get(top, f); d > 0 {
			vars, degrees = append(vars, l.vars[i]), append(degrees, d)
		}
	}
	return vars, degrees
}

// maxima returns the least common multiple of p's monomials.
func (p *Poly) maxima() []uint64 {
	top := make([]uint64, p.layout.words)
	for w := range top {
		top[w] = p.wordMaxima(w)
	}
	return top
}

func (p *Poly) wordMaxima(w int) uint64 {
	l := p.layout
	var top uint64
	for i := w; i < len(p.exps); i += l.words {
		m := p.exps[i]
		top ^= (top ^ m) & l.atLeast(m, top)
	}
	return top
}

// atLeast returns a mask of the fields in which a is at least b.
func (l *layout) atLeast(a, b uint64) uint64 {
	// A guard bit survives the subtraction unless its field had to borrow. Each survivor then fills its field.
	flags := ((a | l.guard) - b) & l.guard
	return flags - flags>>((l.width-1)&63)
}

// commonLayout returns a layout that holds all of ps, or their product if product is set.
func (r *Ring) commonLayout(product bool, ps ...*Poly) *layout {
	if l := ps[0].layout; allFit(l, product, ps) {
		return l
	}
	need := make([]uint64, len(r.names))
	for _, p := range ps {
		vars, degrees := p.support()
		for i, v := range vars {
			if product {
				need[v] += degrees[i]
			} else {
				need[v] = max(need[v], degrees[i])
			}
		}
	}
	vars, degree := usedVariables(need)
	best := r.layoutFor(vars, degree)
	// Keeping the layout of an operand saves repacking it.
	for _, p := range ps {
		if l := p.layout; l.words == best.words && l.capacity() >= degree && l.covers(&layout{vars: vars}) && p.Len() > 8 {
			return l
		}
	}
	return best
}

func usedVariables(degrees []uint64) (vars []int, degree uint64) {
	for v, d := range degrees {
		if d > 0 {
			vars, degree = append(vars, v), max(degree, d)
		}
	}
	return vars, degree
}

func allFit(l *layout, product bool, ps []*Poly) bool {
	for _, p := range ps {
		if !l.equal(p.layout) {
			return false
		}
	}
	for w := 0; product && w < l.words; w++ {
		var sum uint64
		for _, p := range ps {
			if sum += p.wordMaxima(w); sum&l.guard != 0 {
				return false
			}
		}
	}
	return true
}

// packed returns p's monomials in layout l, which must hold them. The result may be p's own slice.
func (p *Poly) packed(l *layout) []uint64 {
	if l.equal(p.layout) {
		return p.exps
	}
	return p.repacked(l, func(v int) int { return v })
}

// repacked returns p's monomials in layout l, with each variable v renamed to rename(v).
func (p *Poly) repacked(l *layout, rename func(int) int) []uint64 {
	from, n := p.layout, p.Len()
	out := make([]uint64, n*l.words)
	for k, source := range from.fields {
		v := rename(from.vars[k])
		if v < 0 {
			continue
		}
		if target, ok := l.find(v); ok {
			for i := range n {
				e := p.exps[i*from.words+int(source.word)] >> (source.shift & 63) & from.mask
				out[i*l.words+int(target.word)] += e << (target.shift & 63)
			}
		}
	}
	return out
}

func compareMonomials(a, b []uint64) int {
	for w, x := range a {
		if y := b[w]; x != y {
			if x > y {
				return 1
			}
			return -1
		}
	}
	return 0
}

// divide stores a/b in quotient and reports whether b divides a.
func (l *layout) divide(quotient, a, b []uint64) bool {
	for w := range quotient {
		quotient[w] = a[w] - b[w]
		if quotient[w]&l.guard != 0 {
			return false
		}
	}
	return true
}
