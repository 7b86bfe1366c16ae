package inequality

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// An Answer is the body of a part of a certificate: a proof that a problem has no solution, or a solution.
type Answer struct {
	// Refutation has not been checked yet.
	Refutation []string
	// Figure has been, and Values are those of its variables, rounded.
	Figure []string
	Values map[string]float64
}

var errGaveUp = errors.New("neither a proof nor a counterexample was found")

// An effort bounds one attempt.
type effort struct {
	work, coverWork work.Units
	// nodes bounds each subdivision, and descents each hunt.
	nodes, descents int
	// trades is how many points get distances for coordinates.
	trades int
	// keepGoals keeps the consequences of the goal that seem not to matter, and thorough all such facts.
	keepGoals, thorough bool
	// keepRoots leaves square roots to the cover.
	keepRoots bool
	// numeric only hunts, in the variables of the problem.
	numeric bool
}

// efforts are tried in turn. Whether it helps to trade coordinates for lengths is hard to foresee, so both get an early try.
var efforts = []effort{
	{work: 30 * work.Million, coverWork: 10 * work.Million, nodes: 100, descents: 1, trades: 1},
	{work: 30 * work.Million, coverWork: 10 * work.Million, nodes: 100, descents: 1},
	{work: 40 * work.Million, descents: 12, numeric: true},
	{work: 300 * work.Million, coverWork: 60 * work.Million, nodes: 400, descents: 4, trades: 1, keepGoals: true},
	{work: 200 * work.Million, coverWork: 60 * work.Million, nodes: 400, descents: 4, keepGoals: true},
	{work: 300 * work.Million, coverWork: 300 * work.Million, nodes: 100, trades: 1, keepRoots: true},
	{work: 300 * work.Million, coverWork: 60 * work.Million, nodes: 400, trades: 2, keepGoals: true},
	{work: 400 * work.Million, descents: 120, numeric: true},
	{work: work.Unlimited, coverWork: work.Unlimited, nodes: 10000, descents: 12, trades: 1, thorough: true},
}

// Solve finds a real solution of a problem, or a proof that there is none. It may give up, with an error.
func Solve(ctx context.Context, problem *reals.Problem) (*Answer, error) {
	plan := efforts
	if relaxed := withRoundedConstants(ctx, problem); relaxed != nil {
		if answer, err := tryEach(ctx, relaxed, efforts[:2]); err == nil && answer.Figure == nil {
			return answer, nil
		}
		plan = slices.Concat(efforts[2:3], efforts)
	}
	return tryEach(ctx, problem, plan)
}

// maxConstantDegree is the highest degree of an algebraic constant that is cheap to compute with.
const maxConstantDegree = 6

// withRoundedConstants returns the problem without the equations of costly constants, or nil if there are none. Most
// inequalities need only the bounds of those. The lines keep their numbers.
func withRoundedConstants(ctx context.Context, problem *reals.Problem) (relaxed *reals.Problem) {
	ring, err := poly.NewRing(0, problem.Variables...)
	lines := problem.Given.Conjuncts()
	for i, line := range lines {
		if line.Signs != reals.Zero || err != nil {
			continue
		}
		if p, err := ring.WithContext(ctx).WithTermLimit(maxTerms).Parse(line.Polynomial); err == nil && len(p.Vars()) == 1 && p.TotalDegree() > maxConstantDegree {
			lines[i] = reals.Has("0", reals.Zero)
			relaxed = &reals.Problem{Variables: problem.Variables, Given: reals.All(lines...), Wanted: problem.Wanted}
		}
	}
	return relaxed
}

func tryEach(ctx context.Context, problem *reals.Problem, plan []effort) (answer *Answer, err error) {
	for _, e := range plan {
		work.Within(ctx, e.work, func(ctx context.Context) { answer, err = attempt(ctx, problem, e) })
		if err == nil {
			return answer, nil
		}
		if cause := errors.Join(ctx.Err(), work.From(ctx).Spend(0)); cause != nil {
			return nil, cause
		}
	}
	return nil, err
}

func attempt(ctx context.Context, problem *reals.Problem, e effort) (_ *Answer, err error) {
	defer poly.Guard(&err)
	s := start(ctx, problem, e)
	if e.numeric {
		s.huntAsPosed()
	} else {
		s.addTriangles()
		s.run()
	}
	switch {
	case s.figure != nil:
		return s.figure, nil
	case s.proved():
		return &Answer{Refutation: s.block.text()}, nil
	}
	return nil, errGaveUp
}

// A search is what the cases of one attempt share.
type search struct {
	problem *reals.Problem
	effort  effort
	// ring has the variables of the problem, and then some that a proof may introduce.
	ring *poly.Ring
	// labels counts the lines, and posed those of the problem.
	labels, posed int
	// visit, if not nil, takes the place of the steps that decide a case. The goal then compares a quantity with the variable level.
	visit func(*state) bool
	level int

	parsed   map[string]*poly.Poly
	factored map[uint64][]factorisation
	// constants has the real roots of polynomials in one variable.
	constants map[*poly.Poly][]float64
	rejected  [][]string
	figure    *Answer
}

type factorisation struct {
	p, unit *poly.Poly
	factors []poly.Factor
}

const (
	// spareVariables is how many variables a proof may introduce, beside two for each of the problem.
	spareVariables = 32
	maxChanges     = 10
	maxTerms       = 200_000
)

func start(ctx context.Context, problem *reals.Problem, e effort) *state {
	names := slices.Clone(problem.Variables)
	for k := 1; len(names) < 3*len(problem.Variables)+spareVariables; k++ {
		if name := fmt.Sprintf("t%d", k); !slices.Contains(problem.Variables, name) {
			names = append(names, name)
		}
	}
	s := &state{
		search: &search{
			problem: problem, effort: e, ring: poly.MustRing(0, names...).WithContext(ctx).WithTermLimit(maxTerms),
			parsed: map[string]*poly.Poly{}, factored: map[uint64][]factorisation{}, constants: map[*poly.Poly][]float64{},
		},
		block: &block{}, signs: map[int]*fact{}, lets: map[int]*fact{}, unknowns: map[int]bool{},
		trades: e.trades, changes: maxChanges,
	}
	if lines := s.pose(problem.Given.Conjuncts(), domain); s.markDefinitions(lines) {
		s.waiting = s.sidesFirst(lines)
	} else {
		s.waiting = s.inOrder(lines)
	}
	if problem.Wanted != nil {
		s.waiting = append(s.waiting, s.pose(problem.Wanted.Conjuncts(), goal)...)
	}
	s.posed = s.labels
	return s
}

func (s *search) parse(text string) *poly.Poly {
	if s.parsed[text] == nil {
		s.parsed[text] = s.ring.MustParse(text)
	}
	return s.parsed[text]
}

// factor returns the irreducible factors of p, the smallest first, and the number that is left.
func (s *search) factor(p *poly.Poly) (unit *poly.Poly, factors []poly.Factor) {
	if p.IsConstant() {
		return p, nil
	}
	hash := p.Hash()
	for _, f := range s.factored[hash] {
		if f.p.Equal(p) {
			return f.unit, f.factors
		}
	}
	c, factors := p.Factor()
	unit = s.ring.Rat(c)
	s.factored[hash] = append(s.factored[hash], factorisation{p, unit, factors})
	for _, g := range factors {
		if !g.Poly.Equal(p) {
			s.factored[g.Poly.Hash()] = append(s.factored[g.Poly.Hash()], factorisation{g.Poly, s.ring.One(), []poly.Factor{{Poly: g.Poly, Multiplicity: 1}}})
		}
	}
	return unit, factors
}

func (s *search) multiply(factors []poly.Factor) *poly.Poly {
	product := s.ring.One()
	for _, g := range factors {
		product = product.Mul(g.Poly.Pow(g.Multiplicity))
	}
	return product
}

func (s *search) spend(units int) {
	if err := work.From(s.ring.Context()).Spend(work.Units(units)); err != nil {
		poly.Abort(err)
	}
}

// accept ends the search if the lines describe a solution.
func (s *search) accept(figure []string) bool {
	values, err := proof.Figure(s.ring.Context(), s.problem, figure)
	if err == nil {
		s.figure = &Answer{Figure: figure, Values: values}
	}
	return err == nil
}
