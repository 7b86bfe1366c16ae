// Package notation holds what the forms written for people have in common.
package notation

import (
	"math"
	"math/big"

	"github.com/omcas/omcas/openmath"
)

// WithoutMinus returns -o if o is written with a minus in front, so that a + -2*x can be shown as a - 2*x.
func WithoutMinus(o openmath.Object) (positive openmath.Object, ok bool) {
	factors, ok := openmath.Match(o, "arith1", "times")
	if !ok || len(factors) < 2 {
		return factorWithoutMinus(o)
	}
	first, ok := factorWithoutMinus(factors[0])
	switch {
	case !ok:
		return nil, false
	case !IsInteger(first, 1):
		return openmath.Call("arith1", "times", append([]openmath.Object{first}, factors[1:]...)...), true
	case len(factors) == 2:
		return factors[1], true
	}
	return openmath.Call("arith1", "times", factors[1:]...), true
}

func factorWithoutMinus(o openmath.Object) (openmath.Object, bool) {
	if args, ok := openmath.Match(o, "arith1", "unary_minus"); ok && len(args) == 1 {
		return args[0], true
	}
	if args, ok := openmath.Match(o, "nums1", "rational"); ok && len(args) == 2 {
		numerator, ok := numberWithoutMinus(args[0])
		return openmath.Call("nums1", "rational", numerator, args[1]), ok
	}
	if args, ok := openmath.Match(o, "bigfloat1", "bigfloat"); ok && len(args) == 3 {
		mantissa, ok := numberWithoutMinus(args[0])
		return openmath.Call("bigfloat1", "bigfloat", mantissa, args[1], args[2]), ok
	}
	return numberWithoutMinus(o)
}

func numberWithoutMinus(o openmath.Object) (openmath.Object, bool) {
	switch o := o.(type) {
	case *openmath.Integer:
		if o.Value.Sign() < 0 {
			return openmath.BigInt(new(big.Int).Neg(o.Value)), true
		}
	case *openmath.Float:
		if math.Signbit(o.Value) && !math.IsNaN(o.Value) {
			return openmath.Flt(-o.Value), true
		}
	}
	return nil, false
}

// IsInteger reports whether o is the integer n.
func IsInteger(o openmath.Object, n int64) bool {
	i, ok := o.(*openmath.Integer)
	return ok && i.Value.IsInt64() && i.Value.Int64() == n
}

// ComplexAsSum rewrites complex1.complex_cartesian(a, b) as a + b*i, and returns other objects as they are.
func ComplexAsSum(o openmath.Object) openmath.Object {
	parts, ok := openmath.Match(o, "complex1", "complex_cartesian")
	if !ok || len(parts) != 2 {
		return o
	}
	var imaginary openmath.Object = openmath.Sym("nums1", "i")
	if !IsInteger(parts[1], 1) {
		imaginary = openmath.Call("arith1", "times", parts[1], imaginary)
	}
	if IsInteger(parts[0], 0) {
		return imaginary
	}
	return openmath.Call("arith1", "plus", parts[0], imaginary)
}
