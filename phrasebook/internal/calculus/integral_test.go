package calculus_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

var elementary = map[string]func(complex128) complex128{
	"sin": cmplx.Sin, "cos": cmplx.Cos, "tan": cmplx.Tan, "exp": cmplx.Exp, "arctan": cmplx.Atan, "arcsin": cmplx.Asin,
	"ln":          func(z complex128) complex128 { return cmplx.Log(z + 0) }, // which drops the sign of a zero
	"unary_minus": func(z complex128) complex128 { return -z },
}

// numeric computes a formula in x with package math/cmplx alone. Anything else is NaN.
func numeric(o openmath.Object, x float64) complex128 {
	switch o := o.(type) {
	case *openmath.Integer:
		value, _ := o.Value.Float64()
		return complex(value, 0)
	case *openmath.Variable:
		return complex(x, 0)
	case *openmath.Symbol:
		if value, ok := map[string]complex128{"pi": math.Pi, "e": math.E, "i": 1i}[o.Name]; ok {
			return value
		}
	case *openmath.Application:
		name, value := o.Head.(*openmath.Symbol).Name, numeric(o.Args[0], x)
		if f := elementary[name]; f != nil {
			return f(value)
		}
		for _, arg := range o.Args[1:] {
			value = combined(name, value, numeric(arg, x))
		}
		return value
	}
	return cmplx.NaN()
}

func combined(name string, u, v complex128) complex128 {
	switch name {
	case "plus":
		return u + v
	case "minus":
		return u - v
	case "times":
		return u * v
	case "divide", "rational":
		return u / v
	case "complex_cartesian":
		return u + 1i*v
	case "root":
		return combined("power", u, 1/v)
	case "power":
		if imag(u) == 0 && imag(v) == 0 && (real(u) > 0 || real(v) == math.Trunc(real(v))) {
			return complex(math.Pow(real(u), real(v)), 0)
		}
		return cmplx.Pow(u+0, v)
	}
	return cmplx.NaN()
}

// forRandomFunctions counts the functions for which the check has a result to test, and wants enough of them.
func forRandomFunctions(t *testing.T, least int, check func(text string, f openmath.Object) bool) {
	random, count := rand.New(rand.NewPCG(14, 14)), 0
	leaves := []string{"x", "x", "x + 2", "2*x - 5", "x^2 + 1", "x^2 - 7", "x^2 + x + 1", "x^3 + 2", "x^4 + 1", "3",
		"sin(x)", "cos(2*x)", "exp(-x)", "ln(x)", "arctan(x)", "root(x + 1, 2)", "x^(2/3)", "root(9 - x^2, 2)"}
	for range 250 {
		text := evaltest.RandomExpression(random, 1+random.IntN(2), leaves, []string{"%s*%s", "%s/%s", "%s/%s", "%s + %s", "%s^2"})
		if check(text, evaltest.Parse(t, text)) {
			count++
		}
	}
	if count < least {
		t.Errorf("only %d functions had a result, not %d", count, least)
	}
}

// compare reports whether got is a number, and fails if it is not near want.
func compare(t *testing.T, request string, got, want complex128, tolerance float64) bool {
	if cmplx.Abs(got-want) > tolerance*(1+cmplx.Abs(want)) {
		t.Errorf("%s gives %v, and floats give %v", request, got, want)
	}
	return !cmplx.IsNaN(got)
}

func TestAntiderivativesDifferentiateBack(t *testing.T) {
	const x, h = 0.8, 1e-5
	forRandomFunctions(t, 150, func(text string, f openmath.Object) bool {
		request := "calculator1.integrate(" + text + ", x)"
		primitive := evaltest.Evaluate(t, request)
		return compare(t, request, (numeric(primitive, x+h)-numeric(primitive, x-h))/(2*h), numeric(f, x), 1e-5)
	})
}

func TestIntegralsMatchSimpsonsRule(t *testing.T) {
	const from, to, steps = 1.25, 2.0, 200
	forRandomFunctions(t, 130, func(text string, f openmath.Object) bool {
		var sum complex128
		for k := range steps {
			x, h := from+(to-from)*float64(k)/steps, (to-from)/steps
			sum += (numeric(f, x) + 4*numeric(f, x+h/2) + numeric(f, x+h)) * complex(h/6, 0)
		}
		request := "defint(5/4 .. 2, lambda[x -> " + text + "])"
		return compare(t, request, numeric(evaltest.Evaluate(t, request), 0), sum, 1e-6)
	})
}

func TestLimitsOfDifferenceQuotientsAreSlopes(t *testing.T) {
	const h = 1e-5
	forRandomFunctions(t, 230, func(text string, f openmath.Object) bool {
		request := fmt.Sprintf("limit(1, limit1.both_sides, lambda[x -> (%s - (%s))/(x - 1)])", text, strings.ReplaceAll(strings.ReplaceAll(text, "x", "1"), "e1p", "exp"))
		return compare(t, request, numeric(evaltest.Evaluate(t, request), 0), (numeric(f, 1+h)-numeric(f, 1-h))/(2*h), 1e-5)
	})
}

func TestClosedSumsMatchTheirTerms(t *testing.T) {
	for _, term := range []string{"k^5 - k", "k*2^k", "(k^2 + 1)/3^k + 7", "(-1)^k*k^3", "2^(2*k + 1)*5^(-k)"} {
		check := fmt.Sprintf("substitute(calculator1.indexed_sum(lambda[k -> %s], -2, n), n, 9) = sum(-2 .. 9, lambda[k -> %[1]s])", term)
		if got := evaltest.Evaluate(t, check); !evaltest.IsTruth(got, true) {
			t.Errorf("%s gives %s", check, popcorn.Readable(got))
		}
	}
}
