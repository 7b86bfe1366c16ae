package steps

import "slices"

// The operations that only an arrangement has.
const (
	// Spare is around a constraint that holds like any other, but from which no locus is taken.
	Spare = "spare"
	// Join is the line through two points as a further object, which leaves the constraints as they are.
	Join = "join"
)

// LineName is the name that a line in a statement's Order has as an object.
func LineName(line *Term) string { return Apply("line_through", line.Args...).Key() }

// Arranged returns the same statement with its objects in the given Order. That may make it a construction, as when a
// triangle is drawn around circles that were said to lie in it. Each line through two points in the order becomes an
// object, with these points on it. The constraints keep their numbers, and those of Also come next.
func (s *Statement) Arranged() *Statement {
	if s.Order == nil {
		return s
	}
	arranged := &Statement{}
	for _, o := range s.Objects {
		arranged.Objects, arranged.Given = append(arranged.Objects, Object{Name: o.Name, Kind: o.Kind}), append(arranged.Given, o.Given...)
	}
	posed, lines := conjuncts(append(arranged.Given, s.Given...)...), map[string]string{}
	var names []string
	var incidences, joins []*Term
	for _, t := range s.Order {
		name := t.Name
		if t.Op != "" {
			name = LineName(t)
			lines[name], arranged.Objects = t.Op, append(arranged.Objects, Object{Name: name, Kind: Line})
		}
		if names = append(names, name); t.Op == Join {
			joins = append(joins, t)
		} else if t.Op != "" {
			// A constraint says that its lines exist, so it adds nothing to say that their points are distinct.
			Require(t.Op == "line_through" && len(t.Args) == 2 && slices.ContainsFunc(posed, t.occursIn), "no constraint has the line %.200s", t)
			incidences = append(incidences, Apply("incident", t.Args[0], Name(name)), Apply("incident", t.Args[1], Name(name)), Apply("neq", t.Args...))
		}
	}
	s.checkAlso(posed, joins)
	slices.SortStableFunc(arranged.Objects, func(a, b Object) int { return slices.Index(names, a.Name) - slices.Index(names, b.Name) })
	r := renaming{lines, map[string]string{}}
	isOwn := func(t *Term) bool { return t.Op == "line_through" && lines[LineName(t)] == t.Op }
	isAny := func(t *Term) bool { return t.Op == "line_through" && lines[LineName(t)] != "" }
	arranged.Given = slices.Concat(r.apply(isOwn, posed...), r.apply(func(t *Term) bool { return isOwn(t) || t.Op == Join }, s.Also...))
	for _, i := range s.Spare {
		Require(i <= len(arranged.Given) && arranged.Given[i-1].Denied() == nil, "constraint %d is not an equation", i)
		arranged.Given[i-1] = Apply(Spare, arranged.Given[i-1])
	}
	arranged.Given, arranged.Thesis = append(arranged.Given, incidences...), r.apply(isOwn, s.Thesis)[0]
	arranged.Excluded = append(r.apply(isAny, s.Excluded...), s.Excluded...)
	return arranged
}

// A renaming gives lines their names. A choice belongs to the text of a term, so two terms that may make one must not come to
// have the same text.
type renaming struct {
	lines map[string]string
	// was has the old text of each such term, by its new one.
	was map[string]string
}

// apply replaces the lines that pass a test by their names.
func (r renaming) apply(isNamed func(*Term) bool, terms ...*Term) (list []*Term) {
	for _, t := range terms {
		Require(r.lines[t.Name] == "", "%q is the name of a line", t.Name)
		if isNamed(t) {
			t = Name(LineName(t))
		} else if old := t.text; t.Op != "" {
			if t = Apply(t.Op, r.apply(isNamed, t.Args...)...); !makesNoChoice(t) {
				Require(r.was[t.text] == "" || r.was[t.text] == old, "the order would make %.200s the same as %.200s", old, r.was[t.text])
				r.was[t.text] = old
			}
		}
		list = append(list, t)
	}
	return list
}

// makesNoChoice reports whether a term is known to have one value for each value of its arguments.
func makesNoChoice(t *Term) bool {
	return slices.Contains([]string{
		"and", "or", "not", "eq", "neq", "incident", "parallel", "perpendicular", "tangent", "are_on_line", "are_on_circle", "are_concurrent",
		"is_midpoint", "line_angle", "distance", "plus", "minus", "unary_minus", "times", "divide", "power", "midpoint", "foot", "reflection",
		"line_through", "perpline", "parallel_line", "circle_around",
	}, t.Op)
}

func (t *Term) occursIn(whole *Term) bool {
	return whole.Op == t.Op && whole.Key() == t.Key() || slices.ContainsFunc(whole.Args, t.occursIn)
}
