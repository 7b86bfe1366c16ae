package proof

import (
	"math"
	"math/cmplx"

	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// conditionBudget is the work that may go into a condition that the proof did not have to compute.
const conditionBudget = 1 << 19

// fewConditions leaves out each condition whose polynomial has only factors that earlier ones exclude.
func (x *exploration) fewConditions() []conditions.Condition {
	values := map[*construction.Condition][][]factored.Value{} // for each branch
	for _, k := range conditions.Relevant(x.Construction, x.live) {
		x.field.Budget = x.field.Work + conditionBudget
		if !x.isAvailable(k.Nodes...) || guard(func() { values[k] = x.norms(k) }) != nil {
			delete(values, k)
		}
	}
	excluded := make([]map[int]bool, len(x.branches))
	for i, b := range x.branches {
		excluded[i] = map[int]bool{}
		// A parameter that is a direction is never zero.
		for v := range x.variables {
			excluded[i][v] = len(b.figures) > 0 && math.Abs(cmplx.Abs(b.figures[0].at[v])-1) < 1e-9
		}
	}
	return conditions.State(x.Construction, x.live, func(k *construction.Condition) (adds bool) {
		for i, norms := range values[k] {
			for _, norm := range norms {
				for _, power := range x.field.Powers(norm) {
					adds = adds || power.Exponent > 0 && !excluded[i][power.Factor]
					excluded[i][power.Factor] = true
				}
			}
		}
		if k.Denied.Op == "eq" && len(x.Frame) == 2 && conditions.Key(k.Denied) == conditions.Key(model.Apply("eq", x.Frame[0].Term, x.Frame[1].Term)) {
			return true
		}
		return adds || values[k] == nil
	})
}

// norms returns on each branch rational functions of the parameters that vanish wherever a condition fails.
func (x *exploration) norms(k *construction.Condition) (norms [][]factored.Value) {
	for _, b := range x.branches {
		var some []factored.Value
		for _, n := range k.Nodes {
			some = append(some, b.Norm(b.Value(n)))
		}
		norms = append(norms, some)
	}
	return norms
}
