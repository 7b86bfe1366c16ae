package polynomials

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func polyd1() []eval.Entry {
	return append(distributed(),
		eval.Entry{Name: "minus", Takes: eval.Exactly(eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.Invoke("arith1", "minus", c.Concatenation(c.Args)...) },
			Doc:   "The difference of the two polynomials of a DMPL."},
		eval.Entry{Name: "ambient_ring", Takes: eval.Exactly(eval.Anything),
			Apply: ofRing(func(_ *eval.Call, r *Ring) eval.Value { return r.written }),
			Doc:   "The ring of a polynomial."},
		eval.Entry{Name: "rank", Takes: eval.Exactly(eval.Anything),
			Apply: ofRing(func(_ *eval.Call, r *Ring) eval.Value { return expr.Integer(len(r.Variables)) }),
			Doc:   "The number of variables of a ring, or of a polynomial's ring."},
		eval.Entry{Name: "variables", Takes: eval.Exactly(eval.Anything), Apply: ofRing(variablesOf),
			Doc: "The list of a ring's variables. Unnamed ones come as polynomials of the ring."},
	)
}

// distributed returns the symbols that polyd1 shares with polyd.
func distributed() []eval.Entry {
	return []eval.Entry{
		{Name: "DMP", Takes: eval.Exactly(eval.Anything, eval.Anything), Apply: dmp,
			Doc: "A polynomial over Q, Z, GF(p) or Z/m. Functions of polynomials accept it, and answer over the same ring."},
		{Name: "DMPL", Takes: eval.Exactly(eval.Anything).Then(eval.Anything), Members: listedPolynomials,
			Doc: "Polynomials of one ring. It may stand wherever a list is taken."},
		{Name: "SDMP", Takes: eval.Many(eval.Anything), Doc: "The terms of a polynomial, in any order."},
		{Name: "term", Takes: eval.Exactly(eval.Anything).Then(eval.Integer),
			Doc: "A coefficient, and an exponent for each variable."},
		{Name: "poly_ring_d", Takes: eval.Exactly(eval.Anything, eval.Integer),
			Doc: "The ring with those coefficients and that many unnamed variables."},
		{Name: "poly_ring_d_named", Takes: eval.Exactly(eval.Anything).Then(eval.Anything),
			Doc: "The ring with those coefficients and variables."},
		{Name: "anonymous", Doc: "A variable without a name, in poly_ring_d_named."},
		{Name: "plus", Takes: eval.Exactly(eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.Plus(c.Concatenation(c.Args)...) },
			Doc:   "The sum of the polynomials of a DMPL."},
		{Name: "times", Takes: eval.Exactly(eval.List),
			Apply: func(c *eval.Call) eval.Value { return c.Times(c.Concatenation(c.Args)...) },
			Doc:   "The product of the polynomials of a DMPL."},
		{Name: "power", Takes: eval.Exactly(eval.Polynomial, eval.Integer),
			Apply: func(c *eval.Call) eval.Value { return c.Power(c.Args[0], c.Args[1]) },
			Doc:   "The power."},
	}
}

func dmp(c *eval.Call) eval.Value {
	if r := RingOf(c.Evaluation, c.Args[0]); r != nil {
		return eval.OrNil(readTerms(c.Evaluation, r, c.Args[1]))
	}
	return nil
}

// matchDistributed is eval.Match for a symbol of either polyd1 or polyd.
func matchDistributed(v eval.Value, name string) ([]eval.Value, bool) {
	if args, ok := eval.Match(v, eval.Sym("polyd1", name)); ok {
		return args, true
	}
	return eval.Match(v, eval.Sym("polyd", name))
}

// readTerms reads an SDMP. It returns nil if that is undetermined.
func readTerms(e *eval.Evaluation, r *Ring, sdmp eval.Value) *RingElement {
	terms, ok := matchDistributed(sdmp, "SDMP")
	if !ok {
		if !e.IsUndetermined(sdmp) {
			e.Reject("the terms must be an SDMP, not %s", e.Describe(sdmp))
		}
		return nil
	}
	products := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		args, ok := matchDistributed(term, "term")
		if !ok {
			e.Reject("an SDMP holds terms, not %s", e.Describe(term))
		}
		if len(args)-1 != len(r.Variables) {
			e.Reject("term %d has %s, but the ring has %s", i+1, eval.Plural(len(args)-1, "exponent"), eval.Plural(len(r.Variables), "variable"))
		}
		if slices.ContainsFunc(args[1:], e.IsUndetermined) {
			return nil
		}
		products[i] = e.Mul(coefficient(e, r, args[0]), powerProduct(e, r.Variables, args[1:]))
	}
	f := InRing(e, r, e.Sum(products...))
	if f.IsPolynomial() && !f.isPolynomial() {
		e.Fail("a coefficient of a polynomial over Z is not an integer")
	}
	f.ordering = sdmp.(*eval.Compound).Annotation
	return f
}

func powerProduct(e *eval.Evaluation, variables []expr.Atom, exponents []eval.Value) *expr.Expr {
	t := expr.Term{Coef: expr.Int(1)}
	for i, x := range variables {
		if exponent := exponent(e, exponents[i]); exponent > 0 {
			t.Factors = append(t.Factors, expr.Factor{Atom: x, Exp: int32(exponent)})
		}
	}
	return e.FromTerms([]expr.Term{t})
}

func exponent(e *eval.Evaluation, v eval.Value) int {
	n, ok := eval.NumberOf(v)
	if !ok || !n.IsInt() || n.Sign() < 0 {
		e.Fail("an exponent must be a natural number, not %s", e.Describe(v))
	}
	e.NeedExponent(n.Float())
	return int(n.Float())
}

// listedPolynomials returns the members of a DMPL.
func listedPolynomials(e *eval.Evaluation, args []eval.Value) (_ []eval.Value, ok bool) {
	r := RingOf(e, args[0])
	if r == nil {
		return nil, false
	}
	members := seq.Map(args[1:], func(sdmp eval.Value) eval.Value { return eval.OrNil(readTerms(e, r, sdmp)) })
	return members, !slices.Contains(members, nil)
}

// ofRing makes a function of a ring, which may be given by one of its polynomials.
func ofRing(of func(c *eval.Call, r *Ring) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		v := c.Args[0]
		if f, ok := v.(*RingElement); ok {
			return of(c, f.Ring)
		}
		for _, name := range []string{"DMP", "DMPL"} {
			if args, ok := matchDistributed(v, name); ok {
				v = args[0]
			}
		}
		if r := RingOf(c.Evaluation, v); r != nil {
			return of(c, r)
		}
		return nil
	}
}

func variablesOf(c *eval.Call, r *Ring) eval.Value {
	return c.List(seq.Map(r.Variables, func(x expr.Atom) eval.Value {
		if c.Info(x).Kind == expr.Slot {
			return InRing(c.Evaluation, r, expr.FromAtom(x))
		}
		return expr.FromAtom(x)
	})...)
}
