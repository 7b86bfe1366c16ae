package plangeo

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

func plangeo4() []eval.Entry {
	return []eval.Entry{
		geometric("set_coordinates", objects(2), "That an object has projective coordinates. In a proof, numbers are only the drawing."),
		geometric("set_affine_coordinates", objects(2), "That an object has affine coordinates. In a proof, numbers are only the drawing."),
		{Name: "coordinates", Takes: objects(1), Doc: "The projective coordinates that a declaration gives.",
			Form: withCoordinates(func(c *eval.Call, k []openmath.Object, _ bool) openmath.Object {
				return openmath.Call("linalg2", "vector", k...)
			})},
		{Name: "affine_coordinates", Takes: objects(1), Doc: "The first two of those coordinates, divided by the third.",
			Form: withCoordinates(func(c *eval.Call, k []openmath.Object, _ bool) openmath.Object {
				return openmath.Call("linalg2", "vector", openmath.Call("arith1", "divide", k[0], k[2]), openmath.Call("arith1", "divide", k[1], k[2]))
			})},
		{Name: "is_affine", Takes: objects(1), Doc: "Whether a point or a line with coordinates is not at infinity.",
			Form: withCoordinates(func(c *eval.Call, k []openmath.Object, isLine bool) openmath.Object {
				nonZero := func(o openmath.Object) openmath.Object { return openmath.Call("relation1", "neq", o, openmath.Int(0)) }
				if isLine {
					return openmath.Call("logic1", "or", nonZero(k[0]), nonZero(k[1]))
				}
				return nonZero(k[2])
			})},
	}
}

// withCoordinates makes a function of a declaration's three projective coordinates. Without them the call is kept.
func withCoordinates(f func(c *eval.Call, k []openmath.Object, isLine bool) openmath.Object) func(*eval.Call, []openmath.Object) eval.Value {
	return func(c *eval.Call, args []openmath.Object) eval.Value {
		given := constraintOf(c, args[0], "plangeo4", "set_coordinates", "set_affine_coordinates")
		if given == nil {
			return asWritten(c, args)
		}
		k, ok := openmath.Match(given, "linalg2", "vector")
		if !ok || len(k) < 2 || len(k) > 3 {
			c.Reject("coordinates must be a vector of two or three numbers")
		}
		_, isLine := openmath.Match(args[0], "plangeo1", "line")
		return c.Eval(f(c, append(slices.Clip(k), openmath.Int(1))[:3], isLine), nil)
	}
}
