package poly

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// maxDenseDegree bounds the degree of a polynomial whose coefficients are listed with their zeros.
const maxDenseDegree = 1 << 24

// A slice is the coefficient of one power of a variable.
type slice struct {
	degree int
	coeff  *Poly
}

// slices returns the non-zero coefficients of p in variable v, by descending degree.
func (p *Poly) slices(v int) []slice {
	l := p.layout
	f, ok := l.find(v)
	if !ok && !p.IsZero() {
		return []slice{{0, p}}
	}
	var parts []slice
	m := make([]uint64, l.words)
	k := 0
	for i := range p.Len() {
		copy(m, p.monomial(i))
		e := int(l.get(m, f))
		m[f.word] &^= l.mask << f.shift
		if k >= len(parts) || parts[k].degree != e {
			var found bool
			k, found = slices.BinarySearchFunc(parts, e, func(s slice, e int) int { return cmp.Compare(e, s.degree) })
			if !found {
				parts = slices.Insert(parts, k, slice{e, p.ring.blank(l, min(p.Len()-i, 4))})
			}
		}
		parts[k].coeff.push(m, p.nums.at(i))
	}
	for _, part := range parts {
		part.coeff.over(p.den)
	}
	return parts
}

func checkDenseDegree(degree int) {
	if degree > maxDenseDegree {
		Abort(fmt.Errorf("%w: this operation takes degrees up to %d, not %d", ErrTooLarge, maxDenseDegree, degree))
	}
}

// CoeffsIn returns the coefficients of p as a polynomial in variable v: entry k belongs to v^k. Zero has none.
func (p *Poly) CoeffsIn(v int) []*Poly {
	parts := p.slices(v)
	if len(parts) == 0 {
		return nil
	}
	checkDenseDegree(parts[0].degree)
	coeffs := slices.Repeat([]*Poly{p.ring.Zero()}, parts[0].degree+1)
	for _, part := range parts {
		coeffs[part.degree] = part.coeff
	}
	return coeffs
}

// FromCoeffs returns the sum of coeffs[k]·v^k.
func (r *Ring) FromCoeffs(v int, coeffs []*Poly) *Poly {
	var terms []*Poly
	for k, c := range coeffs {
		if !c.IsZero() {
			terms = append(terms, c.Mul(r.VarPow(v, k)))
		}
	}
	return r.Sum(terms...)
}

// CoeffIn returns the coefficient of v^k.
func (p *Poly) CoeffIn(v, k int) *Poly {
	l := p.layout
	f, ok := l.find(v)
	if !ok && k == 0 {
		return p
	}
	c, m := p.ring.blank(l, 0), make([]uint64, l.words)
	for i := 0; ok && i < p.Len(); i++ {
		if int(l.get(p.monomial(i), f)) == k {
			copy(m, p.monomial(i))
			m[f.word] &^= l.mask << f.shift
			c.push(m, p.nums.at(i))
		}
	}
	return c.over(p.den)
}

// LeadIn returns the coefficient of the highest power of variable v: the initial.
func (p *Poly) LeadIn(v int) *Poly { return p.CoeffIn(v, p.Degree(v)) }

// Derivative returns the partial derivative by variable v.
func (p *Poly) Derivative(v int) *Poly {
	r, l := p.ring, p.layout
	f, ok := l.find(v)
	if !ok {
		return r.Zero()
	}
	d, m := r.blank(l, p.Len()), make([]uint64, l.words)
	for i := range p.Len() {
		if e := l.get(p.monomial(i), f); e > 0 {
			copy(m, p.monomial(i))
			m[f.word] -= 1 << f.shift
			factor, _ := r.fraction(residue(e), one)
			d.push(m, r.mul(p.nums.at(i), factor))
		}
	}
	return d.over(p.den)
}

// Substitute returns p with value in the place of variable v.
func (p *Poly) Substitute(v int, value *Poly) *Poly {
	return p.SubstituteAll(map[int]*Poly{v: value})
}

// SubstituteAll replaces the given variables all at once, so a value may mention any of them.
func (p *Poly) SubstituteAll(values map[int]*Poly) *Poly {
	return p.substitute(slices.Sorted(maps.Keys(values)), values)
}

func (p *Poly) substitute(vars []int, values map[int]*Poly) *Poly {
	if len(vars) == 0 || p.IsConstant() {
		return p
	}
	value, parts := values[vars[0]], p.slices(vars[0])
	value = value.In(p.ring.join(value.ring))
	sum := p.ring.Zero()
	for i, part := range parts {
		gap := part.degree
		if i+1 < len(parts) {
			gap -= parts[i+1].degree
		}
		sum = sum.Add(part.coeff.substitute(vars[1:], values)).Mul(value.Pow(gap))
	}
	return sum
}

// SubstituteFraction returns den^d·p(num/den), where num/den stands for variable v and d is p's degree in v.
func (p *Poly) SubstituteFraction(v int, num, den *Poly) *Poly {
	parts := p.slices(v)
	sum, scale := p.ring.Zero(), p.ring.One()
	for i, part := range parts {
		sum = sum.Add(part.coeff.Mul(scale))
		if i+1 == len(parts) {
			return sum.Mul(num.Pow(part.degree))
		}
		gap := part.degree - parts[i+1].degree
		sum, scale = sum.Mul(num.Pow(gap)), scale.Mul(den.Pow(gap))
	}
	return sum
}

// In returns p as an element of r, matching variables by name. Between equal rings it takes constant time, which is
// how a polynomial comes under a context. Fractions become residues, and residues become integers from 0 to p-1.
// It aborts if r lacks a variable that occurs in p, or its characteristic divides the denominator.
func (p *Poly) In(r *Ring) *Poly {
	if p.ring == r {
		return p
	}
	if p.ring.Equal(r) {
		return &Poly{r, p.layout, p.exps, p.nums, p.den}
	}
	target := slices.Repeat([]int{-1}, len(p.ring.names))
	for _, v := range p.Vars() {
		var ok bool
		if target[v], ok = r.index[p.ring.names[v]]; !ok {
			Abort(fmt.Errorf("the ring has no variable %q", p.ring.names[v]))
		}
	}
	return p.Rename(r, target)
}

// Rename is In with variable v of p becoming variable target[v] of r. Several may become the same one.
// The entries of variables that do not occur in p are ignored.
func (p *Poly) Rename(r *Ring, target []int) *Poly {
	vars, degrees := p.support()
	need, ordered := make([]uint64, len(r.names)), true
	for i, v := range vars {
		need[target[v]] += degrees[i]
		ordered = ordered && (i == 0 || target[vars[i-1]] < target[v])
	}
	l := r.layoutFor(usedVariables(need))
	exps := p.repacked(l, func(v int) int {
		if _, occurs := slices.BinarySearch(vars, v); occurs {
			return target[v]
		}
		return -1
	})
	nums, den := p.nums, p.den
	if r.prime != 0 && !r.sameAs(&p.ring.domain) {
		inverse, _ := r.fraction(one, den)
		nums, den = nums.mapped(func(c integer) integer { return r.mul(r.reduce(c), inverse) }), one
	}
	if ordered && (r.prime == 0 || !slices.Contains(nums.small, 0)) {
		return &Poly{r, l, exps, nums, den}
	}
	return r.collect(l, exps, &nums).over(den)
}
