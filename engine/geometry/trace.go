package geometry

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

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// A Locus is a set of places for a point, in the coordinates of a figure.
type Locus struct {
	// Point names the point whose places these are, and Moving the object that was moved to find them.
	Point, Moving string
	Curves        []Component
	// Points are the places that are on none of the curves.
	Points []Place
	// Anywhere is set if a thesis holds wherever the point is. Region is set if it holds in an open part of the plane, or
	// of the point's own curve, or for some choices only. The curves and points do not describe that part.
	Anywhere, Region bool
	// Choices names the two-valued choices that move with the point, if a thesis needs the right ones.
	Choices []string
	// Text says it all in a sentence.
	Text string
	// Figure has the other objects where they were held, and its picture shows the locus.
	Figure *Figure
}

// A Component is a curve that is irreducible over Q.
type Component struct {
	// Equation is a polynomial in x and y with coprime integer coefficients.
	Equation *poly.Poly
	// Pieces are its factors over the real numbers that belong to the locus. As a rule there is one, the equation itself.
	Pieces []Piece
	// Surds are the same factors exactly, if the equation has just two.
	Surds []Surd
	// Partial is set if a thesis fails on some arc of them.
	Partial bool
	Text    string

	places []complex128
}

// A Piece is a real curve.
type Piece struct {
	// Terms are those of its equation, the highest first.
	Terms []FloatTerm
	Text  string

	curve plane.Curve
}

// A Surd is the polynomial Rational + √Radicand·Irrational.
type Surd struct {
	Rational, Irrational *poly.Poly
	Radicand             *big.Int
}

// A FloatTerm is a coefficient times powers of x and y.
type FloatTerm struct {
	Coefficient float64
	X, Y        int
}

// A Place is a single point. Exact is set if its coordinates are known to be fractions.
type Place struct {
	X, Y  float64
	Exact []*big.Rat
	Text  string
}

// Trace returns the curve that one point traces while another object, which has one degree of freedom, moves. If traced
// is empty, it is the last point that such an object moves. If moving is, the point must depend on only one of them.
// The thesis is ignored.
func Trace(ctx context.Context, a *Assertion, traced, moving string) (_ *Locus, err error) {
	defer poly.Guard(&err)
	bare := *a
	bare.Thesis = nil
	m := newMotion(ctx, &bare)
	if traced == "" {
		traced = m.lastPoint()
	}
	p, ok := m.stepNamed(traced).value.(*point)
	if !ok {
		return nil, &Error{traced, "it is not a point, and only a point traces a locus"}
	}
	m.release(m.driverOf(traced, p, moving))
	w := m.watch(nodesOf(p), m.points)
	paths := w.paths()
	locus := &Locus{Point: traced, Moving: m.mover.object.Name}
	w.cover(locus, distinctPlaces(slices.Concat(paths...), m.size))
	m.finish(locus, paths)
	locus.Text = fmt.Sprintf("as %s moves, %s stays %s", locus.Moving, traced, locus.where("and"))
	return locus, nil
}

// lastPoint returns the last point that another object can move along a curve.
func (m *motion) lastPoint() string {
	for _, st := range slices.Backward(m.steps) {
		if p, ok := st.value.(*point); ok && slices.ContainsFunc(m.movers(p.z, p.w), func(mover *step) bool {
			return mover != st && m.freedomOf(mover) == 1
		}) {
			return st.object.Name
		}
	}
	poly.Abort(&Error{Reason: "no point depends on one that moves on a line, a circle or a conic"})
	return ""
}

// driverOf returns the object that moves a point.
func (m *motion) driverOf(traced string, p *point, name string) *step {
	movers := m.movers(p.z, p.w)
	if name != "" {
		st := m.stepNamed(name)
		switch freedom := m.freedomOf(st); {
		case freedom == 0:
			poly.Abort(&Error{name, "it cannot move by itself, because other objects fix it"})
		case freedom > 1:
			poly.Abort(&Error{name, "it is free, and a locus needs an object that moves in one way only, like a point on a line or a circle"})
		case !slices.Contains(movers, st):
			poly.Abort(&Error{traced, "it does not depend on " + name})
		}
		return st
	}
	var names []string
	for _, st := range movers {
		if m.freedomOf(st) == 1 {
			names = append(names, st.object.Name)
		}
	}
	switch len(names) {
	case 0:
		poly.Abort(&Error{traced, "it depends on no point that moves on a line, a circle or a conic"})
	case 1:
	default:
		poly.Abort(&Error{traced, "say which object moves it: " + strings.Join(names, " or ")})
	}
	return m.stepNamed(names[0])
}

const sweepSteps = 720

// sweep returns values of the parameter in ascending order. They crowd around the start, as its range may be narrow.
func (w *watch) sweep() []float64 {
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

// paths returns the runs of places that the watched point goes through. A choice stays as it is drawn if the whole
// motion can be followed with the two values apart. If not, the drawing does not settle it, and both count.
func (w *watch) paths() (paths [][]complex128) {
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
				path = append(path, w.now[w.watched[0]].Value)
			} else if path != nil {
				paths, path = append(paths, path), nil
			}
		}
		paths = append(paths, path)
	}
	return paths
}

// isSharp reports whether the watched point is real, and known well enough to tell which curve it is on.
func (w *watch) isSharp() bool {
	z := w.now[w.watched[0]]
	return z.IsConjugate(w.now[w.watched[1]]) && cmplx.Abs(z.Noise) < 1e-12*(w.size+cmplx.Abs(z.Value))
}

// followed returns the path on which each choice varies continuously from the drawing, or nil if one jumps.
func (w *watch) followed(sweep []float64) (path []complex128) {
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
				path = append(path, w.now[w.watched[0]].Value)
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
func (w *watch) cover(locus *Locus, places []complex128) {
	if len(places) == 0 {
		poly.Abort(&Error{locus.Point, "no real figure was found while " + locus.Moving + " moves"})
	}
	field := w.newField()
	var known []*poly.Poly
	var fractions [][]*big.Rat
	w.families(field, func(run *family) bool {
		z, conjugate, half := run.Value(w.watched[0]), run.Value(w.watched[1]), run.Rat(1, 2)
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
					locus.Curves, places = append(locus.Curves, w.component(f.Poly, on)), off
				}
			}
		}
		return len(places) >= leastPlaces
	})
	switch {
	case len(places) >= 2*leastPlaces:
		poly.Abort(errors.New("the equations found do not account for the traced figures"))
	case locus.Curves == nil:
		for _, z := range places {
			locus.Points = append(locus.Points, w.placeAt(z, fractions))
		}
	}
}

// sortOut tells the places that are on a curve from those that are not.
func (m *motion) sortOut(curve plane.Curve, places []complex128) (on, off []complex128) {
	for _, z := range places {
		if m.poll(); curve.Distance(z) < 1e-9*(m.size+cmplx.Abs(z)) {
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
		t := tower.New(tower.Field[uint64](residues{prime}))
		for _, e := range run.Extensions {
			t.Adjoin(tower.Map(e.Radicand, residue), e.Degree)
		}
		return &t, tower.Map(x, residue), tower.Map(y, residue)
	}
}
