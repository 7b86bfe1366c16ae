package proving

import (
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"math/big"
)

// prover1 lists the verdicts. The dictionary's other symbols are keys of attributions, which are not evaluated.
func prover1() []eval.Entry {
	return []eval.Entry{
		{Name: "true", Doc: "The verdict that a statement holds on every non-degenerate component."},
		{Name: "true_on_parts", Doc: "The verdict that a statement holds on some components, but not on all."},
		{Name: "false", Doc: "The verdict that a statement holds on no component."},
		{Name: "contradictory", Doc: "The verdict that the hypotheses have no non-degenerate solution."},
		{Name: "undecided", Doc: "The verdict that the prover gave up."},
	}
}

// ResultObject returns a verdict with the rest of the result as its attributes. It does no arithmetic, so it works
// after the time has run out.
func ResultObject(assertion openmath.Object, r *prover.Result, more []openmath.Attribute) openmath.Object {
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
	add(true, "conditions", ListOf(r.Conditions, func(c prover.Condition) openmath.Object { return openmath.Str(c.Text) }))
	var inequations []openmath.Object
	for _, c := range r.Conditions {
		if c.Poly != nil {
			inequations = append(inequations, openmath.Call("relation1", "neq", PolyObject(c.Poly), openmath.Int(0)))
		}
	}
	add(inequations != nil && len(inequations) == len(r.Conditions), "inequations", openmath.Call("list1", "list", inequations...))
	add(r.OnFigure != nil, "on_figure", TruthObject(r.OnFigure != nil && *r.OnFigure))
	add(r.Parameters != nil || r.Chosen, "parameters", ListOf(r.Parameters, openmath.Var))
	add(r.Chosen, "parameters_chosen", TruthObject(true))
	add(r.Notes != nil, "notes", ListOf(r.Notes, openmath.Str))
	if r.Components != nil {
		add(true, "holds_on", componentsObject(r.Components, true))
		add(true, "fails_on", componentsObject(r.Components, false))
	}
	if r.Counterexample != nil {
		add(true, "counterexample", counterexampleObject(r.Counterexample))
	}
	add(r.CounterexampleByStages != nil, "counterexample", stagesObject(r.CounterexampleByStages))
	add(r.CounterexampleOnly, "counterexample_only", TruthObject(true))
	add(r.Explanation != nil, "explanation", ListOf(r.Explanation, openmath.Str))
	add(r.Certificate != nil, "certificate", openmath.Str(string(r.Certificate)))
	return openmath.Attr(openmath.Sym("prover1", string(r.Verdict)), append(attributes, more...)...)
}

func componentsObject(components []prover.Component, holds bool) openmath.Object {
	var sets []openmath.Object
	for _, c := range components {
		if c.Holds == holds {
			sets = append(sets, ListOf(c.Equations, EquationObject))
		}
	}
	return openmath.Call("list1", "list", sets...)
}

// counterexampleObject lists a value for each variable, and then what is known of the root that they mention.
func counterexampleObject(c *prover.Counterexample) openmath.Object {
	var relations []openmath.Object
	for v, name := range c.Names {
		relations = append(relations, openmath.Call("relation1", "eq", openmath.Var(name), PolyObject(c.Values[v])))
	}
	if c.Root != nil {
		relations = append(relations, EquationObject(c.Root))
		relations = append(relations, bounds(c.Root.Ring().Name(0), c.Low, c.High)...)
	}
	return openmath.Call("list1", "list", relations...)
}

// stagesObject lists the equation of each coordinate in turn, with the bounds that pick its root.
func stagesObject(coordinates []prover.Coordinate) openmath.Object {
	var relations []openmath.Object
	for _, c := range coordinates {
		relations = append(append(relations, EquationObject(c.Equation)), bounds(c.Name, c.Low, c.High)...)
	}
	return openmath.Call("list1", "list", relations...)
}

func bounds(name string, low, high *big.Rat) []openmath.Object {
	if low == nil {
		return nil
	}
	x := openmath.Var(name)
	return []openmath.Object{openmath.Call("relation1", "geq", x, RatObject(low)), openmath.Call("relation1", "leq", x, RatObject(high))}
}
