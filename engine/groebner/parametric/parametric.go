// Package parametric computes Gröbner bases whose coefficients are rational functions: over Q(a, b, ...) or
// GF(p)(a, b, ...). It also says for which values of those parameters a basis stays one.
//
// Its functions take polynomials of a ring whose last so many variables are the parameters. The others are the
// unknowns, and an order is one on the unknowns.
package parametric

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// A Basis is a reduced Gröbner basis, by ascending leading monomial.
type Basis struct {
	completion
	conditions []*poly.Poly
}

// Compute returns the reduced basis of the generators over the field of the ring's last so many variables.
//
// In characteristic 0 and without options.Certify, pairs that reduce to zero at a random point modulo a random 62-bit
// prime are skipped. It runs on one thread.
func Compute(ctx context.Context, ring *poly.Ring, parameters int, generators []*poly.Poly, options groebner.Options) (_ *Basis, err error) {
	defer poly.Guard(&err)
	b := new(Basis)
	spent := work.Within(ctx, work.Unlimited, func(ctx context.Context) {
		b.completion = complete(ring.WithContext(ctx), parameters, generators, options)
	})
	b.conditions = b.findConditions(ctx, generators, spent)
	b.space.ring, b.space.coefficients = ring, b.space.coefficients.WithContext(ring.Context())
	return b, ctx.Err()
}

// Len returns the number of polynomials.
func (b *Basis) Len() int { return len(b.polys) }

// Polys returns the monic polynomials, each over its least denominator. Like any arithmetic, it obeys the context and
// the limit of their ring.
func (b *Basis) Polys() (polys []poly.Fraction) {
	for _, p := range b.polys {
		polys = append(polys, b.space.monic(p))
	}
	return polys
}

// Leading returns the leading monomial of polynomial i.
func (b *Basis) Leading(i int) *poly.Poly {
	one := b.space.coefficients.One()
	return b.space.join(polynomial{Shape: b.polys[i].Shape, Terms: []*poly.Poly{one}})
}

// Conditions returns the polynomials in the parameters that were assumed not to vanish. At a point where none does,
// the monic basis becomes the reduced basis of what the generators become. Some may be needless.
func (b *Basis) Conditions() []*poly.Poly {
	conditions := slices.Clone(b.conditions)
	for i, c := range conditions {
		conditions[i] = c.In(b.space.ring)
	}
	return conditions
}
