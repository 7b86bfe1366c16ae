package steps

import "slices"

// LineName is the name that a line in a statement's Order has as an object.
func LineName(line *Term) string { return line.Key() }

// Arranged returns the same statement with its objects in the given Order. That may make it a construction, as when a
// triangle is drawn around circles that were said to lie in it. Each line through two points in the order becomes an
// object, with these points on it. The constraints keep their numbers.
func (s *Statement) Arranged() *Statement {
	if s.Order == nil {
		return s
	}
	arranged, lines := &Statement{}, map[string]bool{}
	for _, o := range s.Objects {
		arranged.Objects, arranged.Given = append(arranged.Objects, Object{Name: o.Name, Kind: o.Kind}), append(arranged.Given, o.Given...)
	}
	arranged.Given = append(arranged.Given, s.Given...)
	var names []string
	var incidences []*Term
	for _, t := range s.Order {
		name := t.Name
		if t.Op != "" {
			// A constraint says that its lines exist, so it adds nothing to say that their points are distinct.
			Require(t.Op == "line_through" && len(t.Args) == 2 && slices.ContainsFunc(arranged.Given, t.occursIn), "no constraint has the line %.200s", t)
			name = LineName(t)
			lines[name], arranged.Objects = true, append(arranged.Objects, Object{Name: name, Kind: Line})
			incidences = append(incidences, Apply("incident", t.Args[0], Name(name)), Apply("incident", t.Args[1], Name(name)), Apply("neq", t.Args...))
		}
		names = append(names, name)
	}
	slices.SortStableFunc(arranged.Objects, func(a, b Object) int { return slices.Index(names, a.Name) - slices.Index(names, b.Name) })
	var named func(terms ...*Term) []*Term
	named = func(terms ...*Term) (list []*Term) {
		for _, t := range terms {
			Require(!lines[t.Name], "%q is the name of a line", t.Name)
			if t.Op == "line_through" && lines[LineName(t)] {
				t = Name(LineName(t))
			} else if t.Op != "" {
				t = Apply(t.Op, named(t.Args...)...)
			}
			list = append(list, t)
		}
		return list
	}
	arranged.Given, arranged.Thesis = append(named(arranged.Given...), incidences...), named(s.Thesis)[0]
	arranged.Excluded = append(named(s.Excluded...), s.Excluded...)
	return arranged
}

func (t *Term) occursIn(whole *Term) bool {
	return whole.Op == t.Op && whole.Key() == t.Key() || slices.ContainsFunc(whole.Args, t.occursIn)
}
