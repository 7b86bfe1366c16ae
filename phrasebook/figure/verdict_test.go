package figure_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
)

// verdictsOn returns those on a goal in a drawing, or on its own goals, between spaces.
func verdictsOn(t *testing.T, data []byte, goal string) string {
	t.Helper()
	statements, err := figure.Read("drawing", data, goal)
	if err != nil {
		return err.Error()
	}
	var verdicts []string
	for _, statement := range statements {
		verdicts = append(verdicts, verdictOn(t, statement))
	}
	return strings.Join(verdicts, " ")
}

// verdictOn returns the verdict, with "+" if it holds on the drawing's branch only and "-" if on others only, or the error.
func verdictOn(t *testing.T, result openmath.Object) string {
	if _, failed := openmath.Strip(result).(*openmath.Error); !failed {
		result = phrasebook.Evaluate(t.Context(), openmath.Call("directives1", "prove", result))
	}
	verdict, ok := openmath.Strip(result).(*openmath.Symbol)
	if !ok {
		text, _ := encoding.Text.Encode(result)
		return string(text)
	}
	if onFigure := result.(*openmath.Attribution).Get("prover1", "on_figure"); onFigure != nil {
		return verdict.Name + map[bool]string{true: "+", false: "-"}[openmath.IsSymbol(onFigure, "logic1", "true")]
	}
	return verdict.Name
}

func expectVerdicts(t *testing.T, data []byte, verdicts map[string]string) {
	t.Helper()
	for goal, want := range verdicts {
		if got := verdictsOn(t, data, goal); !regexp.MustCompile("^(" + want + ")$").MatchString(got) {
			t.Errorf("%q: got %s, want %s", goal, got, want)
		}
	}
}
