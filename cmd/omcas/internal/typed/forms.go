package typed

import (
	"slices"
	"strings"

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

func (r *resolver) derivative(name string, args []openmath.Object) openmath.Object {
	switch {
	case len(args) == 0:
		return nil
	case len(args) == 1 && r.standsForFunction(args[0]):
		return openmath.Call("calculus1", "diff", r.object(args[0]))
	}
	f, rest := args[0], slices.Clone(args[1:])
	for i := 0; i < len(rest); i++ {
		if items, ok := listed(rest[i]); ok {
			rest = slices.Replace(rest, i, i+1, items...)
		}
	}
	if len(rest) == 0 || nameOf(rest[0]) == "" {
		rest = slices.Insert(rest, 0, r.impliedVariable(f, name+"(..., %s)"))
	}
	var variables []openmath.Object
	var orders [][]openmath.Object
	for _, arg := range rest {
		last := len(variables) - 1
		switch {
		case last >= 0 && orders[last] == nil && r.isOrder(arg, f):
			orders[last] = []openmath.Object{r.object(arg)}
		case nameOf(arg) == "":
			return nil
		default:
			variables, orders = append(variables, arg), append(orders, nil)
		}
	}
	for i, x := range r.within(variables, func() { _, f = r.over(variables[0], f) }) {
		f = openmath.Call("calculator1", "derivative", append([]openmath.Object{f, x}, orders[i]...)...)
	}
	return f
}

// isOrder tells the 2 or the n of diff(f, x, n) from the y of diff(f, x, y).
func (r *resolver) isOrder(arg, f openmath.Object) bool {
	name := nameOf(arg)
	return name == "" || !mentions(f, name) && (r.Values[name] != nil || among(name, "n k m"))
}

func (r *resolver) integral(name string, args []openmath.Object) openmath.Object {
	switch {
	case len(args) == 0:
		return nil
	case name == "defint" && len(args) == 2:
		return openmath.Call("calculus1", "defint", r.objects(args)...)
	case len(args) == 1 && r.standsForFunction(args[0]):
		return openmath.Call("calculus1", "int", r.object(args[0]))
	}
	f, rest := args[0], args[1:]
	hasOnlyBounds := len(rest) == 2 && (r.spans(rest) == nil || nameOf(rest[0]) != "" && !mentions(r.preview(f), nameOf(rest[0])))
	if _, isInterval := openmath.Match(args[len(args)-1], "interval1", "interval"); len(rest) == 0 || hasOnlyBounds || len(rest) == 1 && isInterval {
		x := r.impliedVariable(f, name+"(..., %s)")
		if hasOnlyBounds && nameOf(rest[0]) == nameOf(x) {
			return nil
		}
		rest = append([]openmath.Object{x}, rest...)
	}
	spans := r.spans(rest)
	for i, s := range spans {
		if name := wordOf(s.variable); len(name) == 2 && name[0] == 'd' && !mentions(f, name) {
			spans[i].variable = &openmath.Symbol{Name: name[1:]}
		}
	}
	return r.nested(f, spans, func(x, body, from, to openmath.Object) openmath.Object {
		if from == nil {
			return openmath.Call("calculator1", "integrate", body, x)
		}
		return openmath.Call("calculus1", "defint", openmath.Call("interval1", "oriented_interval", from, to), lambda([]openmath.Object{x}, body))
	})
}

// nested applies an operator for each span, the first innermost. It returns nil if there is none, or the operator does.
func (r *resolver) nested(f openmath.Object, spans []span, operator func(x, body, from, to openmath.Object) openmath.Object) openmath.Object {
	if len(spans) == 0 {
		return nil
	}
	s := spans[len(spans)-1]
	var x, body, from, to openmath.Object
	if len(spans) == 1 {
		x, body = r.over(s.variable, f)
	} else {
		x = r.within([]openmath.Object{s.variable}, func() { body = r.nested(f, spans[:len(spans)-1], operator) })[0]
	}
	if body == nil {
		return nil
	}
	if s.from != nil {
		from, to = r.object(s.from), r.object(s.to)
	}
	return operator(x, body, from, to)
}

// indexSpans is spans for an index, which also takes {k, n} from 1 to n.
func (r *resolver) indexSpans(args []openmath.Object) []span {
	if items, ok := listed(args[0]); ok && len(args) == 1 && len(items) == 2 && r.isUnknown(items[0]) {
		return []span{{items[0], openmath.Int(1), items[1]}}
	}
	return slices.DeleteFunc(r.spans(args), func(s span) bool { return s.from == nil })
}

// fold returns the reader of sum or product.
func fold(operation string) func(r *resolver, name string, args []openmath.Object) openmath.Object {
	return func(r *resolver, _ string, args []openmath.Object) openmath.Object {
		switch {
		case len(args) == 0:
			return nil
		case len(args) == 1:
			return openmath.Call("arith1", operation, r.object(args[0]), openmath.Sym("fns1", "identity"))
		}
		f, spans := args[0], r.indexSpans(args[1:])
		if index, from := rule(args[0]); len(args) == 3 && index != nil {
			f, spans = args[2], []span{{index, from, args[1]}} // PARI's sum(k = 1, n, k^2)
		}
		if len(spans) == 0 && len(args) == 2 && !isArithmetic(args[0]) && (nameOf(args[0]) == "" || nameOf(args[0]) != nameOf(args[1])) {
			return openmath.Call("arith1", operation, r.object(args[0]), r.asFunction(args[1]))
		}
		return r.nested(f, spans, func(k, body, from, to openmath.Object) openmath.Object {
			term := lambda([]openmath.Object{k}, body)
			if operation == "sum" {
				return openmath.Call("calculator1", "indexed_sum", term, from, to)
			}
			return openmath.Call("arith1", operation, openmath.Call("interval1", "integer_interval", from, to), term)
		})
	}
}

// asFunction resolves the k or the sin(k) of sum(1 .. 9, k) as the function of its only variable.
func (r *resolver) asFunction(o openmath.Object) openmath.Object {
	resolved := r.preview(o)
	if names := freeNames(resolved); len(names) == 1 && r.bound[names[0]] == 0 && !r.standsForFunction(o) {
		return lambda(variablesNamed(names), resolved)
	}
	return resolved
}

func (r *resolver) sequence(_ string, args []openmath.Object) openmath.Object {
	if len(args) < 2 {
		return nil
	}
	spans := r.indexSpans(args[1:])
	if len(spans) != 1 {
		return nil
	}
	s := spans[0]
	return openmath.Call("list1", "map", r.lambdaOver(s.variable, args[0]), openmath.Call("interval1", "integer_interval", r.object(s.from), r.object(s.to)))
}

// point reads a variable and its value from the start of the arguments of f: x, a or x = a or x -> a or {x, a, ...}.
func (r *resolver) point(f openmath.Object, args []openmath.Object, form string) (variable, value openmath.Object, rest []openmath.Object) {
	if items, ok := listed(args[0]); ok && len(items) > 0 {
		args = slices.Concat(items, args[1:])
	}
	if variable, value = rule(args[0]); variable != nil {
		return variable, value, args[1:]
	}
	switch {
	case !r.isUnknown(args[0]):
		return r.impliedVariable(f, form), args[0], args[1:]
	case len(args) == 1:
		return args[0], nil, nil
	}
	return args[0], args[1], args[2:]
}

func (r *resolver) limit(name string, args []openmath.Object) openmath.Object {
	if len(args) < 2 {
		return nil
	}
	if s, ok := args[1].(*openmath.Symbol); ok && s.CD == "limit1" {
		return openmath.Call("limit1", "limit", r.objects(args)...)
	}
	variable, value, rest := r.point(args[0], args[1:], name+"(..., %s, 0)")
	side := "both_sides"
	if len(rest) == 1 {
		side = sideOf(rest[0])
	}
	if value == nil || len(rest) > 1 || side == "" {
		return nil
	}
	return openmath.Call("limit1", "limit", r.object(value), openmath.Sym("limit1", side), r.lambdaOver(variable, args[0]))
}

// sideOf returns the symbol of limit1 for an argument like "+", right or dir = "-", or "".
func sideOf(o openmath.Object) string {
	if _, value := rule(o); value != nil {
		o = value
	}
	text := wordOf(o)
	if s, ok := o.(*openmath.String); ok {
		text = s.Value
	}
	switch text = strings.ToLower(text); {
	case among(text, "+ right plus above fromabove"):
		return "above"
	case among(text, "- left minus below frombelow"):
		return "below"
	}
	return ""
}

func (r *resolver) taylor(name string, args []openmath.Object) openmath.Object {
	if len(args) == 0 {
		return nil
	} else if len(args) == 1 {
		args = append(args, openmath.Int(0))
	}
	variable, centre, rest := r.point(args[0], args[1:], name+"(..., %s, 0, 5)")
	var degree openmath.Object = openmath.Int(5)
	switch {
	case len(rest) > 1:
		return nil
	case len(rest) == 0:
		r.note("the terms go up to degree 5; taylor(f, x, a, n) takes the point a and the degree n")
	case name == "series":
		degree = openmath.Call("arith1", "minus", r.object(rest[0]), openmath.Int(1))
		r.note("series gives the terms below that degree, and taylor those up to it")
	default:
		degree = r.object(rest[0])
	}
	if centre == nil {
		centre = openmath.Int(0)
	}
	x, f := r.over(variable, args[0])
	return openmath.Call("calculator1", "taylor", f, x, r.object(centre), degree)
}
