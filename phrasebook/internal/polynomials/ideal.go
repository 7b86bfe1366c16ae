package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/parametric"
	"github.com/omcas/omcas/engine/integerideal"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

var equalSymbol = eval.Sym("relation1", "eq")

// isEquation also holds for a truth value, which is what is left of an equation that could be decided.
func isEquation(v eval.Value) bool {
	_, decided := v.(bool)
	return decided || eval.HeadOf(v) == equalSymbol
}

// asPolynomials puts the difference of its sides in the place of each equation.
func asPolynomials(e *eval.Evaluation, items []eval.Value) []eval.Value {
	return seq.Map(items, func(v eval.Value) eval.Value {
		switch sides, isOpen := eval.Match(v, equalSymbol); {
		case isOpen && len(sides) == 2:
			return e.Minus(sides[0], sides[1])
		case v == true:
			return expr.Integer(0)
		case v == false:
			// It may have been 3 = 0, which holds in GF(3), or have had a polynomial with a ring on one side.
			e.Fail("an equation was found to be false before it arrived, and its sides are lost; write it as their difference")
		}
		return v
	})
}

// idealWorkspace is newWorkspaceOver for polynomials or equations, whose coefficients may have parameters.
func idealWorkspace(e *eval.Evaluation, over *Domain, items, variables []eval.Value) (*workspace, []*poly.Poly) {
	items = asPolynomials(e, items)
	var d Domain
	if over != nil {
		d = *over
	} else if r := ringFor(e, items, variables); r != nil {
		d = r.Domain
	}
	return openWorkspace(e, over, seq.Map(items, func(v eval.Value) eval.Value {
		if f, ok := e.As(eval.Fraction, v).(*expr.Expr); ok && d.isConstant(f.Denominator()) {
			return f
		}
		return needPolynomial(e, v)
	}), variables)
}

// unknowns returns the number of variables that are not parameters.
func (w *workspace) unknowns() int { return w.NumVars() - len(w.parameters) }

// basis returns the reduced basis in an ordering, and what it assumes not to vanish.
func (w *workspace) basis(generators []*poly.Poly, ordering eval.Value) (basis, conditions []eval.Value) {
	options := groebner.Options{Order: readOrder(w.e, ordering, w.unknowns())}
	switch {
	case len(w.parameters) > 0:
		b := expr.Must(parametric.Compute(w.e.Ctx, w.Ring.Ring, len(w.parameters), generators, options))
		return seq.Map(b.Polys(), w.fraction), w.conditions(b)
	case w.integral:
		return seq.Map(expr.Must(integerideal.Basis(w.e.Ctx, w.Ring.Ring, generators, options.Order)), w.value), nil
	}
	return seq.Map(expr.Must(groebner.Compute(w.e.Ctx, w.Ring.Ring, generators, options)).Polys(), w.value), nil
}

// fieldWorkspace is idealWorkspace for a question that has a meaning only over a field.
func fieldWorkspace(e *eval.Evaluation, items, variables []eval.Value) (*workspace, []*poly.Poly) {
	w, ps := idealWorkspace(e, nil, items, variables)
	if w.integral {
		e.Fail("the coefficients must lie in a field, not in Z; poly.convert takes a polynomial to a ring over Q")
	}
	return w, ps
}

func eliminate(c *eval.Call) eval.Value {
	count := len(c.Items(1))
	w, ps := fieldWorkspace(c.Evaluation, slices.Concat(c.Items(1), c.Items(0)), nil)
	needOwnVariables(c.Evaluation, w.ring, c.Items(0), c.Items(1)...)
	variables := seq.Map(c.Items(0), w.index)
	if len(w.parameters) > 0 {
		w.needNoParameter(c.Evaluation, seq.Map(variables, w.Atom))
		return w.fractions(expr.Must(parametric.Eliminate(c.Ctx, w.Ring.Ring, len(w.parameters), ps[:count], variables, groebner.Options{})))
	}
	return w.list(expr.Must(groebner.Eliminate(c.Ctx, w.Ring.Ring, ps[:count], variables, groebner.Options{})))
}

func saturate(c *eval.Call) eval.Value {
	w, ps := fieldWorkspace(c.Evaluation, slices.Concat(c.Args[2:], c.Items(1)), c.Items(0))
	if len(w.parameters) > 0 {
		return w.fractions(expr.Must(parametric.Saturate(c.Ctx, len(w.parameters), ps[1:], ps[0], groebner.Options{})))
	}
	return w.list(expr.Must(groebner.Saturate(c.Ctx, ps[1:], ps[0], groebner.Options{})))
}

// ofLeadingIdeal makes a function of a basis that looks only at its leading monomials.
func ofLeadingIdeal(of func(w *workspace, b *groebner.Basis) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		w, generators := fieldWorkspace(c.Evaluation, c.Items(1), c.Items(0))
		ring := w.Ring.Ring
		if len(w.parameters) > 0 {
			b := expr.Must(parametric.Compute(c.Ctx, ring, len(w.parameters), generators, groebner.Options{}))
			ring, generators = ring.Derive(0, ring.Names()[:w.unknowns()]...), seq.Tabulate(b.Len(), b.Leading)
		}
		return of(w, expr.Must(groebner.Compute(c.Ctx, ring, generators, groebner.Options{})))
	}
}
