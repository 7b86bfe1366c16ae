package proof

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
)

// generalised returns the conjecture of an assertion with fewer constraints that still holds on every branch, or nil.
// A fact about a few late points of a long construction then costs no more than it does about free ones.
//
// Every figure of the assertion is one of the generalisation, and is defined there, as long as each step keeps its
// form. That is so for points, lines and circles that are given by terms, unless the construction is special.
func (t *conjecture) generalised() *conjecture {
	if !t.everywhere || t.Special || len(t.Assertion.Given) > 0 {
		return nil
	}
	a, freed := &model.Assertion{Name: t.Assertion.Name, Thesis: t.Assertion.Thesis}, []string(nil)
	for _, st := range t.Steps[:len(t.Steps)-1] {
		given := slices.DeleteFunc(t.Conjuncts(st.Object.Given), func(g *model.Term) bool { return g.Op == "not" || g.Op == "neq" })
		if st.Object.Kind != model.Point && (len(given) != 1 || given[0].Op != "eq") && !t.isDetermined(st) {
			return nil
		}
		a.Objects = append(a.Objects, model.Object{Name: st.Object.Name, Kind: st.Object.Kind, Given: given})
	}
	var best *construction.Construction
	try := func(i int, replacement ...model.Object) bool {
		b := *a
		b.Objects = slices.Replace(slices.Clone(a.Objects), i, i+1, replacement...)
		c, err := construction.Compile(t.Ctx, &b)
		if t.Ctx.Err() != nil {
			poly.Abort(t.Ctx.Err())
		}
		if err != nil || c.Modular.Partial || slices.ContainsFunc(c.Modular.Current(), func(w *modtest.Figure) bool { return !c.HoldsIn(w) }) {
			return false
		}
		a, best = &b, c
		return true
	}
	for i, o := range slices.Backward(slices.Clone(a.Objects)) {
		if try(i) || o.Kind != model.Point || len(o.Given) == 0 {
			continue
		}
		loosened := try(i, model.Object{Name: o.Name, Kind: model.Point})
		for j := 0; !loosened && len(o.Given) > 1 && j < len(o.Given); j++ {
			loosened = try(i, model.Object{Name: o.Name, Kind: model.Point, Given: slices.Delete(slices.Clone(o.Given), j, j+1)})
		}
		if loosened {
			freed = slices.Insert(freed, 0, o.Name)
		}
	}
	if freed == nil || len(best.Frame) == 2 &&
		t.Coincide(t.Declared[best.Frame[0].Term.Name].(*construction.Point), t.Declared[best.Frame[1].Term.Name].(*construction.Point)) {
		return nil
	}
	general := &conjecture{problem: newProblem(realfigure.NewSampler(best)), somewhere: true, everywhere: true}
	if general.freed = freed; guard(general.drawFigures) != nil {
		return nil
	}
	return general
}

// isDetermined reports whether a curve is given by nothing but the points that fix it.
func (t *conjecture) isDetermined(st *construction.Step) bool {
	return len(st.Object.Given) == map[model.Kind]int{model.Line: 2, model.Circle: 3, model.Conic: 5}[st.Object.Kind] &&
		!slices.ContainsFunc(st.Object.Given, func(g *model.Term) bool { return g.Op != "incident" })
}
