package eval_test

import (
	"context"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func run(ctx context.Context, t *testing.T, input string) string {
	t.Helper()
	o, err := encoding.Text.Decode([]byte(input), openmath.Limits{})
	if err != nil {
		t.Fatalf("%s: %v", input, err)
	}
	return popcorn.Readable(eval.Run(ctx, o, eval.Settings{
		Table:       toyTable(),
		Limits:      expr.Limits{Depth: 200, Variables: 10, Exponent: 100, Digits: 100, Size: 1000},
		Unsupported: func(s *openmath.Symbol) *openmath.Error { return openmath.Err("toy", "unknown", s) },
	}))
}

// wantValues takes inputs, each followed by its value.
func wantValues(t *testing.T, exchanges ...string) {
	t.Helper()
	for i := 0; i < len(exchanges); i += 2 {
		if got := run(t.Context(), t, exchanges[i]); got != exchanges[i+1] {
			t.Errorf("%s\n got: %s\nwant: %s", exchanges[i], got, exchanges[i+1])
		}
	}
}

func TestACallIsKeptUntilItsArgumentsFit(t *testing.T) {
	wantValues(t,
		"toy.double(toy.seven)", "14",
		"toy.double(x + x)", "toy.double(2*x)",
		"toy.double(x) + toy.double(x)", "2*toy.double(x)",
		"lambda[x -> toy.double(x)](4)", "8",
	)
}

func TestRowsSayWhatAKeptCallIs(t *testing.T) {
	wantValues(t,
		"toy.square(x + 1)", "toy.square(x + 1)",
		"toy.square(x + 1) - 1", "x^2 + 2*x",
		"toy.length(toy.ends(a, b))", "2",
		"toy.twice(toy.double)(3)", "12",
		"toy.twice(x^2 + 1)(1)", "5",
	)
}

func TestAFormEvaluatesOnlyWhatItChooses(t *testing.T) {
	wantValues(t,
		"lambda[x -> toy.first(x, toy.nothing)](5)", "5",
		"lambda[f -> f(1, 2)](toy.first)", "1",
	)
}

func TestAStructuralFunctionWaitsForBoundVariables(t *testing.T) {
	wantValues(t,
		"toy.terms(k + 1)", "2",
		"lambda[k -> toy.terms(k + 1)]", "lambda[k -> toy.terms(k + 1)]",
		"lambda[k -> toy.terms(k + 1)](3)", "1",
	)
}

func TestExactDecimalsStayInsideTheCall(t *testing.T) {
	wantValues(t,
		"[toy.terms((0.1 + 0.2 - 0.3)*x + 1), 0.1 + 0.2]", "[1, 0.30000000000000004]",
		"toy.terms(1.0001^1000*x + 1)", "2", // as a fraction it is past the limit on digits
	)
}

func TestNoVariableIsCaptured(t *testing.T) {
	wantValues(t,
		"lambda[y -> lambda[x -> x*y]](x)", "lambda[x1 -> x*x1]",
		"lambda[y -> lambda[x -> x*y]](x)(3)", "3*x",
		"lambda[x -> lambda[x -> x]](1)(2)", "2",
	)
}

func TestAnExpressionIsAFunctionOnlyAsAnArgumentOfThatKind(t *testing.T) {
	wantValues(t, "toy.at_two(x + 3)", "5", "toy.at_two(f)", "f(2)")
	if got := run(t.Context(), t, "lambda[f -> toy.at_two(f) + f(2)](x + 3)"); !strings.Contains(got, "is not a function") {
		t.Errorf("got %s", got)
	}
}

func TestElementsBringTheirArithmetic(t *testing.T) {
	wantValues(t, "toy.odd + 3", "toy.even", "toy.odd^5 + toy.odd + 1", "toy.odd", "toy.odd + x", "toy.odd + x")
}

func TestOnlyScalarsCommute(t *testing.T) {
	wantValues(t,
		"toy.rotation(t)*A - A*toy.rotation(t)", "toy.rotation(t)*A - A*toy.rotation(t)",
		"toy.rotation(t)*2*A - toy.rotation(t)*A", "toy.rotation(t)*A",
		"toy.trace(toy.rotation(t))*A - A*toy.trace(toy.rotation(t))", "0",
		"lambda[q{toy.type -> 1} -> q*p - p*q](r)", "r{toy.type -> 1}*p - p*r{toy.type -> 1}",
		"lambda[q{toy.type -> 1} -> lambda[q -> q*p - p*q](s)](r)", "0",
		"q{toy.type -> 1} - q{toy.type -> 2}", "q{toy.type -> 1} - q{toy.type -> 2}",
	)
}

func TestOnlyKnownAttributesCount(t *testing.T) {
	wantValues(t, "x{toy.scale -> 3} + x{toy.colour -> toy.nothing}", "4*x")
}

func TestAFailureNamesItsSymbolAndItsCause(t *testing.T) {
	wantValues(t,
		"[toy.nothing]", "toy.unknown!(toy.nothing)",
		"toy.double(1, 2)", `moreerrors.encodingError!("toy.double: it takes 1 argument, not 2")`,
		"toy.double(toy.odd)", `moreerrors.encodingError!("toy.double: argument 1 must be an integer, not a parity")`,
		"toy.seven(1)", `moreerrors.encodingError!("toy.seven: it is not a function, so it takes no arguments")`,
		"toy.double[x -> x]", `moreerrors.encodingError!("toy.double: it does not bind variables")`,
		"0^(0 - 1)", `moreerrors.algorithm!("arith1.power: division by zero")`,
		"lambda[f -> f(f)](lambda[f -> f(f)])", `moreerrors.limitation!("the evaluation is nested past the depth limit of 200")`,
	)
	if got := run(t.Context(), t, "toy.broken(1)"); !strings.HasPrefix(got, `moreerrors.unexpected!("toy.broken: internal error`) {
		t.Errorf("a fault in a function gives %s", got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := run(ctx, t, "1"); !strings.HasPrefix(got, "moreerrors.asynchronousError") {
		t.Errorf("a cancelled evaluation gives %s", got)
	}
}

func TestASymbolHasOneRow(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("the table took a second row for toy.seven")
		}
	}()
	toyTable().Add(eval.Family{Dictionaries: map[string][]eval.Entry{"toy": {{Name: "seven"}}}})
}
