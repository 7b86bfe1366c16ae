// Package packed stores monomials in machine words, so that a product is a sum of words and the monomial order is
// the order of the words, and interns them in hash tables.
package packed

import (
	"errors"
	"math/bits"

	"github.com/omcas/omcas/engine/monomial"
)

// ErrOverflow says that a total degree does not fit the layout. The computation can be redone in a wider one.
var ErrOverflow = errors.New("a total degree is past the limit of 2147483647")

// A Monomial is Layout.Words words: one for each weight vector of the order, then fields that hold the total degree
// and the exponents. The top bit of each field stays clear, to show overflow and to catch borrows.
type Monomial []uint64

type field struct{ word, shift uint32 }

// A Layout says where in a Monomial each exponent lies.
type Layout struct {
	Words, Variables int
	Order            monomial.Order

	width     uint
	weights   [][]int
	degree    field
	exponents []field
	guard     []uint64 // the top bit of every field
	variable  []uint64 // the bits of the exponent fields
	flip      []uint64 // the bits to invert before words are compared
	ones      uint64   // the lowest bit of every field
}

// Widths lists the field widths in bits, in the order in which to try them.
var Widths = []uint{8, 16, 32}

// NewLayout returns the layout of monomials in n variables with fields of the given width.
func NewLayout(n int, order monomial.Order, width uint) *Layout {
	weights, tie := order.Parts()
	perWord := 64 / int(width)
	// Two words at least, so that most problems take the unrolled paths.
	words := max(2, len(weights)+n/perWord+1)
	masks := make([]uint64, 3*words)
	l := &Layout{
		Words: words, Variables: n, Order: order, width: width, weights: weights, exponents: make([]field, n),
		guard: masks[:words], variable: masks[words : 2*words], flip: masks[2*words:],
		ones: ^uint64(0) / (1<<width - 1),
	}
	place := func(position int) field {
		return field{uint32(len(weights) + position/perWord), uint32(64 - int(width)*(1+position%perWord))}
	}
	for w := range words {
		if w < len(weights) {
			l.flip[w] = 1 << 63 // weighted degrees are signed
		} else {
			l.guard[w] = l.ones << (width - 1)
		}
	}
	l.degree = place(0)
	if tie.IsLex() {
		l.degree = place(n)
	}
	for v := range n {
		switch {
		case tie.IsLex():
			l.exponents[v] = place(v)
		case tie.IsGrevLex():
			l.exponents[v] = place(n - v)
		default:
			l.exponents[v] = place(v + 1)
		}
		f := l.exponents[v]
		l.variable[f.word] |= (1<<width - 1) << f.shift
		if tie.IsGrevLex() {
			l.flip[f.word] = l.variable[f.word]
		}
	}
	return l
}

// New returns the monomial 1.
func (l *Layout) New() Monomial { return make(Monomial, l.Words) }

// At returns the i-th of the monomials that lie one after another in list.
func (l *Layout) At(list []uint64, i int) Monomial { return list[i*l.Words : (i+1)*l.Words] }

func (l *Layout) read(m Monomial, f field) uint32 {
	return uint32(m[f.word] >> (f.shift & 63) & (1<<(l.width&63) - 1))
}

// Degree returns the total degree of m.
func (l *Layout) Degree(m Monomial) int { return int(l.read(m, l.degree)) }

// Pack sets m to the monomial with the given exponents.
func (l *Layout) Pack(m Monomial, exponents []uint32) error {
	degree := monomial.Degree(exponents)
	if degree >= 1<<(l.width-1) {
		return ErrOverflow
	}
	clear(m)
	for v, f := range l.exponents {
		m[f.word] |= uint64(exponents[v]) << f.shift
	}
	l.Complete(m, int(degree))
	return nil
}

// Unpack writes the exponents of m.
func (l *Layout) Unpack(exponents []uint32, m Monomial) {
	for v, f := range l.exponents {
		exponents[v] = l.read(m, f)
	}
}

// Complete fills in the degrees of a monomial of which only the exponent fields are set.
func (l *Layout) Complete(m Monomial, degree int) {
	m[l.degree.word] |= uint64(degree) << l.degree.shift
	for w, row := range l.weights {
		var sum int64
		for v, weight := range row {
			sum += int64(weight) * int64(l.read(m, l.exponents[v]))
		}
		m[w] = uint64(sum)
	}
}

// Compare returns -1, 0 or 1 as a is less than, equal to or greater than b.
func (l *Layout) Compare(a, b Monomial) int {
	for w, flip := range l.flip {
		if a[w] != b[w] {
			if a[w]^flip < b[w]^flip {
				return -1
			}
			return 1
		}
	}
	return 0
}

// Key returns a number such that the monomial with the greater one is the greater. Equal keys say nothing.
func (l *Layout) Key(m Monomial) uint64 { return m[0] ^ l.flip[0] }

// Divides reports whether a divides b.
func (l *Layout) Divides(a, b Monomial) bool {
	for w, guard := range l.guard {
		if ((b[w]|guard)-a[w])&guard != guard {
			return false
		}
	}
	return true
}

// Excess sets the exponent fields of dst to those of a/gcd(a, b), clears the rest, and returns its degree.
func (l *Layout) Excess(dst, a, b Monomial) int {
	var sum uint64
	top := (l.width - 1) & 63
	for w, guard := range l.guard {
		difference := (a[w] | guard) - b[w]
		positive := difference & guard
		dst[w] = difference & (positive - positive>>top) & l.variable[w]
		sum += dst[w]
	}
	return int(sum * l.ones >> ((64 - l.width) & 63))
}

// Overflowed reports whether m, a product of two monomials, is too large for the layout.
func (l *Layout) Overflowed(m Monomial) bool {
	return m[l.degree.word]>>l.degree.shift>>(l.width-1)&1 != 0
}

// Mask returns a summary of m such that if a divides b, every bit of a's mask is set in b's.
func (l *Layout) Mask(m Monomial) uint64 {
	var mask uint64
	each := uint32(min(32, max(1, 64/max(1, l.Variables))))
	for v, f := range l.exponents {
		mask |= bits.RotateLeft64(1<<(min(l.read(m, f), each)&63)-1, v*int(each))
	}
	return mask
}

// Mul sets dst to a·b.
func Mul(dst, a, b Monomial) {
	for w := range dst {
		dst[w] = a[w] + b[w]
	}
}

// Div sets dst to a/b, where b divides a.
func Div(dst, a, b Monomial) {
	for w := range dst {
		dst[w] = a[w] - b[w]
	}
}

// MarkVariables sets, in marks, all bits of the fields in which m is 1. The other fields of m must be 0.
func (l *Layout) MarkVariables(marks, m Monomial) {
	for w := range marks {
		marks[w] |= m[w]<<(l.width&63) - m[w]
	}
}

// Meets reports whether m has one of the marked variables.
func Meets(m, marks Monomial) bool {
	for w := range marks {
		if m[w]&marks[w] != 0 {
			return true
		}
	}
	return false
}
