package parametric

import (
	"cmp"
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/sugar"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Buchberger's algorithm only multiplies and subtracts, except where it divides a polynomial by its content. So each
// polynomial g of the basis, times a product of such contents, is a combination of the generators with no denominator.
// At a point where the contents do not vanish, g therefore lies in the ideal that the generators become. Where the
// initials do not vanish either, the reductions of the generators and of the pairs to zero carry over, since they
// divide by initials only. The basis then becomes a Gröbner basis of that ideal, and is still reduced.
//
// The conditions are the factors of the initials and of the contents. Many of the latter are accidents of the method,
// like the pivots of Gaussian elimination. One is dropped if each g, times powers of the others, can be shown to lie in
// the ideal of the generators with the parameters as variables.

// Factoring, and that test, are niceties. Each gets this much work, and a share of what the basis took.
const leastBudget, budgetShare = 3 * work.Million, 4

func (b *Basis) findConditions(ctx context.Context, generators []*poly.Poly, spent work.Units) []*poly.Poly {
	var initials []*poly.Poly
	for _, p := range b.polys {
		initials = append(initials, p.Terms[0])
	}
	slices.SortStableFunc(initials, bySize)
	budget := leastBudget + spent/budgetShare
	factors := factorList{ctx: ctx, ring: b.space.coefficients, budget: budget}
	factors.addAll(initials)
	needed := len(factors.factors)
	factors.addAll(b.divisors)
	conditions := factors.factors
	if len(conditions) > needed {
		attempt(ctx, budget, func(ctx context.Context) { b.dropNeedless(ctx, generators, &conditions, needed) })
	}
	slices.SortFunc(conditions, func(p, q *poly.Poly) int {
		if order := bySize(p, q); order != 0 {
			return order
		}
		return cmp.Compare(p.String(), q.String())
	})
	return conditions
}

func bySize(p, q *poly.Poly) int { return cmp.Or(p.TotalDegree()-q.TotalDegree(), p.Len()-q.Len()) }

// attempt runs something that may give up, and returns the work that it did.
func attempt(ctx context.Context, budget work.Units, run func(context.Context)) work.Units {
	spent := work.Within(ctx, budget, func(ctx context.Context) { _ = guarded(func() { run(ctx) }) })
	check(ctx.Err())
	return spent
}

// A factorList holds polynomials whose product vanishes where those added to it do. They are irreducible while the
// budget lasts.
type factorList struct {
	ctx     context.Context
	ring    *poly.Ring
	budget  work.Units
	factors []*poly.Poly
}

func (l *factorList) addAll(polys []*poly.Poly) {
	for _, p := range polys {
		for _, known := range l.factors {
			for !p.IsConstant() {
				quotient, divides := p.Divide(known)
				if !divides {
					break
				}
				p = quotient
			}
		}
		if !p.IsConstant() {
			l.factors = append(l.factors, l.factor(p)...)
		}
	}
}

func (l *factorList) factor(p *poly.Poly) []*poly.Poly {
	found := []*poly.Poly{p.Primitive()}
	// What is left of the budget may be nothing, and a small polynomial is still worth factoring.
	l.budget -= attempt(l.ctx, max(l.budget, leastBudget/10), func(ctx context.Context) {
		_, factors := p.In(l.ring.WithContext(ctx)).Factor()
		found = nil
		for _, factor := range factors {
			found = append(found, factor.Poly.In(l.ring))
		}
	})
	return found
}

// dropNeedless tests the conditions after the first so many, the last first. It may be stopped at any time.
func (b *Basis) dropNeedless(ctx context.Context, generators []*poly.Poly, conditions *[]*poly.Poly, needed int) {
	const greatestPower = 3
	inSpace(b.space.ring.WithContext(ctx), 0, monomial.GrevLex, func(s *space) {
		ideal := s.complete(generators, sugar.Options[*poly.Poly]{Report: s.poll}).Basis
		suffice := func(factors []*poly.Poly) bool {
			return !slices.ContainsFunc(b.polys, func(g polynomial) bool {
				rest, _ := s.divide(b.space.join(g), ideal)
				for i := 0; i < greatestPower*len(factors) && !rest.IsZero(); i++ {
					rest, _ = s.divide(rest.Mul(factors[i%len(factors)].In(s.ring)), ideal)
				}
				return !rest.IsZero()
			})
		}
		if suffice((*conditions)[:needed]) {
			*conditions = (*conditions)[:needed]
		}
		for i := len(*conditions) - 1; i >= needed; i-- {
			if others := slices.Delete(slices.Clone(*conditions), i, i+1); len(others) > needed && suffice(others) {
				*conditions = others
			}
		}
	})
}
