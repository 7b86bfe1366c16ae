package certificate

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/singular"
	"github.com/omcas/omcas/testdata/testenv"
)

var samples = map[string]Claim{
	"true": True, "radical": True, "invertible": True, "cases": True,
	"parts": TrueOnParts, "false": False, "real": NotTrue, "contradictory": Contradictory,
	"solves": True, "version2": True, "axes": True, "ordered": True, "inequation": TrueOnParts,
	"geometric/thales": True, "geometric/feet": True, "geometric/apex": True, "geometric/incentre": True,
	"signs/nesbitt": True, "signs/cases": True, "signs/tight": True, "signs/apollonius": True, "signs/never": False,
	"signs/isolated": Contradictory, "signs/squares": TrueOnParts, "signs/means": True,
	"signs/euler": True, "signs/legs": Values, "signs/exterior": TrueOnParts,
	"geometric/isosceles": TrueOnParts, "geometric/median": False, "geometric/joins": True, "geometric/ties": TrueOnParts,
}

func sample(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name+".cert"))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestSamples(t *testing.T) {
	for name, claim := range samples {
		text := sample(t, name)
		for _, text := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n\r\n")} {
			if report, err := Check(t.Context(), []byte(text)); err != nil || report.Claim != claim {
				t.Errorf("%s: got %+v, %v; want the claim %s", name, report, err, claim)
			}
		}
	}
	if report, _ := Check(t.Context(), []byte(sample(t, "invertible"))); !slices.Equal(report.Conditions, []string{"r + 1"}) {
		t.Errorf("conditions %q, want r + 1", report.Conditions)
	}
}

// Each forgery replaces pairs of strings in a sample. Those marked identity break something that Singular tests too.
var forgeries = []struct {
	name, sample string
	edits        []string
	reason       string
	identity     bool
}{
	{"an altered coefficient", "true", []string{"#1 - #2", "#1 - 2*#2"}, "identity does not hold", true},
	{"an altered hypothesis", "true", []string{"y*(a+b)", "y*(a+2*b)"}, "identity does not hold", true},
	{"a dropped condition", "true", []string{"; cancel #6", ""}, "identity does not hold", true},
	{"a deleted condition", "true", []string{"6. a != 0; condition\n", ""}, "number should be 6", false},
	{"a condition that is only defined", "true", []string{"a != 0; condition", "a; define"}, "known to be non-zero", false},
	{"a cancelled variable", "true", []string{"cancel #6", "cancel a"}, "not a product of lines", false},
	{"a swapped conclusion", "true", []string{"2*y - c = 0", "2*x - c = 0"}, "identity does not hold", true},
	{"a second conclusion", "true", []string{"cancel #6", "cancel #6\n8. x = 0; show"}, "not derived", false},
	{"a later line", "true", []string{"from #1 - #2; cancel #6", "from #8\n8. #3 = 0; from #7"}, "not an earlier line", false},
	{"the line itself", "true", []string{"from #1 - #2; cancel #6", "from #7"}, "not an earlier line", false},
	{"the conclusion as a premise", "true", []string{"from #1 - #2; cancel #6", "from #3"}, "not a multiple", false},
	{"a bare term", "true", []string{"from #1 - #2; cancel #6", "from 2*y - c"}, "not a multiple", false},
	{"a line to the power 0", "true", []string{"from #1 - #2; cancel #6", "from (2*y - c)*#1^0"}, "exponent", false},
	{"cancelling 0", "true", []string{"from #1 - #2; cancel #6", "from 0; cancel 0"}, "not a product of lines", false},
	{"a zero condition", "true", []string{"a != 0", "a - a != 0", "#1 - #2", "0"}, "zero polynomial", true},
	{"a condition in a variable", "parts", []string{"near 2", "condition", "true_on_parts", "true"}, "parameters alone", true},
	{"one branch for all", "parts", []string{"true_on_parts", "true"}, "not derived", false},
	{"a branch equation as a premise", "radical", []string{"from #1; root 2", "from #3"}, "not derived", false},
	{"an open assumption", "cases", []string{"15. #4 = 0; cases #9 #14 #10 #11\n", ""}, "not derived", false},
	{"one case twice", "cases", []string{"#9 #14 #10 #11", "#10 #11 #10 #11"}, "negation", false},
	{"cases on two polynomials", "cases", []string{"10. #5 != 0", "10. u + x != 0"}, "negation", false},
	{"outcomes swapped", "cases", []string{"#9 #14 #10 #11", "#9 #11 #10 #14"}, "not derived", false},
	{"an outcome that is the conclusion's own line", "cases", []string{"#10 #11", "#10 #4"}, "states neither", false},
	{"a zero divisor", "invertible", []string{"r + 1 != 0", "r^2 - u != 0", "cofactor r - 1", "cofactor 1"}, "not an inverse", true},
	{"a norm that vanishes at the point", "invertible", []string{"at 3", "at 1"}, "not an inverse", true},
	{"an initial in a variable", "invertible", []string{"invertible #1", "invertible #1 #2"}, "initial of #2", false},
	{"an initial that vanishes", "invertible", []string{"1. r^2 - u", "1. (u-3)*r^3 + r^2 - u"}, "vanishes at the point", false},
	{"invertible on a branch", "invertible", []string{"invertible #1", "invertible #4"}, "hypotheses alone", false},
	{"contradictory hypotheses", "contradictory", []string{"claim contradictory", "claim true", "cancel #4", "cancel #4\n6. #3 = 0; from x*#5"}, "no figure", false},
	{"a contradiction that is assumed", "true", []string{"claim true", "claim contradictory", "cancel #6", "cancel #6\n8. 1 = 0; assume"}, "1 = 0", false},
	{"a point off the figure", "true", []string{"x = 3/2", "x = 5/2"}, "does not vanish", true},
	{"a point that is right only modulo the prime", "true", []string{"x = 3/2", "x = 205/2"}, "exactly", true},
	{"a degenerate point", "true", []string{"c = 3", "c = 0", "y = 3/2", "y = 0"}, "degenerate", true},
	{"a point of a double root", "radical", []string{"3. #2 = 0", "3. #1 = 0", "(x - u)*#3", "#3"}, "degenerate", true},
	{"a hypothesis left off the branch", "true", []string{"5. #2 = 0; branch 1", "5. #2; define"}, "hypothesis #2", false},
	{"a hypothesis met by citing it", "radical", []string{"(x - u)*#3", "#1"}, "hypothesis #1", false},
	{"an inequation that fails", "cases", []string{"at y = 1", "at y = 0"}, "hypothesis #3", true},
	{"a composite modulus", "true", []string{"modulo 101", "modulo 91"}, "not a prime", false},
	{"a constant root", "invertible", []string{"root @^2 - 2", "root 1"}, "constant", false},
	{"a counterexample where the conclusion holds", "parts", []string{"root @^2 + @ + 1", "root @ - 1"}, "no figure is a counterexample", true},
	{"a counterexample at only some roots", "parts", []string{"root @^2 + @ + 1", "root @^3 - 1"}, "no figure is a counterexample", true},
	{"a factor that vanishes near the figure", "parts", []string{"near 2", "near 1"}, "vanishes at the figure", true},
	{"false on one part only", "parts", []string{"true_on_parts", "false"}, "no conclusion is refuted", false},
	{"the other real root", "real", []string{"2/3 3/4", "-3/4 -2/3"}, "hypothesis #2", false},
	{"an interval without a root", "real", []string{"2/3 3/4", "3/5 2/3"}, "change sign", false},
	{"a wide interval", "real", []string{"2/3 3/4", "1/4 1"}, "no figure is a counterexample", false},
	{"a complex figure for a real statement", "parts", []string{"parameters", "over reals\nparameters"}, "interval", false},
	{"an inequality over the complex numbers", "real", []string{"over reals\n", ""}, "over the reals", false},
	{"a wrong value", "solves", []string{"#1*y - r", "#1*y - 2*r"}, "identity does not hold", true},
	{"a solution left out", "solves", []string{"with #2 #9 #10", "with #9 #10"}, "identity does not hold", true},
	{"a denominator that is only defined", "solves", []string{"u != 0; condition", "u; define"}, "not known to be non-zero", false},
	{"an initial that may be zero", "solves", []string{"y*r - 1 = 0", "y*r - y*u = 0"}, "initial of #3", false},
	{"a variable that the equation lacks", "solves", []string{"solves #3", "solves #2"}, "first term", false},
	{"the conclusion as a solution", "solves", []string{"with #2 #9 #10", "with #5"}, "not an equation", false},
	{"a solution that is assumed", "solves", []string{"solves #3; with #2", "assume"}, "not derived", false},
	{"a solution on one branch", "solves", []string{"with #2 #9 #10", "with #6 #9 #10"}, "not derived", false},
	{"solutions that go round", "solves", []string{"with #2 #9 #10", "with #2 #9 #10\n12. x - x = 0; from 0\n13. x = 0; rewrites; with #12"}, "too many terms", false},
	{"a late hypothesis", "parts", []string{"true_on_parts", "true", "from #1; cancel #5", "given"}, "after the proof has begun", false},
	{"a hypothesis after the figure", "true", []string{"4. #1 = 0; branch 1", "4. x = 0; given"}, "after the proof has begun", false},
	{"the conclusion as a hypothesis", "contradictory", []string{"u != 0; condition", "#3 = 0; given"}, "cites a conclusion", false},
	{"a late conclusion to refute", "parts", []string{"true_on_parts", "not_true", "cancel #5", "cancel #5\n7. 1 = 0; show"}, "after the proof has begun", false},
	{"a late condition", "true", []string{"certificate 1", "certificate 2"}, "after the proof has begun", false},
	{"a condition that is not listed", "version2", []string{"r + 1 != 0; condition", "r + 1; define"}, "cites no condition", false},
	{"a condition used before it is justified", "version2", []string{"cancel #7", "cancel #4"}, "not derived", false},
	{"a condition that is never justified", "version2", []string{"#4 != 0; invertible #1; at 3; cofactor r - 1; from #1", "#4 != 0; assume"}, "may vanish", false},
	{"a piece of a component", "inequation", []string{"x^2 - u*x", "x - u*y", "variables x", "variables x y", "at x = 1", "at x = 1\nat y = 1", "at x = 0", "at x = 0\nat y = 0",
		"#2 = 0; branch 2", "#2 = 0; branch 2\n6. #1 = 0; branch 2", "\n6. #1 = 0; from (x - u)*#5", ""}, "whole component", false},
	{"axes with posed parameters", "axes", []string{"; chosen", ""}, "only with the parameters", false},
	{"an origin of two points", "axes", []string{"A_y = 0; axes", "M_y = 0; axes"}, "must read", false},
	{"a second point on the y-axis", "axes", []string{"B_y = 0; axes", "B_x = 0; axes"}, "coordinate _y", false},
	{"an axis that is a hypothesis", "axes", []string{"B_y = 0; axes", "2*M_x - B_y = 0; axes"}, "coordinate _y", false},
	{"a conclusion that moves", "axes", []string{"(M_y-B_y)^2 = 0", "(M_y-B_y)^2 + A_x = 0"}, "moving the figure changes #3", false},
	{"a conclusion that turns", "axes", []string{"(M_y-B_y)^2 = 0", "(M_y-B_y)^2 + A_y - B_y = 0"}, "moving the figure changes #3", false},
	{"a hypothesis that moves", "axes", []string{"2*M_x - A_x", "2*M_x - 2*A_x"}, "moving the figure changes #1", false},
	{"a contradiction by the choice of parameters", "contradictory", []string{"certificate 1", "certificate 2", "parameters u", "parameters u; chosen"}, "choice of parameters", false},
	{"a later version", "true", []string{"certificate 1", "certificate 4"}, "version", false},
	{"a huge power", "true", []string{"a != 0", "(a^1000000)^1000000 != 0"}, "degree", false},
	{"a huge number", "true", []string{"a != 0", "((((99999999999)^100)^100)^100) != 0"}, "too large", false},
}

func forge(t *testing.T, name string, edits []string) []byte {
	t.Helper()
	text := sample(t, name)
	for i := 0; i < len(edits); i += 2 {
		if !strings.Contains(text, edits[i]) {
			t.Fatalf("%s.cert has no %q", name, edits[i])
		}
		text = strings.Replace(text, edits[i], edits[i+1], 1)
	}
	return []byte(text)
}

func TestForgeriesAreRefused(t *testing.T) {
	for _, f := range forgeries {
		_, err := Check(t.Context(), forge(t, f.sample, f.edits))
		if !errors.As(err, new(*Error)) || !strings.Contains(err.Error(), f.reason) {
			t.Errorf("%s: got %v, want a refusal with %q", f.name, err, f.reason)
		}
	}
}

// Version 1 accepted the first two, and Singular's script called the third verified.
func TestUnsoundFilesOfVersion1(t *testing.T) {
	for name, reason := range map[string]string{
		"late_given": "after the proof has begun", "one_component": "whole component", "no_proof": "no figure",
	} {
		script, err := Singular(t.Context(), []byte(sample(t, "unsound/"+name)))
		if script != nil || err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v and %d bytes of script, want a refusal with %q", name, err, len(script), reason)
		}
	}
}

func runSingular(t *testing.T, text []byte) string {
	t.Helper()
	// The checker is left out, so that Singular's opinion of a forgery is its own.
	unchecked, err := checker.Read(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	script, err := singular.Polynomial(unchecked)
	if err != nil {
		t.Fatal(err)
	}
	return askSingular(t, string(script))
}

func askSingular(t *testing.T, script string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Peer(t, "Singular"), "-q")
	cmd.Stdin = strings.NewReader(script)
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatal(err, string(output))
	}
	return string(output)
}

func TestSingularAgrees(t *testing.T) {
	refusals := map[string]string{"signs": "signs of real numbers", "geometric/ties": "a figure with a tie"}
	for name := range samples {
		script, err := Singular(t.Context(), []byte(sample(t, name)))
		if refusal := cmp.Or(refusals[name], refusals[filepath.Dir(name)]); refusal != "" {
			if err == nil || !strings.Contains(err.Error(), refusal) {
				t.Errorf("%s: got %v, want a refusal", name, err)
			}
		} else if output := askSingular(t, string(script)); err != nil || !strings.HasPrefix(output, "verified") {
			t.Errorf("%s: %v; Singular says %s", name, err, output)
		}
	}
	// These change a step of the construction, the figure, and a thesis that is to fail.
	for _, edit := range [][3]string{
		{"feet", "number(1)/number(2)", "number(1)/number(3)"}, {"thales", "onCircle(", "0*onCircle("}, {"median", "isUnit(n", "isUnit(0*n"},
	} {
		script, _ := Singular(t.Context(), []byte(sample(t, "geometric/"+edit[0])))
		prelude, body, _ := strings.Cut(string(script), "int passed")
		if output := askSingular(t, prelude+"int passed"+strings.Replace(body, edit[1], edit[2], 1)); !strings.Contains(output, "FAILED") || strings.Contains(output, "verified") {
			t.Errorf("%q: Singular says %s", edit, output)
		}
	}
	for _, f := range forgeries {
		if !f.identity {
			continue
		}
		if output := runSingular(t, forge(t, f.sample, f.edits)); !strings.HasPrefix(output, "FAILED") || strings.Contains(output, "verified") {
			t.Errorf("%s: Singular says %s", f.name, output)
		}
	}
}

func TestCheckCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Check(ctx, forge(t, "true", []string{"a != 0", "(a+b+c+1)^5000 != 0"})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestCheckerSharesNoCodeWithTheProvers(t *testing.T) {
	const trusted = "github.com/omcas/omcas/engine/certificate/internal/checker"
	output, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", trusted+"/...").Output()
	if err != nil || len(output) == 0 {
		t.Fatal(err)
	}
	for path := range strings.FieldsSeq(string(output)) {
		shared, _, _ := strings.Cut(strings.TrimPrefix(path, "github.com/omcas/omcas/engine/internal/"), "/")
		if !strings.HasPrefix(path, trusted) && !slices.Contains([]string{"algebra", "coordinates", "rational", "reals", "steps", "work"}, shared) {
			t.Errorf("the checker depends on %s", path)
		}
	}
}

func FuzzCheck(f *testing.F) {
	for name := range samples {
		f.Add([]byte(sample(f, name)))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		ctx, cancel := context.WithTimeout(t.Context(), 200e6)
		defer cancel()
		_, err := Check(ctx, text)
		if _, scriptErr := Singular(ctx, text); err == nil && errors.As(scriptErr, new(*Error)) {
			t.Errorf("an accepted certificate has no script: %v", scriptErr)
		}
	})
}
