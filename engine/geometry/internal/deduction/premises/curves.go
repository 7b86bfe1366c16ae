package premises

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/auxiliary"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// A curve is a line or a circle with the points on it. Those that define it come first.
type curve struct {
	*model.Term
	on []point
	// A line may be defined as parallel or perpendicular to another, its base.
	base          *curve
	perpendicular bool
	// A curve that is neither, like a conic, gives no facts.
	straight, round bool
}

func (c *curve) put(points ...point) {
	for _, p := range points {
		if !slices.Contains(c.on, p) {
			c.on = append(c.on, p)
		}
	}
}

// curve returns the curve that a term stands for, or is a part of.
func (r *reader) curve(t *model.Term) *curve {
	if t = r.resolved(t); t.Op == "arc" && len(t.Args) > 0 {
		return r.curve(t.Args[0])
	}
	if c := r.curves[r.id(t)]; c != nil {
		return c
	}
	c := &curve{Term: t, straight: r.kinds[t.Name] == model.Line || slices.Contains(lines, t.Op)}
	c.round = r.kinds[t.Name] == model.Circle || slices.Contains(circles, t.Op)
	r.curves[r.id(t)], r.order = c, append(r.order, c)
	through := func(terms ...*model.Term) {
		p, _ := r.pointsOf(model.Apply("through", terms...), -1)
		c.put(p...)
	}
	switch n := len(t.Args); {
	case model.IsJoin(t) || t.Op == "circle_through" || t.Op == "circle_on_diameter":
		for _, arg := range t.Args {
			through(arg)
		}
	case t.Op == "circle_around" && n == 2:
		through(t.Args[1])
	case (t.Op == "perpline" || t.Op == "altitude" || t.Op == "parallel_line") && n == 2:
		through(t.Args[0])
		c.base, c.perpendicular = r.curve(t.Args[1]), t.Op != "parallel_line"
	case t.Op == "perpbisector" && n == 2:
		c.base, c.perpendicular = r.curve(model.Apply("line_through", t.Args...)), true
	case t.Op == "bisector" || t.Op == "external_bisector" || t.Op == "trisector":
		if p, ok := r.pointsOf(t, 3); ok {
			c.put(p[1])
		}
	case t.Op == "reflection" && n == 2:
		original, mirror := r.curve(t.Args[0]), r.curve(t.Args[1])
		c.straight, c.round = original.straight && !mirror.round, original.round && !mirror.round
		c.put(slices.DeleteFunc(slices.Clone(original.on), func(p point) bool { return !slices.Contains(mirror.on, p) })...)
	case (t.Op == "translation" || t.Op == "rotation" || t.Op == "dilation") && n > 0:
		c.straight, c.round = r.curve(t.Args[0]).straight, r.curve(t.Args[0]).round
	}
	return c
}

var (
	circles = []string{"circle_through", "circle_around", "circle_on_diameter", "inscribed_circle"}
	lines   = []string{
		"line_through", "segment", "halfline", "perpline", "altitude", "parallel_line", "perpbisector", "bisector", "external_bisector",
		"trisector", "polarline", "radical_axis", "outer_tangent", "inner_tangent",
	}
)

// noteIncidence reports whether a statement puts a point on a curve.
func (r *reader) noteIncidence(t *model.Term) bool {
	for i := 0; i < 2 && t.Op == "incident" && len(t.Args) == 2; i++ {
		if p, ok := r.point(t.Args[i]); ok {
			r.curve(t.Args[1-i]).put(p)
			return true
		}
	}
	return false
}

// centre returns that of a circle. If it has no name, it may be added to the figure.
func (r *reader) centre(o *curve, add bool) (point, bool) {
	term := model.Apply("center_of", o.Term)
	switch p, named := r.points[r.id(term)]; {
	case !o.round:
	case named:
		return p, true
	case o.Op == "circle_around" && len(o.Args) == 2:
		return r.point(o.Args[0])
	case add && o.Op == "circle_on_diameter":
		return r.point(model.Apply("midpoint", o.Args...))
	case add && o.Op == "circle_through" && len(o.on) >= 3:
		return r.imply(term, auxiliary.Circumcentre.Of(o.on[:3]...).Place(r.Figure))
	}
	return 0, false
}

// segment returns two points of a line.
func (r *reader) segment(l *curve) (s [2]point, ok bool) {
	for _, p := range l.on {
		if l.straight && !r.Figure.Coincide(l.on[0], p) {
			return [2]point{l.on[0], p}, true
		}
	}
	return s, false
}

// A direction is that of a segment, turned by some half turns.
type direction struct {
	of   [2]point
	turn *big.Rat
}

var quarter = big.NewRat(1, 2)

func (d direction) turned(by *big.Rat) direction {
	return direction{d.of, new(big.Rat).Add(d.turn, by)}
}

// along says that ab has the direction.
func (d direction) along(a, b point) fact.Fact {
	if d.turn.IsInt() {
		return fact.New(fact.Parallel, a, b, d.of[0], d.of[1])
	}
	return fact.New(fact.Perpendicular, a, b, d.of[0], d.of[1])
}

// root follows the bases of a line to the last, and returns the turn from that to the line.
func (c *curve) root() (*curve, *big.Rat) {
	if c.base == nil {
		return c, new(big.Rat)
	}
	root, turn := c.base.root()
	if c.perpendicular {
		turn.Add(turn, quarter)
	}
	return root, turn
}

// direction returns that of a line: by its own points or, if it has too few, by those of a line whose angle with it
// is defined. One line may be barred from that.
func (r *reader) direction(l, barred *curve) (direction, bool) {
	root, turn := l.root()
	for _, m := range append([]*curve{l, root}, r.order...) {
		if s, ok := r.segment(m); ok && m != barred {
			if other, back := m.root(); other == root {
				return direction{s, turn.Sub(turn, back)}, true
			}
		}
	}
	return direction{}, false
}

// describeCurve gives what it means that its points are on a curve.
func (r *reader) describeCurve(c *curve) {
	for i, x := range c.on {
		r.give(r.incidence(x, c, c.on[:i])...)
	}
	if c.Op == "inscribed_circle" {
		r.describeInscribed(c)
	}
}

// incidence returns the facts that say that x is on a curve, of which some points are known.
func (r *reader) incidence(x point, c *curve, known []point) []fact.Fact {
	p, _ := r.pointsOf(c.Term, -1)
	if c.round {
		return r.onCircle(x, c, known)
	}
	switch {
	case !c.straight:
		return nil
	case c.Op == "perpbisector" && len(p) == 2:
		return stated("cong xa xb", x, p[0], p[1])
	case c.Op == "polarline" && len(c.Args) == 2:
		return r.onPolar(x, c)
	case len(known) == 0:
		return nil
	case (c.Op == "bisector" || c.Op == "external_bisector") && len(p) == 3:
		facts := stated("eqangle ba bx bx bc", x, p[0], p[1], p[2])
		if len(known) > 1 {
			facts = append(facts, fact.New(fact.Collinear, known[0], known[1], x))
		}
		return facts
	case c.Op == "reflection" && len(known) == 1 && len(c.Args) == 2:
		return r.onReflection(known[0], x, r.curve(c.Args[0]), r.curve(c.Args[1]))
	}
	var facts []fact.Fact
	if c.base != nil {
		if d, ok := r.direction(c.base, c); ok && c.perpendicular {
			facts = append(facts, d.turned(quarter).along(known[0], x))
		} else if ok {
			facts = append(facts, d.along(known[0], x))
		}
	}
	if s, ok := r.segment(&curve{on: known, straight: true}); ok {
		facts = append(facts, fact.New(fact.Collinear, x, s[0], s[1]))
	}
	return facts
}

func (r *reader) onCircle(x point, c *curve, known []point) (facts []fact.Fact) {
	o, centred := r.centre(c, false)
	if centred && len(known) > 0 {
		facts = append(facts, fact.New(fact.Equal, o, known[0], o, x))
	}
	switch {
	case c.Op == "circle_around" && len(c.Args) == 2 && centred && (c.Args[1].Op != "" || c.Args[1].Number != nil):
		radius, _ := r.lengthEquation(model.Apply("distance", r.termOf(o), r.termOf(x)), c.Args[1])
		facts = append(facts, radius...)
	case c.Op == "circle_on_diameter" && len(known) >= 2:
		facts = append(facts, stated("perp xa xb", x, known[0], known[1])...)
	case !centred && len(known) >= 3:
		facts = append(facts, fact.New(fact.Concyclic, known[0], known[1], known[2], x))
	}
	return facts
}

// onPolar says that the polar of a point meets the circle where the tangents from it do.
func (r *reader) onPolar(x point, polar *curve) []fact.Fact {
	circle := r.curve(polar.Args[1])
	a, ok := r.point(polar.Args[0])
	o, centred := r.centre(circle, false)
	switch {
	case !ok || !centred:
	case slices.Contains(circle.on, x):
		return stated("perp ax bx", x, a, o)
	case slices.Contains(circle.on, a):
		return stated("perp ax ab", x, a, o)
	case x != polar.on[0]:
		return stated("perp cx ab", x, a, o, polar.on[0])
	}
	return nil
}

// onReflection describes the line ax, the image of a line in a mirror. If the mirror is the first trisector of an angle,
// and the line its first arm, then the image is the second trisector.
func (r *reader) onReflection(a, x point, original, mirror *curve) (facts []fact.Fact) {
	s, first := r.segment(original)
	m, second := r.segment(mirror)
	if !first || !second {
		return nil
	}
	facts = append(facts, fact.New(fact.EqualAngles, s[0], s[1], m[0], m[1], m[0], m[1], a, x))
	if p, ok := r.pointsOf(mirror.Term, 3); ok && mirror.Op == "trisector" && fact.Join(s[0], s[1]) == fact.Join(p[0], p[1]) {
		facts = append(facts, fact.New(fact.EqualAngles, m[0], m[1], a, x, a, x, p[1], p[2]))
	}
	return facts
}

// describeInscribed says that a circle in a corner is on its bisector, and touches the other circle on the line of
// the centres.
func (r *reader) describeInscribed(c *curve) {
	i, centred := r.centre(c, false)
	if !centred || len(c.Args) != 2 {
		return
	}
	p, ok := r.pointsOf(c.Args[0], 3)
	if !ok {
		return
	}
	r.give(stated("eqangle ba bx bx bc", i, p[0], p[1], p[2])...)
	outer := r.curve(c.Args[1])
	for _, z := range c.on {
		if o, ok := r.centre(outer, false); ok && slices.Contains(outer.on, z) {
			r.give(fact.New(fact.Collinear, o, i, z))
		}
		for _, end := range []point{p[0], p[2]} {
			arm := model.Apply("line_through", r.termOf(p[1]), r.termOf(end))
			if foot, named := r.points[r.id(model.Apply("foot", r.termOf(i), arm))]; named {
				r.give(fact.New(fact.Equal, i, z, i, foot))
			}
		}
	}
}

// termOf returns a term that stands for a point.
func (r *reader) termOf(p point) *model.Term {
	if int(p) < len(r.Names) {
		return model.Named(r.Names[p])
	}
	t := model.Apply("implied", model.Number(big.NewRat(int64(p), 1)))
	r.points[r.id(t)] = p
	return t
}
