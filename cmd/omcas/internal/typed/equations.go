package typed

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// These are the forms that take equations or lists of variables.

var solveSymbol = openmath.Sym("solve1", "solve")

// rules returns the variables and the values of x = a, of x -> a, or of a list of these or of pairs.
func (r *resolver) rules(o openmath.Object) (variables, values []openmath.Object) {
	if value := r.value(wordOf(o)); value != nil && !isFunction(value) {
		o = value
	}
	if variable, value := rule(o); variable != nil {
		return []openmath.Object{variable}, []openmath.Object{value}
	}
	items, _ := listed(o)
	for _, item := range items {
		vs, as := r.rules(item)
		if pair, ok := listed(item); ok && vs == nil && len(pair) == 2 && nameOf(pair[0]) != "" {
			vs, as = pair[:1], pair[1:]
		}
		if vs == nil {
			return nil, nil
		}
		variables, values = append(variables, vs...), append(values, as...)
	}
	return variables, values
}

// byComputedRules substitutes by a list of equations that is still to be evaluated, such as one of the solutions.
const byComputedRules = `lambda[f, rules ->
	substitute(f, map(lambda[rule -> calculator1.side(rule, 1)], rules), map(lambda[rule -> calculator1.side(rule, 2)], rules))]`

func (r *resolver) substitution(name string, args []openmath.Object) openmath.Object {
	switch {
	case len(args) == 0:
		return nil
	case len(args) == 1 && among(name, "eval ev"):
		return r.object(args[0])
	}
	f := args[0]
	variables, values := r.rules(list(args[1:]...))
	if variables == nil && len(args) == 3 {
		if listedVariables, isList := listed(args[1]); isList {
			variables, f = r.binding(slices.DeleteFunc(slices.Clone(listedVariables), func(o openmath.Object) bool { return nameOf(o) == "" }), f)
			return openmath.Call("polyalg1", "substitute", f, r.objectWithin(variables, args[1]), r.object(args[2]))
		} else if nameOf(args[1]) != "" {
			return r.substitutionOfOne(name, args)
		}
	}
	if last := len(args) - 1; variables == nil {
		f = args[last] // as in Maple
		variables, values = r.rules(list(args[:last]...))
	}
	if variables == nil && name == "substitute" {
		return openmath.Call("polyalg1", "substitute", r.objects(args)...)
	} else if variables == nil && len(args) == 2 && nameOf(r.preview(args[1])) == "" && !isArithmetic(args[1]) && !isEquation(args[1]) {
		return r.instance(parseMeaning(byComputedRules).(*openmath.Binding), name, r.objects(args))
	} else if variables == nil {
		return nil
	}
	variables = r.within(variables, func() { _, f = r.over(variables[0], f) })
	return openmath.Call("polyalg1", "substitute", f, list(variables...), list(r.objects(values)...))
}

func (r *resolver) objectWithin(variables []openmath.Object, o openmath.Object) openmath.Object {
	_, resolved := r.binding(variables, o)
	return resolved
}

// substitutionOfOne reads subs(f, x, a), and Maxima's subst(a, x, f).
func (r *resolver) substitutionOfOne(name string, args []openmath.Object) openmath.Object {
	f, variable, value := args[0], args[1], args[2]
	if _, isList := listed(r.value(nameOf(variable))); isList {
		return openmath.Call("polyalg1", "substitute", r.objects(args)...)
	}
	if name == "subst" && mentions(r.objectWithin(args[1:2], value), nameOf(variable)) {
		r.note("subst(a, x, f) puts a for x in f, as in Maxima; subs(f, x, a) has f first")
		f, value = value, f
	}
	x, f := r.over(variable, f)
	return openmath.Call("polyalg1", "substitute", f, x, r.object(value))
}

// variablesAmong returns the arguments, or the items of the only one, if they are all names.
func (r *resolver) variablesAmong(args []openmath.Object) []openmath.Object {
	if len(args) == 1 {
		if items, ok := listed(args[0]); ok {
			args = items
		} else if items, ok := listed(r.value(nameOf(args[0]))); ok {
			args = items
		}
	}
	if slices.ContainsFunc(args, func(o openmath.Object) bool { return !r.isUnknown(o) }) {
		return nil
	}
	return args
}

// asList returns a list for a set or a conjunction that is written out, and anything else as it is.
func asList(o openmath.Object) openmath.Object {
	if items, ok := listed(o); ok {
		return list(items...)
	} else if items, ok := openmath.Match(o, "logic1", "and"); ok {
		return list(items...)
	}
	return o
}

func variablesNamed(names []string) (variables []openmath.Object) {
	for _, name := range names {
		variables = append(variables, openmath.Var(name))
	}
	return variables
}

func (r *resolver) solve(name string, args []openmath.Object) openmath.Object {
	if len(args) == 0 {
		return nil
	}
	domain := r.domain(args)
	if domain != nil {
		args = args[:len(args)-1]
	}
	count := 1
	for count < len(args) && isEquation(args[count]) {
		count++
	}
	equations, variables := asList(args[0]), r.variablesAmong(args[count:])
	if count > 1 {
		equations = list(args[:count]...)
	}
	if len(variables) > 0 {
		variables = r.within(variables, func() { _, equations = r.over(variables[0], equations) })
	} else if len(args) > count {
		return nil
	} else {
		equations, variables = r.withImpliedUnknowns(name, equations)
	}
	call := openmath.App(solveSymbol, equations, list(variables...))
	if domain != nil {
		call.Args = append(call.Args, domain)
	}
	if among(spelling(name), "nsolve fsolve allroots nroots") {
		return openmath.Call("calculator1", "decimal", call)
	}
	return call
}

// domain returns the set of numbers that the last argument of solve names, or nil.
func (r *resolver) domain(args []openmath.Object) openmath.Object {
	last := args[len(args)-1]
	if key, value := rule(last); wordOf(key) == "domain" {
		last = value
	}
	if len(args) < 2 || mentions(r.preview(args[0]), nameOf(last)) && nameOf(last) != "" {
		return nil
	}
	for set, words := range map[string]string{"R": "R RR Reals real reals", "C": "C CC Complexes complex", "Q": "Q QQ Rationals", "Z": "Z ZZ Integers"} {
		if among(wordOf(last), words) {
			return openmath.Sym("setname1", set)
		}
	}
	resolved := r.preview(last)
	head := resolved
	if call, ok := resolved.(*openmath.Application); ok {
		head = call.Head
	}
	if s, ok := head.(*openmath.Symbol); ok && among(s.CD, "setname1 setname2 fieldname1 ringname1") {
		return resolved
	}
	return nil
}

func isEquation(o openmath.Object) bool {
	_, ok := openmath.Match(o, "relation1", "eq")
	return ok
}

// withImpliedUnknowns resolves equations, and returns the variables that occur. Of one equation in several, x is the unknown.
func (r *resolver) withImpliedUnknowns(name string, equations openmath.Object) (_ openmath.Object, unknowns []openmath.Object) {
	resolved := r.preview(equations)
	if isFunction(resolved) {
		x, f := r.over(r.impliedVariable(equations, name+"(..., %s)"), equations)
		return f, []openmath.Object{x}
	}
	names := freeNames(resolved)
	if _, isSystem := listed(resolved); !isSystem && len(names) > 1 {
		if !slices.Contains(names, "x") {
			r.onlyVariable(resolved, name+"(..., %s)")
		}
		r.note("the equation is solved for x; %s(..., %s) names another unknown", name, names[(slices.Index(names, "x")+1)%len(names)])
		names = []string{"x"}
	}
	if len(names) == 0 {
		r.refuse("the equation has no variable without a value; name the unknown, as in %s(x^2 = 4, x)", name)
	}
	return resolved, variablesNamed(names)
}

// groebner reads the polynomials, and then any variables and an ordering. The symbol has the variables first.
func (r *resolver) groebner(_ string, args []openmath.Object) openmath.Object {
	if len(args) == 0 {
		return nil
	}
	if len(args) >= 3 && r.variablesAmong(args[1:2]) == nil {
		return openmath.Call("polygb1", "groebner", r.objects(args)...)
	}
	var ordering openmath.Object
	if last := args[len(args)-1]; len(args) > 1 && r.variablesAmong(args[len(args)-1:]) == nil {
		if _, isList := listed(last); isList && len(args) == 2 {
			args = []openmath.Object{last, args[0]}
		} else if _, value := rule(last); value != nil {
			ordering, args = r.object(value), args[:len(args)-1]
		} else {
			ordering, args = r.object(last), args[:len(args)-1]
		}
	}
	variables, polynomials := r.binding(r.variablesAmong(args[1:]), asList(args[0]))
	if len(args) == 1 {
		variables = variablesNamed(freeNames(polynomials))
	} else if variables == nil {
		return nil
	}
	if ordering == nil {
		ordering = constants["lex"]
		var names []string
		for _, v := range variables {
			names = append(names, nameOf(v))
		}
		r.note("the ordering is lex with %s; a last argument may be grlex or grevlex", strings.Join(names, " > "))
	}
	return openmath.Call("list1", "map", openmath.Sym("fns1", "identity"), openmath.Call("polygb1", "groebner", list(variables...), ordering, polynomials))
}
