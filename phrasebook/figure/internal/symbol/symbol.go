// Package symbol writes the OpenMath of geometry by the symbols' names, no two of which are alike.
package symbol

import (
	"math/big"

	"github.com/omcas/omcas/openmath"
)

// Apply applies the symbol with a name.
func Apply(name string, args ...openmath.Object) openmath.Object {
	return openmath.Call(dictionary(name), name, args...)
}

func dictionary(name string) string {
	switch name {
	case "assertion", "configuration", "point", "line", "incident", "are_on_line":
		return "plangeo1"
	case "segment", "halfline", "corner":
		return "plangeo2"
	case "circle", "arc", "center", "center_of", "radius_of", "distance", "angle", "perpendicular", "parallel", "tangent",
		"are_on_circle", "midpoint", "is_midpoint", "center_of_gravity", "perpbisector", "perpline", "polarline":
		return "plangeo3"
	case "set_affine_coordinates":
		return "plangeo4"
	case "conic":
		return "plangeo6"
	case "eq", "neq", "lt", "leq", "gt", "geq":
		return "relation1"
	case "not", "and", "or", "implies":
		return "logic1"
	case "plus", "minus", "unary_minus", "times", "divide", "power", "root", "abs":
		return "arith1"
	case "sin", "cos", "tan", "cot":
		return "transc1"
	case "vector":
		return "linalg2"
	case "list":
		return "list1"
	}
	return "euclid1"
}

// Rational returns a number as an integer or a nums1.rational.
func Rational(q *big.Rat) openmath.Object {
	if q.IsInt() {
		return openmath.BigInt(q.Num())
	}
	return openmath.Call("nums1", "rational", openmath.BigInt(q.Num()), openmath.BigInt(q.Denom()))
}
