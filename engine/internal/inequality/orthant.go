package inequality

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// toOrthant changes variables so that linear inequalities of the domain become the signs of variables.
func (s *state) toOrthant() bool {
	if s.changes == 0 || !s.toSimplex() && !s.toHalfLine() {
		return s.reflect()
	}
	s.changes--
	return true
}

// reflect replaces a free variable that is not positive by its negative.
func (s *state) reflect() bool {
	for _, v := range s.freeVariables() {
		if sign := s.signs[v]; sign != nil && sign.signs.Within(reals.NonPositive) {
			one := unsigned(s.ring.One())
			_, equation := s.let(sign.negated(), one)
			s.eliminate(s.elimination(v, equation, one))
			return true
		}
	}
	return false
}

// isPositiveVariable reports whether f says that a variable is not negative.
func isPositiveVariable(f *fact) bool {
	_, ok := variable(f.p)
	return ok && f.signs.Within(reals.NonNegative)
}

// maxFacets bounds the search for a simplex among linear inequalities.
const maxFacets = 10

// toSimplex looks for linear inequalities that bound a simplex, perhaps with a facet at infinity, inside all the
// others. Their ratios become the variables. For the sides of a triangle this is Ravi's substitution.
func (s *state) toSimplex() bool {
	var linear []*fact
	for _, f := range s.atoms {
		if f.role != goal && f.ordered() && f.p.TotalDegree() == 1 && !slices.ContainsFunc(f.p.Vars(), s.isRoot) {
			linear = append(linear, f)
		}
	}
	for _, seed := range linear {
		if isPositiveVariable(seed) {
			continue
		}
		connected, variables := s.component(linear, []*fact{seed})
		facets := []*fact{unsigned(s.ring.One())}
		for _, f := range connected {
			facets = append(facets, f.upright())
		}
		if len(facets) <= maxFacets && s.trySimplices(facets, nil, 0, variables) {
			return true
		}
	}
	return false
}

// trySimplices goes through the ways to complete the chosen facets with those from the next on.
func (s *state) trySimplices(facets, chosen []*fact, next int, variables []int) bool {
	if len(chosen) <= len(variables) {
		for i := next; i < len(facets); i++ {
			if s.trySimplices(facets, append(slices.Clip(chosen), facets[i]), i+1, variables) {
				return true
			}
		}
		return false
	}
	base := slices.IndexFunc(chosen, (*fact).nonZero)
	inverse := invert(linearRows(chosen, variables))
	if base < 0 || inverse == nil {
		return false
	}
	for _, row := range linearRows(facets, variables) {
		for k := range chosen {
			sum := new(big.Rat)
			for j, c := range row {
				sum.Add(sum, new(big.Rat).Mul(c, inverse[j][k]))
			}
			if sum.Sign() < 0 {
				return false
			}
		}
	}
	weights := inverse[len(variables)]
	for k, f := range chosen {
		if f.nonZero() && weights[k].Sign() > 0 {
			s.enterSimplex(chosen, k, variables, inverse)
			return true
		}
	}
	return false
}

// enterSimplex takes the ratios of the facets to one of them for variables. Row j of the inverse writes variable j in
// the facets, and its last row the number 1.
func (s *state) enterSimplex(facets []*fact, base int, variables []int, inverse [][]*big.Rat) {
	scale := big.NewInt(1)
	for _, c := range slices.Concat(inverse...) {
		scale.Mul(scale, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, scale, c.Denom())))
	}
	ratios, lets := make([]*poly.Poly, len(facets)), make([]*fact, len(facets))
	for k, f := range facets {
		ratios[k] = s.ring.One()
		if k != base {
			var v int
			v, lets[k] = s.let(f, facets[base])
			ratios[k] = s.ring.Var(v)
		}
	}
	entry := func(j, k int) *poly.Poly { return s.ring.BigInt(scale).Scale(inverse[j][k]) }
	combination := func(j int) *poly.Poly {
		sum := s.ring.Zero()
		for k := range facets {
			sum = sum.Add(entry(j, k).Mul(ratios[k]))
		}
		return sum
	}
	last := len(variables)
	denominator := combination(last)
	var eliminations []elimination
	for j, v := range variables {
		numerator, sum := combination(j), unsigned(s.ring.Zero())
		for k, let := range lets {
			if let != nil {
				sum = sum.plus(unsigned(numerator.Mul(entry(last, k)).Sub(denominator.Mul(entry(j, k)))).times(let))
			}
		}
		equation := s.cancel(denominator.Mul(s.ring.Var(v)).Sub(numerator), sum, unsigned(s.ring.BigInt(scale)), domain)
		eliminations = append(eliminations, s.elimination(v, equation, s.evident(denominator)))
	}
	s.eliminate(eliminations...)
}

// linearRows returns the coefficients of linear polynomials, with the constant last.
func linearRows(facts []*fact, variables []int) (rows [][]*big.Rat) {
	for _, f := range facts {
		var row []*big.Rat
		for _, v := range variables {
			row = append(row, f.p.CoeffIn(v, 1).ConstantTerm())
		}
		rows = append(rows, append(row, f.p.ConstantTerm()))
	}
	return rows
}

// invert returns the inverse of a square matrix, or nil.
func invert(matrix [][]*big.Rat) (inverse [][]*big.Rat) {
	n := len(matrix)
	var e echelon
	for i, row := range matrix {
		for k := range n {
			row = append(row, big.NewRat(int64(count(i == k)), 1))
		}
		e.add(row)
	}
	for j := range n {
		if e[j] == nil {
			return nil
		}
		inverse = append(inverse, e[j][n:])
	}
	return inverse
}

// An echelon is a matrix in reduced row echelon form. It maps the column of each pivot to its row.
type echelon map[int][]*big.Rat

func (e *echelon) add(row []*big.Rat) {
	subtract := func(row, pivot []*big.Rat, column int) {
		if c := row[column]; c.Sign() != 0 {
			for k := range row {
				row[k] = new(big.Rat).Sub(row[k], new(big.Rat).Mul(c, pivot[k]))
			}
		}
	}
	for column, pivot := range *e {
		subtract(row, pivot, column)
	}
	column := slices.IndexFunc(row, func(c *big.Rat) bool { return c.Sign() != 0 })
	if column < 0 {
		return
	}
	lead := row[column]
	for k := range row {
		row[k] = new(big.Rat).Quo(row[k], lead)
	}
	for _, other := range *e {
		subtract(other, row, column)
	}
	if *e == nil {
		*e = echelon{}
	}
	(*e)[column] = row
}

// toHalfLine looks for a free variable that the domain bounds by one expression on either side, and replaces it by the
// ratio of its distances from them. A point inside a triangle thus gets barycentric coordinates.
func (s *state) toHalfLine() bool {
	for _, v := range s.freeVariables() {
		lower, upper, ok := s.bounds(v)
		switch {
		case !ok || lower == nil && upper == nil || upper == nil && isPositiveVariable(lower):
			continue
		case lower == nil:
			lower, upper = upper, nil
		case upper != nil && !upper.nonZero() && lower.nonZero():
			lower, upper = upper, lower
		case upper != nil && !upper.nonZero():
			s.branch(upper.p, reals.Zero, domain, nil)
			return true
		}
		numerator, denominator := lower.upright(), unsigned(s.ring.One())
		initial := s.sign(numerator.p.LeadIn(v)).negated()
		if upper != nil {
			denominator = upper.upright()
		}
		t, equation := s.let(numerator, denominator)
		if upper != nil {
			initial = initial.plus(s.evident(s.ring.Var(t)).times(s.sign(denominator.p.LeadIn(v))))
		}
		s.eliminate(s.elimination(v, equation, initial))
		return true
	}
	return false
}

// bounds returns the facts of the domain that bound v from below and from above, or nil. It reports false if there are
// several on a side, apart from the sign of v, or if a bound is not linear.
func (s *state) bounds(v int) (lower, upper *fact, ok bool) {
	for _, f := range s.atoms {
		depends := func(w int) bool { return s.dependsOn(w, v) }
		if f.role != domain || !f.ordered() || !mentions(f.p, v) || f != s.signs[v] && !s.matters(f) {
			continue
		}
		slope := s.sign(f.upright().p.LeadIn(v))
		if f.p.Degree(v) > 1 || !slope.nonZero() || !slope.oneSided() || slices.ContainsFunc(f.p.Vars(), depends) {
			return nil, nil, false
		}
		side := &lower
		if slope.signs == reals.Negative {
			side = &upper
		}
		switch {
		case *side == nil || *side == s.signs[v]:
			*side = f
		case f != s.signs[v]:
			return nil, nil, false
		}
	}
	return lower, upper, true
}

// signVariable takes cases on the sign of a variable, as subdivision needs, unless too many have none.
func (s *state) signVariable() bool {
	_, variables := s.relevant()
	open := slices.DeleteFunc(slices.Clone(variables), func(v int) bool { return s.evident(s.ring.Var(v)).oneSided() })
	return len(open) > 0 && len(open) <= 4 && s.lemmas == 0 && !slices.ContainsFunc(variables, s.isRoot) && s.decide(s.ring.Var(open[0]), domain)
}

// component returns the facts that are linked to the seeds through their variables and the roots, and those variables.
func (s *state) component(facts, seeds []*fact) (linked []*fact, variables []int) {
	var visit func(p *poly.Poly)
	visit = func(p *poly.Poly) {
		for _, v := range p.Vars() {
			if slices.Contains(variables, v) {
				continue
			}
			variables = append(variables, v)
			if r := s.root(v); r != nil {
				visit(r.equation.p)
			}
			for _, f := range facts {
				if mentions(f.p, v) || slices.ContainsFunc(f.p.Vars(), func(w int) bool { return f != s.signs[w] && s.dependsOn(w, v) }) {
					visit(f.p)
				}
			}
		}
	}
	for _, f := range seeds {
		visit(f.p)
	}
	slices.Sort(variables)
	for _, f := range facts {
		if slices.Contains(variables, f.p.Vars()[0]) {
			linked = append(linked, f)
		}
	}
	return linked, variables
}
