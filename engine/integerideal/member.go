package integerideal

import (
	"context"
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Lift decides whether all targets lie in the ideal of the generators. If they do, the cofactors have integer
// coefficients and have been multiplied out. If not, the remainders are those over Q if one of them is not zero,
// and otherwise those on division by the strong basis.
func Lift(ctx context.Context, ring *poly.Ring, generators, targets []*poly.Poly) (_ groebner.Membership, err error) {
	defer poly.Guard(&err)
	overQ, err := groebner.Lift(ctx, ring, generators, targets)
	hasFraction := func(p *poly.Poly) bool { return p.Denominator().BitLen() > 1 }
	if err != nil || !overQ.Holds || !slices.ContainsFunc(slices.Concat(overQ.Cofactors...), hasFraction) {
		return overQ, err
	}
	// Cofactors swell, so they are followed only once it is known that they exist.
	if membership := search(ctx, ring, generators, targets, false); !membership.Holds {
		return membership, nil
	}
	membership := search(ctx, ring, generators, targets, true)
	for i, cofactors := range membership.Cofactors {
		rest := targets[i].In(ring.WithContext(ctx))
		for j, cofactor := range cofactors {
			rest = rest.Sub(cofactor.Mul(generators[j]))
		}
		if !rest.IsZero() || slices.ContainsFunc(cofactors, hasFraction) {
			return groebner.Membership{}, errors.New("internal error: the cofactors over Z do not multiply out")
		}
	}
	return membership, nil
}

// search grows the basis until the targets reduce to zero, or it is complete.
func search(ctx context.Context, ring *poly.Ring, generators, targets []*poly.Poly, withCofactors bool) groebner.Membership {
	c := newComputation(ctx, ring, monomial.GrevLex)
	var zeros []*poly.Poly
	if withCofactors {
		zeros = slices.Repeat([]*poly.Poly{c.ring.Zero()}, len(generators))
	}
	for i, p := range generators {
		cofactors := slices.Clone(zeros)
		if withCofactors {
			cofactors[i] = c.ring.One()
		}
		c.insert(c.element(p.In(c.ring), cofactors))
	}
	rests := make([]*element, len(targets))
	for i, p := range targets {
		rests[i] = c.element(p.In(c.ring), zeros)
	}
	for {
		membership := groebner.Membership{Holds: true}
		for i := range rests {
			rests[i] = c.reduce(rests[i], c.elements)
			membership.Holds = membership.Holds && rests[i].IsZero()
			membership.Remainders = append(membership.Remainders, rests[i].Poly)
		}
		if membership.Holds {
			for _, rest := range rests {
				membership.Cofactors = append(membership.Cofactors, c.combine(c.ring.Int(-1), rest, c.ring.Zero(), rest).cofactors)
			}
		}
		if membership.Holds || len(c.pairs) == 0 {
			return membership
		}
		c.step()
	}
}

// InRadical decides whether a power of f lies in the ideal of the generators.
func InRadical(ctx context.Context, generators []*poly.Poly, f *poly.Poly) (_ bool, err error) {
	defer poly.Guard(&err)
	if overQ, err := groebner.InRadical(ctx, generators, f); err != nil || !overQ {
		return false, err
	}
	// Over any ring, f is nilpotent modulo the ideal if and only if inverting it leaves the zero ring.
	names, fresh := f.Ring().Names(), "z"
	for slices.Contains(names, fresh) {
		fresh += "'"
	}
	ring := f.Ring().Derive(0, append(slices.Clone(names), fresh)...)
	extended := []*poly.Poly{ring.One().Sub(f.In(ring).Mul(ring.Var(len(names))))}
	for _, p := range generators {
		extended = append(extended, p.In(ring))
	}
	return search(ctx, ring, extended, []*poly.Poly{ring.One()}, false).Holds, nil
}
