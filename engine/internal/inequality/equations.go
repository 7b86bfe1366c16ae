package inequality

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// An elimination gives a variable its value by an equation.
type elimination struct {
	v        int
	equation *fact
	// initial is the equation's leading coefficient, which is not zero, and divisors are the factors of that.
	initial  *fact
	divisors []*fact
	// choice is 0 if the variable is substituted. Otherwise it is a root that no fact mentions, and this says which.
	choice int
}

func (s *state) elimination(v int, equation, initial *fact) elimination {
	e := elimination{v: v, equation: equation, initial: initial}
	_, factors := s.factor(initial.p)
	for _, g := range factors {
		if sign := s.atomSign(g.Poly); sign.nonZero() {
			e.divisors = append(e.divisors, sign)
		}
	}
	return e
}

// remainder returns what f says about its pseudo-remainder by an equation.
func (s *state) remainder(f *fact, e elimination) *fact {
	if f.p.Degree(e.v) < e.equation.p.Degree(e.v) {
		return f
	}
	quotient, remainder, k := f.p.PseudoDivide(e.equation.p, e.v)
	if k%2 == 1 && f.ordered() && !e.initial.oneSided() {
		quotient, remainder, k = quotient.Mul(e.initial.p), remainder.Mul(e.initial.p), k+1
	}
	product := expression(remainder, f.signs.Times(e.initial.signs.Power(k)), "%v^%d*%v - %v*%v",
		e.initial, k, f, quotient, e.equation)
	if remainder.IsZero() {
		return s.line(product, f.role)
	}
	known := unsigned(s.ring.Rat(remainder.Content()))
	remainder = remainder.Primitive()
	for _, d := range e.divisors {
		if f.ordered() && !d.oneSided() {
			d = d.power(2)
		}
		for smaller, ok := remainder.Divide(d.p); ok; smaller, ok = remainder.Divide(d.p) {
			remainder, known = smaller, known.times(d)
		}
	}
	return s.cancel(remainder, product, known, f.role)
}

// rewrite substitutes some eliminated variables in f.
func (s *state) rewrite(f *fact, trail []elimination) *fact {
	for _, e := range trail {
		if e.choice == 0 {
			f = s.remainder(f, e)
		}
	}
	return f
}

// eliminate substitutes variables in all facts. Their equations are linear.
func (s *state) eliminate(eliminations ...elimination) {
	affected := func(p *poly.Poly) bool {
		return slices.ContainsFunc(eliminations, func(e elimination) bool { return mentions(p, e.v) })
	}
	equations := s.uproot(func(r root) bool { return affected(r.equation.p) })
	facts := s.withdraw(func(f *fact) bool { return affected(f.p) })
	applied := len(s.trail)
	s.trail = append(s.trail, eliminations...)
	for _, e := range eliminations {
		delete(s.unknowns, e.v)
	}
	s.relearn(append(facts, equations...), applied)
}

// relearn takes facts up again, the short ones first. The goal waits until the domain has its final variables.
func (s *state) relearn(facts []*fact, applied int) {
	slices.SortStableFunc(facts, func(f, g *fact) int { return cmp.Compare(f.p.Len(), g.p.Len()) })
	var later []waiting
	for _, f := range facts {
		if f.role == goal && f.signs != reals.Zero && f.p.Len() > 4 {
			later = append(later, waiting{fact: f, applied: applied})
		} else {
			s.learn(s.rewrite(f, s.trail[applied:]))
		}
	}
	s.waiting = append(later, s.waiting...)
}

// settleEquation solves an equation for a variable, or makes that variable a root.
func (s *state) settleEquation() bool {
	var best *choice
	for i, f := range s.facts() {
		if f.signs != reals.Zero {
			continue
		}
		for _, v := range f.p.Vars() {
			if i >= len(s.atoms) && !s.isAbsoluteValue(f.p, v) {
				continue
			}
			if c := s.rate(f, v); c != nil && (best == nil || slices.Compare(c.cost, best.cost) < 0) {
				best = c
			}
		}
	}
	if best == nil {
		return s.splitEquation()
	}
	f, v := best.equation, best.v
	initial := s.sign(f.p.LeadIn(v))
	switch {
	case !initial.nonZero():
		s.settleZero(f, v, initial)
	case f.p.Degree(v) == 1:
		s.forget(f)
		s.eliminate(s.elimination(v, f, initial))
	default:
		s.adjoin(s.elimination(v, f, initial))
	}
	return true
}

// isAbsoluteValue reports whether a product is a²v² - b² for an unknown v of known sign. Cases on that can wait.
func (s *state) isAbsoluteValue(p *poly.Poly, v int) bool {
	return s.unknowns[v] && p.Degree(v) == 2 && p.CoeffIn(v, 1).IsZero() && s.evident(s.ring.Var(v)).oneSided() && p.ContentIn(v).IsConstant()
}

// settleZero takes cases on whether the initial of an equation is zero. If it is, the equation loses its first term.
func (s *state) settleZero(f *fact, v int, initial *fact) {
	if initial.signs == reals.Zero {
		s.forget(f)
		s.learn(s.line(f.minus(initial.times(unsigned(s.ring.VarPow(v, f.p.Degree(v))))), f.role))
		return
	}
	_, factors := s.factor(initial.p)
	for _, g := range factors {
		if !s.atomSign(g.Poly).nonZero() {
			if !s.proveSign(g.Poly) {
				// The case puts the equation off, so that the factor is the one to be solved.
				s.branch(g.Poly, reals.Zero, domain, func(t *state) {
					t.forget(f)
					t.waiting = append([]waiting{{fact: f, applied: len(t.trail)}}, t.waiting...)
				})
			}
			return
		}
	}
}

// A choice is a variable for which an equation could be solved. Costs are compared in lexicographic order.
type choice struct {
	equation *fact
	v        int
	cost     []int
}

// rate returns nil if solving for v would make a root depend on itself.
func (s *state) rate(f *fact, v int) *choice {
	for _, w := range f.p.Vars() {
		if w != v && s.dependsOn(w, v) {
			return nil
		}
	}
	degree, initial := f.p.Degree(v), f.p.LeadIn(v)
	unknowns := 0
	for _, w := range f.p.Vars() {
		unknowns += count(s.unknowns[w] && w != v)
	}
	// An equation is most often the definition of a variable that nothing else speaks of.
	defined := s.unknowns[v] || !s.isRoot(v) && !s.occursBeside(f, v)
	signed := s.signs[v] != nil && s.signs[v].oneSided()
	return &choice{f, v, []int{
		count(f.p.TotalDegree() > 1), unknowns, count(!defined), count(s.isConstant(v)), degree,
		count(!s.sign(initial).nonZero()), count(signed == (degree == 1)), count(s.isRoot(v)),
		count(degree == 2 && !f.p.CoeffIn(v, 1).IsZero()), initial.TotalDegree(), count(s.awaited(v)), f.p.Len(), -v,
	}}
}

// awaited reports whether an equation that is still to come mentions v.
func (s *state) awaited(v int) bool {
	return slices.ContainsFunc(s.waiting, func(w waiting) bool { return w.signs == reals.Zero && mentions(w.p, v) })
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// occursBeside reports whether a fact other than f and the sign of v mentions v, or an eliminated variable depends on it.
func (s *state) occursBeside(f *fact, v int) bool {
	return slices.ContainsFunc(s.facts(), func(g *fact) bool { return g != f && g != s.signs[v] && mentions(g.p, v) }) ||
		slices.ContainsFunc(s.roots, func(r root) bool { return mentions(r.equation.p, v) }) ||
		slices.ContainsFunc(s.trail, func(e elimination) bool { return mentions(e.equation.p, v) })
}

// splitEquation takes cases on the factors of a product that is zero.
func (s *state) splitEquation() bool {
	i := slices.IndexFunc(s.products, func(f *fact) bool { return f.signs == reals.Zero })
	if i < 0 {
		return false
	}
	f := s.products[i]
	_, factors := s.factor(f.p)
	s.branch(factors[0].Poly, reals.Zero, domain, func(t *state) { t.forget(f) })
	return true
}
