package locus

import (
	"context"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/words"
	"github.com/omcas/omcas/engine/poly"
)

// Envelope returns the curve that a line or a circle touches while an object moves. That is the locus of its
// characteristic points, in which it meets its next position.
func Envelope(ctx context.Context, a *model.Assertion, curve *model.Term, moving string) (_ *Locus, err error) {
	defer poly.Guard(&err)
	if curve == nil || curve.Number != nil {
		return nil, &model.Error{Reason: "an envelope needs a line or a circle"}
	}
	if curve.Op == "" {
		if i := slices.IndexFunc(a.Objects, func(o model.Object) bool { return o.Name == curve.Name }); i >= 0 && a.Objects[i].Kind == model.Point {
			return nil, &model.Error{Object: curve.Name, Reason: "it is a point, and only a line or a circle has an envelope"}
		}
		return Trace(ctx, a, curve.Name, moving)
	}
	added := model.Object{Name: nameOf(curve), Kind: model.Line}
	if isCircle(a, curve) {
		added.Kind = model.Circle
	}
	added.Given = []*model.Term{model.Apply("eq", model.Named(added.Name), curve)}
	// A figure without a drawing gets the one that it has for a locus.
	wider := *a
	wider.Thesis = nil
	wider.Objects = append(slices.Clip(newMotion(ctx, &wider).Assertion.Objects), added)
	return follow(ctx, &wider, added.Name, curve, moving), nil
}

// nameOf returns words for a line or a circle that are no name of an object.
func nameOf(t *model.Term) string {
	switch {
	case model.IsJoin(t):
		return "the line " + words.Together(t.Args...)
	case t.Op != "circle_around" || len(t.Args) != 2:
		return words.Of(t)
	case t.Args[1].Op == "":
		return "the circle around " + words.Of(t.Args[0]) + map[bool]string{true: " through ", false: " with radius "}[t.Args[1].Number == nil] + words.Of(t.Args[1])
	case t.Args[1].Op == "distance":
		return "the circle around " + words.Of(t.Args[0]) + " with radius " + words.Together(t.Args[1].Args...)
	}
	return "the circle around " + words.Of(t.Args[0])
}

// isCircle reports whether a term stands for a circle or an arc.
func isCircle(a *model.Assertion, t *model.Term) bool {
	if slices.Contains([]string{"reflection", "translation", "rotation", "dilation", "image"}, t.Op) && len(t.Args) > 0 {
		return isCircle(a, t.Args[0])
	}
	return strings.Contains(t.Op, "circle") || t.Op == "arc" ||
		slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Name == t.Name && o.Kind == model.Circle })
}

// lineNamed returns the line through two points whose names are run together, or nil. The name must split in just one way.
func lineNamed(a *model.Assertion, name string) (line *model.Term) {
	for _, p := range a.Objects {
		if p.Name == name {
			return nil
		}
	}
	for _, p := range a.Objects {
		for _, q := range a.Objects {
			if p.Kind == model.Point && q.Kind == model.Point && p.Name+q.Name == name {
				if line != nil {
					return nil
				}
				line = model.Apply("line_through", model.Named(p.Name), model.Named(q.Name))
			}
		}
	}
	return line
}

// A contact is where a moving curve touches its envelope. Its nodes are those of the motion's code.
type contact struct {
	construction.Vector
	// speed is zero if a line does not turn, or the centre of a circle does not move.
	speed node
	// side is the choice between the two points of a circle.
	side []node
}

// contactOf solves the equation of a line or a circle together with its derivative.
func (m *motion) contactOf(curve construction.Curve) contact {
	p, rate := m.code, m.rates()
	nodes := m.copied(construction.NodesOf(curve))
	z, w := nodes[0], nodes[1]
	if _, straight := curve.(*construction.Line); straight {
		// The line is Z - k·W = c.
		k := nodes[2]
		c := p.Sub(z, p.Mul(k, w))
		w = p.Neg(p.Div(rate(c), rate(k)))
		return contact{Vector: construction.Vector{Z: p.Add(c, p.Mul(k, w)), W: w}, speed: rate(k)}
	}
	// The radius (u, v) has u·v = s and w'·u + z'·v + s' = 0.
	s := nodes[2]
	root := p.Choose(p.Sub(p.Mul(rate(s), rate(s)), p.Mul(p.Int(4), s, rate(z), rate(w))))
	// The side is a choice of each figure, even where the radicand is constant.
	m.catchUp(nil)
	m.moves[root] = true
	u, v := p.Div(p.Sub(root, rate(s)), rate(w)), p.Div(p.Add(root, rate(s)), rate(z))
	return contact{construction.Vector{Z: p.Add(z, p.Scale(u, 1, 2)), W: p.Sub(w, p.Scale(v, 1, 2))}, rate(z), []node{root}}
}

// rates returns the function that gives the derivative of a node by the parameter.
func (m *motion) rates() func(node) node {
	p, known := m.code, map[node]node{}
	var rate func(n node) node
	rate = func(n node) node {
		if d, found := known[n]; found || int(n) < len(m.moves) && !m.moves[n] {
			return d
		}
		switch in := p.Code[n]; in.Op {
		case program.Free:
			known[n] = program.One
		case program.Add:
			known[n] = p.Add(rate(in.A), rate(in.B))
		case program.Sub:
			known[n] = p.Sub(rate(in.A), rate(in.B))
		case program.Mul:
			known[n] = p.Add(p.Mul(rate(in.A), in.B), p.Mul(in.A, rate(in.B)))
		case program.Inv:
			known[n] = p.Neg(p.Mul(rate(in.A), n, n))
		case program.Root:
			// A root that is zero in every figure does not change.
			if m.base[n].Value != 0 || m.varies(in.A) {
				known[n] = p.Scale(p.Div(p.Mul(rate(in.A), n), in.A), 1, int64(in.Degree))
			}
		}
		return known[n]
	}
	return rate
}

// varies reports whether a node is clearly not zero on some side of the drawing.
func (m *motion) varies(n node) bool {
	w := m.newTracer([]node{n}, nil)
	return slices.ContainsFunc([]float64{-0.0137, 0.0173}, func(step float64) bool {
		w.now[n] = program.Approx{}
		w.revisit(w.drawing(), step)
		return w.now[n].IsClear()
	})
}

// withoutEnvelope says why a line or a circle touches no curve.
func (m *motion) withoutEnvelope(curve construction.Curve, c contact) string {
	_, straight := curve.(*construction.Line)
	switch {
	case m.varies(c.speed):
		return "has no real envelope"
	case straight:
		return "keeps its direction, and has no envelope"
	}
	return "keeps its centre, and has no envelope"
}
