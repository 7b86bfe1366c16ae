package expr

import (
	"math"
	"math/cmplx"
)

// reciprocalOf returns g if the named function is 1/g(x).
func reciprocalOf(name string) string {
	switch name {
	case "sec":
		return "cos"
	case "csc":
		return "sin"
	case "cot":
		return "tan"
	case "sech":
		return "cosh"
	case "csch":
		return "sinh"
	case "coth":
		return "tanh"
	}
	return ""
}

// atReciprocal returns g if the named function is g(1/x).
func atReciprocal(name string) string {
	if len(name) > 3 && name[:3] == "arc" && reciprocalOf(name[3:]) != "" {
		return "arc" + reciprocalOf(name[3:])
	}
	return ""
}

// floatFunction evaluates a function of transc1, with that dictionary's branch cuts.
func floatFunction(name string, z complex128) complex128 {
	if g := reciprocalOf(name); g != "" {
		return reciprocal(floatFunction(g, z))
	}
	if g := atReciprocal(name); g != "" {
		return floatFunction(g, reciprocal(z))
	}
	onReals, onComplex := floatImplementations(name)
	if imag(z) == 0 {
		if y := onReals(real(z)); !math.IsNaN(y) || math.IsNaN(real(z)) || math.IsInf(real(z), 0) {
			return complex(y, 0)
		}
	}
	return onComplex(z)
}

func floatImplementations(name string) (func(float64) float64, func(complex128) complex128) {
	switch name {
	case "exp":
		return math.Exp, cmplx.Exp
	case "ln":
		return math.Log, ln
	case "sin":
		return math.Sin, cmplx.Sin
	case "cos":
		return math.Cos, cmplx.Cos
	case "tan":
		return math.Tan, cmplx.Tan
	case "sinh":
		return math.Sinh, cmplx.Sinh
	case "cosh":
		return math.Cosh, cmplx.Cosh
	case "tanh":
		return math.Tanh, cmplx.Tanh
	case "arcsin":
		return math.Asin, arcsin
	case "arccos":
		return math.Acos, func(z complex128) complex128 { return math.Pi/2 - arcsin(z) }
	case "arctan":
		return math.Atan, func(z complex128) complex128 { return 0.5i * ln((1-1i*z)/(1+1i*z)) }
	case "arcsinh":
		return math.Asinh, func(z complex128) complex128 { return -1i * arcsin(1i*z) }
	case "arccosh":
		return math.Acosh, func(z complex128) complex128 { return 2 * ln(sqrt((z+1)/2)+sqrt((z-1)/2)) }
	case "arctanh":
		return math.Atanh, func(z complex128) complex128 { return 0.5 * ln((1+z)/(1-z)) }
	}
	panic("unknown function " + name)
}

// unsigned drops the sign of a zero imaginary part, so that a point on a cut has one value.
func unsigned(z complex128) complex128 {
	if imag(z) == 0 {
		return complex(real(z), 0)
	}
	return z
}

func ln(z complex128) complex128   { return cmplx.Log(unsigned(z)) }
func sqrt(z complex128) complex128 { return cmplx.Sqrt(unsigned(z)) }

func arcsin(z complex128) complex128 {
	// The two sums are reciprocals; the greater has no cancellation.
	root := sqrt(1 - z*z)
	if cmplx.Abs(root+1i*z) < cmplx.Abs(root-1i*z) {
		return 1i * ln(root-1i*z)
	}
	return -1i * ln(root+1i*z)
}

func reciprocal(z complex128) complex128 {
	if imag(z) == 0 {
		return complex(1/real(z), 0)
	}
	return 1 / z
}

func logarithm(base, z complex128) complex128 {
	if imag(base) != 0 || imag(z) != 0 || real(base) < 0 || real(z) < 0 {
		return ln(z) / ln(base)
	}
	y := math.Log(real(z)) / math.Log(real(base))
	if math.Pow(real(base), math.Round(y)) == real(z) {
		y = math.Round(y)
	}
	return complex(y, 0)
}
