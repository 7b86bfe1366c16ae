package typed

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// These are the forms of derivatives, integrals, sums, limits and series.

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
