package expr

import (
	"cmp"
	"slices"
)

// A Factor is an atom to a positive power.
type Factor struct {
	Atom Atom
	Exp  int32
}

// A Term is a coefficient times factors, which are in ascending order of their atoms.
type Term struct {
	Coef    Number
	Factors []Factor
}

// A Poly is a sum of terms in descending lexicographic order. No coefficient is zero, except in the lone
// term of the float 0.0. It is never changed once built.
type Poly []Term

// Exponent returns the power to which x occurs in t.
func (t Term) Exponent(x Atom) int {
	for _, factor := range t.Factors {
		if factor.Atom == x {
			return int(factor.Exp)
		}
	}
	return 0
}

// Degree returns the sum of the exponents of t.
func (t Term) Degree() int64 {
	var degree int64
	for _, factor := range t.Factors {
		degree += int64(factor.Exp)
	}
	return degree
}

// WithExponent returns t with the exponent of x replaced.
func (t Term) WithExponent(x Atom, exp int) Term {
	factors := slices.DeleteFunc(slices.Clone(t.Factors), func(f Factor) bool { return f.Atom == x })
	if exp > 0 {
		at, _ := slices.BinarySearchFunc(factors, Factor{Atom: x}, byAtom)
		factors = slices.Insert(factors, at, Factor{x, int32(exp)})
	}
	return Term{t.Coef, factors}
}

func byAtom(f, g Factor) int { return cmp.Compare(f.Atom, g.Atom) }

// descending orders terms by their monomials, the greatest first.
func descending(s, t Term) int {
	for i := range min(len(s.Factors), len(t.Factors)) {
		if f, g := s.Factors[i], t.Factors[i]; f.Atom != g.Atom {
			return cmp.Compare(f.Atom, g.Atom)
		} else if f.Exp != g.Exp {
			return cmp.Compare(g.Exp, f.Exp)
		}
	}
	return cmp.Compare(len(t.Factors), len(s.Factors))
}

func constant(n Number) Poly {
	if n.Is(0) {
		return nil
	}
	return Poly{{Coef: n}}
}

func (p Poly) isNumber() bool { return len(p) == 0 || len(p) == 1 && len(p[0].Factors) == 0 }

func (p Poly) hasFloat() bool {
	return slices.ContainsFunc(p, func(t Term) bool { return t.Coef.isFloat })
}

func (p Poly) equal(q Poly) bool {
	return slices.EqualFunc(p, q, func(s, t Term) bool {
		return descending(s, t) == 0 && (s.Coef == t.Coef || s.Coef.rat != nil && t.Coef.rat != nil && s.Coef.Cmp(t.Coef) == 0)
	})
}

// size counts the terms of p and the words of its long coefficients.
func (p Poly) size() int {
	size := len(p)
	for _, t := range p {
		size += t.Coef.Words()
	}
	return size
}

// collect sorts terms in place and adds those with equal monomials.
func (a *Algebra) collect(terms []Term) Poly {
	a.Spend(len(terms))
	slices.SortFunc(terms, descending)
	return a.combine(terms)
}

// combine adds the neighbouring terms with equal monomials in place, and drops zeros.
func (a *Algebra) combine(terms []Term) Poly {
	sum, lostFloat := terms[:0], false
	for i := 0; i < len(terms); {
		t := terms[i]
		for i++; i < len(terms) && descending(t, terms[i]) == 0; i++ {
			t.Coef = a.checked(t.Coef.Add(terms[i].Coef))
		}
		if t.Coef.IsZero() {
			lostFloat = lostFloat || t.Coef.isFloat
		} else {
			sum = append(sum, t)
		}
	}
	if len(sum) == 0 && lostFloat {
		return constant(Float(0))
	}
	return sum
}

func (a *Algebra) addPolys(p, q Poly) Poly {
	a.Spend(len(p) + len(q))
	merged := make([]Term, 0, len(p)+len(q))
	for len(p) > 0 && len(q) > 0 {
		if descending(p[0], q[0]) <= 0 {
			merged, p = append(merged, p[0]), p[1:]
		} else {
			merged, q = append(merged, q[0]), q[1:]
		}
	}
	return a.combine(append(append(merged, p...), q...))
}

func (a *Algebra) mulFactors(f, g []Factor) []Factor {
	if len(f) == 0 {
		return g
	}
	if len(g) == 0 {
		return f
	}
	product := make([]Factor, 0, len(f)+len(g))
	for len(f) > 0 && len(g) > 0 {
		switch {
		case f[0].Atom < g[0].Atom:
			product, f = append(product, f[0]), f[1:]
		case f[0].Atom > g[0].Atom:
			product, g = append(product, g[0]), g[1:]
		default:
			a.NeedExponent(float64(f[0].Exp) + float64(g[0].Exp))
			product, f, g = append(product, Factor{f[0].Atom, f[0].Exp + g[0].Exp}), f[1:], g[1:]
		}
	}
	return append(append(product, f...), g...)
}

func (a *Algebra) mulTerm(p Poly, by Term) Poly {
	a.Spend(len(p))
	product := make(Poly, len(p))
	for i, t := range p {
		product[i] = Term{a.checked(t.Coef.Mul(by.Coef)), a.mulFactors(t.Factors, by.Factors)}
	}
	if product.hasFloat() {
		return a.combine(product) // a float product may be zero
	}
	return product
}

func (a *Algebra) divNumber(p Poly, by Number) Poly {
	quotient := make(Poly, len(p))
	for i, t := range p {
		quotient[i] = Term{a.checked(t.Coef.Quo(by)), t.Factors}
	}
	return a.combine(quotient)
}

// A product is multiplied here if converting it for the engine would cost more than it saves.
const (
	shortFactor  = 3
	smallProduct = 100
)

// mulPolys multiplies with every atom taken for an indeterminate.
func (a *Algebra) mulPolys(p, q Poly) Poly {
	if len(p) < len(q) {
		p, q = q, p
	}
	switch {
	case len(q) == 0:
		return nil
	case len(q) > shortFactor && len(p)*len(q) > smallProduct && !p.hasFloat() && !q.hasFloat():
		return a.engineProduct(p, q)
	}
	product := a.mulTerm(p, q[0])
	for _, t := range q[1:] {
		product = a.addPolys(product, a.mulTerm(p, t))
	}
	return product
}

// Split returns the coefficients of p as a polynomial in x, by exponent.
func (p Poly) Split(x Atom) map[int]*Expr {
	parts := map[int]*Expr{}
	for _, t := range p {
		exp := t.Exponent(x)
		if parts[exp] == nil {
			parts[exp] = &Expr{}
		}
		parts[exp].num = append(parts[exp].num, t.WithExponent(x, 0))
	}
	return parts
}
