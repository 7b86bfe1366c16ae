package locus

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// Trace returns the curve that one point traces while another object, which has one degree of freedom, moves. If traced
// is empty, it is the last point that such an object moves. If moving is, the point must depend on only one of them.
// The thesis is ignored.
func Trace(ctx context.Context, a *model.Assertion, traced, moving string) (_ *Locus, err error) {
	defer poly.Guard(&err)
	bare := *a
	bare.Thesis = nil
	m := newMotion(ctx, &bare)
	if traced == "" {
		traced = m.lastPoint()
	}
	p, ok := m.StepNamed(traced).Value.(*construction.Point)
	if !ok {
		return nil, &model.Error{Object: traced, Reason: "it is not a point, and only a point traces a locus"}
	}
	m.release(m.driverOf(traced, p, moving))
	w := m.newTracer(construction.NodesOf(p), m.Points)
	paths := w.paths()
	l := &Locus{Point: traced, Moving: m.mover.Object.Name}
	w.cover(l, distinctPlaces(slices.Concat(paths...), m.size))
	m.finish(l, paths)
	l.Text = fmt.Sprintf("as %s moves, %s stays %s", l.Moving, traced, l.where("and"))
	return l, nil
}

// lastPoint returns the last point that another object can move along a curve.
func (m *motion) lastPoint() string {
	for _, st := range slices.Backward(m.Steps) {
		if p, ok := st.Value.(*construction.Point); ok && slices.ContainsFunc(m.Movers(p.Z, p.W), func(mover *construction.Step) bool {
			return mover != st && m.FreedomOf(mover) == 1
		}) {
			return st.Object.Name
		}
	}
	poly.Abort(&model.Error{Reason: "no point depends on one that moves on a line, a circle or a conic"})
	return ""
}

// driverOf returns the object that moves a point.
func (m *motion) driverOf(traced string, p *construction.Point, name string) *construction.Step {
	movers := m.Movers(p.Z, p.W)
	if name != "" {
		st := m.StepNamed(name)
		switch freedom := m.FreedomOf(st); {
		case freedom == 0:
			poly.Abort(&model.Error{Object: name, Reason: "it cannot move by itself, because other objects fix it"})
		case freedom > 1:
			poly.Abort(&model.Error{Object: name, Reason: "it is free, and a locus needs an object that moves in one way only, like a point on a line or a circle"})
		case !slices.Contains(movers, st):
			poly.Abort(&model.Error{Object: traced, Reason: "it does not depend on " + name})
		}
		return st
	}
	var names []string
	for _, st := range movers {
		if m.FreedomOf(st) == 1 {
			names = append(names, st.Object.Name)
		}
	}
	switch len(names) {
	case 0:
		poly.Abort(&model.Error{Object: traced, Reason: "it depends on no point that moves on a line, a circle or a conic"})
	case 1:
	default:
		poly.Abort(&model.Error{Object: traced, Reason: "say which object moves it: " + strings.Join(names, " or ")})
	}
	return m.StepNamed(names[0])
}

const sweepSteps = 720

// sweep returns values of the parameter in ascending order. They crowd around the start, as its range may be narrow.
func (w *tracer) sweep() []float64 {
	var values []float64
	for i := range sweepSteps {
		values = append(values, math.Tan(math.Pi*((float64(i)+0.382)/sweepSteps-0.5)))
	}
	for step := 0.1; step > 1e-4; step *= 0.7 {
		values = append(values, w.start[0]-step, w.start[0]+step)
	}
	slices.Sort(values)
	return values
}

// paths returns the runs of places that the traced point goes through. A choice stays as it is drawn if the whole
// motion can be followed with the two values apart. If not, the drawing does not settle it, and both count.
func (w *tracer) paths() (paths [][]complex128) {
	sweep := w.sweep()
	if path := w.followed(sweep); path != nil {
		return [][]complex128{path}
	}
	for flips := range 1 << len(w.forks) {
		var path []complex128
		last := make([]complex128, len(w.forks))
		// Along a path each root keeps near its last value, because the principal one may jump.
		turns := func(choice int, root complex128) bool {
			turned := flips>>choice&1 == 1
			if path != nil {
				turned = real(root*cmplx.Conj(last[choice])) < 0
			}
			last[choice] = root * complex(float64(1-2*b2i(turned)), 0)
			return turned
		}
		for _, t := range sweep {
			if w.at([]float64{t}, turns) && w.isSharp() {
				path = append(path, w.now[w.traced[0]].Value)
			} else if path != nil {
				paths, path = append(paths, path), nil
			}
		}
		paths = append(paths, path)
	}
	return paths
}

// isSharp reports whether the traced point is real, and known well enough to tell which curve it is on.
func (w *tracer) isSharp() bool {
	z := w.now[w.traced[0]]
	return z.IsConjugate(w.now[w.traced[1]]) && cmplx.Abs(z.Noise) < 1e-12*(w.size+cmplx.Abs(z.Value))
}

// followed returns the path on which each choice varies continuously from the drawing, or nil if one jumps.
func (w *tracer) followed(sweep []float64) (path []complex128) {
	middle, _ := slices.BinarySearch(sweep, w.start[0])
	back := slices.Clone(sweep[:middle])
	slices.Reverse(back)
	for _, half := range [][]float64{back, sweep[middle:]} {
		slices.Reverse(path)
		last, jumped := make([]complex128, len(w.forks)), false
		for i, n := range w.forks {
			last[i] = w.base[n].Value
		}
		nearest := func(choice int, root complex128) bool {
			turned := real(root*cmplx.Conj(last[choice])) < 0
			if turned {
				root = -root
			}
			// Far out on a line a root grows quickly, which is no jump.
			jumped = jumped || !(cmplx.Abs(root-last[choice]) < 0.4*cmplx.Abs(root) || math.Abs(cmplx.Phase(root/last[choice])) < 0.1 &&
				cmplx.Abs(root) > 10*cmplx.Abs(w.base[w.forks[choice]].Value))
			last[choice] = root
			return turned
		}
		for _, t := range half {
			if !w.at([]float64{t}, nearest) || jumped {
				return nil
			}
			if w.isSharp() {
				path = append(path, w.now[w.traced[0]].Value)
			}
		}
	}
	return path
}

// distinctPlaces returns the places in a fixed random order, without repeats.
func distinctPlaces(places []complex128, size float64) (distinct []complex128) {
	seen := map[complex128]bool{}
	for _, z := range places {
		// The offset keeps the edges of the cells away from round numbers.
		if cell := complex(math.Floor(real(z)/size*1e7+0.382), math.Floor(imag(z)/size*1e7+0.382)); !seen[cell] {
			seen[cell], distinct = true, append(distinct, z)
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(distinct), func(i, j int) { distinct[i], distinct[j] = distinct[j], distinct[i] })
	return distinct
}

// leastPlaces is how many places show that a curve is traced. Another may cross the trace at a few.
const leastPlaces = 6

// cover finds the equations on which the places lie. That of a family with no real figure is left out.
func (w *tracer) cover(l *Locus, places []complex128) {
	if len(places) == 0 {
		poly.Abort(&model.Error{Object: l.Point, Reason: "no real figure was found while " + l.Moving + " moves"})
	}
	field := w.newField()
	var known []*poly.Poly
	var fractions [][]*big.Rat
	w.families(field, func(run *family) bool {
		z, conjugate, half := run.Value(w.traced[0]), run.Value(w.traced[1]), run.Rat(1, 2)
		x, y := run.Mul(run.Add(z, conjugate), half), run.Mul(run.Mul(run.Sub(conjugate, z), run.Value(w.i)), half)
		if x.Level+y.Level+len(x.Base.Powers)+len(y.Base.Powers) == 0 {
			fractions = append(fractions, []*big.Rat{x.Base.Constant, y.Base.Constant})
			return true
		}
		if len(places) < leastPlaces {
			return false
		}
		// With a cube root the tower may not be a field, and then the equation has several factors.
		_, factors := plane.Implicit(field.Ring, pointsOn(run, field, x, y)).Factor()
		for _, f := range factors {
			if !slices.ContainsFunc(known, f.Poly.Equal) {
				known = append(known, f.Poly)
				if on, off := w.sortOut(plane.NewCurve(f.Poly), places); len(on) >= leastPlaces {
					l.Curves, places = append(l.Curves, w.component(f.Poly, on)), off
				}
			}
		}
		return len(places) >= leastPlaces
	})
	switch {
	case len(places) >= 2*leastPlaces:
		poly.Abort(errors.New("the equations found do not account for the traced figures"))
	case l.Curves == nil:
		for _, z := range places {
			l.Points = append(l.Points, w.placeAt(z, fractions))
		}
	}
}

// sortOut tells the places that are on a curve from those that are not.
func (m *motion) sortOut(curve plane.Curve, places []complex128) (on, off []complex128) {
	for _, z := range places {
		if m.Poll(); curve.Distance(z) < 1e-9*(m.size+cmplx.Abs(z)) {
			on = append(on, z)
		} else {
			off = append(off, z)
		}
	}
	return on, off
}

// pointsOn returns a sampler of the curve that two algebraic functions of the parameter describe.
func pointsOn(run *family, field *factored.Field, x, y exact) plane.Sampler {
	return func(prime modular.Field) (*tower.Tower[uint64], plane.Residue, plane.Residue) {
		at := []uint64{rand.Uint64N(prime.Prime()), 0}
		residue := func(a factored.Value) uint64 {
			r, _ := field.Residue(a, prime, at)
			return r
		}
		t := tower.New(tower.Field[uint64](modtest.Field{Field: prime}))
		for _, e := range run.Extensions {
			t.Adjoin(tower.Map(e.Radicand, residue), e.Degree)
		}
		return &t, tower.Map(x, residue), tower.Map(y, residue)
	}
}
