package calculus

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func veccalc1() []eval.Entry {
	return []eval.Entry{
		{Name: "grad", Takes: eval.Exactly(eval.Function), Apply: gradient,
			Doc: "The vector of a lambda's partial derivatives. A vector of functions can be applied."},
		{Name: "divergence", Takes: eval.Exactly(eval.Anything), Apply: divergence,
			Doc: "The divergence, as a lambda, of a vector of lambdas or of a lambda whose body is a vector."},
		{Name: "curl", Takes: eval.Exactly(eval.Anything), Apply: curl,
			Doc: "The curl of such a field in three variables, as a vector of lambdas."},
		{Name: "Laplacian", Takes: eval.Exactly(eval.Anything), Apply: laplacian,
			Doc: "The Laplacian of a lambda, or of each component of a field."},
	}
}

// A field is a scalar or vector field in its variables.
type field struct {
	*eval.Evaluation
	formula
	components []eval.Value
	isVector   bool
}

// fieldOf returns nil if v is undetermined.
func fieldOf(e *eval.Evaluation, v eval.Value) *field {
	var opened formula
	if functions := e.AsCollection(eval.Vector, v); functions != nil {
		first := e.NonEmpty(functions.Args)[0]
		unknowns := e.Unknowns(eval.ParameterNames(first, len(functions.Args)), functions)
		body := e.ApplyTo(functions, eval.Values(seq.Map(unknowns, expr.FromAtom))...)
		opened = formula{unknowns, body, func(body eval.Value) eval.Value { return e.Lambda(unknowns, body) }}
	} else if !e.IsFunction(v) {
		e.Reject("argument 1 must be a function or a vector of functions, not %s", e.Describe(v))
	} else if opened = formulaOf(e, v, 1); e.IsUndetermined(v) && opened.body != v {
		return nil
	}
	if components := e.AsCollection(eval.Vector, opened.body); components != nil {
		return &field{e, opened, components.Args, true}
	}
	return &field{e, opened, []eval.Value{opened.body}, false}
}

// vectorField is fieldOf for a field with a component for each variable.
func vectorField(e *eval.Evaluation, v eval.Value) *field {
	f := fieldOf(e, v)
	if f != nil && (!f.isVector || len(f.components) != len(f.variables)) {
		e.Reject("the field must be a vector with a component for each of its %s", eval.Plural(len(f.variables), "variable"))
	}
	return f
}

// A partial is a derivative of one component by one variable, times a sign.
type partial struct{ component, variable, order, sign int }

// combination returns the sum of the derivatives as a function, or nil.
func (f *field) combination(partials ...partial) eval.Value {
	terms := make([]eval.Value, len(partials))
	for i, p := range partials {
		derivative := derivative(f.Evaluation, f.components[p.component], f.variables[p.variable], float64(p.order))
		if derivative == nil {
			return nil
		}
		terms[i] = f.Times(expr.Integer(p.sign), derivative)
	}
	return f.rebuild(f.Plus(terms...))
}

func (f *field) vectorOf(length int, component func(i int) eval.Value) eval.Value {
	components := seq.Tabulate(length, component)
	if slices.Contains(components, nil) {
		return nil
	}
	return f.Compound(eval.VectorSymbol, components...)
}

func gradient(c *eval.Call) eval.Value {
	f := fieldOf(c.Evaluation, c.Args[0])
	if f == nil {
		return nil
	}
	if f.isVector {
		c.Reject("the function's value must be a scalar, not a vector")
	}
	return f.vectorOf(len(f.variables), func(i int) eval.Value { return f.combination(partial{0, i, 1, 1}) })
}

func divergence(c *eval.Call) eval.Value {
	f := vectorField(c.Evaluation, c.Args[0])
	if f == nil {
		return nil
	}
	return f.combination(seq.Tabulate(len(f.variables), func(i int) partial { return partial{i, i, 1, 1} })...)
}

func curl(c *eval.Call) eval.Value {
	f := vectorField(c.Evaluation, c.Args[0])
	if f == nil {
		return nil
	}
	if len(f.variables) != 3 {
		c.Reject("the field must have 3 variables, not %d", len(f.variables))
	}
	return f.vectorOf(3, func(i int) eval.Value {
		j, k := (i+1)%3, (i+2)%3
		return f.combination(partial{k, j, 1, 1}, partial{j, k, 1, -1})
	})
}

func laplacian(c *eval.Call) eval.Value {
	f := fieldOf(c.Evaluation, c.Args[0])
	if f == nil {
		return nil
	}
	component := func(i int) eval.Value {
		return f.combination(seq.Tabulate(len(f.variables), func(j int) partial { return partial{i, j, 2, 1} })...)
	}
	if !f.isVector {
		return component(0)
	}
	return f.vectorOf(len(f.components), component)
}
