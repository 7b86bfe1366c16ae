// Package derive is what the proof methods share: polynomials with the certificate lines that state them, conditions
// in factored form, and fraction-free reductions that can be written down in either direction.
package derive

import (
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

// Expr returns the product to the power k.
func (p Product) Expr(k int) cert.Expr {
	factors := []cert.Expr{cert.BigInt(new(big.Int).Exp(p.Scale, big.NewInt(int64(k)), nil))}
	for _, f := range p.Powers {
		factors = append(factors, cert.Power(f.Line, f.Exponent*k))
	}
	return cert.Product(factors...)
}

// Strip writes p, which is not zero, as a product of the given factors and a primitive rest that none of them divides.
func Strip(p *poly.Poly, factors []Fact) (Product, *poly.Poly) {
	product := Product{Scale: p.Content().Num()}
	p = p.Primitive()
	for _, f := range factors {
		exponent := 0
		for !p.IsConstant() {
			quotient, divides := p.Divide(f.Poly)
			if !divides {
				break
			}
			p, exponent = quotient, exponent+1
		}
		if exponent > 0 {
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

// Cancel divides an equation by its factors that are in the parameters alone or known to be non-zero.
// If nothing is left, it returns the line 1 = 0.
func (l *Log) Cancel(e Fact, nonZero []Fact) Fact {
	removed, rest := Strip(e.Poly, nonZero)
	if l.Generic(rest) && !rest.IsConstant() && rest.Len() > 200 {
		// The case is closed, so no later step would gain from the factors.
		removed.Powers = append(removed.Powers, Power{Fact{rest, l.Condition(rest)}, 1})
		rest = rest.Ring().One()
	} else if content := Content(rest, l.IsParameter); !content.IsConstant() {
		removed.Powers = append(removed.Powers, l.Require(content).Powers...)
		rest = rest.Quo(content)
	}
	if rest.Equal(e.Poly) && !rest.IsOne() {
		return e
	}
	return Fact{rest, l.Zero(cert.Poly(rest), cert.Step{From: e.Line, Cancel: removed.Expr(1)})}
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

// A Divisor is an equation with its leading coefficient, which is not zero, in factored form.
type Divisor struct {
	Fact
	Initial Product
}

// A Reduction takes a polynomial to its Rest by steps of the form initial^k·before = quotient·divisor + removed·after.
type Reduction struct {
	Rest    *poly.Poly
	steps   []step
	factors []Fact // of the initials so far, which are what a remainder is likely to be divisible by
}

type step struct {
	by              *Divisor
	k               int
	quotient, after *poly.Poly
	removed         Product
}

// Divide takes the step initial^k·Rest = quotient·divisor + remainder.
func (r *Reduction) Divide(by *Divisor, k int, quotient, remainder *poly.Poly) {
	for _, f := range by.Initial.Powers {
		if !slices.Contains(r.factors, f.Fact) {
			r.factors = append(r.factors, f.Fact)
		}
	}
	s := step{by: by, k: k, quotient: quotient, after: remainder}
	if !remainder.IsZero() {
		s.removed, s.after = Strip(remainder, r.factors)
	}
	r.Rest, r.steps = s.after, append(r.steps, s)
}

// Steps calls visit with each step's divisor and remainder.
func (r *Reduction) Steps(visit func(divisor, remainder *poly.Poly)) {
	for _, s := range r.steps {
		visit(s.by.Poly, s.after)
	}
}

// Forward derives that the Rest is zero from the line that says so of the polynomial reduced.
func (r *Reduction) Forward(l *Log, start cert.Line) Fact {
	for _, s := range r.steps {
		if s.after.IsZero() {
			return Fact{Poly: s.after}
		}
		start = l.Zero(cert.Poly(s.after), cert.Step{
			From:   cert.Sum(cert.Product(s.by.Initial.Expr(s.k), start), cert.Product(cert.Int(-1), cert.Poly(s.quotient), s.by.Line)),
			Cancel: s.removed.Expr(1),
		})
	}
	return Fact{r.Rest, start}
}

// Backward derives, from a Rest of zero, that the polynomial reduced is zero. That polynomial is target^root.
func (r *Reduction) Backward(l *Log, target cert.Expr, root int) (line cert.Line) {
	if len(r.steps) == 0 {
		return l.Zero(target, cert.Step{From: cert.Sum(), Root: root})
	}
	for i, s := range slices.Backward(r.steps) {
		step := cert.Step{From: cert.Product(cert.Poly(s.quotient), s.by.Line), Cancel: s.by.Initial.Expr(s.k)}
		if line != 0 {
			step.From = cert.Sum(step.From, cert.Product(s.removed.Expr(1), line))
		}
		before := target
		if i > 0 {
			before = cert.Poly(r.steps[i-1].after)
		} else {
			step.Root = root
		}
		line = l.Zero(before, step)
	}
	return line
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
