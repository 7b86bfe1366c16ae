package thm

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// maxPoints bounds the statements that get a figure.
const maxPoints = 64

// A fact is what a line with a constraint word says in the terms of plangeo.
type fact struct {
	statement openmath.Object
	points    []string
	// triangle says, for cyclic, that its first points are not on a line. The word holds on a line, and are_on_circle does not.
	triangle openmath.Object
	negated  bool
}

// factOf returns the meaning of a word for some points.
func factOf(w *word, points []vector, negated bool) *fact {
	f, apply := &fact{negated: negated}, symbol.Apply
	var p []openmath.Object
	for _, point := range points {
		name := strings.TrimSuffix(point.x.(*openmath.Variable).Name, "_x")
		f.points, p = append(f.points, name), append(p, openmath.Var(name))
	}
	line := func(i, j int) openmath.Object { return apply("line_through", p[i], p[j]) }
	length := func(i int) openmath.Object { return apply("distance", p[i], p[i+1]) }
	square := func(i int) openmath.Object { return apply("power", length(i), openmath.Int(2)) }
	switch w.name() {
	case "para":
		f.statement = apply("parallel", line(0, 1), line(2, 3))
	case "perp":
		f.statement = apply("perpendicular", line(0, 1), line(2, 3))
	case "intersect":
		f.statement = apply("and", apply("are_on_line", p[0], p[1], p[2]), apply("are_on_line", p[0], p[3], p[4]))
	case "len":
		f.statement = apply("eq", length(0), length(2))
	case "sumsq":
		f.statement = apply("eq", apply("plus", square(0), square(2)), square(4))
	case "angle":
		f.statement = apply("eq", apply("line_angle", line(1, 0), line(1, 2)), apply("line_angle", line(4, 3), line(4, 5)))
	case "cyclic":
		f.statement, f.triangle = apply("are_on_circle", p...), apply("not", apply("are_on_line", p[:3]...))
	default:
		f.statement = apply(map[string]string{"line": "are_on_line", "mid": "is_midpoint", "same": "eq"}[w.name()], p...)
	}
	if negated {
		f.statement = apply("not", f.statement)
	}
	return f
}

// assertion returns the statement as a plangeo assertion, or nil unless it is all in words and leaves the parameters open.
func (s *statement) assertion() openmath.Object {
	if s.declared || len(s.variables.list) > 2*maxPoints {
		return nil
	}
	names := map[string]bool{}
	var sides [2][]openmath.Object
	for i, relations := range [][]openmath.Object{s.given, s.show} {
		for _, relation := range relations {
			f := s.variables.facts[relation]
			if f == nil {
				return nil
			}
			for _, name := range f.points {
				names[name] = true
			}
			// Points on a line are no counterexample: they meet cyclic as a conclusion, and fail its negation as a hypothesis.
			if isConclusion := i == 1; f.triangle != nil && f.negated != isConclusion {
				sides[0] = append(sides[0], f.triangle)
			}
			sides[i] = append(sides[i], f.statement)
		}
		sides[i] = slices.Compact(sides[i])
	}
	var parts []openmath.Object
	for _, v := range s.variables.list {
		if name, isFirst := strings.CutSuffix(v.(*openmath.Variable).Name, "_x"); isFirst && names[name] {
			parts = append(parts, symbol.Apply("point", openmath.Var(name)))
		}
	}
	return symbol.Apply("assertion", symbol.Apply("configuration", append(parts, sides[0]...)...), conjunction(sides[1]))
}
