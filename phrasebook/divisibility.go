package phrasebook

import (
	"math/big"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// arith1Divisibility returns the symbols of arith1 that also take polynomials.
func arith1Divisibility() []entry {
	return []entry{
		{name: "gcd", takes: many(fraction), apply: gcd, structural: true,
			doc: "The greatest common divisor of integers, fractions, polynomials or rational functions, with a positive leading coefficient."},
		{name: "lcm", takes: many(fraction), apply: lcm, structural: true,
			doc: "The least common multiple, normalised like the gcd."},
	}
}

// integer1Divisibility returns those of integer1.
func integer1Divisibility() []entry {
	pair := exactly(polynomial, polynomial)
	return []entry{
		{name: "factorof", takes: pair, apply: divides, structural: true, doc: "Whether the first integer or polynomial divides the second."},
		{name: "quotient", takes: pair, apply: func(c *call) value { q, _ := c.divideWithRemainder(); return q }, structural: true,
			doc: "The quotient of integers, rounded towards 0, or of polynomials, in lexicographic order."},
		{name: "remainder", takes: pair, apply: func(c *call) value { _, r := c.divideWithRemainder(); return r }, structural: true,
			doc: "The remainder that goes with the quotient. For integers it has the sign of the first."},
	}
}

// integerPair returns the two arguments if they are numbers, which must then be integers.
func (c *call) integerPair() (a, b *big.Int, ok bool) {
	m, firstOK := number(c.args[0])
	n, secondOK := number(c.args[1])
	if !firstOK || !secondOK {
		return nil, nil, false
	}
	if !m.IsInt() || !n.IsInt() {
		c.reject("the arguments must be integers or polynomials, not %v and %v", m, n)
	}
	return m.Num(), n.Num(), true
}

// mixesNumberAndExpression reports whether a number meets a bare expression, as in "n modulo 2". The variables
// then stand for integers rather than indeterminates, and the answer depends on them.
func (c *call) mixesNumberAndExpression() bool {
	f, firstOK := c.args[0].(*expr.Expr)
	g, secondOK := c.args[1].(*expr.Expr)
	return firstOK && secondOK && c.IsConstant(f) != c.IsConstant(g)
}

func divides(c *call) value {
	if a, b, ok := c.integerPair(); ok {
		return dividesInteger(a, b)
	}
	if isZero(c.args[1]) {
		return true
	}
	if c.mixesNumberAndExpression() {
		if n, ok := number(c.args[0]); ok && !n.IsZero() && expr.Content(c.scalar(1)).Quo(n).IsInt() {
			return true
		}
		return nil
	}
	w, ps := c.workspace(c.args, nil)
	if ps[0].IsZero() {
		return ps[1].IsZero()
	}
	quotient, exact := ps[1].Divide(ps[0])
	return exact && w.holds(quotient)
}

func (c *call) divideWithRemainder() (quotient, remainder value) {
	if isZero(c.args[1]) {
		c.fail("division by zero")
	}
	if a, b, ok := c.integerPair(); ok {
		q, r := new(big.Int).QuoRem(a, b, new(big.Int))
		return expr.FromBig(q), expr.FromBig(r)
	}
	if c.mixesNumberAndExpression() {
		return nil, nil
	}
	w, ps := c.workspace(c.args, nil)
	q, r := w.divide(ps[0], ps[1])
	if !w.holds(q) {
		c.fail("the quotient does not have integer coefficients")
	}
	return w.value(q), w.value(r)
}

func gcd(c *call) value { return c.divisibility(0, (*workspace).gcd, (*workspace).lcm) }

func lcm(c *call) value { return c.divisibility(1, (*workspace).lcm, (*workspace).gcd) }

// divisibility combines the numerators of the arguments by one operation, and their denominators by its dual.
func (c *call) divisibility(neutral int64, op, dual func(w *workspace, p, q *poly.Poly) *poly.Poly) value {
	var parts []value
	for _, v := range c.args {
		num, den := c.fractionParts(v)
		parts = append(parts, num, den)
	}
	w, ps := c.workspace(parts, nil)
	top, bottom := w.Int(neutral), w.Int(neutral)
	for i := 0; i < len(ps); i += 2 {
		if top = op(w, top, ps[i]); i == 0 {
			bottom = ps[1]
		}
		bottom = dual(w, bottom, ps[i+1])
	}
	if len(ps) == 0 {
		return w.value(top)
	}
	return c.quotient(w.value(top), w.value(bottom))
}

// fractionParts returns the numerator and the denominator of a rational function. Those of a bare expression
// have coprime integer coefficients.
func (e *evaluation) fractionParts(v value) (num, den value) {
	r, hasRing := v.(*ringElement)
	f, isBare := v.(*expr.Expr)
	switch {
	case hasRing && r.isPolynomial():
		return r, &ringElement{Expr: expr.Integer(1), ring: r.ring}
	case hasRing:
		f = r.Expr
	case !isBare:
		return v, expr.Integer(1)
	}
	top, bottom := e.Reduced(f)
	if hasRing {
		return e.element(r.ring, top), e.element(r.ring, bottom)
	}
	return top, bottom
}

func (w *workspace) gcd(p, q *poly.Poly) *poly.Poly {
	common := p.GCD(q)
	if w.modulus != nil || w.ring != nil && !w.integral {
		return common.Monic(monomial.Lex)
	}
	return common.Mul(w.BigInt(new(big.Int).GCD(nil, nil, p.Content().Num(), q.Content().Num())))
}

func (w *workspace) lcm(p, q *poly.Poly) *poly.Poly {
	if p.IsZero() || q.IsZero() {
		return w.Zero()
	}
	multiple := p.Quo(w.gcd(p, q)).Mul(q)
	if w.modulus != nil || w.ring != nil && !w.integral {
		return multiple.Monic(monomial.Lex)
	}
	return multiple.ScaleInt(int64(multiple.Sign()))
}
