package phrasebook_test

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

// A randomPoint gives each variable a fraction that depends on its name and the seed.
type randomPoint uint64

// value computes arithmetic at the point with nothing but math/big. It panics on a division by zero.
func (p randomPoint) value(o openmath.Object) *big.Rat {
	switch o := o.(type) {
	case *openmath.Integer:
		return new(big.Rat).SetInt(o.Value)
	case *openmath.Variable:
		h := fnv.New64()
		h.Write([]byte(o.Name))
		return big.NewRat(rand.New(rand.NewPCG(uint64(p), h.Sum64())).Int64N(1<<40), 1009)
	}
	call := o.(*openmath.Application)
	name, result := call.Head.(*openmath.Symbol).Name, p.value(call.Args[0])
	if name == "unary_minus" {
		return result.Neg(result)
	}
	for _, arg := range call.Args[1:] {
		switch x := p.value(arg); name {
		case "plus":
			result.Add(result, x)
		case "minus":
			result.Sub(result, x)
		case "times":
			result.Mul(result, x)
		case "divide", "rational":
			result.Quo(result, x)
		case "power":
			k := new(big.Int).Abs(x.Num())
			if result.SetFrac(new(big.Int).Exp(result.Num(), k, nil), new(big.Int).Exp(result.Denom(), k, nil)); x.Sign() < 0 {
				result.Inv(result)
			}
		default:
			panic("not arithmetic: " + name)
		}
	}
	return result
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// randomExpression fills the %s of random patterns, down to the leaves.
func randomExpression(random *rand.Rand, depth int, leaves, patterns []string) string {
	if depth == 0 || random.IntN(6) == 0 {
		return pick(random, leaves...)
	}
	text := pick(random, patterns...)
	for strings.Contains(text, "%s") {
		text = strings.Replace(text, "%s", "("+randomExpression(random, depth-1, leaves, patterns)+")", 1)
	}
	return text
}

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
		text := randomExpression(random, 4, leaves, arithmeticPatterns())
		got := evaluate(t, text)
		if isUndefined(got) {
			continue
		}
		if at := randomPoint(7); at.value(got).Cmp(at.value(parse(t, text))) != 0 {
			t.Fatalf("%s\ngives %s", text, popcorn.Readable(got))
		}
		// The form does not depend on the order in which the variables were met, or on a detour.
		detour := "first([(" + text + " + z/(y - x)) * (z + 1) / (z + 1) - z/(y - x)])"
		if other := items(t, evaluate(t, "[z, y, x, "+detour+"]"))[3]; !openmath.Equal(got, other) {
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
		text := randomExpression(random, 3, leaves, patterns)
		got, want := evaluate(t, text), complexValue(parse(t, text))
		if isUndefined(got) || !(cmplx.Abs(want) < 1e6) {
			continue
		}
		if cmplx.Abs(complexValue(got)-want) > 1e-6*(1+cmplx.Abs(want)) {
			t.Fatalf("%s is %v\nbut gives %s, which is %v", text, want, popcorn.Readable(got), complexValue(got))
		}
		if order := evaluate(t, text+" < 1"); cmplx.Abs(want-1) > 1e-6 && (isTruth(order, true) || isTruth(order, false)) {
			if compared++; math.Abs(imag(want)) > 1e-6 || !isTruth(order, real(want) < 1) {
				t.Fatalf("%s is %v, but %s < 1 gives %s", text, want, text, popcorn.Readable(order))
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d constants were compared with 1", compared)
	}
}

func TestDerivativesMatchDifferenceQuotients(t *testing.T) {
	for _, s := range phrasebook.Symbols() {
		if s.CD != "transc1" || s.MinArgs != 1 {
			continue
		}
		for _, x := range []string{"0.4", "1.7", "(0.3 + 0.6*i)", "(-1.2 - 0.5*i)"} {
			check := fmt.Sprintf("diff(%[1]s)(%[2]s) ~ (%[1]s(%[2]s + 1e-6) - %[1]s(%[2]s - 1e-6))/2e-6", s.Name, x)
			if got := evaluate(t, check); !isTruth(got, true) {
				t.Errorf("%s gives %s", check, popcorn.Readable(got))
			}
		}
	}
}

func TestMatrixIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 150 {
		n := 1 + random.IntN(4)
		entries := pick(random, []string{"0", "0", "1", "-2", "3/2"}, []string{"0", "1", "x", "y", "x - 1"}, []string{"0", "x", "y", "z"}, []string{"0", "1", "i", "root(2, 2)"},
			[]string{"integer2.class(0, 5)", "integer2.class(2, 5)", "integer2.class(4, 5)"},
			[]string{"finfield1.primitive_element(9)", "finfield1.primitive_element(3)", "0*finfield1.primitive_element(3)"})
		matrix := func() string {
			rows := make([]string, n)
			for i := range rows {
				rows[i] = pick(random, entries...)
				for range n - 1 {
					rows[i] += ", " + pick(random, entries...)
				}
			}
			return "matrix(matrixrow(" + strings.Join(rows, "), matrixrow(") + "))"
		}
		check := fmt.Sprintf(`lambda[A, B, n -> determinant(A*B) = determinant(A)*determinant(transpose(B)) and
			polyalg1.characteristic_polynomial(A, 7) = determinant(7*A^0 - A) and
			((rank(A) < n and determinant(A) = 0) or (rank(A) = n and A*A^(-1) = A^0))](%s, %s, %d)`, matrix(), matrix(), n)
		if got := evaluate(t, check); !isTruth(got, true) {
			t.Fatalf("%s\ngives %s", check, popcorn.Readable(got))
		}
	}
}
