package locus

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

const (
	// borderBudget bounds the work on the borders, and maxBorderDegree each polynomial whose real roots are isolated.
	borderBudget    = 1 << 20
	maxBorderDegree = 48
)

// borders returns polynomials in the parameters that cut the motion into arcs.
//
// A root can change its formula or stop being real, and an order condition can fail, only at a zero or a pole of the
// radicand or of what is compared. Those are zeros and poles of its norm, which is rational. So a few figures on each arc
// show all that the motion does, however short the arc is. If the norms are too much work, there are only the first ones.
func (w *tracer) borders() (borders []*poly.Poly) {
	var watched []node
	for _, n := range w.moving {
		if w.code.Code[n].Op == program.Root {
			watched = append(watched, n)
		}
	}
	for _, r := range w.demands {
		if r.Kind != construction.NotAllZero && r.Kind != construction.AllZero && len(r.Nodes) == 1 {
			watched = append(watched, r.Nodes[0])
		}
	}
	if watched == nil {
		return nil
	}
	still := w.stillFamily(watched...)
	if still == nil {
		return nil
	}
	add := func(a factored.Value, polesOnly bool) {
		for _, power := range still.field.Powers(a) {
			f := still.field.Poly(power.Factor)
			if (power.Exponent < 0 || !polesOnly) && f.TotalDegree() <= maxBorderDegree && !slices.ContainsFunc(borders, f.Equal) {
				borders = append(borders, f)
			}
		}
	}
	within(still.field, borderBudget, func() {
		still.visit(still.run, watched, func(run *tower.Run[factored.Value], a exact) {
			// A zero is lost in the norm where a conjugate has a pole.
			run.Terms(a, func(coefficient factored.Value, _ []int) { add(coefficient, true) })
			add(run.Norm(a, 0).Base, false)
		})
	})
	return borders
}

// visit goes through the values of some nodes, or for a root of its radicand. One that is rational takes each of its values.
func (f *family) visit(run *tower.Run[factored.Value], nodes []node, see func(*tower.Run[factored.Value], exact)) {
	for i, n := range nodes {
		in, operand := &f.code.Code[n], n
		if in.Op == program.Root {
			operand = in.A
		}
		a := run.Value(operand)
		if run.Undefined {
			return
		}
		if see(run, a); in.Op != program.Root || run.Known(n) {
			continue
		}
		if root, found := run.Root(a, in.Degree); found {
			for _, value := range run.Conjugates(root, in.Degree) {
				fork := run.Fork()
				fork.Set(n, value)
				f.visit(fork, nodes[i+1:], see)
			}
			return
		}
		run.Set(n, run.Adjoin(a, in.Degree))
	}
}

// onShortArcs returns some values of the one parameter on each arc that an even sweep may pass over.
func (w *tracer) onShortArcs(passes []float64) (values []float64) {
	ends := slices.Clone(passes)
	for _, f := range w.borders() {
		ends = append(ends, realRoots(f)...)
	}
	if ends == nil {
		return nil
	}
	// As angles, the arcs that reach the parameter's infinite value are like any other.
	angles := []float64{-math.Pi / 2, math.Pi / 2}
	for _, t := range ends {
		angles = append(angles, math.Atan(t))
	}
	slices.Sort(angles)
	for i, end := range angles[1:] {
		if length := end - angles[i]; length > 1e-8 && length < math.Pi/16 {
			for share := 0.07; share < 1; share += 0.12 {
				values = append(values, math.Tan(end-share*length))
			}
		}
	}
	return values
}

// passes returns the parameters at which a point that moves on a curve comes to a still point. They are the commonest
// ends of arcs, and need no norms.
func (m *motion) passes() (values []float64) {
	p, isPoint := m.mover.Value.(*construction.Point)
	if !isPoint {
		return nil
	}
	w := m.newTracer(m.copied([]node{p.Z}), nil)
	drawn := w.drawing()
	for _, mark := range m.landmarks() {
		miss := func(angle float64) float64 {
			w.revisit(drawn, math.Tan(angle)-drawn.t)
			return cmplx.Abs(w.place() - mark.z)
		}
		best, step := 0.01, math.Pi/64
		for angle := 0.01; angle < math.Pi; angle += step {
			if miss(angle) < miss(best) {
				best = angle
			}
		}
		for ; step > 1e-10; step *= 0.6 {
			best = slices.MinFunc([]float64{best, best - step, best + step}, func(a, b float64) int { return cmp.Compare(miss(a), miss(b)) })
		}
		if t := math.Tan(best); miss(best) < 1e-6*m.size && math.Abs(t) < 1e6 {
			values = append(values, t)
		}
	}
	return values
}

// onArcs returns real points of a curve between each two neighbouring places where it meets a border, or has a vertical
// tangent or a singular point. So there are some on every oval too, however small.
func (q *inquiry) onArcs(f *poly.Poly) (points [][]float64) {
	across, along := 0, 1
	if f.Degree(1) == 0 {
		across, along = 1, 0
	}
	var ends []float64
	if f.Degree(along) > 1 && f.TotalDegree() <= maxCriticalDegree {
		ends = realRoots(f.Discriminant(along))
	}
	for _, g := range q.cuts {
		switch {
		case f.TotalDegree()*g.TotalDegree() > maxBorderDegree:
		case g.Degree(along) == 0:
			ends = append(ends, realRoots(g)...)
		default:
			ends = append(ends, realRoots(f.Resultant(g.Quo(g.GCD(f)), along))...)
		}
	}
	if ends == nil {
		return nil
	}
	slices.Sort(ends)
	ends = slices.Concat([]float64{ends[0] - q.size}, ends, []float64{ends[len(ends)-1] + q.size})
	for i, end := range ends[1:] {
		if length := end - ends[i]; length > 1e-6*(q.size+math.Abs(end)) {
			points = slices.Concat(points, crossings(f, across, end-0.29*length), crossings(f, across, end-0.63*length))
		}
	}
	return points
}
