package inequality

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
)

// squareRoot takes a step towards removing a square root from the facts, by squaring one of them.
func (s *state) squareRoot() bool {
	r := s.outermostRoot()
	if r == nil {
		return false
	}
	var f *fact
	for _, g := range s.facts() {
		if g != s.signs[r.v] && mentions(g.p, r.v) && s.matters(g) && (f == nil || g.role == goal && f.role != goal) {
			f = g
		}
	}
	switch {
	// Where a square root is real has been learnt, but not where another root is.
	case f == nil && (r.isSquare() || !s.effort.thorough && len(s.survey().points) > 0):
		s.dropRoot(*r)
	case !r.isSquare() || s.effort.keepRoots && s.lemmas == 0:
		return false
	case s.decide(s.ring.Var(r.v), domain) || s.decide(r.initial.p, domain):
	case !f.ordered():
		s.branch(f.p, reals.Negative, f.role, nil)
	default:
		s.square(f, *r)
	}
	return true
}

// outermostRoot returns a root that no other depends on: one that is not needed, or else one that is no constant.
func (s *state) outermostRoot() (best *root) {
	rank := func(r *root) int { return 4*count(!s.needs(r.v)) + 2*count(r.isSquare()) + count(!s.isConstant(r.v)) }
	for i := range slices.Backward(s.roots) {
		r := &s.roots[i]
		if !slices.ContainsFunc(s.roots, func(other root) bool { return s.dependsOn(other.v, r.v) }) && (best == nil || rank(r) > rank(best)) {
			best = r
		}
	}
	return best
}

// dropRoot moves a root that is not needed to the trail.
func (s *state) dropRoot(r root) {
	sample := point{}
	if points := s.survey().points; len(points) > 0 {
		sample = points[0]
	}
	r.choice = s.choice(slices.IndexFunc(s.roots, func(other root) bool { return other.v == r.v }), sample)
	s.withdraw(func(f *fact) bool { return mentions(f.p, r.v) })
	s.roots = slices.DeleteFunc(s.roots, func(old root) bool { return old.v == r.v })
	s.trail, s.samples = append(s.trail, r.elimination), nil
}

// square replaces an inequality a + x > 0, where x is a multiple of a square root, by one without the root. If x is not
// positive, it says a > 0 and a² > x². If x is not negative, it says x² > a² where a is not positive, and little elsewhere.
func (s *state) square(f *fact, r root) {
	sum := f.upright()
	if s.decide(sum.p.CoeffIn(r.v, 1), f.role) {
		return
	}
	x := s.sign(sum.p.CoeffIn(r.v, 1)).times(s.evident(s.ring.Var(r.v)))
	var squares *fact
	if x.signs.Within(reals.NonPositive) {
		s.forget(f)
		s.learn(s.line(sum.minus(x), f.role))
		squares = sum.times(sum.minus(x.scaled(2)))
	} else {
		rest := sum.p.CoeffIn(r.v, 0)
		if s.decide(rest, f.role) {
			return
		}
		s.forget(f)
		a := s.sign(rest)
		switch {
		case a.signs.Within(reals.NonPositive):
			squares = sum.times(sum.minus(a.scaled(2)))
		case a.plus(x).signs.Within(sum.signs):
			return
		default:
			squares = sum.power(2).plus(a.minus(x).power(2))
		}
	}
	s.learn(s.reduce(s.line(squares, f.role)))
}
