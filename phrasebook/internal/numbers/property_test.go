package numbers_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

func arithmeticPatterns() []string {
	return []string{"%s + %s", "%s + %s + %s", "%s - %s", "%s * %s", "%s / %s", "-%s", "%s^2", "%s^(-1)"}
}

func isUndefined(o openmath.Object) bool {
	failure, ok := o.(*openmath.Error)
	return ok && failure.Symbol.Name == "algorithm"
}

func TestRationalFunctionsKeepTheirValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	leaves := []string{"x", "y", "z", "1", "2", "-3", "4611686018427387904", "2/3"}
	for range 1500 {
		text := evaltest.RandomExpression(random, 4, leaves, arithmeticPatterns())
		got := evaltest.Evaluate(t, text)
		if isUndefined(got) {
			continue
		}
		if at := evaltest.RandomPoint(7); at.Value(got).Cmp(at.Value(evaltest.Parse(t, text))) != 0 {
			t.Fatalf("%s\ngives %s", text, popcorn.Readable(got))
		}
		// The form does not depend on the order in which the variables were met, or on a detour.
		detour := "first([(" + text + " + z/(y - x)) * (z + 1) / (z + 1) - z/(y - x)])"
		if other := evaltest.Items(t, evaltest.Evaluate(t, "[z, y, x, "+detour+"]"))[3]; !openmath.Equal(got, other) {
			t.Fatalf("%s\ngives %s\nand %s", text, popcorn.Readable(got), popcorn.Readable(other))
		}
	}
}

// complexValue computes a constant with nothing but math/cmplx. It is NaN near a pole or a branch cut.
func complexValue(o openmath.Object) complex128 {
	switch o := o.(type) {
	case *openmath.Integer:
		x, _ := o.Value.Float64()
		return complex(x, 0)
	case *openmath.Symbol:
		return map[string]complex128{"i": 1i, "pi": math.Pi, "e": math.E}[o.Name]
	}
	call := o.(*openmath.Application)
	name, z := call.Head.(*openmath.Symbol).Name, complexValue(call.Args[0])
	if f := unaryFunction(name); f != nil {
		return f(z)
	}
	for _, arg := range call.Args[1:] {
		switch w := complexValue(arg); name {
		case "plus":
			z += w
		case "minus":
			z -= w
		case "times":
			z *= w
		case "divide", "rational":
			z /= w
		case "complex_cartesian":
			z += 1i * w
		case "power":
			z = cmplx.Exp(w * principalLog(z))
		case "root":
			z = cmplx.Exp(principalLog(z) / w)
		default:
			panic("not a constant: " + name)
		}
	}
	return z
}

func principalLog(z complex128) complex128 {
	if cmplx.Abs(z) < 1e-9 {
		return cmplx.NaN()
	}
	if math.Abs(imag(z)) < 1e-11*math.Abs(real(z)) {
		z = complex(real(z), 0)
	}
	return cmplx.Log(z)
}

func unaryFunction(name string) func(complex128) complex128 {
	return map[string]func(complex128) complex128{
		"unary_minus": func(z complex128) complex128 { return -z },
		"abs":         func(z complex128) complex128 { return complex(cmplx.Abs(z), 0) },
		"real":        func(z complex128) complex128 { return complex(real(z), 0) },
		"conjugate":   cmplx.Conj, "sin": cmplx.Sin, "cos": cmplx.Cos, "exp": cmplx.Exp, "ln": principalLog,
	}[name]
}

func TestConstantsKeepTheirValuesAndOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	leaves := []string{"2", "3", "-1", "-8", "12", "1/2", "i", "pi", "e", "pi/6"}
	patterns := append(arithmeticPatterns(), "root(%s, 2)", "root(%s, 2)", "root(%s, 3)", "%s^(-2/3)", "abs(%s)", "real(%s)",
		"conjugate(%s)", "sin(%s)", "cos(%s)", "exp(%s)", "ln(%s)")
	compared := 0
	for range 2500 {
		text := evaltest.RandomExpression(random, 3, leaves, patterns)
		got, want := evaltest.Evaluate(t, text), complexValue(evaltest.Parse(t, text))
		if isUndefined(got) || !(cmplx.Abs(want) < 1e6) {
			continue
		}
		if cmplx.Abs(complexValue(got)-want) > 1e-6*(1+cmplx.Abs(want)) {
			t.Fatalf("%s is %v\nbut gives %s, which is %v", text, want, popcorn.Readable(got), complexValue(got))
		}
		if order := evaltest.Evaluate(t, text+" < 1"); cmplx.Abs(want-1) > 1e-6 && (evaltest.IsTruth(order, true) || evaltest.IsTruth(order, false)) {
			if compared++; math.Abs(imag(want)) > 1e-6 || !evaltest.IsTruth(order, real(want) < 1) {
				t.Fatalf("%s is %v, but %s < 1 gives %s", text, want, text, popcorn.Readable(order))
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d constants were compared with 1", compared)
	}
}
