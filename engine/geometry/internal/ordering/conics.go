package ordering

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A conic meets a circle or a conic in the roots of a quartic, which no step solves. But such a figure can often be made
// the other way round: the common points are put on one curve, and the other is drawn through them, before the points
// that defined it. Only the fourth common point, or the third and the fourth, are then left to be found.

// ForConics returns orders for a statement that has no other fault than that. They have the freedoms of the posed one.
func ForConics(s *steps.Statement) (orders [][]*steps.Term) {
	objects, constraints, _ := steps.Schedule(s)
	kinds := map[string]string{}
	for _, o := range objects {
		kinds[o.Name] = o.Kind
	}
	g := newGraph(constraints)
	if len(objects) > maxObjects || isOverdetermined(s) || !slices.ContainsFunc(objects, func(o steps.Object) bool { return g.conicsOf(o.Name, kinds) != nil }) {
		return nil
	}
	for _, common := range []int{3, 2} {
		var order []*steps.Term
		for _, name := range g.peelIf(objects, func(rest graph, name string) bool { return rest.isStep(name, kinds, common) }) {
			order = append(order, steps.Name(name))
		}
		if order != nil {
			orders = append(orders, order)
		}
	}
	return orders
}

// isStep reports whether an object follows from the others. A term gives only the object that it defines, and a point
// on a conic and another curve needs some other points on both.
func (g graph) isStep(name string, kinds map[string]string, common int) bool {
	defined, equations := false, 0
	for _, l := range g {
		if !slices.Contains(l.names, name) || l.equations == 0 {
			continue
		}
		switch t := l.constraint; {
		case t.Op == "eq" && l.equations == 2 && t.Args[0].Name != name:
			return false
		case t.Op == "eq" && l.equations == 2:
			defined = true
		case slices.ContainsFunc(t.Args, func(arg *steps.Term) bool { return arg.Op != "" && slices.Contains(arg.Mentions(), name) }):
			return false
		}
		equations += l.equations
	}
	curves := g.conicsOf(name, kinds)
	if curves == nil {
		return !defined || equations == 2
	}
	for other := range kinds {
		if other != name && g.isOn(other, curves[0]) && g.isOn(other, curves[1]) {
			common--
		}
	}
	return common <= 0
}

// conicsOf returns the curves that a point is on, if they are a conic and a circle or a conic, and else nil.
func (g graph) conicsOf(point string, kinds map[string]string) (curves []string) {
	for name, kind := range kinds {
		if (kind == steps.Circle || kind == steps.Conic) && g.isOn(point, name) {
			curves = append(curves, name)
		}
	}
	if len(curves) != 2 || kinds[curves[0]] != steps.Conic && kinds[curves[1]] != steps.Conic {
		return nil
	}
	return curves
}

func (g graph) isOn(point, curve string) bool {
	return slices.ContainsFunc(g, func(l link) bool {
		return l.constraint.Op == "incident" && len(l.constraint.Args) == 2 && l.constraint.Args[0].Name == point && l.constraint.Args[1].Name == curve
	})
}
