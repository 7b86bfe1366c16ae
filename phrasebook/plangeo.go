package phrasebook

import "github.com/omcas/omcas/openmath"

// A geometric symbol means something inside a configuration, which is read as a whole (configuration.go). Evaluated by
// itself it is kept as it is written, because arithmetic on its arguments could change what it says.
func geometric(name string, takes signature, doc string) entry {
	return entry{name: name, takes: takes, doc: doc, form: func(c *call, args []openmath.Object) value {
		return c.asWritten(args)
	}}
}

// asWritten returns the call with nothing evaluated but the variables that the scope binds.
func (c *call) asWritten(args []openmath.Object) openmath.Object {
	call := openmath.Call(c.entry.cd, c.entry.name, args...)
	c.newConfigurationReader().checkSymbols(call)
	return c.withBoundValues(call)
}

func (c *call) withBoundValues(o openmath.Object) openmath.Object {
	if c.scope == nil {
		return o
	}
	return c.replaced(o, func(o openmath.Object) openmath.Object {
		if v, ok := o.(*openmath.Variable); ok && c.scope.find(v.Name) != nil {
			return c.object(c.scope.find(v.Name))
		}
		return o
	})
}

// replaced applies f to every part of an object, the innermost first, and once to a part that is shared.
func (c *call) replaced(o openmath.Object, f func(openmath.Object) openmath.Object) openmath.Object {
	done := map[openmath.Object]openmath.Object{}
	var replace func(o openmath.Object) openmath.Object
	replace = func(o openmath.Object) openmath.Object {
		if done[o] == nil {
			c.enter()
			done[o] = f(openmath.Map(o, replace))
			c.leave()
		}
		return done[o]
	}
	return replace(o)
}

func objects(n int) signature { return exactly(make([]kind, n)...) }

func plangeo1() []entry {
	declares := objects(1).then(anything)
	return []entry{
		geometric("point", declares, "Declares a point: a variable, then constraints."),
		geometric("line", declares, "Declares a line: a variable, then constraints."),
		geometric("incident", objects(2), "That a point is on a line, a circle, a conic or a part of one, in either order."),
		geometric("are_on_line", declares, "That points are collinear."),
		geometric("configuration", many(anything), "Declarations, further constraints and other configurations."),
		geometric("assertion", objects(1).optionally(anything), "That a thesis holds in a configuration. directives1.prove decides it."),
		{name: "type", takes: objects(1), form: typeOfObject, doc: "The symbol that declares an object or a configuration."},
	}
}

func typeOfObject(c *call, args []openmath.Object) value {
	if call, ok := openmath.Strip(args[0]).(*openmath.Application); ok {
		if head, ok := call.Head.(*openmath.Symbol); ok && (kindDeclaredBy(head) != "" || openmath.IsSymbol(head, "plangeo1", "configuration")) {
			return symbol{head.CD, head.Name}
		}
	}
	return c.asWritten(args)
}

func plangeo2() []entry {
	return []entry{
		geometric("segment", objects(2), "The segment between two points."),
		geometric("halfline", objects(2), "The half-line from one point through another."),
		geometric("corner", objects(2).optionally(anything), "The corner of three points, or of two half-lines."),
		{name: "endpoint", takes: objects(1), doc: "The point at which a half-line starts.", form: func(c *call, args []openmath.Object) value {
			if ends, ok := openmath.Match(c.withBoundValues(args[0]), "plangeo2", "halfline"); ok && len(ends) == 2 {
				return c.eval(ends[0], nil)
			}
			return c.asWritten(args)
		}},
		{name: "endpoints", takes: objects(1), doc: "The set of the ends of a segment.", form: func(c *call, args []openmath.Object) value {
			if ends, ok := openmath.Match(c.withBoundValues(args[0]), "plangeo2", "segment"); ok && len(ends) == 2 {
				return c.eval(openmath.Call("set1", "set", ends...), nil)
			}
			return c.asWritten(args)
		}},
	}
}

func plangeo3() []entry {
	some := objects(1).then(anything)
	return []entry{
		geometric("distance", objects(2), "The distance from a point to a point, a line or a circle, or between two lines."),
		geometric("perpendicular", objects(2), "That two lines, half-lines or segments are perpendicular."),
		geometric("parallel", objects(2), "That two lines, half-lines or segments are parallel, or on one line."),
		geometric("circle", some, "Declares a circle: a variable, then constraints."),
		geometric("radius", objects(2), "That a circle has a radius."),
		geometric("center", objects(2), "That a circle has a centre."),
		{name: "radius_of", takes: objects(1), form: propertyOf("radius"), doc: "The radius of a circle."},
		{name: "center_of", takes: objects(1), form: propertyOf("center"), doc: "The centre of a circle."},
		geometric("are_on_circle", some, "That points are on one circle."),
		geometric("angle", objects(1), "The anticlockwise angle of a corner. Angles are compared modulo 2π."),
		geometric("midpoint", objects(1).optionally(anything), "The midpoint of two points, or of a segment."),
		geometric("is_midpoint", objects(2).optionally(anything), "That a point is the midpoint of two others, or of a segment."),
		geometric("center_of_gravity", some, "The mean of some points."),
		geometric("perpbisector", objects(1).optionally(anything), "The perpendicular bisector of two points, or of a segment."),
		geometric("altitude", objects(2), "The segment from a point to its foot on a line."),
		geometric("perpline", objects(2), "The perpendicular through a point to a line."),
		geometric("polarline", objects(2), "The polar of a point in a circle or a conic."),
		geometric("tangent", objects(2), "That a line touches a circle or a conic, or that two circles touch."),
		geometric("arc", objects(3), "The arc of a circle that runs clockwise from one point to another."),
	}
}

// constraintOf returns the second argument of a constraint in a declaration, or nil.
func (c *call) constraintOf(declaration openmath.Object, cd string, names ...string) openmath.Object {
	call, ok := openmath.Strip(c.withBoundValues(declaration)).(*openmath.Application)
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

func propertyOf(name string) func(*call, []openmath.Object) value {
	return func(c *call, args []openmath.Object) value {
		if property := c.constraintOf(args[0], "plangeo3", name); property != nil {
			return c.eval(property, nil)
		}
		return c.asWritten(args)
	}
}

func plangeo6() []entry {
	return []entry{
		geometric("conic", objects(1).then(anything), "Declares a conic: a variable, then constraints."),
		geometric("are_on_conic", objects(1).then(anything), "That points are on one conic, which may be a pair of lines."),
	}
}
