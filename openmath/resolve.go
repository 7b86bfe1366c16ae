package openmath

import (
	"strings"

	"github.com/omcas/omcas/openmath/internal/source"
)

// Resolve is a decoder's last step. It replaces, in place, each Reference of the form "#id" by the object with that ID,
// looking first in the same top-level object and then in the others. It refuses a reference to nothing, a cycle, and
// objects that together pass the limits once expanded.
//
// GAP and Macaulay2 leave out the "#", so a reference that is just an ID counts too. If there is no such ID it stays, as
// a reference to something outside.
func Resolve(objects []Object, limits Limits) (err error) {
	defer source.Catch(&err)
	r := resolver{
		limits: source.WithDefaults(limits), everywhere: map[string]Object{}, collected: map[Object]bool{}, targets: map[*Reference]Object{},
	}
	r.findTargets(objects)
	if len(r.targets) > 0 {
		r.state = map[Object]Object{}
		for i := range objects {
			r.replace(&objects[i], 1, false)
		}
	}
	m := meter{limits: r.limits}
	for _, o := range objects {
		m.measure(o, 1)
	}
	return nil
}

type resolver struct {
	limits Limits
	// here and everywhere map an ID to its object, or to nil if several have it.
	here, everywhere map[string]Object
	collected        map[Object]bool
	references       []*Reference
	targets          map[*Reference]Object
	// state maps an object with an ID to nil while it is being resolved, and then to what stands for it.
	state map[Object]Object
}

func (r *resolver) findTargets(objects []Object) {
	var elsewhere []*Reference
	for _, o := range objects {
		r.here, r.references = map[string]Object{}, nil
		r.collect(o, 1)
		for _, ref := range r.references {
			if !r.aim(ref, r.here) {
				elsewhere = append(elsewhere, ref)
			}
		}
	}
	for _, ref := range elsewhere {
		if !r.aim(ref, r.everywhere) && strings.HasPrefix(ref.Href, "#") {
			blame(ref, "names no object")
		}
	}
}

func (r *resolver) aim(ref *Reference, ids map[string]Object) bool {
	target, found := ids[strings.TrimPrefix(ref.Href, "#")]
	if found && target == nil {
		blame(ref, "is ambiguous: several objects have that id")
	}
	r.targets[ref] = target
	return found
}

func (r *resolver) collect(o Object, depth int) {
	r.checkDepth(depth)
	if id := ID(o); id != "" {
		if r.collected[o] {
			return
		}
		r.collected[o] = true
		define(r.here, id, o)
		define(r.everywhere, id, o)
	}
	if ref, ok := o.(*Reference); ok {
		r.references = append(r.references, ref)
	}
	for c := range Children(o) {
		r.collect(c, depth+1)
	}
}

func define(ids map[string]Object, id string, o Object) {
	if _, taken := ids[id]; taken {
		o = nil
	}
	ids[id] = o
}

// replace resolves the object in a slot, which may hold a foreign object or not.
func (r *resolver) replace(slot *Object, depth int, foreignAllowed bool) {
	resolved := r.resolve(*slot, depth)
	if ref, ok := (*slot).(*Reference); ok && !foreignAllowed {
		if _, foreign := resolved.(*Foreign); foreign {
			blame(ref, "names a foreign object, which cannot stand here")
		}
	}
	*slot = resolved
}

func (r *resolver) resolve(o Object, depth int) Object {
	r.checkDepth(depth)
	if ID(o) == "" {
		return r.resolveInside(o, depth)
	}
	if done := r.state[o]; done != nil {
		return done
	}
	r.state[o] = nil
	resolved := r.resolveInside(o, depth)
	r.state[o] = resolved
	return resolved
}

func (r *resolver) resolveInside(o Object, depth int) Object {
	switch o := o.(type) {
	case *Reference:
		return r.follow(o, depth)
	case *Application:
		r.replace(&o.Head, depth+1, false)
		for i := range o.Args {
			r.replace(&o.Args[i], depth+1, false)
		}
	case *Error:
		for i := range o.Args {
			r.replace(&o.Args[i], depth+1, true)
		}
	case *Binding:
		r.replace(&o.Binder, depth+1, false)
		for i := range o.Vars {
			r.replace(&o.Vars[i], depth+1, false)
		}
		r.replace(&o.Body, depth+1, false)
	case *Attribution:
		for i := range o.Attrs {
			r.replace(&o.Attrs[i].Value, depth+1, true)
		}
		r.replace(&o.Body, depth+1, false)
	}
	return o
}

func (r *resolver) follow(ref *Reference, depth int) Object {
	target := r.targets[ref]
	if target == nil {
		return ref
	}
	if done, started := r.state[target]; started && done == nil {
		blame(ref, "makes a cycle: an object cannot contain itself")
	}
	if _, chained := target.(*Reference); chained {
		depth++
	}
	return r.resolve(target, depth)
}

func (r *resolver) checkDepth(depth int) {
	if depth > r.limits.MaxDepth {
		source.Abort(&LimitError{Limit: "depth", Max: r.limits.MaxDepth})
	}
}

func blame(ref *Reference, problem string) {
	source.Abort(&source.ReferenceError{Reference: ref, Message: "the reference " + source.Quote(ref.Href) + " " + problem})
}
