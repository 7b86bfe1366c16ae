package poly

import "slices"

// monomialContent returns the greatest monomial that divides p, which is not zero.
func (p *Poly) monomialContent() *Poly {
	l := p.layout
	least := slices.Clone(p.monomial(p.Len() - 1))
	for w := range least {
		for i := w; i < len(p.exps) && least[w] != 0; i += l.words {
			least[w] ^= (least[w] ^ p.exps[i]) & l.atLeast(least[w], p.exps[i])
		}
	}
	return &Poly{p.ring, l, least, integers{small: []int64{1}}, one}
}

// overMonomial returns p divided by the monomial of a term that divides it.
func (p *Poly) overMonomial(term *Poly) *Poly {
	if term.IsConstant() {
		return p
	}
	m, exps := term.packed(p.layout), slices.Clone(p.exps)
	for w, word := range m {
		for i := w; i < len(exps); i += len(m) {
			exps[i] -= word
		}
	}
	return &Poly{p.ring, p.layout, exps, p.nums, p.den}
}

// monomialGCD returns the greatest monomial that divides two terms.
func monomialGCD(a, b *Poly) *Poly {
	l := a.ring.commonLayout(false, a, b)
	both := &Poly{a.ring, l, slices.Concat(a.packed(l), b.packed(l)), integers{small: []int64{1, 1}}, one}
	return both.monomialContent()
}

// strides returns for each variable the greatest common divisor of its exponents in ps, or nil if none exceeds 1.
func strides(ps ...*Poly) []int {
	steps := make([]int, len(ps[0].ring.names))
	for _, p := range ps {
		for k, f := range p.layout.fields {
			step := &steps[p.layout.vars[k]]
			for i := 0; i < p.Len() && *step != 1; i++ {
				*step = int(residue(p.layout.get(p.monomial(i), f)).gcd(residue(uint64(*step))).small)
			}
		}
	}
	if slices.Max(steps) <= 1 {
		return nil
	}
	return steps
}

// deflate divides each variable's exponents by its stride, and inflate multiplies them.
func (p *Poly) deflate(steps []int) *Poly {
	return p.mapExponents(func(v int, e uint32) uint32 { return e / uint32(max(1, steps[v])) })
}

func (p *Poly) inflate(steps []int) *Poly {
	return p.mapExponents(func(v int, e uint32) uint32 { return e * uint32(steps[v]) })
}

func (p *Poly) mapExponents(f func(v int, e uint32) uint32) *Poly {
	b := p.ring.NewBuilder()
	var exponents []uint32
	for i := range p.Len() {
		exponents = p.Exponents(i, exponents)
		for v, e := range exponents {
			exponents[v] = f(v, e)
		}
		b.add(p.nums.at(i), p.den, exponents)
	}
	return b.Poly()
}

// termsWith returns how many terms have exponent e in variable v.
func (p *Poly) termsWith(v, e int) int {
	l, count := p.layout, 0
	f, _ := l.find(v)
	mask, wanted := l.mask<<f.shift, uint64(e)<<f.shift
	for i := int(f.word); i < len(p.exps); i += l.words {
		if p.exps[i]&mask == wanted {
			count++
		}
	}
	return count
}

// coefficientsIn returns the non-zero coefficients of p as a polynomial in vars, in no particular order.
func (p *Poly) coefficientsIn(vars []int) []*Poly {
	l := p.layout
	mask, key, rest, origin := make([]uint64, l.words), make([]uint64, l.words), make([]uint64, l.words), make([]uint64, l.words)
	for _, v := range vars {
		if f, ok := l.find(v); ok {
			mask[f.word] |= l.mask << f.shift
		}
	}
	var parts []*Poly
	var t table
	t.reset(l.words, 8)
	for i := range p.Len() {
		for w, word := range p.monomial(i) {
			key[w], rest[w] = word&mask[w], word&^mask[w]
		}
		k := int(t.locate(origin, key)[0])
		if k == len(parts) {
			parts = append(parts, p.ring.blank(l, 2))
		}
		parts[k].push(rest, p.nums.at(i))
	}
	return parts
}
