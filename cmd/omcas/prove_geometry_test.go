package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

func TestSingularVerifiesOlympiadCertificates(t *testing.T) {
	singular, dir := testenv.Peer(t, "Singular"), t.TempDir()
	// Some of the problems are true on parts only, so the status says nothing.
	output, _ := exec.Command("omcas", "prove", "--timeout=0", "--certificates", dir, testenv.Corpus(t, "constructions", "imo30.txt")).CombinedOutput()
	certificates, _ := filepath.Glob(filepath.Join(dir, "*.cert"))
	if len(certificates) != 30 {
		t.Fatalf("%d certificates, want 30:\n%s", len(certificates), output)
	}
	// Singular takes a minute over those with the longest factors.
	size := func(path string) int {
		text, _ := os.ReadFile(path)
		return len(text)
	}
	slices.SortFunc(certificates, func(a, b string) int { return size(a) - size(b) })
	if certificates = certificates[:26]; testing.Short() {
		certificates = certificates[:8]
	}
	script, err := exec.Command("omcas", append([]string{"check", "--to", "singular"}, certificates...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	verify := exec.CommandContext(t.Context(), singular, "-q")
	verify.Stdin = bytes.NewReader(script)
	if output, err = verify.CombinedOutput(); err != nil || bytes.Count(output, []byte("verified:")) != len(certificates) {
		t.Errorf("Singular: %v\n%.2000s", err, output)
	}
}

func TestCorpusCertificatesMatchTheirSources(t *testing.T) {
	for file, count := range map[string]int{"imo30.txt": 30, "jgex.txt": 110} {
		source, dir := testenv.Corpus(t, "constructions", file), t.TempDir()
		_ = exec.Command("omcas", "prove", "--timeout=0", "--certificates", dir, source).Run()
		certificates, _ := filepath.Glob(filepath.Join(dir, "*.cert"))
		output, err := exec.Command("omcas", append([]string{"check", "--against", source}, certificates...)...).CombinedOutput()
		if err != nil || bytes.Count(output, []byte(": accepted: ")) != count {
			t.Errorf("%s: %v, want %d accepted:\n%.2000s", file, err, count, output)
		}
	}
}
