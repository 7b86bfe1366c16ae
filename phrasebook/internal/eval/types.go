package eval

import (
	"maps"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A Type is what an attribute such as sts.type says about the values of a variable. The zero value says nothing,
// not even that they are numbers.
type Type struct {
	// Numbers is a named set of numbers that holds them, if there is one.
	Numbers    Symbol
	IsInteger  bool
	IsFunction bool
}

// IsNumber reports whether the values are numbers, as those of a variable without a type are taken to be.
func (t Type) IsNumber() bool { return t.Numbers != Symbol{} }

// A Declaration is a type with the attribute that it was read from.
type Declaration struct {
	Type
	Attribute openmath.Attribute
}

// DeclarationOf returns the type that the attributions around o give it, or nil.
func (e *Evaluation) DeclarationOf(o openmath.Object) *Declaration {
	for a, ok := o.(*openmath.Attribution); ok; a, ok = a.Body.(*openmath.Attribution) {
		if d := e.declarationAmong(a.Attrs); d != nil {
			return d
		}
	}
	return nil
}

func (e *Evaluation) declarationAmong(attrs []openmath.Attribute) *Declaration {
	for _, attr := range attrs {
		if read := e.Table.types[Symbol{attr.Key.CD, attr.Key.Name}]; read != nil && attr.Key.CDBase == "" {
			return &Declaration{read(attr.Value), attr}
		}
	}
	return nil
}

// typedSymbol is the head of a compound that only holds a value and its declaration.
var typedSymbol = Symbol{"sts", "type"}

// declare returns v with a type, if that tells more than v does. A variable or a kept call that is not a number is
// wrapped in a compound, which no arithmetic of scalars can reach into.
func (e *Evaluation) declare(v Value, d *Declaration) Value {
	switch v := v.(type) {
	case *expr.Expr:
		if !e.isName(v) {
			return v
		}
		if x, _ := v.Atom(); d.IsInteger && e.Info(x).Kind == expr.Variable {
			e.SetNumeric(x, d)
		}
	case *Compound:
		if v.declared != nil || !e.IsUndetermined(v) {
			return v
		}
	default:
		return v
	}
	if d.IsNumber() {
		return v
	}
	typed := e.Compound(typedSymbol, v)
	typed.declared = d
	return typed
}

// SetNumeric notes that a free variable stands for some number, so that questions of divisibility must not take it
// for an indeterminate. It is written back with the declaration, unless that is nil.
func (e *Evaluation) SetNumeric(x expr.Atom, d *Declaration) {
	if e.numeric == nil {
		e.numeric = map[expr.Atom]*Declaration{}
	}
	e.numeric[x] = d
}

// MentionsNumeric reports whether such a variable occurs in the values.
func (e *Evaluation) MentionsNumeric(vs ...Value) bool {
	if e.numeric == nil {
		return false
	}
	for x := range e.AtomsIn(vs...) {
		if _, found := e.numeric[x]; found {
			return true
		}
	}
	return false
}

// spread returns o with the declarations, which are by name, at each free occurrence of their variables.
func (e *Evaluation) spread(o openmath.Object, declarations map[string]*Declaration) openmath.Object {
	if len(declarations) == 0 {
		return o
	}
	e.Enter()
	defer e.Leave()
	if v, ok := openmath.Strip(o).(*openmath.Variable); ok {
		if d := declarations[v.Name]; d != nil && e.DeclarationOf(o) == nil {
			return openmath.Attr(o, d.Attribute)
		}
		return o
	}
	if b, ok := o.(*openmath.Binding); ok {
		declarations = maps.Clone(declarations)
		for _, bound := range b.Vars {
			if v, ok := openmath.Strip(bound).(*openmath.Variable); ok {
				delete(declarations, v.Name)
			}
		}
	}
	return openmath.Map(o, func(child openmath.Object) openmath.Object { return e.spread(child, declarations) })
}
