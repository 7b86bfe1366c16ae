package openmath

import "math/big"

// Int returns the integer n.
func Int(n int64) *Integer { return &Integer{Value: big.NewInt(n)} }

// BigInt returns the integer n without copying it; the caller must not change n afterwards.
func BigInt(n *big.Int) *Integer { return &Integer{Value: n} }

// Flt returns the float x.
func Flt(x float64) *Float { return &Float{Value: x} }

// Str returns the string s.
func Str(s string) *String { return &String{Value: s} }

// Sym returns the symbol cd.name under the default base.
func Sym(cd, name string) *Symbol { return &Symbol{CD: cd, Name: name} }

// Var returns the variable with the given name.
func Var(name string) *Variable { return &Variable{Name: name} }

// App applies head to args.
func App(head Object, args ...Object) *Application { return &Application{Head: head, Args: args} }

// Call applies the symbol cd.name to args.
func Call(cd, name string, args ...Object) *Application { return App(Sym(cd, name), args...) }

// Bind binds vars in body.
func Bind(binder Object, vars []Object, body Object) *Binding {
	return &Binding{Binder: binder, Vars: vars, Body: body}
}

// Attr attaches attrs to body.
func Attr(body Object, attrs ...Attribute) *Attribution {
	return &Attribution{Attrs: attrs, Body: body}
}

// Pair returns the attribute with the key cd.name.
func Pair(cd, name string, value Object) Attribute {
	return Attribute{Key: Sym(cd, name), Value: value}
}

// Err returns the error object named by the symbol cd.name.
func Err(cd, name string, args ...Object) *Error { return &Error{Symbol: Sym(cd, name), Args: args} }

// Map returns o with each of its heads, binders, arguments, attribute values and bodies replaced by f of it. Keys, error
// symbols and bound variables stay. If f changes nothing the result is o itself; otherwise it is a copy with o's ID.
func Map(o Object, f func(Object) Object) Object {
	changed := false
	one := func(c Object) Object {
		mapped := f(c)
		changed = changed || mapped != c
		return mapped
	}
	all := func(children []Object) []Object {
		mapped := make([]Object, len(children))
		for i, c := range children {
			mapped[i] = one(c)
		}
		return mapped
	}
	var mapped Object
	switch o := o.(type) {
	case *Application:
		mapped = &Application{o.ID, one(o.Head), all(o.Args)}
	case *Binding:
		mapped = &Binding{o.ID, one(o.Binder), o.Vars, one(o.Body)}
	case *Error:
		mapped = &Error{o.ID, o.Symbol, all(o.Args)}
	case *Attribution:
		attrs := make([]Attribute, len(o.Attrs))
		for i, a := range o.Attrs {
			attrs[i] = Attribute{a.Key, one(a.Value)}
		}
		mapped = &Attribution{o.ID, attrs, one(o.Body)}
	}
	if !changed {
		return o
	}
	return mapped
}
