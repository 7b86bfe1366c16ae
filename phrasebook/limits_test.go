package phrasebook_test

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

func TestEachLimitApplies(t *testing.T) {
	for _, test := range []struct {
		limits               phrasebook.Limits
		within, past, reason string
	}{
		{phrasebook.Limits{MaxDigits: 30}, "10^29", "10^29*100", "limit of 30 digits"},
		{phrasebook.Limits{MaxDigits: 30}, "1/10^25 + 1/3", "1/10^25 + 1/3^40", "limit of 30 digits"},
		{phrasebook.Limits{MaxExponent: 100}, "x^50*x^50", "x^50*x^51", "exponent limit of 100"},
		{phrasebook.Limits{MaxVariables: 2}, "extended_in([], [x], [y])", "extended_in([], [x], [y*z])", "limit of 2 variables"},
		{phrasebook.Limits{MaxSize: 50}, "(x + 1)^4", "(x + 1)^20", "size limit of 50"},
		{phrasebook.Limits{MaxDepth: 5}, "[[[1]]]", "[[[[[[1]]]]]]", "depth limit of 5"},
	} {
		evaluator := phrasebook.Evaluator{Limits: test.limits}
		if got, failed := evaluator.Evaluate(t.Context(), evaltest.Parse(t, test.within)).(*openmath.Error); failed {
			t.Errorf("%s gives %s", test.within, popcorn.Readable(got))
		}
		evaltest.WantError(t, evaluator.Evaluate(t.Context(), evaltest.Parse(t, test.past)), "limitation", test.reason)
	}
}

func nested(depth int, o openmath.Object, wrap func(openmath.Object) openmath.Object) openmath.Object {
	for range depth {
		o = wrap(o)
	}
	return o
}

func TestDeepAndSharedInputIsRefused(t *testing.T) {
	evaluator := phrasebook.Evaluator{Limits: phrasebook.Limits{MaxDepth: 1000, MaxSize: 100_000}}
	for _, head := range []string{"plus", "times", "list", "sin", "f"} {
		f := evaltest.Parse(t, head)
		deep := nested(2000, openmath.Var("x"), func(o openmath.Object) openmath.Object { return openmath.App(f, o) })
		evaltest.WantError(t, evaluator.Evaluate(t.Context(), deep), "limitation", "depth limit")
	}
	// Decoders give shared objects an ID. Without one, which only a Go caller can arrange, the refusal takes longer.
	for _, id := range []string{"shared", ""} {
		if id == "" && testing.Short() {
			continue
		}
		doubled := nested(60, openmath.Int(1), func(o openmath.Object) openmath.Object {
			return &openmath.Application{ID: id, Head: openmath.Sym("arith1", "plus"), Args: []openmath.Object{o, o}}
		})
		evaltest.WantError(t, evaluator.Evaluate(t.Context(), doubled), "limitation", "limit")
	}
}

// None of these ends within hours, so the test ends only if each of them stops.
func TestLongEvaluationsStop(t *testing.T) {
	for _, text := range []string{
		"sum(1 .. 100000, lambda[j -> sum(1 .. 100000, lambda[k -> sum(1 .. 1000, lambda[n -> 1])])])",
		"euler((2^521 - 1)*(2^607 - 1))",
		"finfield1.conway_polynomial(2, 60)",
		"lambda[f -> f(f, 100)](lambda[f, n -> piecewise(piece(1, n = 0), otherwise(f(f, n - 1) + f(f, n - 1)))])",
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		evaltest.WantError(t, phrasebook.Evaluate(ctx, evaltest.Parse(t, text)), "limitation", "time limit")
		cancel()
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	evaltest.WantError(t, phrasebook.Evaluate(ctx, openmath.Int(1)), "asynchronousError", "cancelled")
}

func TestMalformedObjectsDoNotPanic(t *testing.T) {
	for _, o := range []openmath.Object{nil, &openmath.Integer{}, &openmath.Application{}, openmath.Call("arith1", "plus", nil), &openmath.Binding{}} {
		if _, failed := phrasebook.Evaluate(t.Context(), o).(*openmath.Error); !failed {
			t.Errorf("%#v has a value", o)
		}
	}
	evaltest.WantError(t, phrasebook.Evaluate(t.Context(), &openmath.Reference{Href: "file:///x"}), "algorithm", "never fetched")
	evaltest.WantError(t, phrasebook.Evaluate(t.Context(), &openmath.Symbol{CDBase: "urn:other", CD: "nums1", Name: "pi"}), "unsupported_CD", "nums1")
}

func TestConcurrentUse(t *testing.T) {
	request := readSample(t, "apollonius.xml")
	want := phrasebook.Evaluate(t.Context(), request)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if got := phrasebook.Evaluate(t.Context(), request); !openmath.Equal(got, want) {
				t.Errorf("got %s", popcorn.Readable(got))
			}
		})
	}
	group.Wait()
}

// longSums returns sums of that many terms, in the shapes that other systems send.
func longSums(n int) map[string]openmath.Object {
	var powers, variables []openmath.Object
	plus := openmath.Sym("arith1", "plus")
	for i := range n {
		power := openmath.Call("arith1", "power", openmath.Var("x"), openmath.Int(int64(i+2)))
		powers = append(powers, openmath.Call("arith1", "times", openmath.Int(int64(i+2)), power))
		variables = append(variables, openmath.Var(fmt.Sprint("x", i)))
	}
	sums := map[string]openmath.Object{"flat": openmath.App(plus, powers...), "variables": openmath.App(plus, variables...)}
	if n <= 50_000 {
		left, right := powers[0], variables[0]
		for i := 1; i < n; i++ {
			left, right = openmath.App(plus, left, powers[i]), openmath.Call("arith1", "minus", variables[i], right)
		}
		sums["left"], sums["right"] = left, right
	}
	return sums
}

func TestLongSums(t *testing.T) {
	for shape, sum := range longSums(5000) {
		got := phrasebook.Evaluate(t.Context(), sum)
		if terms, _ := openmath.Match(got, "arith1", "plus"); len(terms) != 5000 {
			t.Errorf("%s: got %d terms: %.200s", shape, len(terms), popcorn.Readable(got))
		}
	}
}

func BenchmarkLongSum(b *testing.B) {
	for _, n := range []int{5000, 50_000, 500_000} {
		for _, shape := range []string{"flat", "variables", "left", "right"} {
			b.Run(fmt.Sprint(shape, "/", n), func(b *testing.B) {
				sum := longSums(n)[shape]
				if sum == nil {
					b.Skip("past the depth limit")
				}
				for b.Loop() {
					if failure, failed := phrasebook.Evaluate(b.Context(), sum).(*openmath.Error); failed {
						b.Fatal(popcorn.Readable(failure))
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/term")
			})
		}
	}
}

func BenchmarkSmallCall(b *testing.B) {
	for _, call := range []struct {
		name    string
		request openmath.Object
	}{
		{"1+2", evaltest.Parse(b, "1 + 2")},
		{"square", evaltest.Parse(b, "(x + 1)^2")},
		{"extended_in", evaltest.Parse(b, "extended_in([x, y], [x + y, x + 2*y], [y], 1)")},
		{"apollonius", readSample(b, "apollonius.xml")},
		{"refusal", evaltest.Parse(b, "(a + b + c + d + f + g + h + j + k)^400")},
	} {
		b.Run(call.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				phrasebook.Evaluate(b.Context(), call.request)
			}
		})
	}
}

func FuzzEvaluate(f *testing.F) {
	for _, input := range evaltest.Inputs(f, "internal/*/testdata/*.txt") {
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if o, err := encoding.Text.Decode([]byte(text), openmath.Limits{}); err == nil {
			checkNoInternalError(t, o)
		}
	})
}

func checkNoInternalError(t *testing.T, o openmath.Object) {
	t.Helper()
	evaluator := phrasebook.Evaluator{Limits: phrasebook.Limits{MaxDepth: 500, MaxVariables: 20, MaxExponent: 1000, MaxDigits: 1000, MaxSize: 10_000}}
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	result := evaluator.Evaluate(ctx, o)
	if text := popcorn.Readable(result); isInternalError(result) && strings.Contains(text, "internal error") && !strings.Contains(popcorn.Readable(o), "internal error") {
		t.Errorf("%s\ngives %s", popcorn.Readable(o), text)
	}
}
