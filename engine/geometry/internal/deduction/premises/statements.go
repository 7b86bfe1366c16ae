package premises

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// statement returns facts that follow from a statement, and whether it follows from them in turn.
func (r *reader) statement(t *model.Term) (facts []fact.Fact, complete bool) {
	two := len(t.Args) == 2
	switch {
	case t.Op == "are_on_line":
		return r.inRelation(fact.Collinear, 3, t)
	case t.Op == "are_on_circle":
		return r.inRelation(fact.Concyclic, 4, t)
	case t.Op == "is_midpoint" && len(t.Args) >= 2:
		return r.equality(t.Args[0], model.Apply("midpoint", t.Args[1:]...))
	case t.Op == "is_between":
		facts, _ = r.inRelation(fact.Collinear, 3, t)
		return facts, false
	case t.Op == "similar" || t.Op == "congruent":
		return r.triangles(t)
	case t.Op == "are_concurrent" && len(t.Args) == 3:
		return r.onCurve(model.Apply("intersection", t.Args[:2]...), t.Args[2])
	case t.Op == "parallel" && two:
		return r.equality(model.Apply("line_angle", t.Args...), model.Number(new(big.Rat)))
	case t.Op == "perpendicular" && two:
		return r.equality(model.Apply("line_angle", t.Args...), model.Apply("times", model.Number(quarter), model.Apply("pi")))
	case t.Op == "incident" && two:
		if _, first := r.point(t.Args[0]); !first {
			return r.onCurve(t.Args[1], t.Args[0])
		}
		return r.onCurve(t.Args[0], t.Args[1])
	case t.Op == "tangent" && two:
		return r.tangency(r.curve(t.Args[0]), r.curve(t.Args[1]))
	case t.Op == "eq" && two:
		return r.equality(t.Args[0], t.Args[1])
	}
	return nil, false
}

// inRelation says that points are on a line or a circle: the first few with each of the others.
func (r *reader) inRelation(kind fact.Kind, size int, t *model.Term) (facts []fact.Fact, ok bool) {
	listed, ok := r.pointsOf(t, -1)
	var p []point
	for _, q := range listed {
		if !slices.Contains(p, q) {
			p = append(p, q)
		}
	}
	for i := size - 1; i < len(p); i++ {
		facts = append(facts, fact.New(kind, append(slices.Clone(p[:size-1]), p[i])...))
	}
	return facts, ok && facts != nil
}

// triangles takes from the figure whether two triangles have the same orientation.
func (r *reader) triangles(t *model.Term) ([]fact.Fact, bool) {
	p, ok := r.pointsOf(t, 6)
	if !ok {
		return nil, false
	}
	direct, reversed := fact.New(fact.Similar, p...), fact.New(fact.SimilarReversed, p...)
	if t.Op == "congruent" {
		direct.Kind, reversed.Kind = fact.Congruent, fact.CongruentReversed
	}
	if r.Figure.Holds(&direct) {
		return []fact.Fact{direct}, true
	}
	return []fact.Fact{reversed}, true
}

// isPartOfGoal reports whether an earlier goal is a fact, or has it as a reading.
func (r *reader) isPartOfGoal(f fact.Fact) bool {
	return slices.ContainsFunc(r.Goals, func(goal fact.Fact) bool {
		return goal.Key() == f.Key() || slices.ContainsFunc(rules.ReadingsOf(goal.Kind), func(pattern rules.Instance) bool {
			in := pattern.Of(&goal)
			return new(in.Conclusion()).Key() == f.Key()
		})
	})
}

// onCurve returns one fact that says that a point is on a whole line or circle.
func (r *reader) onCurve(p, on *model.Term) ([]fact.Fact, bool) {
	x, ok := r.point(p)
	if !ok || slices.Contains([]string{"segment", "halfline", "arc", "altitude"}, r.resolved(on).Op) {
		return nil, false
	}
	c := r.curve(on)
	known := slices.DeleteFunc(slices.Clone(c.on), func(q point) bool { return q == x })
	if s, ok := r.segment(&curve{on: known, straight: c.straight}); ok {
		return []fact.Fact{fact.New(fact.Collinear, x, s[0], s[1])}, true
	}
	facts := r.incidence(x, c, known)
	// An equation of directed angles does not tell one bisector from the other.
	return facts[:min(1, len(facts))], len(facts) > 0 && (c.round || c.base != nil)
}

// tangency is a right angle, or a line through two centres, at a common point.
func (r *reader) tangency(a, b *curve) ([]fact.Fact, bool) {
	if a.round && !b.round {
		a, b = b, a
	}
	common := slices.IndexFunc(a.on, func(p point) bool { return slices.Contains(b.on, p) })
	o, centred := r.centre(b, common >= 0)
	if common < 0 || !centred {
		return nil, false
	}
	if w, ok := r.centre(a, true); ok && a.round {
		return []fact.Fact{fact.New(fact.Collinear, o, w, a.on[common])}, true
	}
	if d, ok := r.direction(a, nil); ok {
		return []fact.Fact{d.turned(quarter).along(o, a.on[common])}, true
	}
	return nil, false
}

func (r *reader) equality(s, t *model.Term) ([]fact.Fact, bool) {
	for _, sides := range [][2]*model.Term{{s, t}, {t, s}} {
		x, ok := r.points[r.id(sides[0])]
		if y, named := r.points[r.id(sides[1])]; ok && named && x != y {
			return []fact.Fact{fact.New(fact.Same, x, y)}, true
		} else if ok && sides[0].Op == "" {
			return r.definition(x, sides[1])
		}
	}
	if model.Uses(model.Apply("eq", s, t), "line_angle", "angle", "unsigned_angle") {
		return r.angleEquation(s, t)
	}
	return r.lengthEquation(s, t)
}
