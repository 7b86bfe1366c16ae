package solving

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A root is real where nonNegative is not negative, unless that is nil.
type root struct{ value, nonNegative *expr.Expr }

// followFactors takes the first equation in one unknown whose factors it can all solve.
func (s *substitution) followFactors(b branch) bool {
	for i, f := range b.zero {
		unknowns := slices.DeleteFunc(s.AtomsOf(f), func(x expr.Atom) bool { return !slices.Contains(s.unknowns, x) })
		if len(unknowns) != 1 {
			continue
		}
		x, factors := unknowns[0], s.factors([]*expr.Expr{f})
		if slices.ContainsFunc(factors, func(g *expr.Expr) bool { return s.degree(g) > 2 && len(s.AtomsOf(g)) > 1 }) {
			continue
		}
		var seen []*expr.Expr
		for _, g := range factors {
			for _, r := range s.roots(g, x) {
				if s.isAmong(r.value, seen) {
					continue
				}
				next := s.with(b, i, x, r.value)
				if seen = append(seen, r.value); r.nonNegative != nil {
					next.nonNegative = append(slices.Clip(next.nonNegative), r.nonNegative)
				}
				s.follow(next)
			}
		}
		return true
	}
	return false
}

func (s *substitution) isAmong(f *expr.Expr, others []*expr.Expr) bool {
	return slices.ContainsFunc(others, func(g *expr.Expr) bool {
		difference := s.Sub(f, g)
		return difference.IsZero() || s.IsConstant(difference) && s.vanishes(difference)
	})
}

// roots takes a polynomial in x that has rational coefficients, or a degree of at most 2.
func (s *substitution) roots(g *expr.Expr, x expr.Atom) (roots []root) {
	parts := g.Terms().Split(x)
	degree := degreeOf(parts)
	if degree > 0 && len(s.AtomsOf(g)) == 1 {
		ring := s.NewRing(0, []expr.Atom{x})
		system := solve.System{Ring: ring.Ring, Equations: []*poly.Poly{ring.To(g)}}
		for _, values := range expr.Must(solve.Solve(s.Ctx, system, solve.Options{Domain: s.domain})).Solutions {
			roots = append(roots, root{value: number(s.Evaluation, values[0])})
		}
		return roots
	}
	lead := partOf(parts, degree)
	if s.assume(lead); s.vanishes(lead) || degree == 0 {
		return nil
	} else if degree == 1 {
		return []root{{value: s.Div(partOf(parts, 0).Neg(), lead)}}
	}
	middle := partOf(parts, 1)
	discriminant := s.Sub(s.Mul(middle, middle), s.Product(expr.Integer(4), lead, partOf(parts, 0)))
	spread, radicand := s.squareRoot(discriminant)
	if sign, known := s.Sign(radicand); s.domain == solve.Complex || known && sign >= 0 {
		radicand = nil
	} else if known && s.IsConstant(discriminant) {
		return nil
	} else if !s.IsConstant(s.Div(discriminant, radicand)) {
		radicand = discriminant // which may be zero where the radicand is negative
	}
	if lead.Terms()[0].Coef.Sign() < 0 {
		spread = spread.Neg() // so that the root with the minus sign comes first
	}
	for _, term := range []*expr.Expr{spread.Neg(), spread} {
		roots = append(roots, root{s.Div(s.Sub(term, middle), s.Add(lead, lead)), radicand})
	}
	return roots
}

// squareRoot returns one of the two roots of a polynomial, and what is left under the root sign once squares are out.
func (s *substitution) squareRoot(f *expr.Expr) (root, radicand *expr.Expr) {
	if s.vanishes(f) {
		return expr.Integer(0), expr.Integer(0)
	}
	ring := s.NewRing(0, s.AtomsOf(f))
	unit, factors := ring.To(f).SquareFree()
	root, radicand = s.Sqrt(expr.FromNumber(expr.Rat(unit).Abs())), expr.Integer(unit.Sign())
	if _, isRational := root.Number(); !isRational {
		square := expr.Content(root)
		root, radicand = expr.FromNumber(square), expr.FromNumber(expr.Rat(unit).Quo(square.Mul(square)))
	}
	for _, factor := range factors {
		g := ring.From(factor.Poly)
		root, radicand = s.Mul(root, s.PowInt(g, factor.Multiplicity/2)), s.Mul(radicand, s.PowInt(g, factor.Multiplicity%2))
	}
	return s.Mul(root, s.Sqrt(radicand)), radicand
}
