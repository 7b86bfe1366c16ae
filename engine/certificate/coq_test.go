package certificate_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/testdata/testenv"
)

func coqScript(t *testing.T, text []byte) string {
	t.Helper()
	script, err := certificate.Coq(t.Context(), text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return string(script)
}

var theoremName = regexp.MustCompile(`(?m)^Theorem (\S+) :`)

// runCoq gives Coq all the scripts in one file, with what they share only once.
func runCoq(t *testing.T, scripts ...string) (output string, err error) {
	t.Helper()
	var text strings.Builder
	for i, script := range scripts {
		shared, own, found := strings.Cut(script, "End Algebra.\n")
		if !found {
			_, own, _ = strings.Cut(script, "R_scope.\n")
		} else if i == 0 {
			text.WriteString(shared + "End Algebra.\n")
		}
		fmt.Fprintf(&text, "Module M%d.\n%s\nEnd M%[1]d.\n", i, own)
	}
	fmt.Fprintf(&text, "Print Assumptions M0.%s.\n", theoremName.FindStringSubmatch(scripts[0])[1])
	return compile(t, text.String())
}

func compile(t *testing.T, text string) (output string, err error) {
	t.Helper()
	coqc, path := testenv.Peer(t, "coqc"), filepath.Join(t.TempDir(), "theorems.v")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), coqc, "-noglob", path)
	command.Dir = filepath.Dir(path) // where Coq leaves the caches of its tactics
	printed, err := command.CombinedOutput()
	return string(printed), err
}

func readSample(t *testing.T, name string) []byte {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name+".cert"))
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestCoqAcceptsTheTheorems(t *testing.T) {
	var scripts []string
	for _, name := range strings.Fields("true axes cases contradictory false inequation invertible ordered radical version2") {
		scripts = append(scripts, coqScript(t, readSample(t, name)))
	}
	// Names that Coq has a use for, two conclusions, and a polynomial that takes several numerals.
	ring := poly.MustRing(0, "R", "fun", "x1", "H1", "Ä", "S")
	is := func(text string, relation certificate.Relation) prover.Constraint {
		return prover.Constraint{Poly: ring.MustParse(text), Relation: relation}
	}
	r, err := prover.Decide(t.Context(), &prover.Statement{
		Name: "1 *) Axiom a : False. (*", Ring: ring, Parameters: []int{0, 1, 4, 5},
		Given: []prover.Constraint{is("x1-R-fun-Ä-S-1", "="), is("H1*x1-x1", "="), is("x1", "!=")},
		Show:  []prover.Constraint{is("(x1*H1)^8-(R+fun+Ä+S+1)^8", "="), is("H1", "!=")},
	}, prover.Options{})
	if err != nil || r.Certificate == nil {
		t.Fatalf("%+v, %v", r, err)
	}
	output, err := runCoq(t, append(scripts, coqScript(t, r.Certificate))...)
	if err != nil {
		t.Fatal(err, output)
	}
	expectNoAxioms(t, output)
}

func TestCoqAcceptsTheRulesForSigns(t *testing.T) {
	var scripts []string
	for _, name := range strings.Fields("cases means nesbitt apollonius never isolated squares") {
		scripts = append(scripts, coqScript(t, readSample(t, "signs/"+name)))
	}
	if !strings.Contains(scripts[1], "g^2 - a*b = 0 ->\n  (* show *)\n  a + b - 2*g >= 0.\n") {
		t.Errorf("the theorem is not as expected:\n%s", scripts[1][strings.Index(scripts[1], "Theorem means"):])
	}
	// Coq's checker has an opinion of its own on the strict inequality.
	strict := strings.NewReplacer("(Is Ge", "(Is Gt", "= true. Proof. vm_cast_no_check (eq_refl true). Qed.", "= false. Proof. reflexivity. Qed.").Replace(scripts[1])
	strict, _, _ = strings.Cut(strict, "Theorem means")
	output, err := runCoq(t, append(scripts, strict)...)
	if err != nil {
		t.Fatal(err, output)
	}
	expectNoAxioms(t, output)
	if _, err := certificate.Coq(t.Context(), readSample(t, "signs/tight")); err == nil || !strings.Contains(err.Error(), "cylindrical cover") {
		t.Errorf("got %v for a cover", err)
	}
}

func expectNoAxioms(t *testing.T, output string) {
	t.Helper()
	for _, axiom := range regexp.MustCompile(`(?m)^\w+\.\S+`).FindAllString(output, -1) {
		if !strings.HasPrefix(axiom, "ClassicalDedekindReals.") && !strings.HasPrefix(axiom, "FunctionalExtensionality.") {
			t.Errorf("the proof rests on %s, which the real numbers do not", axiom)
		}
	}
}

func TestCoqHasAnOpinionOfItsOwn(t *testing.T) {
	script := coqScript(t, readSample(t, "true"))
	const statement = ` : forall a b c x y : R,
  (* given *)
  a*y + b*y - c*x = 0 ->
  a*c - a*y + b*y - c*x = 0 ->
  (* provided *)
  a <> 0 ->
  (* show *)
  -c + 2*y = 0.
`
	if !strings.Contains(script, statement) {
		t.Fatalf("the theorem is not as expected:\n%s", script[strings.Index(script, "Theorem parallelogram"):])
	}
	for _, edit := range [][2]string{{"-c + 2*y = 0.", "-c + 3*y = 0."}, {"(integer (1)", "(integer (2)"}} {
		if output, err := runCoq(t, strings.Replace(script, edit[0], edit[1], 1)); err == nil {
			t.Errorf("Coq accepts %q for %q: %s", edit[1], edit[0], output)
		}
	}
	for _, name := range []string{"unsound/late_given", "unsound/no_proof", "parts", "solves", "geometric/median", "geometric/isosceles"} {
		if script, err := certificate.Coq(t.Context(), readSample(t, name)); script != nil || err == nil {
			t.Errorf("%s has a script", name)
		}
	}
}
