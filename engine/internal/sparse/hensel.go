package sparse

import "github.com/omcas/omcas/engine/internal/finite"

// Hensel lifting finds the factors of a polynomial in x and y as power series in y-base, from their first terms. Each
// round finds their next terms, the digits, as the partial fractions of the excess of the polynomial over their product.

// A lifter lifts the factors of polynomials of one degree in x.
type lifter[E comparable] struct {
	ring    *finite.Ring[E]
	degree  int
	product runningProduct[E]
}

func newLifter[E comparable](r *finite.Ring[E], degree int) *lifter[E] {
	l := &lifter[E]{ring: r, degree: degree, product: &productByTerms[E]{ring: r}}
	if size := r.Field.Size(); !size.IsInt64() || size.Int64() > int64(degree) {
		l.product = &productByValues[E]{ring: r, nodes: r.RandomNodes(degree), buffer: make([]E, degree)}
	}
	return l
}

// startSeries returns a series with the given first term and lead, whose other coefficients are zero.
func startSeries[E comparable](r *finite.Ring[E], first, lead []E, precision int) series[E] {
	s := series[E](r.Table(precision, len(first)))
	for k, c := range lead {
		s[k][len(first)-1] = c
	}
	copy(s[0], first)
	return s
}

// lift completes the factors, which have their first terms and their leads. It reports whether those are coprime.
func (l *lifter[E]) lift(product series[E], factors []series[E]) bool {
	r, fractions := l.ring, l.partialFractions(product[0], factors)
	if fractions == nil {
		return false
	}
	all, digits := make([]E, l.degree), make([][]E, len(factors))
	l.product.start(factors)
	for k, wanted := range product {
		excess := r.Sub(wanted, l.product.term(k, wanted[l.degree]))
		if k == 0 || len(excess) == 0 {
			continue
		}
		fractions.Apply(all, excess[:min(len(excess), l.degree)])
		rest := all
		for i, factor := range factors {
			digits[i], rest = rest[:len(factor[0])-1], rest[len(factor[0])-1:]
			copy(factor[k], digits[i])
		}
		l.product.correct(k, digits)
	}
	return true
}

// partialFractions returns the map from an excess to the digits, side by side, or nil if there is none.
func (l *lifter[E]) partialFractions(product []E, factors []series[E]) *finite.Matrix[E] {
	r, fractions, from := l.ring, l.ring.NewMatrix(l.degree, l.degree), 0
	for _, factor := range factors {
		monic, n := r.Monic(factor[0]), len(factor[0])-1
		inverse, coprime := r.InvMod(r.Quo(product, factor[0]), monic)
		if !coprime {
			return nil
		}
		fractions.SetShifts(from, inverse, monic)
		from += n
	}
	return fractions
}
