// Package ordering finds orders of construction for a configuration that is not a construction as it was posed.
//
// An object can come last if it has no more equations than coordinates. Taking away such objects one after another gives an
// order, from its end. The lines that the constraints draw through two points count as objects, so that a triangle can be
// found from its sides. The count says nothing of whether the equations can be solved; the compiler has to try.
//
// A [Planner] counts in a figure instead, which also copes with constraints that are redundant.
package ordering

import (
	"iter"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/internal/steps"
)

// maxObjects bounds the configurations whose orders are searched.
const maxObjects = 60

var coordinates = map[string]int{steps.Point: 2, steps.Line: 2, steps.Circle: 3, steps.Conic: 5}

// Orders yields orders for a statement. Each begins with another pair of free points, which spend the similarities of the plane.
// There are none unless the posed order has too many equations for some object, for another could only find degenerate figures.
func Orders(s *steps.Statement) iter.Seq[[]*steps.Term] {
	return func(yield func([]*steps.Term) bool) {
		if !isOverdetermined(s) {
			return
		}
		_, constraints, _ := steps.Schedule(s)
		all, terms := *s, map[string]*steps.Term{}
		var points []string
		for _, o := range s.Objects {
			if terms[o.Name] = steps.Name(o.Name); o.Kind == steps.Point {
				points = append(points, o.Name)
			}
			all.Order = append(all.Order, terms[o.Name])
		}
		for _, line := range steps.LinesIn(constraints...) {
			if name := steps.LineName(line); terms[name] == nil {
				terms[name], all.Order = line, append(all.Order, line)
			}
		}
		if len(terms) > maxObjects {
			return
		}
		objects, constraints, _ := steps.Schedule(all.Arranged())
		g := newGraph(constraints)
		for j, second := range points {
			for _, first := range points[:j] {
				var order []*steps.Term
				for _, name := range g.peel(objects, first, second) {
					order = append(order, terms[name])
				}
				if order != nil && !yield(order) {
					return
				}
			}
		}
	}
}

// isOverdetermined reports whether the posed order has too many equations for some object.
func isOverdetermined(s *steps.Statement) bool {
	posed, constraints, given := steps.Schedule(s)
	return slices.ContainsFunc(posed, func(o steps.Object) bool {
		count := 0
		for _, number := range given[o.Name] {
			count += equationsOf(constraints[number-1])
		}
		return count > coordinates[o.Kind]
	})
}

// A graph has a link for each constraint.
type graph []link

type link struct {
	names      []string
	equations  int
	constraint *steps.Term
}

func newGraph(constraints []*steps.Term) (g graph) {
	for _, t := range constraints {
		g = append(g, link{slices.Compact(slices.Sorted(slices.Values(t.Mentions()))), equationsOf(t), t})
	}
	return g
}

func equationsOf(constraint *steps.Term) int {
	switch op := constraint.Op; {
	case constraint.Denied() != nil:
		return 0
	case op == "is_midpoint" || op == "center" || op == "eq" && slices.ContainsFunc(constraint.Args, func(side *steps.Term) bool { return side.Name != "" }):
		return 2
	}
	return 1
}

// peel returns an order that begins with two free points, or nil. It keeps to the given order as far as it can.
func (g graph) peel(objects []steps.Object, first, second string) (order []string) {
	objects = slices.DeleteFunc(slices.Clone(objects), func(o steps.Object) bool { return o.Name == first || o.Name == second })
	if order = g.peelIf(objects, func(graph, string) bool { return true }); len(order) < len(objects) {
		return nil
	}
	return slices.Insert(order, 0, first, second)
}

// peelIf returns an order in which each object passes a test on the links that it has to earlier ones, or nil.
func (g graph) peelIf(objects []steps.Object, passes func(rest graph, name string) bool) (order []string) {
	g, objects, equations := slices.Clone(g), slices.Clone(objects), map[string]int{}
	for len(objects) > 0 {
		clear(equations)
		for _, l := range g {
			for _, name := range l.names {
				equations[name] += l.equations
			}
		}
		i := len(objects) - 1
		for ; equations[objects[i].Name] > coordinates[objects[i].Kind] || !passes(g, objects[i].Name); i-- {
			if i == 0 {
				return nil
			}
		}
		last := objects[i].Name
		order, objects = slices.Insert(order, 0, last), slices.Delete(objects, i, i+1)
		g = slices.DeleteFunc(g, func(l link) bool { return slices.Contains(l.names, last) })
	}
	return order
}

// Apply returns an assertion as it is in the order of its statement, with its drawing.
func Apply(a *model.Assertion, s *steps.Statement) *model.Assertion {
	if s.Order == nil {
		return a
	}
	drawn, twins := map[string][]float64{}, map[string][]string{}
	for _, o := range withLines(a.Objects, s.Order) {
		drawn[o.Name], twins[o.Name] = o.At, o.Twins
	}
	s = s.Arranged()
	arranged := &model.Assertion{Name: a.Name, Given: terms(s.Given...), Thesis: terms(s.Thesis)[0]}
	for _, o := range s.Objects {
		arranged.Objects = append(arranged.Objects, model.Object{Name: o.Name, Kind: model.Kind(o.Kind), At: drawn[o.Name], Twins: twins[o.Name]})
	}
	return arranged
}

// withLines adds to a drawing the lines among some terms, as far as it has their points.
func withLines(drawing []model.Object, items []*steps.Term) []model.Object {
	at := func(point *steps.Term) []float64 {
		return drawing[slices.IndexFunc(drawing, func(o model.Object) bool { return o.Name == point.Name })].At
	}
	for _, t := range items {
		if t.Op == "" {
			continue
		} else if p, q := at(t.Args[0]), at(t.Args[1]); len(p) == 2 && len(q) == 2 && !slices.Equal(p, q) {
			line := []float64{p[1] - q[1], q[0] - p[0], p[0]*q[1] - q[0]*p[1]}
			drawing = append(slices.Clip(drawing), model.Object{Name: steps.LineName(t), Kind: model.Line, At: line})
		}
	}
	return drawing
}

func terms(list ...*steps.Term) (converted []*model.Term) {
	for _, t := range list {
		converted = append(converted, &model.Term{Op: t.Op, Args: terms(t.Args...), Name: t.Name, Number: t.Number})
	}
	return converted
}
