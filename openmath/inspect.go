package openmath

import (
	"bytes"
	"iter"
	"math"
	"slices"
)

// IsSymbol reports whether o is the symbol cd.name under the default base.
func IsSymbol(o Object, cd, name string) bool {
	s, ok := o.(*Symbol)
	return ok && s.Is(cd, name)
}

// Match returns the arguments of o if it is an application of the symbol cd.name.
func Match(o Object, cd, name string) (args []Object, ok bool) {
	if a, ok := o.(*Application); ok && IsSymbol(a.Head, cd, name) {
		return a.Args, true
	}
	return nil, false
}

// Strip returns o without the attributions around it.
func Strip(o Object) Object {
	for {
		a, ok := o.(*Attribution)
		if !ok {
			return o
		}
		o = a.Body
	}
}

// Children yields the objects directly below o in the order of the XML encoding, heads, binders and keys included.
func Children(o Object) iter.Seq[Object] {
	return func(yield func(Object) bool) {
		for i := 0; ; i++ {
			if c := child(o, i); c == nil || !yield(c) {
				return
			}
		}
	}
}

// References yields the href of each reference in o to something outside it, in the order of [Children]. An href may
// come more than once.
func References(o Object) iter.Seq[string] {
	return func(yield func(string) bool) { yieldReferences(o, map[Object]bool{}, yield) }
}

// yieldReferences enters a shared object once, and reports whether to go on.
func yieldReferences(o Object, seen map[Object]bool, yield func(string) bool) bool {
	if r, ok := o.(*Reference); ok {
		return yield(r.Href)
	}
	if ID(o) != "" {
		if seen[o] {
			return true
		}
		seen[o] = true
	}
	for c := range Children(o) {
		if !yieldReferences(c, seen, yield) {
			return false
		}
	}
	return true
}

// child returns the i-th of Children(o), or nil past the last.
func child(o Object, i int) Object {
	switch o := o.(type) {
	case *Application:
		return firstThen(o.Head, o.Args, i)
	case *Error:
		return firstThen(o.Symbol, o.Args, i)
	case *Binding:
		if i == len(o.Vars)+1 {
			return o.Body
		}
		return firstThen(o.Binder, o.Vars, i)
	case *Attribution:
		switch {
		case i == 2*len(o.Attrs):
			return o.Body
		case i > 2*len(o.Attrs):
			return nil
		case i%2 == 0:
			return o.Attrs[i/2].Key
		}
		return o.Attrs[i/2].Value
	}
	return nil
}

func firstThen(first Object, rest []Object, i int) Object {
	switch {
	case i == 0:
		return first
	case i <= len(rest):
		return rest[i-1]
	}
	return nil
}

// Equal reports whether a and b have the same structure and values. IDs and sharing do not count, bound variables are
// compared by name, and floats by their bits.
func Equal(a, b Object) bool {
	if a == b {
		return true
	}
	switch a := a.(type) {
	case *Integer:
		b, ok := b.(*Integer)
		return ok && a.Value.Cmp(b.Value) == 0
	case *Float:
		b, ok := b.(*Float)
		return ok && math.Float64bits(a.Value) == math.Float64bits(b.Value)
	case *String:
		b, ok := b.(*String)
		return ok && a.Value == b.Value
	case *Bytes:
		b, ok := b.(*Bytes)
		return ok && bytes.Equal(a.Value, b.Value)
	case *Symbol:
		b, ok := b.(*Symbol)
		return ok && a.Name == b.Name && a.CD == b.CD && a.base() == b.base()
	case *Variable:
		b, ok := b.(*Variable)
		return ok && a.Name == b.Name
	case *Foreign:
		b, ok := b.(*Foreign)
		return ok && a.Encoding == b.Encoding && a.Content == b.Content
	case *Reference:
		b, ok := b.(*Reference)
		return ok && a.Href == b.Href
	}
	return equalCompound(a, b)
}

func equalCompound(a, b Object) bool {
	switch a := a.(type) {
	case *Application:
		b, ok := b.(*Application)
		return ok && Equal(a.Head, b.Head) && slices.EqualFunc(a.Args, b.Args, Equal)
	case *Binding:
		b, ok := b.(*Binding)
		return ok && Equal(a.Binder, b.Binder) && slices.EqualFunc(a.Vars, b.Vars, Equal) && Equal(a.Body, b.Body)
	case *Error:
		b, ok := b.(*Error)
		return ok && Equal(a.Symbol, b.Symbol) && slices.EqualFunc(a.Args, b.Args, Equal)
	case *Attribution:
		b, ok := b.(*Attribution)
		return ok && Equal(a.Body, b.Body) && slices.EqualFunc(a.Attrs, b.Attrs, func(x, y Attribute) bool {
			return Equal(x.Key, y.Key) && Equal(x.Value, y.Value)
		})
	}
	return false
}

func (s *Symbol) base() string {
	if s.CDBase == "" {
		return DefaultCDBase
	}
	return s.CDBase
}
