package algebra

import (
	"cmp"
	"maps"
	"math/big"
	"math/bits"
	"slices"
)

// Limits on what an identity may expand to, so that a short file cannot exhaust the memory.
const (
	MaxBits  = 1 << 20 // of one number
	maxWords = 1 << 27 // of the monomials and coefficients of one polynomial
)

// mix is a hash function whose high bits are its best.
func mix(word uint64) uint64 {
	word *= 0x9e3779b97f4a7c15
	return (word ^ word>>32) * 0xd6e8feb86659fd93
}

// An Integer is small, below 2^62 in size, unless large is set.
type Integer struct {
	small int64
	large *big.Int
}

// Int returns a small integer.
func Int(n int32) Integer { return Integer{small: int64(n)} }

// NewInteger returns n, which must not change afterwards.
func NewInteger(n *big.Int) Integer {
	if n.BitLen() <= 62 {
		return Integer{small: n.Int64()}
	}
	return Integer{large: n}
}

// Big returns the value, which must not be changed. It may use scratch for it.
func (a Integer) Big(scratch *big.Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	return scratch.SetInt64(a.small)
}

// Sign returns -1, 0 or 1.
func (a Integer) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

func size(n int64) int { return bits.Len64(uint64(max(n, -n))) }

// An expander multiplies out one expression. Monomials are packed into words, with a field for each variable that is
// wide enough for the expression's degree in it, so adding words multiplies monomials and nothing can carry.
type expander struct {
	*Work
	fields  map[int]field
	width   int        // words in a monomial
	values  []*big.Int // for the first variables, if they are to be replaced
	known   map[*Expression]*Polynomial
	scratch [3]big.Int
}

type field struct{ word, shift, bits int }

// A Polynomial has distinct monomials. Once compacted it has no coefficient zero.
type Polynomial struct {
	*expander
	monomials    []uint64
	coefficients []Integer
	slots        []int32 // a hash table of term numbers, counted from 1
	words        int     // an estimate of the memory in use
}

// Vanishes reports whether e is the zero polynomial.
func (w *Work) Vanishes(e *Expression) bool { return w.Expand(e, nil).Len() == 0 }

// Expand multiplies e out, with values in place of the first variables.
func (w *Work) Expand(e *Expression, values []*big.Int) *Polynomial {
	x := &expander{Work: w, fields: map[int]field{}, width: 1, values: values, known: map[*Expression]*Polynomial{}}
	used := 0
	for _, v := range slices.Sorted(maps.Keys(e.Degrees)) {
		w.Require(e.Degrees[v] <= MaxDegree, "a degree is above %d", MaxDegree)
		need := bits.Len(uint(e.Degrees[v]))
		if used+need > 64 {
			x.width, used = x.width+1, 0
		}
		x.fields[v] = field{x.width - 1, used, need}
		used += need
	}
	return x.expand(e)
}

func (x *expander) expand(e *Expression) *Polynomial {
	if p, found := x.known[e]; found {
		return p
	}
	sum := &Polynomial{expander: x}
	monomial := make([]uint64, x.width)
	for _, t := range e.Terms {
		clear(monomial)
		coefficient := t.Coefficient
		for _, p := range t.Powers {
			if v := int(p.Variable); v < len(x.values) {
				x.Require(x.values[v].BitLen()*int(p.Exponent>>4) < MaxBits>>4, "a number is too large")
				value := new(big.Int).Exp(x.values[v], big.NewInt(int64(p.Exponent)), nil)
				coefficient = NewInteger(value.Mul(value, coefficient.Big(new(big.Int))))
			} else {
				f := x.fields[v]
				monomial[f.word] += uint64(p.Exponent) << f.shift
			}
		}
		if len(t.Factors) == 0 {
			x.Spend(1)
			sum.add(monomial, coefficient, Integer{small: 1})
		} else {
			x.addProduct(sum, &Polynomial{monomials: monomial, coefficients: []Integer{coefficient}}, t.Factors)
		}
	}
	x.known[e] = sum.compact()
	return sum
}

// addProduct adds a term times its factors to sum. It multiplies the longest factor by the others one at a time,
// which for sparse factors is much less work than multiplying by their product.
func (x *expander) addProduct(sum, product *Polynomial, factors []Factor) {
	var parts []*Polynomial
	for _, f := range factors {
		x.Require(len(parts) < MaxDegree, "a product has too many factors")
		parts = append(parts, slices.Repeat([]*Polynomial{x.expand(f.Of)}, f.Exponent)...)
	}
	slices.SortFunc(parts, func(a, b *Polynomial) int { return len(b.coefficients) - len(a.coefficients) })
	last := len(parts) - 1
	parts[0], parts[min(1, last)] = parts[min(1, last)], parts[0]
	for _, part := range parts[:last] {
		next := &Polynomial{expander: x}
		next.mulAdd(product, part)
		product = next.compact()
	}
	sum.mulAdd(product, parts[last])
}

func (p *Polynomial) mulAdd(a, b *Polynomial) {
	w := p.width
	if m, n := len(a.coefficients), len(b.coefficients); w == 1 && min(m, n) > 2 && a.height()+b.height()+bits.Len(uint(min(m, n))) <= 62 {
		p.mulAddWords(a, b)
		return
	}
	monomial := make([]uint64, w)
	for i, ai := range a.coefficients {
		p.Spend(1 + len(b.coefficients))
		for j, bj := range b.coefficients {
			for k := range monomial {
				monomial[k] = a.monomials[i*w+k] + b.monomials[j*w+k]
			}
			p.add(monomial, ai, bj)
		}
	}
}

// height returns the bits in the largest coefficient, or 63 for more.
func (p *Polynomial) height() (height int) {
	for _, a := range p.coefficients {
		if height = max(height, size(a.small)); a.large != nil {
			return 63
		}
	}
	return height
}

// mulAddWords is mulAdd for monomials of one word and sums that cannot overflow, which is nearly all the work on
// large certificates. Its table has each term in one place, where that of add needs three.
func (p *Polynomial) mulAddWords(a, b *Polynomial) {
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
		if p.Spend(len(b.coefficients)); 2*(used+len(b.coefficients)) > len(cells) {
			p.Require(4*used < maxWords, "a polynomial is too large")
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
			p.add([]uint64{c.monomial}, Integer{small: int64(c.sum) >> 1}, Integer{small: 1})
		}
	}
}

// add adds the term a·b·monomial.
func (p *Polynomial) add(monomial []uint64, a, b Integer) {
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
		p.monomials, p.coefficients = append(p.monomials, monomial...), append(p.coefficients, Integer{})
		*slot = int32(len(p.coefficients))
	}
	sum := &p.coefficients[*slot-1]
	if a.large == nil && b.large == nil && sum.large == nil && size(a.small)+size(b.small) <= 61 && size(sum.small) <= 61 {
		sum.small += a.small * b.small
		return
	}
	product := p.scratch[2].Mul(a.Big(&p.scratch[0]), b.Big(&p.scratch[1]))
	if product.BitLen() > MaxBits {
		p.Require(false, "a number is too large")
	}
	p.Spend(len(product.Bits()))
	if sum.large == nil {
		p.grow(6 + len(product.Bits()))
		sum.large = big.NewInt(sum.small)
	}
	sum.large.Add(sum.large, product)
}

func (p *Polynomial) grow(words int) {
	if p.words += words; p.words > maxWords {
		p.Require(false, "a polynomial is too large")
	}
}

func (p *Polynomial) slot(monomial []uint64) *int32 {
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
func (p *Polynomial) compact() *Polynomial {
	n, w := 0, p.width
	for i, a := range p.coefficients {
		if a.large != nil {
			a = NewInteger(a.large)
		}
		if a != (Integer{}) {
			p.coefficients[n] = a
			copy(p.monomials[n*w:], p.monomials[i*w:][:w])
			n++
		}
	}
	p.monomials, p.coefficients, p.slots = p.monomials[:n*w], p.coefficients[:n], nil
	return p
}

// Len returns the number of terms.
func (p *Polynomial) Len() int { return len(p.coefficients) }

// Coefficient returns that of a term. It must not be changed.
func (p *Polynomial) Coefficient(term int) *big.Int { return p.coefficients[term].Big(new(big.Int)) }

// Exponent returns that of a variable in a term.
func (p *Polynomial) Exponent(term, variable int) int {
	f := p.fields[variable]
	return int(p.monomials[term*p.width+f.word] >> f.shift & (1<<f.bits - 1))
}

// Leading returns the degree in a variable, and whether the terms of that degree are free of the others.
func (p *Polynomial) Leading(variable int, others []int) (degree int, alone bool) {
	alone = true
	for i := range p.coefficients {
		free := !slices.ContainsFunc(others, func(v int) bool { return p.Exponent(i, v) > 0 })
		if d := p.Exponent(i, variable); d > degree {
			degree, alone = d, free
		} else if d == degree {
			alone = alone && free
		}
	}
	return degree, alone
}

// NonZeroConstant reports whether p is an integer other than 0.
func (p *Polynomial) NonZeroConstant() bool {
	return len(p.coefficients) == 1 && slices.Max(p.monomials) == 0
}
