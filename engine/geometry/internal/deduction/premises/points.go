package premises

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/auxiliary"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// A definition says that a point is what a term stands for.
type definition struct {
	x    point
	term *model.Term
}

// namePoints lets the terms that define points stand for them.
func (r *reader) namePoints(statements []*model.Term) (definitions []definition) {
	for _, t := range statements {
		if t.Op == "center" && len(t.Args) == 2 {
			t = model.Apply("eq", t.Args[1], model.Apply("center_of", t.Args[0]))
		}
		for i := 0; i < 2 && t.Op == "eq" && len(t.Args) == 2; i++ {
			x, isPoint := r.points[r.id(t.Args[i])]
			if term := t.Args[1-i]; isPoint && t.Args[i].Op == "" && term.Op != "" {
				definitions = append(definitions, definition{x, term})
				if _, named := r.points[r.id(term)]; !named {
					r.points[r.id(term)] = x
				}
			}
		}
	}
	return definitions
}

// point returns the point that a term stands for. A simple one that has no name is added to the figure.
func (r *reader) point(t *model.Term) (point, bool) {
	if p, found := r.points[r.id(t)]; found {
		return p, true
	}
	var form *auxiliary.Form
	switch t.Op {
	case "intersection":
		return r.crossing(t)
	case "center_of":
		if len(t.Args) != 1 {
			return 0, false
		}
		return r.centre(r.curve(t.Args[0]), true)
	case "midpoint":
		form = auxiliary.Midpoint
	case "reflection":
		form = auxiliary.Mirror
	default:
		return 0, false
	}
	p, ok := r.pointsOf(t, 2)
	if !ok {
		return 0, false
	}
	return r.imply(t, form.Of(p...).Place(r.Figure))
}

func (r *reader) imply(t *model.Term, k auxiliary.Construction) (point, bool) {
	if len(r.Figure) == fact.MaxPoints || !(fact.Norm(k.At) < 1e6) {
		return 0, false
	}
	x := point(len(r.Figure))
	r.points[r.id(t)], r.Figure, r.Implied = x, append(r.Figure, k.At), append(r.Implied, k)
	r.give(k.States(nil, r.Figure, x)...)
	return x, true
}

// crossing returns the point that is on two lines.
func (r *reader) crossing(t *model.Term) (point, bool) {
	if len(t.Args) != 2 {
		return 0, false
	}
	l, m := r.curve(t.Args[0]), r.curve(t.Args[1])
	if !l.straight || !m.straight {
		return 0, false
	}
	if i := slices.IndexFunc(l.on, func(p point) bool { return slices.Contains(m.on, p) }); i >= 0 {
		return l.on[i], true
	}
	s, first := r.segment(l)
	u, second := r.segment(m)
	if !first || !second {
		return 0, false
	}
	x, ok := r.imply(t, auxiliary.Crossing(r.Figure, auxiliary.OnLine.Of(s[:]...), auxiliary.OnLine.Of(u[:]...)))
	if ok {
		l.put(x)
		m.put(x)
	}
	return x, ok
}

// pointsOf returns the arguments of a term, if they are so many points, or any number if that is negative. A segment
// stands for its ends, and a corner for its three points.
func (r *reader) pointsOf(t *model.Term, count int) (points []point, ok bool) {
	for _, arg := range t.Args {
		if arg = r.resolved(arg); arg.Op == "corner" || arg.Op == "endpoints" || arg.Op == "segment" && len(t.Args) == 1 {
			inner, ok := r.pointsOf(arg, -1)
			if points = append(points, inner...); !ok {
				return nil, false
			}
			continue
		}
		p, ok := r.point(arg)
		if points = append(points, p); !ok {
			return nil, false
		}
	}
	return points, count < 0 || len(points) == count
}

// locate puts a point on the curves of its definition.
func (r *reader) locate(x point, t *model.Term) {
	switch {
	case (t.Op == "intersection" || t.Op == "other_intersection") && len(t.Args) >= 2:
		r.curve(t.Args[0]).put(x)
		r.curve(t.Args[1]).put(x)
	case t.Op == "foot" && len(t.Args) == 2:
		r.curve(t.Args[1]).put(x)
		r.curve(model.Apply("perpline", t.Args...)).put(x)
		r.touch(x, t.Args[0], r.curve(t.Args[1]))
	case t.Op == "center_of" && len(t.Args) == 1:
		r.curve(t.Args[0])
	}
}

// touch puts the foot from a circle's centre on the circle, if the line is defined as one of its tangents.
func (r *reader) touch(foot point, from *model.Term, l *curve) {
	p, ok := r.point(from)
	if !ok || !slices.Contains([]string{"outer_tangent", "inner_tangent", "radical_axis"}, l.Op) {
		return
	}
	for _, arg := range l.Args {
		o := r.curve(arg)
		if centre, named := r.centre(o, false); l.Op != "radical_axis" && named && centre == p {
			o.put(foot)
		} else if l.Op == "radical_axis" && o.Op == "inscribed_circle" && len(o.Args) == 2 && r.curve(o.Args[1]) == r.curve(l.Args[0]) {
			o.put(foot)
			r.curve(o.Args[1]).put(foot)
		}
	}
}

// definition returns the facts that say that a point is what a term stands for, and whether they say all of it.
func (r *reader) definition(x point, t *model.Term) (facts []fact.Fact, complete bool) {
	of := func(patterns string, count int) []fact.Fact {
		p, ok := r.pointsOf(t, count)
		if !ok {
			return nil
		}
		return stated(patterns, append([]point{x}, p...)...)
	}
	switch t.Op {
	case "midpoint":
		facts = of("midp xab", 2)
		return facts, facts != nil
	case "orthocenter":
		facts = of("perp ax bc, perp bx ca, perp cx ab", 3)
		return facts, facts != nil
	case "incenter", "excenter":
		return of("eqangle ab ax ax ac, eqangle bc bx bx ba, eqangle ca cx cx cb", 3), false
	case "translation":
		return of("para ax bc, para ab xc, cong ax bc, cong ab xc", 3), false
	case "center_of_gravity":
		return r.centroid(x, t), false
	case "reflection":
		if facts = of("midp bax", 2); facts != nil || len(t.Args) != 2 {
			return facts, facts != nil
		}
		return r.reflection(x, t.Args[0], r.curve(t.Args[1])), false
	case "rotation", "dilation":
		return r.spiral(x, t), false
	}
	return nil, false
}

// stated returns patterns in the letters x, a, b, c, d, for some points.
func stated(patterns string, points ...point) (facts []fact.Fact) {
	letters := fact.Letters("xabcd")
	for _, pattern := range letters.Facts(patterns) {
		facts = append(facts, pattern.At(points))
	}
	return facts
}

func (r *reader) centroid(x point, t *model.Term) (facts []fact.Fact) {
	for i := 0; i < 3 && len(t.Args) == 3; i++ {
		b, c := t.Args[(i+1)%3], t.Args[(i+2)%3]
		if _, named := r.points[r.id(model.Apply("midpoint", c, b))]; named {
			b, c = c, b
		}
		if p, ok := r.pointsOf(model.Apply("median", t.Args[i], model.Apply("midpoint", b, c)), 2); ok {
			facts = append(facts, fact.New(fact.Collinear, p[0], x, p[1]))
		}
	}
	return facts
}

func (r *reader) reflection(x point, of *model.Term, mirror *curve) (facts []fact.Fact) {
	a, ok := r.point(of)
	if !ok {
		return nil
	}
	if mirror.round {
		if o, ok := r.centre(mirror, false); ok && len(mirror.on) > 0 {
			return stated("coll bax, eqratio ba bc bc bx", x, a, o, mirror.on[0])
		}
		return nil
	}
	for _, p := range mirror.on {
		facts = append(facts, fact.New(fact.Equal, p, a, p, x))
	}
	if ends, ok := r.pointsOf(mirror.Term, 2); ok && mirror.Op == "perpbisector" {
		facts = append(facts, stated("cong ab xc, cong ac xb", x, a, ends[0], ends[1])...)
	}
	if d, ok := r.direction(mirror, nil); ok {
		facts = append(facts, d.turned(quarter).along(a, x))
	}
	return facts
}

// spiral describes a rotation or a dilation by a constant.
func (r *reader) spiral(x point, t *model.Term) []fact.Fact {
	if len(t.Args) != 3 {
		return nil
	}
	p, ok := r.pointsOf(model.Apply(t.Op, t.Args[:2]...), 2)
	if !ok {
		return nil
	}
	a, o := p[0], p[1]
	if t.Op == "rotation" {
		turn := newSum()
		turn.add(o, x, -1)
		turn.add(o, a, 1)
		facts := []fact.Fact{fact.New(fact.Equal, o, a, o, x)}
		if r.addAngle(turn, t.Args[2], big.NewRat(1, 1)) {
			facts = append(facts, slices.DeleteFunc(turn.angleFacts(), func(f fact.Fact) bool { return f.Kind == fact.AngleSum })...)
		}
		return facts
	}
	facts := []fact.Fact{fact.New(fact.Collinear, o, a, x)}
	if q := constant(t.Args[2]); q != nil {
		if square, ok := fact.FractionOf(q.Mul(q, q)); ok {
			facts = append(facts, fact.NewRatio(o, x, o, a, square))
		}
	}
	return facts
}
