package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/openmath"
)

func plangeo4() []entry {
	return []entry{
		geometric("set_coordinates", objects(2), "That an object has projective coordinates. In a proof, numbers are only the drawing."),
		geometric("set_affine_coordinates", objects(2), "That an object has affine coordinates. In a proof, numbers are only the drawing."),
		{name: "coordinates", takes: objects(1), doc: "The projective coordinates that a declaration gives.",
			form: withCoordinates(func(c *call, k []openmath.Object, _ bool) openmath.Object {
				return openmath.Call("linalg2", "vector", k...)
			})},
		{name: "affine_coordinates", takes: objects(1), doc: "The first two of those coordinates, divided by the third.",
			form: withCoordinates(func(c *call, k []openmath.Object, _ bool) openmath.Object {
				return openmath.Call("linalg2", "vector", openmath.Call("arith1", "divide", k[0], k[2]), openmath.Call("arith1", "divide", k[1], k[2]))
			})},
		{name: "is_affine", takes: objects(1), doc: "Whether a point or a line with coordinates is not at infinity.",
			form: withCoordinates(func(c *call, k []openmath.Object, isLine bool) openmath.Object {
				nonZero := func(o openmath.Object) openmath.Object { return openmath.Call("relation1", "neq", o, openmath.Int(0)) }
				if isLine {
					return openmath.Call("logic1", "or", nonZero(k[0]), nonZero(k[1]))
				}
				return nonZero(k[2])
			})},
	}
}

// withCoordinates makes a function of a declaration's three projective coordinates. Without them the call is kept.
func withCoordinates(f func(c *call, k []openmath.Object, isLine bool) openmath.Object) func(*call, []openmath.Object) value {
	return func(c *call, args []openmath.Object) value {
		given := c.constraintOf(args[0], "plangeo4", "set_coordinates", "set_affine_coordinates")
		if given == nil {
			return c.asWritten(args)
		}
		k, ok := openmath.Match(given, "linalg2", "vector")
		if !ok || len(k) < 2 || len(k) > 3 {
			c.reject("coordinates must be a vector of two or three numbers")
		}
		_, isLine := openmath.Match(args[0], "plangeo1", "line")
		return c.eval(f(c, append(slices.Clip(k), openmath.Int(1))[:3], isLine), nil)
	}
}
