package geometry

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// generalised returns the trial of an assertion with fewer constraints that still holds on every branch, or nil.
// A fact about a few late points of a long construction then costs no more than it does about free ones.
//
// Every figure of the assertion is one of the generalisation, and is defined there, as long as each step keeps its
// form. That is so for points, lines and circles that are given by terms, unless the construction is special.
func (t *trial) generalised() *trial {
	if !t.everywhere || t.special || len(t.assertion.Given) > 0 {
		return nil
	}
	a, freed := &Assertion{Name: t.assertion.Name, Thesis: t.assertion.Thesis}, []string(nil)
	for _, st := range t.steps[:len(t.steps)-1] {
		given := slices.DeleteFunc(t.conjuncts(st.object.Given), func(g *Term) bool { return g.Op == "not" || g.Op == "neq" })
		if st.object.Kind != Point && (len(given) != 1 || given[0].Op != "eq") && !t.isDetermined(st) {
			return nil
		}
		a.Objects = append(a.Objects, Object{Name: st.object.Name, Kind: st.object.Kind, Given: given})
	}
	var best *construction
	try := func(i int, replacement ...Object) bool {
		b := *a
		b.Objects = slices.Replace(slices.Clone(a.Objects), i, i+1, replacement...)
		c, err := compile(t.ctx, &b)
		if t.ctx.Err() != nil {
			poly.Abort(t.ctx.Err())
		}
		if err != nil || c.worlds.partial || slices.ContainsFunc(c.worlds.current(), func(w *world) bool { return !c.holdsIn(w) }) {
			return false
		}
		a, best = &b, c
		return true
	}
	for i, o := range slices.Backward(slices.Clone(a.Objects)) {
		if try(i) || o.Kind != Point || len(o.Given) == 0 {
			continue
		}
		loosened := try(i, Object{Name: o.Name, Kind: Point})
		for j := 0; !loosened && len(o.Given) > 1 && j < len(o.Given); j++ {
			loosened = try(i, Object{Name: o.Name, Kind: Point, Given: slices.Delete(slices.Clone(o.Given), j, j+1)})
		}
		if loosened {
			freed = slices.Insert(freed, 0, o.Name)
		}
	}
	if freed == nil || len(best.frame) == 2 &&
		t.worlds.coincide(t.declared[best.frame[0].term.Name].(*point), t.declared[best.frame[1].term.Name].(*point)) {
		return nil
	}
	general := &trial{problem: newProblem(newSampler(best)), somewhere: true, everywhere: true}
	if general.freed = freed; guard(general.drawFigures) != nil {
		return nil
	}
	return general
}

// isDetermined reports whether a curve is given by nothing but the points that fix it.
func (t *trial) isDetermined(st *step) bool {
	return len(st.object.Given) == map[Kind]int{Line: 2, Circle: 3, Conic: 5}[st.object.Kind] &&
		!slices.ContainsFunc(st.object.Given, func(g *Term) bool { return g.Op != "incident" })
}
