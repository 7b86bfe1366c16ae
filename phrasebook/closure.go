package phrasebook

import (
	"slices"
	"strconv"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A scope gives bound variables their values. The nil scope binds nothing.
type scope struct {
	names  []string
	values []value
	outer  *scope
}

func (s *scope) find(name string) value {
	for ; s != nil; s = s.outer {
		for i := len(s.names) - 1; i >= 0; i-- {
			if s.names[i] == name {
				return s.values[i]
			}
		}
	}
	return nil
}

// A closure is a binding with the scope in which it was met. Its body is evaluated anew at each application.
type closure struct {
	binder symbol
	params []string
	body   openmath.Object
	scope  *scope

	free   []string  // see freeNames
	formed *openForm // see opened
}

// An openForm is the body of a function, evaluated with unknowns for its parameters.
type openForm struct {
	unknowns []expr.Atom
	body     value
}

func (f *openForm) variables() []value { return values(mapped(f.unknowns, expr.FromAtom)) }

// freeNames returns the names that the closure uses and does not bind.
func (e *evaluation) freeNames(f *closure) []string {
	if f.free != nil {
		return f.free
	}
	f.free = []string{}
	hidden := map[string]int{} // how often each name is bound, or already listed
	var visit func(o openmath.Object)
	visit = func(o openmath.Object) {
		e.enter()
		defer e.leave()
		switch o := o.(type) {
		case *openmath.Variable:
			if hidden[o.Name] == 0 {
				hidden[o.Name]++
				f.free = append(f.free, o.Name)
			}
		case *openmath.Binding:
			hide(hidden, o.Vars, 1)
			visit(o.Body)
			hide(hidden, o.Vars, -1)
		default:
			for child := range openmath.Children(o) {
				visit(child)
			}
		}
	}
	for _, name := range f.params {
		hidden[name]++
	}
	visit(f.body)
	return f.free
}

func hide(hidden map[string]int, variables []openmath.Object, change int) {
	for _, o := range variables {
		if v, ok := openmath.Strip(o).(*openmath.Variable); ok {
			hidden[v.Name] += change
		}
	}
}

// freshNames returns the wanted names, with a number added to any that the values mention.
func (e *evaluation) freshNames(wanted []string, avoid ...value) []string {
	taken := map[string]bool{}
	for x := range e.atomsIn(avoid...) {
		if kind := e.Info(x).Kind; kind == expr.Variable || kind == expr.Unknown {
			taken[e.Info(x).Name] = true
		}
	}
	return mapped(wanted, func(stem string) string {
		name := stem
		for n := 1; taken[name]; n++ {
			name = stem + strconv.Itoa(n)
		}
		taken[name] = true
		return name
	})
}

// unknowns returns bound variables with about those names that the values do not mention.
func (e *evaluation) unknowns(names []string, avoid ...value) []expr.Atom {
	e.hasUnknowns = true
	return mapped(e.freshNames(names, avoid...), func(name string) expr.Atom { return e.Named(expr.Unknown, name) })
}

// opened returns the closure's body with unknowns for the parameters.
func (e *evaluation) opened(f *closure) *openForm {
	if f.formed == nil {
		var avoid []value
		if f.scope != nil { // otherwise the parameters hide every other use of their names
			avoid = []value{f}
		}
		form := &openForm{unknowns: e.unknowns(f.params, avoid...)}
		form.body = e.eval(f.body, &scope{f.params, form.variables(), f.scope})
		f.formed = form
	}
	return f.formed
}

// open applies any function to unknowns. A function that is not a lambda is given that many.
func (e *evaluation) open(f value, count int) *openForm {
	if f, ok := f.(*closure); ok {
		return e.opened(f)
	}
	form := &openForm{unknowns: e.unknowns(parameterNames(f, count), f)}
	form.body = e.applyTo(f, form.variables()...)
	return form
}

// parameterNames returns the parameters of a lambda, and for another function that many names.
func parameterNames(f value, count int) []string {
	if f, ok := f.(*closure); ok {
		return f.params
	}
	if count <= 3 {
		return []string{"x", "y", "z"}[:count]
	}
	return slices.Repeat([]string{"x"}, count)
}

// lambda returns the function of the unknowns with that body.
func (e *evaluation) lambda(unknowns []expr.Atom, body value) *closure {
	params := mapped(unknowns, func(x expr.Atom) string { return e.Info(x).Name })
	return &closure{binder: lambdaSymbol, params: params, body: e.object(body), scope: e.scopeOf(body), formed: &openForm{unknowns, body}}
}

// scopeOf returns a scope in which the objects of the values evaluate to the same values.
func (e *evaluation) scopeOf(vs ...value) *scope {
	if !e.hasUnknowns && !e.HasSlots() {
		return nil
	}
	s := &scope{}
	for x := range e.atomsIn(vs...) {
		if kind := e.Info(x).Kind; kind == expr.Unknown || kind == expr.Slot {
			s.names, s.values = append(s.names, e.writtenName(x)), append(s.values, expr.FromAtom(x))
		}
	}
	return s
}

// substitute evaluates v with the values, all at once, in the place of the variables.
func (e *evaluation) substitute(v value, variables []expr.Atom, replacements []value) value {
	return e.eval(e.object(v), &scope{mapped(variables, e.writtenName), replacements, e.scopeOf(v)})
}

// isFunction reports whether v can be applied.
func (e *evaluation) isFunction(v value) bool {
	switch v := v.(type) {
	case *closure:
		return v.binder == lambdaSymbol
	case symbol:
		return len(e.table.find(v).takes.kinds) > 0
	case polynomialElement:
		return true
	}
	return e.isUndetermined(v)
}

// applyTo applies a function to arguments, which it takes over.
func (e *evaluation) applyTo(f value, args ...value) value {
	e.enter()
	result := e.reduceCall(f, args)
	e.leave()
	if result == nil {
		return e.compound(f, args...)
	}
	return result
}

func (e *evaluation) reduceCall(f value, args []value) value {
	if s, ok := f.(symbol); ok {
		return (&call{evaluation: e, entry: e.table.find(s), args: args}).run()
	}
	switch f := f.(type) {
	case *closure:
		if f.binder != lambdaSymbol {
			break
		}
		if len(args) != len(f.params) {
			e.reject("a function of %s is applied to %s", plural(len(f.params), "variable"), plural(len(args), "argument"))
		}
		return e.eval(f.body, &scope{f.params, args, f.scope})
	case *compound:
		return e.applyCompound(f, args)
	case polynomialElement:
		return f.at(e, args)
	case *expr.Expr:
		if _, isName := f.Atom(); e.IsConstant(f) {
			break
		} else if isName || !e.IsRational(f) || len(e.AtomsOf(f)) != len(args) {
			return nil
		}
		return e.substitute(f, e.AtomsOf(f), args)
	}
	e.reject("%s is not a function", e.describe(f))
	return nil
}

// applyCompound applies a function that a constructor made, or returns nil.
func (e *evaluation) applyCompound(f *compound, args []value) value {
	switch en := e.entryOf(f); {
	case en.expand != nil:
		return e.applyTo(en.expand(e, f.args), args...)
	case en.at != nil:
		return en.at(e, f.args, args)
	case containerName(f) != "":
		e.reject("%s is not a function", e.describe(f))
	}
	return nil
}
