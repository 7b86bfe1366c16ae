package groebner

import (
	"context"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Reduce divides f by the divisors, so that f = Σ quotients[i]·divisors[i] + remainder and no leading monomial of a
// divisor divides a term of the remainder. Each term is reduced by the first divisor that can.
func Reduce(ctx context.Context, f *poly.Poly, divisors []*poly.Poly, order monomial.Order) (quotients []*poly.Poly, remainder *poly.Poly, err error) {
	defer poly.Guard(&err)
	ring := f.Ring()
	if err := order.Validate(ring.NumVars()); err != nil {
		return nil, nil, err
	}
	all, remainders, err := newEngine(ctx, Options{}).divide(ring.WithContext(ctx), []*poly.Poly{f}, divisors, order, true)
	if err != nil {
		return nil, nil, err
	}
	return inRing(ring, all[0]), remainders[0].In(ring), nil
}

// NormalForms returns the remainder of each polynomial on division by the basis.
func (b *Basis) NormalForms(ctx context.Context, polys []*poly.Poly) (_ []*poly.Poly, err error) {
	defer poly.Guard(&err)
	bound := *b
	bound.ring = b.ring.WithContext(ctx)
	_, remainders, err := newEngine(ctx, Options{}).divide(bound.ring, polys, bound.Polys(), b.Order(), false)
	return inRing(b.ring, remainders), err
}

func (e engine) divide(ring *poly.Ring, dividends, divisors []*poly.Poly, order monomial.Order, wantQuotients bool) (quotients [][]*poly.Poly, remainders []*poly.Poly, err error) {
	for range dividends {
		remainders = append(remainders, ring.Zero())
		if wantQuotients {
			quotients = append(quotients, slices.Repeat([]*poly.Poly{ring.Zero()}, len(divisors)))
		}
	}
	divisors, divisorAt := nonzero(ring, divisors)
	dividends, dividendAt := nonzero(ring, dividends)
	remainders, err = withSystem(ring, order, slices.Concat(divisors, dividends), func(s *system) ([]*poly.Poly, error) {
		divisions, err := e.divisions(s, len(divisors), wantQuotients)
		if err != nil {
			return nil, err
		}
		for i, division := range divisions {
			scale := s.scales[len(divisors)+i]
			remainders[dividendAt[i]] = polyOf(ring, s.Layout, division.Monomials, division.Remainder).Scale(scale)
			for j, quotient := range s.multipliers(division.Quotient) {
				quotients[dividendAt[i]][divisorAt[j]] = quotient.Scale(new(big.Rat).Quo(scale, s.scales[j]))
			}
		}
		return remainders, nil
	})
	return quotients, remainders, err
}

// divisions uses the vector kernels where only remainders modulo a prime are wanted.
func (e engine) divisions(s *system, divisors int, wantQuotients bool) ([]f4.Division, error) {
	if s.Characteristic == 0 || hasLargePrime(s.ring) || wantQuotients {
		return s.Divide(e.ctx, divisors, e.Threads, wantQuotients)
	}
	m, err := f4.Reduction(e.ctx, s.Layout, s.Shapes, divisors)
	if err != nil {
		return nil, err
	}
	columns, values, err := f4.NormalForms(e.ctx, m, s.Characteristic, s.modulo(s.Characteristic).Tails)
	divisions := make([]f4.Division, len(columns))
	for i := range divisions {
		remainder := f4.Exact{Numerators: make([]big.Int, len(values[i])), Denominator: big.NewInt(1)}
		for term, value := range values[i] {
			remainder.Numerators[term].SetUint64(uint64(value))
		}
		divisions[i] = f4.Division{Monomials: m.Monomials(columns[i]), Remainder: remainder}
	}
	return divisions, err
}

func inRing(ring *poly.Ring, polys []*poly.Poly) []*poly.Poly {
	for i, p := range polys {
		polys[i] = p.In(ring)
	}
	return polys
}

func allZero(polys []*poly.Poly) bool {
	return !slices.ContainsFunc(polys, func(p *poly.Poly) bool { return !p.IsZero() })
}
