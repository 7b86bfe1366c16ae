package arithmetic

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// An integer is small, if that has at most 62 bits, and otherwise large.
type integer struct {
	small int64
	large *big.Int
}

func fromBig(n *big.Int) integer {
	if n.BitLen() <= 62 {
		return integer{small: n.Int64()}
	}
	steps.Require(n.BitLen() < maxBits, "a number is too large")
	return integer{large: n}
}

func (a integer) big() *big.Int {
	if a.large == nil {
		return big.NewInt(a.small)
	}
	return a.large
}

func length(n int64) int { return bits.Len64(uint64(max(n, -n))) }

func (a integer) plus(b integer) integer {
	if a.large == nil && b.large == nil && length(a.small+b.small) <= 62 {
		return integer{small: a.small + b.small}
	}
	return fromBig(new(big.Int).Add(a.big(), b.big()))
}

func (a integer) times(b integer) integer {
	if b == (integer{small: 1}) {
		return a
	}
	if a.large == nil && b.large == nil && length(a.small)+length(b.small) <= 62 {
		return integer{small: a.small * b.small}
	}
	return fromBig(new(big.Int).Mul(a.big(), b.big()))
}

func (a integer) over(b integer) (_ integer, exact bool) {
	if a.large == nil && b.large == nil {
		return integer{small: a.small / b.small}, a.small%b.small == 0
	}
	q, r := new(big.Int).QuoRem(a.big(), b.big(), new(big.Int))
	return fromBig(q), r.Sign() == 0
}

// A monomial has a field of bits for each exponent. The top bit of a field is a guard, which shows an overflow.
type monomial [4]uint64

func (m *monomial) compare(n *monomial) int {
	for i := range m {
		if m[i] > n[i] {
			return 1
		} else if m[i] < n[i] {
			return -1
		}
	}
	return 0
}

type term struct {
	monomial
	coefficient integer
}

// A polynomial has its terms in descending order, and none of them is zero.
type polynomial []term

const (
	maxBits  = 1 << 20
	maxTerms = 1 << 23
)

// A ring multiplies and divides polynomials.
type ring struct {
	width, perWord int
	guards         uint64
	poll           func()
}

func newRing(variables int, poll func()) *ring {
	steps.Require(variables <= 128, "there are more than 128 parameters")
	r := &ring{perWord: max(4, (variables+3)/4), poll: poll}
	r.width = 64 / r.perWord
	for i := range r.perWord {
		r.guards |= 1 << (r.width*(i+1) - 1)
	}
	return r
}

func (r *ring) variable(v int) polynomial {
	t := term{coefficient: integer{small: 1}}
	t.monomial[v/r.perWord] = 1 << (r.width * (v % r.perWord))
	return polynomial{t}
}

func add(p, q polynomial) polynomial {
	if len(p) == 0 {
		return q
	}
	steps.Require(len(p)+len(q) <= maxTerms, "a polynomial is too large")
	sum := make(polynomial, 0, len(p)+len(q))
	for len(p) > 0 && len(q) > 0 {
		switch p[0].compare(&q[0].monomial) {
		case 1:
			sum, p = append(sum, p[0]), p[1:]
		case -1:
			sum, q = append(sum, q[0]), q[1:]
		default:
			if c := p[0].coefficient.plus(q[0].coefficient); c != (integer{}) {
				sum = append(sum, term{p[0].monomial, c})
			}
			p, q = p[1:], q[1:]
		}
	}
	return append(append(sum, p...), q...)
}

// multiply halves the shorter polynomial until it is one term.
func (r *ring) multiply(p, q polynomial) polynomial {
	if len(q) > len(p) {
		p, q = q, p
	}
	if len(q) != 1 {
		if len(q) == 0 {
			return nil
		}
		if r.poll(); len(q) > 3 && p[len(p)/2].coefficient.large != nil {
			return r.accumulate(p, q)
		}
		return add(r.multiply(p, q[:len(q)/2]), r.multiply(p, q[len(q)/2:]))
	}
	product, by, seen := make(polynomial, len(p)), &q[0], uint64(0)
	for i := range p {
		t := &product[i]
		for w := range t.monomial {
			t.monomial[w] = p[i].monomial[w] + by.monomial[w]
			seen |= t.monomial[w]
		}
		t.coefficient = p[i].coefficient.times(by.coefficient)
	}
	if seen&r.guards != 0 {
		steps.Require(false, "an exponent is too large")
	}
	return product
}

// accumulate multiplies polynomials with large coefficients, whose partial sums it does not copy.
func (r *ring) accumulate(p, q polynomial) (product polynomial) {
	sums, step := make(map[monomial]*big.Int, len(p)+len(q)), new(big.Int)
	for _, b := range q {
		r.poll()
		factor := b.coefficient.big()
		for i, t := range r.multiply(p, polynomial{{b.monomial, integer{small: 1}}}) {
			sum := sums[t.monomial]
			if sum == nil {
				steps.Require(len(sums) < maxTerms, "a polynomial is too large")
				sum = new(big.Int)
				sums[t.monomial] = sum
			}
			sum.Add(sum, step.Mul(p[i].coefficient.big(), factor))
		}
	}
	for m, sum := range sums {
		if sum.Sign() != 0 {
			product = append(product, term{m, fromBig(sum)})
		}
	}
	slices.SortFunc(product, func(a, b term) int { return b.compare(&a.monomial) })
	return product
}

func (r *ring) divideTerm(t, by term) (_ term, exact bool) {
	t.coefficient, exact = t.coefficient.over(by.coefficient)
	for w := range t.monomial {
		exact = exact && ((t.monomial[w]|r.guards)-by.monomial[w])&r.guards == r.guards
		t.monomial[w] -= by.monomial[w]
	}
	return t, exact
}

// divide returns p/d, if that is a polynomial.
func (r *ring) divide(p, d polynomial) (quotient polynomial, exact bool) {
	tail := r.multiply(d[1:], polynomial{{coefficient: integer{small: -1}}})
	// reduce takes multiples of d from p until only terms below the floor are left, and returns those.
	// It deals with the upper half of p first, so that few terms are copied often.
	var reduce func(p polynomial, floor *monomial) polynomial
	reduce = func(p polynomial, floor *monomial) (below polynomial) {
		for len(p) > 0 && exact {
			var rest polynomial
			half := (len(p) + 1) / 2
			if half > 1 {
				r.poll()
				rest = reduce(p[:half], &p[half-1].monomial)
			} else if t, divides := r.divideTerm(p[0], d[0]); divides && len(quotient) < maxTerms {
				quotient, rest = append(quotient, t), r.multiply(tail, polynomial{t})
			} else {
				exact = false
			}
			cut, _ := slices.BinarySearchFunc(rest, floor, func(t term, m *monomial) int { return -1 - 2*min(0, t.compare(m)) })
			p, below = add(rest[:cut], p[half:]), add(rest[cut:], below)
		}
		return below
	}
	exact = true
	reduce(p, &monomial{})
	return quotient, exact
}
