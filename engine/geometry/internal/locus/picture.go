package locus

import (
	"cmp"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
)

// finish orders a locus and draws it. Where there are paths they are in colour, over the whole curves.
func (m *motion) finish(l *Locus, paths [][]sighting) {
	slices.SortStableFunc(l.Curves, func(a, b Component) int {
		if a.Equation == nil || b.Equation == nil {
			return b2i(a.Equation == nil) - b2i(b.Equation == nil)
		}
		return cmp.Or(a.Equation.TotalDegree()-b.Equation.TotalDegree(), cmp.Compare(a.Equation.String(), b.Equation.String()))
	})
	for i, c := range l.Curves {
		if c.Equation != nil {
			l.Curves[i].Equation = upright(c.Equation)
		}
	}
	slices.SortFunc(l.Points, func(a, b Place) int { return cmp.Or(cmp.Compare(m.tidy(a.X), m.tidy(b.X)), cmp.Compare(a.Y, b.Y)) })
	f := picture.Of(m.Sampler, m.figure)
	for _, o := range f.Objects {
		for v, x := range o.At {
			if o.Kind == model.Point || o.Kind == model.Circle {
				o.At[v] = m.tidy(x)
			}
		}
	}
	picture.Uncolour(f)
	for _, c := range l.Curves {
		for _, piece := range c.Pieces {
			k := piece.curve.Floats()
			picture.AddStrokes(f, picture.Stroke{Equation: func(z complex128) float64 { return plane.Evaluate(k, z) }, Thesis: len(paths) == 0})
		}
		picture.Reach(f, m.inView(c.places)...)
	}
	for _, path := range paths {
		if len(path) > 1 && l.Curves != nil {
			picture.AddStrokes(f, picture.Stroke{Path: placesOf(path), Thesis: true})
		}
	}
	for _, p := range l.Points {
		picture.AddStrokes(f, picture.Stroke{Kind: model.Circle, At: []float64{p.X, p.Y, m.size / 60}, Thesis: true})
	}
	l.Figure, l.motion = f, m
}

// inView returns the places that a picture should show: all, unless they go far out.
func (m *motion) inView(places []complex128) []complex128 {
	distance := func(z complex128) float64 { return cmplx.Abs(z - m.centre) }
	sorted := slices.SortedFunc(slices.Values(places), func(a, b complex128) int { return cmp.Compare(distance(a), distance(b)) })
	if distance(sorted[len(sorted)-1]) < 4*m.size {
		return sorted
	}
	limit := max(1.2*m.size, 1.5*distance(sorted[0]))
	return slices.DeleteFunc(sorted, func(z complex128) bool { return distance(z) > limit })
}

// sketchPositions draws a line or a circle faintly at some of its places.
func (w *tracer) sketchPositions(f *picture.Figure, curve construction.Curve, paths [][]sighting) {
	const positions = 48
	all, nodes := slices.Concat(paths...), w.copied(construction.NodesOf(curve))
	for i := 0; i < len(all); i += 1 + len(all)/positions {
		if !w.revisit(all[i], 0) || cmplx.Abs(all[i].z-w.centre) > 4*w.size {
			continue
		}
		centre, root := w.now[nodes[0]].Value, cmplx.Sqrt(w.now[nodes[2]].Value)
		stroke := picture.Stroke{Kind: model.Circle, At: []float64{real(centre), imag(centre), real(root)}, Faint: true}
		if _, straight := curve.(*construction.Line); straight {
			stroke.Kind, stroke.At = model.Line, []float64{-imag(root), real(root), -imag(all[i].z * cmplx.Conj(root))}
		}
		picture.AddStrokes(f, stroke)
	}
}
