package phrasebook

import (
	"math/big"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
)

// prover1 lists the verdicts. The dictionary's other symbols are keys of attributions, which are not evaluated.
func prover1() []entry {
	return []entry{
		{name: "true", doc: "The verdict that a statement holds on every non-degenerate component."},
		{name: "true_on_parts", doc: "The verdict that a statement holds on some components, but not on all."},
		{name: "false", doc: "The verdict that a statement holds on no component."},
		{name: "contradictory", doc: "The verdict that the hypotheses have no non-degenerate solution."},
		{name: "undecided", doc: "The verdict that the prover gave up."},
	}
}

// resultObject returns a verdict with the rest of the result as its attributes. It does no arithmetic, so it works
// after the time has run out.
func resultObject(assertion openmath.Object, r *prover.Result, more []openmath.Attribute) openmath.Object {
	var attributes []openmath.Attribute
	add := func(present bool, key string, o openmath.Object) {
		if present {
			attributes = append(attributes, openmath.Pair("prover1", key, o))
		}
	}
	name := option(assertion, "name")
	add(name != nil, "name", name)
	add(r.Evidence != "", "evidence", openmath.Str(string(r.Evidence)))
	add(r.Evidence == prover.Probable, "error_bound", openmath.Flt(r.ErrorBound))
	add(r.Reason != "", "reason", openmath.Str(r.Reason))
	add(true, "method", openmath.Str(r.Method))
	add(true, "conditions", listOf(r.Conditions, func(c prover.Condition) openmath.Object { return openmath.Str(c.Text) }))
	var inequations []openmath.Object
	for _, c := range r.Conditions {
		if c.Poly != nil {
			inequations = append(inequations, openmath.Call("relation1", "neq", polyObject(c.Poly), openmath.Int(0)))
		}
	}
	add(inequations != nil && len(inequations) == len(r.Conditions), "inequations", openmath.Call("list1", "list", inequations...))
	add(r.OnFigure != nil, "on_figure", truthObject(r.OnFigure != nil && *r.OnFigure))
	add(r.Parameters != nil || r.Chosen, "parameters", listOf(r.Parameters, openmath.Var))
	add(r.Chosen, "parameters_chosen", truthObject(true))
	add(r.Notes != nil, "notes", listOf(r.Notes, openmath.Str))
	if r.Components != nil {
		add(true, "holds_on", componentsObject(r.Components, true))
		add(true, "fails_on", componentsObject(r.Components, false))
	}
	if r.Counterexample != nil {
		add(true, "counterexample", counterexampleObject(r.Counterexample))
	}
	add(r.CounterexampleOnly, "counterexample_only", truthObject(true))
	add(r.Explanation != nil, "explanation", listOf(r.Explanation, openmath.Str))
	add(r.Certificate != nil, "certificate", openmath.Str(string(r.Certificate)))
	return openmath.Attr(openmath.Sym("prover1", string(r.Verdict)), append(attributes, more...)...)
}

func listOf[T any, O openmath.Object](items []T, object func(T) O) openmath.Object {
	return openmath.Call("list1", "list", mapped(items, func(item T) openmath.Object { return object(item) })...)
}

func truthObject(b bool) openmath.Object {
	if b {
		return openmath.Sym("logic1", "true")
	}
	return openmath.Sym("logic1", "false")
}

func equationObject(p *poly.Poly) openmath.Object {
	return openmath.Call("relation1", "eq", polyObject(p), openmath.Int(0))
}

func componentsObject(components []prover.Component, holds bool) openmath.Object {
	var sets []openmath.Object
	for _, c := range components {
		if c.Holds == holds {
			sets = append(sets, listOf(c.Equations, equationObject))
		}
	}
	return openmath.Call("list1", "list", sets...)
}

// counterexampleObject lists a value for each variable, and then what is known of the root that they mention.
func counterexampleObject(c *prover.Counterexample) openmath.Object {
	var relations []openmath.Object
	for v, name := range c.Names {
		relations = append(relations, openmath.Call("relation1", "eq", openmath.Var(name), polyObject(c.Values[v])))
	}
	if c.Root != nil {
		relations = append(relations, equationObject(c.Root))
		if root := openmath.Var(c.Root.Ring().Name(0)); c.Low != nil {
			relations = append(relations,
				openmath.Call("relation1", "geq", root, ratObject(c.Low)), openmath.Call("relation1", "leq", root, ratObject(c.High)))
		}
	}
	return openmath.Call("list1", "list", relations...)
}

func ratObject(q *big.Rat) openmath.Object {
	if q.IsInt() {
		return openmath.BigInt(q.Num())
	}
	return openmath.Call("nums1", "rational", openmath.BigInt(q.Num()), openmath.BigInt(q.Denom()))
}

func polyObject(p *poly.Poly) openmath.Object {
	one := func(operator string, operands []openmath.Object) openmath.Object {
		if len(operands) == 1 {
			return operands[0]
		}
		return openmath.Call("arith1", operator, operands...)
	}
	if p.IsZero() {
		return openmath.Int(0)
	}
	var terms []openmath.Object
	for _, i := range p.Sorted(monomial.GrLex) {
		var factors []openmath.Object
		for _, v := range p.Vars() {
			if e, x := p.Exponent(i, v), openmath.Var(p.Ring().Name(v)); e == 1 {
				factors = append(factors, x)
			} else if e > 1 {
				factors = append(factors, openmath.Call("arith1", "power", x, openmath.Int(int64(e))))
			}
		}
		switch c := p.Coeff(i); {
		case factors == nil || !c.IsInt() || c.Num().BitLen() > 1:
			terms = append(terms, one("times", append([]openmath.Object{ratObject(c)}, factors...)))
		case c.Sign() < 0:
			terms = append(terms, openmath.Call("arith1", "unary_minus", one("times", factors)))
		default:
			terms = append(terms, one("times", factors))
		}
	}
	return one("plus", terms)
}
