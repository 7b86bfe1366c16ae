package jgex_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
	"github.com/omcas/omcas/testdata/testenv"
)

// proveFacts tests that each problem of a file holds on its drawing, with a certificate of the problem as it was posed.
func proveFacts(t *testing.T, path string) []answer {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	answers := proveFile(t, path)
	for i, problem := range jgex.Read(path, data, "") {
		a := answers[i]
		report, err := certificate.Check(t.Context(), []byte(a.text("certificate")))
		if err == nil {
			err = phrasebook.Evaluator{}.Match(t.Context(), report, problem)
		}
		if err != nil || a.verdict != "true" && !a.holdsOnFigure() {
			t.Errorf("%s: %v, %v", a.name, a, err)
		}
	}
	return answers
}

func TestFactsInNoOrder(t *testing.T) {
	for _, a := range proveFacts(t, filepath.Join("..", "..", "..", "testdata", "constructions", "facts.txt")) {
		if (filepath.Ext(a.name) != "") != a.holdsOnFigure() {
			t.Errorf("%s: %v", a.name, a)
		}
	}
}

func TestCorpusOfFacts(t *testing.T) {
	if answers := proveFacts(t, testenv.Corpus(t, "constructions", "predicates.txt")); len(answers) != 14 {
		t.Errorf("there are %d problems, want 14", len(answers))
	}
}
