package prose

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// wordings has the words for the facts that need no more than their points, which are a, b, c and so on.
var wordings = map[fact.Kind]string{
	fact.Midpoint:          "<a> is the midpoint of <bc>",
	fact.Same:              "<a> and <b> are the same point",
	fact.Similar:           "△<abc> ∼ △<def>",
	fact.SimilarReversed:   "△<abc> ∼ △<def>",
	fact.Congruent:         "△<abc> ≅ △<def>",
	fact.CongruentReversed: "△<abc> ≅ △<def>",
	fact.Parallel:          "<ab> ∥ <cd>",
	fact.Perpendicular:     "<ab> ⊥ <cd>",
}

const alphabet = fact.Letters("abcdefghijkl")

// fact says a fact as a clause.
func (w *Writer) fact(f *fact.Fact) string {
	p := f.Points()
	switch template := wordings[f.Kind]; {
	case f.Kind == fact.Collinear:
		return w.list(p...) + " are collinear"
	case f.Kind == fact.Concyclic:
		return w.list(p...) + " are concyclic"
	case f.Kind == fact.Parallel && (p[0] == p[2] || p[0] == p[3] || p[1] == p[2] || p[1] == p[3]):
		return w.fill("<ab> and <cd> are the same line", alphabet, p)
	case f.Kind == fact.Midpoint || f.Kind == fact.Same:
		return w.fill(template, alphabet, p)
	case f.Kind == fact.Product:
		return w.formula("<ab>/<cd> · <ef>/<gh> · <ij>/<kl> = 1", p)
	case f.Kind == fact.AngleSum:
		var angles []string
		for ; len(p) > 0 && p[0] != p[1]; p = p[4:] {
			angles = append(angles, w.angle([2]point(p), [2]point(p[2:]), nil))
		}
		return formula(strings.Join(angles, " + ") + " = " + degrees(f.Value.Rat()))
	case template != "":
		return w.formula(template, p)
	}
	left, right := sides(f, f.System())
	return formula(w.expression(left, nil) + " = " + w.expression(right, nil))
}

// formula fills a template that is one formula.
func (w *Writer) formula(template string, points []point) string {
	return formula(strings.NewReplacer(formulaStart, "", formulaEnd, "").Replace(w.fill(template, alphabet, points)))
}

var conditionWordings = map[rules.ConditionKind]string{
	rules.Triangle:     "<a>, <b>, <c> are not collinear",
	rules.Crossing:     "<ab> is not parallel to <cd>",
	rules.Off:          "<a> is not on the circle <bcd>",
	rules.SameTurn:     "the triangles <abc> and <def> have the same orientation",
	rules.OppositeTurn: "the triangles <abc> and <def> have opposite orientations",
}

// condition says what a step takes from the figure.
func (w *Writer) condition(k rules.Condition) string {
	place := func(i int) string {
		if real(w.Figure.Corner(k.P[i+1], k.P[i], k.P[i+2])) < 0 {
			return w.fill("<a> is between <b> and <c>", alphabet, k.P[i:])
		}
		return w.fill("<a> is not between <b> and <c>", alphabet, k.P[i:])
	}
	switch k.Kind {
	case rules.Between, rules.Beside:
		return place(0)
	case rules.Alike:
		return place(0) + ", and " + place(3)
	case rules.Even:
		return place(0) + ", " + place(3) + ", and " + place(6)
	case rules.Sharp:
		sort := map[bool]string{true: "acute", false: "obtuse"}[real(w.Figure.Corner(k.P[0], k.P[1], k.P[2])) > 0]
		return w.fill("their angles at <b> and <e> are both "+sort, alphabet, k.P[:])
	}
	return w.fill(conditionWordings[k.Kind], alphabet, k.P[:])
}

// Goal returns a fact in the notation of construction problems.
func (w *Writer) Goal(f *fact.Fact) string {
	var names []string
	for _, p := range f.Points() {
		names = append(names, w.Names[p])
	}
	word, points := f.Kind.String(), strings.Join(names, " ")
	switch f.Kind {
	case fact.Angle:
		return fmt.Sprintf("%s %s %s", word, points, new(big.Rat).Mul(f.Value.Rat(), big.NewRat(180, 1)).RatString())
	case fact.Ratio:
		if root, rational := f.Value.Root(); rational {
			return fmt.Sprintf("rconst %s %s", points, root.Rat().RatString())
		}
		return fmt.Sprintf("%s %s %s", word, points, f.Value.Rat().RatString())
	case fact.Product, fact.SquareSums, fact.MedianSquares, fact.Sum:
		return w.formulaGoal(f)
	}
	return word + " " + points
}

func (w *Writer) formulaGoal(f *fact.Fact) string {
	e, _ := f.Equation(f.System())
	var parts [2][]string
	for _, t := range e.Terms() {
		side, part := 0, fmt.Sprintf("dist(%s,%s)", w.Names[t.Segment[0]], w.Names[t.Segment[1]])
		if t.Times < 0 {
			side, t.Times = 1, -t.Times
		}
		if e.System == fact.Squares {
			part += "^2"
		}
		if t.Times > 1 {
			part = fmt.Sprint(t.Times, "*", part)
		}
		parts[side] = append(parts[side], part)
	}
	sign := map[bool]string{true: "*", false: " + "}[e.System == fact.Ratios]
	return strings.Join(parts[0], sign) + " = " + strings.Join(parts[1], sign)
}
