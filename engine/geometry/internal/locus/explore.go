package locus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

// An inquiry asks where a point must be for the thesis to hold. Algebra gives the candidates, and real figures on each
// tell whether the thesis holds there, fails there, or has no meaning.
type inquiry struct {
	*tracer
	point *construction.Point
	field *factored.Field
	locus *Locus
	// thesisNodes are the first of the traced nodes.
	thesisNodes []node
	tried       []*poly.Poly
	// hollow lists the tried curves on which the thesis was not seen to hold.
	hollow []*poly.Poly
}

// Explore returns where a point must be for the thesis to hold, with the other objects where they are drawn. If free is
// empty, it is the last free point that the thesis depends on. The point may also be one that moves on a curve.
func Explore(ctx context.Context, a *model.Assertion, free string) (_ *Locus, err error) {
	defer poly.Guard(&err)
	if a.Thesis == nil || a.Thesis.Op == "true" {
		return nil, &model.Error{Reason: "there is no thesis to explore"}
	}
	m := newMotion(ctx, a)
	m.release(m.explored(free))
	name := m.mover.Object.Name
	q := &inquiry{point: m.mover.Value.(*construction.Point), field: m.newField(), locus: &Locus{Point: name, Moving: name}}
	var distinct []*construction.Point
	if slices.Contains([]string{"are_on_line", "are_on_circle", "are_on_conic"}, a.Thesis.Op) {
		distinct = m.PointsOf(a.Thesis, 1, -1)
	}
	q.tracer = m.newTracer(append(slices.Clone(m.Thesis), q.point.Z), distinct)
	q.thesisNodes = q.traced[:len(m.Thesis)]
	q.run()
	m.finish(q.locus, nil)
	q.locus.Text = q.locus.verdict()
	return q.locus, nil
}

// explored returns the point that is to move.
func (m *motion) explored(name string) *construction.Step {
	if name == "" {
		isCurve := func(st *construction.Step) bool { return st.Object.Kind != model.Point }
		points := slices.DeleteFunc(m.Movers(m.Thesis...), isCurve)
		if len(points) == 0 {
			// The compiler has seen that the thesis is constant.
			for _, fr := range m.Freedoms {
				points = append(points, m.StepOf(fr))
			}
			points = slices.DeleteFunc(points, isCurve)
		}
		if len(points) == 0 {
			poly.Abort(&model.Error{Reason: "there is no point that can move"})
		}
		slices.Reverse(points)
		return slices.MaxFunc(points, func(a, b *construction.Step) int { return cmp.Compare(m.FreedomOf(a), m.FreedomOf(b)) })
	}
	st := m.StepNamed(name)
	switch freedom := m.FreedomOf(st); {
	case st.Object.Kind != model.Point:
		poly.Abort(&model.Error{Object: name, Reason: "it is not a point"})
	case freedom == 0:
		poly.Abort(&model.Error{Object: name, Reason: "it cannot move by itself, because other objects fix it"})
	case freedom > 2 || freedom == 2 && !slices.ContainsFunc(m.Freedoms, func(fr *construction.Freedom) bool { return fr.Point == st.Value && fr.On == nil }):
		poly.Abort(&model.Error{Object: name, Reason: "it is neither free nor on one fixed curve"})
	}
	return st
}

func (q *inquiry) run() {
	identical := false
	var systems [][][]*poly.Poly
	q.families(q.field, func(run *family) bool {
		if system := q.candidates(run); system == nil {
			identical = true
		} else {
			systems = append(systems, system)
		}
		return true
	})
	if identical {
		seen := q.survey(q.scattered())
		q.locus.Anywhere = seen.held != nil && seen.failed == 0 && !seen.chosen
		if q.locus.Region = seen.held != nil && !q.locus.Anywhere; q.locus.Anywhere {
			return
		}
		q.note(seen)
	}
	for _, system := range systems {
		for _, f := range system[0] {
			if slices.ContainsFunc(system[len(system)-1], f.Equal) && !slices.ContainsFunc(q.tried, f.Equal) {
				q.tried = append(q.tried, f)
				q.try(f)
			}
		}
	}
	if len(q.parameters) == 2 && !q.locus.Region {
		q.isolatedPoints(systems)
	} else if q.closed && !q.locus.Region {
		q.addPlaces(nil, 1e20) // the point of a circle that no finite parameter gives
	}
}

// candidates returns one or two lists of irreducible polynomials. Where the thesis holds in a family, one of each list
// vanishes. It returns nil if the thesis holds throughout.
func (q *inquiry) candidates(run *family) (system [][]*poly.Poly) {
	var values []exact
	for _, n := range q.thesisNodes {
		if v := run.Value(n); !run.IsZero(v) {
			values = append(values, v)
		}
	}
	if len(values) > 1 {
		// Two nodes are often conjugates, which have the same norm. Their sum and difference do not.
		sum, difference := run.Add(values[0], values[1]), run.Sub(values[0], values[1])
		for i, v := range values[2:] {
			sum = run.Add(sum, run.Mul(v, run.Rat(int64(2*i+3), 7)))
		}
		if values = values[:2]; !run.IsZero(sum) && !run.IsZero(difference) {
			values = []exact{sum, difference}
		}
	}
	for _, v := range values {
		system = append(system, q.zerosOf(run, v))
	}
	return system
}

// zerosOf returns the factors of a value's norm. A zero is lost in the norm where a conjugate has a pole, so those of
// the denominators come with them.
func (q *inquiry) zerosOf(run *family, v exact) (factors []*poly.Poly) {
	add := func(a factored.Value, sign int) {
		for _, power := range q.field.Powers(a) {
			if power.Exponent*sign > 0 {
				factors = realroot.AppendFactors(factors, q.field.Poly(power.Factor))
			}
		}
	}
	norm := run.Norm(v)
	if q.field.IsZero(norm) {
		poly.Abort(errors.New("a root over a cube root could not be resolved"))
	}
	if add(norm, 1); len(run.Extensions) > 1 {
		poles := func(a factored.Value, _ []int) { add(a, -1) }
		run.Terms(v, poles)
		for _, e := range run.Extensions {
			run.Terms(e.Radicand, poles)
		}
	}
	return factors
}

// A tally is what the real figures at some places show. Those that have none, or a degenerate one, do not count.
type tally struct {
	// held lists the places at which the thesis holds for some of the choices, and failed counts the others.
	held   []complex128
	failed int
	// chosen is set if the thesis holds for some of the choices and fails for others, at one place.
	chosen bool
}

// survey looks at the places with the given parameters. Once a region is known in which the thesis holds for some
// choices, it is only news if it holds for all.
func (q *inquiry) survey(parameters [][]float64) (seen tally) {
	for _, at := range parameters {
		var place complex128
		holds, fails := false, false
		for flips := range 1 << len(q.forks) {
			switch {
			case !q.at(at, byBits(flips)):
			case slices.ContainsFunc(q.thesisNodes, func(n node) bool { return q.now[n].IsClear() }):
				fails = true
			default:
				holds, place = true, q.now[q.copies[q.point.Z]].Value
			}
		}
		if holds && (!fails || !q.locus.Region) {
			seen.held, seen.chosen = append(seen.held, place), seen.chosen || fails
		} else if fails {
			seen.failed++
		}
	}
	return seen
}

// note names the choices that the locus has to be read with.
func (q *inquiry) note(seen tally) {
	if !seen.chosen || q.locus.Choices != nil {
		return
	}
	for n := range node(len(q.drawn)) {
		if text := q.Choices[n]; slices.Contains(q.forks, q.copies[n]) && text != "" && !slices.Contains(q.locus.Choices, text) {
			q.locus.Choices = append(q.locus.Choices, text)
		}
	}
}

// scattered returns random parameters, at all distances from the figure and from the start.
func (q *inquiry) scattered() (parameters [][]float64) {
	if len(q.parameters) == 1 {
		for _, t := range q.sweep() {
			parameters = append(parameters, []float64{t})
		}
		return parameters
	}
	for i := range realfigure.ManyFigures {
		z := []complex128{q.centre, complex(q.start[0], q.start[1])}[i%2] +
			complex(q.size/2*math.Exp(q.Random.NormFloat64()), 0)*q.Gaussian()
		parameters = append(parameters, []float64{real(z), imag(z)})
	}
	return parameters
}

// try adds a candidate to the locus if the thesis holds on it.
func (q *inquiry) try(f *poly.Poly) {
	if len(q.parameters) == 1 {
		for _, t := range realRoots(f) {
			q.addPlaces(nil, t)
		}
		return
	}
	points := q.pointsOn(f)
	seen := q.survey(points)
	if len(seen.held) < 2 && f.Degree(1) > 1 && f.TotalDegree() <= maxCriticalDegree {
		points = append(points, pointsOnOvals(f)...)
		seen = q.survey(points)
	}
	held := distinctPlaces(seen.held, q.size)
	if len(held) < 2 {
		q.hollow = append(q.hollow, f)
		return
	}
	component := q.component(f, held)
	if q.note(seen); seen.failed > 0 {
		// It is no news that the thesis fails on a conjugate of the curve.
		seen = q.survey(slices.DeleteFunc(points, func(at []float64) bool {
			return !slices.ContainsFunc(component.Pieces, func(p Piece) bool { return p.curve.Distance(complex(at[0], at[1])) < 1e-9*q.size })
		}))
		component.Partial = seen.failed > 0
	}
	q.locus.Curves = append(q.locus.Curves, component)
}

func realRoots(f *poly.Poly) (roots []float64) {
	if f.IsConstant() {
		return nil
	}
	for _, root := range realroot.Isolate(f) {
		x, _ := root.Refine(120).Low.Float64()
		roots = append(roots, x)
	}
	return roots
}

// maxCriticalDegree bounds the curves whose vertical tangents and singular points are computed.
const maxCriticalDegree = 8

// pointsOn returns real points of a curve: where it meets some horizontal and vertical lines.
func (q *inquiry) pointsOn(f *poly.Poly) (points [][]float64) {
	const lines = 24
	random := rand.New(rand.NewPCG(5, 8))
	for v, middle := range []float64{real(q.centre), imag(q.centre)} {
		for i := range lines {
			offset := q.size / 2 * math.Tan(math.Pi*((float64(i)+0.2+0.6*random.Float64())/lines-0.5))
			points = append(points, crossings(f, v, middle+offset)...)
		}
	}
	return points
}

// pointsOnOvals returns real points on every connected part of a curve, however small: between its vertical tangents.
func pointsOnOvals(f *poly.Poly) (points [][]float64) {
	critical := realRoots(f.Discriminant(1))
	for i := 1; i < len(critical); i++ {
		for _, share := range []float64{0.13, 0.37, 0.71} {
			points = append(points, crossings(f, 0, critical[i-1]+share*(critical[i]-critical[i-1]))...)
		}
	}
	return points
}

// crossings returns the real points of a curve at which one coordinate has a given value.
func crossings(f *poly.Poly, v int, value float64) (points [][]float64) {
	for _, root := range realRoots(f.Specialize(map[int]*big.Rat{v: new(big.Rat).SetFloat64(value)})) {
		at := []float64{root, root}
		at[v] = value
		points = append(points, at)
	}
	return points
}

// maxCrossings bounds the product of the degrees of two curves whose common points are looked at.
const maxCrossings = 150

// isolatedPoints looks where two candidates cross, and at the singular points of those that have no arc in the locus.
func (q *inquiry) isolatedPoints(systems [][][]*poly.Poly) {
	for _, f := range q.hollow {
		if f.TotalDegree() > 1 && f.TotalDegree() <= maxCriticalDegree {
			q.addSolutions(f, f.Derivative(0), f.Derivative(1))
		}
	}
	for _, system := range systems {
		for _, f := range system[0] {
			for _, g := range slices.Concat(system[1:]...) {
				if f.Equal(g) {
					continue
				}
				if f.TotalDegree()*g.TotalDegree() > maxCrossings {
					poly.Abort(fmt.Errorf("the thesis asks where curves of degree %d and %d meet, which is too much", f.TotalDegree(), g.TotalDegree()))
				}
				q.addSolutions(f, g)
			}
		}
	}
}

func (q *inquiry) addSolutions(equations ...*poly.Poly) {
	ring := q.field.Ring
	solutions, err := realroot.Solve(q.Ctx, ring, equations)
	if err != nil {
		poly.Abort(err)
	}
	for _, box := range solutions.Boxes([]*poly.Poly{ring.Var(0), ring.Var(1)}, 120, false) {
		x, _ := box[0].Low.Float64()
		y, _ := box[1].Low.Float64()
		var fractions [][]*big.Rat
		if box[0].Low.Cmp(box[0].High) == 0 && box[1].Low.Cmp(box[1].High) == 0 {
			fractions = [][]*big.Rat{{box[0].Low, box[1].Low}}
		}
		q.addPlaces(fractions, x, y)
	}
}

// addPlaces adds the point with the given parameters, if the thesis holds there and the locus does not have it yet.
func (q *inquiry) addPlaces(fractions [][]*big.Rat, parameters ...float64) {
	seen := q.survey([][]float64{parameters})
	for _, z := range seen.held {
		near := 1e-9 * (q.size + cmplx.Abs(z))
		if !slices.ContainsFunc(q.locus.Points, func(p Place) bool { return cmplx.Abs(complex(p.X, p.Y)-z) < near }) &&
			!slices.ContainsFunc(q.locus.Curves, func(c Component) bool { return plane.NewCurve(c.Equation).Distance(z) < near }) {
			q.note(seen)
			q.locus.Points = append(q.locus.Points, q.placeAt(z, fractions))
		}
	}
}
