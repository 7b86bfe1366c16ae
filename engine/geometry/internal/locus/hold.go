package locus

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	numbers "github.com/omcas/omcas/engine/geometry/internal/exact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

// ancestors returns the objects that a term depends on, in their order of construction, as they are held.
func (m *motion) ancestors(t *model.Term) (objects []model.Object) {
	order, given := m.Schedule()
	wanted := slices.Clone(m.Share(t).Names)
	for _, o := range slices.Backward(order) {
		if slices.Contains(wanted, o.Name) {
			held := m.held(o, given[o.Name])
			objects, wanted = append(objects, held), append(wanted, m.Share(model.Apply("and", held.Given...)).Names...)
		}
	}
	slices.Reverse(objects)
	return objects
}

// isHeld reports whether an object is still, and is not fixed by the earlier ones alone.
func (m *motion) isHeld(st *construction.Step) bool {
	if st == m.mover || slices.ContainsFunc(m.copied(construction.NodesOf(st.Value)), func(n node) bool { return m.moves[n] }) {
		return false
	}
	from := node(0)
	if i := slices.Index(m.Steps, st); i > 0 {
		from = m.Steps[i-1].End
	}
	return slices.ContainsFunc(m.Code[from:st.End], func(in program.Instruction) bool {
		return in.Op == program.Free || in.Op == program.Root && in.Rule == program.Either
	})
}

// held returns an object with its constraints. Before those comes one that leaves it no freedom, unless it is the mover.
func (m *motion) held(o *model.Object, given []*model.Term) model.Object {
	var place *model.Term
	st := m.StepNamed(o.Name)
	if m.isHeld(st) {
		place = m.exactPlace(st)
	} else if st != m.mover && m.FreedomOf(st) > 0 {
		place = m.ride(st)
	}
	if place != nil {
		given = slices.Concat([]*model.Term{model.Apply("eq", model.Named(o.Name), place)}, given)
	} else if st != m.mover && m.FreedomOf(st) > 0 {
		poly.Abort(fmt.Errorf("%s has a freedom of its own, and its place has no short exact form", o.Name))
	}
	return model.Object{Name: o.Name, Kind: o.Kind, Given: given}
}

// exactPlace returns a term for a still object that mentions no other, or nil.
func (m *motion) exactPlace(st *construction.Step) *model.Term {
	nodes := m.copied(construction.NodesOf(st.Value))
	f := m.stillFamily(nodes...)
	if f == nil || f.unreal || st.Object.Kind == model.Conic {
		return nil
	}
	run, point := f.run, f.pointTerm
	z := run.Value(nodes[0])
	switch st.Object.Kind {
	case model.Circle:
		return model.Apply("circle_around", point(z), model.Apply("root", f.numberTerm(run.Value(nodes[2])), integer(2)))
	case model.Line:
		k := run.Value(nodes[2])
		foot, along := run.Mul(run.Sub(z, run.Mul(k, run.Value(nodes[1]))), run.Rat(1, 2)), run.Add(k, run.One)
		if run.IsZero(along) {
			along = f.root(1)
		}
		return model.Apply("line_through", point(foot), point(run.Add(foot, along)))
	}
	return point(z)
}

// ride returns a term for a point that a moving line or circle carries along, or nil. It says what place does.
func (m *motion) ride(st *construction.Step) *model.Term {
	fr := m.Freedoms[slices.IndexFunc(m.Freedoms, func(fr *construction.Freedom) bool { return m.StepOf(fr) == st })]
	if share, found := m.shares[fr]; found && st.Value == any(fr.Point) {
		f, anchors, curve := m.stillFamily(m.copies[share]), m.anchors(fr), fr.On.Base().Term
		kept, origin := f.run.Value(m.copies[share]), f.pointTerm(f.run.Zero)
		circle, round := fr.On.(*construction.Circle)
		switch {
		case !round && len(anchors) >= 2:
			return model.Apply("dilation", m.TermOf(anchors[1]), m.TermOf(anchors[0]), f.numberTerm(kept))
		case !round && curve != nil:
			return model.Apply("foot", f.pointTerm(kept), curve)
		case round && len(anchors) >= 1:
			turn := model.Apply("angle", model.Apply("corner", f.pointTerm(f.run.One), origin, f.pointTerm(kept)))
			return model.Apply("rotation", m.TermOf(anchors[0]), m.TermOf(circle.Centre), turn)
		case round && curve != nil:
			centre := model.Apply("center_of", curve)
			return model.Apply("dilation", model.Apply("translation", f.pointTerm(kept), origin, centre), centre, model.Apply("radius_of", curve))
		}
	}
	return nil
}

func (f *family) numberTerm(a exact) *model.Term {
	return f.radical(f.inRoots(f.rootRing(), a)).constant()
}

func (f *family) pointTerm(z exact) *model.Term {
	x, y := f.parts(z)
	return model.Apply("point_at", f.numberTerm(x), f.numberTerm(y))
}

// guessed returns the term that a place is likely to have. The checker tells whether it does.
func (m *motion) guessed(p *Place) *model.Term {
	if p.Exact != nil {
		return model.Apply("point_at", model.Number(p.Exact[0]), model.Number(p.Exact[1]))
	}
	var coordinates []*model.Term
	for _, x := range []float64{p.X, p.Y} {
		q := asTyped(x, m.size)
		term := model.Number(q)
		if q.Denom().BitLen() > 24 {
			if _, term = numbers.Guess(m.Ctx, x); term == nil {
				poly.Abort(errNoExactForm)
			}
		}
		coordinates = append(coordinates, term)
	}
	return model.Apply("point_at", coordinates...)
}
