package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func veccalc1() []entry {
	return []entry{
		{name: "grad", takes: exactly(function), apply: gradient, doc: "The vector of a lambda's partial derivatives. A vector of functions can be applied."},
		{name: "divergence", takes: exactly(anything), apply: divergence,
			doc: "The divergence, as a lambda, of a vector of lambdas or of a lambda whose body is a vector."},
		{name: "curl", takes: exactly(anything), apply: curl, doc: "The curl of such a field in three variables, as a vector of lambdas."},
		{name: "Laplacian", takes: exactly(anything), apply: laplacian, doc: "The Laplacian of a lambda, or of each component of a field."},
	}
}

// A field is a scalar or vector field in its variables.
type field struct {
	*evaluation
	formula
	components []value
	isVector   bool
}

// fieldOf returns nil if v is undetermined.
func (e *evaluation) fieldOf(v value) *field {
	var opened formula
	if functions := e.asCollection(vector, v); functions != nil {
		first := e.nonEmpty(functions.args)[0]
		unknowns := e.unknowns(parameterNames(first, len(functions.args)), functions)
		body := e.applyTo(functions, values(mapped(unknowns, expr.FromAtom))...)
		opened = formula{unknowns, body, func(body value) value { return e.lambda(unknowns, body) }}
	} else if !e.isFunction(v) {
		e.reject("argument 1 must be a function or a vector of functions, not %s", e.describe(v))
	} else if opened = e.formulaOf(v, 1); e.isUndetermined(v) && opened.body != v {
		return nil
	}
	if components := e.asCollection(vector, opened.body); components != nil {
		return &field{e, opened, components.args, true}
	}
	return &field{e, opened, []value{opened.body}, false}
}

// vectorField is fieldOf for a field with a component for each variable.
func (e *evaluation) vectorField(v value) *field {
	f := e.fieldOf(v)
	if f != nil && (!f.isVector || len(f.components) != len(f.variables)) {
		e.reject("the field must be a vector with a component for each of its %s", plural(len(f.variables), "variable"))
	}
	return f
}

// A partial is a derivative of one component by one variable, times a sign.
type partial struct{ component, variable, order, sign int }

// combination returns the sum of the derivatives as a function, or nil.
func (f *field) combination(partials ...partial) value {
	terms := make([]value, len(partials))
	for i, p := range partials {
		derivative := f.derivative(f.components[p.component], f.variables[p.variable], float64(p.order))
		if derivative == nil {
			return nil
		}
		terms[i] = f.product(expr.Integer(p.sign), derivative)
	}
	return f.rebuild(f.sum(terms...))
}

func (f *field) vectorOf(length int, component func(i int) value) value {
	components := tabulate(length, component)
	if slices.Contains(components, nil) {
		return nil
	}
	return f.compound(vectorSymbol, components...)
}

func gradient(c *call) value {
	f := c.fieldOf(c.args[0])
	if f == nil {
		return nil
	}
	if f.isVector {
		c.reject("the function's value must be a scalar, not a vector")
	}
	return f.vectorOf(len(f.variables), func(i int) value { return f.combination(partial{0, i, 1, 1}) })
}

func divergence(c *call) value {
	f := c.vectorField(c.args[0])
	if f == nil {
		return nil
	}
	return f.combination(tabulate(len(f.variables), func(i int) partial { return partial{i, i, 1, 1} })...)
}

func curl(c *call) value {
	f := c.vectorField(c.args[0])
	if f == nil {
		return nil
	}
	if len(f.variables) != 3 {
		c.reject("the field must have 3 variables, not %d", len(f.variables))
	}
	return f.vectorOf(3, func(i int) value {
		j, k := (i+1)%3, (i+2)%3
		return f.combination(partial{k, j, 1, 1}, partial{j, k, 1, -1})
	})
}

func laplacian(c *call) value {
	f := c.fieldOf(c.args[0])
	if f == nil {
		return nil
	}
	component := func(i int) value {
		return f.combination(tabulate(len(f.variables), func(j int) partial { return partial{i, j, 2, 1} })...)
	}
	if !f.isVector {
		return component(0)
	}
	return f.vectorOf(len(f.components), component)
}
