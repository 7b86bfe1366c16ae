package deduction

import (
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

var relations = map[fact.Kind]string{
	fact.Collinear: "are_on_line", fact.Concyclic: "are_on_circle", fact.Midpoint: "is_midpoint", fact.Same: "eq",
	fact.Similar: "similar", fact.SimilarReversed: "similar", fact.Congruent: "congruent", fact.CongruentReversed: "congruent",
}

// statement returns a fact as a term.
func (w *writer) statement(f *fact.Fact) *model.Term {
	var points, lines []*model.Term
	for _, p := range f.Points() {
		points = append(points, model.Named(w.Names[p]))
	}
	if !f.Kind.IsEquation() {
		return model.Apply(relations[f.Kind], points...)
	}
	for ends := range slices.Chunk(points, 2) {
		lines = append(lines, model.Apply("line_through", ends...))
	}
	switch angle := model.Apply("line_angle", lines[:2]...); f.Kind {
	case fact.Parallel:
		return model.Apply("parallel", lines...)
	case fact.Perpendicular:
		return model.Apply("perpendicular", lines...)
	case fact.Angle:
		return model.Apply("eq", angle, model.Apply("times", model.Number(f.Value.Rat()), model.Apply("pi")))
	case fact.AngleSum:
		sum := model.Apply("plus", angle, model.Apply("line_angle", lines[2:4]...))
		if f.P[8] != f.P[9] {
			sum.Args = append(sum.Args, model.Apply("line_angle", lines[4:]...))
		}
		return model.Apply("eq", sum, model.Apply("times", model.Number(f.Value.Rat()), model.Apply("pi")))
	case fact.EqualAngles:
		return model.Apply("eq", angle, model.Apply("line_angle", lines[2:]...))
	}
	return w.lengthStatement(f)
}

// lengthStatement returns an equation between two products or two sums.
func (w *writer) lengthStatement(f *fact.Fact) *model.Term {
	system := f.System()
	if f.Kind == fact.Ratio {
		system = fact.Squares
	}
	e, _ := f.Equation(system)
	op := map[bool]string{true: "times", false: "plus"}[system == fact.Ratios]
	sides := []*model.Term{model.Apply(op), model.Apply(op)}
	for _, t := range e.Terms() {
		side, part := sides[0], model.Apply("distance", model.Named(w.Names[t.Segment[0]]), model.Named(w.Names[t.Segment[1]]))
		if t.Times < 0 {
			side, t.Times = sides[1], -t.Times
		}
		if system == fact.Squares {
			part = model.Apply("power", part, model.Number(big.NewRat(2, 1)))
		}
		if t.Times > 1 {
			part = model.Apply("times", model.Number(big.NewRat(t.Times, 1)), part)
		}
		side.Args = append(side.Args, part)
	}
	for i, side := range sides {
		if len(side.Args) == 1 {
			sides[i] = side.Args[0]
		}
	}
	return model.Apply("eq", sides...)
}

// thesis writes a goal that is more than one fact: in one word or formula if there is one, and else fact by fact.
func (w *writer) thesis() string {
	t, goals := w.assertion.Thesis, w.reading.Goals
	var parts []string
	if (t.Op == "are_on_line" || t.Op == "are_on_circle") && !slices.ContainsFunc(t.Args, func(arg *model.Term) bool { return arg.Op != "" }) {
		for _, arg := range t.Args {
			parts = append(parts, arg.Name)
		}
		return goals[0].Kind.String() + " " + strings.Join(parts, " ")
	}
	if f, g := &goals[0], &goals[len(goals)-1]; len(goals) == 2 && f.Kind == fact.Equal && g.Kind == fact.Equal && [3]fact.Point(f.P[:3]) == [3]fact.Point(g.P[:3]) && f.P[0] == f.P[2] {
		return strings.Join([]string{"circle", w.Names[f.P[0]], w.Names[f.P[1]], w.Names[f.P[3]], w.Names[g.P[3]]}, " ")
	}
	for i := range goals {
		parts = append(parts, w.goal(&goals[i]))
	}
	return strings.Join(parts, "; ")
}

// goal writes a fact as the assertion has it.
func (w *writer) goal(f *fact.Fact) string {
	if text := w.reading.Origins[f.Key()].Formula; text != "" {
		return text
	}
	return w.Goal(f)
}
