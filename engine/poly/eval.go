package poly

import (
	"math/big"

	"github.com/omcas/omcas/engine/modular"
)

// Eval returns the value of p at the point, which has an entry for every variable that occurs in p.
func (p *Poly) Eval(point []*big.Rat) *big.Rat {
	values := map[int]*big.Rat{}
	for _, v := range p.Vars() {
		values[v] = point[v]
	}
	return p.Specialize(values).ConstantTerm()
}

// Specialize returns p with numbers in the place of the given variables.
func (p *Poly) Specialize(values map[int]*big.Rat) *Poly {
	var settings []setting
	for v, value := range values {
		num, den := p.ring.fraction(splitRat(value))
		settings = append(settings, setting{v, num, den})
	}
	return p.specialize(settings)
}

// A setting gives a variable the value num/den.
type setting struct {
	variable int
	num, den integer
}

func (p *Poly) specialize(settings []setting) *Poly {
	r, l := p.ring, p.layout
	type column struct {
		field
		setting
		degree uint64
		powers []integer // num^e·den^(degree-e), where that is known
	}
	var columns []column
	top, keep, den := p.maxima(), make([]uint64, l.words), p.den
	for w := range keep {
		keep[w] = ^uint64(0)
	}
	for _, s := range settings {
		if f, ok := l.find(s.variable); ok && l.get(top, f) > 0 {
			degree := l.get(top, f)
			columns = append(columns, column{f, s, degree, make([]integer, min(degree, 1024)+1)})
			keep[f.word] &^= l.mask << f.shift
			den = den.mul(s.den.pow(degree))
		}
	}
	m, space := make([]uint64, l.words), newWorkspace(r, l, unlimited)
	space.begin(8)
	for i := range p.Len() {
		r.Poll()
		value := one
		for k := range columns {
			c := &columns[k]
			e := l.get(p.monomial(i), c.field)
			var power integer
			if e < uint64(len(c.powers)) {
				power = c.powers[e]
			}
			if power.isZero() {
				power = r.pow(c.num, e).mul(c.den.pow(c.degree - e))
				if e < uint64(len(c.powers)) {
					c.powers[e] = power
				}
			}
			value = r.mul(value, power)
		}
		for w, word := range p.monomial(i) {
			m[w] = word & keep[w]
		}
		space.add(space.locate(space.origin(), m)[0], r.mul(value, p.nums.at(i)))
	}
	result := r.blank(l, 0)
	space.drain(result, p.Len())
	space.release()
	return result.over(den)
}

// EvalMod returns the value in f of p at the point, which has a residue for every variable that occurs in p.
// It reports false if the prime divides p's denominator. Over GF(p), f must be that field.
func (p *Poly) EvalMod(f modular.Field, point []uint64) (uint64, bool) {
	var sum uint64
	for _, value := range p.termValues(f, point, -1) {
		sum = f.Add(sum, value)
	}
	if p.den == one {
		return sum, true
	}
	den := p.den.mod(f)
	return f.Mul(sum, f.Inv(den)), den != 0
}

// UnivariateMod is EvalMod with variable v left alone. Entry k of the result belongs to v^k. There are always
// Degree(v)+1 entries, so the last may be zero.
func (p *Poly) UnivariateMod(f modular.Field, point []uint64, v int) ([]uint64, bool) {
	degree := p.Degree(v)
	checkDenseDegree(degree)
	coeffs := make([]uint64, degree+1)
	for i, value := range p.termValues(f, point, v) {
		e := p.Exponent(i, v)
		coeffs[e] = f.Add(coeffs[e], value)
	}
	if p.den == one {
		return coeffs, true
	}
	inverse := f.Inv(p.den.mod(f))
	for k, c := range coeffs {
		coeffs[k] = f.Mul(c, inverse)
	}
	return coeffs, inverse != 0
}

// termValues returns each term's numerator times its monomial at the point, with variable skip taken as 1.
func (p *Poly) termValues(f modular.Field, point []uint64, skip int) []uint64 {
	values := p.nums.residues(f)
	p.mulByMonomials(values, f, point, skip)
	return values
}

// mulByMonomials multiplies values[i] by monomial i at the point, with variable skip taken as 1.
func (p *Poly) mulByMonomials(values []uint64, f modular.Field, point []uint64, skip int) {
	l := p.layout
	top := p.maxima()
	var powers [64]uint64
	for k, field := range l.fields {
		degree := l.get(top, field)
		if degree == 0 || l.vars[k] == skip || point[l.vars[k]] == 1 {
			continue
		}
		x := point[l.vars[k]]
		powers[1] = x
		for e := uint64(2); e <= min(degree, 63); e++ {
			powers[e] = f.Mul(powers[e-1], x)
		}
		for i := range values {
			if e := p.exps[i*l.words+int(field.word)] >> (field.shift & 63) & l.mask; e >= 64 {
				values[i] = f.Mul(values[i], f.Pow(x, e))
			} else if e > 0 {
				values[i] = f.Mul(values[i], powers[e])
			}
		}
	}
}
