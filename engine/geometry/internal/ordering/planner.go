package ordering

import (
	"context"
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/newton"
	"github.com/omcas/omcas/engine/internal/steps"
)

// Counting equations goes wrong where constraints are redundant, and takes no notice of degenerate components. A planner
// counts by the rank of the gradients in a figure instead. It too finds an order from its end. Taking an object away loses
// nothing if the constraints that do not go into its step are implied by the rest; those are spare. If no object can be
// taken away without a loss, a spare constraint becomes a tie: an equation among the freedoms of the construction.
//
// A random choice among the objects gives many orders, which are ranked by a rough estimate of their degrees.

// A Planner finds orders for the figures of one assertion. Its methods abort, in the sense of poly.Guard.
type Planner struct {
	*newton.System
	ctx   context.Context
	posed *steps.Statement
	// constraints has the posed ones, which number own, and then some that follow from them.
	constraints []*steps.Term
	own         int
	// joins are the lines that come after the posed objects, and areDistinct tells which points the figure has apart.
	joins       []*steps.Term
	areDistinct func(p, q *steps.Term) bool
}

// A Plan is an order of construction.
type Plan struct {
	// Statement has the order, unless the posed statement is a construction as it stands.
	Statement *steps.Statement
	// Ties counts the freedoms that the construction has and the figure has not.
	Ties int

	steps []step
	// numbers has, for each constraint of the statement, its number among those of the planner.
	numbers []int
	cost    float64
}

// NewPlanner returns a planner for an assertion and its statement. It is an error if package newton cannot solve it.
func NewPlanner(ctx context.Context, a *model.Assertion, s *steps.Statement) (p *Planner, err error) {
	p = &Planner{ctx: ctx, posed: s}
	_, p.constraints, _ = steps.Schedule(s)
	p.own = len(p.constraints)
	for _, t := range p.constraints[:p.own] {
		p.constraints = append(p.constraints, partsOf(t)...)
	}
	if len(p.constraints) > maxConstraints {
		return nil, fmt.Errorf("there are more than %d constraints", maxConstraints)
	}
	p.System, err = newton.New(ctx, a, terms(p.constraints...))
	return p, err
}

const (
	maxConstraints = 400
	// maxOnCurve bounds the points of one statement among which all parts are taken. Each further one goes with the first few.
	maxOnCurve = 8
)

// partsOf returns what a statement that many points are on a line or a circle says of each three or four of them.
func partsOf(t *steps.Term) (parts []*steps.Term) {
	size := map[string]int{"are_on_line": 3, "are_on_circle": 4}[t.Op]
	if size == 0 || len(t.Args) <= size {
		return nil
	}
	for chosen := range set(1) << min(len(t.Args), maxOnCurve) {
		if chosen.size() == size {
			var points []*steps.Term
			for i, point := range t.Args {
				if chosen.has(i) {
					points = append(points, point)
				}
			}
			parts = append(parts, steps.Apply(t.Op, points...))
		}
	}
	for _, point := range t.Args[min(len(t.Args), maxOnCurve):] {
		parts = append(parts, steps.Apply(t.Op, append(slices.Clone(t.Args[:size-1]), point)...))
	}
	return parts
}

// Tied returns the numbers of the spare constraints that do not follow from those before them, near a figure.
func (p *Planner) Tied(plan *Plan, f newton.Figure) (tied []int) {
	var span newton.Span
	var known set
	bonds := p.bondsAt(f)
	for _, st := range plan.steps {
		known |= 1 << st.object
		for _, spare := range []bool{false, true} {
			for _, b := range bonds {
				number := slices.Index(plan.numbers, b.number) + 1
				if number == 0 || !b.objects.has(st.object) || b.objects&^known != 0 || spare != slices.Contains(plan.Statement.Spare, number) {
					continue
				}
				before := len(span)
				if span = span.With(b.normals...); spare && len(span) > before {
					tied = append(tied, number)
				}
			}
		}
	}
	return tied
}
