package plangeo

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

// A geometric symbol means something inside a configuration, which is read as a whole (configuration.go). Evaluated by
// itself it is kept as it is written, because arithmetic on its arguments could change what it says.
func geometric(name string, takes eval.Signature, doc string) eval.Entry {
	return eval.Entry{Name: name, Takes: takes, Doc: doc, Form: func(c *eval.Call, args []openmath.Object) eval.Value {
		return asWritten(c, args)
	}}
}

// asWritten returns the call with nothing evaluated but the variables that the scope binds.
func asWritten(c *eval.Call, args []openmath.Object) openmath.Object {
	call := openmath.Call(c.Entry.CD, c.Entry.Name, args...)
	newConfigurationReader(c).checkSymbols(call)
	return withBoundValues(c, call)
}

func withBoundValues(c *eval.Call, o openmath.Object) openmath.Object {
	if c.Scope == nil {
		return o
	}
	return replaced(c, o, func(o openmath.Object) openmath.Object {
		if v, ok := o.(*openmath.Variable); ok && c.Scope.Find(v.Name) != nil {
			return c.Object(c.Scope.Find(v.Name))
		}
		return o
	})
}

// replaced applies f to every part of an object, the innermost first, and once to a part that is shared.
func replaced(c *eval.Call, o openmath.Object, f func(openmath.Object) openmath.Object) openmath.Object {
	done := map[openmath.Object]openmath.Object{}
	var replace func(o openmath.Object) openmath.Object
	replace = func(o openmath.Object) openmath.Object {
		if done[o] == nil {
			c.Enter()
			done[o] = f(openmath.Map(o, replace))
			c.Leave()
		}
		return done[o]
	}
	return replace(o)
}

func objects(n int) eval.Signature { return eval.Exactly(make([]eval.Kind, n)...) }

func plangeo1() []eval.Entry {
	declares := objects(1).Then(eval.Anything)
	return []eval.Entry{
		geometric("point", declares, "Declares a point: a variable, then constraints."),
		geometric("line", declares, "Declares a line: a variable, then constraints."),
		geometric("incident", objects(2), "That a point is on a line, a circle, a conic or a part of one, in either order."),
		geometric("are_on_line", declares, "That points are collinear."),
		geometric("configuration", eval.Many(eval.Anything), "Declarations, further constraints and other configurations."),
		geometric("assertion", objects(1).Optionally(eval.Anything), "That a thesis holds in a configuration. directives1.prove decides it."),
		{Name: "type", Takes: objects(1), Form: typeOfObject, Doc: "The symbol that declares an object or a configuration."},
	}
}

func typeOfObject(c *eval.Call, args []openmath.Object) eval.Value {
	if call, ok := openmath.Strip(args[0]).(*openmath.Application); ok {
		if head, ok := call.Head.(*openmath.Symbol); ok && (kindDeclaredBy(head) != "" || openmath.IsSymbol(head, "plangeo1", "configuration")) {
			return eval.Sym(head.CD, head.Name)
		}
	}
	return asWritten(c, args)
}

func plangeo2() []eval.Entry {
	return []eval.Entry{
		geometric("segment", objects(2), "The segment between two points."),
		geometric("halfline", objects(2), "The half-line from one point through another."),
		geometric("corner", objects(2).Optionally(eval.Anything), "The corner of three points, or of two half-lines."),
		{Name: "endpoint", Takes: objects(1),
			Doc: "The point at which a half-line starts.", Form: func(c *eval.Call, args []openmath.Object) eval.Value {
				if ends, ok := openmath.Match(withBoundValues(c, args[0]), "plangeo2", "halfline"); ok && len(ends) == 2 {
					return c.Eval(ends[0], nil)
				}
				return asWritten(c, args)
			}},
		{Name: "endpoints", Takes: objects(1),
			Doc: "The set of the ends of a segment.", Form: func(c *eval.Call, args []openmath.Object) eval.Value {
				if ends, ok := openmath.Match(withBoundValues(c, args[0]), "plangeo2", "segment"); ok && len(ends) == 2 {
					return c.Eval(openmath.Call("set1", "set", ends...), nil)
				}
				return asWritten(c, args)
			}},
	}
}

func plangeo3() []eval.Entry {
	some := objects(1).Then(eval.Anything)
	return []eval.Entry{
		geometric("distance", objects(2), "The distance from a point to a point, a line or a circle, or between two lines."),
		geometric("perpendicular", objects(2), "That two lines, half-lines or segments are perpendicular."),
		geometric("parallel", objects(2), "That two lines, half-lines or segments are parallel, or on one line."),
		geometric("circle", some, "Declares a circle: a variable, then constraints."),
		geometric("radius", objects(2), "That a circle has a radius."),
		geometric("center", objects(2), "That a circle has a centre."),
		{Name: "radius_of", Takes: objects(1), Form: propertyOf("radius"), Doc: "The radius of a circle."},
		{Name: "center_of", Takes: objects(1), Form: propertyOf("center"), Doc: "The centre of a circle."},
		geometric("are_on_circle", some, "That points are on one circle."),
		geometric("angle", objects(1), "The anticlockwise angle of a corner. Angles are compared modulo 2π."),
		geometric("midpoint", objects(1).Optionally(eval.Anything), "The midpoint of two points, or of a segment."),
		geometric("is_midpoint", objects(2).Optionally(eval.Anything), "That a point is the midpoint of two others, or of a segment."),
		geometric("center_of_gravity", some, "The mean of some points."),
		geometric("perpbisector", objects(1).Optionally(eval.Anything), "The perpendicular bisector of two points, or of a segment."),
		geometric("altitude", objects(2), "The segment from a point to its foot on a line."),
		geometric("perpline", objects(2), "The perpendicular through a point to a line."),
		geometric("polarline", objects(2), "The polar of a point in a circle or a conic."),
		geometric("tangent", objects(2), "That a line touches a circle or a conic, or that two circles touch."),
		geometric("arc", objects(3), "The arc of a circle that runs clockwise from one point to another."),
	}
}

// constraintOf returns the second argument of a constraint in a declaration, or nil.
func constraintOf(c *eval.Call, declaration openmath.Object, cd string, names ...string) openmath.Object {
	call, ok := openmath.Strip(withBoundValues(c, declaration)).(*openmath.Application)
	if !ok || len(call.Args) == 0 {
		return nil
	}
	for _, constraint := range call.Args[1:] {
		for _, name := range names {
			if args, ok := openmath.Match(constraint, cd, name); ok && len(args) == 2 && openmath.Equal(args[0], call.Args[0]) {
				return args[1]
			}
		}
	}
	return nil
}

func propertyOf(name string) func(*eval.Call, []openmath.Object) eval.Value {
	return func(c *eval.Call, args []openmath.Object) eval.Value {
		if property := constraintOf(c, args[0], "plangeo3", name); property != nil {
			return c.Eval(property, nil)
		}
		return asWritten(c, args)
	}
}

func plangeo6() []eval.Entry {
	return []eval.Entry{
		geometric("conic", objects(1).Then(eval.Anything), "Declares a conic: a variable, then constraints."),
		geometric("are_on_conic", objects(1).Then(eval.Anything), "That points are on one conic, which may be a pair of lines."),
	}
}
