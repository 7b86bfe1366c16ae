package poly

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/monomial"
)

// A Poly is an immutable polynomial. Its terms are numbered from 0 in descending lex order. Over Q their
// coefficients are integer numerators over one least positive denominator; over GF(p) they are residues from 1 to p-1.
type Poly struct {
	ring   *Ring
	layout *layout
	exps   []uint64
	nums   integers
	den    integer
}

// blank returns a polynomial with room for n terms, to be filled in descending order by push.
func (r *Ring) blank(l *layout, n int) *Poly {
	if n > 0 && n*l.words <= 4 {
		// Short polynomials are the most common, and get one allocation.
		short := &struct {
			Poly
			words [4]uint64
			small [4]int64
		}{Poly: Poly{ring: r, layout: l, den: one}}
		short.exps, short.nums.small = short.words[:0:n*l.words], short.small[:0:n]
		return &short.Poly
	}
	return &Poly{ring: r, layout: l, exps: make([]uint64, 0, n*l.words), nums: integers{small: make([]int64, 0, n)}, den: one}
}

// push appends a term unless its numerator is zero.
func (p *Poly) push(m []uint64, num integer) {
	if num.isZero() {
		return
	}
	if len(m) == 1 {
		p.exps = append(p.exps, m[0])
	} else {
		p.exps = append(p.exps, m...)
	}
	p.nums.push(num)
}

// over finishes a polynomial under construction: it divides it by the positive den, in lowest terms.
func (p *Poly) over(den integer) *Poly {
	p.ring.checkSize(p.Len())
	p.den = den
	if g := p.nums.gcd(den); g != one {
		p.den = den.quo(g)
		p.nums = p.nums.mapped(func(c integer) integer { return c.quo(g) })
	}
	return p
}

func (p *Poly) monomial(i int) []uint64 {
	w := p.layout.words
	return p.exps[i*w : (i+1)*w]
}

// Zero returns the polynomial 0.
func (r *Ring) Zero() *Poly { return r.blank(r.layoutFor(nil, 0), 0) }

// One returns the polynomial 1.
func (r *Ring) One() *Poly { return r.constant(one, one) }

// Int returns the constant n.
func (r *Ring) Int(n int64) *Poly { return r.constant(fromInt64(n), one) }

// BigInt returns the constant n.
func (r *Ring) BigInt(n *big.Int) *Poly { return r.constant(fromBig(n), one) }

// Rat returns the constant q. It aborts if the characteristic divides the denominator.
func (r *Ring) Rat(q *big.Rat) *Poly { return r.constant(splitRat(q)) }

func (r *Ring) constant(num, den integer) *Poly {
	num, den = r.fraction(num, den)
	p := r.blank(r.layoutFor(nil, 0), 1)
	p.push([]uint64{0}, num)
	return p.over(den)
}

// Var returns variable number v.
func (r *Ring) Var(v int) *Poly { return r.VarPow(v, 1) }

// VarPow returns variable number v to the power e, which is not negative.
func (r *Ring) VarPow(v, e int) *Poly {
	_ = r.names[v]
	p := r.blank(r.layoutFor([]int{v}, uint64(e)), 1)
	f, _ := p.layout.find(v)
	p.push([]uint64{uint64(e) << f.shift}, one)
	return p
}

// Ring returns the ring of p.
func (p *Poly) Ring() *Ring { return p.ring }

// Len returns the number of terms.
func (p *Poly) Len() int { return len(p.nums.small) }

// IsZero reports whether p is 0.
func (p *Poly) IsZero() bool { return p.Len() == 0 }

// IsConstant reports whether no variable occurs in p. Zero is constant.
func (p *Poly) IsConstant() bool { return p.Len() == 0 || p.Len() == 1 && slices.Max(p.exps) == 0 }

// IsOne reports whether p is 1.
func (p *Poly) IsOne() bool {
	return p.Len() == 1 && p.IsConstant() && p.nums.at(0) == one && p.den == one
}

// Constant returns the value of p, and whether p is constant.
func (p *Poly) Constant() (*big.Rat, bool) {
	if !p.IsConstant() {
		return nil, false
	}
	return p.ConstantTerm(), true
}

// ConstantTerm returns the value of p at the origin.
func (p *Poly) ConstantTerm() *big.Rat {
	if last := p.Len() - 1; last >= 0 && slices.Max(p.monomial(last)) == 0 {
		return p.Coeff(last)
	}
	return new(big.Rat)
}

// Equal reports whether p and q are the same polynomial of equal rings.
func (p *Poly) Equal(q *Poly) bool {
	if p.Len() != q.Len() || !p.den.equal(q.den) || !p.ring.Equal(q.ring) || !slices.Equal(p.nums.small, q.nums.small) {
		return false
	}
	for i := range max(len(p.nums.large), len(q.nums.large)) {
		if !p.nums.at(i).equal(q.nums.at(i)) {
			return false
		}
	}
	l := p.ring.commonLayout(false, p, q)
	return slices.Equal(p.packed(l), q.packed(l))
}

// Hash returns a number that is the same for equal polynomials, and seldom for others.
func (p *Poly) Hash() uint64 {
	f := modular.NewField(1<<61 - 1)
	h := p.den.mod(f)
	for i := range p.Len() {
		h = (h ^ h>>29 ^ p.nums.at(i).mod(f)) * hashMultiplier
		m := p.monomial(i)
		for k, field := range p.layout.fields {
			if e := p.layout.get(m, field); e != 0 {
				h = (h ^ h>>29 ^ (e<<32 | uint64(p.layout.vars[k]))) * hashMultiplier
			}
		}
	}
	return h
}

// Exponents returns the exponent of every variable of the ring in term i. It reuses buffer if that has room.
func (p *Poly) Exponents(i int, buffer []uint32) []uint32 {
	n := len(p.ring.names)
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	m := p.monomial(i)
	for k, f := range p.layout.fields {
		buffer[p.layout.vars[k]] = uint32(p.layout.get(m, f))
	}
	return buffer
}

// Exponent returns the exponent of variable v in term i.
func (p *Poly) Exponent(i, v int) int {
	if f, ok := p.layout.find(v); ok {
		return int(p.layout.get(p.monomial(i), f))
	}
	return 0
}

// Coeff returns the coefficient of term i.
func (p *Poly) Coeff(i int) *big.Rat { return makeRat(p.nums.at(i), p.den) }

// Numerator returns the coefficient of term i times p's Denominator.
func (p *Poly) Numerator(i int) *big.Int { return p.nums.at(i).toBig() }

// NumeratorInt64 is Numerator without an allocation. It reports whether the numerator fits, as it does modulo
// a prime below 2^63.
func (p *Poly) NumeratorInt64(i int) (int64, bool) {
	c := p.nums.at(i)
	return c.small, c.large == nil
}

// NumeratorMod returns the residue of Numerator(i) in f.
func (p *Poly) NumeratorMod(i int, f modular.Field) uint64 { return p.nums.at(i).mod(f) }

// Denominator returns the least common denominator of the coefficients.
func (p *Poly) Denominator() *big.Int { return p.den.toBig() }

// CoeffBits returns the length in bits of the longest numerator.
func (p *Poly) CoeffBits() int { return p.nums.bitLen() }

// Sign returns the sign of the leading coefficient in lex order, or 0 for the zero polynomial.
func (p *Poly) Sign() int {
	if p.IsZero() {
		return 0
	}
	return p.nums.at(0).sign()
}

// Term returns term i as a polynomial.
func (p *Poly) Term(i int) *Poly {
	t := p.ring.blank(p.layout, 1)
	t.push(p.monomial(i), p.nums.at(i))
	return t.over(p.den)
}

// Leading returns the number of the greatest term in the order, or -1 for the zero polynomial.
func (p *Poly) Leading(order monomial.Order) int {
	if p.IsZero() {
		return -1
	}
	lead := 0
	best, next := p.Exponents(0, nil), []uint32(nil)
	for i := 1; i < p.Len() && !order.IsLex(); i++ {
		if next = p.Exponents(i, next); order.Compare(next, best) > 0 {
			lead, best, next = i, next, best
		}
	}
	return lead
}

// Sorted returns the numbers of the terms from the greatest to the least in the order.
func (p *Poly) Sorted(order monomial.Order) []int {
	terms := make([]int, p.Len())
	for i := range terms {
		terms[i] = i
	}
	if order.IsLex() {
		return terms
	}
	n := len(p.ring.names)
	all := make([]uint32, n*len(terms))
	for i := range terms {
		p.Exponents(i, all[i*n:(i+1)*n])
	}
	slices.SortFunc(terms, func(i, j int) int { return order.Compare(all[j*n:(j+1)*n], all[i*n:(i+1)*n]) })
	return terms
}

// Vars returns the variables that occur in p, in ascending order.
func (p *Poly) Vars() []int {
	vars, _ := p.support()
	return vars
}

// Degree returns the degree in variable v, or -1 for the zero polynomial.
func (p *Poly) Degree(v int) int {
	if p.IsZero() {
		return -1
	}
	f, ok := p.layout.find(v)
	if !ok {
		return 0
	}
	var top uint64
	mask := p.layout.mask << f.shift
	for i := int(f.word); i < len(p.exps); i += p.layout.words {
		top = max(top, p.exps[i]&mask)
	}
	return int(top >> f.shift)
}

// Degrees returns the degree in every variable of the ring. They are all 0 for the zero polynomial.
func (p *Poly) Degrees() []int {
	all := make([]int, len(p.ring.names))
	top := p.maxima()
	for k, f := range p.layout.fields {
		all[p.layout.vars[k]] = int(p.layout.get(top, f))
	}
	return all
}

// TotalDegree returns the greatest sum of exponents of a term, or -1 for the zero polynomial.
func (p *Poly) TotalDegree() int {
	top := -1
	for i := range p.Len() {
		m, sum := p.monomial(i), 0
		for _, f := range p.layout.fields {
			sum += int(p.layout.get(m, f))
		}
		top = max(top, sum)
	}
	return top
}

func (p *Poly) constantNumerator() integer {
	if last := p.Len() - 1; last >= 0 && slices.Max(p.monomial(last)) == 0 {
		return p.nums.at(last)
	}
	return integer{}
}
