// Package buchberger computes the small Gröbner bases that the prover needs: modulo a prime of 62 bits with numbers in
// place of the parameters, and over Q(parameters) with a certificate line for every step.
//
// The order is a product of grevlex orders, one for each block of the system, and blocks are added one at a time. For
// a construction that amounts to solving it point by point. Plain grevlex is there for systems that are no construction.
package buchberger

import (
	"errors"
	"iter"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

const (
	fieldBits = 16
	perWord   = 64 / fieldBits
	guards    = 0x8000_8000_8000_8000
)

var errDegree = errors.New("a degree is past the prover's limit of 32767")

// A monomial has two halves of packed fields. The first holds the partial sums of each block's exponents, so that
// comparing words compares monomials; the second holds the exponents. Adding words multiplies.
type monomial []uint64

type order struct {
	variables []int // from the greatest down; -1 for a spare one
	first     []int // for each place, that of the first variable of its block
	last      []int
	half      int // words
}

// newOrder takes the blocks from the least up.
func newOrder(blocks [][]int) *order {
	o := &order{}
	for _, block := range slices.Backward(blocks) {
		start := len(o.variables)
		for _, v := range slices.Backward(block) {
			o.variables, o.first, o.last = append(o.variables, v), append(o.first, start), append(o.last, start+len(block)-1)
		}
	}
	o.half = len(o.variables)/perWord + 1
	return o
}

// named yields the place and number of each variable that is not a spare.
func (o *order) named() iter.Seq2[int, int] {
	return func(yield func(place, v int) bool) {
		for place, v := range o.variables {
			if v >= 0 && !yield(place, v) {
				return
			}
		}
	}
}

func (o *order) one() monomial { return make(monomial, 2*o.half) }

func shift(place int) int { return 64 - fieldBits*(1+place%perWord) }

func (o *order) exponent(m monomial, place int) int {
	return int(uint16(m[o.half+place/perWord] >> shift(place)))
}

// raise multiplies m by a power of the variable at a place.
func (o *order) raise(m monomial, place, exponent int) {
	if exponent >= 1<<(fieldBits-1) {
		poly.Abort(errDegree)
	}
	m[o.half+place/perWord] += uint64(exponent) << shift(place)
	// Field first+k holds the block's degree less its last k exponents.
	for f := o.first[place]; f <= o.first[place]+o.last[place]-place; f++ {
		if m[f/perWord] += uint64(exponent) << shift(f); m[f/perWord]&guards != 0 {
			poly.Abort(errDegree)
		}
	}
}

func (o *order) lcm(a, b monomial) monomial {
	m := slices.Clone(a)
	for place := range o.variables {
		if more := o.exponent(b, place) - o.exponent(a, place); more > 0 {
			o.raise(m, place, more)
		}
	}
	return m
}

func (o *order) degree(m monomial) (sum int) {
	for place := range o.variables {
		sum += o.exponent(m, place)
	}
	return sum
}

func (m monomial) divides(n monomial) bool {
	for i := len(m) / 2; i < len(m); i++ {
		if ((n[i]|guards)-m[i])&guards != guards {
			return false
		}
	}
	return true
}

func (m monomial) coprime(n monomial) bool {
	const ones = guards >> (fieldBits - 1)
	for i := len(m) / 2; i < len(m); i++ {
		if ((m[i]|guards)-ones)&((n[i]|guards)-ones)&guards != 0 {
			return false
		}
	}
	return true
}

func (m monomial) isOne() bool { return slices.Max(m) == 0 }

func (m monomial) setProduct(a, b monomial) {
	var all uint64
	for i := range m {
		m[i] = a[i] + b[i]
		all |= m[i]
	}
	if all&guards != 0 {
		poly.Abort(errDegree)
	}
}

func (m monomial) setQuotient(a, b monomial) monomial {
	for i := range m {
		m[i] = a[i] - b[i]
	}
	return m
}
