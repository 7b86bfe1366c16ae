package ordering

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/newton"
	"github.com/omcas/omcas/engine/internal/steps"
)

// Some figures have an order only if a line comes before its points: a common tangent before the points of contact, or the arm
// of an angle before the vertex that is on it. The lines are then objects too, with the constraints that follow for them.

// WithJoins returns a planner that has further lines, or nil if none may be of use. The figure tells which points are distinct.
func (p *Planner) WithJoins(f newton.Figure) *Planner {
	wider, posed := *p, p.constraints[:p.own]
	index := func(t *steps.Term) int {
		return slices.IndexFunc(p.Objects, func(o model.Object) bool { return o.Name == t.Name })
	}
	wider.areDistinct = func(a, b *steps.Term) bool { return !p.Coincide(f, index(a), index(b)) }
	if wider.joins = usefulJoins(posed, wider.areDistinct); wider.joins == nil {
		return nil
	}
	wider.constraints = slices.Concat(p.constraints, steps.Consequences(posed, wider.joins, wider.areDistinct))
	if len(wider.constraints) > maxConstraints {
		return nil
	}
	s := *p.posed
	for _, o := range p.Objects {
		s.Order = append(s.Order, steps.Name(o.Name))
	}
	s.Order, s.Also, s.Excluded = append(s.Order, wider.joins...), wider.constraints[p.own:], wider.conditionsFor(wider.joins)
	a := Apply(&model.Assertion{Objects: p.Objects}, &s)
	var err error
	if wider.System, err = newton.New(p.ctx, a, a.Given); err != nil {
		return nil
	}
	return &wider
}

// usefulJoins returns the lines that have many points, that have a third point and are the arm of an angle, or that touch two circles.
func usefulJoins(constraints []*steps.Term, areDistinct func(p, q *steps.Term) bool) (joins []*steps.Term) {
	lines := steps.LinesIn(constraints...)
	candidates := slices.Concat(lines, slices.DeleteFunc(slices.Clone(constraints), func(t *steps.Term) bool { return t.Op != "are_on_line" }))
	done := map[string]bool{}
	for _, t := range candidates {
		if len(t.Args) < 2 || t.Args[0].Name == "" || t.Args[1].Name == "" || !areDistinct(t.Args[0], t.Args[1]) {
			continue
		}
		join := steps.Apply(steps.Join, t.Args[:2]...)
		if done[steps.LineName(join)] {
			continue
		}
		points := steps.PointsOnJoin(join, constraints, areDistinct)
		for _, p := range points {
			for _, q := range points {
				done[steps.LineName(steps.Apply(steps.Join, p, q))] = true
			}
		}
		tangents := slices.DeleteFunc(steps.Consequences(constraints, []*steps.Term{join}, areDistinct), func(t *steps.Term) bool { return t.Op != "tangent" })
		if len(points) > 3 || len(points) == 3 && t.Op == "line_through" || len(tangents) > 1 {
			joins = append(joins, join)
		}
	}
	return joins
}

// fixesJoin reports whether a constraint puts one of its own two points on a join of an order.
func fixesJoin(t *steps.Term, order []*steps.Term) bool {
	return t.Op == "incident" && slices.ContainsFunc(order, func(join *steps.Term) bool {
		return join.Op == steps.Join && join.String() == t.Args[1].String() && slices.Contains(join.Mentions(), t.Args[0].Name)
	})
}

// conditionsFor returns the coincidences that must be denied for the joins among some terms to have their points. It spells out
// that the lines which they stand for exist, for no step will ask for that.
func (p *Planner) conditionsFor(items []*steps.Term) (excluded []*steps.Term) {
	joins := slices.DeleteFunc(slices.Clone(items), func(t *steps.Term) bool { return t.Op != steps.Join })
	if len(joins) == 0 {
		return nil
	}
	steps.Consequences(p.constraints[:p.own], joins, func(a, b *steps.Term) bool {
		if p.areDistinct(a, b) {
			excluded = append(excluded, steps.Apply("eq", a, b))
		}
		return p.areDistinct(a, b)
	})
	for _, join := range joins {
		points := steps.Apply("and", steps.PointsOnJoin(join, p.constraints[:p.own], p.areDistinct)...).Mentions()
		for _, line := range steps.LinesIn(p.constraints[:p.own]...) {
			if slices.Contains(points, line.Args[0].Name) && slices.Contains(points, line.Args[1].Name) {
				excluded = append(excluded, steps.Apply("eq", line.Args...))
			}
		}
	}
	return steps.Fewest(excluded)
}

// WithLines adds the joins to a drawing of the posed objects.
func (p *Planner) WithLines(drawing []model.Object) []model.Object {
	return withLines(drawing, p.joins)
}
