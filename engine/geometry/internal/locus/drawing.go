package locus

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
)

// withRoundDrawing returns the assertion with coordinates for every object. The free points that had none get small
// integers, which keep an equation short, in a position that is not special.
func withRoundDrawing(ctx context.Context, a *model.Assertion) *model.Assertion {
	bare := *a
	bare.Thesis = nil
	figure, c := construction.Must(picture.Draw(ctx, &bare)), construction.Must(construction.Compile(ctx, &bare))
	var best *model.Assertion
	random := rand.New(rand.NewPCG(1, 2))
	for scale := 4.0; scale <= 40; scale += 0.25 {
		zoom, grid := math.Floor(scale), 1.0
		if c.Absolute || c.HasDrawing() {
			zoom, grid = 1, math.Exp2(math.Ceil((4-scale)/3))
		}
		rounded, free := picture.WithFigure(a, figure), []complex128(nil)
		for i := range rounded.Objects {
			o := &rounded.Objects[i]
			if a.Objects[i].At != nil || o.At == nil {
				continue
			}
			for v := range o.At {
				if o.Kind != model.Line || v == 2 {
					o.At[v] *= zoom
				}
			}
			if st := c.StepNamed(o.Name); o.Kind == model.Circle || o.Kind == model.Point && (c.FreedomOf(st) == 2 || slices.Contains(c.Frame, st.Value.(*construction.Point))) {
				for v := range o.At {
					// Rounding up or down at random finds a general position sooner, and keeps what is round already.
					o.At[v] = math.Floor(o.At[v]/grid+random.Float64()) * grid
				}
				if o.Kind == model.Point {
					free = append(free, complex(o.At[0], o.At[1]))
				} else {
					o.At[2] = max(o.At[2], grid)
				}
			}
		}
		if best = rounded; !isSpecial(free) && staysClear(ctx, rounded, figure) {
			break
		}
	}
	return best
}

// isSpecial reports whether two of the segments between some points are parallel, perpendicular or equally long.
// The points are on a grid, so the tests are exact.
func isSpecial(points []complex128) bool {
	var segments []complex128
	for i, p := range points[:min(len(points), 6)] {
		for _, q := range points[:i] {
			segments = append(segments, p-q)
		}
	}
	for i, u := range segments {
		if u == 0 || slices.ContainsFunc(segments[:i], func(v complex128) bool {
			turn := u * cmplx.Conj(v)
			return real(turn)*imag(turn) == 0 || u*cmplx.Conj(u) == v*cmplx.Conj(v)
		}) {
			return true
		}
	}
	return false
}

// staysClear reports whether a rounded drawing has a figure that is about as clear as the one it was made from.
func staysClear(ctx context.Context, rounded *model.Assertion, original *picture.Figure) bool {
	figure, err := picture.Draw(ctx, rounded)
	if ctx.Err() != nil {
		construction.Must(figure, ctx.Err())
	}
	return err == nil && clearness(figure) >= clearness(original)/2
}

// clearness returns the least distance between two points, over the greatest.
func clearness(f *picture.Figure) float64 {
	least, most := math.Inf(1), 0.0
	for i, p := range f.Objects {
		for _, q := range f.Objects[:i] {
			if p.Kind == model.Point && q.Kind == model.Point {
				d := math.Hypot(p.At[0]-q.At[0], p.At[1]-q.At[1])
				least, most = min(least, d), max(most, d)
			}
		}
	}
	if least < 1e-9*most || most == 0 {
		return 0
	}
	return least / most
}
