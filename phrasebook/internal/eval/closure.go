package eval

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Variables are bound by environments, not by substitution: a binding becomes a closure, and applying it evaluates
// its body in a scope that holds the arguments' values. So no variable is captured on the way. To write, compare or
// differentiate a closure, it is opened: applied to unknowns, whose names avoid those that it mentions. This is
// normalisation by evaluation (Berger and Schwichtenberg, 1991).

// A Scope gives bound variables their values. The nil scope binds nothing.
type Scope struct {
	Names  []string
	Values []Value
	Outer  *Scope
}

// Find returns the innermost value of the name, or nil.
func (s *Scope) Find(name string) Value {
	for ; s != nil; s = s.Outer {
		for i := len(s.Names) - 1; i >= 0; i-- {
			if s.Names[i] == name {
				return s.Values[i]
			}
		}
	}
	return nil
}

// Unknowns returns the values in the scope that mention a bound variable, whose name a new variable must avoid.
func (s *Scope) Unknowns(e *Evaluation) (vs []Value) {
	for ; s != nil; s = s.Outer {
		vs = append(vs, slices.DeleteFunc(slices.Clone(s.Values), func(v Value) bool { return !e.MentionsUnknown(v) })...)
	}
	return vs
}

// A Closure is a binding with the scope in which it was met. Its body is evaluated anew at each application.
type Closure struct {
	Binder Symbol
	Params []string
	Body   openmath.Object
	Scope  *Scope
	// Declared has the types of the parameters, by name. One that is not a number's is also at each use in the body.
	Declared map[string]*Declaration

	free   []string  // see freeNames
	formed *OpenForm // see Opened
}

// An OpenForm is the body of a function, evaluated with unknowns for its parameters.
type OpenForm struct {
	Unknowns []expr.Atom
	Body     Value
}

func (f *OpenForm) variables() []Value { return Values(seq.Map(f.Unknowns, expr.FromAtom)) }

// Opened returns the closure's body with unknowns for the parameters.
func (e *Evaluation) Opened(f *Closure) *OpenForm {
	if f.formed == nil {
		var avoid []Value
		if f.Scope != nil { // otherwise the parameters hide every other use of their names
			avoid = []Value{f}
		}
		form := &OpenForm{Unknowns: e.Unknowns(f.Params, avoid...)}
		form.Body = e.Eval(f.Body, &Scope{f.Params, form.variables(), f.Scope})
		f.formed = form
	}
	return f.formed
}

// Open applies any function to unknowns. A function that is not a lambda is given that many.
func (e *Evaluation) Open(f Value, count int) *OpenForm {
	if f, ok := f.(*Closure); ok {
		return e.Opened(f)
	}
	form := &OpenForm{Unknowns: e.Unknowns(ParameterNames(f, count), f)}
	form.Body = e.ApplyTo(f, form.variables()...)
	return form
}

// ParameterNames returns the parameters of a lambda, and for another function that many names.
func ParameterNames(f Value, count int) []string {
	if f, ok := f.(*Closure); ok {
		return f.Params
	}
	if count <= 3 {
		return []string{"x", "y", "z"}[:count]
	}
	return slices.Repeat([]string{"x"}, count)
}

// Lambda returns the function of the unknowns with that body.
func (e *Evaluation) Lambda(unknowns []expr.Atom, body Value) *Closure {
	params := seq.Map(unknowns, func(x expr.Atom) string { return e.Info(x).Name })
	return &Closure{Binder: lambdaSymbol, Params: params, Body: e.Object(body), Scope: e.scopeOf(body), formed: &OpenForm{unknowns, body}}
}

// scopeOf returns a scope in which the objects of the values evaluate to the same values.
func (e *Evaluation) scopeOf(vs ...Value) *Scope {
	if !e.hasUnknowns && !e.HasSlots() {
		return nil
	}
	s := &Scope{}
	for x := range e.AtomsIn(vs...) {
		if kind := e.Info(x).Kind; kind == expr.Unknown || kind == expr.Slot {
			s.Names, s.Values = append(s.Names, e.writtenName(x)), append(s.Values, expr.FromAtom(x))
		}
	}
	return s
}

// Substitute evaluates v with the values, all at once, in the place of the variables.
func (e *Evaluation) Substitute(v Value, variables []expr.Atom, replacements []Value) Value {
	return e.Eval(e.Object(v), &Scope{seq.Map(variables, e.writtenName), replacements, e.scopeOf(v)})
}
