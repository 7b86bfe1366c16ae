package poly

import (
	"math/big"
	"slices"
)

// A Builder sums terms that come in any order and may repeat. An exponent vector may be shorter than the ring's
// list of variables, and is not kept.
type Builder struct {
	ring       *Ring
	powers     []power
	ends       []int // where each term's powers end
	nums, dens integers
}

type power struct{ variable, exponent uint32 }

// NewBuilder returns an empty sum.
func (r *Ring) NewBuilder() *Builder { return &Builder{ring: r} }

// AddInt64 adds the term with coefficient c.
func (b *Builder) AddInt64(c int64, exponents []uint32) { b.add(fromInt64(c), one, exponents) }

// AddInt adds the term with coefficient c.
func (b *Builder) AddInt(c *big.Int, exponents []uint32) { b.add(fromBig(c), one, exponents) }

// AddRat adds the term with coefficient c. It aborts if the characteristic divides the denominator.
func (b *Builder) AddRat(c *big.Rat, exponents []uint32) {
	num, den := splitRat(c)
	b.add(num, den, exponents)
}

func (b *Builder) add(num, den integer, exponents []uint32) {
	for v, e := range exponents {
		if e != 0 {
			b.powers = append(b.powers, power{uint32(v), e})
		}
	}
	b.endTerm(num, den)
}

// endTerm makes a term of the powers appended since the last one. Their variables are distinct.
func (b *Builder) endTerm(num, den integer) {
	num, den = b.ring.fraction(num, den)
	b.ends = append(b.ends, len(b.powers))
	b.nums.push(num)
	b.dens.push(den)
}

// Poly returns the sum and empties the builder.
func (b *Builder) Poly() *Poly {
	r := b.ring
	degrees := make([]uint64, len(r.names))
	for _, x := range b.powers {
		degrees[x.variable] = max(degrees[x.variable], uint64(x.exponent))
	}
	l := r.layoutFor(usedVariables(degrees))
	exps := make([]uint64, len(b.ends)*l.words)
	start, den := 0, one
	for i, end := range b.ends {
		for _, x := range b.powers[start:end] {
			f, _ := l.find(int(x.variable))
			exps[i*l.words+int(f.word)] += uint64(x.exponent) << f.shift
		}
		start, den = end, den.lcm(b.dens.at(i))
	}
	nums := b.nums
	if den != one {
		nums = integers{}
		for i := range b.ends {
			r.Poll()
			nums.push(b.nums.at(i).mul(den.quo(b.dens.at(i))))
		}
	}
	*b = Builder{ring: r, powers: b.powers[:0], ends: b.ends[:0]}
	return r.collect(l, exps, &nums).over(den)
}

// collect returns the sum of terms that come in any order.
func (r *Ring) collect(l *layout, exps []uint64, nums *integers) *Poly {
	r.Poll()
	r.spend(2 * termWork * len(nums.small))
	w := l.words
	p := r.blank(l, len(nums.small))
	order := new(sorter).descending(exps, w)
	for i := 0; i < len(order); {
		m := exps[int(order[i].index)*w:][:w]
		sum := nums.at(int(order[i].index))
		for i++; i < len(order) && slices.Equal(m, exps[int(order[i].index)*w:][:w]); i++ {
			sum = r.add(sum, nums.at(int(order[i].index)))
		}
		p.push(m, sum)
	}
	return p
}
