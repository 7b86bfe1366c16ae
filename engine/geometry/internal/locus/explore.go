package locus

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
)

// An inquiry asks where a point must be for the thesis to hold. Algebra gives the candidates, and real figures on each
// tell whether the thesis holds there, fails there, or has no meaning.
type inquiry struct {
	*tracer
	point *construction.Point
	locus *Locus
	// thesisNodes are the traced nodes after the point.
	thesisNodes []node
	// settled lists the roots that are taken as they are drawn.
	settled []node
	tried   []candidate
	// cuts are the borders, if the point is free.
	cuts []*poly.Poly
	// hollow lists the tried curves on which the thesis was not seen to hold.
	hollow []*poly.Poly
	// found has a figure for each curve and each place of the locus, or one anywhere.
	found []finding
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
	q := &inquiry{point: m.mover.Value.(*construction.Point), locus: &Locus{Point: name, Moving: name}}
	var distinct []*construction.Point
	if slices.Contains([]string{"are_on_line", "are_on_circle", "are_on_conic"}, a.Thesis.Op) {
		distinct = m.PointsOf(a.Thesis, 1, -1)
	}
	q.tracer = m.newTracer(m.copied(append([]node{q.point.Z}, m.Thesis...)), pairsOf(distinct))
	q.thesisNodes = q.traced[1:]
	q.run()
	m.finish(q.locus, nil)
	if q.locus.Text, q.locus.pose = q.locus.verdict(), q.claims; q.locus.OnBranch {
		q.locus.Text = "on the branch of the drawing, " + q.locus.Text
	}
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

// equations returns the nodes of the thesis that give the candidates. Those that say only on which side a point is are
// left to the real figures, if there are others.
func (m *motion) equations() []node {
	plain := slices.DeleteFunc(slices.Clone(m.Thesis), func(n node) bool {
		return slices.ContainsFunc(m.Closure(n), func(root node) bool { return m.Choices[root] == construction.SideChoice })
	})
	if m.Modular.Always(plain...) {
		return m.Thesis
	}
	return plain
}

func (q *inquiry) run() {
	systems, settled := q.systems(q.copied(q.equations()))
	q.settled, q.locus.OnBranch = settled, settled != nil
	families := len(systems)
	systems = slices.DeleteFunc(systems, func(s system) bool { return s == nil })
	identical := len(systems) < families
	if identical {
		seen := q.survey(q.scattered())
		q.locus.Anywhere = seen.held != nil && seen.failed == 0 && !seen.chosen
		if q.locus.Region = seen.held != nil && !q.locus.Anywhere; q.locus.Anywhere {
			q.found = []finding{{position: seen.held[0]}}
			return
		}
		q.note(seen)
	}
	if len(q.parameters) == 2 {
		q.cuts = q.borders()
	}
	for _, system := range systems {
		for _, c := range system[0] {
			// Curves with irrational coefficients may share a factor that the lists do not show.
			if (c.rational == nil || slices.ContainsFunc(system[len(system)-1], c.equals)) && !slices.ContainsFunc(q.tried, c.equals) {
				q.tried = append(q.tried, c)
				q.try(c)
			}
		}
	}
	if len(q.parameters) == 2 && !q.locus.Region {
		q.isolatedPoints(systems)
	} else if q.closed && !q.locus.Region {
		q.addPlaces(nil, 1e20) // the point of a circle that no finite parameter gives
	}
}

// A position is a real figure in which the thesis holds.
type position struct {
	z          complex128 // the point
	parameters []float64
	flips      int
}

func (p position) place() complex128 { return p.z }

// A finding is a curve or a single place of the locus.
type finding struct {
	position
	curve *equation
	place *Place
}

// A tally is what the real figures at some places show. Those that have none, or a degenerate one, do not count.
type tally struct {
	// held lists the places at which the thesis holds for some of the choices, and failed counts the others.
	held   []position
	failed int
	// chosen is set if the thesis holds for some of the choices and fails for others, at one place.
	chosen bool
}

// survey looks at the places with the given parameters. Once a region is known in which the thesis holds for some
// choices, it is only news if it holds for all.
func (q *inquiry) survey(parameters [][]float64) (seen tally) {
	for _, at := range parameters {
		var place position
		holds, fails := false, false
		for flips := range q.combinations() {
			switch {
			case !q.at(at, byBits(flips)):
			case slices.ContainsFunc(q.thesisNodes, func(n node) bool { return q.now[n].IsClear() }):
				fails = true
			default:
				holds, place = true, position{q.place(), at, flips}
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
		isOpen := slices.Contains(q.forks, q.copies[n]) && !slices.Contains(q.settled, q.copies[n])
		if text := q.Choices[n]; isOpen && text != "" && !slices.Contains(q.locus.Choices, text) {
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
func (q *inquiry) try(c candidate) {
	f := c.near
	if len(q.parameters) == 1 {
		for _, t := range realRoots(f) {
			q.addPlaces(nil, t)
		}
		return
	}
	points := append(q.pointsOn(f), q.onArcs(f)...)
	seen := q.survey(points)
	held := distinctPlaces(seen.held, position.place, q.size)
	if len(held) < 2 {
		q.hollow = append(q.hollow, f)
		return
	}
	q.note(seen)
	for _, factor := range q.factorsOf(c.equation, held) {
		var places []complex128
		for _, p := range held {
			if c.rational != nil || q.isOn(factor.curve, p.z) {
				places = append(places, p.z)
			}
		}
		component := q.addCurve(q.locus, factor, places)
		if seen.failed > 0 {
			// It is no news that the thesis fails on a conjugate of the curve.
			component.Partial = q.survey(slices.DeleteFunc(slices.Clone(points), func(at []float64) bool {
				return len(component.Pieces[0].curve) < len(c.curve) &&
					!slices.ContainsFunc(component.Pieces, func(p Piece) bool { return q.isOn(p.curve, complex(at[0], at[1])) })
			})).failed > 0
		}
		for _, piece := range component.Pieces {
			q.found = append(q.found, finding{position: q.clearest(held, piece.curve), curve: &factor})
		}
	}
}

// factorsOf returns the factors of an equation on which some positions are. One over Q is irreducible there.
func (q *inquiry) factorsOf(e equation, held []position) (factors []equation) {
	for e.rational == nil && len(held) > 0 {
		curve := e.curve.Piece(held[0].z, q.size, e.curve.Degree()-1, q.Poll)
		if len(curve) == len(e.curve) {
			break
		}
		factor := equation{curve: curve}
		if f := curve.Rational(q.newField().Ring); f != nil {
			factor = rationalEquation(f)
		}
		factors, held = append(factors, factor), slices.DeleteFunc(slices.Clone(held[1:]), func(p position) bool { return q.isOn(curve, p.z) })
	}
	if factors == nil || len(held) > 1 {
		return append(factors, e)
	}
	return factors
}

// clearest returns a position on a curve that is neither far out nor near a still point.
func (q *inquiry) clearest(held []position, curve plane.Curve) position {
	marks := q.landmarks()
	cost := func(p position) float64 {
		sum := cmplx.Abs(p.z-q.centre) / q.size
		for _, mark := range marks {
			sum += 0.1 * q.size / cmplx.Abs(p.z-mark.z)
		}
		return sum
	}
	sorted := slices.SortedFunc(slices.Values(held), func(a, b position) int { return cmp.Compare(cost(a), cost(b)) })
	return sorted[max(0, slices.IndexFunc(sorted, func(p position) bool { return q.isOn(curve, p.z) }))]
}
