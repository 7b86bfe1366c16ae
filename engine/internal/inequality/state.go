package inequality

import (
	"maps"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// A state is what is known in one case of a proof. Its polynomials are in the variables that have not been eliminated,
// each of which is free or a root.
type state struct {
	*search
	block *block
	// waiting lists what has yet to be looked at.
	waiting []waiting
	// atoms are facts about irreducible polynomials, and products about the others. Both are reduced by the roots.
	atoms, products []*fact
	// signs has the atoms that are variables, and lets the lines that introduce variables.
	signs, lets map[int]*fact
	// roots are in an order in which each depends only on earlier ones.
	roots []root
	// unknowns are the variables that were roots, and whose equations are among the atoms again.
	unknowns map[int]bool
	// trail lists the eliminated variables. Each has its value from those after it.
	trail []elimination
	// unproved lists the polynomials for which a lemma has failed.
	unproved []*poly.Poly
	samples  *survey

	// trades and changes count down the changes of variables that are still allowed.
	trades, changes int
	steps           int
	// premises counts the lines of the newest case that are still waiting.
	premises int
	// lemmas is the number of lemmas that this state is inside of.
	lemmas int
	// stale is set if there are new signs, and unchecked if a case was opened that may have no figures.
	stale, unchecked bool
	// hunted is set if a figure has been looked for, and subdivided lists the facts on which a subdivision last failed.
	hunted     bool
	subdivided []*fact
	// hopeless is set if an earlier case was not refuted, so that only a figure can end the search.
	hopeless bool
	// stuck is set if nothing is left to try.
	stuck bool
}

// waiting is a relation or a disjunction that has been rewritten by the first entries of the trail only.
type waiting struct {
	*fact
	either  *reals.Formula
	applied int
	// defines has the variable of which an equation is the definition, if there is one.
	defines []int
}

// fork returns a copy of s with a block of its own.
func (s *state) fork() *state {
	t := *s
	t.block = &block{}
	t.waiting, t.atoms, t.products = slices.Clone(s.waiting), slices.Clone(s.atoms), slices.Clone(s.products)
	t.signs, t.lets, t.unknowns = maps.Clone(s.signs), maps.Clone(s.lets), maps.Clone(s.unknowns)
	t.roots, t.trail, t.unproved = slices.Clone(s.roots), slices.Clip(s.trail), slices.Clip(s.unproved)
	return &t
}

func (s *state) refuted() bool { return s.block.closing != nil }

// proved reports whether the block is closed with no earlier case left open.
func (s *state) proved() bool { return s.refuted() && !s.hopeless }

func (s *state) over() bool { return s.refuted() || s.stuck || s.figure != nil }

// maxSteps, with a few for each line of the problem, bounds the steps that lead to one case.
const maxSteps = 1000

// run works on the state until it is refuted, a figure is found, or nothing is left to try. Each step reports whether
// it has changed something, and is tried only if those before it have nothing to do.
func (s *state) run() {
	for !s.over() {
		s.spend(1000)
		s.steps++
		s.stuck = s.steps > maxSteps+4*s.posed || !s.simplify() && !s.conclude() || s.stuck
	}
}

func (s *state) simplify() bool {
	return s.revise() || s.settleEquation() || s.checkCase() || s.take(domain) ||
		s.lemmas > 0 && s.subdivide() || s.separateFactors(domain) || s.toOrthant() || s.take(goal)
}

func (s *state) conclude() bool {
	if s.visit != nil && s.lemmas == 0 {
		return s.visit(s)
	}
	if s.hunt() {
		return true
	}
	if s.hopeless && !s.effort.thorough {
		return false
	}
	return s.separateFactors(goal) || s.tightenRoot() || s.subdivide() ||
		s.squareRoot() || s.dehomogenise() || s.cover() || s.signVariable()
}

func (s *state) facts() []*fact { return slices.Concat(s.atoms, s.products) }

// withdraw removes some facts, and returns them.
func (s *state) withdraw(which func(*fact) bool) (withdrawn []*fact) {
	remove := func(f *fact) bool {
		if !which(f) {
			return false
		}
		withdrawn, s.samples = append(withdrawn, f), nil
		if v, ok := variable(f.p); ok {
			delete(s.signs, v)
		}
		return true
	}
	s.atoms, s.products = slices.DeleteFunc(s.atoms, remove), slices.DeleteFunc(s.products, remove)
	return withdrawn
}

func (s *state) forget(f *fact) { s.withdraw(func(g *fact) bool { return g == f }) }

// variable reports whether p is a variable, and which.
func variable(p *poly.Poly) (v int, ok bool) {
	if p.Len() != 1 || p.TotalDegree() != 1 {
		return 0, false
	}
	v = p.Vars()[0]
	return v, p.Equal(p.Ring().Var(v))
}

func mentions(p *poly.Poly, v int) bool { return p.Degree(v) > 0 }

// let introduces the variable numerator/denominator, with the sign that follows. It returns the line of its equation.
func (s *state) let(numerator, denominator *fact) (v int, equation *fact) {
	v = len(s.problem.Variables) + len(s.lets)
	if v == s.ring.NumVars() {
		poly.Abort(errGaveUp)
	}
	t := s.ring.Var(v)
	equation = s.premise(denominator.p.Mul(t).Sub(numerator.p), reals.Zero, domain)
	equation.reason = say("%d. let %s = %v; over %v", equation.label, s.ring.Name(v), numerator, denominator)
	s.block.lines = append(s.block.lines, equation)
	s.lets[v] = equation
	if numerator.oneSided() && denominator.oneSided() {
		s.learn(s.cancel(t, numerator.plus(equation), denominator, domain))
	}
	return v, equation
}

// take looks at the first of what is waiting, unless that is part of the goal and only the domain is asked for.
func (s *state) take(upTo role) bool {
	i := slices.IndexFunc(s.waiting, func(w waiting) bool { return upTo == goal || w.role != goal })
	if i < 0 {
		return false
	}
	w := s.waiting[i]
	s.waiting, s.premises = slices.Delete(s.waiting, i, i+1), s.premises-1
	for _, v := range w.defines {
		s.unknowns[v] = true
	}
	if w.either != nil {
		s.takeCases(w)
	} else {
		s.learn(s.rewrite(w.fact, s.trail[w.applied:]))
	}
	return true
}

// pose returns the lines for some conjuncts.
func (s *state) pose(conjuncts []*reals.Formula, r role) (lines []waiting) {
	for _, c := range conjuncts {
		line := waiting{fact: s.premise(nil, c.Signs, r), either: c}
		if c.Polynomial != "" {
			line.p, line.posed, line.either = s.parse(c.Polynomial), true, nil
		}
		lines = append(lines, line)
	}
	return lines
}
