package typed

import (
	"slices"

	"github.com/omcas/omcas/openmath"
)

// A form is a function whose arguments name a variable. Each system has its own order and brackets for that, and they
// can be told apart by their shapes. Within the call the variable stands for itself, even if it is i or has a value.
type form struct {
	names, symbol string
	// read returns nil if the arguments have no known shape.
	read     func(r *resolver, name string, args []openmath.Object) openmath.Object
	examples []string
}

func forms() []form {
	return []form{
		{"diff derivative differentiate deriv D", "calculator1.derivative", (*resolver).derivative,
			[]string{"diff(x^3, x)", "diff(x^3, x, 2) for the second derivative"}},
		{"integrate int integral antiderivative defint", "calculator1.integrate", (*resolver).integral,
			[]string{"integrate(x^2, x)", "integrate(x^2, x, 0, 1)"}},
		{"sum summation add", "arith1.sum", fold("sum"), []string{"sum(k^2, k, 1, n)", "sum([1, 2, 3])"}},
		{"product prod mul", "arith1.product", fold("product"), []string{"product(k, k, 1, 5)", "product([1, 2, 3])"}},
		{"seq sequence table makelist", "list1.map", (*resolver).sequence, []string{"seq(k^2, k, 1, 10)"}},
		{"limit lim", "limit1.limit", (*resolver).limit, []string{"limit(sin(x)/x, x, 0)", `limit(1/x, x, 0, "+") from the right`}},
		{"taylor series taylorpolynomial", "calculator1.taylor", (*resolver).taylor, []string{"taylor(sin(x), x, 0, 5)"}},
		{"subs subst substitute replaceall eval ev at", "polyalg1.substitute", (*resolver).substitution,
			[]string{"subs(x^2 + 1, x, 2)", "subs(x*y, x = 2, y = 3)"}},
		{"solve roots zeros zeroes solveset linsolve csolve solutions nsolve fsolve allroots nroots", solveSymbol.String(), (*resolver).solve,
			[]string{"solve(x^2 = 4, x)", "solve([x + y = 3, x - y = 1], [x, y])"}},
		{"groebner groebnerbasis gbasis", "polygb1.groebner", (*resolver).groebner,
			[]string{"groebner([x^2 + y^2 - 1, x - y], [x, y])", "groebner([x^2 + y^2 - 1, x - y], [x, y], grevlex)"}},
	}
}

// over resolves a formula in which a word is a variable. A function stands for its value there.
func (r *resolver) over(variable, formula openmath.Object) (x, resolved openmath.Object) {
	variables, resolved := r.binding([]openmath.Object{variable}, formula)
	if isFunction(resolved) {
		parameters := variables
		if f, ok := resolved.(*openmath.Binding); ok && len(f.Vars) > 1 {
			parameters = f.Vars
		}
		resolved = openmath.App(resolved, parameters...)
	}
	return variables[0], resolved
}

func (r *resolver) lambdaOver(variable, formula openmath.Object) openmath.Object {
	x, body := r.over(variable, formula)
	return lambda([]openmath.Object{x}, body)
}

// impliedVariable returns the only variable of a formula or a function. The form of the message has a %s for one.
func (r *resolver) impliedVariable(formula openmath.Object, form string) openmath.Object {
	resolved := r.preview(formula)
	if f, ok := resolved.(*openmath.Binding); ok {
		resolved = list(f.Vars...)
	}
	return r.onlyVariable(resolved, form)
}

// isUnknown reports whether an argument is a name that can only be meant as a variable.
func (r *resolver) isUnknown(o openmath.Object) bool {
	word := wordOf(o)
	return nameOf(o) != "" && constants[word] == nil && word != "infinity" && shortNames()[word] != "polyd2"
}

// standsForFunction reports whether an argument is a function in the sense of the symbols of calculus1.
func (r *resolver) standsForFunction(o openmath.Object) bool {
	if call, ok := o.(*openmath.Application); ok && among(wordOf(call.Head), "diff int") && len(call.Args) == 1 {
		return r.standsForFunction(call.Args[0])
	}
	resolved := r.preview(o)
	return isFunction(resolved) || among(nameOf(resolved), functionLetters) || hasRing(resolved)
}

// hasRing reports whether o is made of polynomials that come with their ring, and so with their variables.
func hasRing(o openmath.Object) bool {
	s, ok := o.(*openmath.Symbol)
	return ok && among(s.CD, "polyd polyd1 polyr polyu") || slices.ContainsFunc(slices.Collect(openmath.Children(o)), hasRing)
}

// A span is a variable that runs between two bounds. Either may be missing.
type span struct{ variable, from, to openmath.Object }

// spans reads variables and spans: x, or x, a, b, or (x, a, b), or x = a..b, or x, a..b. It returns nil for other shapes.
func (r *resolver) spans(args []openmath.Object) (spans []span) {
	if len(args) == 3 && r.isUnknown(args[0]) {
		return []span{{args[0], args[1], args[2]}}
	}
	if ends, ok := openmath.Match(args[len(args)-1], "interval1", "interval"); ok && len(args) == 2 && len(ends) == 2 && r.isUnknown(args[0]) {
		return []span{{args[0], ends[0], ends[1]}}
	}
	for _, arg := range args {
		s := span{variable: arg}
		if items, ok := listed(arg); ok && len(items) == 3 {
			s = span{items[0], items[1], items[2]}
		} else if variable, value := rule(arg); variable != nil {
			if ends, ok := openmath.Match(value, "interval1", "interval"); ok && len(ends) == 2 {
				s = span{variable, ends[0], ends[1]}
			}
		}
		if !r.isUnknown(s.variable) {
			return nil
		}
		spans = append(spans, s)
	}
	// The first span is the innermost, except as Mathematica has it, where a later one depends on it.
	if len(spans) > 1 && spans[1].from != nil && mentions(list(spans[1].from, spans[1].to), nameOf(spans[0].variable)) {
		slices.Reverse(spans)
	}
	return spans
}

// listed returns the items of a list or a set that is written out.
func listed(o openmath.Object) ([]openmath.Object, bool) {
	if items, ok := openmath.Match(o, "list1", "list"); ok {
		return items, true
	}
	return openmath.Match(o, "set1", "set")
}

// rule returns the sides of x = a or x -> a, or nil.
func rule(o openmath.Object) (variable, value openmath.Object) {
	if sides, ok := openmath.Match(o, "relation1", "eq"); ok && len(sides) == 2 && nameOf(sides[0]) != "" {
		return sides[0], sides[1]
	}
	if f, ok := o.(*openmath.Binding); ok && len(f.Vars) == 1 && openmath.IsSymbol(f.Binder, "fns1", "lambda") {
		return f.Vars[0], f.Body
	}
	return nil, nil
}

// mentions reports whether a word or a variable of that name occurs in o.
func mentions(o openmath.Object, name string) bool {
	for child := range openmath.Children(o) {
		if mentions(child, name) {
			return true
		}
	}
	return nameOf(o) == name
}
