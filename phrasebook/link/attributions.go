package link

import (
	"slices"

	"github.com/omcas/omcas/openmath"
)

// reattribute returns value, the value of given, with the attributions that evaluation dropped. An object that
// is its own value is kept as it came. Otherwise attributions stay on the whole, on the entries of lists,
// vectors and matrices, and on the variables; those of a part that was computed away go with it.
func reattribute(given, value openmath.Object) openmath.Object {
	if withoutAttributions(given) == given {
		return value
	}
	return reattributePart(given, value)
}

func reattributePart(given, value openmath.Object) openmath.Object {
	if a, ok := given.(*openmath.Attribution); ok {
		value = reattributePart(a.Body, value)
		kept, _ := value.(*openmath.Attribution)
		dropped := slices.DeleteFunc(slices.Clone(a.Attrs), func(attr openmath.Attribute) bool {
			return kept != nil && slices.ContainsFunc(kept.Attrs, func(other openmath.Attribute) bool { return sameAttribute(attr, other) })
		})
		if len(dropped) == 0 {
			return value
		}
		return openmath.Attr(value, dropped...)
	}
	from, _ := given.(*openmath.Application)
	to, _ := value.(*openmath.Application)
	if from == nil || to == nil || !keepsItsEntries(from.Head) || !openmath.Equal(from.Head, to.Head) || len(from.Args) != len(to.Args) {
		if openmath.Equal(withoutAttributions(given), withoutAttributions(value)) {
			return given
		}
		return reattributeVariables(given, value)
	}
	entries := make([]openmath.Object, len(to.Args))
	for i := range entries {
		entries[i] = reattributePart(from.Args[i], to.Args[i])
	}
	return openmath.App(to.Head, entries...)
}

func sameAttribute(a, b openmath.Attribute) bool {
	return openmath.Equal(a.Key, b.Key) && openmath.Equal(a.Value, b.Value)
}

func keepsItsEntries(head openmath.Object) bool {
	symbol, ok := head.(*openmath.Symbol)
	return ok && (symbol.Is("list1", "list") || symbol.CD == "linalg2" || symbol.CD == "linalg3")
}

// withoutAttributions returns o itself if it has none.
func withoutAttributions(o openmath.Object) openmath.Object {
	o = openmath.Map(openmath.Strip(o), withoutAttributions)
	if b, ok := o.(*openmath.Binding); ok && slices.ContainsFunc(b.Vars, func(v openmath.Object) bool { return openmath.Strip(v) != v }) {
		vars := make([]openmath.Object, len(b.Vars))
		for i, v := range b.Vars {
			vars[i] = openmath.Strip(v)
		}
		return openmath.Bind(b.Binder, vars, b.Body)
	}
	return o
}

// reattributeVariables gives each variable of value the attributions that it has wherever it has any in given.
// It leaves bindings alone, in which a name may mean another variable.
func reattributeVariables(given, value openmath.Object) openmath.Object {
	attributed := map[string]openmath.Object{} // nil where they differ
	var collect, restore func(openmath.Object) openmath.Object
	collect = func(o openmath.Object) openmath.Object {
		switch inner := openmath.Strip(o).(type) {
		case *openmath.Application:
			openmath.Map(inner, collect)
		case *openmath.Variable:
			if earlier, seen := attributed[inner.Name]; o != inner && !seen {
				attributed[inner.Name] = o
			} else if o != inner && earlier != nil && !openmath.Equal(earlier, o) {
				attributed[inner.Name] = nil
			}
		}
		return o
	}
	restore = func(o openmath.Object) openmath.Object {
		switch o := o.(type) {
		case *openmath.Application:
			return openmath.Map(o, restore)
		case *openmath.Variable:
			if with := attributed[o.Name]; with != nil {
				return with
			}
		}
		return o
	}
	collect(given)
	return restore(value)
}
