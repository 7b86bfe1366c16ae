package proof

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/newton"
	"github.com/omcas/omcas/engine/geometry/internal/ordering"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// A component is the family of figures that a configuration is taken to mean, with orders in which to construct it.
type component struct {
	*ordering.Planner
	ctx       context.Context
	assertion *model.Assertion
	// shown is the figure nearest to the drawing if drawn is set, and else one with few flaws. In general, which is near
	// it, nothing holds by accident.
	shown, general newton.Figure
	drawn          bool
	plans          []*ordering.Plan
	// notes says if the drawing was of no use.
	notes []string
	// selects is set if a constraint rules out some branches of the order that was tried last.
	selects bool
}

// isUnordered reports whether an assertion lists its objects, and then the equations that they meet.
func isUnordered(a *model.Assertion) bool {
	isEquation := func(t *model.Term) bool { return t.Op != "not" && t.Op != "neq" }
	return slices.ContainsFunc(a.Given, isEquation) && !slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Given != nil })
}

// isDrawn reports whether each object has a place.
func isDrawn(a *model.Assertion) bool {
	return !slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.At == nil })
}

// separatesTwins reports whether a condition says that two points are distinct which the drawing has at one place.
func separatesTwins(a *model.Assertion, list []conditions.Condition) bool {
	places := map[string][]float64{}
	for _, o := range a.Objects {
		places[o.Name] = o.At
	}
	comparesTwins := func(t *model.Term) bool {
		return (t.Op == "eq" || t.Op == "neq") && places[t.Args[0].Name] != nil && slices.Equal(places[t.Args[0].Name], places[t.Args[1].Name])
	}
	return slices.ContainsFunc(list, func(c conditions.Condition) bool {
		return c.Statement != nil && model.Contains(c.Statement, comparesTwins)
	})
}

// showsDrawing reports whether the points of a figure are about where an assertion has them.
func showsDrawing(a *model.Assertion, f *picture.Figure) bool {
	var drawn, shown []complex128
	for _, o := range f.Objects {
		if i := slices.IndexFunc(a.Objects, func(posed model.Object) bool { return posed.Name == o.Name }); i >= 0 && len(a.Objects[i].At) == 2 {
			drawn, shown = append(drawn, complex(a.Objects[i].At[0], a.Objects[i].At[1])), append(shown, complex(o.At[0], o.At[1]))
		}
	}
	_, size := realfigure.ExtentOf(drawn)
	return slices.EqualFunc(drawn, shown, func(p, q complex128) bool { return cmplx.Abs(p-q) < size/20 })
}

// findComponent returns nil if it finds no figure. The thesis may be nil.
func findComponent(ctx context.Context, a *model.Assertion) (k *component) {
	err := certify.Guard(func() {
		stated := *a
		if a.Thesis == nil {
			stated.Thesis = model.Apply("true")
		}
		k = &component{ctx: ctx, assertion: a}
		var err error
		if k.Planner, err = ordering.NewPlanner(ctx, a, certify.Pose(&stated)); err != nil {
			poly.Abort(err)
		}
		if k.findFigure(); k.shown != nil {
			k.general = k.Shake(k.shown)
			k.plans = k.Plans(k.general)
			k.addJoins()
		}
	})
	if err != nil || k.shown == nil {
		return nil
	}
	return k
}

// addJoins makes some lines objects, if that leaves fewer ties.
func (k *component) addJoins() {
	if k.plans[0].Ties == 0 {
		return
	}
	if wider := k.WithJoins(k.general); wider != nil {
		shown, general := wider.Read(wider.WithLines(k.Drawing(k.shown))), wider.Read(wider.WithLines(k.Drawing(k.general)))
		if plans := wider.Plans(general); plans[0].Ties < k.plans[0].Ties {
			k.Planner, k.shown, k.general, k.plans = wider, shown, general, plans
		}
	}
}

// The distances, as parts of the size of a figure, by which a drawing may be off to count as exact, or as a drawing at all.
const (
	roundingError = 1e-5
	sketchError   = 0.5
)

// findFigure takes a complete drawing at its word, unless it is rough and leads to objects that coincide.
func (k *component) findFigure() {
	drawing := k.Read(k.Objects)
	complete := isDrawn(k.assertion)
	if complete {
		k.shown = k.Solve(drawing)
		if k.drawn = isNear(k.shown, drawing, sketchError); k.drawn && (!k.HasTwins(k.shown) || isNear(k.shown, drawing, roundingError)) {
			return
		}
	}
	if f := k.General(); !k.drawn || f != nil && !k.HasTwins(f) && !k.HasTwins(drawing) {
		k.shown, k.drawn = f, false
	}
	if complete && !k.drawn {
		k.notes = []string{setAside}
	}
}

func isNear(f, g newton.Figure, distance float64) bool {
	return slices.EqualFunc(f, g, func(x, y float64) bool { return math.Abs(x-y) < distance })
}

// placed returns the assertion with a figure for its drawing. Points that coincide on the whole component are twins.
func (k *component) placed(f newton.Figure) *model.Assertion {
	a := *k.assertion
	a.Objects = k.Drawing(f)
	for i := range a.Objects {
		for j, o := range a.Objects {
			if i != j && o.Kind == model.Point && k.Coincide(k.general, i, j) {
				a.Objects[i].Twins = append(a.Objects[i].Twins, o.Name)
			}
		}
	}
	return &a
}

// arranged returns the assertion in the order of a statement. With loose set, it lacks the spare constraints.
func (k *component) arranged(f newton.Figure, s *steps.Statement, loose bool) *model.Assertion {
	a := ordering.Apply(k.placed(f), s)
	if loose {
		a.Given = slices.DeleteFunc(slices.Clone(a.Given), func(t *model.Term) bool { return t.Op == steps.Spare })
	}
	return a
}

// picture returns a figure as the steps of a statement construct it, or nil if they lead to another.
func (k *component) picture(f newton.Figure, s *steps.Statement, loose bool) *picture.Figure {
	a := k.arranged(f, s, loose)
	drawn, err := picture.Draw(k.ctx, a)
	if err != nil && loose {
		// The figure may meet the thesis only nearly.
		a.Thesis = nil
		drawn, err = picture.Draw(k.ctx, a)
	}
	if err != nil {
		return nil
	}
	reached := k.Read(drawn.Objects)
	for i, o := range k.Objects {
		if o.Kind == model.Point && !isNear(k.Of(i, reached), k.Of(i, f), roundingError) {
			return nil
		}
	}
	drawn.Objects = declared(k.assertion, drawn.Objects)
	return drawn
}

// anyPicture returns a picture of a figure, or nil.
func (k *component) anyPicture(f newton.Figure) *picture.Figure {
	for _, plan := range k.plans[:min(len(k.plans), maxPlans)] {
		if drawn := k.picture(f, plan.Statement, true); drawn != nil {
			return drawn
		}
	}
	return nil
}

// drawInAnyOrder is picture.Draw for a configuration that need not be a construction.
func drawInAnyOrder(ctx context.Context, a *model.Assertion) (f *picture.Figure, err error) {
	if f, err = picture.Draw(ctx, a); err == nil && !isUnordered(a) || err != nil && !isUnordered(a) && !errors.Is(err, construction.ErrNotConstructive) {
		return f, err
	}
	var found *picture.Figure
	if k := findComponent(ctx, a); k != nil && certify.Guard(func() { found = k.anyPicture(k.clearest()) }) == nil && found != nil {
		return found, nil
	}
	return f, err
}

// clearest returns the drawing, or a figure near it if the thesis holds there by accident. With no drawing, the points are moved apart.
func (k *component) clearest() newton.Figure {
	switch {
	case !k.drawn:
		return k.Spread(k.general)
	case k.ThesisHolds(k.shown) != k.ThesisHolds(k.general):
		return k.general
	}
	return k.shown
}

// illustrate adds a figure to a result that has none, if it finds one that suits the verdict.
func illustrate(ctx context.Context, a *model.Assertion, r *Result) {
	if r.Verdict == prover.Contradictory {
		return
	}
	k := findComponent(ctx, a)
	if k == nil {
		return
	}
	_ = certify.Guard(func() { // The result stands without a figure.
		switch f := k.clearest(); {
		case k.ThesisHolds(f) && r.Verdict != prover.False:
			r.Figure = k.anyPicture(f)
		case !k.ThesisHolds(f) && r.Verdict != prover.True:
			r.Figure = k.anyPicture(f)
			r.Failure = r.Figure
		}
	})
}
