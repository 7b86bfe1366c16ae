package inequality

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// evident returns the signs of p that follow from its coefficients and the signs of its variables.
func (s *state) evident(p *poly.Poly) *fact {
	variables := p.Vars()
	f, signs := unsigned(p), make([]reals.Signs, len(variables))
	for k, v := range variables {
		signs[k] = reals.AnySign
		if known := s.signs[v]; known != nil {
			signs[k], f.reason.needs = known.signs, append(f.reason.needs, known)
		}
	}
	f.signs = signsOfTerms(p, variables, signs)
	if f.signs == reals.AnySign {
		f.reason.needs = nil
	}
	return f
}

// signsOfTerms adds up the signs of the terms of p, given those of some variables. The others are positive.
func signsOfTerms(p *poly.Poly, variables []int, signs []reals.Signs) reals.Signs {
	sum := reals.Zero
	for i := 0; i < p.Len() && sum != reals.AnySign; i++ {
		term := reals.SignOf(coefficientSign(p, i))
		for k, v := range variables {
			if signs[k] != reals.Positive {
				term = term.Times(signs[k].Power(p.Exponent(i, v)))
			}
		}
		sum = sum.Plus(term)
	}
	return sum
}

func coefficientSign(p *poly.Poly, i int) int {
	if n, ok := p.NumeratorInt64(i); ok {
		return int(max(-1, min(1, n)))
	}
	return p.Numerator(i).Sign()
}

// atomSign returns what is known of an irreducible polynomial.
func (s *state) atomSign(p *poly.Poly) *fact {
	if f := s.atom(p); f != nil {
		return f
	}
	return s.evident(p)
}

func (s *state) atom(p *poly.Poly) *fact {
	for _, f := range s.atoms {
		if f.p.Len() == p.Len() && f.p.Equal(p) {
			return f
		}
	}
	return nil
}

// sign returns what is known of a polynomial, from its coefficients or from its factors.
func (s *state) sign(p *poly.Poly) *fact {
	whole := s.evident(p)
	if whole.nonZero() || p.IsZero() {
		return whole
	}
	unit, factors := s.factor(p)
	product := unsigned(unit)
	for _, g := range factors {
		sign := s.atomSign(g.Poly)
		product = expression(p, product.signs.Times(sign.signs.Power(g.Multiplicity)), "%v*%v^%d", product, sign, g.Multiplicity)
	}
	if product.signs == reals.AnySign {
		return whole
	}
	return s.intersect(product, whole, implied)
}

// intersect joins two facts about the same polynomial. If they contradict each other, it closes the block.
func (s *state) intersect(f, g *fact, r role) *fact {
	both := f.signs & g.signs
	switch {
	case both == 0:
		s.contradict("%v - %v", f, g)
		return f
	case both == f.signs:
		return f
	case both == g.signs:
		return g
	case both == reals.Zero:
		return s.derive(f.p, both, r, "@^2 - %v*%v", f, g)
	case g.oneSided():
		f, g = g, f
	}
	return s.derive(f.p, both, r, "%v^2 - %v*@", g, f)
}

// learn adds a fact: it divides out the factors whose signs are known, and reduces the rest by the roots.
func (s *state) learn(f *fact) {
	if f.signs == reals.AnySign || s.refuted() {
		return
	}
	known := s.sign(f.p)
	if known.signs.Within(f.signs) {
		return
	}
	if f = s.intersect(f, known, f.role); s.refuted() {
		return
	}
	rest := s.withoutKnownFactors(f)
	switch {
	case rest.p.IsConstant():
		s.learn(rest)
	case s.reducible(rest.p):
		s.learn(s.reduce(rest))
	case s.irreducible(rest.p):
		s.record(rest)
	case !slices.ContainsFunc(s.products, func(g *fact) bool { return g.signs == rest.signs && g.p.Equal(rest.p) }):
		s.products, s.samples = append(s.products, rest), nil
	}
}

func (s *state) irreducible(p *poly.Poly) bool {
	_, factors := s.factor(p)
	return len(factors) == 1 && factors[0].Multiplicity == 1
}

// withoutKnownFactors returns a fact that says the same as f, about a primitive polynomial.
func (s *state) withoutKnownFactors(f *fact) *fact {
	unit, factors := s.factor(f.p)
	known, repeats := unsigned(unit), 1
	var rest []poly.Factor
	for _, g := range factors {
		sign := s.atomSign(g.Poly)
		if f.nonZero() && !sign.nonZero() && !s.irreducible(f.p) {
			needed := s.derive(g.Poly, reals.NonZero, f.role, "%v - %v*@", f, f.p.Quo(g.Poly))
			sign = s.intersect(needed, sign, f.role)
			s.learn(sign)
		}
		if left := leftOver(f, sign, g.Multiplicity); left > 0 {
			rest, repeats = append(rest, poly.Factor{Poly: g.Poly, Multiplicity: left}), max(repeats, left)
			g.Multiplicity -= left
		}
		known = known.times(sign.power(g.Multiplicity))
	}
	if f.signs == reals.Zero && repeats > 1 {
		for i := range rest {
			rest[i].Multiplicity = 1
		}
		p := s.multiply(rest)
		return s.derive(p, reals.Zero, f.role, "%v*@^%d - %v*%v", known, repeats, known.p.Mul(p.Pow(repeats)).Quo(f.p), f)
	}
	if known.p.IsOne() && f.label != 0 && !f.posed {
		return f
	}
	return s.cancel(s.multiply(rest), f, known, f.role)
}

// leftOver returns how many of the copies of a factor of f cannot be divided out.
func leftOver(f, factor *fact, copies int) int {
	switch {
	case !factor.nonZero():
		return copies
	case f.ordered() && !factor.oneSided():
		return copies % 2
	}
	return 0
}

// record keeps a fact about an irreducible polynomial.
func (s *state) record(f *fact) {
	if old := s.atom(f.p); old != nil {
		r := f.role
		if old.role == goal || f.role == implied {
			r = old.role
		}
		if f = s.intersect(old, f, r); f == old {
			return
		}
		s.forget(old)
		if f.role != r {
			f = s.line(f, r)
		}
	}
	s.atoms, s.samples, s.stale = append(s.atoms, f), nil, true
	if v, ok := variable(f.p); ok {
		s.signs[v] = f
	}
}

// revise applies new signs to the older facts.
func (s *state) revise() bool {
	if !s.stale {
		return false
	}
	s.stale = false
	for _, f := range s.facts() {
		if slices.Contains(s.facts(), f) && s.outdated(f) {
			s.forget(f)
			s.learn(f)
		}
	}
	for i := range s.roots {
		s.relateRoot(&s.roots[i])
	}
	return true
}

// outdated reports whether a fact would now be learnt in another form, or not at all.
func (s *state) outdated(f *fact) bool {
	if _, ok := variable(f.p); ok {
		return false
	}
	known := s.evident(f.p).signs
	if !s.irreducible(f.p) {
		_, factors := s.factor(f.p)
		for _, g := range factors {
			if leftOver(f, s.atomSign(g.Poly), g.Multiplicity) < g.Multiplicity {
				return true
			}
		}
		known = s.sign(f.p).signs
	}
	return known.Within(f.signs) || !f.signs.Within(known)
}
