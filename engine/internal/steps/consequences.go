package steps

import "slices"

// The bounds on a statement that has further constraints.
const (
	maxJoins       = 64
	maxConstraints = 1000
)

// checkAlso requires that each further constraint holds in every figure that meets the posed ones and the conditions.
func (s *Statement) checkAlso(posed, joins []*Term) {
	if s.Also == nil && joins == nil {
		return
	}
	Require(len(joins) <= maxJoins && len(posed)+len(s.Also) <= maxConstraints, "the order has too many lines or constraints")
	denied, follows := (&Statement{Excluded: s.Excluded}).Denies(), map[string]bool{}
	for _, t := range Consequences(posed, joins, func(p, q *Term) bool { return denied[Apply("eq", p, q).Key()] }) {
		follows[t.text] = true
	}
	// Without these, the join of one figure could be another line, and its constraints would then narrow the branch.
	for _, join := range joins {
		for _, p := range join.Args {
			incidence := Apply("incident", p, join)
			Require(slices.ContainsFunc(s.Also, func(t *Term) bool { return t.text == incidence.text }), "%.200s is not among the constraints", incidence)
		}
	}
	for _, t := range s.Also {
		Require(follows[t.text] || slices.ContainsFunc(posed, t.isPartOf) || t.Denied() != nil && denied[t.Denied().Key()],
			"%.200s does not follow at sight from the constraints and the conditions", t)
	}
}

// isPartOf reports whether t says of some points what a constraint says of more: that they are on a line, or on a circle.
func (t *Term) isPartOf(whole *Term) bool {
	return (t.Op == "are_on_line" || t.Op == "are_on_circle") && t.Op == whole.Op && !slices.ContainsFunc(t.Args, func(p *Term) bool {
		return !slices.ContainsFunc(whole.Args, func(q *Term) bool { return p.text == q.text })
	})
}

// Consequences returns what some constraints say of some joins: the points that are on each, the constraints with a join in
// the place of the same line, and the circles that each touches. Two points are taken to be distinct if a constraint has the
// line through them, or else if they pass a test. Those of a join must be.
func Consequences(constraints, joins []*Term, test func(p, q *Term) bool) (found []*Term) {
	drawn := map[string]bool{}
	for _, line := range LinesIn(constraints...) {
		drawn[line.Key()] = true
	}
	areDistinct := func(p, q *Term) bool { return drawn[Apply("line_through", p, q).Key()] || test(p, q) }
	var lines []join
	for _, t := range joins {
		Require(len(t.Args) == 2 && t.Args[0].Name != "" && t.Args[1].Name != "" && areDistinct(t.Args[0], t.Args[1]), "%.200s may not exist", t)
		lines = append(lines, join{t, PointsOnJoin(t, constraints, areDistinct)})
	}
	for _, l := range lines {
		for _, p := range l.points {
			found = append(found, Apply("incident", p, l.Term))
		}
		found = append(found, l.tangents(constraints)...)
	}
	for _, t := range constraints {
		seen := []string{t.text}
		for _, some := range append(slices.Collect(slices.Chunk(lines, 1)), lines) {
			if restated := restate(t, some); t.Denied() == nil && !slices.Contains(seen, restated.text) {
				found, seen = append(found, restated), append(seen, restated.text)
			}
		}
	}
	return found
}

// LinesIn returns the lines through two declared points in some terms.
func LinesIn(terms ...*Term) (lines []*Term) {
	for _, t := range terms {
		if t.Op == "line_through" && len(t.Args) == 2 && t.Args[0].Name != "" && t.Args[1].Name != "" {
			lines = append(lines, t)
		}
		lines = append(lines, LinesIn(t.Args...)...)
	}
	return lines
}

// A join has the declared points that are known to be on it.
type join struct {
	*Term
	points []*Term
}

func (l join) has(p *Term) bool {
	return slices.ContainsFunc(l.points, func(q *Term) bool { return p.text == q.text })
}

func (l join) is(t *Term) bool {
	return t.Op == "line_through" && len(t.Args) == 2 && l.has(t.Args[0]) && l.has(t.Args[1])
}

// PointsOnJoin returns the two points of a join, and each that a constraint puts on a line with two distinct ones of them.
func PointsOnJoin(t *Term, constraints []*Term, areDistinct func(p, q *Term) bool) []*Term {
	l := join{t, slices.Clone(t.Args)}
	for before := 0; before < len(l.points); {
		before = len(l.points)
		for _, c := range constraints {
			if c.Op != "are_on_line" || len(c.Args) > maxJoins {
				continue
			}
			old, fresh := slices.DeleteFunc(slices.Clone(c.Args), func(p *Term) bool { return !l.has(p) }), slices.DeleteFunc(slices.Clone(c.Args), l.has)
			fresh = slices.DeleteFunc(fresh, func(p *Term) bool { return p.Name == "" })
			if len(fresh) > 0 && len(old) > 1 && slices.ContainsFunc(old[1:], func(q *Term) bool { return areDistinct(old[0], q) }) {
				l.points = append(l.points, fresh...)
			}
		}
		Require(len(l.points) <= 4*maxJoins, "a line has too many points")
	}
	return l.points
}

func restate(t *Term, lines []join) *Term {
	if i := slices.IndexFunc(lines, func(l join) bool { return l.is(t) }); i >= 0 {
		return lines[i].Term
	} else if !makesNoChoice(t) {
		return t
	}
	args := make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = restate(arg, lines)
	}
	return Apply(t.Op, args...)
}

// tangents says that the line touches a circle around o, wherever it is perpendicular to oq at q, and oq is as long as another distance.
func (l join) tangents(constraints []*Term) (found []*Term) {
	for _, c := range constraints {
		for _, radius := range partners(c, "perpendicular", l.is) {
			for _, centre := range partners(radius, "line_through", l.has) {
				isRadius := func(t *Term) bool {
					return t.Op == "distance" && Apply("line_through", t.Args...).Key() == radius.Key()
				}
				for _, equation := range constraints {
					for _, length := range partners(equation, "eq", isRadius) {
						if length.Op == "distance" {
							found = append(found, Apply("tangent", l.Term, Apply("circle_around", centre, length)))
						}
					}
				}
			}
		}
	}
	return found
}

// partners returns, if t is op(a, b), each of the two of which the other passes a test.
func partners(t *Term, op string, test func(*Term) bool) (found []*Term) {
	for i, arg := range t.Args {
		if t.Op == op && len(t.Args) == 2 && test(arg) {
			found = append(found, t.Args[1-i])
		}
	}
	return found
}
