package inequality

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

// A survey is a set of random figures of the domain, in floating point. It guides the search and proves nothing.
type survey struct {
	free   []int
	signed map[int]reals.Signs
	roots  []floatRoot
	domain []*fact
	points []point
	// excludes has the facts of the domain that some random point failed.
	excludes map[*fact]bool
	size     int
}

type floatRoot struct {
	v            int
	coefficients []descent.Poly
	// bounds are the facts about v alone, which select among the roots.
	bounds []*fact
	// constants are the roots if there are no coefficients.
	constants []float64
}

func (s *state) floatRoot(r root) floatRoot {
	p, f := r.equation.p, floatRoot{v: r.v}
	for _, g := range s.atoms {
		if g.role == domain && g.ordered() && g != s.signs[r.v] && slices.Equal(g.p.Vars(), []int{r.v}) && len(p.Vars()) == 1 {
			f.bounds = append(f.bounds, g)
		}
	}
	if len(p.Vars()) > 1 || p.TotalDegree() <= 2 {
		for _, c := range p.CoeffsIn(r.v) {
			f.coefficients = append(f.coefficients, descent.NewPoly(c))
		}
		return f
	}
	if _, known := s.constants[p]; !known {
		s.constants[p] = nil
		for _, root := range realroot.Isolate(p) {
			x, _ := root.Refine(64).Low.Float64()
			s.constants[p] = append(s.constants[p], x)
		}
	}
	f.constants = s.constants[p]
	return f
}

func (r floatRoot) at(values []float64) (roots []float64, gap float64) {
	if r.coefficients == nil {
		return r.constants, 1
	}
	coefficients := make([]float64, len(r.coefficients))
	for k, c := range r.coefficients {
		coefficients[k], _ = c.At(values)
	}
	return descent.Roots(coefficients)
}

// A point has a value for each variable, and for each root the number of its choice, from 1.
type point struct {
	values  []float64
	choices []int
}

const (
	// noise is the share of the terms' size below which a value may be rounding alone.
	noise = 1e-12
	// A survey ends after so many figures or tries.
	surveyPoints, surveyTries = 32, 600
)

func (f *fact) at(values []float64) (value, size float64) {
	if f.float == nil {
		f.float = descent.NewPoly(f.p)
	}
	return f.float.At(values)
}

// margin is positive if f holds at a point, and at most 1 in size.
func (f *fact) margin(values []float64) float64 {
	value, size := f.at(values)
	switch m := value / size; {
	case size == 0:
		return 0
	case math.IsNaN(m):
		return -1
	case f.signs == reals.NonZero:
		return math.Abs(m)
	case f.signs&reals.Positive == 0:
		return -m
	default:
		return m
	}
}

// plausible reports whether f may hold at a point, for all that rounding shows.
func (f *fact) plausible(values []float64) bool {
	if f.nonZero() {
		return f.margin(values) > noise
	}
	return f.margin(values) > -noise
}

// freeVariables returns the variables of the facts and of the roots' equations that are not roots.
func (s *state) freeVariables() (free []int) {
	for _, f := range s.facts() {
		free = append(free, f.p.Vars()...)
	}
	for _, r := range s.roots {
		free = append(free, r.equation.p.Vars()...)
	}
	slices.Sort(free)
	return slices.DeleteFunc(slices.Compact(free), s.isRoot)
}

func (s *state) survey() *survey {
	if s.samples != nil {
		return s.samples
	}
	u := &survey{free: s.freeVariables(), signed: map[int]reals.Signs{}, excludes: map[*fact]bool{}, size: s.ring.NumVars()}
	for v, f := range s.signs {
		u.signed[v] = f.signs
	}
	for _, r := range s.roots {
		f := s.floatRoot(r)
		for _, bound := range f.bounds {
			u.excludes[bound] = true
		}
		u.roots = append(u.roots, f)
	}
	u.domain = slices.DeleteFunc(s.facts(), func(f *fact) bool { return f.role != domain || f.signs == reals.Zero })
	random := rand.New(rand.NewPCG(1, 2))
	for try := 0; try < surveyTries && len(u.points) < surveyPoints && (try < 48 || len(u.free) > 0); try++ {
		s.spend(u.cost())
		u.add(u.place(draw(len(u.free), try, random), random.Uint64()))
	}
	s.samples = u
	return u
}

// cost is the work of trying one point.
func (u *survey) cost() (terms int) {
	for _, f := range u.domain {
		terms += f.p.Len()
	}
	for _, r := range u.roots {
		terms += len(r.coefficients) * len(r.coefficients)
	}
	return 10 * (terms + 10)
}

// draw returns values for the free variables: small whole numbers at first, then short decimals of any size.
func draw(n, try int, random *rand.Rand) []float64 {
	values := make([]float64, n)
	for k := range values {
		values[k] = float64(1 + random.IntN(9))
		if try >= 8 {
			spread := try % 4
			values[k] = float64(10+random.IntN(90)) / 10 * math.Pow10(random.IntN(2*spread+1)-spread-try/4%2)
		}
		if random.IntN(2) == 0 {
			values[k] = -values[k]
		}
	}
	return values
}

// place completes values of the free variables to a point. The digits of chooser select the roots. It returns how far
// the point is from having real roots, from 0 to 1.
func (u *survey) place(free []float64, chooser uint64) (p point, gap float64) {
	p.values = make([]float64, u.size)
	for k, v := range u.free {
		p.values[v] = free[k]
		if !u.allows(v, free[k]) {
			p.values[v] = -free[k]
		}
	}
	for _, r := range u.roots {
		roots, miss := r.at(p.values)
		var allowed []int
		for k, x := range roots {
			if p.values[r.v] = x; u.allows(r.v, x) && !slices.ContainsFunc(r.bounds, func(f *fact) bool { return !f.plausible(p.values) }) {
				allowed = append(allowed, k)
			}
		}
		if len(allowed) == 0 {
			return p, max(miss, noise)
		}
		k := allowed[chooser%uint64(len(allowed))]
		p.values[r.v], p.choices, chooser = roots[k], append(p.choices, k+1), chooser/uint64(len(allowed))
	}
	return p, 0
}

func (u *survey) allows(v int, x float64) bool {
	signs, ok := u.signed[v]
	return !ok || x == 0 || x > 0 && signs&reals.Positive != 0 || x < 0 && signs&reals.Negative != 0
}

func (u *survey) add(p point, gap float64) {
	inside := gap == 0
	for _, f := range u.domain {
		if gap > 0 && slices.ContainsFunc(u.roots[len(p.choices):], func(r floatRoot) bool { return mentions(f.p, r.v) }) {
			continue
		}
		if f.margin(p.values) < -noise {
			u.excludes[f] = true
		}
		inside = inside && f.plausible(p.values)
	}
	if inside {
		u.points = append(u.points, p)
	}
}

// signs returns the signs that p clearly has at the samples.
func (u *survey) signs(p *poly.Poly) (seen reals.Signs) {
	f := &fact{p: p, signs: reals.Positive}
	for _, x := range u.points {
		if m := f.margin(x.values); m > noise {
			seen |= reals.Positive
		} else if m < -noise {
			seen |= reals.Negative
		}
	}
	return seen
}

// matters reports whether a fact seems to exclude some figures. The others are left out of the costly steps.
func (s *state) matters(f *fact) bool {
	u := s.survey()
	switch {
	case f.role == implied:
		return false
	case s.effort.thorough && s.lemmas == 0 || s.isQuantity(f):
		return true
	case f.role == domain:
		return u.excludes[f] || len(u.points) == 0 && (f.ordered() || len(u.free) == 0)
	}
	return s.effort.keepGoals || len(u.points) == 0 || slices.ContainsFunc(u.points, func(p point) bool { return !(f.margin(p.values) > noise) })
}

func (s *state) hasGoal() bool {
	return slices.ContainsFunc(s.facts(), func(f *fact) bool { return f.role == goal })
}

// relevant returns the facts that matter to the goal, the signs of their variables among them, and those variables.
func (s *state) relevant() ([]*fact, []int) {
	var facts, seeds []*fact
	for _, f := range s.facts() {
		_, isSign := variable(f.p)
		matters := s.matters(f)
		if isSign || matters {
			facts = append(facts, f)
		}
		if f.role == goal && (matters || isSign) || matters && len(s.survey().points) == 0 {
			seeds = append(seeds, f)
		}
	}
	if len(seeds) == 0 || len(s.survey().points) == 0 {
		seeds = facts
		for _, r := range s.roots {
			seeds = append(slices.Clip(seeds), r.equation)
		}
	}
	return s.component(facts, seeds)
}
