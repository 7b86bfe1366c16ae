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
