package derive

import (
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
)

// A Divisor is an equation with its leading coefficient, which is not zero, in factored form.
type Divisor struct {
	Fact
	Initial Product
}

// A Reduction takes a polynomial to its Rest by steps of the form multiplier·before = quotient·divisor + removed·after.
type Reduction struct {
	Rest    *poly.Poly
	steps   []step
	factors []Fact // of the initials so far, which are what a remainder is likely to be divisible by
}

type step struct {
	by                  *Divisor
	multiplier, removed Product
	quotient, after     *poly.Poly
}

// Subtract cancels the terms top·m of the Rest, where m is the divisor's leading monomial. It multiplies the Rest by
// only those factors of the initial that top lacks.
func (r *Reduction) Subtract(by *Divisor, top *poly.Poly) {
	for _, f := range by.Initial.Powers {
		if !slices.Contains(r.factors, f.Fact) {
			r.factors = append(r.factors, f.Fact)
		}
	}
	s := step{by: by}
	s.quotient, s.multiplier = by.Initial.cancel(top)
	if s.after = s.multiplier.times(r.Rest).Sub(s.quotient.Mul(by.Poly)); !s.after.IsZero() {
		s.removed, s.after = Strip(s.after, r.factors)
	}
	r.Rest, r.steps = s.after, append(r.steps, s)
}

// Steps calls visit with each divisor in turn, and what it left.
func (r *Reduction) Steps(visit func(divisor, remainder *poly.Poly)) {
	for i, s := range r.steps {
		if i+1 == len(r.steps) || r.steps[i+1].by != s.by {
			visit(s.by.Poly, s.after)
		}
	}
}

// Forward derives that the Rest is zero from the line that says so of the polynomial reduced.
func (r *Reduction) Forward(l *Log, start cert.Line) Fact {
	for _, s := range r.steps {
		if s.after.IsZero() {
			return Fact{Poly: s.after}
		}
		start = l.Zero(cert.Poly(s.after), cert.Step{
			From:   cert.Sum(cert.Product(s.multiplier.Expr(), start), cert.Product(cert.Int(-1), cert.Poly(s.quotient), s.by.Line)),
			Cancel: s.removed.Expr(),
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
		step := cert.Step{From: cert.Product(cert.Poly(s.quotient), s.by.Line), Cancel: s.multiplier.Expr()}
		if line != 0 {
			step.From = cert.Sum(step.From, cert.Product(s.removed.Expr(), line))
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
