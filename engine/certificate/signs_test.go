package certificate

import (
	"errors"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
)

// Package proof has the forgeries of single steps. These are of a statement, a claim or its parts.
func TestForgeriesOverTheReals(t *testing.T) {
	const figure = "one figure: exists\nat a = 1\nat b = 2\nat g root -1 of g^2 - a*b\n"
	for _, f := range []struct {
		sample string
		edits  []string
		reason string
	}{
		{"means", []string{"2*g >= 0", "2*g > 0"}, "line 13: it is not evident"},
		{"means", []string{"given b > 0", "given b != 0"}, "line 12: it is not evident"},
		{"means", []string{"a + b - 2*g >= 0", "a + b - 3*g >= 0"}, "does not multiply out"},
		{"means", []string{figure, ""}, "needs the parts"},
		{"means", []string{figure, figure + figure}, "goes on after its end"},
		{"means", []string{"at a = 1", "at a = 0"}, "line 14: the figure does not meet a > 0"},
		{"means", []string{"claim true", "claim false"}, "\"all figures: fails\" is expected"},
		{"means", []string{"claim true", "claim values"}, "does not answer"},
		{"means", []string{"claim true", "claim true\ninterval [1, 1]"}, "only a claim of values"},
		{"means", []string{"claim true", "given g > 0\nclaim true"}, "\"claim\" is expected"},
		{"means", []string{"show a + b - 2*g >= 0\n", ""}, "\"show\" is expected"},
		{"means", []string{"variables g", "variables g a"}, "declared twice"},
		{"means", []string{"claim true", "provided g != 0\nclaim true"}, "only parameters"},
		{"means", []string{"claim true", "provided a - b > 0\nclaim true"}, "is not zero"},
		{"isolated", []string{"provided u != 0", "provided u - u != 0"}, "never met"},
		{"isolated", []string{"parameters u", "parameters u; chosen"}, "choice of parameters"},
		{"squares", []string{"claim true_on_parts", "claim not_true", "one figure: holds", "one figure: fails"}, "does not meet"},
		{"apollonius", []string{"given -A_x-B_x+2*M_x", "given -A_x-B_x+3*M_x"}, "axes cannot be chosen"},
		{"tight", []string{", x^2-2,", ","}, "not a product"},
	} {
		text := sample(t, "signs/"+f.sample)
		_, err := Check(t.Context(), []byte(strings.NewReplacer(f.edits...).Replace(text)))
		if refusal, ok := errors.AsType[*Error](err); !ok || !strings.Contains(refusal.Error(), f.reason) {
			t.Errorf("%s with %q: got %v, want %q", f.sample, f.edits, err, f.reason)
		}
	}
}

// Whatever line is lost or repeated, the checker answers.
func TestDamageOverTheReals(t *testing.T) {
	for name := range samples {
		lines := strings.SplitAfter(sample(t, name), "\n")
		for i := 0; i < len(lines) && strings.HasPrefix(name, "signs/"); i++ {
			before, after := strings.Join(lines[:i], ""), strings.Join(lines[i+1:], "")
			for _, text := range []string{before, before + after, before + lines[i] + lines[i] + after, before + lines[i][:len(lines[i])/2] + "\n" + after} {
				if _, err := Check(t.Context(), []byte(text)); err != nil && !errors.As(err, new(*Error)) {
					t.Errorf("%s, line %d: %v", name, i+1, err)
				}
			}
		}
	}
}

func TestAboutOverTheReals(t *testing.T) {
	ring := poly.MustRing(0, "x", "u")
	report, err := Check(t.Context(), []byte(sample(t, "signs/isolated")))
	if err != nil {
		t.Fatal(err)
	}
	for reason, change := range map[string]func(*Statement){
		"":                     func(*Statement) {},
		"names its parameters": func(s *Statement) { s.Parameters = nil },
		"has the parameters":   func(s *Statement) { s.Parameters = []int{0} },
		"lacks the conclusion": func(s *Statement) { s.Show[0].Relation = GreaterEqual },
		"lacks the hypothesis": func(s *Statement) { s.Given = nil },
	} {
		s := &Statement{Ring: ring, Parameters: []int{1}, Given: []Constraint{{ring.MustParse("2*x^2+2*u^2"), Equal}}, Show: []Constraint{{ring.MustParse("-x"), Less}}}
		change(s)
		if err := report.About(t.Context(), s); (err == nil) != (reason == "") || err != nil && !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want %q", err, reason)
		}
	}
}
