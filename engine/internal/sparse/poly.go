// Package sparse finds gcds and factors of polynomials in several variables over a finite field with enough points,
// by interpolating them from images in two variables. Its answers are candidates: random choices may be unlucky, and
// the caller verifies them or tries again, perhaps over a larger field.
//
// Variable 0 is the main variable, and is called x. The one other variable that an image keeps is called y.
package sparse

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// A Poly lists terms in descending lex order, each with Vars exponents. A coefficient may be zero.
type Poly[E comparable] struct {
	Vars   int
	Exps   []uint32
	Coeffs []E
}

// Monomial returns the exponents of term i.
func (p Poly[E]) Monomial(i int) []uint32 { return p.Exps[i*p.Vars:][:p.Vars] }

// exponent returns that of v in term i, which is 0 for a variable past the last.
func (p Poly[E]) exponent(i, v int) int32 {
	if v >= p.Vars {
		return 0
	}
	return int32(p.Exps[i*p.Vars+v])
}

// degree returns the greatest exponent of v.
func (p Poly[E]) degree(v int) int {
	var degree uint32
	for i := v; v < p.Vars && i < len(p.Exps); i += p.Vars {
		degree = max(degree, p.Exps[i])
	}
	return int(degree)
}

// mulByMonomials multiplies values[i] by monomial i at the point. Variables that are one there, or absent, are skipped.
func (p Poly[E]) mulByMonomials(r *finite.Ring[E], values, point []E) {
	factors := make([]E, min(256, len(values)))
	for v := 0; v < min(len(point), p.Vars); v++ {
		if point[v] == r.Field.One() {
			continue
		}
		// Two variables share a table of their products if it is short beside the polynomial.
		table, first, step := finite.Powers(r.Field, point[v], p.degree(v)), v, 0
		if v+1 < min(len(point), p.Vars) {
			if size := len(table) * (p.degree(v+1) + 1); size <= len(values) {
				step, table, v = len(table), append(table, make([]E, size-len(table))...), v+1
				for at := step; at < size; at += step {
					r.Field.AddMultiple(table[at:], table[at-step:at], point[v])
				}
			}
		}
		r.Spend(2*len(values) + len(table))
		for start := 0; start < len(values); start += len(factors) {
			part, exps := values[start:min(len(values), start+len(factors))], p.Exps[start*p.Vars:]
			for i := range part {
				factors[i] = table[int(exps[i*p.Vars+first])+step*int(exps[i*p.Vars+v])]
			}
			r.Field.MulEach(part, factors)
		}
	}
}

func ones[E comparable](r *finite.Ring[E], n int) []E { return slices.Repeat([]E{r.Field.One()}, n) }

// monomialsAt returns the value of each monomial.
func (p Poly[E]) monomialsAt(r *finite.Ring[E], point []E) []E {
	values := ones(r, len(p.Coeffs))
	p.mulByMonomials(r, values, point)
	return values
}

// Scaled returns p with each variable multiplied by its entry of the point.
func (p Poly[E]) Scaled(r *finite.Ring[E], point []E) Poly[E] {
	p.Coeffs = slices.Clone(p.Coeffs)
	p.mulByMonomials(r, p.Coeffs, point)
	return p
}

// Axis returns p with one for every variable but v. Its last coefficient is that of p's degree, and may be zero.
func (p Poly[E]) Axis(r *finite.Ring[E], v int) []E {
	r.Spend(len(p.Coeffs))
	image := make([]E, p.degree(v)+1)
	for i, c := range p.Coeffs {
		e := p.exponent(i, v)
		image[e] = r.Field.Add(image[e], c)
	}
	return image
}

// push adds a term that is not greater than the last.
func (p *Poly[E]) push(f finite.Field[E], monomial []uint32, c E) {
	if last := len(p.Coeffs) - 1; last >= 0 && slices.Equal(p.Monomial(last), monomial) {
		p.Coeffs[last] = f.Add(p.Coeffs[last], c)
	} else {
		p.Exps, p.Coeffs = append(p.Exps, monomial...), append(p.Coeffs, c)
	}
}

// restrictions returns p with the variables after v at the base point, for each v.
func (p Poly[E]) restrictions(r *finite.Ring[E], base []E) []Poly[E] {
	chain := make([]Poly[E], p.Vars)
	for v := p.Vars - 1; v > 0; v-- {
		chain[v] = p
		values := p.Scaled(r, append(ones(r, v), base[v])).Coeffs
		rest := Poly[E]{v, make([]uint32, 0, v*len(values)), values[:0]}
		for i, c := range values {
			rest.push(r.Field, p.Monomial(i)[:v], c)
		}
		p = rest
	}
	chain[0] = p
	return chain
}

// fromRows returns the polynomial in x and y whose coefficient of x^k is rows[k].
func fromRows[E comparable](rows [][]E) Poly[E] {
	p := Poly[E]{Vars: 2}
	for x, row := range slices.Backward(rows) {
		p.pushRow([]uint32{uint32(x)}, row)
	}
	return p
}

// pushRow appends a monomial in all variables but the last, times a polynomial in the last.
func (p *Poly[E]) pushRow(monomial []uint32, row []E) {
	for e, c := range slices.Backward(row) {
		if !finite.IsZero(c) {
			p.Exps, p.Coeffs = append(append(p.Exps, monomial...), uint32(e)), append(p.Coeffs, c)
		}
	}
}

// Mul returns p·q. It merges halves, and is meant for the odd product that a caller cannot do in its own field.
func (p Poly[E]) Mul(r *finite.Ring[E], q Poly[E]) Poly[E] {
	r.Spend(len(q.Exps))
	if half := len(p.Coeffs) / 2; half > 0 {
		first, second := Poly[E]{p.Vars, p.Exps[:half*p.Vars], p.Coeffs[:half]}, Poly[E]{p.Vars, p.Exps[half*p.Vars:], p.Coeffs[half:]}
		return first.Mul(r, q).add(r, second.Mul(r, q))
	}
	product := Poly[E]{p.Vars, slices.Clone(q.Exps), make([]E, len(q.Coeffs))}
	for i := range product.Exps {
		product.Exps[i] += p.Exps[i%p.Vars]
	}
	r.Field.AddMultiple(product.Coeffs, q.Coeffs, p.Coeffs[0])
	return product
}

func (p Poly[E]) add(r *finite.Ring[E], q Poly[E]) Poly[E] {
	r.Reserve(len(p.Exps) + len(q.Exps))
	sum := Poly[E]{Vars: p.Vars}
	for i, j := 0, 0; i < len(p.Coeffs) || j < len(q.Coeffs); {
		if j == len(q.Coeffs) || i < len(p.Coeffs) && slices.Compare(p.Monomial(i), q.Monomial(j)) > 0 {
			sum.push(r.Field, p.Monomial(i), p.Coeffs[i])
			i++
		} else {
			sum.push(r.Field, q.Monomial(j), q.Coeffs[j])
			j++
		}
	}
	return sum
}
