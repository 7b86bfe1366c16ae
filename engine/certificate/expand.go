package certificate

import (
	"maps"
	"math/big"
	"math/bits"
	"slices"
)

// Limits on what an identity may expand to, so that a short file cannot exhaust the memory.
const (
	maxBits  = 1 << 20 // of one number
	maxWords = 1 << 27 // of the monomials and coefficients of one polynomial
)

// mix is a hash function whose high bits are its best.
func mix(word uint64) uint64 {
	word *= 0x9e3779b97f4a7c15
	return (word ^ word>>32) * 0xd6e8feb86659fd93
}

// An integer is small, below 2^62 in size, unless large is set.
type integer struct {
	small int64
	large *big.Int
}

func newInteger(n *big.Int) integer {
	if n.BitLen() <= 62 {
		return integer{small: n.Int64()}
	}
	return integer{large: n}
}

func (a integer) big(scratch *big.Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	return scratch.SetInt64(a.small)
}

func size(n int64) int { return bits.Len64(uint64(max(n, -n))) }

// An expander multiplies out one expression. Monomials are packed into words, with a field for each variable that is
// wide enough for the expression's degree in it, so adding words multiplies monomials and nothing can carry.
type expander struct {
	*checker
	fields  map[int]field
	width   int        // words in a monomial
	values  []*big.Int // for the first variables, if they are to be replaced
	known   map[*expression]*polynomial
	scratch [3]big.Int
}

type field struct{ word, shift, bits int }

// A polynomial has distinct monomials. Once compacted it has no coefficient zero.
type polynomial struct {
	*expander
	monomials    []uint64
	coefficients []integer
	slots        []int32 // a hash table of term numbers, counted from 1
	words        int     // an estimate of the memory in use
}

// expand multiplies e out, with values in place of the first variables.
func (c *checker) expand(e *expression, values []*big.Int) *polynomial {
	x := &expander{checker: c, fields: map[int]field{}, width: 1, values: values, known: map[*expression]*polynomial{}}
	used := 0
	for _, v := range slices.Sorted(maps.Keys(e.degrees)) {
		c.require(e.degrees[v] <= maxDegree, "a degree is above %d", maxDegree)
		need := bits.Len(uint(e.degrees[v]))
		if used+need > 64 {
			x.width, used = x.width+1, 0
		}
		x.fields[v] = field{x.width - 1, used, need}
		used += need
	}
	return x.expand(e)
}

func (x *expander) expand(e *expression) *polynomial {
	if p, found := x.known[e]; found {
		return p
	}
	sum := &polynomial{expander: x}
	monomial := make([]uint64, x.width)
	for _, t := range e.terms {
		clear(monomial)
		coefficient := t.coefficient
		for _, p := range t.powers {
			if v := int(p.variable); v < len(x.values) {
				x.require(x.values[v].BitLen()*int(p.exponent>>4) < maxBits>>4, "a number is too large")
				value := new(big.Int).Exp(x.values[v], big.NewInt(int64(p.exponent)), nil)
				coefficient = newInteger(value.Mul(value, coefficient.big(new(big.Int))))
			} else {
				f := x.fields[v]
				monomial[f.word] += uint64(p.exponent) << f.shift
			}
		}
		if len(t.factors) == 0 {
			x.spend(1)
			sum.add(monomial, coefficient, integer{small: 1})
		} else {
			x.addProduct(sum, &polynomial{monomials: monomial, coefficients: []integer{coefficient}}, t.factors)
		}
	}
	x.known[e] = sum.compact()
	return sum
}

// addProduct adds a term times its factors to sum. It multiplies the longest factor by the others one at a time,
// which for sparse factors is much less work than multiplying by their product.
func (x *expander) addProduct(sum, product *polynomial, factors []factor) {
	var parts []*polynomial
	for _, f := range factors {
		x.require(len(parts) < maxDegree, "a product has too many factors")
		parts = append(parts, slices.Repeat([]*polynomial{x.expand(f.of)}, f.exponent)...)
	}
	slices.SortFunc(parts, func(a, b *polynomial) int { return len(b.coefficients) - len(a.coefficients) })
	last := len(parts) - 1
	parts[0], parts[min(1, last)] = parts[min(1, last)], parts[0]
	for _, part := range parts[:last] {
		next := &polynomial{expander: x}
		next.mulAdd(product, part)
		product = next.compact()
	}
	sum.mulAdd(product, parts[last])
}

func (p *polynomial) mulAdd(a, b *polynomial) {
	w := p.width
	if m, n := len(a.coefficients), len(b.coefficients); w == 1 && min(m, n) > 2 && a.height()+b.height()+bits.Len(uint(min(m, n))) <= 62 {
		p.mulAddWords(a, b)
		return
	}
	monomial := make([]uint64, w)
	for i, ai := range a.coefficients {
		p.spend(1 + len(b.coefficients))
		for j, bj := range b.coefficients {
			for k := range monomial {
				monomial[k] = a.monomials[i*w+k] + b.monomials[j*w+k]
			}
			p.add(monomial, ai, bj)
		}
	}
}

// height returns the bits in the largest coefficient, or 63 for more.
func (p *polynomial) height() (height int) {
	for _, a := range p.coefficients {
		if height = max(height, size(a.small)); a.large != nil {
			return 63
		}
	}
	return height
}

// mulAddWords is mulAdd for monomials of one word and sums that cannot overflow, which is nearly all the work on
// large certificates. Its table has each term in one place, where that of add needs three.
func (p *polynomial) mulAddWords(a, b *polynomial) {
	type cell struct{ monomial, sum uint64 } // the sum is doubled and odd, so that 0 marks a free cell
	var cells []cell
	var shift, used int
	// The hash differs from that of add, which would crowd its table if it got the terms in its own order.
	find := func(monomial uint64) *cell {
		for i := mix(^monomial) >> (shift & 63); ; i = (i + 1) & uint64(len(cells)-1) {
			if c := &cells[i]; c.sum == 0 || c.monomial == monomial {
				return c
			}
		}
	}
	for i, ai := range a.coefficients {
		if p.spend(len(b.coefficients)); 2*(used+len(b.coefficients)) > len(cells) {
			p.require(4*used < maxWords, "a polynomial is too large")
			old := cells
			shift = 63 - bits.Len(uint(used+2*len(b.coefficients)))
			cells = make([]cell, 1<<(64-shift))
			for _, c := range old {
				if c.sum != 0 {
					*find(c.monomial) = c
				}
			}
		}
		for j, bj := range b.coefficients {
			monomial := a.monomials[i] + b.monomials[j]
			c := find(monomial)
			used += int(^c.sum & 1)
			*c = cell{monomial, (c.sum | 1) + uint64(2*ai.small*bj.small)}
		}
	}
	for _, c := range cells {
		if c.sum > 1 {
			p.add([]uint64{c.monomial}, integer{small: int64(c.sum) >> 1}, integer{small: 1})
		}
	}
}

// add adds the term a·b·monomial.
func (p *polynomial) add(monomial []uint64, a, b integer) {
	if 2*len(p.coefficients) >= len(p.slots) {
		p.slots = make([]int32, max(8, 4*len(p.slots)))
		room := len(p.slots)/2 - len(p.coefficients)
		p.monomials, p.coefficients = slices.Grow(p.monomials, room*p.width/2), slices.Grow(p.coefficients, room/2)
		for i := range p.coefficients {
			*p.slot(p.monomials[i*p.width:][:p.width]) = int32(i + 1)
		}
	}
	slot := p.slot(monomial)
	if *slot == 0 {
		p.grow(p.width + 4)
		p.monomials, p.coefficients = append(p.monomials, monomial...), append(p.coefficients, integer{})
		*slot = int32(len(p.coefficients))
	}
	sum := &p.coefficients[*slot-1]
	if a.large == nil && b.large == nil && sum.large == nil && size(a.small)+size(b.small) <= 61 && size(sum.small) <= 61 {
		sum.small += a.small * b.small
		return
	}
	product := p.scratch[2].Mul(a.big(&p.scratch[0]), b.big(&p.scratch[1]))
	if product.BitLen() > maxBits {
		p.require(false, "a number is too large")
	}
	p.spend(len(product.Bits()))
	if sum.large == nil {
		p.grow(6 + len(product.Bits()))
		sum.large = big.NewInt(sum.small)
	}
	sum.large.Add(sum.large, product)
}

func (p *polynomial) grow(words int) {
	if p.words += words; p.words > maxWords {
		p.require(false, "a polynomial is too large")
	}
}

func (p *polynomial) slot(monomial []uint64) *int32 {
	var hash uint64
	for _, word := range monomial {
		hash = mix(hash ^ word)
	}
	mask := uint64(len(p.slots) - 1)
	for i := hash >> bits.LeadingZeros64(mask); ; i = (i + 1) & mask {
		if n := int(p.slots[i]); n == 0 || slices.Equal(p.monomials[(n-1)*len(monomial):n*len(monomial)], monomial) {
			return &p.slots[i]
		}
	}
}

// compact drops the terms that cancelled. No term can be added afterwards.
func (p *polynomial) compact() *polynomial {
	n, w := 0, p.width
	for i, a := range p.coefficients {
		if a.large != nil {
			a = newInteger(a.large)
		}
		if a != (integer{}) {
			p.coefficients[n] = a
			copy(p.monomials[n*w:], p.monomials[i*w:][:w])
			n++
		}
	}
	p.monomials, p.coefficients, p.slots = p.monomials[:n*w], p.coefficients[:n], nil
	return p
}

func (p *polynomial) exponent(term, variable int) int {
	f := p.fields[variable]
	return int(p.monomials[term*p.width+f.word] >> f.shift & (1<<f.bits - 1))
}

// leading returns the degree in a variable, and whether the terms of that degree are free of the others.
func (p *polynomial) leading(variable int, others []int) (degree int, alone bool) {
	alone = true
	for i := range p.coefficients {
		free := !slices.ContainsFunc(others, func(v int) bool { return p.exponent(i, v) > 0 })
		if d := p.exponent(i, variable); d > degree {
			degree, alone = d, free
		} else if d == degree {
			alone = alone && free
		}
	}
	return degree, alone
}

func (p *polynomial) nonZeroConstant() bool {
	return len(p.coefficients) == 1 && slices.Max(p.monomials) == 0
}
