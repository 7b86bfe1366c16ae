package parametric

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/sugar"
	"github.com/omcas/omcas/engine/groebner/internal/tags"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Reduce returns the remainder of f on division by the divisors. Each term is reduced by the first divisor that can.
func Reduce(ctx context.Context, parameters int, f *poly.Poly, divisors []*poly.Poly, order monomial.Order) (remainder poly.Fraction, err error) {
	defer poly.Guard(&err)
	inSpace(f.Ring().WithContext(ctx), parameters, order, func(s *space) {
		remainder = poly.NewFraction(s.divide(f, s.splitAll(divisors))).In(f.Ring())
	})
	return remainder, nil
}

// Remainders returns the normal form in grevlex of each target, which is zero for those in the ideal. It is exact.
func Remainders(ctx context.Context, ring *poly.Ring, parameters int, generators, targets []*poly.Poly) (remainders []poly.Fraction, err error) {
	defer poly.Guard(&err)
	inSpace(ring.WithContext(ctx), parameters, monomial.GrevLex, func(s *space) {
		basis := s.complete(generators, sugar.Options[*poly.Poly]{Report: s.poll}).Basis
		remainders = nil
		for _, target := range targets {
			remainders = append(remainders, poly.NewFraction(s.divide(target, basis)).In(ring))
		}
	})
	return remainders, nil
}

// Cofactors writes each target, which must lie in the ideal, as the sum of its cofactors times the generators.
// They are multiplied out before they are returned.
func Cofactors(ctx context.Context, ring *poly.Ring, parameters int, generators, targets []*poly.Poly) (cofactors [][]poly.Fraction, err error) {
	defer poly.Guard(&err)
	bound := ring.WithContext(ctx)
	generators, targets = slices.Clone(generators), slices.Clone(targets)
	for _, polys := range [][]*poly.Poly{generators, targets} {
		for i, p := range polys {
			polys[i] = p.In(bound)
		}
	}
	tagging := tags.New(bound, generators)
	inSpace(tagging.Ring, parameters, tagging.Order, func(s *space) {
		basis := s.complete(tagging.Generators, sugar.Options[*poly.Poly]{Report: s.poll, Tagged: true}).Basis
		cofactors = make([][]poly.Fraction, len(targets))
		for i, marked := range tagging.Mark(targets) {
			remainder, scale := s.divide(marked, basis)
			numerators, denominator := tagging.Cofactors(remainder), tagging.Plain(scale)
			check(tags.Check(numerators, generators, targets[i].Mul(denominator)))
			for _, numerator := range numerators {
				cofactors[i] = append(cofactors[i], poly.NewFraction(numerator, denominator).In(ring))
			}
		}
	})
	return cofactors, nil
}
