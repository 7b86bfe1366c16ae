package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/phrasebook/internal/equations"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// defaultRootBits is the precision of isolating intervals if the caller names none.
const defaultRootBits = 32

// realroot1 is our own dictionary, defined in cd/ocd/realroot1.ocd.
func realroot1() []eval.Entry {
	return []eval.Entry{
		{Name: "real_roots", Takes: eval.Exactly(eval.Polynomial).Optionally(eval.Integer), Apply: realRoots, Structural: true, ExactDecimals: true,
			Doc: "For a polynomial in one variable and an optional k: disjoint intervals around its real roots, in ascending order, no wider than 2^-k."},
		{Name: "real_solutions", Takes: eval.Exactly(eval.List, eval.List).Optionally(eval.Integer),
			Form: equations.Form(1), Apply: realSolutions, Structural: true,
			Doc: "For variables, equations with finitely many solutions and an optional k: for each real solution, a list of intervals no wider than 2^-k."},
		{Name: "signs", Takes: eval.Exactly(eval.List, eval.List, eval.Polynomial),
			Form: equations.Form(1), Apply: signsAtSolutions, Structural: true,
			Doc: "For variables, equations and a polynomial: its exact sign at each real solution, in the order of real_solutions."},
		{Name: "univariate_representation", Takes: eval.Exactly(eval.List, eval.List, eval.Polynomial),
			Form: equations.Form(1), Apply: univariateRepresentation, Structural: true,
			Doc: "For variables, equations and a new variable t: the list of f, d and a list of n_i, where the solutions are x_i = n_i/d at the roots of f."},
	}
}

// rootBits returns the precision in optional argument i.
func rootBits(c *eval.Call, i int) int {
	if len(c.Args) <= i {
		return defaultRootBits
	}
	estimate, bits := c.Natural(i)
	c.NeedBits(estimate)
	return bits
}

func closedInterval(c *eval.Call, in realroot.Interval) eval.Value {
	return c.Compound(eval.Sym("interval1", "interval_cc"), expr.FromNumber(expr.Rat(in.Low)), expr.FromNumber(expr.Rat(in.High)))
}

func realRoots(c *eval.Call) eval.Value {
	_, ps := newWorkspace(c.Evaluation, c.Args[:1], nil)
	bits := rootBits(c, 1)
	return c.List(seq.Map(realroot.Isolate(ps[0]), func(r *realroot.Root) eval.Value { return closedInterval(c, r.Refine(bits)) })...)
}

// A solvedSystem is the first two arguments of a call: variables, and polynomials or equations.
type solvedSystem struct {
	*realroot.Solutions
	variables, extra []*poly.Poly
}

// solveSystem converts the extra polynomials along with the system.
func solveSystem(c *eval.Call, extra ...eval.Value) solvedSystem {
	given := equations.Split(c.Evaluation, c.Args[1])
	w, ps := newWorkspace(c.Evaluation, slices.Concat(given.Zero, given.NonZero, extra), c.Items(0))
	zero, rest := ps[:len(given.Zero)], ps[len(given.Zero):]
	system := solve.System{Ring: w.Ring.Ring, Equations: zero, NonZero: rest[:len(given.NonZero)]}.WithInverse()
	return solvedSystem{expr.Must(realroot.Solve(c.Ctx, system.Ring, system.Equations)), seq.Tabulate(w.NumVars(), w.Var), rest[len(given.NonZero):]}
}

func realSolutions(c *eval.Call) eval.Value {
	bits, s := rootBits(c, 2), solveSystem(c)
	return c.List(seq.Map(s.Boxes(s.variables, bits, true), func(box []realroot.Interval) eval.Value {
		return c.List(seq.Map(box, func(in realroot.Interval) eval.Value { return closedInterval(c, in) })...)
	})...)
}

func signsAtSolutions(c *eval.Call) eval.Value {
	s := solveSystem(c, c.Args[2])
	return c.List(seq.Map(s.Signs(s.extra[0]), func(sign int) eval.Value { return expr.Integer(sign) })...)
}

func univariateRepresentation(c *eval.Call) eval.Value {
	s := solveSystem(c)
	line, _ := newWorkspace(c.Evaluation, nil, c.Args[2:])
	inT := func(p *poly.Poly) eval.Value { return line.value(p.Rename(line.Ring.Ring, []int{0})) }
	numerators := seq.Map(s.variables, func(x *poly.Poly) eval.Value { return inT(s.Numerator(x)) })
	return c.List(inT(s.Poly), inT(s.Poly.Derivative(0)), c.List(numerators...))
}
