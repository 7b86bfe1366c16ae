package solve

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/poly"
)

// solveLinear reads the general solution off the reduced basis, which is the reduced echelon form.
func (s *solver) solveLinear(system System) *Result {
	ring := system.Ring
	basis := must(groebner.Compute(s.ctx, ring, system.Equations, s.basisOptions()))
	if basis.IsOne() {
		return none()
	}
	bound := map[int]*poly.Poly{}
	for _, p := range basis.Polys() {
		v := p.Vars()[0]
		bound[v] = ring.Var(v).Sub(p)
	}
	r, values := &Result{Listed: true}, make([]*Value, ring.NumVars())
	for _, p := range system.NonZero {
		if p = p.SubstituteAll(bound).SquareFreePart(); p.IsZero() {
			return none()
		} else if !p.IsConstant() && !slices.ContainsFunc(r.NonZero, p.Equal) {
			r.NonZero = append(r.NonZero, p)
		}
	}
	for v := range values {
		if bound[v] == nil {
			r.Free, values[v] = append(r.Free, v), &Value{linear: ring.Var(v)}
		} else if q, constant := bound[v].Constant(); constant {
			values[v] = rationalValue(q)
		} else {
			values[v] = &Value{linear: bound[v]}
		}
	}
	r.Dimension, r.Extent, r.Solutions = len(r.Free), len(r.Free), [][]*Value{values}
	return r
}
