package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// These are gcds and factors where a coefficient is an algebraic number. Their results are bare expressions.

// bareExpressions returns the values without their rings.
func bareExpressions(e *eval.Evaluation, vs []eval.Value) []*expr.Expr {
	return seq.Map(vs, func(v eval.Value) *expr.Expr {
		f, isBare := v.(*expr.Expr)
		if r, hasRing := v.(*RingElement); hasRing {
			f = r.Bare()
		}
		if !isBare && f == nil {
			e.Fail("algebraic numbers do not go with residues")
		}
		return f
	})
}

// lowestTerms returns the numerator and the denominator of f, without common factors over the field.
func (k *numberField) lowestTerms(f *expr.Expr) (num, den *poly.Poly) {
	num, den = k.to(f), k.to(f.Denominator())
	if den.IsZero() {
		k.e.Fail("division by zero")
	}
	if !den.IsOne() {
		_, num, den = k.GCDCofactors(num, den)
	}
	return num, den
}

func (k *numberField) gcd(p, q *poly.Poly) *poly.Poly {
	g, _, _ := k.GCDCofactors(p, q)
	return g
}

func (k *numberField) lcm(p, q *poly.Poly) *poly.Poly {
	_, rest, _ := k.GCDCofactors(p, q)
	return k.Monic(k.Mul(rest, q))
}

// algebraicDivisibility is divisibility with results that are monic.
func algebraicDivisibility(c *eval.Call, op, dual func(k *numberField, p, q *poly.Poly) *poly.Poly) eval.Value {
	fs := bareExpressions(c.Evaluation, c.Args)
	k := newNumberField(c.Evaluation, fs...)
	top, bottom := k.lowestTerms(fs[0])
	for _, f := range fs[1:] {
		num, den := k.lowestTerms(f)
		top, bottom = op(k, top, num), dual(k, bottom, den)
	}
	return c.Div(k.from(k.Monic(top)), k.from(k.Monic(bottom)))
}

// algebraicPowers returns v as a constant and powers, of factors that the function finds for its numerator and its
// denominator. That is given the numbers to adjoin, and the coefficients of both.
func algebraicPowers(e *eval.Evaluation, v eval.Value, adjoined []eval.Value,
	factorsOf func(k *numberField, p *poly.Poly, elements []*poly.Poly) []poly.Factor,
) (constant eval.Value, powers []power) {
	fs := bareExpressions(e, slices.Concat([]eval.Value{v}, adjoined))
	k := newNumberField(e, fs...)
	num, den := k.lowestTerms(fs[0])
	if num.IsZero() {
		return expr.Integer(0), nil
	}
	elements := slices.Concat(k.Coefficients(k.to(fs[0])), k.Coefficients(k.to(fs[0].Denominator())))
	for _, f := range fs[1:] {
		elements = append(elements, k.Mul(k.to(f), k.Inverse(k.to(f.Denominator()))))
	}
	leads := []*poly.Poly{k.Lead(num), k.Lead(den)}
	for side, p := range []*poly.Poly{num, den} {
		for _, f := range factorsOf(k, p, elements) {
			short := k.shortest(f.Poly)
			powers = append(powers, power{k.from(short), f.Multiplicity * (1 - 2*side)})
			for range f.Multiplicity {
				leads[1-side] = k.Mul(leads[1-side], k.Lead(short))
			}
		}
	}
	return k.from(k.Mul(leads[0], k.Inverse(leads[1]))), powers
}

// shortest scales a monic polynomial so that its first or its last coefficient is rational, whichever is shorter to
// write, and so that it has coprime integers as over Q.
func (k *numberField) shortest(monic *poly.Poly) *poly.Poly {
	coefficients := k.Coefficients(monic)
	first, last := monic.Primitive(), k.Mul(monic, k.Inverse(coefficients[len(coefficients)-1])).Primitive()
	if k.from(last).Size()*last.CoeffBits() < k.from(first).Size()*first.CoeffBits() {
		return last
	}
	return first
}

func algebraicFactors(k *numberField, p *poly.Poly, elements []*poly.Poly) []poly.Factor {
	return k.FactorOver(p, elements...)
}

func algebraicSquareFree(k *numberField, p *poly.Poly, _ []*poly.Poly) []poly.Factor {
	return k.SquareFree(p)
}
