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

// figureOf returns a figure in which the thesis holds: the one that the prover shows with its verdict, unless points
// coincide in that and need not. What is no construction has only its drawing.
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
	case coincidences(r.Figure) == 0:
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

// leastSpecial draws figures on all branches, and returns the clearest of those with the fewest points in one place.
func leastSpecial(ctx context.Context, a *model.Assertion, shown *picture.Figure) (best *picture.Figure, err error) {
	c, err := construction.Compile(ctx, a)
	if err != nil || c.HasDrawing() {
		return shown, ctx.Err()
	}
	defer poly.Guard(&err)
	s := realfigure.NewSampler(c)
	var figures []*realfigure.Figure
	for range realfigure.PicturedFigures {
		if f := s.Draw(nil, false); f != nil && f.Holds {
			figures = append(figures, f)
		}
	}
	slices.SortStableFunc(figures, func(f, g *realfigure.Figure) int { return cmp.Compare(g.Spread, f.Spread) })
	best = shown
	for _, f := range figures[:len(figures)/2] {
		if drawn := picture.Of(s, f); coincidences(drawn) < coincidences(best) {
			best = drawn
		}
	}
	return best, nil
}

// coincidences counts the pairs of points that are in one place, as nearly as the figure's size lets one tell.
func coincidences(f *picture.Figure) (count int) {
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
		if square < 1e-18*size {
			count++
		}
	}
	return count
}
