package prover

import (
	"math"
	"math/big"

	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"

	cert "github.com/omcas/omcas/engine/certificate"
)

// A small region of counterexamples escapes random points, but the margin by which a conclusion holds shrinks on the
// way to it. So the search minimises that margin in floating point, over the open variables of a triangular set, and
// then rounds them to short fractions at which the figure is solved exactly. The floats only suggest a point.

const (
	descents = 36
	// noise is the relative margin below which floating point cannot tell a sign.
	noise = 1e-11
)

// descend looks for a counterexample and, when it has one, for a figure at which the conclusions hold.
func (s *realSearch) descend(j *job) {
	v := s.newSurvey(j, nil, specialPoint)
	parts, _ := v.split(v.hypotheses())
	for n := range descents {
		for _, part := range parts {
			if s.settled() {
				return
			}
			if l := v.newLandscape(part, s.witness != nil || s.overC.Verdict == True); len(l.open) > 0 {
				if point, height := descent.Minimize(l.height, len(l.open), n, v.random); height < -noise {
					v.visitNear(l, point)
				}
			}
		}
	}
}

// visitNear solves the figure exactly at ever closer roundings of a point, until one is of the kind sought.
func (v *survey) visitNear(l *landscape, point []float64) {
	had := v.search.witness
	for _, bits := range []uint{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 53} {
		exact, rounded := map[int]*big.Rat{}, make([]float64, len(point))
		for i, x := range l.open {
			short := new(big.Float).SetPrec(bits).SetFloat64(point[i])
			exact[x], _ = short.Rat(nil)
			rounded[i], _ = short.Float64()
		}
		// No checker vouches for a figure that merely holds, so that one has to be generic.
		unvouched := l.holds && had != nil
		if unvouched && bits < 24 || l.height(rounded) >= -noise || !regularAt(l.part, exact) {
			continue
		}
		if v.coverage = specialPoint; unvouched {
			v.coverage = genericPoint
		}
		if v.visitPoint(l.part, exact); v.search.witness != had || unvouched {
			return
		}
	}
}

// A landscape gives each value of a part's open variables a height, which is negative where a figure is of the kind
// sought. It is above 1 where there is no figure, and the higher the sooner the solving fails.
type landscape struct {
	ring         *poly.Ring
	meter        *work.Meter
	part         *triangular.Part
	holds        bool // the figure sought is one at which the conclusions hold
	open, solved []int
	links        [][]descent.Poly // the coefficients of each, from the constant up
	// given has at i the inequalities that can be tested once i variables are solved.
	given  [][]floatConstraint
	show   []floatConstraint
	values []float64
	terms  int // read since work was last counted
}

type floatConstraint struct {
	descent.Poly
	relation cert.Relation
}

func (v *survey) newLandscape(part *triangular.Part, holds bool) *landscape {
	set, solved := part.Equations()
	l := &landscape{
		ring: v.Ring, meter: work.From(v.ctx), part: part, holds: holds, open: v.openVariables(solved), solved: solved,
		links: make([][]descent.Poly, len(set)), given: make([][]floatConstraint, len(set)+1), values: make([]float64, v.Ring.NumVars()),
	}
	for i, link := range set {
		for _, c := range link.CoeffsIn(solved[i]) {
			l.links[i] = append(l.links[i], descent.NewPoly(c))
		}
	}
	for _, c := range v.Given {
		if stage := triangular.MainVariable(c.Poly, solved) + 1; c.Relation.Ordered() {
			l.given[stage] = append(l.given[stage], floatConstraint{descent.NewPoly(c.Poly), c.Relation})
		}
	}
	for _, c := range v.Show {
		l.show = append(l.show, floatConstraint{descent.NewPoly(c.Poly), c.Relation})
	}
	return l
}

func (l *landscape) height(point []float64) float64 {
	for i, x := range l.open {
		l.values[x] = point[i]
	}
	l.terms = 0
	height := l.lowest(0)
	l.ring.Poll()
	if err := l.meter.Spend(work.Units(10 * l.terms)); err != nil {
		poly.Abort(err)
	}
	return height
}

// lowest returns the least height among the figures that share the values of the first solved variables.
func (l *landscape) lowest(stage int) float64 {
	unsolved, shortfall := float64(2*(len(l.solved)-stage)), 0.0
	for _, c := range l.given[stage] {
		shortfall += max(0, -l.margin(c))
	}
	if shortfall > 0 {
		return 1 + unsolved + shortfall/float64(len(l.given[stage]))
	}
	if stage == len(l.solved) {
		least := 1.0
		for _, c := range l.show {
			least = min(least, l.margin(c))
		}
		if l.holds {
			return -least
		}
		return least
	}
	coefficients := make([]float64, len(l.links[stage]))
	for i, c := range l.links[stage] {
		coefficients[i], _ = c.At(l.values)
		l.terms += len(c) + 4*len(coefficients)*len(coefficients)
	}
	roots, gap := descent.Roots(coefficients)
	height := unsolved + gap
	for _, root := range roots {
		l.values[l.solved[stage]] = root
		height = min(height, l.lowest(stage+1))
	}
	return height
}

// margin is positive where a constraint is met. It is relative to the size of the terms, so from -1 to 1.
func (l *landscape) margin(c floatConstraint) float64 {
	l.terms += len(c.Poly)
	value, size := c.At(l.values)
	switch relative := value / size; {
	case math.IsNaN(relative):
		return 0
	case c.relation == cert.Equal:
		return 1e-7 - math.Abs(relative)
	case c.relation == cert.NotEqual:
		return math.Abs(relative)
	case c.relation.Holds(1):
		return relative
	default:
		return -relative
	}
}

// regularAt reports whether no initial of a part vanishes at values of its open variables.
func regularAt(part *triangular.Part, point map[int]*big.Rat) bool {
	set, solved := part.Equations()
	for i, link := range set {
		if link.LeadIn(solved[i]).Specialize(point).IsZero() {
			return false
		}
	}
	return true
}
