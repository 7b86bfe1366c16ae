package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

// TestSingularVerifiesTheCertificates takes the theorem files from reading to a second opinion.
func TestSingularVerifiesTheCertificates(t *testing.T) {
	singular, dir := testenv.Peer(t, "Singular"), t.TempDir()
	files := []string{testenv.Corpus(t, "theorems", "classic.thm")}
	if !testing.Short() {
		files = append(files, "../../testdata/theorems/euclid.thm", testenv.Corpus(t, "theorems", "chou.thm"))
	}
	output, _ := exec.Command("omcas", append([]string{"prove", "--json", "--timeout=0", "--certificates", dir}, files...)...).Output()
	verdicts := map[string]string{}
	for line := range bytes.Lines(output) {
		var result struct{ Name, Verdict, Evidence string }
		if err := json.Unmarshal(line, &result); err != nil || result.Evidence != "certified" {
			t.Errorf("%s: %v", line, err)
		}
		verdicts[result.Name] = result.Verdict
	}
	for _, file := range files {
		table, _ := os.ReadFile(strings.TrimSuffix(file, "thm") + "tsv")
		for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
			fields := strings.Fields(row)
			if got, want := verdicts[fields[0]], fields[1]; got != want && (want != "not_true" || got != "false" && got != "true_on_parts") {
				t.Errorf("%s is %q, want %s", fields[0], got, want)
			}
		}
	}
	certificates, _ := filepath.Glob(filepath.Join(dir, "*.cert"))
	script, err := exec.Command("omcas", append([]string{"check", "--to", "singular"}, certificates...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	verify := exec.Command(singular, "-q")
	verify.Stdin = bytes.NewReader(script)
	output, err = verify.CombinedOutput()
	if n := bytes.Count(output, []byte("verified:")); err != nil || n != len(certificates) || n != bytes.Count(output, []byte("\n")) {
		t.Errorf("Singular verified %d of %d certificates: %v\n%.2000s", n, len(certificates), err, output)
	}
}
