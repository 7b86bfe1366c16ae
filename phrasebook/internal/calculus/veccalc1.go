package calculus

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func veccalc1() []eval.Entry {
	return []eval.Entry{
		{Name: "grad", Takes: eval.Exactly(eval.Function), Yields: eval.Vector, Apply: gradient,
			Doc: "The vector of a lambda's partial derivatives. A vector of functions can be applied."},
		{Name: "divergence", Takes: eval.Exactly(eval.Anything), Apply: divergence,
			Doc: "The divergence, as a lambda, of a vector of lambdas or of a lambda whose body is a vector."},
		{Name: "curl", Takes: eval.Exactly(eval.Anything), Yields: eval.Vector, Apply: curl,
			Doc: "The curl of such a field in three variables, as a vector of lambdas."},
		{Name: "Laplacian", Takes: eval.Exactly(eval.Anything), Apply: laplacian,
			Doc: "The Laplacian of a lambda, or of each component of a field."},
	}
}

// A field is a scalar or vector field in its variables.
type field struct {
	openFunction
	components []eval.Value
	isVector   bool
}

// fieldOf returns nil if v is undetermined.
func fieldOf(e *eval.Evaluation, v eval.Value) *field {
	var opened openFunction
	if components := e.AsCollection(eval.Vector, v); components != nil {
		opened = openComponents(e, e.NonEmpty(components.Args))
	} else if f := e.As(eval.Function, v); f != nil && (!e.IsUndetermined(f) || e.FormulaVariables(f) != nil) {
		opened = open(e, f, 1)
	} else if e.IsUndetermined(v) {
		return nil
	} else {
		e.Reject("argument 1 must be a function or a vector of functions, not %s", e.Describe(v))
	}
	if components := e.AsCollection(eval.Vector, opened.body); components != nil {
		return &field{opened, components.Args, true}
	}
	return &field{opened, []eval.Value{opened.body}, false}
}

// openComponents makes one function of several. Rational expressions are functions of all the variables that they
// have between them, ordered by name; bare names alone are unknown functions.
func openComponents(e *eval.Evaluation, components []eval.Value) openFunction {
	var formulas, variables []*expr.Expr
	for _, component := range components {
		if f, ok := component.(*expr.Expr); ok && e.IsRational(f) {
			formulas = append(formulas, f)
			variables = append(variables, seq.Map(e.FormulaVariables(e.As(eval.Function, f)), expr.FromAtom)...)
		}
	}
	arity := len(components)
	if len(formulas) == len(components) && len(variables) > 0 {
		shared := e.AtomsOf(append(variables, formulas...)...)
		arity, components = len(shared), seq.Map(components, func(f eval.Value) eval.Value { return e.Formula(shared, f) })
	}
	functions := e.Compound(eval.VectorSymbol, components...)
	unknowns := e.Unknowns(eval.ParameterNames(components[0], arity), functions)
	return lambdaOf(e, unknowns, e.ApplyTo(functions, eval.Values(seq.Map(unknowns, expr.FromAtom))...))
}

// vectorField is fieldOf for a field with a component for each variable.
func vectorField(e *eval.Evaluation, v eval.Value) *field {
	f := fieldOf(e, v)
	if f != nil && !f.isVector && f.mayBeVector() {
		return nil
	}
	if f != nil && (!f.isVector || len(f.components) != len(f.variables)) {
		e.Reject("the field must be a vector with a component for each of its %s", eval.Plural(len(f.variables), "variable"))
	}
	return f
}

// mayBeVector reports whether the body is a kept call, such as F(x, y), or a name that is not one of the variables.
func (f *field) mayBeVector() bool {
	if g, ok := f.body.(*expr.Expr); ok {
		x, isAtom := g.Atom()
		return isAtom && f.Info(x).Kind == expr.Variable && !slices.Contains(f.variables, x)
	}
	return f.IsUndetermined(f.body)
}

// A partial is a derivative of one component by one variable, each given by its index.
type partial struct {
	of, by  int
	order   float64
	negated bool
}

// combination returns the sum of the derivatives as a function, or nil.
func (f *field) combination(partials ...partial) eval.Value {
	terms := make([]eval.Value, len(partials))
	for i, p := range partials {
		if terms[i] = derivative(f.Evaluation, f.components[p.of], f.variables[p.by], p.order); terms[i] == nil {
			return nil
		}
		if p.negated {
			terms[i] = f.Negative(terms[i])
		}
	}
	return f.withBody(f.Plus(terms...))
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
	return f.vectorOf(len(f.variables), func(i int) eval.Value { return f.combination(partial{by: i, order: 1}) })
}

func divergence(c *eval.Call) eval.Value {
	f := vectorField(c.Evaluation, c.Args[0])
	if f == nil {
		return nil
	}
	return f.combination(seq.Tabulate(len(f.variables), func(i int) partial { return partial{of: i, by: i, order: 1} })...)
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
		return f.combination(partial{of: k, by: j, order: 1}, partial{of: j, by: k, order: 1, negated: true})
	})
}

func laplacian(c *eval.Call) eval.Value {
	f := fieldOf(c.Evaluation, c.Args[0])
	if f == nil {
		return nil
	}
	component := func(i int) eval.Value {
		return f.combination(seq.Tabulate(len(f.variables), func(j int) partial { return partial{of: i, by: j, order: 2} })...)
	}
	if !f.isVector {
		return component(0)
	}
	return f.vectorOf(len(f.components), component)
}
