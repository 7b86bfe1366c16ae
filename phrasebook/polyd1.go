package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func polyd1() []entry {
	return append(distributed(),
		entry{name: "minus", takes: exactly(list), apply: func(c *call) value { return c.invoke("arith1", "minus", c.concatenation(c.args)...) },
			doc: "The difference of the two polynomials of a DMPL."},
		entry{name: "ambient_ring", takes: exactly(anything), apply: ofRing(func(_ *call, r *ring) value { return r.written }), doc: "The ring of a polynomial."},
		entry{name: "rank", takes: exactly(anything), apply: ofRing(func(_ *call, r *ring) value { return expr.Integer(len(r.variables)) }),
			doc: "The number of variables of a ring, or of a polynomial's ring."},
		entry{name: "variables", takes: exactly(anything), apply: ofRing((*call).variablesOf),
			doc: "The list of a ring's variables. Unnamed ones come as polynomials of the ring."},
	)
}

// distributed returns the symbols that polyd1 shares with polyd.
func distributed() []entry {
	return []entry{
		{name: "DMP", takes: exactly(anything, anything), apply: dmp,
			doc: "A polynomial over Q, Z, GF(p) or Z/m. Functions of polynomials accept it, and answer over the same ring."},
		{name: "DMPL", takes: exactly(anything).then(anything), members: listedPolynomials,
			doc: "Polynomials of one ring. It may stand wherever a list is taken."},
		{name: "SDMP", takes: many(anything), doc: "The terms of a polynomial, in any order."},
		{name: "term", takes: exactly(anything).then(integer), doc: "A coefficient, and an exponent for each variable."},
		{name: "poly_ring_d", takes: exactly(anything, integer), doc: "The ring with those coefficients and that many unnamed variables."},
		{name: "poly_ring_d_named", takes: exactly(anything).then(anything), doc: "The ring with those coefficients and variables."},
		{name: "anonymous", doc: "A variable without a name, in poly_ring_d_named."},
		{name: "plus", takes: exactly(list), apply: func(c *call) value { return c.sum(c.concatenation(c.args)...) },
			doc: "The sum of the polynomials of a DMPL."},
		{name: "times", takes: exactly(list), apply: func(c *call) value { return c.product(c.concatenation(c.args)...) },
			doc: "The product of the polynomials of a DMPL."},
		{name: "power", takes: exactly(polynomial, integer), apply: func(c *call) value { return c.power(c.args[0], c.args[1]) }, doc: "The power."},
	}
}

func dmp(c *call) value {
	if r := c.ringOf(c.args[0]); r != nil {
		return orNil(c.readTerms(r, c.args[1]))
	}
	return nil
}

// matchDistributed is match for a symbol of either polyd1 or polyd.
func matchDistributed(v value, name string) ([]value, bool) {
	if args, ok := match(v, symbol{"polyd1", name}); ok {
		return args, true
	}
	return match(v, symbol{"polyd", name})
}

// readTerms reads an SDMP. It returns nil if that is undetermined.
func (e *evaluation) readTerms(r *ring, sdmp value) *ringElement {
	terms, ok := matchDistributed(sdmp, "SDMP")
	if !ok {
		if !e.isUndetermined(sdmp) {
			e.reject("the terms must be an SDMP, not %s", e.describe(sdmp))
		}
		return nil
	}
	products := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		args, ok := matchDistributed(term, "term")
		if !ok {
			e.reject("an SDMP holds terms, not %s", e.describe(term))
		}
		if len(args)-1 != len(r.variables) {
			e.reject("term %d has %s, but the ring has %s", i+1, plural(len(args)-1, "exponent"), plural(len(r.variables), "variable"))
		}
		if slices.ContainsFunc(args[1:], e.isUndetermined) {
			return nil
		}
		products[i] = e.Mul(e.coefficient(r, args[0]), e.monomial(r.variables, args[1:]))
	}
	f := e.element(r, e.Sum(products...))
	if f.IsPolynomial() && !f.isPolynomial() {
		e.fail("a coefficient of a polynomial over Z is not an integer")
	}
	f.ordering = sdmp.(*compound).annotation
	return f
}

func (e *evaluation) monomial(variables []expr.Atom, exponents []value) *expr.Expr {
	t := expr.Term{Coef: expr.Int(1)}
	for i, x := range variables {
		if exponent := e.exponent(exponents[i]); exponent > 0 {
			t.Factors = append(t.Factors, expr.Factor{Atom: x, Exp: int32(exponent)})
		}
	}
	return e.FromTerms([]expr.Term{t})
}

func (e *evaluation) exponent(v value) int {
	n, ok := number(v)
	if !ok || !n.IsInt() || n.Sign() < 0 {
		e.fail("an exponent must be a natural number, not %s", e.describe(v))
	}
	e.NeedExponent(n.Float())
	return int(n.Float())
}

// listedPolynomials returns the members of a DMPL.
func listedPolynomials(e *evaluation, args []value) (_ []value, ok bool) {
	r := e.ringOf(args[0])
	if r == nil {
		return nil, false
	}
	members := mapped(args[1:], func(sdmp value) value { return orNil(e.readTerms(r, sdmp)) })
	return members, !slices.Contains(members, nil)
}

// ofRing makes a function of a ring, which may be given by one of its polynomials.
func ofRing(of func(c *call, r *ring) value) func(c *call) value {
	return func(c *call) value {
		v := c.args[0]
		if f, ok := v.(*ringElement); ok {
			return of(c, f.ring)
		}
		for _, name := range []string{"DMP", "DMPL"} {
			if args, ok := matchDistributed(v, name); ok {
				v = args[0]
			}
		}
		if r := c.ringOf(v); r != nil {
			return of(c, r)
		}
		return nil
	}
}

func (c *call) variablesOf(r *ring) value {
	return c.list(mapped(r.variables, func(x expr.Atom) value {
		if c.Info(x).Kind == expr.Slot {
			return c.element(r, expr.FromAtom(x))
		}
		return expr.FromAtom(x)
	})...)
}
