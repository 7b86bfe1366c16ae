package solving

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A substitution solves equations whose coefficients have parameters, as one does by hand. It takes an equation that
// is linear in an unknown, or else has one unknown and factors of degree at most 2, and puts each root in the others.
// What it divides by is assumed not to vanish, so the answer is right for all values of the parameters that meet the
// assumptions.
type substitution struct {
	*problem
	assumed []*expr.Expr
	// obstacle says why it gave up.
	obstacle string
	found    []branch
}

// A branch is what is left of the problem after some choices of roots.
type branch struct {
	zero, nonZero, values []*expr.Expr
	nonNegative           []*expr.Expr
	// pivots is the product of the coefficients divided by, in a linear system. That is a minor, in which those cancel
	// that only the order of the steps brought in.
	pivots *expr.Expr
}

func (p *problem) bySubstitution() (_ []solution, obstacle string) {
	s, start := &substitution{problem: p}, branch{zero: p.zero, nonZero: p.nonZero, values: seq.Map(p.unknowns, expr.FromAtom)}
	isReal := func(x expr.Atom) bool { return p.isVariable(x) || p.IsReal(expr.FromAtom(x)) }
	if p.domain == solve.Rational {
		return nil, "the rational solutions of equations with parameters or transcendental numbers are not determined"
	} else if p.domain == solve.Real && slices.ContainsFunc(p.coefficientAtoms(), func(x expr.Atom) bool { return !isReal(x) }) {
		return nil, "over the reals, a coefficient must be made of parameters and of constants that are known to be real"
	}
	if !slices.ContainsFunc(p.zero, func(f *expr.Expr) bool { return s.degree(f) > 1 }) {
		start.pivots = expr.Integer(1)
	}
	if s.follow(start); s.obstacle != "" {
		return nil, s.obstacle
	}
	assumed := s.factors(s.assumed)
	if len(s.found) == 0 && len(assumed) > 0 {
		return nil, fmt.Sprintf("there is no solution unless %s = 0; list a parameter among the unknowns to find such solutions", s.text(p.Product(assumed...)))
	}
	for _, f := range assumed {
		p.Remark("it is assumed that %s is not 0", s.text(f))
	}
	return seq.Map(s.found, func(b branch) solution { return s.solution(b, assumed) }), ""
}

// degree returns that in the unknowns.
func (s *substitution) degree(f *expr.Expr) (degree int) {
	for _, t := range f.Terms() {
		sum := 0
		for _, x := range s.unknowns {
			sum += t.Exponent(x)
		}
		degree = max(degree, sum)
	}
	return degree
}

// vanishes tells whether a polynomial in the unknowns is zero, and gives up if that is not known.
func (s *substitution) vanishes(f *expr.Expr) bool {
	verdict := s.IsIdenticallyZero(f.Numerator())
	if verdict == eval.Unsure {
		s.obstacle = "it cannot be told whether a coefficient is 0"
	}
	return verdict == eval.Yes
}

func (s *substitution) follow(b branch) {
	s.Enter()
	defer s.Leave()
	b.zero = slices.DeleteFunc(slices.Clone(b.zero), s.vanishes)
	if s.obstacle != "" || slices.ContainsFunc(b.nonZero, s.vanishes) {
		s.assume(b.pivots)
		return
	}
	if len(b.zero) == 0 {
		s.assume(b.pivots)
		s.found = append(s.found, b)
		return
	}
	if i := slices.IndexFunc(b.zero, func(f *expr.Expr) bool { return s.degree(f) == 0 }); i >= 0 {
		if !slices.ContainsFunc(b.zero, s.IsNonZero) || b.pivots == nil {
			s.assume(b.zero[i])
		}
		s.assume(b.pivots)
		return
	}
	if !s.followLinear(b) && !s.followFactors(b) {
		s.obstacle = "with parameters, an equation must be linear in an unknown, or have one unknown and factors of degree at most 2"
	}
}

func (s *substitution) assume(f *expr.Expr) {
	if f != nil {
		s.assumed = append(s.assumed, f)
	}
}

// followLinear prefers a constant coefficient, which needs no assumption.
func (s *substitution) followLinear(b branch) bool {
	for _, constantOnly := range []bool{true, false} {
		for _, x := range s.unknowns {
			for i, f := range b.zero {
				parts := f.Terms().Split(x)
				lead := parts[1]
				if lead == nil || degreeOf(parts) > 1 || s.degree(lead) > 0 || constantOnly && !s.IsConstant(lead) || s.vanishes(lead) {
					continue
				}
				if b.pivots == nil {
					s.assume(lead)
				} else {
					b.pivots = s.Mul(b.pivots, s.Div(lead, f.Denominator()))
				}
				s.follow(s.with(b, i, x, s.Div(partOf(parts, 0).Neg(), lead)))
				return true
			}
		}
	}
	return false
}

func degreeOf(parts map[int]*expr.Expr) (degree int) {
	for k := range parts {
		degree = max(degree, k)
	}
	return degree
}

func partOf(parts map[int]*expr.Expr, k int) *expr.Expr {
	if parts[k] == nil {
		return expr.Integer(0)
	}
	return parts[k]
}

// with returns the branch in which equation i has been solved for x.
func (s *substitution) with(b branch, i int, x expr.Atom, value *expr.Expr) branch {
	replace := func(f *expr.Expr) *expr.Expr {
		sum := expr.Integer(0)
		for k, part := range f.Terms().Split(x) {
			if k > 0 {
				part = s.Mul(part, s.PowInt(value, k))
			}
			sum = s.Add(sum, part)
		}
		return s.Div(sum, f.Denominator())
	}
	b.zero = seq.Map(slices.Delete(slices.Clone(b.zero), i, i+1), replace)
	b.nonZero, b.values = seq.Map(b.nonZero, replace), seq.Map(b.values, replace)
	return b
}

// factors returns the distinct factors of the numerators, other than those known not to be zero. Each atom counts as
// an indeterminate.
func (s *substitution) factors(fs []*expr.Expr) (factors []*expr.Expr) {
	ring := s.NewRing(0, s.AtomsOf(fs...))
	for _, f := range fs {
		_, parts := ring.To(f).Factor()
		for _, part := range parts {
			if g := ring.From(part.Poly); !s.IsNonZero(g) && !slices.ContainsFunc(factors, g.Equal) {
				factors = append(factors, g)
			}
		}
	}
	return factors
}

// solution lists the conditions, other than those that a denominator shows already.
func (s *substitution) solution(b branch, assumed []*expr.Expr) solution {
	evident := slices.DeleteFunc(slices.Clone(s.nonZero), func(f *expr.Expr) bool { return s.degree(f) > 0 })
	evident = slices.Concat(evident, seq.Map(b.values, (*expr.Expr).Denominator))
	// Factors in one ring have one normal form.
	return solution{b.values, s.factors(slices.Concat(evident, assumed, b.nonZero))[len(s.factors(evident)):], b.nonNegative}
}

// text writes a polynomial in the parameters for a message.
func (s *substitution) text(f *expr.Expr) string {
	atoms := s.AtomsOf(f)
	if slices.ContainsFunc(atoms, func(x expr.Atom) bool { return s.Info(x).Args != nil || s.Info(x).Name == "" }) {
		return "an expression in the parameters"
	}
	named, err := poly.NewRing(0, seq.Map(atoms, s.describe)...)
	if err != nil {
		return "an expression in the parameters"
	}
	return s.NewRing(0, atoms).To(f).Rename(named, seq.Tabulate(len(atoms), func(v int) int { return v })).Text(monomial.GrLex)
}
