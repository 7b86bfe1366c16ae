package calculator

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func arithmetic() []eval.Entry {
	return []eval.Entry{
		{Name: "modulo", Takes: eval.Exactly(eval.Anything, eval.Anything), Form: moduloOfPower, Apply: modulo,
			Doc: "The remainder with the sign of the modulus, or that of polynomials. A power of integers is not multiplied out, and may be negative."},
		{Name: "real_root", Takes: eval.Exactly(eval.Scalar, eval.Integer), Apply: realRoot,
			Doc: "The negative root of a negative number if the degree is odd, and otherwise arith1.root."},
		{Name: "next_prime", Takes: eval.Exactly(eval.Integer), Apply: nextPrime, Doc: "The least prime above an integer."},
		{Name: "divisors", Takes: eval.Exactly(eval.Integer), Apply: divisors, Doc: "The list of the positive divisors of a positive integer."},
	}
}

// moduloOfPower reduces at each step if the first argument is written as a power of integers.
func moduloOfPower(c *eval.Call, args []openmath.Object) eval.Value {
	modulus := c.Eval(args[1], c.Scope)
	sides, _ := openmath.Match(args[0], "arith1", "power")
	if len(sides) != 2 {
		return c.ApplyTo(c.Entry.Symbol(), c.Eval(args[0], c.Scope), modulus)
	}
	base, exponent := c.Eval(sides[0], c.Scope), c.Eval(sides[1], c.Scope)
	b, _ := eval.BigInteger(base)
	k, _ := eval.BigInteger(exponent)
	m, _ := eval.BigInteger(modulus)
	if b == nil || k == nil || m == nil || m.Sign() <= 0 {
		return c.ApplyTo(c.Entry.Symbol(), c.Power(base, exponent), modulus)
	}
	const wordProductsPerPart = 200 // the power cannot be interrupted
	words := float64(len(m.Bits()))
	c.NeedSize(float64(k.BitLen()) * words * words / wordProductsPerPart)
	power := new(big.Int).Exp(new(big.Int).Mod(b, m), k, m)
	if power == nil {
		c.Fail("%v has no inverse modulo %v", expr.BigInt(b), expr.BigInt(m))
	}
	return expr.FromBig(power)
}

func modulo(c *eval.Call) eval.Value {
	f, m := c.AsScalar(c.Args[0]), c.AsScalar(c.Args[1])
	switch {
	case m != nil && m.IsZero():
		c.Fail("division by zero")
	case f == nil || m == nil:
		return c.Keep("it takes real numbers, or polynomials")
	case !c.IsConstant(m) && c.IsRational(f) && c.IsRational(m) && f.IsPolynomial() && m.IsPolynomial() && !c.MentionsUnknown(f, m):
		if rest := c.Invoke("integer1", "remainder", f, m); len(c.Unreduced(rest)) == 0 {
			return rest
		}
	case c.IsConstant(f) && c.IsConstant(m):
		if floor, known := c.Floor(c.Div(f, m)); known {
			return c.Sub(f, c.Mul(expr.FromNumber(floor), m))
		}
	case c.IsConstant(m):
		return c.Keep("it may depend on the variables; for coefficients modulo 5, write poly.convert(f, polyd1.poly_ring_d_named(setname2.GFp(5), x))")
	}
	return nil
}

func realRoot(c *eval.Call) eval.Value {
	if c.Positive(1).Bit(0) == 1 {
		if c.MentionsUnknown(c.Args[0]) {
			return c.Keep("it waits for the value of a bound variable")
		}
		if sign, known := c.Sign(c.Scalar(0)); known && sign < 0 {
			return c.Negative(c.Invoke("arith1", "root", c.Scalar(0).Neg(), c.Args[1]))
		} else if !c.IsConstant(c.Scalar(0)) {
			c.Remark("the root of a formula is the principal one, which is not real where the formula is negative")
		}
	}
	return c.Invoke("arith1", "root", c.Args...)
}

func nextPrime(c *eval.Call) eval.Value {
	n := c.Number(0)
	if n.Sign() <= 0 {
		n = expr.Int(1)
	}
	for n = n.Add(expr.Int(1)); !numbers.IsPrime(c.Evaluation, n); n = n.Add(expr.Int(1)) {
		c.Check(c.Ctx.Err())
	}
	return expr.FromNumber(n)
}

func divisors(c *eval.Call) eval.Value {
	all := []*big.Int{big.NewInt(1)}
	for _, p := range expr.Must(integers.Factors(c.Ctx, numbers.Factorable(c.Evaluation, c.Positive(0)))) {
		count := len(all)
		c.NeedSize(float64(count) * float64(p.Exponent+1) * float64(1+c.Number(0).Words()))
		for i := range count * p.Exponent {
			all = append(all, new(big.Int).Mul(all[i], p.Base))
		}
	}
	slices.SortFunc(all, (*big.Int).Cmp)
	return c.List(eval.Values(seq.Map(all, expr.FromBig))...)
}
