package parametric

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Eliminate returns the reduced grevlex basis of the polynomials in the ideal that are free of the given unknowns.
// It is as certain as Compute with the same options, whose order it ignores.
func Eliminate(ctx context.Context, ring *poly.Ring, parameters int, generators []*poly.Poly, unknowns []int, options groebner.Options) (monic []poly.Fraction, err error) {
	defer poly.Guard(&err)
	weights := make([]int, max(0, ring.NumVars()-parameters))
	for _, v := range unknowns {
		if v < 0 || v >= len(weights) {
			return nil, fmt.Errorf("the ring has no unknown number %d to eliminate", v)
		}
		weights[v] = 1
	}
	options.Order = monomial.Weighted(weights, monomial.GrevLex)
	found := complete(ring.WithContext(ctx), parameters, generators, options)
	for _, p := range found.polys {
		// The first word of a monomial is its weight.
		if p.Lead[0] == 0 {
			monic = append(monic, found.space.monic(p).In(ring))
		}
	}
	return monic, nil
}

// Saturate returns the reduced grevlex basis of the polynomials that some power of f multiplies into the ideal.
// The options are as for Eliminate.
func Saturate(ctx context.Context, parameters int, generators []*poly.Poly, f *poly.Poly, options groebner.Options) (_ []poly.Fraction, err error) {
	defer poly.Guard(&err)
	ring := f.Ring()
	// No other name is as long.
	inverse := "1/" + strings.Join(ring.Names(), "")
	wider := ring.WithContext(ctx).Derive(ring.Characteristic(), append([]string{inverse}, ring.Names()...)...)
	relation := wider.Var(0).Mul(f.In(wider)).Sub(wider.One())
	basis, err := Eliminate(ctx, wider, parameters, append(slices.Clone(generators), relation), []int{0}, options)
	for i, p := range basis {
		basis[i] = p.In(ring)
	}
	return basis, err
}
