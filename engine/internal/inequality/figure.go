package inequality

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// hunt looks for a figure in floating point, among the samples, at further random points and by minimising, and makes it exact.
func (s *state) hunt() bool {
	if s.hunted || s.lemmas > 0 {
		return false
	}
	s.hunted = true
	u, facts := s.survey(), s.facts()
	tries := 0
	for _, p := range u.points {
		if s.meets(p) && tries < 3 {
			if tries++; s.tryFigure(u.round(p, 2), p.choices) {
				return true
			}
		}
	}
	random := rand.New(rand.NewPCG(3, 4))
	for try := range 50 * s.effort.descents * len(u.free) {
		free, chooser := draw(len(u.free), try, random), random.Uint64()
		if s.shortfall(facts, free, chooser) < -noise && s.tryDecimals(free, chooser) {
			return true
		}
	}
	for start := 0; start < s.effort.descents && len(u.free) > 0; start++ {
		chooser := random.Uint64()
		free, least := descent.Minimize(func(free []float64) float64 { return s.shortfall(facts, free, chooser) }, len(u.free), start, random)
		if least < -noise && s.tryDecimals(free, chooser) {
			return true
		}
	}
	return false
}

func (s *state) meets(p point) bool {
	return !slices.ContainsFunc(s.facts(), func(f *fact) bool { return !f.plausible(p.values) })
}

// tryDecimals rounds the free variables to as few digits as give a figure.
func (s *state) tryDecimals(free []float64, chooser uint64) bool {
	u := s.survey()
	for digits := 1; digits <= 15; digits++ {
		p, gap := u.place(shorten(free, digits), chooser)
		if gap == 0 && s.meets(p) && s.tryFigure(u.round(p, digits), p.choices) {
			return true
		}
	}
	return false
}

// huntAsPosed hunts without changing variables, which takes no time however long a construction is. It needs each equation
// to define its last variable.
func (s *state) huntAsPosed() {
	for i, w := range s.waiting {
		switch {
		case w.either != nil:
			for _, part := range w.either.Parts {
				t := s.fork()
				t.waiting = append(t.pose(part.Conjuncts(), w.role), s.waiting[i+1:]...)
				if t.huntAsPosed(); s.over() {
					break
				}
			}
			return
		case w.p.IsConstant():
		case w.signs == reals.Zero:
			v := slices.Max(w.p.Vars())
			if s.isRoot(v) || slices.ContainsFunc(s.roots, func(r root) bool { return mentions(r.equation.p, v) }) {
				return
			}
			s.roots = append(s.roots, root{elimination: elimination{v: v, equation: w.fact}})
		default:
			if v, ok := variable(w.p); ok && w.ordered() {
				s.signs[v] = w.fact
			}
			s.atoms = append(s.atoms, w.fact)
		}
	}
	s.hunt()
}

// shortfall is negative where all facts hold. Missing a root counts for more than the domain, and that for more than the goal.
func (s *state) shortfall(facts []*fact, free []float64, chooser uint64) float64 {
	s.spend(s.survey().cost())
	p, gap := s.survey().place(free, chooser)
	if gap > 0 {
		return 4 + gap
	}
	var worst [implied + 1]float64
	worst[goal] = -1
	for _, f := range facts {
		if f.role != implied && (f.ordered() || f.role == goal) {
			s.spend(10 * f.p.Len() * count(f.role == goal))
			worst[f.role] = max(worst[f.role], -f.margin(p.values))
		}
	}
	if worst[domain] > 0 {
		return 2 + worst[domain]
	}
	return worst[goal]
}

func shorten(values []float64, digits int) (short []float64) {
	for _, x := range values {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		short = append(short, x)
	}
	return short
}

// round returns the free variables of a point as decimals.
func (u *survey) round(p point, digits int) map[int]*big.Rat {
	values := map[int]*big.Rat{}
	for _, v := range u.free {
		values[v], _ = new(big.Rat).SetString(strconv.FormatFloat(p.values[v], 'g', digits, 64))
	}
	return values
}

// tryFigure completes values of some free variables to a figure, and reports whether it solves the problem.
func (s *state) tryFigure(values map[int]*big.Rat, choices []int) bool {
	var lines []string
	var placed []int
	for v := range s.ring.NumVars() {
		if x, ok := values[v]; ok {
			lines, placed = append(lines, s.rationalLine(v, x)), append(placed, v)
		}
	}
	return s.completeFigure(lines, placed, choices)
}

// completeFigure adds the other variables to the lines of some, from a few samples in turn. The choices of the roots may be nil.
func (s *state) completeFigure(lines []string, placed, choices []int) bool {
	if s.lemmas > 0 {
		return false
	}
	u := s.survey()
	for try := range 3 {
		sample := point{}
		if try < len(u.points) {
			sample = u.points[try]
		}
		if choices != nil {
			sample.choices = choices
		}
		constants, dependents := s.figureLines(placed, sample, try)
		figure := slices.Concat(lines, constants, dependents)
		if slices.ContainsFunc(s.rejected, func(old []string) bool { return slices.Equal(old, figure) }) {
			continue
		}
		if s.accept(figure) {
			return true
		}
		s.rejected = append(s.rejected, figure)
	}
	return false
}

// figureLines returns the lines for the variables that have not been placed: for those that are constant, and for the rest.
func (s *state) figureLines(placed []int, sample point, try int) (constants, dependents []string) {
	u := s.survey()
	for v := range len(s.problem.Variables) + len(s.lets) {
		if slices.Contains(placed, v) || s.isRoot(v) || slices.ContainsFunc(s.trail, func(e elimination) bool { return e.v == v }) {
			continue
		}
		x := big.NewRat(int64(1+try*(1+v%5)), 1)
		if sample.values != nil && slices.Contains(u.free, v) {
			x = u.round(sample, 2)[v]
		} else if !u.allows(v, 1) {
			x.Neg(x)
		}
		constants = append(constants, s.rationalLine(v, x))
	}
	for k, r := range s.roots {
		switch r.choice = s.choice(k, sample); {
		case slices.Contains(placed, r.v):
		case s.isConstant(r.v):
			constants = append(constants, r.line())
		default:
			dependents = append(dependents, r.line())
		}
	}
	for _, e := range slices.Backward(s.trail) {
		dependents = append(dependents, e.line())
	}
	return constants, dependents
}

// choice returns which root of its equation root number k is, by its sign or else as in a sample.
func (s *state) choice(k int, sample point) int {
	r := s.roots[k]
	sign := s.evident(s.ring.Var(r.v))
	switch {
	case k < len(sample.choices) && !r.isSquare():
		return sample.choices[k]
	case sign.signs.Within(reals.NonPositive) || !sign.oneSided() && k < len(sample.choices) && sample.choices[k] == 1:
		return 1
	}
	return -1
}

func (s *state) rationalLine(v int, x *big.Rat) string {
	return quotientLine(s.ring.Name(v), s.ring.BigInt(x.Num()), s.ring.BigInt(x.Denom()))
}

func quotientLine(name string, numerator, denominator *poly.Poly) string {
	if denominator.Sign() < 0 {
		numerator, denominator = numerator.Neg(), denominator.Neg()
	}
	if denominator.IsOne() {
		return fmt.Sprintf("at %s = %v", name, numerator)
	}
	return fmt.Sprintf("at %s = %v; over %v", name, numerator, denominator)
}

// line returns the line of a figure that gives the variable its value.
func (e elimination) line() string {
	p := e.equation.p
	if name := p.Ring().Name(e.v); e.choice != 0 {
		return fmt.Sprintf("at %s root %d of %v", name, e.choice, p)
	}
	return quotientLine(p.Ring().Name(e.v), p.CoeffIn(e.v, 0).Neg(), p.CoeffIn(e.v, 1))
}
