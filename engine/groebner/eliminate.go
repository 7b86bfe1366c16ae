package groebner

import (
	"context"
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Eliminate returns the reduced grevlex basis of the polynomials in the ideal that are free of the given variables.
// It is as certain as Compute with the same options, whose order it ignores.
func Eliminate(ctx context.Context, ring *poly.Ring, generators []*poly.Poly, variables []int, options Options) (_ []*poly.Poly, err error) {
	defer poly.Guard(&err)
	weights := make([]int, ring.NumVars())
	for _, v := range variables {
		if v < 0 || v >= len(weights) {
			return nil, fmt.Errorf("the ring has no variable number %d to eliminate", v)
		}
		weights[v] = 1
	}
	options.Order = monomial.Weighted(weights, monomial.GrevLex)
	basis, err := Compute(ctx, ring.WithContext(ctx), generators, options)
	if err != nil {
		return nil, err
	}
	return inRing(ring, slices.DeleteFunc(basis.Polys(), func(p *poly.Poly) bool {
		return slices.ContainsFunc(variables, func(v int) bool { return p.Degree(v) > 0 })
	})), nil
}

// Saturate returns the reduced grevlex basis of the polynomials that some power of f multiplies into the ideal.
// That drops the components on which f vanishes. The options are as for Eliminate.
func Saturate(ctx context.Context, generators []*poly.Poly, f *poly.Poly, options Options) (_ []*poly.Poly, err error) {
	defer poly.Guard(&err)
	wider := withNewVariable(f.Ring().WithContext(ctx))
	basis, err := Eliminate(ctx, wider, append(slices.Clone(generators), inverseOf(wider, f)), []int{wider.NumVars() - 1}, options)
	return inRing(f.Ring(), basis), err
}
