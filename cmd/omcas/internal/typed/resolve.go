package typed

import (
	"maps"
	"slices"
	"sync"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

var shortNames = sync.OnceValue(popcorn.ShortNames)

// A resolver gives the words of one statement their meanings.
type resolver struct {
	*Reader
	*notebook
	places map[*openmath.Symbol]int
	// capitals tells that I and E are constants.
	capitals bool
	// bound counts the bindings in force of each name, and boundBare those that declare it without "$".
	bound, boundBare map[string]int
	previews         map[openmath.Object]openmath.Object
	// defining is the name of the function that the statement defines, and place the offset of the current call.
	defining string
	place    int
}

func (r *resolver) refuse(format string, args ...any) { fail(refused, r.place, format, args...) }

// knows reports whether a bare name means more than a variable.
func (r *Reader) knows(name string) bool {
	return r.Values[name] != nil || constants[name] != nil || shortNames()[name] != "" || among(name, greekLetters) ||
		r.isFunctionWord(name) || r.Procedure(name) != nil
}

// isFunctionWord reports whether a name is that of one of our functions, and of no variable that people use.
func (r *Reader) isFunctionWord(name string) bool {
	if cd := shortNames()[name]; cd != "" {
		return cd != "nums1" && !among(name, "lambda true false nil emptyset")
	}
	return len(name) > 2 && r.Values[name] == nil && !among(name, greekLetters) && (isCallable(name) || unsupported(name) != "")
}

// nameOf returns the name of a word or a variable, or "".
func nameOf(o openmath.Object) string {
	if v, ok := o.(*openmath.Variable); ok {
		return v.Name
	}
	return wordOf(o)
}

func (r *resolver) statement(o openmath.Object) Statement {
	r.bound, r.boundBare, r.previews = map[string]int{}, map[string]int{}, map[openmath.Object]openmath.Object{}
	name := ""
	if sides, ok := openmath.Match(o, "prog1", "assignment"); ok && len(sides) == 2 {
		name, o = r.definition(sides[0], sides[1])
	}
	o = r.object(o)
	return Statement{Name: name, Object: o, Notes: r.notes}
}

// definition returns the name that an assignment defines and its value, which for f(x) := x^2 is a lambda.
func (r *resolver) definition(target, value openmath.Object) (string, openmath.Object) {
	if call, ok := target.(*openmath.Application); ok && nameOf(call.Head) != "" && len(call.Args) > 0 {
		parameters := slices.Clone(call.Args)
		for i, parameter := range parameters {
			name := nameOf(parameter)
			if name == "" {
				r.refuse("the parameters of a definition are variables, as in f(x) := x^2; cases are written with piecewise")
			} else if len(name) > 1 && name[len(name)-1] == '_' {
				parameters[i] = &openmath.Symbol{Name: name[:len(name)-1]} // Mathematica's f[x_]
			}
		}
		target, value, r.defining = call.Head, lambda(parameters, value), nameOf(call.Head)
	}
	name := nameOf(target)
	if s, ok := target.(*openmath.Symbol); ok && s.CD != "" {
		r.refuse("%s is the symbol %s; choose another name, or write $%[1]s", s.Name, s)
	} else if ok && name != "lambda" && shortNames()[name] != "" {
		r.refuse("%s is the symbol %s.%[1]s; choose another name, or write $%[1]s", name, shortNames()[name])
	} else if name == "" {
		r.refuse("only a name can stand before :=, as in a := 5 or f(x) := x^2")
	}
	return name, value
}

func (r *resolver) object(o openmath.Object) openmath.Object {
	switch o := o.(type) {
	case *openmath.Symbol:
		if o.CD == "" {
			return r.word(o.Name)
		}
	case *openmath.Variable:
		if value := r.value(o.Name); value != nil {
			return value
		}
	case *openmath.Application:
		if call := r.call(o); call != nil {
			return call
		}
	case *openmath.Binding:
		variables, body := r.binding(o.Vars, o.Body)
		return &openmath.Binding{ID: o.ID, Binder: r.object(o.Binder), Vars: variables, Body: body}
	}
	return openmath.Map(o, r.object)
}

// preview is object for a look at an argument before its turn. It is done once, or nested calls would multiply it.
func (r *resolver) preview(o openmath.Object) openmath.Object {
	if r.previews[o] == nil {
		r.previews[o] = r.object(o)
	}
	return r.previews[o]
}

func (r *resolver) objects(objects []openmath.Object) []openmath.Object {
	resolved := make([]openmath.Object, len(objects))
	for i, o := range objects {
		resolved[i] = r.object(o)
	}
	return resolved
}

// value returns the named value, unless there is none or a binding hides it.
func (r *resolver) value(name string) openmath.Object {
	if r.bound[name] > 0 {
		return nil
	}
	return r.Values[name]
}

func (r *resolver) word(name string) openmath.Object {
	switch cd := shortNames()[name]; {
	case r.boundBare[name] > 0:
	case cd != "" && name != "lambda":
		return openmath.Sym(cd, name)
	case r.value(name) != nil:
		return r.value(name)
	case r.bound[name] > 0:
	case constants[name] != nil:
		return constants[name]
	case name == "_" || among(name, "ans Ans"):
		if r.Values["_"] == nil {
			r.refuse("there is no last result yet")
		}
		return r.Values["_"]
	case name == "I" && r.capitals:
		r.note("I is read as the imaginary unit i; $I is a variable")
		return openmath.Sym("nums1", "i")
	case name == "E" && r.capitals:
		r.note("E is read as Euler's number e; $E is a variable")
		return openmath.Sym("nums1", "e")
	case name == "sqrt":
		return lambda([]openmath.Object{openmath.Var("x")}, openmath.Call("arith1", "root", openmath.Var("x"), openmath.Int(2)))
	}
	return openmath.Var(name)
}

// binding resolves a body within the declarations, and returns them as variables.
func (r *resolver) binding(declared []openmath.Object, body openmath.Object) (variables []openmath.Object, _ openmath.Object) {
	variables = r.within(declared, func() { body = r.object(body) })
	return variables, body
}

// within calls resolve while the declared words or variables stand for themselves, and returns them as variables.
func (r *resolver) within(declared []openmath.Object, resolve func()) (variables []openmath.Object) {
	hide := func(change int) {
		for _, v := range declared {
			if r.bound[nameOf(openmath.Strip(v))] += change; wordOf(v) != "" {
				r.boundBare[wordOf(v)] += change
			}
		}
	}
	hide(1)
	resolve()
	hide(-1)
	for _, v := range declared {
		if wordOf(v) != "" {
			v = openmath.Var(wordOf(v))
		}
		variables = append(variables, v)
	}
	return variables
}

// call returns the meaning of an application, or nil if that is just the application of its parts' meanings.
func (r *resolver) call(a *openmath.Application) openmath.Object {
	if base, ok := openmath.Match(a, "arith1", "power"); ok && len(base) == 2 && wordOf(base[1]) == "T" && r.isMatrix(base[0]) {
		return openmath.Call("linalg1", "transpose", r.object(base[0]))
	}
	name := nameOf(a.Head)
	head, isWord := a.Head.(*openmath.Symbol)
	switch {
	case name == "" || r.bound[name] > 0:
		return nil
	case name == r.defining && r.Values[name] == nil:
		r.refuse("%s is defined by itself, and omcas has no recursion; sum, product and seq may serve", name)
	case r.Values[name] != nil && (!isWord || shortNames()[name] == ""):
		return nil
	}
	procedure := r.Procedure(name)
	if isWord && (!r.IsForeign || procedure == nil && shortNames()[name] == "") {
		outer := r.place
		r.place = r.places[head]
		call := r.fromVocabulary(name, a.Args)
		if r.place = outer; call != nil {
			return call
		}
	}
	if procedure != nil && (!isWord || shortNames()[name] == "") {
		return openmath.App(procedure, r.objects(a.Args)...)
	}
	if isWord && shortNames()[name] == "" {
		r.noteSimilarName(name)
	}
	return nil
}

func (r *resolver) isMatrix(o openmath.Object) bool {
	if value := r.value(wordOf(o)); value != nil {
		o = value
	}
	_, isList := openmath.Match(o, "list1", "list")
	_, isMatrix := openmath.Match(o, "linalg2", "matrix")
	return isList || isMatrix
}

// freeNames returns the names of the free variables of a resolved object, in order. Unknown functions do not count.
func freeNames(o openmath.Object) []string {
	free, bound := map[string]bool{}, map[string]int{}
	var visit func(o openmath.Object)
	visit = func(o openmath.Object) {
		switch o := o.(type) {
		case *openmath.Variable:
			if bound[o.Name] == 0 {
				free[o.Name] = true
			}
			return
		case *openmath.Application:
			if nameOf(o.Head) != "" {
				visit(list(o.Args...))
				return
			}
		case *openmath.Binding:
			for _, v := range o.Vars {
				bound[nameOf(openmath.Strip(v))]++
				defer func() { bound[nameOf(openmath.Strip(v))]-- }()
			}
		}
		for child := range openmath.Children(o) {
			visit(child)
		}
	}
	visit(o)
	return slices.Sorted(maps.Keys(free))
}
