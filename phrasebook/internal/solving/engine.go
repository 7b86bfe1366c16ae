package solving

import (
	"slices"

	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// byEngine takes the algebraic constants among the coefficients.
func (p *problem) byEngine(constants []constant) eval.Value {
	ring := p.NewRingModulo(p.modulus, slices.Concat(seq.Map(constants, func(c constant) expr.Atom { return c.atom }), p.unknowns))
	system := solve.System{Ring: ring.Ring, Equations: seq.Map(p.zero, ring.To), NonZero: seq.Map(p.nonZero, ring.To)}
	options := solve.Options{Domain: p.domain, Certify: true}
	for v, c := range constants {
		system.Equations, options.Domain = append(system.Equations, c.relation(ring, v)), solve.Complex
	}
	result := expr.Must(solve.Solve(p.Ctx, system, options))
	if result.Dimension > 0 && len(constants) > 0 {
		p.Fail("a system that is not linear and has irrational coefficients is solved only if its solutions are finitely many")
	}
	if !result.Listed {
		return p.unlisted(result)
	}
	if len(result.Free) > 0 && p.subset != nil {
		p.Fail("the rational solutions have dimension %d, and which of them lie in %s is not determined", result.Dimension, p.subset)
	}
	var solutions []solution
	converted := map[*solve.Value]*expr.Expr{}
	for _, values := range result.Solutions {
		p.Spend(len(values))
		if !p.fitsConstants(constants, values) || slices.ContainsFunc(values[len(constants):], p.isOutside) {
			continue
		}
		solutions = append(solutions, solution{nonZero: seq.Map(result.NonZero, ring.From), values: seq.Map(values[len(constants):], func(v *solve.Value) *expr.Expr {
			if v.Linear() != nil {
				return ring.From(v.Linear())
			} else if converted[v] == nil {
				converted[v] = number(p.Evaluation, v)
			}
			return converted[v]
		})})
	}
	return p.list(solutions)
}

func (p *problem) isOutside(v *solve.Value) bool {
	switch {
	case v.Linear() != nil || p.domain == solve.Complex:
		return false
	case p.domain == solve.Real:
		_, im := v.Approximate(1)
		return im.Sign() != 0
	}
	return v.Rational() == nil || p.subset != nil && collections.Membership(p.Evaluation, p.subset)(rational(v.Rational())) != eval.Yes
}

func (p *problem) unlisted(result *solve.Result) eval.Value {
	if p.modulus != nil {
		p.Refuse("the solutions over the algebraic closure have dimension %d, and those modulo %s are too many to search for", result.Dimension, p.modulus)
	}
	if result.Extent > 0 {
		p.Remark("the solutions have dimension %d; solving for fewer unknowns may give them in terms of the others", result.Extent)
		return p.Compound(eval.Sym("solve1", "infinite_set"), expr.Integer(result.Extent))
	}
	p.Remark("the complex solutions have dimension %d; those in the domain may be infinitely many, finitely many or none", result.Dimension)
	return p.Compound(eval.Sym("solve1", "complex_dimension"), expr.Integer(result.Dimension))
}
