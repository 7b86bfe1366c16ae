package geometric

import (
	"slices"

	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric/arithmetic"
	"github.com/omcas/omcas/engine/internal/steps"
)

// isConstruction reports whether each constraint of a statement goes to construct an object. If no object has constraints of
// its own, they may be listed in any order, and count right by chance. That is a construction only if it does not collapse.
func (r *reader) isConstruction(s *steps.Statement) (is bool) {
	defer steps.Catch(new(error))
	d := steps.Derive(s, steps.Plan{Strict: true, Poll: r.poll, Answer: func(*steps.Derivation, steps.Question) bool { return false }})
	return !slices.ContainsFunc(d.Events, func(e steps.Event) bool { return e.Kind == steps.Equation }) &&
		(slices.ContainsFunc(s.Objects, func(o steps.Object) bool { return len(o.Given) > 0 }) || !r.collapses(s))
}

// collapses reports whether, on all branches and with every special form taken, a step of a statement is not defined or puts
// a point on an earlier one.
func (r *reader) collapses(s *steps.Statement) (collapsed bool) {
	defer steps.Catch(new(error))
	residues, taken := arithmetic.NewAlgebra[uint64](arithmetic.Residues{}, r.poll), 0
	var points []*steps.Node
	catchUp := func(d *steps.Derivation) {
		for ; taken < len(d.Events) && !collapsed; taken++ {
			switch e := d.Events[taken]; {
			case e.Kind == steps.Need && e.Node != nil && e.Object != "":
				collapsed = residues.IsZero(e.Node)
			case e.Kind == steps.Declared && e.Shape.Kind == steps.Point:
				collapsed = slices.ContainsFunc(points, func(p *steps.Node) bool { return residues.Equal(p, e.Node) })
				points = append(points, e.Node)
			default:
				residues.Parameters = append(residues.Parameters, d.Inputs(e)...)
			}
		}
	}
	catchUp(steps.Derive(s, steps.Plan{Strict: true, Poll: r.poll, Answer: func(d *steps.Derivation, q steps.Question) bool {
		catchUp(d)
		return q.Topic == steps.Form && !slices.ContainsFunc(q.Nodes, func(n *steps.Node) bool { return !residues.IsZero(n) })
	}}))
	return collapsed
}
