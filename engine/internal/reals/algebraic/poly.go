// Package algebraic is the checker's arithmetic at points whose coordinates are real algebraic numbers: it finds the
// exact sign of a polynomial at such a point, and the real roots of a polynomial above it. It is trusted.
//
// Nothing here returns an error: a computation that is cancelled or too large unwinds to algebra.Catch.
package algebraic

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/algebra"
)

// Limits, so that a short file cannot exhaust the memory.
const (
	maxDegree = 1 << 13 // in one variable
	maxWords  = 1 << 26 // of one polynomial
)

// A Poly is an integer, or a polynomial in its highest variable with coefficients in the lower ones. Variables are
// numbered from 0, and such a number is called a level. The zero value is 0. A Poly is never changed.
type Poly struct {
	n     *big.Int // nil for 0
	level int
	c     []Poly // from the constant term up: at least two, and the last is not 0
}

var one, minusOne = Integer(big.NewInt(1)), Integer(big.NewInt(-1))

// Integer returns n, which must not change afterwards.
func Integer(n *big.Int) Poly { return Poly{n: n}.trimmed() }

// Variable returns the variable of a level.
func Variable(level int) Poly { return Collect(level, []Poly{{}, one}) }

// Collect returns the polynomial with the given coefficients, which are of lower levels.
func Collect(level int, coefficients []Poly) Poly {
	return Poly{level: level, c: coefficients}.trimmed()
}

func (p Poly) trimmed() Poly {
	for len(p.c) > 0 && p.c[len(p.c)-1].IsZero() {
		p.c = p.c[:len(p.c)-1]
	}
	switch {
	case len(p.c) == 1:
		return p.c[0]
	case len(p.c) == 0 && (p.n == nil || p.n.Sign() == 0):
		return Poly{}
	}
	return p
}

// IsZero reports whether p is the zero polynomial.
func (p Poly) IsZero() bool { return p.n == nil && p.c == nil }

// Level returns that of the highest variable, or -1 for an integer.
func (p Poly) Level() int {
	if p.c == nil {
		return -1
	}
	return p.level
}

// Int returns the value of an integer, which must not be changed.
func (p Poly) Int() *big.Int {
	if p.n == nil {
		return new(big.Int)
	}
	return p.n
}

// Coefficients returns those of the powers of a variable, from the constant term up. No higher variable may occur.
func (p Poly) Coefficients(level int) []Poly {
	if p.Level() < level {
		return []Poly{p}
	}
	return p.c
}

// Lead returns the leading coefficient in the highest variable.
func (p Poly) Lead() Poly { return p.c[len(p.c)-1] }

// Degree returns the degree in a variable.
func (p Poly) Degree(level int) (degree int) {
	if p.Level() <= level {
		return len(p.Coefficients(level)) - 1
	}
	for _, c := range p.c {
		degree = max(degree, c.Degree(level))
	}
	return degree
}

// IsUnivariate reports whether the coefficients of p are integers.
func (p Poly) IsUnivariate() bool {
	return !slices.ContainsFunc(p.c, func(c Poly) bool { return c.c != nil })
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	return p.Level() == q.Level() && p.Int().Cmp(q.Int()) == 0 && slices.EqualFunc(p.c, q.c, Poly.Equal)
}

// Terms calls visit for each term, with its exponents in the slice given, which has a 0 for each level.
func (p Poly) Terms(exponents []uint32, visit func(coefficient *big.Int)) {
	if p.n != nil {
		visit(p.n)
	}
	for i, c := range p.c {
		exponents[p.level] = uint32(i)
		c.Terms(exponents, visit)
		exponents[p.level] = 0
	}
}

// below applies f to the coefficients that p has as a polynomial in the variables above a level.
func (p Poly) below(level int, f func(Poly) Poly) Poly {
	if p.Level() <= level {
		return f(p)
	}
	c := make([]Poly, len(p.c))
	for i := range c {
		c[i] = p.c[i].below(level, f)
	}
	return Collect(p.level, c)
}

func (p Poly) integers(visit func(*big.Int)) {
	if p.n != nil {
		visit(p.n)
	}
	for _, c := range p.c {
		c.integers(visit)
	}
}

// A Ring computes with polynomials.
type Ring struct {
	*algebra.Work
	product big.Int
}

// A sum is a polynomial that is being added up. It owns its integers, and may have leading zeros.
type sum struct {
	*Ring
	total Poly
	words int
}

// coefficients makes p, a part of the total, a polynomial with at least n coefficients at a level, and returns those.
func (s *sum) coefficients(p *Poly, level, n int) []Poly {
	for p.Level() > level {
		p = &p.c[0]
	}
	if p.Level() < level {
		*p = Poly{level: level, c: append(make([]Poly, 0, min(n, maxDegree)), *p)}
	}
	if more := n - len(p.c); more > 0 {
		if n > maxDegree {
			s.Require(false, "a degree is above %d", maxDegree)
		}
		s.grow(5 * more)
		p.c = append(p.c, make([]Poly, more)...)
	}
	return p.c
}

func (s *sum) grow(words int) {
	if s.words += words; s.words > maxWords {
		s.Require(false, "a polynomial is too large")
	}
}

// addInt adds an integer to a part of the total.
func (s *sum) addInt(p *Poly, n *big.Int) {
	for p.c != nil {
		p = &p.c[0]
	}
	if p.n == nil {
		p.n = new(big.Int)
	}
	s.grow(max(0, len(n.Bits())-len(p.n.Bits())))
	p.n.Add(p.n, n)
}

// addProduct adds a·b to a part of the total.
func (s *sum) addProduct(p *Poly, a, b Poly) {
	if a.Level() < b.Level() {
		a, b = b, a
	}
	switch {
	case a.IsZero() || b.IsZero():
		s.Spend(1)
	case a.c == nil:
		s.addInt(p, s.multiply(&s.product, a.n, b.n))
	case b.Level() < a.level:
		c := s.coefficients(p, a.level, len(a.c))
		for i := range a.c {
			s.addProduct(&c[i], a.c[i], b)
		}
	default:
		c := s.coefficients(p, a.level, len(a.c)+len(b.c)-1)
		for i := range a.c {
			for j := range b.c {
				s.addProduct(&c[i+j], a.c[i], b.c[j])
			}
		}
	}
}

func (r *Ring) multiply(product, a, b *big.Int) *big.Int {
	if len(a.Bits())+len(b.Bits()) > algebra.MaxBits/32 {
		r.Require(false, "a number is too large")
	}
	r.Spend(16 + len(a.Bits())*len(b.Bits()))
	return product.Mul(a, b)
}

func finished(p Poly) Poly {
	for i := range p.c {
		p.c[i] = finished(p.c[i])
	}
	return p.trimmed()
}

// Build returns the sum of n terms in the variables of some levels, which are listed from the highest down.
func (r *Ring) Build(n int, levels []int, coefficient func(term int) *big.Int, exponent func(term, level int) int) Poly {
	s := sum{Ring: r}
	for i := range n {
		r.Spend(16 + len(levels))
		p := &s.total
		for _, level := range levels {
			if e := exponent(i, level); e > 0 {
				p = &s.coefficients(p, level, e+1)[e]
			}
		}
		s.addInt(p, coefficient(i))
	}
	return finished(s.total)
}

// From multiplies out an expression. Each of its variables must have a level of its own.
func (r *Ring) From(e *algebra.Expression, levelOf func(variable int) int) Poly {
	p, variables := r.Expand(e, nil), map[int]int{}
	for v := range e.Degrees {
		variables[levelOf(v)] = v
	}
	levels := slices.SortedFunc(maps.Keys(variables), func(a, b int) int { return cmp.Compare(b, a) })
	return r.Build(p.Len(), levels, p.Coefficient, func(term, level int) int { return p.Exponent(term, variables[level]) })
}

// Combine returns a·b + c·d + ... for the arguments a, b, c, d, ...
func (r *Ring) Combine(pairs ...Poly) Poly {
	s := sum{Ring: r}
	for i := 0; i < len(pairs); i += 2 {
		s.addProduct(&s.total, pairs[i], pairs[i+1])
	}
	return finished(s.total)
}

// Neg returns -p.
func (r *Ring) Neg(p Poly) Poly { return r.Combine(p, minusOne) }

// Sub returns p - q.
func (r *Ring) Sub(p, q Poly) Poly { return r.Combine(p, one, q, minusOne) }

// Power returns p^e.
func (r *Ring) Power(p Poly, e int) Poly {
	power := one
	for range e {
		power = r.Combine(power, p)
	}
	return power
}

// Derivative returns that by the variable of a level.
func (r *Ring) Derivative(p Poly, level int) Poly {
	return p.below(level, func(p Poly) Poly {
		c := slices.Clone(p.Coefficients(level)[1:])
		for i := range c {
			c[i] = r.Combine(c[i], Integer(big.NewInt(int64(i+1))))
		}
		return Collect(level, c)
	})
}

// primitive divides p by the positive gcd of its integers.
func (r *Ring) primitive(p Poly) Poly {
	content := new(big.Int)
	p.integers(func(n *big.Int) {
		if content.BitLen() != 1 {
			r.Spend(64 + 4*len(n.Bits())*len(content.Bits()))
			content.GCD(nil, nil, content, n)
		}
	})
	if content.BitLen() <= 1 {
		return p
	}
	return r.quotient(p, Integer(content))
}
