// Package derive is what the proof methods share: polynomials with the certificate lines that state them, conditions
// in factored form, and fraction-free reductions that can be written down in either direction.
package derive

import (
	"math"
	"math/big"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
)

// A Fact is a polynomial with integer coefficients, and the line that says it is zero or that it is not.
type Fact struct {
	Poly *poly.Poly
	Line cert.Line
}

// A Power is a factor that is not zero, with its exponent.
type Power struct {
	Fact
	Exponent int
}

// A Product is an integer times powers of polynomials that are not zero.
type Product struct {
	Scale  *big.Int
	Powers []Power
}

// Expr returns the product in the form that a certificate can cancel.
func (p Product) Expr() cert.Expr {
	factors := []cert.Expr{cert.BigInt(p.Scale)}
	for _, f := range p.Powers {
		factors = append(factors, cert.Power(f.Line, f.Exponent))
	}
	return cert.Product(factors...)
}

// times multiplies by the factors one by one, which is less work than by their product.
func (p Product) times(q *poly.Poly) *poly.Poly {
	for _, f := range p.Powers {
		for range f.Exponent {
			q = q.Mul(f.Poly)
		}
	}
	return q.Scale(new(big.Rat).SetInt(p.Scale))
}

// cancel writes c/p in lowest terms.
func (p Product) cancel(c *poly.Poly) (numerator *poly.Poly, denominator Product) {
	common := new(big.Int).GCD(nil, nil, p.Scale, c.Content().Num())
	if p.Scale.Sign() < 0 {
		common.Neg(common)
	}
	c, denominator.Scale = c.Scale(new(big.Rat).SetFrac(big.NewInt(1), common)), new(big.Int).Quo(p.Scale, common)
	for _, f := range p.Powers {
		var times int
		if c, times = divideOut(c, f.Poly, f.Exponent); times < f.Exponent {
			denominator.Powers = append(denominator.Powers, Power{f.Fact, f.Exponent - times})
		}
	}
	return c, denominator
}

// divideOut divides p by f as often as it goes, up to a limit.
func divideOut(p, f *poly.Poly, limit int) (rest *poly.Poly, times int) {
	for ; times < limit && !p.IsConstant(); times++ {
		quotient, divides := p.Divide(f)
		if !divides {
			break
		}
		p = quotient
	}
	return p, times
}

// Strip writes p, which is not zero, as a product of the given factors and a primitive rest that none of them divides.
func Strip(p *poly.Poly, factors []Fact) (Product, *poly.Poly) {
	product := Product{Scale: p.Content().Num()}
	p = p.Primitive()
	for _, f := range factors {
		var exponent int
		if p, exponent = divideOut(p, f.Poly, math.MaxInt); exponent > 0 {
			product.Powers = append(product.Powers, Power{f, exponent})
		}
	}
	return product, p
}

// A Log writes the lines of one proof, and remembers its conditions.
type Log struct {
	*cert.Writer
	parameter  []bool
	conditions []Fact
	unfactored []*poly.Poly // further conditions
}

// NewLog begins a proof about polynomials of the ring.
func NewLog(w *cert.Writer, ring *poly.Ring, parameters []int) *Log {
	l := &Log{Writer: w, parameter: make([]bool, ring.NumVars())}
	for _, u := range parameters {
		l.parameter[u] = true
	}
	return l
}

// IsParameter reports whether variable v is a parameter.
func (l *Log) IsParameter(v int) bool { return v < len(l.parameter) && l.parameter[v] }

// Generic reports whether p is a polynomial in the parameters alone.
func (l *Log) Generic(p *poly.Poly) bool {
	return !slices.ContainsFunc(p.Vars(), func(v int) bool { return !l.IsParameter(v) })
}

// Require records the irreducible factors of a non-zero polynomial in the parameters as conditions.
func (l *Log) Require(p *poly.Poly) Product {
	product, rest := Strip(p, l.conditions)
	if rest.IsConstant() {
		return product
	}
	_, factors := rest.Factor()
	for _, f := range factors {
		condition := Fact{f.Poly, l.Condition(f.Poly)}
		l.conditions = append(l.conditions, condition)
		product.Powers = append(product.Powers, Power{condition, f.Multiplicity})
	}
	return product
}

// Assumed returns the conditions that Require and Cancel have recorded.
func (l *Log) Assumed() (all []*poly.Poly) {
	for _, c := range l.conditions {
		all = append(all, c.Poly)
	}
	return append(all, l.unfactored...)
}

// Cancel divides an equation by its factors that are in the parameters alone or known to be non-zero.
// If nothing is left, it returns the line 1 = 0.
func (l *Log) Cancel(e Fact, nonZero []Fact) Fact {
	removed, rest := Strip(e.Poly, nonZero)
	if l.Generic(rest) && !rest.IsConstant() && rest.Len() > 200 {
		// The case is closed, so no later step would gain from the factors.
		removed.Powers = append(removed.Powers, Power{Fact{rest, l.Condition(rest)}, 1})
		l.unfactored, rest = append(l.unfactored, rest), rest.Ring().One()
	} else if content := Content(rest, l.IsParameter); !content.IsConstant() {
		removed.Powers = append(removed.Powers, l.Require(content).Powers...)
		rest = rest.Quo(content)
	}
	if rest.Equal(e.Poly) && !rest.IsOne() {
		return e
	}
	return Fact{rest, l.Zero(cert.Poly(rest), cert.Step{From: e.Line, Cancel: removed.Expr()})}
}

// Content returns the greatest primitive divisor of p whose variables all pass the test.
func Content(p *poly.Poly, inside func(v int) bool) *poly.Poly {
	coefficients := []*poly.Poly{p}
	for _, v := range p.Vars() {
		if inside(v) {
			continue
		}
		var next []*poly.Poly
		for _, c := range coefficients {
			next = append(next, slices.DeleteFunc(c.CoeffsIn(v), (*poly.Poly).IsZero)...)
		}
		if coefficients = next; slices.ContainsFunc(next, (*poly.Poly).IsConstant) {
			return p.Ring().One()
		}
	}
	slices.SortStableFunc(coefficients, func(a, b *poly.Poly) int { return a.Len() - b.Len() })
	content := coefficients[0].Primitive()
	for _, c := range coefficients[1:] {
		if content.IsConstant() {
			break
		}
		if _, divides := c.Divide(content); !divides {
			content = content.GCD(c)
		}
	}
	return content
}

// Combine derives a·e + b·f = 0.
func (l *Log) Combine(a *poly.Poly, e Fact, b *poly.Poly, f Fact) Fact {
	sum := a.Mul(e.Poly).Add(b.Mul(f.Poly))
	from := cert.Sum(cert.Product(cert.Poly(a), e.Line), cert.Product(cert.Poly(b), f.Line))
	return Fact{sum, l.Zero(cert.Poly(sum), cert.Step{From: from})}
}

// Eliminate subtracts constant multiples of rows with distinct leading monomials until none of those leads p.
func Eliminate(p *poly.Poly, rows []*poly.Poly) *poly.Poly {
	for !p.IsZero() {
		lead := p.Exponents(0, nil)
		i := slices.IndexFunc(rows, func(row *poly.Poly) bool { return slices.Equal(row.Exponents(0, nil), lead) })
		if i < 0 {
			break
		}
		p = p.Sub(rows[i].Scale(new(big.Rat).Quo(p.Coeff(0), rows[i].Coeff(0))))
	}
	return p
}
