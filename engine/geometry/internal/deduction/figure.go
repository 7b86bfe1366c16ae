package deduction

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/premises"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/proof"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// figureOf returns a figure in which the thesis holds: the one that the prover shows with its verdict, unless that is
// needlessly special or cramped. What is no construction has only its drawing.
func figureOf(ctx context.Context, a *model.Assertion) (*picture.Figure, error) {
	if _, err := construction.Compile(ctx, a); errors.Is(err, construction.ErrNotConstructive) && isExactlyDrawn(a) {
		return &picture.Figure{Objects: slices.DeleteFunc(slices.Clone(a.Objects), func(o model.Object) bool { return o.At == nil })}, nil
	}
	r, err := proof.Prove(ctx, a, proof.Options{Options: prover.Options{Method: prover.Random}, Picture: true})
	switch {
	case err != nil || ctx.Err() != nil:
		return nil, cmp.Or(ctx.Err(), err)
	case r.Figure == nil:
		return nil, errors.New("there is no figure to reason about")
	case r.Figure == r.Failure:
		return nil, errors.New("the goal does not hold in the figure")
	case flawsOf(r.Figure) == flaws{}:
		return r.Figure, nil
	}
	return leastSpecial(ctx, a, r.Figure)
}

// isExactlyDrawn reports whether an assertion has a place for each point, and its thesis holds there.
func isExactlyDrawn(a *model.Assertion) bool {
	if a.Thesis == nil || slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Kind == model.Point && len(o.At) != 2 }) {
		return false
	}
	_, err := premises.Read(a, a.Objects)
	return err == nil
}

// leastSpecial draws more figures, near the drawing if there is one, and returns the clearest of those with the fewest flaws.
func leastSpecial(ctx context.Context, a *model.Assertion, shown *picture.Figure) (best *picture.Figure, err error) {
	c, err := construction.Compile(ctx, a)
	if err != nil {
		return shown, ctx.Err()
	}
	defer poly.Guard(&err)
	s := realfigure.NewSampler(c)
	draw := func() *realfigure.Figure { return s.Draw(nil, false) }
	if c.HasDrawing() {
		draw = func() *realfigure.Figure { return s.DrawAsDrawn(0.02) }
	}
	var figures []*realfigure.Figure
	for range realfigure.PicturedFigures / 2 {
		if f := draw(); f != nil && f.Holds {
			figures = append(figures, f)
		}
	}
	slices.SortStableFunc(figures, func(f, g *realfigure.Figure) int { return cmp.Compare(g.Spread, f.Spread) })
	best, least := shown, flawsOf(shown)
	for _, f := range figures[:len(figures)/2] {
		drawn := picture.Of(s, f)
		if found := flawsOf(drawn); cmp.Or(found.cramped-least.cramped, found.coincident-least.coincident) < 0 {
			best, least = drawn, found
		}
	}
	return best, nil
}

// flaws counts the pairs of points that are in one place, and those so near that rounding blurs what holds of them.
type flaws struct{ coincident, cramped int }

func flawsOf(f *picture.Figure) (found flaws) {
	var squares []float64
	for i, p := range f.Objects {
		for _, q := range f.Objects[:i] {
			if p.Kind == model.Point && q.Kind == model.Point && len(p.At) == 2 && len(q.At) == 2 {
				x, y := p.At[0]-q.At[0], p.At[1]-q.At[1]
				squares = append(squares, x*x+y*y)
			}
		}
	}
	size := slices.Max(append(squares, 0))
	for _, square := range squares {
		if square < 1e-20*size {
			found.coincident++
		} else if square < 1e-6*size {
			found.cramped++
		}
	}
	return found
}
