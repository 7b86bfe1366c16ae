package locus

import (
	"context"
	"errors"
	"fmt"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/poly"
)

// Trace returns the curve that one point traces while another object, which has one degree of freedom, moves. If traced
// is empty, it is the last point that such an object moves. If moving is, the point must depend on only one of them.
// For a line or a circle the curve is its envelope. The thesis is ignored.
func Trace(ctx context.Context, a *model.Assertion, traced, moving string) (_ *Locus, err error) {
	defer poly.Guard(&err)
	if line := lineNamed(a, traced); line != nil {
		return Envelope(ctx, a, line, moving)
	}
	return follow(ctx, a, traced, nil, moving), nil
}

// follow traces an object. If the object was added to stand for a term, that is given too.
func follow(ctx context.Context, a *model.Assertion, traced string, term *model.Term, moving string) *Locus {
	bare := *a
	bare.Thesis = nil
	m := newMotion(ctx, &bare)
	if traced == "" {
		traced = m.lastPoint()
	}
	value := m.StepNamed(traced).Value
	curve := construction.CurveOf(value)
	if _, conic := curve.(*construction.Conic); conic {
		poly.Abort(&model.Error{Object: traced, Reason: "it is a conic, and envelopes are found only for lines and circles"})
	}
	m.release(m.driverOf(traced, moving))
	l := &Locus{Point: traced, Moving: m.mover.Object.Name}
	var point contact
	if p, ok := value.(*construction.Point); ok {
		point.Vector = construction.Vector{Z: m.copies[p.Z], W: m.copies[p.W]}
	} else {
		point, l.Envelope = m.contactOf(curve), true
	}
	w := m.newPointTracer(point.Vector)
	paths, complete := w.paths(point.side)
	l.OnBranch = !complete
	all := slices.Concat(paths...)
	if all == nil && curve == nil {
		poly.Abort(&model.Error{Object: traced, Reason: "no real figure was found while " + l.Moving + " moves"})
	} else if all == nil {
		m.finish(l, nil)
		l.Text = fmt.Sprintf("as %s moves, %s %s", l.Moving, traced, m.withoutEnvelope(curve, point))
		return l
	}
	branches := w.newFollower().cover(l, all)
	l.pose = func() []claim { return w.claimsOfTrace(traced, term, branches) }
	if l.OnBranch {
		paths = w.along(branches[0].curve, paths)
	}
	if m.finish(l, paths); curve != nil {
		w.sketchPositions(l.Figure, curve, paths)
	}
	l.Text = l.course()
	return l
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

// driverOf returns the object that moves another.
func (m *motion) driverOf(traced string, name string) *construction.Step {
	movers := m.Movers(construction.NodesOf(m.StepNamed(traced).Value)...)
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

const (
	// leastPlaces is how many places show that a further curve is traced. A few may be lost in rounding.
	leastPlaces = 6
	// mostPlaces bounds those that are sorted out by curve, on long arcs and again on short ones.
	mostPlaces = 1500
	// Each choice that the drawing does not settle may double the branches and their degree. These bound the branches
	// besides that of the drawing: their number and their degree.
	maxOtherBranches = 7
	maxOtherDegree   = 16
)

var errTooManyBranches = fmt.Errorf("%w: there are more than %d branches", poly.ErrTooLarge, maxOtherBranches+1)

// cover finds the branches on which some figures are, the drawing's first, and describes them. A family without real
// figures is never computed. If the others are too much, the locus is that of the drawing's branch.
func (w *follower) cover(l *Locus, all []sighting) []*branch {
	// A place that the point keeps counts once for each value of the parameter.
	left := distinctPlaces(all, func(seen sighting) complex128 { return seen.z + complex(1e3*seen.t*w.size, 0) }, w.size)
	var plenty, scarce []sighting
	for _, seen := range left {
		if w.scarce[seen.t] {
			scarce = append(scarce, seen)
		} else {
			plenty = append(plenty, seen)
		}
	}
	left = slices.Concat(plenty[:min(len(plenty), mostPlaces)], scarce[:min(len(scarce), mostPlaces)])
	first := w.branch(w.nearestToDrawing(all), plane.MaxDegree)
	branches, left := []*branch{first}, w.claim(first, left)
	others := func() {
		for len(left) >= leastPlaces || len(left) > 0 && !slices.ContainsFunc(branches, (*branch).isCurve) {
			bound := plane.MaxDegree
			if first.isCurve() {
				bound = max(maxOtherDegree, first.curve.Degree())
			}
			if len(branches) > maxOtherBranches {
				poly.Abort(errTooManyBranches)
			}
			b := w.branch(left[0], bound)
			branches, left = append(branches, b), w.claim(b, left[1:])
		}
	}
	if err := attempt(others, errTooManyBranches, plane.ErrDegree, errInexact); err != nil && l.Envelope && !first.isCurve() {
		// The circles have a fixed point on one side, and what they touch on the other is the question.
		poly.Abort(err)
	} else if err != nil {
		branches, l.OnBranch = branches[:1], true
	}
	// A fixed point is no news if it is on a curve, or beside an envelope.
	curves := slices.DeleteFunc(slices.Clone(branches), func(b *branch) bool { return !b.isCurve() })
	branches = slices.DeleteFunc(branches, func(b *branch) bool {
		return !b.isCurve() && slices.ContainsFunc(curves, func(c *branch) bool { return l.Envelope || w.isOn(c.curve, b.seen.z) })
	})
	for _, b := range branches {
		if b.isCurve() {
			w.addCurve(l, b.equation, b.places)
		} else {
			l.Points = append(l.Points, w.placeAt(b.seen.z, fractionsOf(b.place)))
		}
	}
	return branches
}

// claim gives a branch the places of those figures that are on it, and returns the other figures.
func (w *follower) claim(b *branch, all []sighting) (others []sighting) {
	isOn := func(z complex128) bool { return w.isNear(z, b.seen.z) }
	if b.isCurve() {
		isOn = func(z complex128) bool { return w.isOn(b.curve, z) }
	}
	if !isOn(b.seen.z) {
		poly.Abort(errors.New("the equation found does not account for the traced figures"))
	}
	b.places = []complex128{b.seen.z}
	for _, seen := range all {
		if b.alone || isOn(seen.z) {
			b.places = append(b.places, seen.z)
		} else {
			others = append(others, seen)
		}
	}
	return others
}

func (m *motion) isOn(curve plane.Curve, z complex128) bool {
	m.Poll()
	return curve.Distance(z) < 1e-9*(m.size+cmplx.Abs(z))
}

// along returns the paths that begin, go on and end on a curve.
func (m *motion) along(curve plane.Curve, paths [][]sighting) [][]sighting {
	return slices.DeleteFunc(paths, func(path []sighting) bool {
		return path == nil || curve == nil || !m.isOn(curve, path[0].z) || !m.isOn(curve, path[len(path)/2].z) || !m.isOn(curve, path[len(path)-1].z)
	})
}
