package steps

import "slices"

// Spare is the operation around a constraint that holds like any other, but from which no locus is taken.
const Spare = "spare"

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
	arranged.Given = conjuncts(append(arranged.Given, s.Given...)...)
	for _, t := range s.Also {
		Require(s.isExcludedBy(t) || slices.ContainsFunc(arranged.Given, t.isPartOf), "%.200s is no part of a constraint, and no condition", t)
		arranged.Given = append(arranged.Given, t)
	}
	for _, i := range s.Spare {
		Require(i <= len(arranged.Given) && arranged.Given[i-1].Denied() == nil, "constraint %d is not an equation", i)
		arranged.Given[i-1] = Apply(Spare, arranged.Given[i-1])
	}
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

// isPartOf reports whether t says of some points what a constraint says of more: that they are on a line, or on a circle.
func (t *Term) isPartOf(whole *Term) bool {
	return (t.Op == "are_on_line" || t.Op == "are_on_circle") && t.Op == whole.Op && !slices.ContainsFunc(t.Args, func(p *Term) bool {
		return !slices.ContainsFunc(whole.Args, func(q *Term) bool { return p.text == q.text })
	})
}

// isExcludedBy reports whether t only repeats a condition.
func (s *Statement) isExcludedBy(t *Term) bool {
	return t.Denied() != nil && (&Statement{Excluded: s.Excluded}).Denies()[t.Denied().Key()]
}

// phase returns the p for which the one number n of a constraint's equation is p*n' in all real figures, whether they meet
// the constraint or not. It is nil if the table knows none.
func (d *Derivation) phase(t *Term) *Node {
	if a := d.angleEquation(t); a != nil {
		above, below := d.doubled(a)
		return d.f("a b: -a*b", above, below)
	}
	switch {
	case t.Op == "are_on_line" || t.Op == "are_on_circle":
		return d.minusOne
	case t.Op == "eq" && d.value(t.Args[0]).Kind == measure:
		return d.One
	case t.Op != "incident" && t.Op != "tangent":
		return nil
	}
	a, b := d.value(t.Args[0]), d.value(t.Args[1])
	if b.Kind == Line {
		a, b = b, a
	}
	switch {
	case a.Kind == Conic || b.Kind == Conic:
		return nil
	case a.Kind != Line:
		return d.One
	case t.Op == "incident":
		return d.f("k: -k", a.K)
	}
	return d.multiply(a.K, a.K)
}
