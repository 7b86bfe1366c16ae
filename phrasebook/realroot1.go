package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// defaultRootBits is the precision of isolating intervals if the caller names none.
const defaultRootBits = 32

// realroot1 is our own dictionary, defined in cd/ocd/realroot1.ocd.
func realroot1() []entry {
	return []entry{
		{name: "real_roots", takes: exactly(polynomial).optionally(integer), apply: realRoots, structural: true,
			doc: "For a polynomial in one variable and an optional k: disjoint intervals around its real roots, in ascending order, no wider than 2^-k."},
		{name: "real_solutions", takes: exactly(list, list).optionally(integer), apply: realSolutions, structural: true,
			doc: "For variables, equations with finitely many solutions and an optional k: for each real solution, a list of intervals no wider than 2^-k."},
		{name: "signs", takes: exactly(list, list, polynomial), apply: signsAtSolutions, structural: true,
			doc: "For variables, equations and a polynomial: its exact sign at each real solution, in the order of real_solutions."},
		{name: "univariate_representation", takes: exactly(list, list, polynomial), apply: univariateRepresentation, structural: true,
			doc: "For variables, equations and a new variable t: the list of f, d and a list of n_i, where the solutions are x_i = n_i/d at the roots of f."},
	}
}

// rootBits returns the precision in optional argument i.
func (c *call) rootBits(i int) int {
	if len(c.args) <= i {
		return defaultRootBits
	}
	estimate, bits := c.natural(i)
	c.NeedBits(estimate)
	return bits
}

func (c *call) closedInterval(in realroot.Interval) value {
	return c.compound(symbol{"interval1", "interval_cc"}, expr.FromNumber(expr.Rat(in.Low)), expr.FromNumber(expr.Rat(in.High)))
}

func realRoots(c *call) value {
	_, ps := c.workspace(c.args[:1], nil)
	bits := c.rootBits(1)
	return c.list(mapped(realroot.Isolate(ps[0]), func(r *realroot.Root) value { return c.closedInterval(r.Refine(bits)) })...)
}

// A solvedSystem is the first two arguments of a call: variables, and polynomials or equations.
type solvedSystem struct {
	*realroot.Solutions
	variables, extra []*poly.Poly
}

// solveSystem converts the extra polynomials along with the system.
func (c *call) solveSystem(extra ...value) solvedSystem {
	var sides []value
	for _, equation := range c.items(1) {
		pair, ok := match(equation, symbol{"relation1", "eq"})
		if !ok {
			pair = []value{equation, expr.Integer(0)}
		}
		// An equation that does not depend on its variables has been decided already.
		switch equation {
		case true:
			pair[0] = expr.Integer(0)
		case false:
			pair[0] = expr.Integer(1)
		}
		sides = append(sides, pair...)
	}
	w, ps := c.workspace(slices.Concat(sides, extra), c.items(0))
	equations := tabulate(len(sides)/2, func(i int) *poly.Poly { return ps[2*i].Sub(ps[2*i+1]) })
	return solvedSystem{must(realroot.Solve(c.ctx, w.Ring.Ring, equations)), tabulate(w.NumVars(), w.Var), ps[len(sides):]}
}

func realSolutions(c *call) value {
	bits, s := c.rootBits(2), c.solveSystem()
	return c.list(mapped(s.Boxes(s.variables, bits, true), func(box []realroot.Interval) value {
		return c.list(mapped(box, c.closedInterval)...)
	})...)
}

func signsAtSolutions(c *call) value {
	s := c.solveSystem(c.args[2])
	return c.list(mapped(s.Signs(s.extra[0]), func(sign int) value { return expr.Integer(sign) })...)
}

func univariateRepresentation(c *call) value {
	s := c.solveSystem()
	line, _ := c.workspace(nil, c.args[2:])
	inT := func(p *poly.Poly) value { return line.value(p.Rename(line.Ring.Ring, []int{0})) }
	numerators := mapped(s.variables, func(x *poly.Poly) value { return inT(s.Numerator(x)) })
	return c.list(inT(s.Poly), inT(s.Poly.Derivative(0)), c.list(numerators...))
}
