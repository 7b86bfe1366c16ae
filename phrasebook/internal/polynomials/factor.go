package polynomials

import (
	"math/big"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

// A power is a factor with its exponent, which is negative in a denominator.
type power struct {
	base     eval.Value
	exponent int
}

// factorization returns the product under that symbol of poly. The constant comes first, unless it is 1.
func factorization(e *eval.Evaluation, name string, constant eval.Value, powers []power) eval.Value {
	value := constant
	if f, hasRing := constant.(*RingElement); hasRing {
		value = f.Expr
	}
	if n, ok := eval.NumberOf(value); !ok || !n.Is(1) || len(powers) == 0 {
		powers = append([]power{{constant, 1}}, powers...)
	}
	args := make([]eval.Value, len(powers))
	for i, p := range powers {
		args[i] = e.Compound(eval.Sym("poly", "power"), p.base, expr.Integer(p.exponent))
	}
	return e.Compound(eval.Sym("poly", name), args...)
}

// Factor is poly.factor.
func Factor(c *eval.Call) eval.Value {
	if n, ok := eval.NumberOf(c.Args[0]); ok && !n.IsZero() {
		return factorNumber(c.Evaluation, n)
	}
	return factorOver(c.Evaluation, c.Args[0], nil, nil)
}

func factorNumber(e *eval.Evaluation, n expr.Number) eval.Value {
	var powers []power
	for side, part := range []*big.Int{n.Abs().Num(), n.Denom()} {
		for _, p := range expr.Must(integers.Factors(e.Ctx, numbers.Factorable(e, part))) {
			powers = append(powers, power{expr.FromBig(p.Base), p.Exponent * (1 - 2*side)})
		}
	}
	return factorization(e, "factored", expr.Integer(n.Sign()), powers)
}

// factorInField is polyalg1.factor_over.
func factorInField(c *eval.Call) eval.Value {
	if d, known := domainOf(c.Evaluation, c.Args[1]); known {
		return factorOver(c.Evaluation, c.Args[0], &d, nil)
	}
	var adjoined []eval.Value
	for _, v := range c.OneOrList(c.Args[1]) {
		f, ok := c.As(eval.AlgebraicFraction, v).(*expr.Expr)
		if !ok || !c.IsConstant(f) {
			c.Reject("argument 2 must be a prime field, or numbers that are made of radicals, not %s", c.Describe(v))
		}
		adjoined = append(adjoined, f)
	}
	return factorOver(c.Evaluation, c.Args[0], nil, adjoined)
}

// factorOver factors v over a domain if one is given, and otherwise over its own with some numbers adjoined.
func factorOver(e *eval.Evaluation, v eval.Value, over *Domain, adjoined []eval.Value) eval.Value {
	if f, hasRing := v.(*RingElement); over != nil && over.larger || over == nil && hasRing && f.Ring.larger {
		e.Fail("factorisation over R or C is not supported; name the numbers to adjoin, as in polyalg1.factor_over(f, [root(2, 2), i])")
	}
	if !hasRadicals(e, v) && !hasRadicals(e, adjoined...) {
		constant, powers := rationalPowers(e, v, over, (*poly.Poly).Factor)
		return factorization(e, "factored", constant, powers)
	}
	if over != nil {
		e.Fail("a radical is not a coefficient of that field")
	}
	constant, powers := algebraicPowers(e, v, adjoined, algebraicFactors)
	return factorization(e, "factored", constant, powers)
}

// SquareFree is poly.squarefree.
func SquareFree(c *eval.Call) eval.Value {
	if hasRadicals(c.Evaluation, c.Args[0]) {
		constant, powers := algebraicPowers(c.Evaluation, c.Args[0], nil, algebraicSquareFree)
		return factorization(c.Evaluation, "squarefreed", constant, powers)
	}
	constant, powers := rationalPowers(c.Evaluation, c.Args[0], nil, (*poly.Poly).SquareFree)
	return factorization(c.Evaluation, "squarefreed", constant, powers)
}

// rationalPowers returns v as a constant and powers, of factors that the function finds for its numerator and its
// denominator.
func rationalPowers(e *eval.Evaluation, v eval.Value, over *Domain, factorsOf func(*poly.Poly) (*big.Rat, []poly.Factor)) (constant eval.Value, powers []power) {
	num, den := fractionParts(e, v)
	w, ps := newWorkspaceOver(e, over, []eval.Value{num, den}, nil)
	if ps[1].IsZero() {
		e.Fail("division by zero")
	}
	if over != nil && !ps[1].IsConstant() {
		_, ps[0], ps[1] = ps[0].GCDCofactors(ps[1])
	}
	var units [2]*poly.Poly
	for side, p := range ps {
		unit, factors := factorsOf(p)
		units[side] = w.Rat(unit)
		for _, f := range factors {
			powers = append(powers, power{w.value(f.Poly), f.Multiplicity * (1 - 2*side)})
		}
	}
	return w.value(units[0].Quo(units[1])), powers
}
