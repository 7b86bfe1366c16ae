package inequality

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// A root is a variable that an equation of degree 2 or more fixes, up to a choice. A square root has no linear term.
type root struct {
	elimination
	// loose, if not nil, is a polynomial whose sign would give the root a simpler form, as that of x does to |x|.
	loose *poly.Poly
	// told has the signs of a square root's radicand that have been learnt.
	told reals.Signs
}

func (r root) isSquare() bool {
	return r.equation.p.Degree(r.v) == 2 && r.equation.p.CoeffIn(r.v, 1).IsZero()
}

// radicand returns the product of a square root's initial and its square.
func (r root) radicand() *poly.Poly { return r.equation.p.CoeffIn(r.v, 0).Neg() }

func (s *state) root(v int) *root {
	for i := range s.roots {
		if s.roots[i].v == v {
			return &s.roots[i]
		}
	}
	return nil
}

func (s *state) isRoot(v int) bool { return s.root(v) != nil }

// dependsOn reports whether w is a root whose value depends on v.
func (s *state) dependsOn(w, v int) bool {
	r := s.root(w)
	return r != nil && slices.ContainsFunc(r.equation.p.Vars(), func(u int) bool { return u != w && (u == v || s.dependsOn(u, v)) })
}

// isConstant reports whether v is a root that depends on no free variable.
func (s *state) isConstant(v int) bool {
	r := s.root(v)
	return r != nil && !slices.ContainsFunc(r.equation.p.Vars(), func(u int) bool { return u != v && !s.isConstant(u) })
}

func (s *state) reducible(p *poly.Poly) bool {
	return slices.ContainsFunc(s.roots, func(r root) bool { return p.Degree(r.v) >= r.equation.p.Degree(r.v) })
}

func (s *state) reduce(f *fact) *fact {
	for _, r := range slices.Backward(s.roots) {
		f = s.remainder(f, r.elimination)
	}
	return f
}

// uproot makes some roots unknowns again, with those that depend on them, and returns their equations.
func (s *state) uproot(which func(root) bool) (equations []*fact) {
	var gone []int
	s.roots = slices.DeleteFunc(s.roots, func(r root) bool {
		if !which(r) && !slices.ContainsFunc(gone, func(v int) bool { return mentions(r.equation.p, v) }) {
			return false
		}
		gone, equations = append(gone, r.v), append(equations, r.equation)
		s.unknowns[r.v], s.samples = true, nil
		return true
	})
	return equations
}

// adjoin makes a variable a root, unless a change of variables does away with it.
func (s *state) adjoin(e elimination) {
	r := root{elimination: e, told: reals.AnySign}
	if s.completeSquare(r) || r.isSquare() && (s.denest(&r) || s.trade(r) || s.extractSquares(&r)) {
		return
	}
	s.forget(e.equation)
	again := s.uproot(func(old root) bool { return mentions(old.equation.p, e.v) })
	delete(s.unknowns, e.v)
	s.roots, s.samples, s.stale = append(s.roots, r), nil, true
	s.relearn(append(s.withdraw(func(f *fact) bool { return s.reducible(f.p) }), again...), len(s.trail))
}

// replace eliminates an unknown v in favour of numerator/denominator. The numerator is linear in v, with the given initial.
func (s *state) replace(v int, numerator, denominator, initial *fact) {
	w, equation := s.let(numerator, denominator)
	s.unknowns[w] = true
	s.eliminate(s.elimination(v, equation, initial.negated()))
}

func (s *state) completeSquare(r root) bool {
	if r.equation.p.Degree(r.v) != 2 || r.isSquare() {
		return false
	}
	s.replace(r.v, unsigned(r.equation.p.Derivative(r.v)), unsigned(s.ring.One()), r.initial.scaled(2))
	return true
}

// extractSquares takes the square factors out of a radicand, and clears its denominator.
func (s *state) extractSquares(r *root) bool {
	if r.loose != nil {
		return false
	}
	half := func(p *poly.Poly, rounding int) *fact {
		product := unsigned(s.ring.One())
		_, factors := s.factor(p)
		for _, g := range factors {
			e, sign := (g.Multiplicity+rounding)/2, s.atomSign(g.Poly).upright()
			if sign.signs == reals.Positive {
				product = product.times(sign.power(e))
			} else if e > 0 && !sign.oneSided() && r.loose == nil {
				r.loose = g.Poly
			}
		}
		return product
	}
	inside, outside := half(r.initial.p, 1), half(r.radicand(), 0)
	// With a root in a factor, reducing the new equation would bring the factor back.
	if inside.p.IsOne() && outside.p.IsOne() || slices.ContainsFunc(inside.p.Mul(outside.p).Vars(), s.isRoot) {
		return false
	}
	s.replace(r.v, inside.times(s.evident(s.ring.Var(r.v))), outside, inside)
	return true
}

// relateRoot passes on between a square root and its radicand that they are not zero, and that the radicand is not negative.
func (s *state) relateRoot(r *root) {
	if !r.isSquare() {
		return
	}
	v, initial := s.evident(s.ring.Var(r.v)), r.initial
	if !v.nonZero() {
		if radicand := s.sign(r.radicand()); radicand.nonZero() {
			s.learn(s.derive(v.p, reals.NonZero, implied, "%v + %v - %v*@^2", radicand, r.equation, initial))
			r.told &= reals.NonZero
			return
		}
	}
	radicand := initial.times(v.power(2)).minus(r.equation)
	if !initial.oneSided() {
		radicand = initial.times(radicand)
	}
	if !r.told.Within(radicand.signs) {
		r.told = radicand.signs
		s.learn(s.line(radicand, domain))
	}
}

// trade gives up the coordinates x and y of a point for its distances from two points of the x-axis. The difference
// of the two equations is linear in x, and y becomes the square root: of Heron's formula, in the sides of a triangle.
func (s *state) trade(r root) bool {
	for _, first := range s.roots {
		if s.trades == 0 || first.equation.p.TotalDegree() != 2 || r.equation.p.TotalDegree() != 2 {
			continue
		}
		x, y, ok := s.coordinates(first, r)
		if !ok {
			continue
		}
		s.trades--
		difference := s.remainder(r.equation, s.elimination(y, first.equation, unsigned(first.equation.p.LeadIn(y))))
		s.forget(r.equation)
		again := s.uproot(func(old root) bool { return old.v == first.v })
		delete(s.unknowns, first.v)
		delete(s.unknowns, r.v)
		s.unknowns[y] = true
		applied := len(s.trail)
		s.eliminate(s.elimination(x, difference, s.sign(difference.p.LeadIn(x))))
		s.relearn(again, applied)
		return true
	}
	return false
}

// coordinates finds the variables that two square roots can be traded for.
func (s *state) coordinates(first, second root) (x, y int, ok bool) {
	p := first.equation.p
	for _, y := range p.Vars() {
		if s.isRoot(y) || p.Degree(y) != 2 || !p.CoeffIn(y, 1).IsZero() || !p.LeadIn(y).IsConstant() || !mentions(second.equation.p, y) {
			continue
		}
		difference := second.equation.p.PseudoRem(p, y).Primitive()
		for _, x := range difference.Vars() {
			if !mentions(difference, y) && !s.isRoot(x) && difference.Degree(x) == 1 && p.Degree(x) == 2 && s.sign(difference.LeadIn(x)).nonZero() {
				return x, y, true
			}
		}
	}
	return 0, 0, false
}

// tightenRoot decides the sign that keeps a root from its simpler form.
func (s *state) tightenRoot() bool {
	for _, r := range s.roots {
		if r.loose == nil || !s.needs(r.v) {
			continue
		}
		switch sign := s.atomSign(r.loose); {
		case sign.oneSided():
			s.relearn(s.uproot(func(old root) bool { return old.v == r.v }), len(s.trail))
		case s.proveSign(r.loose):
		case s.visit == nil && s.onlyInBinomials(r.v):
			continue
		default:
			s.branch(r.loose, reals.Negative, domain, nil)
		}
		return true
	}
	return false
}

// onlyInBinomials reports whether each fact with the root v compares two products of roots. One squaring then removes
// them all, where cases would double with each.
func (s *state) onlyInBinomials(v int) bool {
	for _, f := range s.facts() {
		if !mentions(f.p, v) || !s.matters(f) {
			continue
		}
		monomials := map[string]bool{}
		for i := range f.p.Len() {
			key := make([]byte, len(s.roots))
			for k, r := range s.roots {
				key[k] = byte(f.p.Exponent(i, r.v))
			}
			monomials[string(key)] = true
		}
		if len(monomials) > 2 {
			return false
		}
	}
	return true
}

// needs reports whether a fact that matters depends on the root v.
func (s *state) needs(v int) bool {
	return slices.ContainsFunc(s.facts(), func(f *fact) bool {
		return f != s.signs[v] && slices.ContainsFunc(f.p.Vars(), func(w int) bool { return w == v || s.dependsOn(w, v) }) && s.matters(f)
	})
}
