package polynomials

import (
	"math/big"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

// arith1Divisibility returns the symbols of arith1 that also take polynomials.
func arith1Divisibility() []eval.Entry {
	return []eval.Entry{
		{Name: "gcd", Takes: eval.Many(eval.AlgebraicFraction), Apply: ofIndeterminates(gcd), Structural: true,
			Doc: "The greatest common divisor of integers, fractions, polynomials or rational functions, with a positive leading coefficient."},
		{Name: "lcm", Takes: eval.Many(eval.AlgebraicFraction), Apply: ofIndeterminates(lcm), Structural: true,
			Doc: "The least common multiple, normalised like the gcd."},
	}
}

// integer1Divisibility returns those of integer1.
func integer1Divisibility() []eval.Entry {
	pair := eval.Exactly(eval.Polynomial, eval.Polynomial)
	return []eval.Entry{
		{Name: "factorof", Takes: pair, Apply: ofIndeterminates(divides), Structural: true,
			Doc: "Whether the first integer or polynomial divides the second."},
		{Name: "quotient", Takes: pair,
			Apply: ofIndeterminates(quotient), Structural: true,
			Doc: "The quotient of integers, rounded towards 0, or of polynomials, in lexicographic order."},
		{Name: "remainder", Takes: pair,
			Apply: ofIndeterminates(remainder), Structural: true,
			Doc: "The remainder that goes with the quotient. For integers it has the sign of the first."},
	}
}

// ofIndeterminates keeps a call in which a variable is declared to be an integer: then gcd(n, 4) is not 1.
func ofIndeterminates(apply func(c *eval.Call) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		if c.MentionsNumeric(c.Args...) {
			return nil
		}
		return apply(c)
	}
}

// integerPair returns the two arguments if they are numbers, which must then be integers.
func integerPair(c *eval.Call) (a, b *big.Int, ok bool) {
	m, firstOK := eval.NumberOf(c.Args[0])
	n, secondOK := eval.NumberOf(c.Args[1])
	if !firstOK || !secondOK {
		return nil, nil, false
	}
	if !m.IsInt() || !n.IsInt() {
		c.Reject("the arguments must be integers or polynomials, not %v and %v", m, n)
	}
	return m.Num(), n.Num(), true
}

// sharesNoVariable reports whether the arguments are bare and have no variable in common, as in "n modulo 2" or
// "a modulo b". The variables then stand for integers rather than indeterminates, and the answer depends on them.
func sharesNoVariable(c *eval.Call) bool {
	f, firstOK := c.Args[0].(*expr.Expr)
	g, secondOK := c.Args[1].(*expr.Expr)
	return firstOK && secondOK && len(c.AtomsOf(f, g)) == len(c.AtomsOf(f))+len(c.AtomsOf(g))
}

func divides(c *eval.Call) eval.Value {
	if a, b, ok := integerPair(c); ok {
		return numbers.DividesInteger(a, b)
	}
	if eval.IsZero(c.Args[1]) {
		return true
	}
	if sharesNoVariable(c) {
		if n, ok := eval.NumberOf(c.Args[0]); ok && !n.IsZero() && expr.Content(c.Scalar(1)).Quo(n).IsInt() {
			return true
		}
		return nil
	}
	w, ps := newWorkspace(c.Evaluation, c.Args, nil)
	if ps[0].IsZero() {
		return ps[1].IsZero()
	}
	quotient, exact := ps[1].Divide(ps[0])
	return exact && w.holds(quotient)
}

func quotient(c *eval.Call) eval.Value {
	q, _ := divideWithRemainder(c)
	return q
}

func remainder(c *eval.Call) eval.Value {
	_, r := divideWithRemainder(c)
	return r
}

func divideWithRemainder(c *eval.Call) (quotient, remainder eval.Value) {
	if eval.IsZero(c.Args[1]) {
		c.Fail("division by zero")
	}
	if a, b, ok := integerPair(c); ok {
		q, r := new(big.Int).QuoRem(a, b, new(big.Int))
		return expr.FromBig(q), expr.FromBig(r)
	}
	if sharesNoVariable(c) {
		return nil, nil
	}
	w, ps := newWorkspace(c.Evaluation, c.Args, nil)
	q, r := w.divide(ps[0], ps[1])
	if !w.holds(q) {
		c.Fail("the quotient does not have integer coefficients")
	}
	return w.value(q), w.value(r)
}

func gcd(c *eval.Call) eval.Value {
	if hasRadicals(c.Evaluation, c.Args...) {
		return algebraicDivisibility(c, (*numberField).gcd, (*numberField).lcm)
	}
	return divisibility(c, 0, (*workspace).gcd, (*workspace).lcm)
}

func lcm(c *eval.Call) eval.Value {
	if hasRadicals(c.Evaluation, c.Args...) {
		return algebraicDivisibility(c, (*numberField).lcm, (*numberField).gcd)
	}
	return divisibility(c, 1, (*workspace).lcm, (*workspace).gcd)
}

// divisibility combines the numerators of the arguments by one operation, and their denominators by its dual: in
// lowest terms gcd(a/b, c/d) is gcd(a, c)/lcm(b, d). The operation starts from its neutral element.
func divisibility(c *eval.Call, neutral int64, op, dual func(w *workspace, p, q *poly.Poly) *poly.Poly) eval.Value {
	var parts []eval.Value
	for _, v := range c.Args {
		num, den := fractionParts(c.Evaluation, v)
		parts = append(parts, num, den)
	}
	w, ps := newWorkspace(c.Evaluation, parts, nil)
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
	return c.Divide(w.value(top), w.value(bottom))
}

// fractionParts returns the numerator and the denominator of a rational function. Those of a bare expression
// have coprime integer coefficients.
func fractionParts(e *eval.Evaluation, v eval.Value) (num, den eval.Value) {
	r, hasRing := v.(*RingElement)
	f, isBare := v.(*expr.Expr)
	switch {
	case hasRing && r.isPolynomial():
		return r, &RingElement{Expr: expr.Integer(1), Ring: r.Ring}
	case hasRing:
		f = r.Expr
	case !isBare:
		return v, expr.Integer(1)
	}
	top, bottom := e.Reduced(f)
	if hasRing {
		return InRing(e, r.Ring, top), InRing(e, r.Ring, bottom)
	}
	return top, bottom
}

func (w *workspace) gcd(p, q *poly.Poly) *poly.Poly {
	common := p.GCD(q)
	if w.Modulus != nil || w.ring != nil && !w.integral {
		return common.Monic(monomial.Lex)
	}
	return common.Mul(w.BigInt(new(big.Int).GCD(nil, nil, p.Content().Num(), q.Content().Num())))
}

func (w *workspace) lcm(p, q *poly.Poly) *poly.Poly {
	if p.IsZero() || q.IsZero() {
		return w.Zero()
	}
	multiple := p.Quo(w.gcd(p, q)).Mul(q)
	if w.Modulus != nil || w.ring != nil && !w.integral {
		return multiple.Monic(monomial.Lex)
	}
	return multiple.ScaleInt(int64(multiple.Sign()))
}
