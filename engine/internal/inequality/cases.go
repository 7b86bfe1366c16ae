package inequality

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// assume returns the case in which p has one of the signs. The caller has yet to let it learn the assumption.
func (s *state) assume(p *poly.Poly, signs reals.Signs, r role) (t *state, assumption *fact) {
	t, assumption = s.fork(), s.premise(p, signs, r)
	t.block.opening = say("%d. %v %v 0; assume", assumption.label, bare{p}, signs)
	for _, v := range p.Vars() {
		if let := s.lets[v]; let != nil {
			assumption.reason.needs = append(assumption.reason.needs, let)
		}
	}
	return t, assumption
}

// otherwise draws the conclusion from a refuted case: the opposite of its assumption, or a contradiction if that was not needed.
func (s *state) otherwise(t *state, assumption *fact, r role) {
	needed := supportOf(t.block, assumption.label)
	if !needed[assumption] {
		s.adopt(t.block)
		return
	}
	if r == goal {
		r = implied
		for f := range needed {
			if f.label != 0 && f.label < assumption.label && f.role == goal {
				r = goal
			}
		}
	}
	opposite := &fact{p: assumption.p, signs: assumption.signs.Others(), label: assumption.label, reason: assumption.reason, refuted: t.block, role: r}
	s.block.lines = append(s.block.lines, opposite)
	s.learn(opposite)
}

// adopt closes the block of s with the refutation of a case.
func (s *state) adopt(b *block) {
	s.block.lines, s.block.closing, s.block.cases = append(s.block.lines, b.lines...), b.closing, b.cases
}

// branch works out the case in which p has one of the signs, and goes on with the other. If prepare is not nil, it is
// applied to the first case.
func (s *state) branch(p *poly.Poly, signs reals.Signs, r role, prepare func(*state)) {
	t, assumption := s.assume(p, signs, r)
	if prepare != nil {
		prepare(t)
	}
	t.learn(assumption)
	s.finishBranch(t, assumption)
}

func (s *state) finishBranch(t *state, assumption *fact) {
	r := assumption.role
	t.unchecked = r == domain
	t.run()
	if t.proved() {
		s.otherwise(t, assumption, r)
	} else {
		s.despair()
		s.learn(s.premise(assumption.p, assumption.signs.Others(), r))
	}
	s.unchecked = r == domain
}

// despair notes that a case was not refuted. Another case may still have a figure, but that is no use to a lemma.
func (s *state) despair() { s.hopeless, s.stuck = true, s.lemmas > 0 }

// takeCases works out each part of a disjunction.
func (s *state) takeCases(w waiting) {
	var cases []*block
	for _, part := range w.either.Parts {
		t, first := s.fork(), s.labels+1
		t.block.opening = say("case %d", first)
		premises := t.pose(part.Conjuncts(), w.role)
		t.waiting, t.unchecked = append(t.inOrder(slices.Clone(premises)), t.waiting...), w.role == domain
		t.premises = len(premises)
		if t.run(); !t.proved() {
			if s.despair(); s.over() {
				return
			}
			continue
		}
		needed := supportOf(t.block, first)
		if !slices.ContainsFunc(premises, func(w waiting) bool { return needed[w.fact] }) {
			s.adopt(t.block)
			return
		}
		cases = append(cases, t.block)
	}
	if s.stuck = s.hopeless; !s.stuck {
		s.close(say("either %v", w.fact))
		s.block.cases = cases
	}
}

// asLemma turns a fork into the search for a lemma, which has only the domain to go by.
func (s *state) asLemma() {
	s.lemmas++
	s.waiting, s.hopeless, s.unchecked = nil, false, false
	s.withdraw(func(f *fact) bool { _, ok := variable(f.p); return f.role == goal && !ok })
}

// focus forgets the variables that have nothing to do with the goal.
func (s *state) focus() {
	if s.refuted() {
		return
	}
	_, variables := s.relevant()
	foreign := func(v int) bool { return !slices.Contains(variables, v) }
	s.withdraw(func(f *fact) bool { return slices.ContainsFunc(f.p.Vars(), foreign) })
	s.roots, s.samples = slices.DeleteFunc(s.roots, func(r root) bool { return foreign(r.v) }), nil
}

// checkCase tries to refute a new case at once if no sample meets it.
func (s *state) checkCase() bool {
	if !s.unchecked || s.premises > 0 {
		return false
	}
	s.unchecked = false
	if s.lemmas > 0 || len(s.survey().points) > 0 {
		return false
	}
	t := s.fork()
	t.asLemma()
	if t.run(); t.proved() {
		s.adopt(t.block)
	}
	return true
}

// maxLemmas is how deeply lemmas are nested. Below that, cases are taken.
const maxLemmas = 2

// proveSign tries to prove that an irreducible polynomial keeps the sign that it has in all samples. It reports
// whether something was learnt.
func (s *state) proveSign(p *poly.Poly) bool {
	if s.lemmas >= maxLemmas || slices.ContainsFunc(s.unproved, p.Equal) {
		return false
	}
	s.unproved = append(s.unproved, p)
	seen, known := s.survey().signs(p), s.atomSign(p).signs
	if seen != reals.Positive && seen != reals.Negative {
		return false
	}
	for _, signs := range []reals.Signs{seen, seen | reals.Zero} {
		if known.Within(signs) {
			break
		}
		t, assumption := s.assume(p, signs.Others(), goal)
		t.asLemma()
		t.learn(assumption)
		t.focus()
		if t.run(); t.proved() {
			s.otherwise(t, assumption, implied)
			return true
		}
	}
	return false
}

// decide takes a step towards knowing on which side of zero p is. It reports false if that is known already.
func (s *state) decide(p *poly.Poly, r role) bool {
	if s.sign(p).oneSided() {
		return false
	}
	_, factors := s.factor(p)
	var open []*poly.Poly
	for _, g := range factors {
		if g.Multiplicity%2 == 1 && !s.atomSign(g.Poly).oneSided() {
			open = append(open, g.Poly)
		}
	}
	if !slices.ContainsFunc(open, s.proveSign) {
		// The side with fewer samples comes first, as it may be empty.
		side := reals.Negative
		if s.survey().signs(open[0]) == reals.Negative {
			side = reals.Positive
		}
		s.branch(open[0], side, r, nil)
	}
	return true
}

// separateFactors finds the signs of the factors of a product, until it is a fact about the last of them.
func (s *state) separateFactors(r role) bool {
	for _, f := range s.products {
		if f.role != r || !s.matters(f) {
			continue
		}
		_, factors := s.factor(f.p)
		var open []poly.Factor
		for _, g := range factors {
			if leftOver(f, s.atomSign(g.Poly), g.Multiplicity) > 0 {
				open = append(open, g)
			}
		}
		// The last factor is the largest, and what the fact is about. Its lemma would be the proof itself.
		for _, g := range open[:max(1, len(open)-1)] {
			if s.proveSign(g.Poly) {
				return true
			}
		}
		if g := open[0]; !s.atomSign(g.Poly).nonZero() {
			s.branch(g.Poly, reals.Zero, domain, nil)
		} else {
			s.branch(g.Poly, reals.Negative, domain, nil)
		}
		return true
	}
	return false
}
