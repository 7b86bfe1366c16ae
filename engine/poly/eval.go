package poly

import (
	"math/big"
	"slices"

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
// It reports false if the prime divides p's denominator. Over GF(p), f must be that field, so p is below 2^63.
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
	columns := make([]powerColumn, 0, 16)
	var stack [64]uint64
	top := p.maxima()
	for k, field := range l.fields {
		if degree := l.get(top, field); degree > 0 && l.vars[k] != skip && point[l.vars[k]] != 1 {
			columns = append(columns, powerColumn{field, degree, point[l.vars[k]]})
		}
	}
	for len(columns) > 0 {
		a := columns[0]
		if columns = columns[1:]; a.degree > uint64(16*len(values)) {
			for i := range values {
				values[i] = f.Mul(values[i], f.Pow(a.value, l.get(p.monomial(i), a.field)))
			}
			continue
		}
		// Two variables share a table of their products if it is short beside the polynomial.
		table, b, maskB := powersOf(f, a.value, int(a.degree), stack[:0]), a, uint64(0)
		if len(columns) > 0 && (a.degree+1)*(columns[0].degree+1) <= uint64(len(values)/2) {
			b, maskB, columns = columns[0], l.mask, columns[1:]
			table = slices.Grow(table, int((a.degree+1)*b.degree))
			for i := range int((a.degree + 1) * b.degree) {
				table = append(table, f.Mul(table[i], b.value))
			}
		}
		for i := range values {
			x, y := p.exps[i*l.words+int(a.word)]>>(a.shift&63)&l.mask, p.exps[i*l.words+int(b.word)]>>(b.shift&63)&maskB
			values[i] = f.Mul(values[i], table[x+y*(a.degree+1)])
		}
	}
}

// powersOf returns x^0 to x^degree, reusing buffer.
func powersOf(f modular.Field, x uint64, degree int, buffer []uint64) []uint64 {
	powers := append(slices.Grow(buffer[:0], degree+1), 1)
	for e := range degree {
		powers = append(powers, f.Mul(powers[e], x))
	}
	return powers
}

// A powerColumn is a variable's field, degree and value.
type powerColumn struct {
	field
	degree, value uint64
}
